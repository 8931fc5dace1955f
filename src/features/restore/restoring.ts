import { openPath, visit } from "../../editor/opening.ts";
import { privacyIn, storeFolderOf } from "../../editor/state-folder.ts";
import { Refusal, refusingAs } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { FileError } from "../../files/errors.ts";
import { DEFAULT_FORMAT } from "../../files/format.ts";
import { isForOneUse } from "../../files/one-use.ts";
import { isWithin, shortName } from "../../files/paths.ts";
import { isGone, type Known, listKnown } from "../../files/store/catalog.ts";
import { readCopy } from "../../files/store/deleted-copy.ts";
import type { Folder, StoredFile } from "../../files/store/folder.ts";
import { lastContentOf, readHistory, rebuild } from "../../files/store/stored-history.ts";
import { describeAge } from "../../ui/age.ts";
import { askPath } from "../../ui/path-prompt.ts";
import { pick } from "../../ui/picker.ts";
import { writeEntries, writeText } from "./writing-back.ts";

/** A buffer that has the name must not see the file half written, and takes its text afterwards. */
async function writeAndShow(
  workspace: Workspace,
  path: string,
  write: () => Promise<void>,
  encoding?: string,
) {
  const name = shortName(workspace.files.fs, path);
  const open = workspace.documents.find(({ file }) => file?.realPath === path);
  await (open ? open.disk.exclusively(write) : write());
  await (open ? open.disk.follow() : openPath(workspace, name, encoding));
  await visit(workspace, name);
}

async function fromHistory(workspace: Workspace, folder: Folder, path: string): Promise<void> {
  const { fs } = folder;
  const { tasks } = workspace;
  const name = shortName(fs, path);
  const log = await tasks.stoppable(readHistory(folder, path));
  if (!log) throw new FileError("ENOENT", "its history is gone");
  const { text, format } = await tasks.stoppable(rebuild(folder, path, log, lastContentOf(log)));
  if (!format && text.length === 0) {
    await visit(workspace, name);
    return workspace.say(`${name} was never saved; this buffer has its history`);
  }
  const source = workspace.sourceFor(name);
  const location = { source, file: await source.locate(name) };
  const form = { format: format ?? DEFAULT_FORMAT, mode: log.form?.mode ?? 0 };
  await writeAndShow(workspace, path, () => writeText(fs, location, text, form), form.format.encoding);
  if (format) workspace.say(`Restored ${name}`);
  else workspace.warn(`Restored ${name} as UTF-8, since its history does not record the encoding`);
}

async function fromCopy(workspace: Workspace, folder: Folder, { file, path }: StoredFile): Promise<void> {
  const { fs } = folder;
  const { tasks, progress } = workspace;
  const entries = await tasks.stoppable(readCopy(folder, file));
  let target = path;
  while (!(await isGone(folder, target))) {
    const taken = shortName(fs, target);
    const name = await askPath(workspace, "That name is taken. Restore as: ", taken);
    if (!name) return;
    target = fs.resolve(name);
  }
  const write = async () => {
    await progress.track("Restoring", () => "", writeEntries(fs, target, entries, tasks.interruptible()));
    await folder.remove([file]);
  };
  await (entries[0]?.kind === "file" ? writeAndShow(workspace, target, write) : write());
  workspace.say(`Restored ${shortName(fs, target)}`);
}

export async function restoreFile(workspace: Workspace): Promise<void> {
  const { tasks, host, options } = workspace;
  if (options.readOnly) throw new Refusal("This editor is read-only");
  const folder = storeFolderOf(workspace);
  if (!folder) throw new Refusal("This editor keeps no history");
  const { fs } = folder;
  const known = await tasks
    .stoppable(listKnown(folder, privacyIn(workspace)))
    .catch(refusingAs("Cannot read the store"));
  const here = fs.resolve(".");
  const isFar = ({ path }: Known) => Number(!isWithin(path, here));
  const items = known
    // With its list of steps back in place, git would take a finished rebase to be under way.
    .filter(({ isDeleted, path, copy }) => isDeleted && (copy || !isForOneUse(path)))
    .sort((a, b) => isFar(a) - isFar(b))
    .map((value) => ({
      label: shortName(fs, value.path) + (value.copy?.flag ? "/" : ""),
      hint: `${value.copy ? "deleted" : "edited"} ${describeAge(host.now() - value.time)}`,
      value,
    }));
  if (items.length === 0) throw new Refusal("No deleted file has a history");
  const chosen = await pick(workspace, { label: "Restore: ", items });
  if (!chosen) return;
  const { path, copy } = chosen;
  await (copy ? fromCopy(workspace, folder, copy) : fromHistory(workspace, folder, path)).catch(
    refusingAs(`Cannot restore ${shortName(fs, path)}`),
  );
}
