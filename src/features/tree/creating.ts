import { refusingAs } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { FileError, ignoring } from "../../files/errors.ts";
import { shortName } from "../../files/paths.ts";
import { askPath } from "../../ui/path-prompt.ts";

/** Asks for a name, and makes an empty file of it, or a folder if it ends in a slash. */
export async function createEntry(
  workspace: Workspace,
  folder: string,
): Promise<{ path: string; isFolder: boolean } | undefined> {
  const { fs } = workspace.files;
  const start = shortName(fs, folder)
    .replace(/\/?$/, "/")
    .replace(/^\.\/$/, "");
  const name = await askPath(workspace, "New: ", start, {
    note: () => [["a final / makes a folder", "faint"]],
  });
  if (!name || name === start) return undefined;
  const [path, isFolder] = [fs.resolve(name), name.endsWith("/")];
  const create = async () => {
    if (await fs.lstat(path).catch(ignoring("ENOENT"))) throw new FileError("EEXIST", "it exists already");
    await fs.mkdir(isFolder ? path : fs.dirname(path));
    if (!isFolder) await (await fs.open(path, "create")).close();
  };
  await create().catch(refusingAs(`Cannot create ${name}`));
  return { path, isFolder };
}
