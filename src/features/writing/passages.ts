/** A passage is a run of lines that is read as one text once the margin, such as a comment mark, is taken off. */

import { commitParts } from "../../text/commit-message.ts";
import type { TextLine } from "../../text/split-lines.ts";
import { markupLines } from "./markup.ts";

export type Dialect = "plain" | "markdown" | "commit" | "comment";

export interface PassageLine extends TextLine {
  /** So many characters at the start are margin. */
  readonly margin: number;
}

export interface Passage {
  readonly dialect: Dialect;
  readonly lines: readonly PassageLine[];
  /** New lines after the first line get this margin, since the mark that opens a comment must not be repeated. */
  readonly secondMargin?: string;
}

const BLOCK_COMMENTS = [
  [/^[ \t]*\/\*[*!]?(?: |$)/, "*/"],
  [/^[ \t]*\(\*\*?(?: |$)/, "*)"],
  [/^[ \t]*<!--(?: |$)/, "-->"],
  [/^[ \t]*\{-\|?(?: |$)/, "-}"],
  [/^[ \t]*\{#(?: |$)/, "#}"],
] as const;
/** A mark with no blank after it starts a directive or code that is switched off. */
const LINE_COMMENT = /^[ \t]*(?:\/\/+!?|#+[':]?|;+|--+|%+|!+|'+)(?: |$)/;
const PLAIN_TEXT_COMMENT = /^[ \t]*(?:\/\/+|#+|;+)(?: |$)/;
const STAR = /^[ \t]*\*(?: |$)/;

const indentOf = (text: string) => /^[ \t]*/.exec(text)?.[0] ?? "";

/** Joins neighbours that have the same margin. A line for which `marginOf` gives nothing is left out. */
function runs(
  lines: readonly TextLine[],
  dialect: Dialect,
  marginOf: (line: TextLine, index: number) => string | undefined,
): Passage[] {
  const passages: { dialect: Dialect; lines: PassageLine[] }[] = [];
  let previous: string | undefined;
  lines.forEach((line, index) => {
    const margin = marginOf(line, index);
    if (margin !== undefined) {
      if (margin.trimEnd() !== previous) passages.push({ dialect: margin ? "comment" : dialect, lines: [] });
      passages.at(-1)?.lines.push({ ...line, margin: margin.length });
    }
    previous = margin?.trimEnd();
  });
  return passages;
}

/** Many a configuration file has no language of its own, so its comments are recognised in plain text. */
export function plainPassages(lines: readonly TextLine[], language: string): Passage[] {
  const markup = markupLines(lines, language);
  return runs(lines, "plain", (line) =>
    markup.has(line) ? undefined : (PLAIN_TEXT_COMMENT.exec(line.text)?.[0] ?? ""),
  );
}

export function markdownPassages(lines: readonly TextLine[]): Passage[] {
  const fence = /^(?:---|\+\+\+)$/.exec(lines[0]?.text ?? "")?.[0];
  const frontMatterEnd = lines.findIndex(({ text }, index) => index > 0 && text === fence);
  return runs(lines, "markdown", (_, index) => (index > frontMatterEnd ? "" : undefined));
}

export function commitPassages(lines: readonly TextLine[]): Passage[] {
  const parts = commitParts(lines.map(({ text }) => text));
  return runs(lines, "commit", (_, index) => (parts[index] === "body" ? "" : undefined));
}

function blockPassage(first: TextLine, rest: readonly TextLine[], opener: string, closer: string): Passage {
  const inner = rest.filter(({ text }) => text.trim() !== closer);
  const written = inner.map(({ text }) => text).filter((text) => text.trim() !== "");
  const hasStars = closer.startsWith("*") && written.every((text) => STAR.test(text));
  // What is indented further than the first line's words hangs below them, as in a list.
  const deepest = first.text.length > opener.length ? opener.length : Infinity;
  const indent = written.reduce((least, text) => Math.min(least, indentOf(text).length), deepest);
  const marginOf = (text: string) => (hasStars ? (STAR.exec(text)?.[0] ?? "") : text.slice(0, indent));
  const usualStar = closer === "*/" ? `${indentOf(opener)} *` : undefined;
  const star = hasStars ? (STAR.exec(written[0] ?? "")?.[0].trimEnd() ?? usualStar) : undefined;
  return {
    dialect: "comment",
    lines: [
      { ...first, margin: opener.length },
      ...inner.map((line) => ({ ...line, margin: marginOf(line.text).length })),
    ],
    secondMargin: star ? `${star} ` : opener.replace(/\S/g, " "),
  };
}

/** Finds the comments that have their lines to themselves. `isComment` says whether a line starts inside one. */
export function commentPassages(
  lines: readonly TextLine[],
  isComment: (line: TextLine) => boolean,
): Passage[] {
  const blocks: Passage[] = [];
  const inBlock = new Set<TextLine>();
  lines.forEach((line, index) => {
    const [pattern, closer] = BLOCK_COMMENTS.find(([opener]) => opener.test(line.text)) ?? [];
    if (!pattern || !closer || inBlock.has(line) || !isComment(line)) return;
    let end = index;
    while (end < lines.length - 1 && !lines[end]?.text.includes(closer)) end++;
    const own = lines.slice(index, end + 1);
    for (const each of own) inBlock.add(each);
    // What follows a comment that has no end yet is code.
    if (!own.at(-1)?.text.includes(closer)) return;
    // A line that has code after the comment stays as it is.
    if (own.at(-1)?.text.split(closer).slice(1).join(closer).trim()) own.pop();
    if (own.length > 0)
      blocks.push(blockPassage(line, own.slice(1), pattern.exec(line.text)?.[0] ?? "", closer));
  });
  const markOf = (line: TextLine) => {
    const mark = LINE_COMMENT.exec(line.text)?.[0];
    return mark && !inBlock.has(line) && isComment(line) ? mark : undefined;
  };
  return [...blocks, ...runs(lines, "comment", markOf)];
}
