/** Pure motions, shared by moving, selecting and deleting. Each looks only a bounded way ahead. */

import { clusterEnd, countClusters, snapToBoundary } from "./graphemes.ts";
import type { Rope } from "./rope.ts";

export type Motion = (text: Rope, offset: number) => number;

export interface Extent {
  readonly from: number;
  readonly to: number;
}

const WORD_REACH = 4096;
const PARAGRAPH_REACH = 1_000_000;
/** Beyond this, columns count code units: counting graphemes would grow with the line. */
const COUNTED_COLUMNS = 8192;

export const lineStart: Motion = (text, offset) => text.lineStartAt(offset);
export const lineEnd: Motion = (text, offset) => text.lineEndAt(offset);

type WordClass = "blank" | "word" | "unspaced" | "symbol";

function classOf(cluster: string): WordClass {
  if (/^\s/.test(cluster)) return "blank";
  if (/^\w/.test(cluster)) return "word";
  if (cluster < "\x80") return "symbol";
  if (/^[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]/u.test(cluster)) {
    return /^\p{L}/u.test(cluster) ? "unspaced" : "symbol";
  }
  return /^[\p{L}\p{N}]/u.test(cluster) ? "word" : "symbol";
}

/** Runs of one class, in order. Scripts written without spaces are divided by the platform's dictionary. */
function* runs(text: Rope, from: number, to: number): Generator<Extent & { kind: WordClass }> {
  const window = text.slice(from, to);
  for (let start = 0; start < window.length; ) {
    let end = clusterEnd(window, start);
    const kind = classOf(window.slice(start, end));
    while (end < window.length && classOf(window.slice(end, end + 2)) === kind) end = clusterEnd(window, end);
    if (kind === "unspaced") {
      const words = new Intl.Segmenter(undefined, { granularity: "word" }).segment(window.slice(start, end));
      for (const { index, segment } of words) {
        yield { from: from + start + index, to: from + start + index + segment.length, kind };
      }
    } else yield { from: from + start, to: from + end, kind };
    start = end;
  }
}

const reachBack = (text: Rope, offset: number, reach: number) => snapToBoundary(text, offset - reach);
const reachAhead = (text: Rope, offset: number, reach: number) => snapToBoundary(text, offset + reach);

export const nextWord: Motion = (text, offset) => {
  const limit = reachAhead(text, offset, WORD_REACH);
  for (const run of runs(text, offset, limit)) if (run.kind !== "blank" && run.from > offset) return run.from;
  return limit;
};

export const previousWord: Motion = (text, offset) => {
  // Most words are short, so a small window usually settles it.
  for (const reach of [64, WORD_REACH]) {
    const limit = reachBack(text, offset, reach);
    const word = [...runs(text, limit, offset)].findLast((run) => run.kind !== "blank");
    if (word && word.from > limit) return word.from;
  }
  return reachBack(text, offset, WORD_REACH);
};

export const wordEnd: Motion = (text, offset) => {
  const limit = reachAhead(text, offset, WORD_REACH);
  for (const run of runs(text, offset, limit)) if (run.kind !== "blank") return run.to;
  return limit;
};

/** The word at `offset`, or one that ends there; else the run of blanks or symbols. */
export function wordAt(text: Rope, offset: number): Extent {
  const from = Math.max(text.lineStartAt(offset), reachBack(text, offset, 256));
  const to = Math.min(text.lineEndAt(offset), reachAhead(text, offset, 256));
  const near = [...runs(text, from, to)].filter((run) => run.from <= offset && offset <= run.to);
  const word = near.findLast(({ kind }) => kind === "word" || kind === "unspaced");
  return word ?? near.at(-1) ?? { from: offset, to: offset };
}

/** Back over blanks, then over non-blanks, within the line. */
export const spacedWordStart: Motion = (text, offset) => {
  const from = Math.max(text.lineStartAt(offset), reachBack(text, offset, WORD_REACH));
  const before = text.slice(from, offset).trimEnd();
  let at = before.length;
  while (at > 0 && !/\s/.test(before.charAt(at - 1))) at--;
  return from + at;
};

/** The first line after a blank one. */
const paragraphStarts = () => /\n[ \t\r]*\n(?=[ \t]*\S)/g;

export const nextParagraph: Motion = (text, offset) => {
  const from = Math.max(0, text.lineStartAt(offset) - 1, offset - WORD_REACH);
  const lead = from === 0 && text.charCodeAt(0) === 0x0a ? "\n" : "";
  for (const reach of [WORD_REACH, PARAGRAPH_REACH]) {
    for (const match of (lead + text.slice(from, offset + reach)).matchAll(paragraphStarts())) {
      const start = from - lead.length + match.index + match[0].length;
      if (start > offset) return start;
    }
  }
  return reachAhead(text, offset, PARAGRAPH_REACH);
};

export const previousParagraph: Motion = (text, offset) => {
  for (const reach of [WORD_REACH, PARAGRAPH_REACH]) {
    const from = Math.max(0, offset - reach);
    const matches = text.slice(from, offset + 256).matchAll(paragraphStarts());
    const starts = Array.from(matches, (match) => from + match.index + match[0].length);
    const start = starts.findLast((each) => each < offset);
    if (start !== undefined) return start;
  }
  return reachBack(text, offset, PARAGRAPH_REACH);
};

/** The blanks that open the line at `offset`. */
export function indentationAt(text: Rope, offset: number): string {
  const from = text.lineStartAt(offset);
  return /^[ \t]*/.exec(text.slice(from, from + 1024))?.[0] ?? "";
}

/** A line and a column as users count them: from 1, the column in graphemes. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionOf(text: Rope, offset: number): Position {
  const from = text.lineStartAt(offset);
  const column = offset - from > COUNTED_COLUMNS ? offset - from : countClusters(text.slice(from, offset));
  return { line: text.lineOf(offset) + 1, column: column + 1 };
}

/** A position outside the text gives the nearest one inside. */
export function offsetOf(text: Rope, { line, column }: Position): number {
  const from = text.lineStart(Math.min(line, text.lineCount) - 1);
  const to = text.lineEndAt(from);
  if (column > COUNTED_COLUMNS) return snapToBoundary(text, Math.min(to, from + column - 1));
  const head = text.slice(from, Math.min(to, from + COUNTED_COLUMNS * 8));
  let at = 0;
  for (let count = 1; count < column && at < head.length; count++) at = clusterEnd(head, at);
  return snapToBoundary(text, from + at);
}
