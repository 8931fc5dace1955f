import type { Cancel, Scheduler } from "../text/scheduler.ts";
import type { FileSearching } from "./file-search.ts";
import type { LargeFiles } from "./large-file.ts";
import type { Streams } from "./streams.ts";

export interface FileStat {
  /** `stream` is a pipe, a socket or a device. */
  readonly kind: "file" | "directory" | "symlink" | "stream";
  /** Tells a device, which may never end, from the other streams. */
  readonly isDevice?: boolean;
  readonly size: number;
  /** This many bytes take room on the disk. A sparse file has fewer than its size. */
  readonly allocated?: number;
  /** Permission bits only. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  readonly links: number;
  readonly device: number;
  readonly inode: number;
  readonly modifiedAt: number;
  readonly changedAt: number;
}

export interface FileHandle {
  /** Returns how many bytes came; 0 at the end. A `position` of null continues where the last call ended. */
  read(into: Uint8Array, position: number | null): Promise<number>;
  /** Returns how many bytes went, which can be fewer than were given. */
  write(chunks: readonly Uint8Array[], position: number | null): Promise<number>;
  stat(): Promise<FileStat>;
  truncate(size: number): Promise<void>;
  chmod(mode: number): Promise<void>;
  chown(uid: number, gid: number): Promise<void>;
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** `create` fails if the file exists; `update` reads and writes an existing one without emptying it. */
export type OpenMode = "read" | "create" | "update";

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: FileStat["kind"];
}

export interface RepositoryEntry {
  /** The path from the folder that was listed. */
  readonly name: string;
  /** Whether it is a submodule or another repository, whose files have to be asked for separately. */
  readonly isRepository: boolean;
}

export interface Hash {
  update(bytes: Uint8Array): void;
  /** In hexadecimal. */
  digest(): string;
}

/**
 * Files as the host offers them. Calls fail with an error whose `code` is the POSIX name.
 * A path has forward slashes, also on Windows: `C:/a/b` or `//server/share/a`.
 * In a name, each byte that is not UTF-8 is a stand-in, U+DC80 to U+DCFF.
 */
export interface FileSystem {
  /** Makes one absolute path of its parts, from the working directory. It follows a link only for a `..` after it. */
  resolve(...parts: string[]): string;
  /** @internal Gives a typed name with slashes, where the system also has another separator. */
  normalize?(name: string): string;
  dirname(path: string): string;
  basename(path: string): string;
  readonly home: string;
  readonly temporaryFolder: string;

  open(path: string, mode: OpenMode, permissions?: number): Promise<FileHandle>;
  stat(path: string): Promise<FileStat>;
  lstat(path: string): Promise<FileStat>;
  readlink(path: string): Promise<string>;
  realpath(path: string): Promise<string>;
  readdir(path: string): Promise<DirectoryEntry[]>;
  /** Gives what git tracks or does not ignore below a folder, or undefined if git cannot say. */
  listRepository?(folder: string): Promise<Iterable<RepositoryEntry> | undefined>;
  /** @internal Gives the same in parts, each as soon as it is known. It throws if git cannot say all. */
  streamRepository?(folder: string): AsyncIterable<readonly RepositoryEntry[]>;
  rename(from: string, to: string): Promise<void>;
  unlink(path: string): Promise<void>;
  /** Creates missing parents too. */
  mkdir(path: string, permissions?: number): Promise<void>;
  isWritable(path: string): Promise<boolean>;
  /** Whether the file may have an ACL or other extended attributes. A check that fails gives true. */
  hasExtendedAttributes(path: string): Promise<boolean>;
  /** Whether a program that started this one is seen to have the file at this real path open. */
  isHeldByCaller?(path: string): Promise<boolean>;
  /** Calls back when the file may have changed, also by a rename onto it. Keeps no process alive. */
  watch(path: string, listener: () => void): Cancel;
  /** @internal Calls back with the name of an entry that may have changed. Gives nothing if no watch is to be had. */
  watchFolder?(path: string, listener: (name: string) => void): Cancel | undefined;
  /** Writes at `position` before it returns, for a process that is about to end. */
  writeNow(path: string, bytes: Uint8Array, position: number): void;

  /** @internal Removes a folder that is empty. */
  rmdir?(path: string): Promise<void>;
  /** @internal */
  symlink?(target: string, path: string): Promise<void>;
  /** @internal Without these calls, every file is held in memory. */
  largeFiles?(): Promise<LargeFiles>;
  /** @internal Without these calls, a pipe is read to its end, and a compressed file opens as its bytes. */
  streams?(): Promise<Streams>;
  /** @internal Without these calls, a project is searched on this thread. */
  fileSearching?(): Promise<FileSearching>;

  /** SHA-256. */
  createHash(): Hash;
  /** How many more bytes the process can expect to hold. */
  availableMemory(): number;
  readonly processId: number;
  readonly hostName: () => string;
  isProcessAlive(processId: number): boolean;
}

/** These say which files stay on disk, and how. */
export interface Paging {
  /** A file of more bytes than this stays on disk. */
  readonly threshold: number;
  /** Private copies and long pipes go to the first of these that has room. */
  readonly folders: readonly string[];
  /** By default, these follow from the size of the file. */
  readonly pageSize?: number;
  readonly cachedPages?: number;
  /** A pipe or an archive is read up to this many bytes, by default `SPOOL_LIMIT`. */
  readonly spoolLimit?: number;
}

export interface FileEnvironment {
  /** Without this, every file is held in memory. */
  readonly paging?: Paging | undefined;
  readonly fs: FileSystem;
  readonly scheduler: Scheduler;
}

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | null | undefined)?.code;
}
