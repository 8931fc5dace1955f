/** Keeps one buffer's history in the store, from the time that it is opened until it is closed. */

import type { Revision } from "../../text/history.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { isStep, type TextBuffer } from "../../text/text-buffer.ts";
import type { FileFormat } from "../format.ts";
import { diffFromSaved } from "./bridge.ts";
import { carry, readCursor, writeCursor } from "./cursor.ts";
import { Fingerprint } from "./fingerprint.ts";
import type { Folder } from "./folder.ts";
import { MAX_TEXT, type SavePoint, weightOf } from "./log-writer.ts";
import { type Past, readPast, type Unsaved } from "./past.ts";
import { declinedNotice, type Recovery, recoveryOf } from "./recovery.ts";
import { Session } from "./session.ts";
import { WriteTiming } from "./write-timing.ts";

/** How long closing waits for a hash. */
const CLOSING_MILLISECONDS = 300;

export interface Restored {
  /** In the buffer's text as it is now. */
  cursor?: number;
  /** Until it is accepted or declined, it is offered whenever the file is opened. */
  recovery?: Recovery;
}

/** No method rejects or throws: a failure of the store is one notice. */
export class Journal {
  /** By then, the stored history is grafted under the buffer's. */
  readonly ready: Promise<Restored>;
  readonly #folder: Folder;
  readonly #buffer: TextBuffer;
  readonly #session: Session;
  readonly #stopListening: Cancel;
  readonly #formatOnDisk: () => FileFormat | undefined;
  readonly #onClosed: () => void;
  readonly #readingLimit = { deadline: Infinity };
  #saved: SavePoint;
  readonly #timing: WriteTiming;
  /** What the file's closed log lacks: nothing, only work that was never saved, or more. */
  #unsealed: "none" | "edits" | "saves" = "none";
  #forgotten = false;
  /** The text has become longer by this much since it was compared with the stored history. */
  #grown = 0;
  #wasReset = false;
  #hashing: Fingerprint | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    folder: Folder,
    buffer: TextBuffer,
    path: string | undefined,
    formatOnDisk: () => FileFormat | undefined,
    onClosed: () => void,
  ) {
    const { history, saved } = buffer;
    this.#folder = folder;
    this.#buffer = buffer;
    this.#formatOnDisk = formatOnDisk;
    this.#onClosed = onClosed;
    this.#session = new Session(folder, buffer);
    this.#timing = new WriteTiming(folder, () => this.#write());
    this.#saved = this.#savePoint(path, saved.revision);
    this.#stopListening = buffer.onChange(({ diff, cause, before, after }) => {
      if (cause === "amend") this.#session.amended(diff);
      if (cause === "grow" || cause === "measure") this.#grown += diff.growth;
      this.#wasReset ||= cause === "reset";
      if (cause === "grow" || cause === "reset") this.#rebase();
      else if (cause === "measure" && before.gapBytes > 0 && after.gapBytes === 0) this.#counted();
      else if (isStep(cause) && !(cause === "record" && this.#isOnlyViewed(history.current)))
        this.#changed("edits");
    });
    if (!history.revisions.slice(1).every((revision) => this.#isOnlyViewed(revision)))
      this.#changed(saved.revision === history.root ? "edits" : "saves");
    this.ready = this.#open(path).catch((error) => {
      folder.fail(error);
      return {};
    });
  }

  /** Call when the buffer has taken its file's text. Of a file that is only viewed, nothing is stored. */
  reloaded(path: string): void {
    if (this.#unsealed === "none" && path === this.#saved.path) this.#rebase();
    else this.saved(path);
  }

  /** Call when a pipe has ended. Growth alone writes nothing, so the log may lack the end of an edited text. */
  completed(): void {
    if (this.#buffer.modified) this.#changed("edits");
  }

  /** Call after every save. A buffer that stands for other files has no path. */
  saved(path: string | undefined): void {
    if (this.#closing) return;
    const [previous, unsealed] = [this.#saved, this.#unsealed];
    const next = this.#savePoint(path, this.#buffer.history.revisions.at(-1) as Revision);
    this.#saved = next;
    if (previous.print.limit !== this.#readingLimit) previous.print.limit.deadline = 0;
    if (path !== previous.path) {
      void this.#timing.inTurn(async () => {
        if (previous.path && unsealed === "saves") await this.#seal(previous.path, previous, true);
        await this.#session.announce(path);
      });
    }
    this.#changed("saves");
    void this.flush();
  }

  /** Call when a revision has got a name or lost it. That is kept as a save is. */
  labelled(): Promise<void> {
    return this.#timing.inTurn(async () => {
      this.#session.restart();
      this.#changed(this.#saved.path ? "saves" : "edits");
      await this.#write();
    });
  }

  /** Call when the file has been renamed, and what was stored for it has gone to the new name. */
  moved(path: string): Promise<void> {
    const { print } = this.#saved;
    if (print.limit !== this.#readingLimit) print.limit.deadline = 0;
    this.#saved = { ...this.#saved, path, print: new Fingerprint(this.#folder, print.text, path) };
    return this.#timing.inTurn(async () => {
      await this.#session.announce(path);
      this.#timing.isPending ||= this.#unsealed !== "none";
      await this.#write();
    });
  }

  /** Call when the buffer has the edits that these other files hold. They go only once the log has them too. */
  async supersede(files: readonly string[] | Promise<readonly string[]>): Promise<void> {
    if (this.#closing) return;
    await this.#timing.inTurn(async () => {
      this.#session.spent.push(...(await files));
      this.#timing.isPending ||= this.#unsealed !== "none";
      await this.#write();
    });
  }

  /** Closes, and leaves nothing of what has happened since the file was opened. */
  drop(): Promise<void> {
    this.#unsealed = "none";
    this.#forgotten = true;
    return this.close({ cursor: 0, keepUnsaved: false });
  }

  /** Writes what is pending without the usual delay. Await it before a save replaces the file. */
  flush(): Promise<void> {
    return this.#timing.flush();
  }

  get isWritten(): boolean {
    return !this.#timing.isPending;
  }

  /** The buffer has started afresh with another text, to which no recovery fits. */
  get wasReset(): boolean {
    return this.#wasReset;
  }

  flushNow(): void {
    // A write that is under way may never finish, so even with nothing pending there can be work.
    if (this.#unsealed === "none" || this.#awaitsCount) return;
    try {
      const { print } = this.#saved;
      print.sumNowIfShort();
      if (print.stamp) print.computeIfShort();
      else if (this.#saved.path) print.computeNow();
      this.#session.writeNow(this.#saved);
    } catch (error) {
      this.#session.restart();
      this.#folder.fail(error);
    }
  }

  /** Without `keepUnsaved`, the edits since the last save are erased from the store. */
  close(options: { cursor: number; keepUnsaved: boolean }): Promise<void> {
    this.#closing ??= this.#close(options.cursor, options.keepUnsaved ? "offer" : "erase");
    return this.#closing;
  }

  /**
   * Closes, and leaves the edits since the last save as one undone step. Where no history could hold that
   * step, they are offered as they are after a crash.
   */
  closeUndone(cursor: number): Promise<void> {
    const { path, revision } = this.#saved;
    const { history, modified } = this.#buffer;
    const { current } = history;
    if (this.#closing || !modified) return this.close({ cursor, keepUnsaved: false });
    if (path && history.indexOf(revision) >= 0 && current.parent !== revision) {
      // The new revision has the buffer's text, so the text and the history still agree.
      const { diff } = history.route(revision, current);
      history.moveTo(revision);
      history.record({
        diff,
        before: revision.after,
        after: current.after,
        time: current.time,
        kind: "abort",
      });
      this.#session.restart();
    }
    const fits = path && history.current.parent === revision && weightOf(history.current.diff) <= MAX_TEXT;
    this.#closing = this.#close(cursor, fits ? "undo" : "offer");
    return this.#closing;
  }

  /** Erases the file's part of the store, and the buffer's history. Unsaved text stays recoverable. */
  async forget(): Promise<void> {
    await this.ready;
    await this.#timing.inTurn(async () => {
      this.#buffer.endRun();
      const to = this.#buffer.history.current;
      this.#saved = { ...this.#saved, bridge: { to, diff: diffFromSaved(this.#saved, this.#buffer, to) } };
      this.#buffer.history.clear();
      this.#unsealed = "none";
      this.#timing.isPending = false;
      this.#forgotten = true;
      if (this.#buffer.modified) this.#changed("edits");
      await this.#session.erase();
      if (this.#saved.path) await this.#folder.erase(this.#saved.path);
    });
    await this.flush();
  }

  async #open(path: string | undefined): Promise<Restored> {
    const buffer = this.#buffer;
    const { history } = buffer;
    const { root } = history;
    const isOnDisk = buffer.saved.revision === root;
    const text = isOnDisk ? buffer.saved.text : history.route(history.current, root).diff.apply(buffer.text);
    const disk = new Fingerprint(this.#folder, text, isOnDisk ? path : undefined, this.#readingLimit);
    if (isOnDisk) this.#saved = { ...this.#saved, print: disk };
    this.#session.grafted = path === undefined;
    await this.#timing.inTurn(() => this.#session.announce(path));
    if (path === undefined) return {};
    const past = await readPast(this.#folder, path, disk);
    if (!past) return {};
    const cursor = await readCursor(this.#folder, path, text, past.outsideChange);
    await this.#timing.inTurn(async () => this.#graft(past, root));
    return {
      cursor: cursor === undefined ? undefined : carry(history, cursor, root, history.current),
      recovery: past.unsaved && this.#recovery(past.unsaved, root),
    };
  }

  #graft({ history, settled = 0, form, isNew, spent }: Past, root: Revision): void {
    const session = this.#session;
    session.grafted = true;
    session.spent.push(...spent);
    // A file that has been deleted is still to come back as it was.
    if (form && !this.#saved.form) this.#saved = { ...this.#saved, form };
    if (history && this.#buffer.history.root === root && !this.#wasReset) {
      history.lengthen(this.#grown);
      this.#buffer.history.graft(history);
      if (this.#saved.settled === root) this.#saved = { ...this.#saved, settled: { order: settled } };
    }
    session.restart();
    if (isNew) this.#changed("saves");
    else if (session.spent.length > 0) this.#changed("edits");
  }

  #recovery(unsaved: Unsaved, opened: Revision): Recovery {
    return recoveryOf(this.#buffer, unsaved, {
      opened,
      grown: () => this.#grown,
      now: () => this.#folder.scheduler.now(),
      answered: (isOnlyInLog) => {
        if (this.#closing) return;
        if (!isOnlyInLog) this.#session.spent.push(unsaved.file);
        this.#changed("edits");
        void this.flush();
        if (isOnlyInLog) void this.#timing.inTurn(() => this.#setAside(unsaved));
      },
    });
  }

  async #setAside({ file }: Unsaved): Promise<void> {
    this.#folder.notify(declinedNotice(await this.#folder.setAside(file)));
  }

  async #close(cursor: number, unsaved: "offer" | "undo" | "erase"): Promise<void> {
    const { history } = this.#buffer;
    const { path, revision, print } = this.#saved;
    const isUnsaved = history.current !== revision;
    const keepUnsaved = unsaved === "offer";
    const discards = isUnsaved && unsaved === "erase";
    const place = carry(history, cursor, history.current, revision);
    this.#stopListening();
    this.#timing.cancel();
    const deadline = this.#unsealed === "none" ? 0 : this.#folder.scheduler.now() + CLOSING_MILLISECONDS;
    this.#readingLimit.deadline = print.limit.deadline = deadline;
    if (isUnsaved && keepUnsaved) await this.flush();
    await this.ready;
    await this.#timing.inTurn(async () => {
      if (isUnsaved && keepUnsaved) {
        await print.compute();
        this.#timing.isPending = true;
        await this.#write();
        return this.#session.abandon(path);
      }
      const isWorthKeeping = this.#unsealed === "saves" || (this.#unsealed === "edits" && !discards);
      this.#unsealed = "none";
      try {
        if (path && isWorthKeeping) await this.#seal(path, this.#saved, discards);
      } catch (error) {
        // The open logs are then all that the store has, but discarded edits must go in any case.
        await (discards ? this.#session.erase() : this.#session.abandon(path));
        throw error;
      }
      await this.#session.erase();
    });
    this.#onClosed();
    await this.#timing.inTurn(async () => {
      await this.#session.withdraw();
      if (path && !this.#forgotten) await writeCursor(this.#folder, path, place);
      await this.#folder.prune(0);
    });
  }

  async #seal(path: string, saved: SavePoint, discarding: boolean): Promise<void> {
    await Promise.all([saved.print.stamped, saved.print.compute()]);
    saved.print.computeIfShort();
    await this.#session.seal(path, saved, discarding);
  }

  async #write(): Promise<void> {
    if (!this.#timing.isPending) return;
    await this.#saved.print.stamped;
    if (!this.#isFollowed) await this.#saved.print.sumIfShort();
    if (this.#awaitsCount) return;
    const wasUpToDate = this.#session.upToDate;
    await this.#timing.attempt(
      this.#session.write(() => {
        this.#timing.isPending = false;
        this.#saved.print.computeIfShort();
        return this.#saved;
      }),
    );
    if (wasUpToDate && !this.#session.upToDate) {
      this.#folder.notify("This much text is too large for crash recovery, which resumes at the next save");
    }
    if (!this.#isFollowed) void this.#hashInBackground(this.#saved);
  }

  /** A log that is followed would be read whole for each new line. Its stamp serves until the next edit. */
  get #isFollowed(): boolean {
    const { history, modified, text } = this.#buffer;
    return text.diskBytes > 0 && !modified && history.current.kind === "reload";
  }

  async #hashInBackground({ path, print }: SavePoint): Promise<void> {
    if (!path || print.hash || this.#hashing === print) return;
    this.#hashing = print;
    const write = () => {
      if (!this.#closing && this.#unsealed !== "none") this.#changed("edits");
    };
    const { parts } = print;
    await print.sum();
    if (print.parts !== parts) write();
    await print.compute();
    if (print.hash) write();
  }

  #isOnlyViewed({ kind }: Revision): boolean {
    return kind === "reload" && this.#unsealed === "none";
  }

  /** The saved text is another now, so the next write starts a new log. That alone is no reason to write. */
  #rebase(settled: SavePoint["settled"] = this.#buffer.history.revisions.at(-1) as Revision): void {
    const { path, print } = this.#saved;
    if (print.limit !== this.#readingLimit) print.limit.deadline = 0;
    this.#saved = this.#savePoint(path, settled);
    this.#session.restart();
  }

  /** A file that has grown or been replaced has no length in code units until its new text is counted. */
  get #awaitsCount(): boolean {
    return this.#saved.path !== undefined && this.#saved.print.text.gapBytes > 0;
  }

  #counted(): void {
    this.#rebase(this.#saved.settled);
    if (this.#timing.isPending) this.#changed("edits");
  }

  #savePoint(path: string | undefined, settled: SavePoint["settled"]): SavePoint {
    const { text, revision } = this.#buffer.saved;
    const format = this.#formatOnDisk();
    const form = format && { format, mode: 0 };
    return { path, revision, settled, form, print: new Fingerprint(this.#folder, text, path) };
  }

  #changed(what: "edits" | "saves"): void {
    if (this.#unsealed !== "saves") this.#unsealed = what;
    this.#timing.isPending = true;
    this.#forgotten = false;
    if (!this.#closing) this.#timing.schedule();
  }
}
