/** Finds the hunks near a place in the newer text of a difference, without listing the others. */

import type { Difference } from "./baseline.ts";
import { BreakCounter } from "./break-counter.ts";
import { type Block, startOf } from "./change-list.ts";
import type { Ranges } from "./common-ends.ts";
import type { Change, EditDiff } from "./edit-diff.ts";
import { joinAdjacent, onWholeLines, tightened, union } from "./hunks.ts";
import type { Rope } from "./rope.ts";
import { firstIndexWhere } from "./sorted.ts";

type Direction = 1 | -1;
/** Tells whether a change lies beyond the cut, given its start in both texts. */
type Cut = (from: number, afterFrom: number) => boolean;

/** This many changes with no untouched line between them are taken as one, without comparing each line. */
const LONG_RUN = 32;
/** The changes of a block that reaches further than this are too sparse to be worth reading all between them. */
const MAX_RUN_LENGTH = 2 ** 19;

/** These have been read from the old text: where a block's runs start, and which gaps beside them hold no line. */
interface Facts {
  readonly starts: readonly number[];
  readonly gaps: Map<string, boolean>;
}

/** A block never changes, and belongs to one old text. */
const factsByBlock = new WeakMap<EditDiff, Facts>();

/** Lines that are added or removed whole leave the line that they are attached to as it was. */
function altersItsLines({ removed, inserted }: Change): boolean {
  if (typeof removed !== "string" || typeof inserted !== "string") return false;
  if (!removed.includes("\n") && !inserted.includes("\n")) return true;
  if (removed === "" || inserted === "") return false;
  return removed[0] !== inserted[0] && removed.at(-1) !== inserted.at(-1);
}

/** Gives the index beyond the run that starts at `first`. */
function runEnd(changes: readonly Change[], first: number, breaks: BreakCounter): number {
  let last = changes[first] as Change;
  if (!altersItsLines(last)) return first + 1;
  for (let index = first + 1; index < changes.length; index++) {
    const next = changes[index] as Change;
    if (breaks.between(last.from + last.removed.length, next.from) > 1) return index;
    const isLikeLast = next.removed === last.removed && next.inserted === last.inserted;
    if (!isLikeLast && !altersItsLines(next)) return index;
    last = next;
  }
  return changes.length;
}

/** Gives the index of each change of a block, but for those that go on with a long run. */
function runStarts(before: Rope, changes: readonly Change[]): number[] {
  const origin = (changes[0] as Change).from;
  const end = (changes.at(-1) as Change).from;
  if (changes.length < LONG_RUN || end - origin > MAX_RUN_LENGTH) return [...changes.keys()];
  const breaks = new BreakCounter(before);
  if (breaks.between(origin, end, 1) === 0) return [0];
  const starts: number[] = [];
  for (let first = 0; first < changes.length; ) {
    const beyond = runEnd(changes, first, breaks);
    if (beyond - first >= LONG_RUN) starts.push(first);
    else for (let index = first; index < beyond; index++) starts.push(index);
    first = beyond;
  }
  return starts;
}

function factsOf(before: Rope, { diff }: Block): Facts {
  const facts = factsByBlock.get(diff) ?? { starts: runStarts(before, diff.changes), gaps: new Map() };
  factsByBlock.set(diff, facts);
  return facts;
}

/** Tells whether no whole line lies between two ranges, of which one is in `block`. */
function adjoin(before: Rope, block: Block, one: Ranges, other: Ranges): boolean {
  const [from, to] = [Math.min(one.to, other.to), Math.max(one.from, other.from)];
  const { gaps } = factsOf(before, block);
  const key = `${from} ${to}`;
  const isClosed =
    gaps.get(key) ?? (to - from <= MAX_RUN_LENGTH && new BreakCounter(before).between(from, to) < 2);
  gaps.set(key, isClosed);
  return isClosed;
}

