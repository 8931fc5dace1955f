/** What two texts have in common at their starts and ends. Leaves that they share are never decoded. */

import { type Change, EditDiff } from "./edit-diff.ts";
import type { Rope } from "./rope.ts";
import { splitsPair } from "./rope-nodes.ts";

/** Work that yields wherever it may be interrupted. */
export type Work<Result> = Generator<void, Result>;

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Whether `at` lies inside a surrogate pair or a CRLF. */
export function divides(text: Rope, at: number): boolean {
  if (at <= 0) return false;
  const around = text.slice(at - 1, at + 1);
  return around === "\r\n" || splitsPair(around, 1);
}

export const startsLine = (text: Rope, at: number): boolean => at === 0 || text.charCodeAt(at - 1) === 0x0a;

/** How far the texts agree from an offset in each, forward or backward, up to `most`. */
function* agreement(
  [one, oneAt]: [Rope, number],
  [other, otherAt]: [Rope, number],
  direction: 1 | -1,
  most: number,
): Work<number> {
  const forward = direction === 1;
  // A page that both texts have is passed over without being read.
  const reach = (text: Rope, at: number, opens: boolean) => {
    const found = opens ? text.leafAt(forward ? at : at - 1) : text.nodeAt(forward ? at : at - 1);
    const node = "leaf" in found ? found.leaf : found.node;
    return { node, size: forward ? found.from + node.length - at : at - found.from };
  };
  const read = (text: Rope, at: number, size: number) =>
    forward ? text.slice(at, at + size) : text.slice(at - size, at);
  let same = 0;
  while (same < most) {
    const [a, b] = [oneAt + same * direction, otherAt + same * direction];
    const isShared = (first: ReturnType<typeof reach>, second: typeof first) =>
      first.node === second.node && first.size === second.size;
    let [first, second] = [reach(one, a, false), reach(other, b, false)];
    if (!isShared(first, second)) [first, second] = [reach(one, a, true), reach(other, b, true)];
    const size = Math.min(first.size, second.size, most - same);
    if (!isShared(first, second)) {
      const [left, right] = [read(one, a, size), read(other, b, size)];
      if (left !== right) {
        for (let at = forward ? 0 : size - 1; left[at] === right[at]; at += direction) same++;
        break;
      }
    }
    same += size;
    yield;
  }
  const inside = divides(one, oneAt + same * direction) || divides(other, otherAt + same * direction);
  return same > 0 && inside ? same - 1 : same;
}

/** One range in each of two texts. */
export interface Ranges {
  readonly from: number;
  readonly to: number;
  readonly afterFrom: number;
  readonly afterTo: number;
}

export const whole = (before: Rope, after: Rope): Ranges => ({
  from: 0,
  to: before.length,
  afterFrom: 0,
  afterTo: after.length,
});

/**
 * The ranges without what they share at either end. An end moves back out to the edge of its line
 * if that is at most `lineReach` away.
 */
export function* narrow(before: Rope, after: Rope, ranges: Ranges, lineReach = 0): Work<Ranges> {
  const { from, to, afterFrom, afterTo } = ranges;
  const most = Math.min(to - from, afterTo - afterFrom);
  let head = yield* agreement([before, from], [after, afterFrom], 1, most);
  if (head === to - from && head === afterTo - afterFrom)
    return { from: to, to, afterFrom: afterTo, afterTo };
  if (lineReach > 0) {
    const partial = Math.min(head, from + head - before.lineStartAt(from + head));
    if (partial <= lineReach) head -= partial;
  }
  let tail = yield* agreement([before, to], [after, afterTo], -1, most - head);
  if (lineReach > 0 && !(startsLine(before, to - tail) && startsLine(after, afterTo - tail))) {
    const partial = Math.min(tail, (before.nextLineStart(to - tail) ?? to) - (to - tail));
    if (partial <= lineReach) tail -= partial;
  }
  return { from: from + head, to: to - tail, afterFrom: afterFrom + head, afterTo: afterTo - tail };
}

/** The one change, or none, that makes the first range like the second. */
export function* changesIn(before: Rope, after: Rope, ranges: Ranges): Work<Change[]> {
  const { from, to, afterFrom, afterTo } = yield* narrow(before, after, ranges);
  if (from === to && afterFrom === afterTo) return [];
  return [{ from, removed: before.span(from, to), inserted: after.span(afterFrom, afterTo) }];
}

/** A diff of at most one change, for where there is no time to compare lines. */
export function coarseDiff(before: Rope, after: Rope): EditDiff {
  return new EditDiff(atOnce(changesIn(before, after, whole(before, after))), before.length);
}
