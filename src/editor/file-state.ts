/**
 * Owns the relation between a buffer and its file. The rules:
 *
 * 1. The state changes only here, and reads and writes of the file never overlap.
 * 2. A text that is only a part of the file is never saved, and no undo leads back to one.
 * 3. A save writes a draft of a snapshot. The buffer, its format and its name change only once it has succeeded.
 * 4. A save replaces only the content that the user knows of.
 * 5. The file's text replaces the buffer's only if nothing was typed since that was decided.
 * 6. Until the user edits, what a file gains at its end is part of every revision, and no step.
 */

import { describeError, FileError } from "../files/errors.ts";
import type { FileFormat } from "../files/format.ts";
import { describeSize } from "../files/limits.ts";
import type { OpenedFile } from "../files/load.ts";
import type { KnownFile, Reread } from "../files/reread.ts";
import type { DiskStamp } from "../files/stamp.ts";
import { formatStamp } from "../files/stamp.ts";
import { EditDiff } from "../text/edit-diff.ts";
import type { Step } from "../text/history.ts";
import { UnreadText } from "../text/pages.ts";
import { Queue } from "../text/queue.ts";
import type { Rope } from "../text/rope.ts";
import type { Cancel } from "../text/scheduler.ts";
import { isStep, type TextBuffer } from "../text/text-buffer.ts";
import {
  addFinalBreak,
  createDraft,
  type Draft,
  deletesFinalBreak,
  endsInBreak,
  type FileName,
  identityOf,
} from "./draft.ts";
import { FormatState } from "./format-state.ts";
import { hasRemoteGaps, PagedText, withoutGaps } from "./paged-text.ts";
import { percent } from "./progress.ts";
import {
  ChangedOnDisk,
  holdsDraft,
  OutcomeUnknown,
  type SaveRequest,
  type SaveResult,
  writeDraft,
} from "./save-request.ts";
import { Saves } from "./saves.ts";
import type { Location, Source } from "./source.ts";

/** The steps before the last save may hold this many bytes, and a quarter of that while the user only watches. */
const MAX_HISTORY_BYTES = 256 << 20;

/** The stamp is that of the file when it held the saved text. */
type State = { readonly stamp: DiskStamp | undefined } & (
  | { readonly kind: "loading"; readonly done: Promise<void> }
  | { readonly kind: "partial"; readonly cause: string }
  | { readonly kind: "new" | "in-step" | "diverged" | "missing" }
);

/** The owner is the document. It knows the cursor, the extensions and the screen. */
export interface FileOwner {
  readonly buffer: TextBuffer;
  readonly isClosed: boolean;
  stepFor(diff: EditDiff, kind: string): Step;
  compare(before: Rope, after: Rope): Promise<EditDiff>;
  prepare(draft: Draft): Promise<void>;
  notify(notice: "renamed" | "moved" | "saved" | "reloaded"): void;
  showWhile(work: Promise<unknown>): void;
  warn(message: string): void;
}

export class FileState {
  readonly format: FormatState;
  readonly pages: PagedText;
  /** @internal */
  readonly saves = new Saves();
  readonly #owner: FileOwner;
  readonly #buffer: TextBuffer;
  readonly #queue = new Queue();
  #state: State;
  #file: FileName | undefined;
  #source: Source | undefined;
  #isReadOnly: boolean;
  #isSecret: boolean;
  #endsInBreak: boolean;
  #wasEdited = false;
  #loadedShare: number | undefined;

  constructor(owner: FileOwner, format: FileFormat, origin: Partial<Location & OpenedFile>) {
    this.format = new FormatState(owner.buffer, format);
    this.#owner = owner;
    this.#buffer = owner.buffer;
    this.#file = origin.file;
    this.#source = origin.source;
    this.#state = { kind: origin.stamp ? "in-step" : "new", stamp: origin.stamp };
    this.#isReadOnly = origin.readOnly ?? false;
    this.#isSecret = origin.isSecret ?? false;
    const { buffer } = owner;
    buffer.onChange(({ cause }) => {
      this.#wasEdited ||= isStep(cause) && !(cause === "record" && buffer.history.current.kind === "reload");
    });
    this.pages = new PagedText({
      buffer,
      wasEdited: () => this.#wasEdited,
      showWhile: (work) => owner.showWhile(work),
      warn: (message) => owner.warn(message),
      completed: () => owner.notify("reloaded"),
    });
    this.pages.counter.measureAround(buffer.text.byteLength);
    this.#endsInBreak = endsInBreak(buffer.text);
  }

