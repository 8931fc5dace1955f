/** Turns a buffer's history into the bytes of one log: all of it at first, and then what is new. */

import { composeAll, EditDiff } from "../../text/edit-diff.ts";
import { Revision } from "../../text/history.ts";
import type { Span } from "../../text/rope.ts";
import { splitsPair } from "../../text/rope-nodes.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import { encode } from "../../text/utf8.ts";
import { type Bridge, diffFromSaved } from "./bridge.ts";
import { PARTS_PER_RECORD, type Part, writeParts } from "./checksums.ts";
import type { Fingerprint } from "./fingerprint.ts";
import { type FileForm, writeForm } from "./form.ts";
import { Encoder, MAGIC, Tag, VERSION } from "./format.ts";
import { shortcutFrom, writeShortcut } from "./shortcut.ts";

/** The most code units, removed and inserted, of one step, and of all the steps that lead to a save. */
export const MAX_TEXT = 2 ** 25;
/** A file of up to this many bytes is kept whole, so that a change by another program can be a revision. */
const MAX_KEPT_BYTES = 2 ** 20;
/** A closed log is written once, when no key waits for it, so it keeps a file of up to this many bytes. */
export const MAX_SEALED_BYTES = 8 * 2 ** 20;
const PIECE_LENGTH = 16_384;
const FRAME_SIZE = 16_384;

type Frames = Generator<Uint8Array, void>;

/** What the file holds. */
export interface SavePoint {
  readonly path: string | undefined;
  readonly revision: Revision;
  readonly print: Fingerprint;
  readonly form?: FileForm | undefined;
  readonly bridge?: Bridge;
  /** The newest revision at the time of the save. */
  readonly settled: { readonly order: number };
}

export function weightOf({ changes }: EditDiff): number {
  let weight = 0;
  for (const { removed, inserted } of changes) weight += removed.length + inserted.length;
  return weight;
}

const originOf = (diff: EditDiff): number => diff.changes[0]?.from ?? 0;

export class LogWriter {
  /** Whether the log has reached the buffer's present text. A step that is too large stops it, unless a shortcut serves. */
  upToDate = true;
  /** The log holds the whole text of a file of up to this many bytes. */
  keptBytes = MAX_KEPT_BYTES;
  readonly #out = new Encoder();
  readonly #buffer: TextBuffer;
  readonly #isWanted: (revision: Revision) => boolean;
  readonly #omitted = new Set<Revision>();
  /** A revision's id is its order less the root's. */
  readonly #root: Revision;
  readonly #rootLength: number;
  /** Stands for the saved revision if the history has lost it. */
  #standIn: { readonly for: Revision; readonly diff: EditDiff } | undefined;
  #seenOrder: number;
  #newest: Revision;
  #current: Revision;
  #amendments: EditDiff[] = [];
  #saved: SavePoint | undefined;
  #savedIdentity = "";
  #savedParts: readonly Part[] | undefined;
  #greatestSavedId = 0;
  #hasText = false;
  #hasShortcut = false;
  #outdated = false;

  /** The branches from revisions that are not wanted are left out. */
  constructor(buffer: TextBuffer, saved: SavePoint, isWanted = (_: Revision) => true) {
    const { history } = buffer;
    this.#buffer = buffer;
    this.#isWanted = isWanted;
    this.#root = saved.revision;
    if (history.indexOf(saved.revision) < 0) {
      this.#standIn = { for: saved.revision, diff: diffFromSaved(saved, buffer, history.root) };
      this.#root = new Revision(undefined, saved.revision, history.root.order - 1);
    }
    this.#rootLength = saved.print.length;
    for (let weight = 0; this.#root.parent; this.#root = this.#root.parent) {
      const { diff } = this.#root;
      weight += weightOf(diff);
      if (weight > MAX_TEXT) break;
      for (const { removed, inserted } of diff.changes) this.#rootLength += removed.length - inserted.length;
    }
    this.#newest = this.#current = this.#root;
    this.#seenOrder = this.#root.order;
  }

