/**
 * Compares two texts of one buffer when the history has lost the steps between them. One change from the first edit to
 * the last would, in a large file, be more than a log can hold. So the nodes that both texts still share are left out.
 */

import { atOnce, changesIn, narrow, whole } from "../../text/common-ends.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import { Gap } from "../../text/pages.ts";
import type { Rope } from "../../text/rope.ts";

/** Gives the nodes that lie wholly in the range. Each text has gaps of its own, so those go by their place in the file. */
function* nodesIn(text: Rope, start: number, end: number) {
  for (let at = start; at < end; ) {
    const { node, from } = text.nodeAt(at);
    at = from + node.length;
    if (from >= start && at <= end)
      yield { key: node instanceof Gap ? `${node.start} ${node.bytes}` : node, from, to: at };
  }
}

export function sparseDiff(before: Rope, after: Rope): EditDiff {
  const ranges = atOnce(narrow(before, after, whole(before, after)));
  const places = new Map<unknown, number>();
  for (const { key, from } of nodesIn(before, ranges.from, ranges.to))
    if (!places.has(key)) places.set(key, from);
  const changes: Change[] = [];
  let { from, afterFrom } = ranges;
  const compareUpTo = (to: number, afterTo: number) => {
    // Comparing even empty ranges would read the pages on both sides.
    if (from < to || afterFrom < afterTo)
      changes.push(...atOnce(changesIn(before, after, { from, to, afterFrom, afterTo })));
  };
  for (const shared of nodesIn(after, ranges.afterFrom, ranges.afterTo)) {
    const place = places.get(shared.key) ?? -1;
    if (place < from) continue;
    compareUpTo(place, shared.from);
    [from, afterFrom] = [place + shared.to - shared.from, shared.to];
  }
  compareUpTo(ranges.to, ranges.afterTo);
  return new EditDiff(changes, before.length);
}
