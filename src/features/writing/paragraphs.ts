/** Finds what may be filled in a passage. Comments and commit messages follow Markdown closely enough for its parser. */

import { parser, Table } from "@lezer/markdown";
import type { TextLine } from "../../text/split-lines.ts";
import type { Dialect, Passage, PassageLine } from "./passages.ts";

export interface ParagraphLine extends TextLine {
  /** These are the indentation and the marks before the first word. */
  readonly prefix: string;
  /** A new line starts with this, if this line is the first that is filled. */
  readonly nextPrefix: string;
}

export interface Paragraph {
  readonly dialect: Dialect;
  readonly lines: readonly ParagraphLine[];
}

const INLINE = ["Escape", "Entity", "InlineCode", "HTMLTag", "Emphasis", "HardBreak", "Link", "Image"];
const BLOCKS = parser.configure([Table, { remove: INLINE }]);
/** In plain text, an indented paragraph is still a paragraph. */
const PLAIN_BLOCKS = BLOCKS.configure({ remove: ["IndentedCode"] });

const MARKS = /^(?:[ \t]*(?:>|(?:[-*+•]|\d{1,9}[.)])(?=[ \t]))){0,32}[ \t]*/;
/** Tables, formulas, admonitions, link definitions, lone tags, lone bullets and ornaments keep their lines. */
const FIXED =
  /^(?:[|│]|\$\$|:::|!!!|\[![A-Z]+\]|\[[^\] ]+\]:|<\/?\w+>\s*$|[-=*_~#+/]{3,}(?:\s|$)|\*[/)]|(?:[-*+•]|\d\d?[.)])?$)/;
/** A tool reads these, and only on a line of their own. */
const DIRECTIVE =
  /^(?:eslint-|biome-ignore|prettier-ignore|@ts-|noqa|NOLINT|SPDX-|shellcheck$|-\*-|<reference$|(?:type|pylint|fmt|vim):$)/;
const TAG = /^(?:[@\\]\w|:\w|(?:TODO|FIXME|NOTE)\b)/;
const CODE = /(?:[{}]|[)\]}];)\s*$|^@example|^[\w.]+ [-+]?= /;
const HARD_BREAK = /(?:\\|<br ?\/?>)$/;

const firstWord = (text: string) => text.split(/[ \t]/, 1)[0] ?? "";
const quoteDepth = (marks: string) => marks.split(">").length;

/** Tells whether a line that started with this word could be taken for something other than more of the paragraph. */
export function looksLikeMark(word: string, dialect: Dialect): boolean {
  if (
    /^(?:[-+*=_•:|/%;!']+$|\.\.$|\d+[.)]$|[#>]|<[a-zA-Z/!?]|```|~~~|-->$|[-#]\}$)/.test(word) ||
    FIXED.test(word)
  )
    return true;
  // Git drops a line that starts with its comment mark.
  if (dialect === "commit") return /^[;@!$%^&|:]|^[\w-]+:$|^\(cherry$|^diff$/.test(word);
  return dialect === "comment" && (TAG.test(word) || DIRECTIVE.test(word));
}

export const looksLikeHardBreak = (word: string): boolean => HARD_BREAK.test(word);

/** Gives the runs of lines that the parser takes for paragraphs. */
function parsedParagraphs({ lines, dialect }: Passage): PassageLine[][] {
  const bodies = lines.map(({ text, margin }) => text.slice(margin));
  const found: PassageLine[][] = [];
  let line = 0;
  let lineEnd = bodies[0]?.length ?? 0;
  const lineAt = (offset: number) => {
    while (offset > lineEnd) lineEnd += 1 + (bodies[++line]?.length ?? 0);
    return line;
  };
  (dialect === "plain" ? PLAIN_BLOCKS : BLOCKS).parse(bodies.join("\n")).iterate({
    enter({ name, from, to }) {
      if (name === "Paragraph") found.push(lines.slice(lineAt(from), lineAt(to) + 1));
    },
  });
  return found;
}

interface MarkedLine extends PassageLine {
  readonly marks: string;
  readonly words: string;
}

/** Splits where a line must stay a line's start, and leaves out the lines that must stay whole. */
function split(lines: readonly PassageLine[], dialect: Dialect): MarkedLine[][] {
  const pieces: MarkedLine[][] = [];
  let previous: MarkedLine | undefined;
  let isInFormula = false;
  for (const line of lines) {
    const body = line.text.slice(line.margin);
    const marks = MARKS.exec(body)?.[0] ?? "";
    const words = body.slice(marks.length);
    if (words.trim() === "$$") isInFormula = !isInFormula;
    if (isInFormula || FIXED.test(words) || (dialect === "comment" && DIRECTIVE.test(firstWord(words)))) {
      previous = undefined;
      continue;
    }
    const continues =
      previous &&
      !/[^ \t>]/.test(marks) &&
      quoteDepth(marks) === quoteDepth(previous.marks) &&
      !(dialect === "comment" && TAG.test(words)) &&
      !HARD_BREAK.test(previous.words) &&
      !(dialect === "markdown" && previous.words.endsWith("  "));
    if (!continues) pieces.push([]);
    previous = { ...line, marks, words };
    pieces.at(-1)?.push(previous);
  }
  return pieces;
}

export function paragraphsOf(passage: Passage): Paragraph[] {
  const { dialect, secondMargin } = passage;
  const prefixOf = ({ text, margin, marks }: MarkedLine) => text.slice(0, margin) + marks;
  const nextPrefixOf = (line: MarkedLine, next: MarkedLine | undefined) => {
    // The second line shows whether the first is indented, or the others hang.
    if (next && dialect !== "markdown" && line.marks.trim() === "") return prefixOf(next);
    const ownMargin = line.text.slice(0, line.margin);
    const margin = line.from === passage.lines[0]?.from ? (secondMargin ?? ownMargin) : ownMargin;
    return margin + line.marks.replace(/[^\t>]/g, " ");
  };
  return parsedParagraphs(passage)
    .flatMap((lines) => split(lines, dialect))
    .filter((lines) => dialect === "markdown" || !lines.some(({ words }) => CODE.test(words)))
    .map((lines) => ({
      dialect,
      lines: lines.map((line, index) => ({
        from: line.from,
        text: line.text,
        prefix: prefixOf(line),
        nextPrefix: nextPrefixOf(line, lines[index + 1]),
      })),
    }));
}
