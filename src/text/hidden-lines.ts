/**
 * A hidden range is a run of whole lines, from the start of the first to the end of the last, before its break.
 * Both ends are hidden places. It never holds the first line, since it hangs from the line above, its header.
 */

import type { Change, EditDiff } from "./edit-diff.ts";
import type { Extent } from "./motions.ts";
import type { Rope, Span } from "./rope.ts";
import { firstIndexWhere } from "./sorted.ts";

/** Gives the range that holds `offset`. The ranges must be in order and apart. */
export function rangeAround(ranges: readonly Extent[], offset: number): Extent | undefined {
  if (ranges.length === 0) return undefined;
  const range = ranges[firstIndexWhere(ranges, ({ to }) => to >= offset)];
  return range && range.from <= offset ? range : undefined;
}

/** Sorts the ranges, and joins those that have no visible line between them. */
export function joinRanges(text: Rope, ranges: readonly Extent[]): Extent[] {
  const joined: Extent[] = [];
  for (const range of ranges.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    const distance = last ? range.from - last.to : Infinity;
    if (!last || distance > 2 || (distance === 2 && text.charCodeAt(last.to) !== 0x0d)) joined.push(range);
    else if (range.to > last.to) joined[joined.length - 1] = { from: last.from, to: range.to };
  }
  return joined;
}

export const headerEnd = (text: Rope, { from }: Extent): number => text.lineEndAt(from - 1);

export const linesIn = (text: Rope, { from, to }: Extent): number => text.lineOf(to) - text.lineOf(from) + 1;

/** Gives `target`, or if that is hidden, the first visible place beyond it for a motion that began at `origin`. */
export function pastHidden(text: Rope, ranges: readonly Extent[], origin: number, target: number): number {
  const range = rangeAround(ranges, target);
  if (!range) return target;
  return (target > origin ? text.nextLineStart(range.to) : undefined) ?? headerEnd(text, range);
}

const hasBreak = (span: Span): boolean =>
  typeof span === "string" ? span.includes("\n") : span.lineCount > 1;

/** Gives the first change that removes a hidden line, or joins one to another line. */
export function hiddenRemoval(ranges: readonly Extent[], { changes }: EditDiff): Change | undefined {
  return changes.find(({ from, removed }) => {
    const range = ranges[firstIndexWhere(ranges, ({ to }) => to >= from)];
    return range !== undefined && range.from <= from + removed.length && hasBreak(removed);
  });
}

/**
 * Gives the function that carries a range over a change of the text `before`. It drops a range whose lines were
 * changed, and one whose header was broken or taken away, since that would hang from another line.
 */
export function carrying(before: Rope, diff: EditDiff): (range: Extent) => Extent | undefined {
  const orphans = new Set<number | undefined>();
  for (const { from, removed, inserted } of diff.changes) {
    const end = from + removed.length;
    if ((hasBreak(removed) || hasBreak(inserted)) && end > 0 && before.charCodeAt(end - 1) !== 0x0a)
      orphans.add(before.nextLineStart(end));
  }
  const first = diff.changes[0]?.from ?? Infinity;
  return (range) => {
    const { from, to } = range;
    if (to < first) return range;
    if (orphans.has(from) || diff.touches(from, to)) return undefined;
    const shift = diff.mapPosition(from) - from;
    return { from: from + shift, to: to + shift };
  };
}
