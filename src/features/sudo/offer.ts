import type { Superuser } from "../../editor/host.ts";
import type { Denial, Source } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError, FileError } from "../../files/errors.ts";
import { errorCode } from "../../files/file-system.ts";
import { confirmUnforeseen } from "../../ui/question.ts";
import { RootSource } from "./root-source.ts";

/** The user must learn of a file that root would reach under another name, or replace unseen. */
async function caution(workspace: Workspace, { verb, file, isOwn }: Denial): Promise<string> {
  if (file.realPath !== file.path) return ` It leads to ${file.realPath}.`;
  if (verb === "open" || isOwn || !file.path) return "";
  const isHidden = (await workspace.files.fs.stat(file.path).catch(errorCode)) === "EACCES";
  return isHidden ? " Any file of that name will be replaced." : "";
}

/** Asks whether to go on as root, and gives the source that does so. */
export async function offer(
  workspace: Workspace,
  superuser: Superuser,
  denial: Denial,
): Promise<Source | undefined> {
  const { verb, file, error, source, formerSource, makesFolder = false } = denial;
  if (!file.path) return undefined;
  const cause = describeError(error);
  const tool = superuser.find();
  if (!tool) throw new FileError("ENOSYS", `${cause}, and neither sudo nor doas is installed`);
  const problem = `Cannot ${verb} ${file.name}: ${cause}.${await caution(workspace, denial)}`;
  if (!(await confirmUnforeseen(workspace, `${problem} ${verb === "open" ? "Open" : "Save"} with ${tool}?`)))
    return undefined;
  const sightings = formerSource instanceof RootSource ? formerSource.sightings : undefined;
  return new RootSource({ workspace, superuser, tool }, source, makesFolder, sightings);
}
