import { BulkBuilder } from "./bulk-builder.ts";
import type { Rope, Span } from "./rope.ts";
import { firstIndexWhere } from "./sorted.ts";
import { cheapToKeep, cutSpan, SHORTEST_SHARED, SpanBuilder } from "./span.ts";

/** A request to replace a range. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly insert: Span;
}

/** `from` is an offset in the text before the whole diff. */
export interface Change {
  readonly from: number;
  readonly removed: Span;
  readonly inserted: Span;
}

/** Where a position goes when text is inserted right at it: before that text, or after. */
export type Side = "before" | "after";

export interface EditDiffJson {
  readonly length?: number | undefined;
  readonly changes: readonly (readonly [from: number, removed: string, inserted: string])[];
}

/** Beyond this many changes, building the text anew beats splicing them in one by one. */
const MANY_CHANGES = 32;

/** Beyond this many, the strings between the changes are the larger part of the cost. */
const BULK_CHANGES = 1000;

/** Stand-ins cannot be joined as bytes, and would each make a leaf of their own. */
const isClean = (span: Span): boolean => typeof span !== "string" && span.invalidBytes === 0;
const growth = (change: Change): number => change.inserted.length - change.removed.length;
const endOf = (change: Change): number => change.from + change.removed.length;

/** Every change to a text. It holds what it removed, so it inverts without the text. */
export class EditDiff {
  /** @internal This diff changes nothing, and is the only one that fits a text of any length. */
  static readonly none = new EditDiff([], undefined);

  readonly changes: readonly Change[];
  /** The diff applies only to a text of this length. */
  readonly length: number | undefined;
  #shifts: number[] | undefined;
  #prepared: readonly [before: Rope, after: Rope] | undefined;

  /** @internal The changes must be in order and must not overlap. */
  constructor(changes: readonly Change[], length: number | undefined) {
    this.changes = changes;
    this.length = length;
  }

  /** Edits may come in any order; where two overlap, the later range gives way. */
  static of(text: Rope, edits: readonly Edit[]): EditDiff {
    const changes: Change[] = [];
    let done = 0;
    for (const edit of edits.length > 1 ? edits.toSorted((a, b) => a.from - b.from) : edits) {
      requireRange(edit.from, edit.to, 0, text.length);
      const from = Math.max(done, edit.from);
      done = Math.max(done, edit.to);
      const removed = from < done ? text.span(from, done) : "";
      if (removed !== edit.insert) changes.push({ from, removed, inserted: cheapToKeep(edit.insert) });
    }
    // A history keeps this for long, and a copy has none of the spare capacity that `push` leaves.
    return new EditDiff(changes.slice(), text.length);
  }

  static fromJSON({ length, changes }: EditDiffJson): EditDiff {
    let done = 0;
    const checked = changes.map(([from, removed, inserted]) => {
      requireRange(from, from + removed.length, done, length ?? -1);
      done = from + removed.length;
      return { from, removed, inserted };
    });
    return new EditDiff(checked, length);
  }

  toJSON(): EditDiffJson {
    return {
      length: this.length,
      changes: this.changes.map(({ from, removed, inserted }) => [
        from,
        removed.toString(),
        inserted.toString(),
      ]),
    };
  }

  /** @internal The text becomes longer by this much. */
  get growth(): number {
    return this.changes.reduce((sum, change) => sum + growth(change), 0);
  }

  get isEmpty(): boolean {
    return this.changes.length === 0;
  }