/** Gives the runs of changes beyond a cut, or those before it, the nearest first. */
function* runs({ before, changes: { blocks } }: Difference, cut: Cut, step: Direction): Generator<Ranges> {
  const isBeyond = (block: Block, index: number) =>
    cut((block.diff.changes[index] as Change).from, startOf(block, index));
  const nearest = Math.max(0, firstIndexWhere(blocks, (block) => isBeyond(block, 0)) - 1);
  // A long run is held back, since the next block may go on with it.
  let held: Ranges | undefined;
  for (let at = nearest; at >= 0 && at < blocks.length; at += step) {
    const block = blocks[at] as Block;
    const { changes } = block.diff;
    const { starts } = factsOf(before, block);
    const beyond = firstIndexWhere(starts, (index) => isBeyond(block, index));
    for (let run = step === 1 ? beyond : beyond - 1; run >= 0 && run < starts.length; run += step) {
      const [first, last] = [starts[run] as number, (starts[run + 1] ?? changes.length) - 1];
      const { from, removed, inserted } = changes[last] as Change;
      const ranges = {
        from: (changes[first] as Change).from,
        to: from + removed.length,
        afterFrom: startOf(block, first),
        afterTo: startOf(block, last) + inserted.length,
      };
      const isLong = last > first;
      if (held && isLong && adjoin(before, block, held, ranges)) held = union(held, ranges);
      else {
        if (held) yield held;
        held = isLong ? ranges : undefined;
        if (!isLong) yield ranges;
      }
    }
  }
  if (held) yield held;
}

/** Gives whole hunks in one direction. The first few may lie on the other side of `offset`. */
function hunksAround(difference: Difference, offset: number, direction: Direction): Iterable<Ranges> {
  const { before, after } = difference;
  const lines = (cut: Cut, step: Direction) => onWholeLines(before, after, runs(difference, cut, step), step);
  const lineEnd = after.lineEndAt(offset);
  const [nearest] = lines((_, afterFrom) => afterFrom > lineEnd, -1);
  // No line has changes on both sides of this cut.
  const cut: Cut = (from, afterFrom) => !nearest || (from >= nearest.from && afterFrom >= nearest.afterFrom);
  function* pieces(): Generator<Ranges> {
    const [behind] = joinAdjacent(tightened(before, after, lines(cut, direction === 1 ? -1 : 1)));
    if (behind) yield behind;
    yield* tightened(before, after, lines(cut, direction));
  }
  return joinAdjacent(pieces());
}

function find(hunks: Iterable<Ranges>, test: (hunk: Ranges) => boolean): Ranges | undefined {
  for (const hunk of hunks) if (test(hunk)) return hunk;
  return undefined;
}

/** Gives the hunks that end at or after `offset`, in order, each when it is asked for. */
export function* hunksFrom(difference: Difference, offset = 0): Generator<Ranges, undefined> {
  for (const hunk of hunksAround(difference, offset, 1)) if (hunk.afterTo >= offset) yield hunk;
}

/** Gives the first hunk that starts after `offset`. */
export const hunkAfter = (difference: Difference, offset: number): Ranges | undefined =>
  find(hunksAround(difference, Math.max(0, offset), 1), ({ afterFrom }) => afterFrom > offset);

/** Gives the last hunk that starts before `offset`. */
export const hunkBefore = (difference: Difference, offset: number): Ranges | undefined =>
  find(
    hunksAround(difference, Math.min(offset, difference.after.length), -1),
    (hunk) => hunk.afterFrom < offset,
  );

/** Gives the hunk whose sign the line of `offset` has: lines that were removed belong to the line below them. */
export function hunkAt(difference: Difference, offset: number): Ranges | undefined {
  const { after } = difference;
  const line = after.lineStartAt(offset);
  const hunk = find(
    hunksFrom(difference, line),
    ({ afterFrom, afterTo }) => line < afterTo || afterFrom === line,
  );
  const isAtEnd = hunk?.afterFrom === after.length && after.lineEndAt(offset) === after.length;
  return hunk && (hunk.afterFrom <= line || isAtEnd) ? hunk : undefined;
}
