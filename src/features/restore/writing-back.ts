/** Puts deleted things back on the disk. Nothing here replaces a file, and a failure leaves no part behind. */

import { createDraft } from "../../editor/draft.ts";
import type { Location } from "../../editor/source.ts";
import { concatBytes } from "../../files/bytes.ts";
import { FileError, ignoring, quietly } from "../../files/errors.ts";
import type { FileSystem } from "../../files/file-system.ts";
import type { CopiedEntry } from "../../files/store/deleted-copy.ts";
import type { FileForm } from "../../files/store/form.ts";
import { OWNER_ONLY, syncFolder, writeAt } from "../../files/writing.ts";
import type { Rope } from "../../text/rope.ts";
import { decode } from "../../text/utf8.ts";

/** The owner is not kept, so with these bits another user's program would come back with the restorer's rights. */
const SET_ID_BITS = 0o6000;

/** A file system that has no permissions still takes the bytes. */
async function setMode(fs: FileSystem, path: string, mode: number): Promise<void> {
  const handle = await fs.open(path, "read");
  await handle
    .stat()
    .then(({ kind }) => handle.chmod(kind === "file" ? mode & ~SET_ID_BITS : mode))
    .catch(ignoring("EPERM", "ENOTSUP", "ENOSYS"))
    .finally(() => handle.close());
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
    if (mode) await setMode(fs, path, mode);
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
  await fs.mkdir(fs.dirname(root));
  try {
    for (const entry of entries) {
      stopIfAsked();
      const path = root + entry.name;
      if (entry.kind === "file") {
        const handle = await fs.open(path, "create", OWNER_ONLY);
        made.push(entry);
        await writeAt(handle, entry.content, 0)
          .then(() => handle.sync())
          .finally(() => handle.close());
        continue;
      }
      if (await fs.lstat(path).catch(ignoring("ENOENT"))) throw new FileError("EEXIST");
      if (entry.kind === "directory") await fs.mkdir(path, 0o700);
      else if (fs.symlink) await fs.symlink(decode(concatBytes(entry.content)), path);
      else throw new FileError("ENOTSUP", "links cannot be made here");
      made.push(entry);
    }
    // A folder that may not be written gets its mode only once all is in it.
    for (const { name, kind, mode } of entries.toReversed()) {
      if (kind === "directory") await syncFolder(fs, root + name);
      if (kind !== "symlink") await setMode(fs, root + name, mode);
    }
    await syncFolder(fs, fs.dirname(root));
  } catch (error) {
    for (const { name, kind } of made.reverse())
      await quietly(Promise.resolve(kind === "directory" ? fs.rmdir?.(root + name) : fs.unlink(root + name)));
    throw error;
  }
}
