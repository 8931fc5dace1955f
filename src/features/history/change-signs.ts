/** Finds the gutter's signs for a diff, at a cost that follows what is in view. */

import type { LineSign } from "../../editor/extension.ts";
import type { Sign } from "../../screen/gutter.ts";
import type { Change, EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope, Span } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { countBreaks } from "../../text/utf8.ts";

const MAX_ON_A_LINE = 100;

const PRIORITY = -10;
const ADDED: Sign = ["+", "inserted"];
const CHANGED: Sign = ["~", "changed"];
const REMOVED: Sign = ["-", "deleted"];

const breaksIn = (span: Span): number => (typeof span === "string" ? countBreaks(span) : span.lineCount - 1);
const isWholeLines = (span: Span): boolean => span.length === 0 || span.charCodeAt(span.length - 1) === 0x0a;
const opensWithBreak = (span: Span): boolean => span.length === 0 || /^\r?\n/.test(span.slice(0, 2));

/**
 * Gives the changes that decide the signs in `visible`, each with its start in `text`, the diff's result.
 * Of very many on one line, the first ones stand for all.
 */
export function changesInView(diff: EditDiff, text: Rope, visible: Extent): Change[] {
  const { changes } = diff;
  const startOf = (index: number) => (changes[index] as Change).from + diff.shiftBefore(index);
  const firstEndingAfter = (offset: number) =>
    firstIndexWhere(changes, (change, index) => startOf(index) + change.inserted.length >= offset);
  const found: Change[] = [];
  let onLine = 0;
  for (
    let index = firstEndingAfter(visible.from - 2);
    index < changes.length && startOf(index) <= visible.to;
  ) {
    const from = startOf(index);
    found.push({ ...(changes[index] as Change), from });
    onLine = index + 1 < changes.length && startOf(index + 1) < text.lineEndAt(from) ? onLine + 1 : 0;
    index = onLine > MAX_ON_A_LINE ? Math.max(index + 1, firstEndingAfter(text.lineEndAt(from))) : index + 1;
  }
  return found;
}

export function signsOf(diff: EditDiff, text: Rope, visible: Extent): LineSign[] {
  const signs = new Map<number, Sign>();
  const lines = { from: text.lineOf(visible.from), to: text.lineOf(visible.to) };
  for (const change of changesInView(diff, text, visible)) mark(text, change, lines, signs);
  return Array.from(signs, ([line, sign]) => ({ at: text.lineStart(line), sign, priority: PRIORITY }));
}

function mark(
  text: Rope,
  { from, removed, inserted }: Change,
  lines: Extent,
  signs: Map<number, Sign>,
): void {
  const to = from + inserted.length;
  const startsLine = from === 0 || text.charCodeAt(from - 1) === 0x0a;
  let first = text.lineOf(from);
  let [oldCount, newCount] = [breaksIn(removed), breaksIn(inserted)];
  if (!(startsLine && isWholeLines(removed) && isWholeLines(inserted))) {
    if (opensWithBreak(removed) && opensWithBreak(inserted) && to === text.lineEndAt(to)) first++;
    else {
      // An empty last line is no line of the file, so what is typed there is new.
      const wasNoLine = startsLine && removed.length === 0 && to === text.length;
      oldCount += wasNoLine ? 0 : 1;
      newCount++;
    }
  }
  const below = Math.min(first, text.lineCount - 1);
  if (newCount === 0 && !signs.has(below)) signs.set(below, REMOVED);
  for (let line = Math.max(first, lines.from); line < first + newCount && line <= lines.to; line++) {
    signs.set(line, line < first + oldCount ? CHANGED : ADDED);
  }
}
