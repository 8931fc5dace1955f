/** Finds the words whose spelling matters: those of prose and comments, without the names of things. */

import type { Document } from "../../editor/document.ts";
import { PARSE_LIMIT } from "../../highlight/highlighting.ts";
import type { TokenKind } from "../../highlight/tokens.ts";
import { commitParts } from "../../text/commit-message.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { splitLines } from "../../text/split-lines.ts";

export interface Word extends Extent {
  readonly text: string;
}

/** So much is read beside a range, since a word, a URL or a code span may cross its edge. */
const CONTEXT = 500;
const MAX_COMMIT_LENGTH = 100_000;
const LONGEST_WORD = 60;
const PROSE_TOKENS: readonly (TokenKind | undefined)[] = [
  undefined,
  "heading",
  "emphasis",
  "strong",
  "link",
  "comment",
];

/** These are code spans, the targets of links, and tags. */
const MARKUP = /(`+)[^`\n]+\1|\]\([^)\n]{0,500}\)|\]\[[^\]\n]{0,99}\]|<[a-zA-Z/][^<>\n]{0,500}>/g;
/** Scripts that have no spaces between words have no use for a word list either. */
const CHUNK = /[^\s—–…\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u3000-\u30ff\uff00-\uffef]+/gu;
/** A chunk is prose if it is letters, joined by nothing but hyphens and apostrophes, inside punctuation. */
const PROSE = /^[("'“‘„«¿¡[*_~]*(?:\p{L}\p{M}*)+(?:['’-](?:\p{L}\p{M}*)+)*[)"'”’“»\]*_~.,;:!?]*$/u;
const WORD = /[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*/gu;
const FENCE = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})(.*)/gm;

function wordsIn(text: Rope, { from, to }: Extent): Word[] {
  const start = Math.max(0, from - CONTEXT);
  const source = text
    .slice(start, Math.min(text.length, to + CONTEXT))
    .replace(MARKUP, (found) => " ".repeat(found.length));
  const words: Word[] = [];
  for (const chunk of source.matchAll(CHUNK)) {
    if (chunk[0].length > LONGEST_WORD || !PROSE.test(chunk[0])) continue;
    for (const { 0: word, index } of chunk[0].matchAll(WORD)) {
      const at = start + chunk.index + index;
      // A capital inside a word makes it an identifier or an abbreviation.
      if (word.length > 1 && !/.\p{Lu}/u.test(word) && at < to && at + word.length > from)
        words.push({ from: at, to: at + word.length, text: word });
    }
  }
  return words;
}

function fencedCode(text: Rope, end: number): Extent[] {
  const fenced: Extent[] = [];
  let open: RegExpExecArray | undefined;
  for (const fence of text.slice(0, end).matchAll(FENCE)) {
    if (!open) open = fence;
    else if (fence[1]?.startsWith(open[1] ?? "") && fence[2]?.trim() === "") {
      fenced.push({ from: open.index, to: fence.index });
      open = undefined;
    }
  }
  return open ? [...fenced, { from: open.index, to: Infinity }] : fenced;
}

function commitProse(text: Rope): Extent[] {
  const lines = splitLines(text, 0, Math.min(text.length, MAX_COMMIT_LENGTH));
  const parts = commitParts(lines.map((line) => line.text));
  const isQuotedCode = (line: string) => /^(?: {4}|\t)/.test(line);
  return lines
    .filter(
      (line, index) => parts[index] === "subject" || (parts[index] === "body" && !isQuotedCode(line.text)),
    )
    .map((line) => ({ from: line.from, to: line.from + line.text.length }));
}

/** The extents are in order. */
function covers(extents: readonly Extent[], { from }: Word): boolean {
  return (extents[firstIndexWhere(extents, ({ to }) => to > from)]?.from ?? Infinity) <= from;
}

export const dependsOnHighlighting = ({ language }: Document): boolean =>
  language.id !== "text" && language.id !== "git-commit";

/** The extents are in order. */
export function wordsToCheck({ text, language, highlighting }: Document, extents: readonly Extent[]): Word[] {
  const words = extents.flatMap((extent) => wordsIn(text, extent));
  if (language.id === "text") return words;
  const end = extents.at(-1)?.to ?? 0;
  if (language.id === "git-commit") {
    const prose = commitProse(text);
    const fenced = fencedCode(text, Math.min(end, MAX_COMMIT_LENGTH));
    return words.filter((word) => covers(prose, word) && !covers(fenced, word));
  }
  const kindOf = ({ from }: Word) => highlighting.tokens(from, from + 1)[0]?.kind;
  if (language.isProse) return words.filter((word) => PROSE_TOKENS.includes(kindOf(word)));
  if (language.id !== "markdown") return words.filter((word) => kindOf(word) === "comment");
  // The parser colours fenced code by its language. In a longer text, the tokenizer makes all of it a string.
  const fenced = text.length <= PARSE_LIMIT ? fencedCode(text, end) : [];
  return words.filter((word) => PROSE_TOKENS.includes(kindOf(word)) && !covers(fenced, word));
}
