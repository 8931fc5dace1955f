/**
 * Saving leaves the whole old content or the whole new one. The rules:
 *
 * 1. Only a regular file that the user may write is saved to. Symbolic links are followed, never replaced.
 * 2. The new content goes to a sibling file, which gets the owner and mode, is synced, and is renamed
 *    onto the target. Then the folder is synced.
 * 3. The file is written in place only where a rename would lose something (hard links, the owner, the
 *    mode, extended attributes, a caller that keeps the file open) or is not allowed (the folder, a bind
 *    mount). Attributes that cannot be checked count as present. See save-in-place.ts.
 * 4. Any other failure, a full disk above all, ends the save and removes the sibling.
 *
 * Rejected: emptying the file and writing it again, which any failure turns into a loss.
 */

import { isAbsolutePath, isWindowsPath } from "../text/path-form.ts";
import type { Rope } from "../text/rope.ts";
import { encodeText } from "./encode.ts";
import { describeError, FileError, ignoring, quietly } from "./errors.ts";
import {
  errorCode,
  type FileEnvironment,
  type FileHandle,
  type FileStat,
  type FileSystem,
} from "./file-system.ts";
import { type FileFormat, isVerbatim } from "./format.ts";
import { callerMayHold } from "./held-files.ts";
import { type DiskStamp, sameFile, stampOf } from "./stamp.ts";
import {
  type Content,
  companionPath,
  type FileContent,
  FOLDER_REFUSES,
  OWNER_ONLY,
  sizeOf,
  syncFolder,
  type Transfer,
  writeContent,
} from "./writing.ts";

export interface SaveOptions {
  /** Where the old content is kept during a write in place. Without it, that is beside the file. */
  readonly recoveryFolder: string | undefined;
  /** This is told how many bytes have been handed on. It stops the save by throwing. */
  onProgress?: ((bytes: number) => void) | undefined;
  /** This makes the file's bytes of the text's, as a compressor does. */
  readonly convert?: ((content: Content) => Content) | undefined;
}

export interface Saved {
  readonly stamp: DiskStamp;
  readonly bytes: number;
}

const CANNOT_BE_KEPT = ["EPERM", "EACCES", "EINVAL", "ENOTSUP", "ENOSYS"];
const RENAME_REFUSED = ["EBUSY", "EXDEV", "EPERM", "EACCES"];
const MAX_LINKS = 40;

/** Whether the step worked; it throws for any failure but the refusals named. */
async function allowed(step: Promise<void>, refusals: readonly string[]): Promise<boolean> {
  return (await step.then(() => true, ignoring(...refusals))) ?? false;
}

/** Where a file that does not exist yet belongs: at the end of any dangling links. */
async function placeOfNewFile(fs: FileSystem, path: string): Promise<string> {
  let place = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (place.endsWith("/")) throw new FileError("EISDIR", "the name ends in a slash");
    const folder = await fs.realpath(fs.dirname(place));
    place = fs.resolve(folder, fs.basename(place));
    const link = await fs.readlink(place).catch(ignoring("ENOENT", "EINVAL"));
    if (link === undefined) return place;
    // A host that has no stand-ins in its names gives U+FFFD, and a file of that name would be another one.
    if (link.includes("\ufffd")) throw new FileError("EINVAL", "it is a link to a name that is not UTF-8");
    // A host's `resolve` may take "link/.." for nothing.
    place = (isWindowsPath(place) ? isAbsolutePath(link) : link.startsWith("/")) ? link : `${folder}/${link}`;
  }
  throw new FileError("ELOOP");
}

async function requireWritableFile(fs: FileSystem, path: string, stat: FileStat): Promise<void> {
  if (stat.kind === "directory") throw new FileError("EISDIR");
  if (stat.kind !== "file") throw new FileError("EINVAL", "it is a device or a pipe, not a file");
  // Opening names the cause, but it would wake the file's watchers if it were done every time.
  if (!(await fs.isWritable(path))) await (await fs.open(path, "update")).close();
}

/** The name to rename onto, unless a rename may lose something. */
async function placeOfOldFile(fs: FileSystem, path: string, old: FileStat): Promise<string | undefined> {
  if (old.links !== 1) return undefined;
  // A link can lead through /proc to a file elsewhere.
  const place = await fs.realpath(path).catch(ignoring("ENOENT"));
  const found = place === undefined ? undefined : await fs.lstat(place).catch(ignoring("ENOENT"));
  if (place === undefined || !found || !sameFile(found, old)) return undefined;
  const checks = [fs.hasExtendedAttributes(place), callerMayHold(fs, place, old)];
  const losses = await Promise.all(checks.map((check) => check.catch(() => true)));
  return losses.includes(true) ? undefined : place;
}