  apply(text: Rope): Rope {
    const { changes } = this;
    this.#requireLength(text.length);
    if (this.#prepared?.[0] === text) return this.#prepared[1];
    if (changes.length > MANY_CHANGES) {
      const from = (changes[0] as Change).from;
      const to = endOf(changes.at(-1) as Change);
      return text.replace(from, to, rebuild(text, 0, from, to, changes));
    }
    let result = text;
    for (let index = changes.length - 1; index >= 0; index--) {
      const change = changes[index] as Change;
      result = result.replace(change.from, endOf(change), change.inserted);
    }
    return result;
  }

  invert(): EditDiff {
    if (this.length === undefined) return this;
    let shift = 0;
    const changes = this.changes.map((change) => {
      const inverse = { from: change.from + shift, removed: change.inserted, inserted: change.removed };
      shift += growth(change);
      return inverse;
    });
    const inverse = new EditDiff(changes, this.length + shift);
    inverse.#prepared = this.#prepared && [this.#prepared[1], this.#prepared[0]];
    return inverse;
  }

  /**
   * @internal Works out the result ahead, and awaits `pause` with the share that is done. Changes all over a text on
   * disk must each read their page, which is too slow for one step. Applying the diff, or undoing it, is then at once.
   */
  async prepare(text: Rope, pause: (share: number) => Promise<void> | undefined): Promise<void> {
    this.#requireLength(text.length);
    const built = isClean(text) ? new BulkBuilder() : new SpanBuilder();
    let at = 0;
    for (const change of this.changes) {
      built.addRange(text, at, change.from);
      built.add(change.inserted);
      at = endOf(change);
      const paused = pause(at / text.length);
      if (paused) await paused;
    }
    built.addRange(text, at, text.length);
    this.#prepared = [text, text.replace(0, text.length, built.finish())];
  }

  /** One diff with the effect of this one followed by `next`. */
  compose(next: EditDiff): EditDiff {
    if (this.length === undefined) return next;
    next.#requireLength(this.length + this.growth);
    if (next.isEmpty) return this;
    if (this.isEmpty) return next;
    const changes: Change[] = [];
    let first = 0;
    let second = 0;
    let shift = 0;
    // Both lists are walked in the offsets of the text between the two diffs.
    while (first < this.changes.length || second < next.changes.length) {
      const own = this.changes[first];
      const otherFrom = next.changes[second]?.from ?? Infinity;
      if (own && own.from + shift + own.inserted.length < otherFrom) {
        changes.push(own);
        shift += growth(own);
        first++;
        continue;
      }
      const typed = own && continued(own, shift, next.changes[second]);
      const isAlone =
        typed &&
        (this.changes[first + 1]?.from ?? Infinity) > endOf(own) &&
        (next.changes[second + 1]?.from ?? Infinity) > otherFrom;
      // Each key of a run comes here, once for each cursor.
      if (isAlone) {
        if (typed.removed !== typed.inserted) changes.push(typed);
        shift += growth(own);
        first++;
        second++;
        continue;
      }
      const start = Math.min(own ? own.from + shift : Infinity, otherFrom);
      const from = start - shift;
      const undone: Change[] = [];
      const done: Change[] = [];
      const between = new SpanBuilder();
      for (let end = start; ; ) {
        const earlier = this.changes[first];
        let touching = next.changes[second];
        if (earlier && earlier.from + shift <= end) {
          touching = { from: earlier.from + shift, removed: earlier.inserted, inserted: earlier.removed };
          undone.push(touching);
          shift += growth(earlier);
          first++;
        } else if (touching && touching.from <= end) {
          done.push(touching);
          second++;
        } else break;
        between.addRange(touching.removed, end - touching.from, touching.removed.length);
        end = Math.max(end, endOf(touching));
      }
      const middle = between.finish();
      const removed = rebuild(middle, start, start, start + middle.length, undone);
      const inserted = rebuild(middle, start, start, start + middle.length, done);
      if (removed !== inserted) changes.push({ from, removed, inserted });
    }
    return new EditDiff(changes, this.length);
  }

  /** @internal Tells how far the changes before number `index` move the text that follows them. */
  shiftBefore(index: number): number {
    if (index === 0) return 0;
    if (!this.#shifts) {
      let shift = 0;
      this.#shifts = this.changes.map((change) => {
        shift += growth(change);
        return shift;
      });
    }
    return this.#shifts[index - 1] as number;
  }

  /** A position inside a replaced range goes to the `side` end of the replacement. */
  mapPosition(position: number, side: Side = "before"): number {
    const index = firstIndexWhere(
      this.changes,
      side === "before"
        ? (change) => endOf(change) > position || change.from === position
        : (change) => endOf(change) > position,
    );
    const change = this.changes[index];
    const shift = this.shiftBefore(index);
    if (!change || position <= change.from) return position + shift;
    return change.from + shift + (side === "after" ? change.inserted.length : 0);
  }

  /** @internal Tells whether any change lies in, or at an end of, the range of the old text. */
  touches(from: number, to: number): boolean {
    const change = this.changes[firstIndexWhere(this.changes, (each) => endOf(each) >= from)];
    return change !== undefined && change.from <= to;
  }

  /** @internal Gives the same changes, for a text that has `count` more code units at its end. */
  lengthened(count: number): EditDiff {
    // A copy would lose the result that has been prepared.
    if (this.length === undefined || count === 0) return this;
    return new EditDiff(this.changes, this.length + count);
  }

  /** @internal Gives the same changes, for a text in which all that lies beyond `offset` has moved by `shift`. */
  shifted(offset: number, shift: number): EditDiff {
    if (this.length === undefined) return this;
    const changes = this.changes.map((change) =>
      change.from > offset ? { ...change, from: change.from + shift } : change,
    );
    return new EditDiff(changes, this.length + shift);
  }

  #requireLength(length: number): void {
    if (this.length !== undefined && length !== this.length) {
      throw new RangeError(`The diff is for a text of length ${this.length}, not ${length}`);
    }
  }
}

/** Gives the change with more typed at its end, if that is all that `next` does. `shift` leads to the offsets of `next`. */
function continued(
  { from, removed, inserted }: Change,
  shift: number,
  next: Change | undefined,
): Change | undefined {
  if (typeof inserted !== "string" || typeof next?.inserted !== "string" || next.removed !== "")
    return undefined;
  const isTyping =
    next.from === from + shift + inserted.length && inserted.length + next.inserted.length < SHORTEST_SHARED;
  return isTyping ? { from, removed, inserted: inserted + next.inserted } : undefined;
}

function requireRange(from: number, to: number, earliest: number, length: number): void {
  if (Number.isInteger(from) && Number.isInteger(to) && earliest <= from && from <= to && to <= length)
    return;
  throw new RangeError(`The range ${from}..${to} is outside a text of length ${length}`);
}

/** The range `from..to` with `changes` made; `source` holds the text from offset `origin` on. */
function rebuild(source: Span, origin: number, from: number, to: number, changes: readonly Change[]): Span {
  if (changes.length === 0) return cutSpan(source, from - origin, to - origin);
  const built = changes.length > BULK_CHANGES && isClean(source) ? new BulkBuilder() : new SpanBuilder();
  let at = from;
  for (const change of changes) {
    built.addRange(source, at - origin, change.from - origin);
    built.add(change.inserted);
    at = endOf(change);
  }
  built.addRange(source, at - origin, to - origin);
  return built.finish();
}

/** Composes in a balanced order, so that a long run of diffs costs n log n and not n squared. */
export function composeAll(diffs: readonly EditDiff[], from = 0, to = diffs.length): EditDiff {
  if (to - from <= 1) return diffs[from] ?? EditDiff.none;
  const middle = (from + to) >> 1;
  return composeAll(diffs, from, middle).compose(composeAll(diffs, middle, to));
}
