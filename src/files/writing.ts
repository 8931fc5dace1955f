/** The steps that both ways of saving share. */

import { NO_BYTES } from "./bytes.ts";
import { FileError, ignoring, quietly } from "./errors.ts";
import type { FileHandle, FileSystem } from "./file-system.ts";

export type Content = AsyncIterable<readonly Uint8Array[]> | Iterable<readonly Uint8Array[]>;

/** These bytes are not in memory, and write themselves. */
export interface Transfer {
  readonly bytes: number;
  writeTo(handle: FileHandle, position: number): Promise<void>;
}

export type FileContent = Content | AsyncIterable<readonly Uint8Array[] | Transfer>;

/** The failures of creating a file that mean "not here", as opposed to a full or failing disk. */
export const FOLDER_REFUSES = ["EACCES", "EPERM", "EROFS", "ENOENT", "ENAMETOOLONG"];
export const OWNER_ONLY = 0o600;
/** At four bytes each, these leave room for a suffix in a name of 143 bytes, the least that is in use. */
const NAME_CHARACTERS = 28;

function without(chunks: readonly Uint8Array[], bytes: number): readonly Uint8Array[] {
  let skip = bytes;
  for (const [index, chunk] of chunks.entries()) {
    if (skip < chunk.length) return [chunk.subarray(skip), ...chunks.slice(index + 1)];
    skip -= chunk.length;
  }
  return [];
}

let blank = NO_BYTES;

/** Gives a view of zeros, which `writeContent` knows without reading it. It must not be changed. */
export function zeros(size: number): Uint8Array {
  if (blank.length < size) blank = new Uint8Array(size * 2);
  return blank.subarray(0, size);
}

const isBlank = (batch: readonly Uint8Array[] | Transfer): boolean =>
  !("writeTo" in batch) && batch.length > 0 && batch.every(({ buffer }) => buffer === blank.buffer);

export const sizeOf = (batch: readonly Uint8Array[] | Transfer): number =>
  "writeTo" in batch ? batch.bytes : batch.reduce((sum, { length }) => sum + length, 0);

export async function writeAt(
  handle: FileHandle,
  batch: readonly Uint8Array[],
  start: number,
): Promise<number> {
  let position = start;
  for (let chunks = without(batch, 0); chunks.length > 0; ) {
    const count = await handle.write(chunks, position);
    if (count === 0) throw new FileError("EIO", "the file takes no more bytes");
    position += count;
    chunks = without(chunks, count);
  }
  return position;
}

/**
 * Writes from the start of the file, and returns how many bytes that were. Each batch is made while the one before
 * is written. In a file that `isNew`, a batch of `zeros` becomes a hole.
 */
export async function writeContent(handle: FileHandle, content: FileContent, isNew = false): Promise<number> {
  let writing = Promise.resolve(0);
  let endsInHole = false;
  let syncing: Promise<void> | undefined;
  try {
    for await (const batch of content) {
      const position = await writing;
      endsInHole = isNew && isBlank(batch);
      if ("writeTo" in batch) writing = batch.writeTo(handle, position).then(() => position + batch.bytes);
      else
        writing = endsInHole ? Promise.resolve(position + sizeOf(batch)) : writeAt(handle, batch, position);
      void quietly(writing);
      if (!isNew || !("writeTo" in batch) || syncing) continue;
      // The disk can work while the rest is copied. A failure stays in `syncing`, as the system reports it only once.
      syncing = handle.sync().then(() => (syncing = undefined));
      void quietly(syncing);
    }
  } finally {
    // Nothing may still be writing when the caller puts the old content back.
    await quietly(writing);
    if (syncing) await quietly(syncing);
  }
  const size = await writing;
  await syncing;
  if (endsInHole) await handle.truncate(size);
  return size;
}

/** A name in `folder` that shows which file it belongs to, and that nobody else will pick. */
export function companionPath(fs: FileSystem, folder: string, file: string, suffix: string): string {
  const name = [...fs.basename(file)].slice(0, NAME_CHARACTERS).join("");
  const unique = Math.random().toString(36).slice(2, 10);
  return fs.resolve(folder, `${folder === fs.dirname(file) ? "." : ""}${name}.kiro-${unique}.${suffix}`);
}

/** Makes the folder's names last through a power cut, where the folder can be read and synced at all. */
export async function syncFolder(fs: FileSystem, folder: string): Promise<void> {
  const handle = await fs.open(folder, "read").catch(ignoring("EACCES", "EPERM", "EISDIR"));
  if (!handle) return;
  try {
    await handle.sync().catch(ignoring("EINVAL", "ENOTSUP", "ENOSYS", "EBADF", "EPERM"));
  } finally {
    await quietly(handle.close());
  }
}
