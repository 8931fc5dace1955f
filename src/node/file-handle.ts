import fs from "node:fs";
import { errorCode, type FileHandle, type FileStat, type OpenMode } from "../files/file-system.ts";

const EAGER_TRIES = 4;
const LONGEST_PAUSE_MILLISECONDS = 50;

type Done<T> = (error: Error | null, value: T) => void;

export function call<T = void>(start: (done: Done<T> & ((error: Error | null) => void)) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    start((error: Error | null, value?: T) => (error ? reject(error) : resolve(value as T)));
  });
}

/**
 * A pipe that does not block has to be asked again. Blocking instead would tie up a thread that nothing
 * can free, and the process could not end.
 */
export async function patiently<T>(attempt: () => Promise<T>): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      const pause = Math.min(tries - EAGER_TRIES, LONGEST_PAUSE_MILLISECONDS);
      if (pause > 0) await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}

export function kindOf(entry: fs.Stats | fs.Dirent): FileStat["kind"] {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "directory";
  return entry.isSymbolicLink() ? "symlink" : "stream";
}

export function toStat(stats: fs.Stats): FileStat {
  return {
    kind: kindOf(stats),
    isDevice: stats.isCharacterDevice() || stats.isBlockDevice(),
    size: stats.size,
    allocated: stats.blocks * 512,
    mode: stats.mode & 0o7777,
    uid: stats.uid,
    gid: stats.gid,
    links: stats.nlink,
    device: stats.dev,
    inode: stats.ino,
    modifiedAt: stats.mtimeMs,
    changedAt: stats.ctimeMs,
  };
}

const descriptors = new WeakMap<FileHandle, number>();

/** A handle that a host has wrapped has none, so that no write goes around the wrapper. */
export const descriptorOf = (handle: FileHandle): number | undefined => descriptors.get(handle);

export function handleOf(descriptor: number): FileHandle {
  const handle: FileHandle = {
    read: (into, position) =>
      patiently(() => call<number>((done) => fs.read(descriptor, into, 0, into.length, position, done))),
    write: (chunks, position) =>
      patiently(() => call<number>((done) => fs.writev(descriptor, chunks, position, done))),
    stat: () => call<fs.Stats>((done) => fs.fstat(descriptor, done)).then(toStat),
    truncate: (size) => call((done) => fs.ftruncate(descriptor, size, done)),
    chmod: (mode) => call((done) => fs.fchmod(descriptor, mode, done)),
    chown: (uid, gid) => call((done) => fs.fchown(descriptor, uid, gid, done)),
    sync: () => call((done) => fs.fsync(descriptor, done)),
    close: () => call((done) => fs.close(descriptor, done)),
  };
  descriptors.set(handle, descriptor);
  return handle;
}

export const FLAGS: Record<OpenMode, string | number> = {
  read: fs.constants.O_RDONLY | fs.constants.O_NONBLOCK,
  create: "wx+",
  update: "r+",
};
