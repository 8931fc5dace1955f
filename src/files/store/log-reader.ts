/** Turns the bytes of a log, which may be anything, into a history whose every diff fits its text's length. */

import { type Change, composeAll, EditDiff } from "../../text/edit-diff.ts";
import { History, Revision } from "../../text/history.ts";
import { Rope } from "../../text/rope.ts";
import { pacer, type Scheduler } from "../../text/scheduler.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { SpanBuilder } from "../../text/span.ts";
import type { Snapshot } from "../../text/text-buffer.ts";
import { decodeValid } from "../../text/utf8.ts";
import { type Part, readParts } from "./checksums.ts";
import type { Identity } from "./fingerprint.ts";
import { type FileForm, readForm } from "./form.ts";
import { check, Decoder, FormatError, MAGIC, Tag, VERSION, versionOf } from "./format.ts";
import { readShortcut, type Shortcut } from "./shortcut.ts";

export interface Log {
  readonly history: History;
  /** When it was last added to. */
  readonly time: number;
  /** Whether it includes the history that was stored before it. */
  readonly grafted: boolean;
  readonly saved: Revision;
  readonly identity: Identity;
  /** Version 1 does not tell it. */
  readonly form: FileForm | undefined;
  /** Revisions of a greater order were made after the last save. */
  readonly settled: number;
  /** The text of one revision, from which all the others follow. */
  readonly anchor: Snapshot | undefined;
  /** If there is one, it leads from the saved revision to the unsaved work, which no revision has. */
  readonly shortcut: Shortcut | undefined;
  /** The revisions that a save could have written without the log hearing of it, the latest last. */
  readonly visited: readonly { readonly revision: Revision; readonly length: number }[];
}

interface Reading {
  /** What the sound frames hold, if they go as far as naming the saved revision. */
  readonly log: Log | undefined;
  /** `torn` is what a write that was cut short leaves. */
  readonly flaw: "torn" | "damaged" | "newer" | undefined;
}

export async function readLog(bytes: Uint8Array, scheduler: Scheduler): Promise<Reading> {
  const header = versionOf(bytes, MAGIC);
  if (!header) {
    const start = decodeValid(bytes.subarray(0, MAGIC.length + 2)).replace(/ \d$/, " ");
    return { log: undefined, flaw: MAGIC.startsWith(start) ? "torn" : "damaged" };
  }
  if (header.version > VERSION) return { log: undefined, flaw: "newer" };
  const pace = pacer(scheduler);
  const frames = new Decoder(bytes, header.end);
  const builder = new LogBuilder(header.version);
  let records: Decoder | undefined;
  try {
    while (!frames.done) {
      records = undefined;
      records = frames.frame();
      while (!records.done) builder.read(records);
      await pace();
    }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    if (records) return { log: undefined, flaw: "damaged" };
    // The frame ran beyond the end, or into the zeros that a loss of power leaves in a file.
    const torn = bytes.subarray(frames.at - 1).every((byte) => byte === 0);
    return { log: builder.finish(), flaw: torn ? "torn" : "damaged" };
  }
  return { log: builder.finish(), flaw: undefined };
}

class LogBuilder {
  readonly #revisions: Revision[] = [];
  /** Of each revision's text. */
  readonly #lengths: number[] = [];
  #visited: number[] = [];
  #current = 0;
  #time = 0;
  #grafted = false;
  #saved: Pick<Log, "saved" | "identity" | "settled"> | undefined;
  #anchor: Snapshot | undefined;
  #form: FileForm | undefined;
  #shortcut: Shortcut | undefined;
  #parts: { readonly of: Revision; readonly list: Part[] } | undefined;
  /** The diff that the next revision, amendment or text takes. */
  #changes: Change[] = [];
  #longChange: { removed: SpanBuilder; inserted: SpanBuilder } | undefined;
  /** Composed only at the end of a run, as one by one would cost the square of its length. */
  #amendments: EditDiff[] = [];

  constructor(readonly version: number) {}

  read(record: Decoder): void {
    const tag = record.number();
    check((tag === Tag.start) === (this.#revisions.length === 0));
    if (tag !== Tag.more) this.#endLongChange();
    if (tag === Tag.start) this.#start(record);
    else if (tag === Tag.change) this.#change(record);
    else if (tag === Tag.more) this.#more(record);
    else if (tag === Tag.revision) this.#revision(record);
    else if (tag === Tag.amend) this.#amend(record);
    else if (tag === Tag.current) this.#visit(this.#indexOf(record.number()));
    else if (tag === Tag.text) this.#text(record);
    else if (tag === Tag.saved) this.#save(record);
    else if (tag === Tag.mark && this.version > 1) this.#mark(record);
    else if (tag === Tag.form && this.version > 1) this.#form = readForm(record);
    else if (tag === Tag.parts && this.version > 2) this.#addParts(record);
    else if (tag === Tag.shortcut && this.version > 2) this.#takeShortcut(record);
    else check(false);
  }

  finish(): Log | undefined {
    if (!this.#saved) return undefined;
    this.#endRun();
    return {
      ...this.#saved,
      history: History.of(this.#revisions, this.#at(this.#current)),
      time: this.#time,
      grafted: this.#grafted,
      anchor: this.#anchor,
      form: this.#form,
      shortcut: this.#shortcut,
      visited: [...this.#visited, this.#current].map((index) => ({
        revision: this.#at(index),
        length: this.#length(index),
      })),
    };
  }

  #start(record: Decoder): void {
    record.string();
    if (this.version > 1) record.number();
    this.#time = record.number();
    this.#grafted = record.number() === 1;
    const { root } = new History(record.number());
    root.kind = record.string();
    root.wasSaved = this.version === 1 && root.kind === "open";
    this.#revisions.push(root);
    this.#lengths.push(record.number());
  }

  #change(record: Decoder): void {
    const last = this.#changes.at(-1);
    const from = (last ? last.from + last.removed.length : 0) + record.number();
    const change = { from, removed: record.string(), inserted: record.string() };
    if (last) this.#changes.push(change);
    else this.#changes = [change];
  }