  /** Call for each addition to the buffer's current revision. */
  amended(diff: EditDiff): void {
    const { current } = this.#buffer.history;
    if (current.order > this.#seenOrder || !this.#holds(current)) return;
    // A log can continue only its last revision, and only if that was never saved.
    if (current === this.#newest && this.#id(current) > this.#greatestSavedId) this.#amendments.push(diff);
    else this.#outdated = true;
  }

  /** False if the log can no longer be continued, as it lacks the way to `saved` or to a new text. */
  canAppend(saved: SavePoint): boolean {
    const { history } = this.#buffer;
    if (this.#outdated || history.root.order > this.#seenOrder) return false;
    if (saved === this.#saved) return true;
    let revision = saved.revision;
    if (history.indexOf(revision) < 0 || saved.path !== this.#saved?.path) return false;
    for (; revision.order > this.#seenOrder; revision = revision.parent as Revision) {
      if (weightOf(revision.diff) > MAX_TEXT) return false;
    }
    return this.#holds(revision);
  }

  /** The whole log. Call it first, and straight after the constructor. */
  begin(saved: SavePoint, time: number, grafted: boolean, current?: Revision): Frames {
    this.#out
      .number(Tag.start)
      .string(saved.path ?? "")
      .number(Number(this.#buffer.history.revisions.some(({ label }) => label)))
      .number(time)
      .number(Number(grafted));
    this.#out.number(this.#root.time).string(this.#root.kind).number(this.#rootLength);
    this.#mark(this.#root);
    return sequence([[encode(`${MAGIC}${VERSION}\n`)], this.append(saved, current)]);
  }

  /** What has happened since the last call. The buffer may change while the frames are being taken. */
  append(saved: SavePoint, target = this.#buffer.history.current): Frames {
    const parts = [this.#amendment(), this.#revisions()];
    let current = this.#own(target);
    this.upToDate = this.#holds(current);
    while (!this.#holds(current)) current = current.parent ?? this.#own(saved.revision);
    // A `current` record also ends the shortcut.
    if (current !== this.#current || (this.#hasShortcut && this.upToDate))
      parts.push(this.#record((out) => out.number(Tag.current).number(this.#id(current))));
    this.#current = current;
    const { hash, stamp, text, parts: summed } = saved.print;
    const hasNewParts = summed !== undefined && summed !== this.#savedParts;
    if (saved !== this.#saved || hash + stamp !== this.#savedIdentity || hasNewParts) {
      const id = this.#id(this.#own(saved.revision));
      if (!this.#hasText && (saved.path ? text.byteLength <= this.keptBytes : text.length <= MAX_TEXT)) {
        parts.push(this.#diff(new EditDiff([{ from: 0, removed: "", inserted: text }], 0)));
        parts.push(this.#record((out) => out.number(Tag.text).number(id)));
        this.#hasText = true;
      }
      this.#greatestSavedId = Math.max(this.#greatestSavedId, id);
      const settled = this.#id(saved.settled);
      const { form, print } = saved;
      if (form) parts.push(this.#record((out) => writeForm(out, { ...form, mode: print.mode || form.mode })));
      for (let first = 0; hasNewParts && first < summed.length; first += PARTS_PER_RECORD)
        parts.push(this.#record((out) => writeParts(out.number(Tag.parts).number(id), summed, first)));
      parts.push(
        this.#record((out) => out.number(Tag.saved).number(id).number(settled).string(hash).string(stamp)),
      );
      [this.#saved, this.#savedIdentity, this.#savedParts] = [saved, hash + stamp, summed];
    }
    this.#hasShortcut &&= !this.upToDate;
    if (!this.upToDate) parts.push(this.#shortcut(saved));
    this.upToDate &&= this.#hasText || saved.path !== undefined;
    return sequence([...parts, this.#frame(1)]);
  }

  #id({ order }: { readonly order: number }): number {
    return order - this.#root.order;
  }

  #own(saved: Revision): Revision {
    return saved === this.#standIn?.for ? this.#root : saved;
  }

  #holds(revision: Revision): boolean {
    return revision.order >= this.#root.order && !this.#omitted.has(revision);
  }

  #shortcut(saved: SavePoint): Frames {
    const shortcut = shortcutFrom(saved, this.#buffer);
    if (!shortcut) return sequence([]);
    this.upToDate = this.#hasShortcut = true;
    const { time } = this.#buffer.history.current;
    return this.#record((out) => writeShortcut(out.number(Tag.shortcut).number(time), shortcut));
  }

  #amendment(): Frames {
    if (this.#amendments.length === 0) return sequence([]);
    const diff = composeAll(this.#amendments.splice(0));
    const { time, after } = this.#newest;
    const record = this.#record((out) => out.number(Tag.amend).number(time).selection(after, originOf(diff)));
    return sequence([this.#diff(diff), record]);
  }

  #revisions(): Frames {
    const all = this.#buffer.history.revisions;
    const previous = this.#newest;
    // Typing changes the newest diff, and pruning the oldest diff and parent, so those are taken now.
    const [revisions, parents, diffs]: [Revision[], Revision[], EditDiff[]] = [[], [], []];
    for (const revision of all.slice(firstIndexWhere(all, ({ order }) => order > this.#seenOrder))) {
      const parent = revision.parent ?? this.#root;
      const diff = revision.parent ? revision.diff : (this.#standIn?.diff as EditDiff);
      if (this.#holds(parent) && weightOf(diff) <= MAX_TEXT && this.#isWanted(revision)) {
        revisions.push(revision);
        parents.push(parent);
        diffs.push(diff);
        this.#newest = this.#current = revision;
      } else this.#omitted.add(revision);
      this.#seenOrder = revision.order;
    }
    return this.#encodeRevisions(previous, revisions, parents, diffs);
  }

  *#encodeRevisions(
    previous: Revision,
    revisions: Revision[],
    parents: Revision[],
    diffs: EditDiff[],
  ): Frames {
    for (const [index, revision] of revisions.entries()) {
      const [parent, diff] = [parents[index] as Revision, diffs[index] as EditDiff];
      const { order, time, kind, before, after } = revision;
      yield* this.#diff(diff);
      this.#out
        .number(Tag.revision)
        .number(order - 1 - (revisions[index - 1] ?? previous).order)
        .number((order - 1 - parent.order) * 2 + Number(parent.redo === revision))
        .number(time)
        .string(kind)
        .selection(before, originOf(diff))
        .selection(after, originOf(diff));
      this.#mark(revision);
    }
  }

  #mark(revision: Revision): void {
    const { wasSaved, label = "" } = revision;
    if (wasSaved || label)
      this.#out.number(Tag.mark).number(this.#id(revision)).number(Number(wasSaved)).string(label);
  }

  *#diff({ changes }: EditDiff): Frames {
    let end = 0;
    for (const { from, removed, inserted } of changes) {
      this.#out.number(Tag.change).number(from - end);
      end = from + removed.length;
      for (let [removedAt, insertedAt] = [0, 0]; ; this.#out.number(Tag.more)) {
        const [old, fresh] = [pieceOf(removed, removedAt), pieceOf(inserted, insertedAt)];
        this.#out.string(old).string(fresh);
        if (this.#out.size >= FRAME_SIZE) yield this.#out.frame();
        removedAt += old.length;
        insertedAt += fresh.length;
        if (removedAt === removed.length && insertedAt === inserted.length) break;
      }
    }
  }

  *#record(write: (out: Encoder) => void): Frames {
    write(this.#out);
    yield* this.#frame(FRAME_SIZE);
  }

  *#frame(leastSize: number): Frames {
    if (this.#out.size >= leastSize) yield this.#out.frame();
  }
}

function* sequence(parts: readonly Iterable<Uint8Array>[]): Frames {
  for (const part of parts) yield* part;
}

function pieceOf(span: Span, from: number): string {
  const text = span.slice(from, from + PIECE_LENGTH + 1);
  return splitsPair(text, PIECE_LENGTH) ? text : text.slice(0, PIECE_LENGTH);
}
