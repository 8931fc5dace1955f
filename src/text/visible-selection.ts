import { outOfCode, skipCodes } from "./color-codes.ts";
import type { Rope } from "./rope.ts";
import { endOf, isCursor, Selection, startOf } from "./selection.ts";

const MAX_HIDDEN_LENGTH = 8192;

/** Tells whether only codes lie in the range, whose ends then look like one place. */
function looksEmpty(text: Rope, from: number, to: number): boolean {
  if (from >= to || to - from > MAX_HIDDEN_LENGTH || text.charCodeAt(from) !== 0x1b) return false;
  return skipCodes(text.slice(from, to), 0) === to - from;
}

/**
 * Makes a selection be what it looks like while colour codes are hidden. No end is inside a code, a range that
 * holds only codes is a cursor, and two ranges touch if only codes lie between them.
 */
export function visibleSelection(text: Rope, selection: Selection): Selection {
  let previousEnd = Infinity;
  const ranges = selection.ranges.map((range) => {
    const head = outOfCode(text, range.head);
    let moved = { ...range, head, anchor: isCursor(range) ? head : outOfCode(text, range.anchor) };
    if (looksEmpty(text, startOf(moved), endOf(moved))) moved = { ...moved, anchor: head };
    const start = startOf(moved);
    if (looksEmpty(text, previousEnd, start)) {
      const joined = (offset: number) => (offset === start ? previousEnd : offset);
      moved = { ...moved, anchor: joined(moved.anchor), head: joined(moved.head) };
    }
    previousEnd = endOf(moved);
    return moved;
  });
  return Selection.of(ranges, selection.primaryIndex);
}
