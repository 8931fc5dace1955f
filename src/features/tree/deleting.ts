/**
 * The rules of a delete:
 *
 * 1. The user is told beforehand of all that cannot be restored, and must then type a word.
 * 2. The copy is on the disk before the first entry goes.
 * 3. Only what was surveyed goes, and only while it is as it was then.
 * 4. A buffer with unsaved changes stays open.
 */

import { isPrivate as isPrivateDocument, privacyIn, storeFolderOf } from "../../editor/state-folder.ts";
import { refusingAs } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { inBatches } from "../../files/batches.ts";
import { describeError, FileError, quietly } from "../../files/errors.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { shortName } from "../../files/paths.ts";
import { sameFile } from "../../files/stamp.ts";
import { keepCopy } from "../../files/store/deleted-copy.ts";
import { counted } from "../../text/plural.ts";
import { prompt } from "../../ui/prompt.ts";
import { confirm } from "../../ui/question.ts";
import { documentsIn, entryAt, requireDispensable } from "./entry.ts";
import { type Found, type Loss, readForCopy, survey } from "./survey.ts";

/** The change time does not count, since removing one name of a file moves that of its others. */
async function requireUnchanged(fs: FileSystem, path: string, { name, stat }: Found): Promise<void> {
  const now = await fs.lstat(path + name);
  if (!sameFile(now, stat) || now.size !== stat.size || now.modifiedAt !== stat.modifiedAt)
    throw new FileError("EBUSY", `${shortName(fs, path + name)} has changed meanwhile`);
}

async function removeAll(
  fs: FileSystem,
  path: string,
  found: readonly Found[],
  stopIfAsked: () => void,
  onGone: () => void,
) {
  const isFolder = ({ stat }: Found) => stat.kind === "directory";
  await inBatches(
    found.filter((each) => !isFolder(each)),
    async (each) => {
      stopIfAsked();
      await requireUnchanged(fs, path, each);
      await fs.unlink(path + each.name).then(onGone);
    },
  );
  for (const { name } of found.filter(isFolder).reverse()) await fs.rmdir?.(path + name).then(onGone);
}

async function mayDelete(
  workspace: Workspace,
  name: string,
  found: readonly Found[],
  losses: readonly Loss[],
) {
  const files = found.filter(({ stat }) => stat.kind !== "directory").length;
  const what = found[0]?.stat.kind === "directory" ? `${name}/ with ${counted(files, "file")}` : name;
  const [first] = losses;
  if (!first) return confirm(workspace, `Delete ${what}? It can be restored.`);
  const others = losses.length > 1 ? `; nor can ${counted(losses.length - 1, "other")}` : "";
  const warning = `${name}${first.name} ${first.cause}, so it cannot be restored${others}`;
  const removeWarning = workspace.addLayer({ warning, height: () => 0, draw() {}, handle: () => false });
  const answer = await prompt(workspace, { label: `Type yes to delete ${what}: ` }).finally(removeWarning);
  return answer?.trim().toLowerCase() === "yes";
}

async function remove(workspace: Workspace, path: string): Promise<boolean> {
  const { tasks, progress } = workspace;
  const { fs } = workspace.files;
  const name = shortName(fs, path);
  const entry = await entryAt(fs, path);
  await requireDispensable(workspace, entry);
  if (!(await fs.isWritable(fs.dirname(path)))) throw new FileError("EACCES");
  await tasks.stoppable(Promise.all(documentsIn(workspace, entry).map(({ disk }) => disk.idle())));
  const track = <T>(what: string, work: Promise<T>) => progress.track(what, () => "", work);
  const found = await track("Looking", survey(fs, path, tasks.interruptible()));
  if (!fs.rmdir && found[0]?.stat.kind === "directory")
    throw new FileError("ENOTSUP", "folders cannot be removed here");

  const store = storeFolderOf(workspace);
  const isPrivatePath = privacyIn(workspace);
  // A buffer may be private by the name of a link to its file.
  const openInPrivate = workspace.documents.flatMap((each) =>
    isPrivateDocument(each) ? [each.file?.realPath] : [],
  );
  const isPrivate = (rest: string) =>
    [path + rest, entry.realPath + rest].some((each) => isPrivatePath(each) || openInPrivate.includes(each));
  const { entries, losses } = store
    ? await track("Reading", readForCopy(fs, path, found, isPrivate, tasks.interruptible()))
    : { entries: [], losses: [{ name: "", cause: "has no store to go to" }] };
  if (!(await mayDelete(workspace, name, found, losses))) return false;
  await inBatches(found, (each) => requireUnchanged(fs, path, each));

  // The buffers close first, so that the copy is later than their histories and stands for them.
  const documents = documentsIn(workspace, entry);
  for (const document of documents)
    if (!document.modified && document !== workspace.outputDocument) await workspace.remove(document);
  const stopIfAsked = tasks.interruptible();
  const copy =
    store && entries.length > 0
      ? await track("Copying", keepCopy(store, entry.realPath, entries)).catch(
          refusingAs(`${name} is not deleted, as no copy can be kept`),
        )
      : undefined;
  const advice = copy ? `; u brings ${losses.length > 0 ? "back what could be kept" : "it back"}` : "";
  let gone = 0;
  try {
    await progress.track(
      "Deleting",
      () => gone / found.length,
      removeAll(fs, path, found, stopIfAsked, () => gone++),
    );
  } catch (error) {
    if (gone === 0 && copy) await quietly(fs.unlink(copy));
    if (gone === 0) throw error;
    workspace.warn(`Only a part of ${name} is deleted (${describeError(error)})${advice}`);
    return false;
  }
  workspace.say(`Deleted ${name}${advice}`);
  return true;
}

/** Resolves to whether all of it is gone. */
export function deleteEntry(workspace: Workspace, path: string): Promise<boolean> {
  return remove(workspace, path).catch(refusingAs(`Cannot delete ${shortName(workspace.files.fs, path)}`));
}
