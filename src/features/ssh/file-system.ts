/**
 * The files of all servers, as far as loading, following and browsing need them. Every path is a whole URL. Writing
 * is left out, since saving.ts has the server do a whole save by itself.
 */

import { NO_BYTES } from "../../files/bytes.ts";
import { FileError } from "../../files/errors.ts";
import type {
  DirectoryEntry,
  FileEnvironment,
  FileHandle,
  FileStat,
  FileSystem,
} from "../../files/file-system.ts";
import { sameFile } from "../../files/stamp.ts";
import { decode } from "../../text/utf8.ts";
import { Mirror, type RemoteFile } from "./mirror.ts";
import { poll } from "./polling.ts";
import { BLOCK_BYTES, parseStat, type Verb } from "./script.ts";
import type { Server } from "./server.ts";
import { baseOf, folderOf, join, split, urlOf } from "./url.ts";

function unsupported(): never {
  throw new FileError("ENOTSUP", "that cannot be done over SSH");
}

const refused = async (): Promise<never> => unsupported();

function remoteFile(server: Server, path: string, stat: () => Promise<FileStat>): RemoteFile {
  return {
    stat,
    get isReachable() {
      return server.state !== "offline";
    },
    read: ({ start, end }) =>
      server.use(async (link) => {
        const wanted = Math.min(end - start, link.downloads.bytes);
        const first = Math.floor(start / BLOCK_BYTES);
        const count = Math.ceil((start + wanted) / BLOCK_BYTES) - first;
        const started = link.now();
        const [blocks = NO_BYTES, stamp = NO_BYTES] = await link.ask(
          "read",
          server.expand(path),
          first,
          count,
        );
        const bytes = blocks.subarray(start % BLOCK_BYTES).subarray(0, wanted);
        link.downloads.note(bytes.length, link.now() - started);
        return { bytes, stat: parseStat(decode(stamp)) };
      }),
  };
}

/** The script holds no file open, so a handle fails if its name comes to mean another file. */
function handleOf(file: RemoteFile): FileHandle {
  let first: FileStat | undefined;
  let next = 0;
  return {
    async read(into, position) {
      const start = position ?? next;
      const { bytes, stat } = await file.read({ start, end: start + into.length });
      first ??= stat;
      if (!sameFile(first, stat)) throw new FileError("ESTALE", "it was replaced while it was read");
      into.set(bytes);
      if (position === null) next += bytes.length;
      return bytes.length;
    },
    stat: file.stat,
    close: async () => {},
    write: refused,
    truncate: refused,
    chmod: refused,
    chown: refused,
    sync: refused,
  };
}

export function remoteFileSystem(local: FileEnvironment, serverOf: (url: string) => Server): FileSystem {
  const { fs, scheduler, paging } = local;
  const ask = async (verb: Verb, url: string): Promise<string> => {
    const server = serverOf(url);
    const [bytes = NO_BYTES] = await server.use((link) => link.ask(verb, server.expand(split(url)[1])));
    return decode(bytes);
  };
  // Opening asks for the stat and the rights in one breath, which then costs one round trip.
  const looks = new Map<string, Promise<string>>();
  const look = (url: string): Promise<string> => {
    const looking = looks.get(url) ?? ask("look", url);
    looks.set(url, looking);
    void Promise.resolve().then(() => looks.delete(url));
    return looking;
  };
  const stat = async (url: string) => parseStat(await look(url));
  const fileAt = (url: string) => remoteFile(serverOf(url), split(url)[1], () => stat(url));
  const { largeFiles, streams } = fs;
  return {
    resolve(first = "", ...parts) {
      // No folder of a server is the working one, and no URL lies below this name.
      if (!first.startsWith("ssh://")) return first;
      const [authority, path] = split(join(first, ...parts));
      return urlOf(authority, serverOf(first).expand(path));
    },
    dirname: folderOf,
    basename: baseOf,
    home: "~",
    temporaryFolder: "/tmp",

    open: async (url, mode) => (mode === "read" ? handleOf(fileAt(url)) : unsupported()),
    stat,
    realpath: async (url) => urlOf(split(url)[0], await ask("real", url)),
    readdir: async (url) =>
      (await ask("list", url))
        .split("/")
        .slice(0, -1)
        .map(
          (entry): DirectoryEntry => ({
            name: entry.slice(1),
            kind: entry[0] === "d" ? "directory" : "file",
          }),
        ),
    mkdir: async (url) => void (await ask("mkdir", url)),
    isWritable: async (url) => (await look(url).catch(() => "")).endsWith("writable\n"),
    watch: (url, listener) => poll(scheduler, () => stat(url), listener),
    lstat: refused,
    readlink: refused,
    rename: refused,
    unlink: refused,
    hasExtendedAttributes: refused,
    writeNow: unsupported,

    ...(streams && { streams }),
    ...(largeFiles && {
      async largeFiles() {
        const files = await largeFiles();
        return { ...files, open: (url: string) => Mirror.of(fileAt(url), files, paging?.folders ?? []) };
      },
    }),
    createHash: fs.createHash,
    availableMemory: fs.availableMemory,
    processId: fs.processId,
    hostName: fs.hostName,
    isProcessAlive: fs.isProcessAlive,
  };
}
