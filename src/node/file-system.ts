import fs from "node:fs";
import { ignoring } from "../files/errors.ts";
import { type DirectoryEntry, errorCode, type FileSystem } from "../files/file-system.ts";
import { decode } from "../text/utf8.ts";
import { call, FLAGS, handleOf, kindOf, patiently, toStat } from "./file-handle.ts";
import { exactVariable } from "./invocation.ts";
import { AS_BYTES, mayBeGarbled, resolvePath, systemPath } from "./names.ts";
import { path } from "./path.ts";
import { isWindows } from "./platform.ts";
import { watch, watchFolder } from "./watch.ts";
import { onWindows } from "./windows-files.ts";

// `fs/promises`, `crypto` and `os` each cost milliseconds to load, which the first screen cannot spare.
const os = () => process.getBuiltinModule("node:os");

/** Node's own figure counts the disk cache as used, in a container and on macOS. */
function availableMemory(): number {
  const ceiling = Math.min(process.constrainedMemory() || Number.POSITIVE_INFINITY, os().totalmem());
  const unused = Math.max(0, ceiling - process.memoryUsage.rss());
  return process.platform === "linux" ? Math.min(unused, os().freemem()) : unused;
}

async function listFolder(folder: string): Promise<DirectoryEntry[]> {
  const name = systemPath(folder);
  // Where a file system does not tell the kinds, Node.js looks each name up, and misses a garbled one.
  const entries = await call<fs.Dirent[]>((done) => fs.readdir(name, { withFileTypes: true }, done)).catch(
    ignoring("ENOENT"),
  );
  const plain = (entries ?? [])
    .filter((entry) => !mayBeGarbled(entry.name))
    .map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  if (plain.length === entries?.length) return plain;
  // Bun does not tell the kinds of names that it gives as bytes.
  const known = new Map(plain.map((entry) => [entry.name, entry]));
  const all = await call<Buffer[]>((done) => fs.readdir(name, AS_BYTES, done));
  const lookUp = async (entry: string) => {
    const stat = await nodeFileSystem.lstat(`${folder}/${entry}`).catch(() => undefined);
    return { name: entry, kind: stat?.kind ?? "file" };
  };
  return Promise.all(all.map((bytes) => decode(bytes)).map((entry) => known.get(entry) ?? lookUp(entry)));
}

/** Node.js gives the names in order, and Bun as the file system has them. */
async function readdir(folder: string): Promise<DirectoryEntry[]> {
  return (await listFolder(folder)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Node's own recursive call never returns where an existing folder takes no new name, as a removed one does. */
async function mkdir(folder: string, mode = 0o777): Promise<void> {
  const make = () =>
    call((done) => fs.mkdir(systemPath(folder), mode, done)).catch(async (error) => {
      if (errorCode(error) === "ENOENT") throw error;
      const found = await nodeFileSystem.stat(folder).catch(() => undefined);
      if (found?.kind !== "directory") throw error;
    });
  await make().catch(async (error) => {
    // Creating `new` would turn `new/../a` into the name of a file that nobody was asked about.
    const isLast = path.basename(folder) === ".." || path.dirname(folder) === folder;
    if (errorCode(error) !== "ENOENT" || isLast) throw error;
    await mkdir(path.dirname(folder), mode);
    await make();
  });
}

const files: FileSystem = {
  resolve: resolvePath,
  normalize: path.normalize,
  dirname: path.dirname,
  basename: path.basename,
  temporaryFolder: resolvePath(isWindows ? os().tmpdir() : exactVariable("TMPDIR") || "/tmp"),
  get home() {
    if (isWindows) return resolvePath(os().homedir());
    const home = exactVariable("HOME");
    if (home) return home;
    const listed = os().homedir();
    return mayBeGarbled(listed) ? decode(os().userInfo(AS_BYTES).homedir) : listed;
  },

  open: (file, mode, permissions = 0o666) =>
    patiently(() => call<number>((done) => fs.open(systemPath(file), FLAGS[mode], permissions, done))).then(
      handleOf,
    ),
  stat: (file) => call<fs.Stats>((done) => fs.stat(systemPath(file), done)).then(toStat),
  lstat: (file) => call<fs.Stats>((done) => fs.lstat(systemPath(file), done)).then(toStat),
  readlink: (file) => call<Buffer>((done) => fs.readlink(systemPath(file), AS_BYTES, done)).then(decode),
  realpath: (file) =>
    call<Buffer>((done) => fs.realpath.native(systemPath(file), AS_BYTES, done)).then(decode),
  readdir,
  rename: (from, to) => call((done) => fs.rename(systemPath(from), systemPath(to), done)),
  unlink: (file) => call((done) => fs.unlink(systemPath(file), done)),
  mkdir,
  rmdir: (folder) => call((done) => fs.rmdir(systemPath(folder), done)),
  symlink: (target, file) => call((done) => fs.symlink(systemPath(target), systemPath(file), done)),
  isWritable: (file) =>
    new Promise((resolve) => fs.access(systemPath(file), fs.constants.W_OK, (error) => resolve(!error))),
  largeFiles: async () => (await import("./large/index.ts")).nodeLargeFiles,
  streams: async () => (await import("./streams/index.ts")).nodeStreams,
  listRepository: async (folder) => (await import("./git-files.ts")).listRepository(folder),
  async *streamRepository(folder) {
    yield* (await import("./git-files.ts")).streamRepository(folder);
  },
  fileSearching: async () => (await import("./project-search/index.ts")).nodeFileSearching,
  hasExtendedAttributes: async (file) => (await import("./attributes.ts")).mayHaveAttributes(file),
  isHeldByCaller: async (file) => (await import("./callers.ts")).isHeldByCaller(file),

  watch,
  watchFolder,

  writeNow(file, bytes, position) {
    // A signal may come before the store has had the time to make its folder.
    if (position === 0) fs.mkdirSync(systemPath(path.dirname(file)), { recursive: true, mode: 0o700 });
    const descriptor = fs.openSync(systemPath(file), fs.constants.O_WRONLY | fs.constants.O_CREAT, 0o600);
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

export const nodeFileSystem = isWindows ? onWindows(files) : files;
