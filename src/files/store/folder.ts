/**
 * The store's files: their names, their owners and their total size.
 *
 * A process writes only to logs that bear its own name, and so needs no lock that it could fail to
 * get or to give back. Rejected: one log per file under a lock, which leaves a second editor, and a
 * process that dies before it has the lock, with nowhere to write.
 */

import { isWindowsPath } from "../../text/path-form.ts";
import type { Scheduler } from "../../text/scheduler.ts";
import { decodeValid, encode } from "../../text/utf8.ts";
import { inBatches } from "../batches.ts";
import { readRange } from "../block-reader.ts";
import { describeError, ignoring } from "../errors.ts";
import type { FileEnvironment, FileStat, FileSystem } from "../file-system.ts";
import { syncFolder } from "../writing.ts";
import { HEAD_BYTES, type Head, readHead } from "./head.ts";
import { LogFile } from "./log-file.ts";

export interface StoreOptions extends FileEnvironment {
  readonly folder: string;
  notify(message: string): void;
  /** Beyond either, the oldest histories are pruned. */
  readonly capacity?: { readonly bytes: number; readonly files: number };
}

/** The log of a buffer that is open, or was when its process ended. */
interface OpenLog {
  readonly path: string;
  readonly session: string;
  readonly serial: number;
  readonly processId: number;
  readonly live: boolean;
}

/** This is a log, a record of early edits, or the copy of something deleted. */
export interface StoredFile extends Head {
  readonly file: string;
  /** It was last written then. */
  readonly time: number;
}

const CAPACITY = { bytes: 256 * 2 ** 20, files: 4000 };
const OPEN_LOG = /^\w+\.(\w+)\.(\d+)\.(\w+)-(\d+)-(\d+)\.log$/;
const CLOSED = /^\w+\.(log|cursor|run|\w+\.(deleted|part))$/;
const CLOSED_LOG = /^\w+\.log$/;
const HAS_HEAD = /\.(log|deleted)$/;
const NO_OWNER = "0-0-0";
/** Nothing tells whether a process on another host lives. If it does, it writes its log anew. */
const FOREIGN_MILLISECONDS = 3_600_000;

/** Edits from before the end of a count are logged under this. No path holds a NUL, so no journal has that name. */
export const earlyKey = (path: string): string => `${path}\0early`;

export const keyOf = ({ path, isEarly }: Head): string => (isEarly ? earlyKey(path) : path);

export class Folder {
  readonly fs: FileSystem;
  readonly scheduler: Scheduler;
  readonly #options: StoreOptions;
  readonly #logs: string;
  readonly #kept: string;
  readonly #runs: string;
  readonly #host: string;
  #birth = "0";
  #failed = false;
  #writtenSincePruning = Infinity;

  constructor(options: StoreOptions) {
    this.#options = options;
    this.fs = options.fs;
    this.scheduler = options.scheduler;
    this.#logs = this.fs.resolve(options.folder, "history");
    this.#kept = this.fs.resolve(options.folder, "kept");
    this.#runs = this.fs.resolve(options.folder, "runs");
    this.#host = this.#hash(this.fs.hostName()).slice(0, 8);
  }

  notify(message: string): void {
    this.#options.notify(message);
  }

