/** A rename replaces nothing, and takes the open buffers and the stored histories along. */

import type { Document } from "../../editor/document.ts";
import { privacyIn, storeFolderOf } from "../../editor/state-folder.ts";
import { refusingAs } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError, FileError, ignoring, quietly } from "../../files/errors.ts";
import { errorCode, type FileStat, type FileSystem } from "../../files/file-system.ts";
import { isWithin, shortName } from "../../files/paths.ts";
import { sameFile } from "../../files/stamp.ts";
import { moveStored, storedWithin } from "../../files/store/moving.ts";
import { askPath } from "../../ui/path-prompt.ts";
import { confirm } from "../../ui/question.ts";
import { documentsIn, type Entry, entryAt, requireDispensable } from "./entry.ts";

const taken = () => new FileError("EEXIST", "that name is taken");

/** Where case does not count, the new spelling finds the file itself, though the folder has no such entry. */
async function isOnlyRespelt(fs: FileSystem, to: string, stat: FileStat, found: FileStat): Promise<boolean> {
  return (
    sameFile(stat, found) && !(await fs.readdir(fs.dirname(to))).some(({ name }) => name === fs.basename(to))
  );
}

async function renameSafely(fs: FileSystem, from: string, to: string, stat: FileStat): Promise<void> {
  const found = await fs.lstat(to).catch(ignoring("ENOENT"));
  if (found && !(await isOnlyRespelt(fs, to, stat, found))) throw taken();
  await fs.mkdir(fs.dirname(to));
  // An empty file holds the name against other programs. A folder can replace nothing but an empty folder.
  const holdsName = !found && stat.kind !== "directory";
  if (holdsName) await (await fs.open(to, "create")).close();
  await fs.rename(from, to).catch(async (error) => {
    if (holdsName) await quietly(fs.unlink(to));
    throw errorCode(error) === "EXDEV" ? new FileError("EXDEV", "it would be on another file system") : error;
  });
}

/** Runs `task` while none of these files is read or saved. */
function holding(documents: readonly Document[], task: () => Promise<void>): Promise<void> {
  const [first, ...others] = documents;
  return first ? first.disk.exclusively(() => holding(others, task)) : task();
}

/** A buffer that was opened through a link from elsewhere takes the file's own new name. */
async function follow(document: Document, from: Entry, to: Entry): Promise<void> {
  const { workspace, disk } = document;
  const { path = "", realPath = "" } = document.file ?? {};
  const moved = isWithin(path, from.path)
    ? path.slice(from.path.length)
    : realPath.slice(from.realPath.length);
  const file = await disk.source?.locate(shortName(workspace.files.fs, to.path + moved));
  if (file) disk.renamedTo(file);
}

async function rename(workspace: Workspace, from: Entry, to: Entry): Promise<boolean> {
  const { fs } = workspace.files;
  const name = shortName(fs, to.path);
  const stat = await fs.lstat(from.path);
  const isFolder = stat.kind === "directory";
  if (isWithin(to.realPath, from.realPath)) throw new FileError("EINVAL", "it would be inside itself");
  const documents = documentsIn(workspace, from);
  const [other] = documentsIn(workspace, to).filter((each) => !documents.includes(each));
  if (other) throw new FileError("EEXIST", `${other.name} is open in a buffer`);

  const store = stat.kind === "symlink" ? undefined : storeFolderOf(workspace);
  const isPrivatePath = privacyIn(workspace);
  // The new name may be private as it was typed, though a link in it leads to a folder that is not.
  const isPrivate = (real: string) =>
    isPrivatePath(real) || isPrivatePath(to.path + real.slice(to.realPath.length));
  const movedOf = (path: string) => to.realPath + path.slice(from.realPath.length);
  const histories = store ? await storedWithin(store, from.realPath, isFolder).catch(() => []) : [];
  const erases = histories.some((path) => isPrivate(movedOf(path)));
  if (erases && !(await confirm(workspace, `${name} is private, so the history will be erased. Rename?`)))
    return false;

  // A history that is still being read would be looked for under the old name.
  for (const document of documents) await document.allText();
  await workspace.tasks.stoppable(Promise.all(documents.map(({ parts }) => parts.ready())));
  await holding(documents, async () => {
    await renameSafely(fs, from.path, to.path, stat);
    if (store)
      await moveStored(store, { from: from.realPath, to: to.realPath, isFolder }, isPrivate).catch((error) =>
        workspace.warn(`The history stays under the old name: ${describeError(error)}`),
      );
    for (const document of documents) await follow(document, from, to);
  });
  workspace.say(`Renamed to ${name}`);
  return true;
}

/** Resolves to the new path, unless the user has changed their mind. */
export async function renameEntry(workspace: Workspace, path: string): Promise<string | undefined> {
  const { fs } = workspace.files;
  const former = shortName(fs, path);
  const refuse = refusingAs(`Cannot rename ${former}`);
  const from = await entryAt(fs, path);
  await requireDispensable(workspace, from).catch(refuse);
  const name = await askPath(workspace, "Rename to: ", former);
  if (!name) return undefined;
  // As with `mv`, a final slash names the folder to move into.
  const to = await entryAt(fs, fs.resolve(name, name.endsWith("/") ? fs.basename(path) : ""));
  if (to.realPath === from.realPath) return undefined;
  return (await rename(workspace, from, to).catch(refuse)) ? to.path : undefined;
}
