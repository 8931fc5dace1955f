/** Rules for the things that can swallow code if their end is missed: comments, strings and here-documents. */

import { escapeRegex } from "../../../text/escape-regex.ts";
import {
  type Bounds,
  become,
  type Context,
  enter,
  type Line,
  pop,
  push,
  type Rule,
} from "../../line-mode.ts";
import type { TokenKind } from "../../tokens.ts";

/** A string stands for itself. */
type Mark = string | RegExp;

const patternOf = (mark: Mark): RegExp => (typeof mark === "string" ? new RegExp(escapeRegex(mark)) : mark);

export const COMMENT: Context = { style: "comment", rules: [] };
export const RAW_STRING: Context = { style: "string", rules: [] };

export function lineComment(mark: Mark): Rule {
  const { source, flags } = patternOf(mark);
  return [new RegExp(`(?:${source}).*`, flags), "comment"];
}

export const blockComment = (open: Mark, closer: string | ((opening: string) => string)): Rule => [
  patternOf(open),
  "comment",
  push(COMMENT, typeof closer === "string" ? { closer } : (text) => ({ closer: closer(text) })),
];

export const nestedComment = (opener: string, closer: string, open: Mark = opener): Rule => [
  patternOf(open),
  "comment",
  push(COMMENT, { opener, closer }),
];

/** A string that ends at `closer`, and may span lines. The `inner` rules are its escapes and interpolations. */
export function enclosed(open: Mark, closer: string | ((opening: string) => string), ...inner: Rule[]): Rule {
  const bounds = typeof closer === "string" ? { closer } : (text: string) => ({ closer: closer(text) });
  return [patternOf(open), "string", push({ style: "string", rules: inner }, bounds)];
}

/** The quotes that open a string may follow a prefix, such as `r` or `$`. */
const quotesOf = (opening: string): string => opening.replace(/^[^"'`]*/, "");

/** A string that ends at the quotes that opened it, and may span lines. */
export const longString = (open: Mark, ...inner: Rule[]): Rule => enclosed(open, quotesOf, ...inner);

/** A string that ends at the quotes that opened it, or else with its line. */
export const shortString = (open: Mark, ...inner: Rule[]): Rule => [
  patternOf(open),
  "string",
  push({ style: "string", rules: inner, isOneLine: true }, (text) => ({ closer: quotesOf(text) })),
];

export const ESCAPE: Rule = [
  /\\(?:x[\da-fA-F]{1,2}|u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|[0-7]{1,3}|.)/,
  "escape",
];
/** A backslash keeps the next character from ending the string, and is otherwise text. */
export const QUIET_ESCAPE: Rule = [/\\./, "string"];

const CLOSING_BRACKETS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** Gives the bounds of what `opening` opens with its last character: brackets nest, and any other mark repeats. */
export function delimiters(opening: string): Bounds {
  const mark = opening.slice(-1);
  const closer = CLOSING_BRACKETS[mark];
  return closer ? { opener: mark, closer } : { closer: mark };
}

/** In Lua and CMake, `[==[` ends at `]==]`. */
export const longBracket = (opening: string): string => `]${opening.replace(/[^=]/g, "")}]`;

/** Code inside a string, from a mark that ends in a bracket. It is in the language of the code around the string. */
export const interpolation = (open: Mark): Rule => [
  patternOf(open),
  "escape",
  (line, text) => {
    let code = line.frame;
    while (code.style && code.below) code = code.below;
    enter(line, code.context, { ...delimiters(text), closerStyle: "escape" });
  },
];

/** Another language, up to `closer` wherever that stands. */
export const fenced = (open: Mark, closer: string, inside: Context, style: TokenKind = "meta"): Rule => [
  patternOf(open),
  style,
  push(inside, { closer, closerStyle: style, isFence: true }),
];

/** This context gives one kind to a line, and then leaves. */
function lastLine(style: TokenKind): Context {
  return { style, rules: [], startLine: pop };
}

/** Whole lines, up to and including the first that `isLast` accepts. */
export function linesUntil(
  isLast: (line: string, bounds: Bounds) => boolean,
  inside: Context,
  lastStyle = inside.style ?? "meta",
): Context {
  const leave = become(lastLine(lastStyle));
  return { ...inside, startLine: (line) => isLast(line.string, line.frame.bounds) && leave(line) };
}

/** These rules colour a block that starts with a line that `first` matches, and ends with one that `last` matches. */
export function commentLines(first: RegExp, last: RegExp): Rule {
  return [first, "comment", push(linesUntil((line) => last.test(line), COMMENT))];
}

/** A here-document ends at the line in its bounds, which may be indented if they have an `indent`. */
export const hereDocument = (...inner: Rule[]): Context =>
  linesUntil((line, { endLine, indent }) => (indent === undefined ? line : line.trim()) === endLine, {
    style: "string",
    rules: inner,
  });

/** Takes the bounds from an opening such as `<<END`, `<<~"END"` or `<<-'END'`. */
export function hereBounds(opening: string): Bounds {
  const [, dash, , quoted, bare] = /^<+([-~])? *\\?(?:(["'`])(.*)\2|(.*))$/s.exec(opening) ?? [];
  const name = quoted ?? bare ?? "";
  return dash ? { endLine: name.trim(), indent: 0 } : { endLine: name };
}

export const indentOf = (line: string): number => line.search(/\S/);

/** The lines that are indented further than the `indent` in the bounds. */
export function indented(inside: Context): Context {
  return {
    ...inside,
    startLine(line) {
      const indent = indentOf(line.string);
      if (indent >= 0 && indent <= (line.frame.bounds.indent ?? 0)) pop(line);
    },
  };
}

/** A block that goes on for as long as lines are indented further than the one that opens it. */
export function indentedBlock(open: RegExp, style: TokenKind, inside: TokenKind = style): Rule {
  const bounds = (_: string, line: Line) => ({ indent: indentOf(line.string) });
  return [open, style, push(indented({ style: inside, rules: [] }), bounds)];
}

export const HASH = lineComment("#");
/** The mark counts only at the start of a word. */
export const WORD_HASH = lineComment(/#(?<!\S#)/);
/** The mark counts only at the start of a line. */
export const LEADING_HASH = lineComment(/#(?<=^\s*#)/);
export const DASHES = lineComment("--");
export const SEMICOLON = lineComment(";");
export const PERCENT = lineComment("%");
export const SLASHES = lineComment("//");
export const SLASH_STAR = blockComment("/*", "*/");
export const C_COMMENTS: readonly Rule[] = [SLASHES, SLASH_STAR];
export const NESTED_C_COMMENTS: readonly Rule[] = [SLASHES, nestedComment("/*", "*/")];

export const DOUBLE_QUOTED = shortString('"', ESCAPE);
export const QUOTED = shortString(/["']/, ESCAPE);
/** Nothing is escaped here, except a quote by doubling it, which reads as two strings. */
export const RAW_QUOTED = shortString(/["']/);
export const CHARACTER: Rule = [/'(?:[^'\\]|\\.[^']{0,9})'/u, "string"];
/** These pair only within a line, for text in which a quote may also stand alone. */
export const PAIRED_QUOTES: Rule = [/"(?:[^"\\]|\\.){0,900}"|(?<!\w)'[^']{0,900}'/, "string"];
