import fs from "node:fs";
import path from "node:path";
import {
  type DirectoryEntry,
  errorCode,
  type FileHandle,
  type FileStat,
  type FileSystem,
  type OpenMode,
} from "../files/file-system.ts";
import { watch } from "./watch.ts";

// `fs/promises`, `crypto` and `os` each cost milliseconds to load, which the first screen cannot spare.
const os = () => process.getBuiltinModule("node:os");

const EAGER_TRIES = 4;
const LONGEST_PAUSE_MILLISECONDS = 50;

type Done<T> = (error: Error | null, value: T) => void;

function call<T = void>(start: (done: Done<T> & ((error: Error | null) => void)) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    start((error: Error | null, value?: T) => (error ? reject(error) : resolve(value as T)));
  });
}

/**
 * A pipe that does not block has to be asked again. Blocking instead would tie up a thread that nothing
 * can free, and the process could not end.
 */
async function patiently<T>(attempt: () => Promise<T>): Promise<T> {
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

function kindOf(entry: fs.Stats | fs.Dirent): FileStat["kind"] {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "directory";
  return entry.isSymbolicLink() ? "symlink" : "stream";
}

export function toStat(stats: fs.Stats): FileStat {
  return {
    kind: kindOf(stats),
    isDevice: stats.isCharacterDevice() || stats.isBlockDevice(),
    size: stats.size,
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

export function handleOf(descriptor: number): FileHandle {
  return {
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
}

export const FLAGS: Record<OpenMode, string | number> = {
  read: fs.constants.O_RDONLY | fs.constants.O_NONBLOCK,
  create: "wx+",
  update: "r+",
};

/**
 * Node.js has no call for extended attributes, so one child process lists them, for the file and its
 * folder. Without getfattr, `ls -l` marks an ACL with "+" and, on macOS, attributes with "@".
 * Neither may print a name's line breaks, which would read as a new section: hence `-q`.
 */
const LIST_ATTRIBUTES = `command -v getfattr >/dev/null && exec getfattr --absolute-names -m - -- "$1" "$2"
exec ls -ldq -- "$1"`;
/** The system gives these to every new file by itself. */
const AUTOMATIC_ATTRIBUTE = /^security\.(selinux|SMACK64|ima|evm)$/;

/** A folder's default ACL counts too: a new file would inherit rights that this one does not grant. */
function showsAttributes(section: string): boolean {
  const [heading = "", ...names] = section.split("\n");
  if (!heading.startsWith("# file: ")) return /^.{10}[+@]/.test(heading);
  if (heading.endsWith("/.")) return names.includes("system.posix_acl_default");
  return names.some((name) => !AUTOMATIC_ATTRIBUTE.test(name));
}

function hasExtendedAttributes(file: string): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const { execFile } = process.getBuiltinModule("node:child_process");
    const command = ["-c", LIST_ATTRIBUTES, "sh", file, `${path.dirname(file)}/.`];
    // `env` is named because jest swaps `process.env` for a copy, through which a test hides getfattr.
    execFile("/bin/sh", command, { env: process.env, timeout: 2000 }, (_, listing) =>
      resolve(listing.split("\n\n").some(showsAttributes)),
    );
  }).catch(() => false);
}

/** Node's own figure counts the disk cache as used, in a container and on macOS. */
function availableMemory(): number {
  const ceiling = Math.min(process.constrainedMemory() || Number.POSITIVE_INFINITY, os().totalmem());
  const unused = Math.max(0, ceiling - process.memoryUsage.rss());
  return process.platform === "linux" ? Math.min(unused, os().freemem()) : unused;
}

export const nodeFileSystem: FileSystem = {
  resolve: path.resolve,
  dirname: path.dirname,
  basename: path.basename,
  temporaryFolder: process.env.TMPDIR || "/tmp",
  get home() {
    return process.env.HOME || os().homedir();
  },

  open: (file, mode, permissions = 0o666) =>
    patiently(() => call<number>((done) => fs.open(file, FLAGS[mode], permissions, done))).then(handleOf),
  stat: (file) => call<fs.Stats>((done) => fs.stat(file, done)).then(toStat),
  lstat: (file) => call<fs.Stats>((done) => fs.lstat(file, done)).then(toStat),
  readlink: (file) => call<string>((done) => fs.readlink(file, done)),
  realpath: (file) => call<string>((done) => fs.realpath.native(file, done)),
  async readdir(folder): Promise<DirectoryEntry[]> {
    const entries = await call<fs.Dirent[]>((done) => fs.readdir(folder, { withFileTypes: true }, done));
    return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  },
  rename: (from, to) => call((done) => fs.rename(from, to, done)),
  unlink: (file) => call((done) => fs.unlink(file, done)),
  mkdir: (folder, mode = 0o777) => call((done) => fs.mkdir(folder, { recursive: true, mode }, done)),
  isWritable: (file) =>
    new Promise((resolve) => fs.access(file, fs.constants.W_OK, (error) => resolve(!error))),
  hasExtendedAttributes,

  watch,

  writeNow(file, bytes, position) {
    const descriptor = fs.openSync(file, fs.constants.O_WRONLY | fs.constants.O_CREAT, 0o600);
    try {
      for (let done = 0; done < bytes.length; ) {
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
      }
    } finally {
      fs.closeSync(descriptor);
    }
  },

  createHash() {
    const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
    return { update: (bytes) => void hash.update(bytes), digest: () => hash.digest("hex") };
  },
  availableMemory,
  processId: process.pid,
  hostName: () => os().hostname(),
  isProcessAlive(processId) {
    try {
      return process.kill(processId, 0);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EPERM";
    }
  },
};
