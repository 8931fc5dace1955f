import type { Superuser } from "../../editor/host.ts";
import type { Denial, Source } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError, FileError } from "../../files/errors.ts";
import { errorCode } from "../../files/file-system.ts";
import { question, UNFORESEEN } from "../../ui/question.ts";
import { type LocalSource, RootSource } from "./root-source.ts";

const isLocal = (source: Source): source is LocalSource => source.through !== undefined;

/** The user must learn of a file that root would reach under another name, or replace unseen. */
async function caution(workspace: Workspace, { verb, file, isOwn }: Denial, path: string): Promise<string> {
  const { fs } = workspace.files;
  // A link that dangles, or leads into a closed folder, has not been followed.
  const link = await fs.readlink(path).catch(() => undefined);
  const target = link !== undefined && !(await fs.realpath(path).catch(() => false)) ? link : file.realPath;
  const mayReplace = verb === "save" && !isOwn && (await fs.stat(path).catch(errorCode)) === "EACCES";
  return `${target === path ? "" : ` It leads to ${target}.`}${mayReplace ? " Any file of that name will be replaced." : ""}`;
}

/** Asks whether to go on as root, and gives the source that does so. */
export async function offer(
  workspace: Workspace,
  superuser: Superuser,
  denial: Denial,
): Promise<Source | undefined> {
  const { verb, file, error, source, formerSource, makesFolder = false } = denial;
  const ordinary = source instanceof RootSource ? source.ordinary : source;
  if (!file.path || !isLocal(ordinary)) return undefined;
  const cause = describeError(error);
  const [first, second] = superuser.tools();
  if (!first) throw new FileError("ENOSYS", `${cause}, and neither sudo nor doas is installed`);
  const problem = `Cannot ${verb} ${file.name}: ${cause}.${await caution(workspace, denial, file.path)}`;
  const letter = second?.charAt(0) ?? "";
  const choices = `${verb === "open" ? "Open" : "Save"} with ${first}? y/n${second ? `, ${letter} ${second}` : ""}`;
  const answer = await question(workspace, `${problem} ${choices}`, `yn${letter}`, UNFORESEEN);
  const tool = answer === "y" ? first : answer === letter && second;
  if (!tool) return undefined;
  const sightings = formerSource instanceof RootSource ? formerSource.sightings : undefined;
  return new RootSource({ workspace, superuser, tool }, ordinary, makesFolder, sightings);
}