  #more(record: Decoder): void {
    const last = this.#changes.at(-1);
    check(last);
    if (!this.#longChange) {
      this.#longChange = { removed: new SpanBuilder(), inserted: new SpanBuilder() };
      this.#longChange.removed.add(last.removed);
      this.#longChange.inserted.add(last.inserted);
    }
    this.#longChange.removed.add(record.string());
    this.#longChange.inserted.add(record.string());
  }

  #endLongChange(): void {
    if (!this.#longChange) return;
    const { removed, inserted } = this.#longChange;
    const { from } = this.#changes.pop() as Change;
    this.#changes.push({ from, removed: removed.finish(), inserted: inserted.finish() });
    this.#longChange = undefined;
  }

  /** The diff that was built up, for a text of `length`. */
  #takeDiff(length: number): { diff: EditDiff; origin: number; lengthAfter: number } {
    const changes = this.#changes;
    this.#changes = [];
    let lengthAfter = length;
    for (const { from, removed, inserted } of changes) {
      check(from + removed.length <= length);
      lengthAfter += inserted.length - removed.length;
    }
    return { diff: new EditDiff(changes, length), origin: changes[0]?.from ?? 0, lengthAfter };
  }

  #revision(record: Decoder): void {
    this.#endRun();
    const id = this.#at(this.#revisions.length - 1).order + 1 + record.number();
    check(id < 2 ** 48);
    const link = record.number();
    const parentIndex = this.#indexOf(id - 1 - Math.floor(link / 2));
    const [parent, length] = [this.#at(parentIndex), this.#length(parentIndex)];
    const { diff, origin, lengthAfter } = this.#takeDiff(length);
    const [time, kind] = [this.#timeOf(record), record.string()];
    const [before, after] = [record.selection(origin, length), record.selection(origin, lengthAfter)];
    const revision = new Revision(parent, { diff, before, after, time, kind }, id);
    if (link % 2 === 1 || !parent.redo) parent.redo = revision;
    parent.childCount++;
    // Version 1 has no marks, but a text that was read from the file has been in it.
    revision.wasSaved = this.version === 1 && kind === "reload";
    this.#lengths.push(lengthAfter);
    this.#visit(this.#revisions.push(revision) - 1);
  }

  #amend(record: Decoder): void {
    const index = this.#revisions.length - 1;
    const revision = this.#at(index);
    check(index > 0 && revision !== this.#saved?.saved && revision !== this.#anchor?.revision);
    const { diff, origin, lengthAfter } = this.#takeDiff(this.#length(index));
    revision.time = this.#timeOf(record);
    revision.after = record.selection(origin, lengthAfter);
    this.#amendments.push(diff);
    this.#lengths[index] = lengthAfter;
  }

  #endRun(): void {
    if (this.#amendments.length === 0) return;
    const revision = this.#at(this.#revisions.length - 1);
    revision.diff = revision.diff.compose(composeAll(this.#amendments));
    this.#amendments = [];
  }

  #text(record: Decoder): void {
    const index = this.#indexOf(record.number());
    const text = Rope.of("").concat(this.#takeDiff(0).diff.changes.map(({ inserted }) => inserted));
    check(text.length === this.#length(index));
    this.#anchor = { text, revision: this.#at(index) };
  }

  #save(record: Decoder): void {
    const index = this.#indexOf(record.number());
    const settled = record.number();
    const parts = this.#parts?.of === this.#at(index) ? this.#parts.list : undefined;
    const identity = { length: this.#length(index), hash: record.string(), stamp: record.string(), parts };
    this.#at(index).wasSaved = true;
    if (this.#at(index) !== this.#saved?.saved) this.#shortcut = undefined;
    this.#saved = { saved: this.#at(index), settled, identity };
    this.#visited = this.#visited.filter((visited) => this.#at(visited).order > settled);
  }

  #addParts(record: Decoder): void {
    const of = this.#at(this.#indexOf(record.number()));
    this.#parts = { of, list: readParts(record, this.#parts?.of === of ? this.#parts.list : undefined) };
  }

  #mark(record: Decoder): void {
    const revision = this.#at(this.#indexOf(record.number()));
    revision.wasSaved = record.number() === 1;
    revision.label = record.string() || undefined;
  }

  #takeShortcut(record: Decoder): void {
    check(this.#saved);
    this.#timeOf(record);
    this.#shortcut = readShortcut(record, this.#saved.identity.length);
  }

  #visit(index: number): void {
    this.#shortcut = undefined;
    this.#current = index;
    this.#visited.push(index);
  }

  #timeOf(record: Decoder): number {
    const time = record.number();
    this.#time = Math.max(this.#time, time);
    return time;
  }

  #indexOf(id: number): number {
    const last = this.#revisions.length - 1;
    if (this.#at(last).order === id) return last;
    const index = firstIndexWhere(this.#revisions, ({ order }) => order >= id);
    check(this.#revisions[index]?.order === id);
    return index;
  }

  #at(index: number): Revision {
    return this.#revisions[index] as Revision;
  }

  #length(index: number): number {
    return this.#lengths[index] as number;
  }
}
