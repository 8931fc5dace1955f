/**
 * A conflict keeps the buffer's lines between its markers, so a comparison finds several changes in it. Reverting only
 * one of them would leave markers that make no conflict, and that nothing colours, counts or warns of.
 */

import { MARKER_SIZE } from "../../text/conflict-markers.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import type { Rope, Span } from "../../text/rope.ts";

/** Markers are not looked for in a longer change, since a key may be waiting. */
const MAX_SEARCHED_LENGTH = 1 << 20;
const OUTER_MARKER = new RegExp(`<{${MARKER_SIZE},}|>{${MARKER_SIZE},}`, "g");

/** Gives the number of conflicts that are open after `span`, where `open` were before it. */
function openAfter(span: Span, open: number): number {
  if (span.length < MARKER_SIZE || span.length > MAX_SEARCHED_LENGTH) return open;
  const markers = `${span}`.match(OUTER_MARKER) ?? [];
  return markers.reduce((count, marker) => Math.max(0, count + (marker[0] === "<" ? 1 : -1)), open);
}

/** Makes one change of those that add a conflict, or take one away. `diff` has led to `text`. */
export function withWholeConflicts(diff: EditDiff, text: Rope): EditDiff {
  const { changes } = diff;
  const startOf = (index: number) => (changes[index] as Change).from + diff.shiftBefore(index);
  const endOf = (index: number) => startOf(index) + (changes[index] as Change).inserted.length;
  const join = (first: number, last: number): Change => {
    const parts = changes
      .slice(first, last + 1)
      .flatMap(({ removed }, at) =>
        at === 0 ? [removed] : [text.span(endOf(first + at - 1), startOf(first + at)), removed],
      );
    const { from } = changes[first] as Change;
    return { from, removed: text.sub(0, 0).concat(parts), inserted: text.span(startOf(first), endOf(last)) };
  };
  const joined: Change[] = [];
  let [first, added, removed] = [0, 0, 0];
  for (const [index, change] of changes.entries()) {
    [added, removed] = [openAfter(change.inserted, added), openAfter(change.removed, removed)];
    if (added + removed > 0) continue;
    joined.push(first === index ? change : join(first, index));
    first = index + 1;
  }
  return joined.length === first ? diff : new EditDiff(joined.concat(changes.slice(first)), diff.length);
}