  /** Only the first failure is told. */
  fail(error: unknown): void {
    if (this.#failed) return;
    this.#failed = true;
    const cause = describeError(error);
    this.notify(`History and crash recovery cannot be kept in ${this.#options.folder}: ${cause}`);
  }

  async prepare(): Promise<void> {
    await this.fs.mkdir(this.#logs, 0o700);
    this.#birth = await this.#birthOf(this.fs.processId);
  }

  /** The path of one of the files that belong to the text file at `path`. */
  fileOf(path: string | undefined, suffix: string): string {
    return this.fs.resolve(this.#logs, this.#prefix(path) + suffix);
  }

  /** The path of the file that tells what was last open in a working folder. */
  runOf(workingFolder: string): string {
    return this.fs.resolve(this.#runs, `${this.#prefix(workingFolder)}run`);
  }

  /** Lists the logs and copies of one path, or of all, the latest first. */
  async stored(path?: string): Promise<StoredFile[]> {
    return (await this.#storedUnder(path)).filter(({ isEarly }) => !isEarly);
  }

  /** Lists the records of early edits too, which are no history. */
  async storedWithEarly(path?: string): Promise<StoredFile[]> {
    const early = path === undefined ? [] : await this.#storedUnder(earlyKey(path));
    return [...(await this.#storedUnder(path)), ...early];
  }

  async #storedUnder(key: string | undefined): Promise<StoredFile[]> {
    const files = await this.#list(this.#logs, key === undefined ? "" : this.#prefix(key));
    const found = await inBatches(
      files.filter((file) => HAS_HEAD.test(file)),
      async (file) => {
        const head = await this.#head(file);
        const stat = head && (await this.fs.stat(file).catch(ignoring("ENOENT")));
        return head && stat ? [{ ...head, file, time: stat.modifiedAt }] : [];
      },
    );
    return found.flat().sort((a, b) => b.time - a.time);
  }

  /** A log that is not `owned` counts at once as that of a process that has ended. */
  logOf(path: string | undefined, session: string, serial: number, owned = true): string {
    const owner = owned ? `${this.#host}-${this.fs.processId}-${this.#birth}` : NO_OWNER;
    return this.fileOf(path, `${session}.${serial}.${owner}.log`);
  }

  /** Those of one session come latest first. */
  async openLogs(path: string | undefined): Promise<OpenLog[]> {
    const logs: OpenLog[] = [];
    for (const file of await this.#list(this.#logs, this.#prefix(path))) {
      const log = await this.#openLog(file);
      if (log) logs.push(log);
    }
    return logs.sort((a, b) => b.serial - a.serial);
  }

  /** Nothing if there is no such file. `size` is for files that do not state theirs. */
  async read(file: string, size?: number): Promise<Uint8Array | undefined> {
    const handle = await this.fs.open(file, "read").catch(ignoring("ENOENT"));
    if (!handle) return undefined;
    try {
      return await readRange(handle, 0, size ?? (await handle.stat()).size);
    } finally {
      await handle.close();
    }
  }

  async remove(files: readonly string[]): Promise<void> {
    await Promise.all(files.map((file) => this.fs.unlink(file).catch(ignoring("ENOENT"))));
  }

  sync(): Promise<void> {
    return syncFolder(this.fs, this.#logs);
  }

  /** Moves a log to where nothing reads or prunes it, and returns its new path. `owner` is for an early log. */
  async setAside(file: string, owner?: string): Promise<string> {
    const kept = await this.#keptName(owner ? this.#prefix(owner) : file, "log");
    await this.fs.rename(file, kept);
    return kept;
  }

  /** Writes the text that a log holds to where nothing prunes it, and returns its path. */
  async keepText(file: string, chunks: Iterable<Uint8Array>): Promise<string> {
    const kept = await this.#keptName(file, "txt");
    await new LogFile(this.fs, kept).add(chunks).write();
    await syncFolder(this.fs, this.#kept);
    return kept;
  }

  /** Lists what `stored` does not find of the file at `path`: what was set aside, and the early edits of crashes. */
  async remainsOf(path: string): Promise<string[]> {
    return [
      ...(await this.#list(this.#kept, this.#prefix(path))),
      ...(await this.#abandoned(earlyKey(path))),
    ];
  }

  async moveRemains(from: string, to: string): Promise<void> {
    const { fs } = this;
    for (const file of await this.remainsOf(from)) {
      const name = fs.basename(file);
      const key = name.startsWith(this.#prefix(from)) ? to : earlyKey(to);
      await fs.rename(file, fs.resolve(fs.dirname(file), name.replace(/^\w+\./, this.#prefix(key))));
    }
  }

  /** Removes all that belongs to the file at `path`, but for the logs of live processes. */
  async erase(path: string): Promise<void> {
    const left = [...(await this.#abandoned(path)), ...(await this.remainsOf(path))];
    const closed = await this.#list(this.#logs, this.#prefix(path));
    await this.remove([...closed.filter((file) => CLOSED.test(this.fs.basename(file))), ...left]);
  }

  /** Weighs the store at the first write and after each large amount; with none written, only counts its files. */
  async prune(written: number): Promise<void> {
    const capacity = this.#options.capacity ?? CAPACITY;
    const due = this.#writtenSincePruning + written > capacity.bytes / 16;
    this.#writtenSincePruning = due && written > 0 ? 0 : this.#writtenSincePruning + written;
    if (written > 0 && !due) return;
    const paths = (
      await Promise.all([this.#logs, this.#kept, this.#runs].map((each) => this.#list(each)))
    ).flat();
    if (written === 0 && paths.length <= capacity.files) return;
    const files = [];
    for (const path of paths) {
      const stat = await this.fs.stat(path).catch(ignoring("ENOENT"));
      if (stat) files.push({ path, ...stat });
    }
    let bytes = files.reduce((sum, { size }) => sum + size, 0);
    let count = files.length;
    const exceeds = (share: number) => bytes > capacity.bytes * share || count > capacity.files * share;
    if (!exceeds(1)) return;
    for (const { path, size } of await this.#inOrderOfPruning(files, capacity)) {
      if (!exceeds(0.9)) break;
      const spent = size === 0 && (await this.#openLog(path))?.live === false;
      if (!spent && !CLOSED.test(this.fs.basename(path))) continue;
      await this.remove([path]);
      bytes -= size;
      count--;
    }
    if (exceeds(1))
      this.notify(`${this.#options.folder} is over its size limit with unsaved work, which is never pruned`);
  }

  /** The oldest come first, but histories with named revisions come last, as far as they fit in half the store. */
  async #inOrderOfPruning<T extends FileStat & { path: string }>(files: T[], capacity: typeof CAPACITY) {
    const [plain, named]: [T[], T[]] = [[], []];
    let room = capacity.bytes / 2;
    for (const file of files.sort((a, b) => a.modifiedAt - b.modifiedAt).reverse()) {
      const fits = file.size <= room && named.length < capacity.files / 2;
      const isSpared =
        fits && CLOSED_LOG.test(this.fs.basename(file.path)) && (await this.#head(file.path))?.flag;
      (isSpared ? named : plain).push(file);
      if (isSpared) room -= file.size;
    }
    return [...named, ...plain].reverse();
  }

  async #abandoned(path: string): Promise<string[]> {
    return (await this.openLogs(path)).filter(({ live }) => !live).map((log) => log.path);
  }

  /** A head that is damaged does not match the file's name. */
  async #head(file: string): Promise<Head | undefined> {
    const bytes = await this.read(file, HEAD_BYTES).catch(ignoring("EACCES", "EISDIR"));
    const head = bytes && readHead(bytes);
    return head && this.fs.basename(file).startsWith(this.#prefix(keyOf(head))) ? head : undefined;
  }

  #hash(text: string): string {
    const hash = this.fs.createHash();
    hash.update(encode(text));
    return hash.digest();
  }

  #prefix(path: string | undefined): string {
    return `${path === undefined ? "unnamed" : this.#hash(path).slice(0, 32)}.`;
  }

  async #list(folder: string, prefix = ""): Promise<string[]> {
    const entries = (await this.fs.readdir(folder).catch(ignoring("ENOENT"))) ?? [];
    return entries.filter(({ name }) => name.startsWith(prefix)).map(({ name }) => `${folder}/${name}`);
  }

  async #keptName(file: string, extension: string): Promise<string> {
    await this.fs.mkdir(this.#kept, 0o700);
    return this.fs.resolve(
      this.#kept,
      `${this.fs.basename(file).split(".")[0]}.${randomName()}.${extension}`,
    );
  }

  async #openLog(path: string): Promise<OpenLog | undefined> {
    const [, session, serial, host, id, birth] = OPEN_LOG.exec(this.fs.basename(path)) ?? [];
    if (!session) return undefined;
    const processId = Number(id);
    let live = processId > 0;
    if (live && host !== this.#host) {
      const stat = await this.fs.stat(path).catch(ignoring("ENOENT"));
      live = this.scheduler.now() - (stat?.modifiedAt ?? 0) < FOREIGN_MILLISECONDS;
    } else if (live) {
      const present = this.fs.isProcessAlive(processId) ? await this.#birthOf(processId) : "ended";
      live = present !== "ended" && (present === birth || present === "0" || birth === "0");
    }
    return { path, session, serial: Number(serial), processId, live };
  }

  /** When a process started, which tells it from a later one with the same id. "0" without /proc. */
  async #birthOf(processId: number): Promise<string> {
    if (isWindowsPath(this.#logs)) return "0";
    if (processId === this.fs.processId && this.#birth !== "0") return this.#birth;
    const bytes = await this.read(`/proc/${processId}/stat`, 1024).catch(() => undefined);
    const fields = bytes
      ? decodeValid(bytes)
          .replace(/^.*\) /s, "")
          .split(" ")
      : [];
    return fields[0] === "Z" ? "ended" : (fields[19] ?? "0");
  }
}

export const randomName = (): string => Math.floor(Math.random() * 2 ** 48).toString(36);
