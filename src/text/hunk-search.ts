/** Finds the hunks near a place in the newer text of a difference, without listing the others. */

import type { Difference } from "./baseline.ts";
import { type Block, startOf } from "./change-list.ts";
import type { Ranges } from "./common-ends.ts";
import type { Change, EditDiff } from "./edit-diff.ts";
import { joinAdjacent, onWholeLines, tightened } from "./hunks.ts";
import type { Rope } from "./rope.ts";
import { firstIndexWhere } from "./sorted.ts";

type Direction = 1 | -1;
/** Tells whether a change lies beyond the cut, given its start in both texts. */
type Cut = (from: number, afterFrom: number) => boolean;

/** This many changes with no untouched line between them are taken as one, without comparing each line. */
const LONG_RUN = 32;
/** The changes of a block that reaches further than this are too sparse to be worth reading all between them. */
const MAX_RUN_LENGTH = 2 ** 19;

/** A block never changes, and belongs to one old text. */
const startsByBlock = new WeakMap<EditDiff, readonly number[]>();

/** Lines that are added or removed whole leave the line that they are attached to as it was. */
function altersItsLines({ removed, inserted }: Change): boolean {
  if (typeof removed !== "string" || typeof inserted !== "string") return false;
  if (!removed.includes("\n") && !inserted.includes("\n")) return true;
  if (removed === "" || inserted === "") return false;
  return removed[0] !== inserted[0] && removed.at(-1) !== inserted.at(-1);
}

/** Gives the index of each change of a block, but for those that go on with a long run. */
function runStarts(before: Rope, changes: readonly Change[]): number[] {
  const origin = (changes[0] as Change).from;
  const end = (changes.at(-1) as Change).from;
  if (changes.length < LONG_RUN || end - origin > MAX_RUN_LENGTH) return [...changes.keys()];
  // The two breaks at the end lie beyond every change, and spare the loop a test.
  const text = `${before.slice(origin, end)}\n\n`;
  const starts: number[] = [];
  let [start, lineEnd, nextLineEnd] = [0, -1, text.indexOf("\n")];
  let alters = altersItsLines(changes[0] as Change);
  for (let index = 1; index <= changes.length; index++) {
    const next = changes[index];
    const isJoinable = alters;
    alters = next !== undefined && altersItsLines(next);
    if (next && isJoinable && alters) {
      const { from, removed } = changes[index - 1] as Change;
      while (lineEnd < from + removed.length - origin) {
        lineEnd = nextLineEnd;
        nextLineEnd = text.indexOf("\n", lineEnd + 1);
      }
      if (next.from - origin <= nextLineEnd) continue;
    }
    for (const stop = index - start < LONG_RUN ? index : start + 1; start < stop; start++) starts.push(start);
    start = index;
  }
  return starts;
}

function startsIn(before: Rope, { diff }: Block): readonly number[] {
  const starts = startsByBlock.get(diff) ?? runStarts(before, diff.changes);
  startsByBlock.set(diff, starts);
  return starts;
}

/** Gives the runs of changes beyond a cut, or those before it, the nearest first. */
function* runs({ before, changes: { blocks } }: Difference, cut: Cut, step: Direction): Generator<Ranges> {
  const isBeyond = (block: Block, index: number) =>
    cut((block.diff.changes[index] as Change).from, startOf(block, index));
  const nearest = Math.max(0, firstIndexWhere(blocks, (block) => isBeyond(block, 0)) - 1);
  for (let at = nearest; at >= 0 && at < blocks.length; at += step) {
    const block = blocks[at] as Block;
    const { changes } = block.diff;
    const starts = startsIn(before, block);
    const beyond = firstIndexWhere(starts, (index) => isBeyond(block, index));
    for (let run = step === 1 ? beyond : beyond - 1; run >= 0 && run < starts.length; run += step) {
      const [first, last] = [starts[run] as number, (starts[run + 1] ?? changes.length) - 1];
      const { from, removed, inserted } = changes[last] as Change;
      yield {
        from: (changes[first] as Change).from,
        to: from + removed.length,
        afterFrom: startOf(block, first),
        afterTo: startOf(block, last) + inserted.length,
      };
    }
  }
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
