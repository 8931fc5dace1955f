/** A hunk is a run of whole lines in one text, and the lines that another text has in their place. */

import { atOnce, narrow, type Ranges, startsLine } from "./common-ends.ts";
import type { EditDiff } from "./edit-diff.ts";
import type { Rope } from "./rope.ts";

export const isEmpty = ({ from, to, afterFrom, afterTo }: Ranges): boolean =>
  from === to && afterFrom === afterTo;

export const union = (one: Ranges, other: Ranges): Ranges => ({
  from: Math.min(one.from, other.from),
  to: Math.max(one.to, other.to),
  afterFrom: Math.min(one.afterFrom, other.afterFrom),
  afterTo: Math.max(one.afterTo, other.afterTo),
});

/** Gives the place of each change in both texts. */
export function* rangesOf(diff: EditDiff): Generator<Ranges> {
  for (const [index, { from, removed, inserted }] of diff.changes.entries()) {
    const afterFrom = from + diff.shiftBefore(index);
    yield { from, to: from + removed.length, afterFrom, afterTo: afterFrom + inserted.length };
  }
}

/** Widens changes to whole lines, and joins those that share one. With `direction` -1 they come last first. */
export function* onWholeLines(
  before: Rope,
  after: Rope,
  changes: Iterable<Ranges>,
  direction: 1 | -1 = 1,
): Generator<Ranges> {
  let group: Ranges | undefined;
  let last: Ranges | undefined;
  for (const change of changes) {
    const from = before.lineStartAt(change.from);
    const endsLine = startsLine(before, change.to) && startsLine(after, change.afterTo);
    const to = endsLine ? change.to : (before.nextLineStart(change.to) ?? before.length);
    const [afterFrom, afterTo] = [change.afterFrom + from - change.from, change.afterTo + to - change.to];
    const lines = { from, to, afterFrom, afterTo };
    if (group && last && (direction === 1 ? share(last, lines) : share(lines, last))) {
      const [first, second] = direction === 1 ? [group, lines] : [lines, group];
      group = { from: first.from, afterFrom: first.afterFrom, to: second.to, afterTo: second.afterTo };
    } else {
      if (group) yield group;
      group = lines;
    }
    last = lines;
  }
  if (group) yield group;
}

const share = (first: Ranges, second: Ranges): boolean =>
  second.from < first.to ||
  (second.from === first.to && (second.from === second.to || first.from === first.to));

/** Leaves out the lines that are the same at either end of each hunk, and the hunks of which nothing remains. */
export function* tightened(before: Rope, after: Rope, hunks: Iterable<Ranges>): Generator<Ranges> {
  for (const hunk of hunks) {
    const tight = atOnce(narrow(before, after, hunk, Infinity));
    if (!isEmpty(tight)) yield tight;
  }
}

/** The whole lines that `diff` changes, in both texts. Changes on one line share a hunk. */
export const lineHunks = (before: Rope, after: Rope, diff: EditDiff): Generator<Ranges> =>
  tightened(before, after, onWholeLines(before, after, rangesOf(diff)));

/** Joins hunks that meet, as a reader of a diff expects. They may come in either order. */
export function* joinAdjacent(hunks: Iterable<Ranges>): Generator<Ranges, undefined> {
  let last: Ranges | undefined;
  for (const hunk of hunks) {
    if (last && (last.to === hunk.from || hunk.to === last.from)) last = union(last, hunk);
    else {
      if (last) yield last;
      last = hunk;
    }
  }
  if (last) yield last;
}