/** Returns nothing if the sibling cannot have the owner and mode of the old file. */
async function fillSibling(handle: FileHandle, content: FileContent, old: FileStat | undefined) {
  const made = await handle.stat();
  const needsOwner = old && (made.uid !== old.uid || made.gid !== old.gid);
  if (needsOwner && !(await allowed(handle.chown(old.uid, old.gid), CANNOT_BE_KEPT))) return undefined;
  await writeContent(handle, content, true);
  // The mode comes last, since writing and a new owner both clear the set-id bits.
  if (old && made.mode !== old.mode && !(await allowed(handle.chmod(old.mode), CANNOT_BE_KEPT)))
    return undefined;
  await handle.sync();
  return handle.stat();
}

/** Returns nothing, with nothing changed, if the old file can only be written in place. */
async function saveByRename(fs: FileSystem, place: string, content: FileContent, old: FileStat | undefined) {
  const folder = fs.dirname(place);
  const sibling = companionPath(fs, folder, place, "new");
  const handle = await fs
    .open(sibling, "create", old && old.mode & OWNER_ONLY)
    .catch(ignoring(...(old ? FOLDER_REFUSES : [])));
  if (!handle) return undefined;
  let written: FileStat | undefined;
  let renamed = false;
  try {
    written = await fillSibling(handle, content, old).catch(async (error) => {
      await quietly(handle.close());
      throw error;
    });
    await handle.close();
    if (written) renamed = await allowed(fs.rename(sibling, place), old ? RENAME_REFUSED : []);
  } finally {
    if (!renamed) await quietly(fs.unlink(sibling));
  }
  if (!written || !renamed) return undefined;
  await syncFolder(fs, folder).catch((error) => {
    const message = `it is written, but may not outlast a power cut (${describeError(error)})`;
    throw new FileError(errorCode(error) ?? "EIO", message);
  });
  // The rename moved the change time. Any other difference is another program's work, and must show later.
  const now = await fs.stat(place).catch(() => written);
  return { stamp: stampOf({ ...written, changedAt: now.changedAt }), bytes: written.size };
}

async function tryRename(fs: FileSystem, path: string, content: FileContent): Promise<Saved | undefined> {
  const old = await fs.stat(path).catch(ignoring("ENOENT"));
  if (old) await requireWritableFile(fs, path, old);
  const place = await (old ? placeOfOldFile(fs, path, old) : placeOfNewFile(fs, path));
  return place === undefined ? undefined : saveByRename(fs, place, content, old);
}

/** Does not look for changes on disk, and adds no final line break. */
export async function saveFile(
  { fs, scheduler }: FileEnvironment,
  path: string,
  text: Rope,
  format: FileFormat,
  options: SaveOptions,
): Promise<Saved> {
  async function* reported<T extends readonly Uint8Array[] | Transfer>(batches: AsyncIterable<T>) {
    let bytes = 0;
    for await (const batch of batches) {
      options.onProgress?.(bytes);
      yield batch;
      bytes += sizeOf(batch);
    }
  }
  const encoded = { [Symbol.asyncIterator]: () => reported(encodeText(text, format, scheduler)) };
  // A save that ends up in place goes through the content a second time.
  const content = {
    async *[Symbol.asyncIterator]() {
      if (options.convert) yield* options.convert(encoded);
      else if (text.diskBytes === 0 || !isVerbatim(format)) yield* encoded;
      else yield* reported((await import("./paged-content.ts")).pagedContent(text, format, scheduler));
    },
  };
  const sources = text.sources();
  const renaming = tryRename(fs, path, content);
  for (const source of sources) source.yieldTo(renaming);
  const saved = await renaming;
  if (saved) return saved;
  // The text must not be read from the file that it overwrites.
  for (const source of sources) await source.secure();
  // A character that cannot be encoded must show before the first byte is overwritten.
  if (format.encoding !== "utf-8") for await (const _ of encoded);
  return (await import("./save-in-place.ts")).saveInPlace(fs, path, content, options.recoveryFolder);
}
