/**
 * Overwrites a file that a rename cannot replace. The rules:
 *
 * 1. First the old content is copied and synced: into the recovery folder, or failing that beside the file.
 *    If neither may be written, it goes to the temporary folder.
 * 2. Without such a copy, the file is not touched.
 * 3. The file is never emptied: it is overwritten, cut to its new size, and synced.
 * 4. After a failure the old content is put back. Only if that fails too does the copy stay.
 */

import { describeError, FileError, ignoring, quietly } from "./errors.ts";
import { errorCode, type FileHandle, type FileSystem } from "./file-system.ts";
import type { Saved } from "./save.ts";
import { stampOf } from "./stamp.ts";
import {
  type Content,
  companionPath,
  type FileContent,
  FOLDER_REFUSES,
  OWNER_ONLY,
  syncFolder,
  writeContent,
} from "./writing.ts";

interface RecoveryCopy {
  readonly path: string;
  readonly content: Content;
  close(): Promise<void>;
}

const BLOCK = 1 << 20;
const PRIVATE_FOLDER = 0o700;
const SET_ID_BITS = 0o6000;

async function* blocksOf(handle: FileHandle): AsyncGenerator<Uint8Array[]> {
  for (let position = 0; ; ) {
    const block = new Uint8Array(BLOCK);
    const count = await handle.read(block, position);
    if (count === 0) return;
    position += count;
    yield [block.subarray(0, count)];
  }
}

async function copyInto(
  fs: FileSystem,
  folder: string,
  file: string,
  source: FileHandle,
): Promise<RecoveryCopy> {
  const path = companionPath(fs, folder, file, "old");
  const handle = await fs.open(path, "create", OWNER_ONLY);
  const close = () => quietly(handle.close());
  try {
    await writeContent(handle, blocksOf(source));
    await handle.sync();
    await syncFolder(fs, folder);
    return { path, content: blocksOf(handle), close };
  } catch (error) {
    await close();
    await quietly(fs.unlink(path));
    throw error;
  }
}

async function makeCopy(
  fs: FileSystem,
  file: string,
  source: FileHandle,
  recoveryFolder: string | undefined,
): Promise<RecoveryCopy> {
  let failure: unknown;
  if (recoveryFolder !== undefined) {
    try {
      await fs.mkdir(recoveryFolder, PRIVATE_FOLDER);
      return await copyInto(fs, recoveryFolder, file, source);
    } catch (error) {
      failure = error;
    }
  }
  const beside = await copyInto(fs, fs.dirname(file), file, source).catch(ignoring(...FOLDER_REFUSES));
  if (beside) return beside;
  if (failure) ignoring(...FOLDER_REFUSES, "ENOTDIR", "EEXIST")(failure);
  return copyInto(fs, fs.temporaryFolder, file, source).catch((error) => {
    throw new FileError(
      errorCode(error) ?? "EIO",
      `no folder takes a recovery copy (${describeError(error)})`,
    );
  });
}

async function overwrite(handle: FileHandle, content: FileContent): Promise<Saved> {
  const bytes = await writeContent(handle, content);
  // Files in /proc and /sys take a write, but have no size to cut and nothing to sync.
  if ((await handle.stat()).size > bytes) await handle.truncate(bytes);
  await handle.sync().catch(ignoring("EINVAL"));
  return { stamp: stampOf(await handle.stat()), bytes };
}

function damaged(error: unknown, copy: RecoveryCopy): FileError {
  return new FileError(
    errorCode(error) ?? "EIO",
    `${describeError(error)}; the file may be damaged: its old content is in ${copy.path}`,
  );
}

export async function saveInPlace(
  fs: FileSystem,
  path: string,
  content: FileContent,
  recoveryFolder: string | undefined,
): Promise<Saved> {
  const handle = await fs.open(path, "update");
  let copy: RecoveryCopy | undefined;
  let isWhole = true;
  try {
    const { mode } = await handle.stat();
    const made = await makeCopy(fs, await fs.realpath(path), handle, recoveryFolder);
    copy = made;
    const saved = await overwrite(handle, content).catch(async (error) => {
      isWhole = await overwrite(handle, made.content).then(
        () => true,
        () => false,
      );
      throw isWhole ? error : damaged(error, made);
    });
    // Writing clears the set-id bits, and only the owner can put them back.
    if (mode & SET_ID_BITS) await quietly(handle.chmod(mode));
    return saved;
  } finally {
    await quietly(handle.close());
    await copy?.close();
    if (copy && isWhole) await quietly(fs.unlink(copy.path));
  }
}
