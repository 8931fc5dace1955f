import { atOnce, narrow, type Ranges, startsLine } from "./common-ends.ts";
import type { EditDiff } from "./edit-diff.ts";
import type { Rope } from "./rope.ts";

export const isEmpty = ({ from, to, afterFrom, afterTo }: Ranges): boolean =>
  from === to && afterFrom === afterTo;

/** The whole lines that `diff` changes, in both texts. Changes on one line share a hunk. */
export function* lineHunks(before: Rope, after: Rope, diff: EditDiff): Generator<Ranges> {
  function* tightened(ranges: Ranges | undefined): Generator<Ranges> {
    const tight = ranges && atOnce(narrow(before, after, ranges, Infinity));
    if (tight && !isEmpty(tight)) yield tight;
  }
  let last: Ranges | undefined;
  for (const [index, change] of diff.changes.entries()) {
    const end = change.from + change.removed.length;
    const shift = diff.shiftBefore(index + 1);
    const from = before.lineStartAt(change.from);
    const endsLine = startsLine(before, end) && startsLine(after, end + shift);
    const to = endsLine ? end : (before.nextLineStart(end) ?? before.length);
    if (last && (from < last.to || (from === last.to && (from === to || last.from === last.to)))) {
      last = { ...last, to, afterTo: to + shift };
    } else {
      yield* tightened(last);
      last = { from, afterFrom: from + diff.shiftBefore(index), to, afterTo: to + shift };
    }
  }
  yield* tightened(last);
}

/** Joins hunks that meet, as a reader of a diff expects. */
export function* joinAdjacent(hunks: Iterable<Ranges>): Generator<Ranges> {
  let last: Ranges | undefined;
  for (const hunk of hunks) {
    if (last?.to === hunk.from) last = { ...last, to: hunk.to, afterTo: hunk.afterTo };
    else {
      if (last) yield last;
      last = hunk;
    }
  }
  if (last) yield last;
}
