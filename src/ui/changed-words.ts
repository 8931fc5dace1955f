/** Every view of a diff marks the same words, in the same colours. */

import { diffArrays } from "diff/lib/diff/array.js";
import type { Sign } from "../screen/gutter.ts";
import type { Role } from "../screen/themes.ts";
import type { Extent } from "../text/motions.ts";

export interface SideLook {
  readonly sign: Sign;
  readonly band: Role;
  readonly word: Role;
}

export const REMOVED: SideLook = { sign: ["-", "deleted"], band: "deleted-line", word: "deleted-word" };
export const ADDED: SideLook = { sign: ["+", "inserted"], band: "inserted-line", word: "inserted-word" };

/** These are the ranges of each text that the other one lacks, in order. */
export interface ChangedWords {
  readonly removed: readonly Extent[];
  readonly added: readonly Extent[];
}

/** Two texts that are longer than this together are not compared, since a frame may wait for it. */
export const MAX_WORDS_LENGTH = 8000;
const MAX_EDITS = 100;

/** In a script without spaces between its words, each character is a word. */
const LETTER = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}])[\p{L}\p{N}_]/u
  .source;
const CLUSTER = /\p{RI}\p{RI}|.(?:\p{M}|\p{Emoji_Modifier}|\u200d\P{C})*/u.source;
const WORD = new RegExp(`(?:${LETTER}\\p{M}*)+|\\r?\\n|[ \\t]+|${CLUSTER}`, "gsu");

/** Joins ranges that have only blanks between them, since a row of small marks is hard to read. */
function joined(text: string, ranges: readonly Extent[]): Extent[] {
  const result: Extent[] = [];
  for (const range of ranges) {
    const last = result.at(-1);
    if (last && /^[ \t]*$/.test(text.slice(last.to, range.from)))
      result.splice(-1, 1, { from: last.from, to: range.to });
    else result.push(range);
  }
  return result;
}

/** Among several lines, one that is all new has its band, and marks would only drown those of its neighbours. */
function withinLines(text: string, ranges: readonly Extent[]): readonly Extent[] {
  const lines = [...text.matchAll(/[^\n]*\n|[^\n]+/g)];
  if (lines.length < 2) return ranges;
  return lines.flatMap(({ 0: line, index }) => {
    const end = index + line.length;
    const own = ranges
      .filter(({ from, to }) => from < end && to > index)
      .map(({ from, to }) => ({ from: Math.max(from, index), to: Math.min(to, end) }));
    const isAllNew = own.some(({ from, to }) => !/\S/.test(text.slice(index, from) + text.slice(to, end)));
    return isAllNew && !/^[ \t]+\r?\n?$/.test(line) ? [] : own;
  });
}

/** Gives nothing if the texts are too long, or differ too much. */
export function changedWords(old: string, now: string): ChangedWords | undefined {
  if (old.length + now.length > MAX_WORDS_LENGTH) return undefined;
  const parts = diffArrays<string>(old.match(WORD) ?? [], now.match(WORD) ?? [], {
    maxEditLength: MAX_EDITS,
  });
  if (!parts) return undefined;
  const side = (text: string, own: "removed" | "added", other: "removed" | "added") => {
    const ranges: Extent[] = [];
    let from = 0;
    for (const part of parts.filter((each) => !each[other])) {
      const to = from + part.value.join("").length;
      if (part[own]) ranges.push({ from, to });
      from = to;
    }
    return withinLines(text, joined(text, ranges));
  };
  return { removed: side(old, "removed", "added"), added: side(now, "added", "removed") };
}
