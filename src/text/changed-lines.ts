/** Finds the lines that a difference marks, at a cost that follows what is in view. */

import type { Difference } from "./baseline.ts";
import type { Change } from "./edit-diff.ts";
import type { Extent } from "./motions.ts";
import type { Rope, Span } from "./rope.ts";
import { countBreaks } from "./utf8.ts";

/** A line counts as `removed` if lines are missing above it. */
export type LineChange = "added" | "changed" | "removed";

/** Of very many changes on one line, the first ones stand for all. */
const MAX_ON_A_LINE = 100;

const breaksIn = (span: Span): number => (typeof span === "string" ? countBreaks(span) : span.lineCount - 1);
const isWholeLines = (span: Span): boolean => span.length === 0 || span.charCodeAt(span.length - 1) === 0x0a;
const opensWithBreak = (span: Span): boolean => span.length === 0 || /^\r?\n/.test(span.slice(0, 2));

/** Tells how each line of the newer text in `visible` has changed, by its number. */
export function changedLines({ after: text, changes }: Difference, visible: Extent): Map<number, LineChange> {
  const found = new Map<number, LineChange>();
  if (changes.isEmpty) return found;
  const lines = { from: text.lineOf(visible.from), to: text.lineOf(visible.to) };
  let rest = changes.from(visible.from - 2);
  let [lineEnd, onLine] = [-1, 0];
  for (let change = rest.next().value; change && change.from <= visible.to; change = rest.next().value) {
    mark(text, change, lines, found);
    if (change.from > lineEnd) [lineEnd, onLine] = [text.lineEndAt(change.from), 0];
    else if (++onLine === MAX_ON_A_LINE) rest = changes.from(lineEnd);
  }
  return found;
}

function mark(
  text: Rope,
  { from, removed, inserted }: Change,
  lines: Extent,
  found: Map<number, LineChange>,
): void {
  const to = from + inserted.length;
  const startsLine = from === 0 || text.charCodeAt(from - 1) === 0x0a;
  let first = text.lineOf(from);
  let [oldCount, newCount] = [breaksIn(removed), breaksIn(inserted)];
  if (!(startsLine && isWholeLines(removed) && isWholeLines(inserted))) {
    if (oldCount > 0 && newCount > 0 && isWholeLines(removed) && isWholeLines(inserted)) {
      // The line below is untouched, and so is the first one if it keeps its line break.
      if (opensWithBreak(removed) && removed.charCodeAt(0) === inserted.charCodeAt(0))
        [first, oldCount, newCount] = [first + 1, oldCount - 1, newCount - 1];
    } else if (opensWithBreak(removed) && opensWithBreak(inserted) && to === text.lineEndAt(to)) first++;
    else {
      // An empty last line is no line of the file, so what is typed there is new.
      const wasNoLine = startsLine && removed.length === 0 && to === text.length;
      oldCount += wasNoLine ? 0 : 1;
      newCount++;
    }
  }
  const below = Math.min(first, text.lineCount - 1);
  if (newCount === 0 && !found.has(below)) found.set(below, "removed");
  for (let line = Math.max(first, lines.from); line < first + newCount && line <= lines.to; line++) {
    found.set(line, line < first + oldCount ? "changed" : "added");
  }
}
