/** The files that one open buffer owns. Its asynchronous methods must be called one at a time. */

import type { EditDiff } from "../../text/edit-diff.ts";
import { pathBetween, type Revision } from "../../text/history.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import { quietly } from "../errors.ts";
import { OWNER_ONLY } from "../writing.ts";
import { readStamp } from "./fingerprint.ts";
import { type Folder, randomName } from "./folder.ts";
import { LogFile } from "./log-file.ts";
import { LogWriter, MAX_SEALED_BYTES, type SavePoint } from "./log-writer.ts";

/** A log is written anew once it has doubled and grown by this much. */
const COMPACTION_BYTES = 2 ** 20;

function withAncestors(revisions: readonly Revision[]): Set<Revision> {
  const all = new Set(revisions);
  for (const { parent } of all) if (parent) all.add(parent);
  return all;
}

export class Session {
  /** Whether the buffer's history includes the stored one, and so may replace it. */
  grafted = false;
  /** Logs that go as soon as the next write is safe. */
  readonly spent: string[] = [];
  readonly #folder: Folder;
  readonly #buffer: TextBuffer;
  readonly #name = randomName();
  #serial = 0;
  #marker: string[] = [];
  #closedStamp = "";
  #log: { readonly writer: LogWriter; readonly file: LogFile; compactAt: number } | undefined;

  constructor(folder: Folder, buffer: TextBuffer) {
    this.#folder = folder;
    this.#buffer = buffer;
  }

  get upToDate(): boolean {
    return this.#log?.writer.upToDate ?? true;
  }

  /** Shows other editors that the file is open, by an empty log, and tells of those that have it open. */
  async announce(path: string | undefined): Promise<void> {
    const folder = this.#folder;
    await folder.prepare();
    if (path === undefined) return;
    await this.withdraw();
    const marker = folder.logOf(path, this.#name, 0);
    this.#marker = [marker];
    await (await folder.fs.open(marker, "create", OWNER_ONLY)).close();
    this.#closedStamp = await readStamp(folder.fs, folder.fileOf(path, "log"));
    const other = (await folder.openLogs(path)).find(({ live, session }) => live && session !== this.#name);
    if (other)
      folder.notify(`${folder.fs.basename(path)} is also open in another kiro (process ${other.processId})`);
  }

  withdraw(): Promise<void> {
    return this.#folder.remove(this.#marker.splice(0));
  }

  amended(diff: EditDiff): void {
    this.#log?.writer.amended(diff);
  }

  /** Makes the next write a whole new log. The present one stays until then. */
  restart(): void {
    if (this.#log) this.spent.push(this.#log.file.path);
    this.#log = undefined;
  }

  /** `saved` is asked after every wait, as the buffer may have been saved meanwhile. */
  async write(saved: () => SavePoint): Promise<void> {
    const log = this.#log;
    // Only the log still knows the exact way to a saved revision that the history has pruned.
    const compact =
      log && log.file.size > log.compactAt && this.#buffer.history.indexOf(saved().revision) >= 0;
    if (log?.writer.canAppend(saved()) && !compact) {
      const spent = [...this.spent];
      try {
        await log.file.add(log.writer.append(saved())).write();
        return await this.#removeSpent(spent);
      } catch {
        // It may have been removed. If the fault is another, a new log meets and reports it.
      }
    }
    this.restart();
    await this.#folder.prepare();
    const fresh = this.#begin(saved());
    const spent = [...this.spent];
    await this.#writeWhole(fresh.file);
    fresh.compactAt = fresh.file.size * 2 + COMPACTION_BYTES;
    await this.#removeSpent(spent);
    await this.#folder.prune(fresh.file.size);
  }

  writeNow(saved: SavePoint): void {
    const log = this.#log;
    if (log?.writer.canAppend(saved)) log.file.add(log.writer.append(saved)).writeNow();
    else this.#begin(saved).file.writeNow();
  }

  /** Leaves the log for the next editor to recover from, though this process may live on. */
  async abandon(path: string | undefined): Promise<void> {
    if (this.#log)
      await this.#folder.fs.rename(
        this.#log.file.path,
        this.#folder.logOf(path, this.#name, this.#serial, false),
      );
    this.#log = undefined;
  }

  /** Writes the history that the next editor starts from; `discarding` leaves out what was neither saved nor named. */
  async seal(path: string, saved: SavePoint, discarding: boolean): Promise<void> {
    const folder = this.#folder;
    const { fs } = folder;
    const { history } = this.#buffer;
    const isLost = history.indexOf(saved.revision) < 0;
    const unsaved = new Set(isLost ? [] : pathBetween(saved.revision, history.current).redone);
    const named = withAncestors(history.revisions.filter(({ label }) => label));
    const isKept = (revision: Revision) =>
      named.has(revision) ||
      (!isLost &&
        (revision.order <= saved.revision.order ||
          (revision.order <= saved.settled.order && !unsaved.has(revision))));
    const writer = new LogWriter(this.#buffer, saved, discarding ? isKept : undefined);
    writer.keptBytes = MAX_SEALED_BYTES;
    const file = new LogFile(fs, folder.logOf(path, this.#name, ++this.#serial));
    const point = { ...saved, settled: discarding ? saved.settled : (history.revisions.at(-1) as Revision) };
    await this.#writeWhole(
      file.add(writer.begin(point, folder.scheduler.now(), this.grafted, saved.revision)),
    );
    const closed = folder.fileOf(path, "log");
    const stamp = await readStamp(fs, closed);
    // Of two editors that began with the same history, the one that added more to it has its way.
    if (stamp && stamp !== this.#closedStamp && (await fs.stat(closed)).size > file.size)
      await folder.remove([file.path]);
    else
      await fs.rename(file.path, this.grafted ? closed : folder.logOf(path, this.#name, this.#serial, false));
    await folder.sync();
    await folder.prune(file.size);
  }

  /** Removes the log, and those that it would have replaced. */
  erase(): Promise<void> {
    this.restart();
    return this.#removeSpent([...this.spent]);
  }

  #begin(saved: SavePoint) {
    this.restart();
    const writer = new LogWriter(this.#buffer, saved);
    const file = new LogFile(this.#folder.fs, this.#folder.logOf(saved.path, this.#name, ++this.#serial));
    file.add(writer.begin(saved, this.#folder.scheduler.now(), this.grafted));
    this.#log = { writer, file, compactAt: Infinity };
    return this.#log;
  }

  async #writeWhole(file: LogFile): Promise<void> {
    try {
      await file.write();
      await this.#folder.sync();
    } catch (error) {
      if (this.#log?.file === file) this.#log = undefined;
      await quietly(this.#folder.remove([file.path]));
      throw error;
    }
  }

  /** `files` are the first of `spent`. */
  async #removeSpent(files: readonly string[]): Promise<void> {
    await this.#folder.remove(files);
    this.spent.splice(0, files.length);
  }
}