  get file(): FileName | undefined {
    return this.#file;
  }

  get status(): State["kind"] {
    return this.#state.kind;
  }

  /** Gives the size that the file had when it held the saved text, unless there has never been a file. */
  get size(): number | undefined {
    return this.#state.stamp?.size;
  }

  /** The store knows the file that held the saved text by this. */
  get stamp(): string {
    return this.#state.stamp ? formatStamp(this.#state.stamp) : "";
  }

  get isReadOnly(): boolean {
    return this.#isReadOnly;
  }

  /** The buffer has held a file that the user may not read. Its text goes to no store and to no other program. */
  get isSecret(): boolean {
    return this.#isSecret;
  }

  get source(): Source | undefined {
    return this.#source;
  }

  get isModified(): boolean {
    return this.#buffer.modified || this.format.isUnsaved;
  }

  /** Says why the last save failed, if it did. */
  get saveFailure(): string | undefined {
    return this.saves.failure;
  }

  /** Says why the text is only a part of the file, if it is. */
  get readFailure(): string | undefined {
    const { failure } = this.pages.counter;
    if (failure !== undefined) return describeError(failure);
    return this.#state.kind === "partial" ? this.#state.cause : undefined;
  }

  get isWhole(): boolean {
    return this.status !== "loading" && this.status !== "partial" && this.#buffer.text.gapBytes === 0;
  }

  /** Gives a promise while the end of the file is still to come. It never rejects. */
  get loading(): Promise<void> | undefined {
    return this.#state.kind === "loading" ? this.#state.done : undefined;
  }

  /** Gives a promise while more of the file is still to come or to be counted. It never rejects. */
  get arriving(): Promise<void> | undefined {
    return this.loading?.then(() => this.arriving) ?? this.pages.counter.running;
  }

  /** Says how much has come while the file is loading. A small archive is all read long before it is unpacked. */
  get loaded(): string {
    const { byteLength } = this.#buffer.text;
    const share = this.#loadedShare ?? byteLength / (this.size ?? Infinity);
    return share < 1 ? percent(share) : describeSize(byteLength);
  }

