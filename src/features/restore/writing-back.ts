/** Puts deleted things back on the disk. Nothing here replaces a file, and a failure leaves no part behind. */

import { createDraft } from "../../editor/draft.ts";
import type { Location } from "../../editor/source.ts";
import { inBatches } from "../../files/batches.ts";
import { concatBytes } from "../../files/bytes.ts";
import { FileError, ignoring, quietly } from "../../files/errors.ts";
import type { FileHandle, FileSystem } from "../../files/file-system.ts";
import type { CopiedEntry } from "../../files/store/deleted-copy.ts";
import type { FileForm } from "../../files/store/form.ts";
import { OWNER_ONLY, syncFolder, writeAt } from "../../files/writing.ts";
import type { Rope } from "../../text/rope.ts";
import { decode } from "../../text/utf8.ts";

/** The owner is not kept, so with these bits another user's program would come back with the restorer's rights. */
const SET_ID_BITS = 0o6000;

/** A file system that has no permissions still takes the bytes. */
const chmod = (handle: FileHandle, mode: number) =>
  handle.chmod(mode).catch(ignoring("EPERM", "ENOTSUP", "ENOSYS"));

async function setMode(fs: FileSystem, path: string, mode: number): Promise<void> {
  const handle = await fs.open(path, "read");
  await chmod(handle, mode).finally(() => handle.close());
}

/** The text goes through its source, so that an archive is packed again. */
export async function writeText(
  fs: FileSystem,
  { source, file }: Location,
  text: Rope,
  { format, mode }: FileForm,
): Promise<void> {
  const path = fs.resolve(file.name);
  await fs.mkdir(fs.dirname(path));
  await (await fs.open(path, "create", mode ? OWNER_ONLY : undefined)).close();
  try {
    await source.write(file, createDraft({ file, text, format, endsInBreak: false }));
    if (mode) await setMode(fs, path, mode & ~SET_ID_BITS);
  } catch (error) {
    await quietly(fs.unlink(path));
    throw error;
  }
}

export async function writeEntries(
  fs: FileSystem,
  root: string,
  entries: readonly CopiedEntry[],
  stopIfAsked: () => void,
): Promise<void> {
  const made: CopiedEntry[] = [];
  const make = async (entry: CopiedEntry) => {
    stopIfAsked();
    const { name, kind, mode, content } = entry;
    const path = root + name;
    const handle = kind === "file" ? await fs.open(path, "create", OWNER_ONLY) : undefined;
    if (kind === "symlink") {
      if (!fs.symlink) throw new FileError("ENOTSUP", "links cannot be made here");
      await fs.symlink(decode(concatBytes(content)), path);
    } else if (kind === "directory") {
      if (await fs.lstat(path).catch(ignoring("ENOENT"))) throw new FileError("EEXIST");
      await fs.mkdir(path, 0o700);
    }
    made.push(entry);
    if (!handle) return;
    try {
      await writeAt(handle, content, 0);
      await chmod(handle, mode & ~SET_ID_BITS);
      await handle.sync();
    } finally {
      await handle.close();
    }
  };
  const folders = entries.filter(({ kind }) => kind === "directory");
  await fs.mkdir(fs.dirname(root));
  try {
    for (const folder of folders) await make(folder);
    await inBatches(
      entries.filter(({ kind }) => kind !== "directory"),
      make,
    );
    await inBatches(folders, ({ name }) => syncFolder(fs, root + name));
    // A folder that may not be written gets its mode only once all is in it.
    for (const { name, mode } of folders.reverse()) await setMode(fs, root + name, mode);
    await syncFolder(fs, fs.dirname(root));
  } catch (error) {
    for (const { name, kind } of made.reverse())
      await quietly(Promise.resolve(kind === "directory" ? fs.rmdir?.(root + name) : fs.unlink(root + name)));
    throw error;
  }
}