  /** Reads the rest of a large file, and resolves to what the user should know about it. */
  load(rest: NonNullable<OpenedFile["rest"]>): Promise<string | undefined> {
    const { stamp } = this.#state;
    const reading = rest(
      (part, share) => {
        this.#loadedShare = share;
        this.#append(part, "load");
      },
      () => this.#owner.isClosed,
    ).then(
      async ({ notice, wasWritten }) => {
        if (this.#owner.isClosed) this.#state = { kind: "partial", stamp, cause: "it was closed" };
        else if (wasWritten && !(await this.#fileBeginsWithText()))
          this.#state = { kind: "partial", stamp, cause: "it changed while it was read" };
        else this.#finishLoading(stamp);
        return notice;
      },
      (error) => {
        this.#state = { kind: "partial", stamp, cause: describeError(error) };
        return undefined;
      },
    );
    this.#state = { kind: "loading", stamp, done: reading.then(() => {}) };
    return reading;
  }

  /** Adds what a pipe has given. It never happens during a save, and after one it is a change that the file lacks. */
  grow(part: Rope): Promise<void> {
    return this.#queue.run(() => {
      const { text } = this.#buffer;
      this.#endsInBreak = endsInBreak(part);
      if (!this.saves.hasSucceeded) return this.#append(part, "grow");
      const diff = new EditDiff([{ from: text.length, removed: "", inserted: part }], text.length);
      this.#buffer.edit(this.#owner.stepFor(diff, "pipe"), true);
    });
  }

  /** The user has chosen a version of the text that has no final line break, so a save must not put it back. */
  dropFinalBreak(): void {
    this.#endsInBreak = false;
  }

  /** Ends the count, and the copying once no save needs it. The text stays readable. */
  async close(): Promise<void> {
    this.pages.counter.stop();
    await this.readyToClose();
    this.pages.stopSecuring();
  }

  release(): void {
    this.pages.release();
  }

  /** Runs `task` while the file is neither read nor written. */
  exclusively<T>(task: () => T | Promise<T>): Promise<T> {
    return this.#queue.run(task);
  }

  /** Notes that the file has been renamed. Call it within `exclusively`, together with the renaming. */
  renamedTo(file: FileName): void {
    this.#file = file;
    this.#owner.notify("moved");
    this.#owner.notify("renamed");
  }

  /** Resolves when the reads and writes that have been asked for are over. */
  idle(): Promise<void> {
    return this.#queue.drained();
  }

  /** Resolves when the saves are over. It waits for no mere reading from a source that may stall. */
  async readyToClose(): Promise<void> {
    await (this.#source?.mayStall ? this.saves.over : this.idle());
  }

  watch(listener: () => void): Cancel | undefined {
    return this.#file && this.#source?.watch?.(this.#file, listener);
  }

  /** Says what the file holds now. A text that was only a part gets its rest, if the file still begins with it. */
  async check(): Promise<Reread> {
    await this.pages.count();
    return this.#afterLoading(async () => {
      const found = await this.#read();
      if (found.state !== "changed") return found;
      if (this.status !== "partial") this.#become("diverged");
      // A text that was only viewed is replaced without a comparison, which is not worth a download.
      if (!this.#wasEdited && hasRemoteGaps(found.text)) return found;
      return { ...found, text: await this.#counted(found.text) };
    });
  }

  /**
   * Gives an unmodified buffer its file's new text. Resolves to what has happened, unless that is known already.
   * With `onlyGrowth`, any other change is left for later, since its writer may not have finished. So is what
   * may be a mere `touch` of an edited text, which can be compared with its file only once it has been counted.
   */
  follow(onlyGrowth = false): Promise<"grew" | "later" | "reloaded" | "diverged" | "missing" | undefined> {
    return this.#afterLoading(async () => {
      const wasAstray = this.status === "diverged" || this.status === "missing";
      if (this.#owner.isClosed || this.status === "partial" || (wasAstray && this.isModified))
        return undefined;
      if (onlyGrowth && this.#wasEdited) return "later";
      const found = await this.#read();
      if (found.state === "same" || (found.state === "missing" && !this.#state.stamp)) return undefined;
      if (found.state === "changed" && this.#takeGrowth(found)) return "grew";
      const mayBeTouch = found.state === "changed" && found.stamp.size === this.size;
      if (onlyGrowth || (mayBeTouch && this.isModified && this.arriving)) return "later";
      const mayAdopt = () => !this.isModified;
      if (found.state === "changed" && (await this.#adopt(found, mayAdopt))) return "reloaded";
      const status = found.state === "changed" ? "diverged" : "missing";
      this.#become(status);
      return wasAstray ? undefined : status;
    });
  }

  /** Makes `version` the buffer's text, as one step. Resolves to false if the buffer is edited meanwhile. */
  adopt(version: KnownFile): Promise<boolean> {
    const { text } = this.#buffer;
    return this.#afterLoading(() => this.#adopt(version, () => this.#buffer.text === text));
  }

  /**
   * Reads the file's bytes again in `encoding`, as one step. Resolves to what the user should know about it.
   * `onProgress` is told how many bytes of text have come, and stops the reading by throwing.
   */
  reopen(encoding: string, onProgress = (_bytes: number): void => {}): Promise<string | undefined> {
    return this.#afterLoading(async () => {
      const { text: before } = this.#buffer;
      const opened = this.#file && (await this.#source?.open(this.#file, { encoding }));
      const parts: Rope[] = [];
      let bytes = 0;
      await opened?.rest?.(
        (part) => {
          parts.push(part);
          bytes += part.byteLength;
          onProgress(bytes);
        },
        () => false,
      );
      if (!opened?.stamp) throw new Error("it is no longer on disk");
      await this.#adopt({ ...opened, text: opened.text.concat(parts) }, () => {
        onProgress(bytes);
        return this.#buffer.text === before;
      });
      return opened.notice;
    });
  }

  /** Gives what a save would write now. The buffer must be whole. */
  async draft(format?: Partial<FileFormat>): Promise<Draft> {
    const draft = this.#startDraft(this.#file);
    await this.#finishDraft(draft, format);
    return draft;
  }

  /** Saves the text as it is at this moment. It never rejects. */
  save(request: SaveRequest): Promise<SaveResult> {
    const buffer = this.#buffer;
    const { saved } = buffer;
    const snapshot = buffer.snapshot();
    const formerFormat = this.format.current;
    const draft = this.#startDraft(request.file);
    const { isWhole } = this;
    draft.onProgress = request.onProgress;
    draft.isExact = request.isExact;
    const succeed = (stamp: DiskStamp | undefined, bytes: number) => {
      buffer.markSaved(snapshot, this.#owner.stepFor(draft.diff, "tidy"));
      this.format.wrote(draft.format, formerFormat);
      this.#endsInBreak &&= endsInBreak(draft.text);
      this.#isReadOnly = false;
      this.saves.succeeded({ text: snapshot.text, format: formerFormat, saved: buffer.saved, bytes });
      this.#settle(stamp);
      this.#owner.notify("saved");
    };
    const saving = this.#queue.run(async (): Promise<SaveResult> => {
      try {
        if (!isWhole) throw new FileError("EIO", "only a part of it was read");
        if (buffer.saved !== saved) {
          const last = this.saves.thatLeft(buffer.saved);
          // A reload, or a save under another name, that was ahead in the queue has left the snapshot behind.
          if (!last || request.file !== this.#file) throw new ChangedOnDisk();
          if (last.text === snapshot.text && last.format === formerFormat)
            return { kind: "saved", bytes: last.bytes };
        }
        await this.#finishDraft(draft, request.format);
        const { stamp, bytes, file, isSecret } = await writeDraft(request, draft, this.#known);
        await request.onWritten?.();
        this.#moveTo({ source: request.source, file }, isSecret);
        succeed(stamp, bytes);
        return { kind: "saved", bytes };
      } catch (error) {
        const isInDoubt =
          error instanceof OutcomeUnknown && identityOf(request.file) === identityOf(this.#file);
        const message = `Cannot save ${request.file.name}: ${describeError(error)}`;
        this.saves.failed(message, isInDoubt ? { draft, succeed } : undefined);
        return { kind: "failed", error, draft };
      }
    });
    this.saves.started(saving);
    return saving;
  }

  #startDraft(file: FileName | undefined): Draft {
    return createDraft({
      file,
      text: this.#buffer.text,
      format: this.format.current,
      endsInBreak: this.#endsInBreak && !deletesFinalBreak(this.#buffer),
    });
  }

  async #finishDraft(draft: Draft, format: Partial<FileFormat> | undefined): Promise<void> {
    await this.#owner.prepare(draft);
    draft.format = { ...draft.format, ...format };
    addFinalBreak(draft);
  }

  /** A part has the stamp of the whole file, which must not vouch for it. */
  get #known(): KnownFile {
    const stamp = this.status === "partial" ? undefined : this.#state.stamp;
    return { text: this.#buffer.saved.text, format: this.format.onDisk, stamp };
  }

  /** Waiting for the load inside the queue would make a quit wait for the whole file. */
  async #afterLoading<T>(task: () => Promise<T>): Promise<T> {
    if (this.loading) await this.loading;
    return this.#queue.run(task);
  }

  async #read(): Promise<Reread> {
    if (!this.#file || !this.#source) return { state: "missing" };
    const known = this.#known;
    const found = await this.#source.reread(this.#file, known);
    const { doubt } = this.saves;
    if (doubt && found.state === "changed" && (await holdsDraft(found, doubt.draft, this.#owner))) {
      doubt.succeed(found.stamp, found.stamp.size);
      return { state: "same", stamp: found.stamp };
    }
    const goesOn =
      found.state === "changed" && found.format === known.format && found.shared === known.text.length;
    if (this.status === "partial" && (goesOn || found.state === "same")) {
      if (goesOn) this.#append(found.text.sub(found.shared), "load");
      this.#finishLoading(found.stamp);
      this.#owner.notify("reloaded");
      return { state: "same", stamp: found.stamp };
    }
    if (found.state === "same") this.#state = { kind: "in-step", stamp: found.stamp };
    return found;
  }

  async #adopt(version: KnownFile, isWanted: () => boolean): Promise<boolean> {
    const buffer = this.#buffer;
    const { current } = buffer.history;
    if (!isWanted() || !this.#file || !this.#source) return false;
    // A link that was pointed elsewhere names another file, which may be a private one.
    const file = await this.#source.locate(this.#file.name);
    const { text } = buffer;
    const diff = await this.#stepTo(version.text);
    const isUnchanged = diff ? buffer.text === text : buffer.history.current === current;
    if (!isWanted() || !isUnchanged || this.#owner.isClosed) return false;
    this.#moveTo({ source: this.#source, file });
    if (diff) buffer.edit(this.#owner.stepFor(diff, "reload"));
    else buffer.reset(version.text);
    if (this.status === "partial") buffer.history.clear();
    buffer.markSaved();
    void this.pages.count();
    this.format.read(version.format, diff?.isEmpty === false);
    this.#endsInBreak = endsInBreak(buffer.text);
    this.#settle(version.stamp);
    this.#owner.notify("reloaded");
    return true;
  }

  /**
   * Gives the diff to another text of the file, if it is worth a step. For a text on disk that is only viewed it is
   * not, since the old text is gone with its file. Nor can there be one from a text that is partly unread.
   */
  async #stepTo(next: Rope): Promise<EditDiff | undefined> {
    const { text } = this.#buffer;
    if (text.gapBytes > 0 || (!this.#wasEdited && text.diskBytes + next.diskBytes > 0)) return undefined;
    return this.#owner.compare(text, await this.#counted(next)).catch((error) => {
      if (error instanceof UnreadText) return undefined;
      throw error;
    });
  }

  #counted(text: Rope): Promise<Rope> {
    return withoutGaps(text, () => !this.#owner.isClosed);
  }

  #takeGrowth({ text, shared, format, stamp }: Extract<Reread, { state: "changed" }>): boolean {
    const { saved } = this.#buffer;
    const hasOnlyGrown =
      format === this.format.onDisk && shared > 0 && text.byteAt(shared) === saved.text.byteLength;
    if (!hasOnlyGrown || this.#wasEdited || this.isModified) return false;
    this.#append(text.sub(shared), "grow");
    this.#finishLoading(stamp);
    return true;
  }

  #append(part: Rope, cause: "load" | "grow"): void {
    this.#buffer.appendLoaded(part, cause);
    if (part.gapBytes === 0) return;
    void this.pages.count();
    this.pages.counter.mergeSmallPages();
  }

  #moveTo({ source, file }: Location, isSecret = false): void {
    // To the extensions, a file that has become secret is another file.
    const old = isSecret && !this.#isSecret ? undefined : this.#file;
    this.#isSecret ||= isSecret;
    this.#source = source;
    const hasSameName = (file.path ?? file.name) === (old?.path ?? old?.name);
    if (hasSameName && identityOf(file) === identityOf(old)) return;
    this.#file = file;
    this.#owner.notify("renamed");
  }

  /** A file that is rewritten during its load gives an old beginning and a new end. One that grows does not. */
  async #fileBeginsWithText(): Promise<boolean> {
    const known = { ...this.#known, stamp: undefined };
    const found = this.#file && (await this.#source?.reread(this.#file, known).catch(() => undefined));
    return found?.state === "same" || (found?.state === "changed" && found.shared === known.text.length);
  }

  #finishLoading(stamp: DiskStamp | undefined): void {
    this.#endsInBreak = endsInBreak(this.#buffer.saved.text);
    this.#settle(stamp);
  }

  #settle(stamp: DiskStamp | undefined): void {
    this.#state = { kind: stamp ? "in-step" : "new", stamp };
    const { history, saved } = this.#buffer;
    this.saves.settle(saved);
    history.pruneBefore(saved.revision, this.#wasEdited ? MAX_HISTORY_BYTES : MAX_HISTORY_BYTES / 4);
  }

  #become(kind: "diverged" | "missing"): void {
    this.#state = { kind, stamp: this.#state.stamp };
  }
}
