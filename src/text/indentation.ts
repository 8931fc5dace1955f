/**
 * Only the lines that start a statement show how a file is indented. Comments, the inside of strings and
 * continuation lines are lined up by eye, often with spaces in a file of tabs, so they have no say.
 */

import { escapeRegex } from "./escape-regex.ts";
import type { Rope } from "./rope.ts";

export type CommentMarks = readonly [open: string, close?: string];

const SAMPLE_LENGTH = 8192;
const MAX_STEP = 8;
/** This character takes the place of a comment. */
const COMMENT = "\0";
const STRING = /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|`[^`]*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/;
const ENDS_UNFINISHED = /(?:\\|&&|\|\|| \+)$/;
const STARTS_WITH_OPERATOR = /^(?:&&|\|\||[+?:,] )/;

interface Bracket {
  readonly character: string;
  /** The bracket's line is indented by this many characters. */
  readonly depth: number;
  /** The text after the bracket starts in this column, unless the bracket ends its line. */
  readonly textColumn: number | undefined;
}

interface IndentedLine {
  readonly indent: string;
  /** The line is this many characters deeper than the one before. */
  readonly step: number;
  /** The line is inside a list or a call, where some styles indent by another amount. */
  readonly isHanging: boolean;
}

function commentPattern([open, close]: CommentMarks): string {
  if (close) return `${escapeRegex(open)}[^]*?(?:${escapeRegex(close)}|$)`;
  const toLineEnd = `(?<!\\S)${escapeRegex(open)}.*`;
  return open === "//" ? `${toLineEnd}|${commentPattern(["/*", "*/"])}` : toLineEnd;
}

/** Blanks out comments and strings, together with the line breaks in them. */
function codeOf(sample: string, marks: CommentMarks | undefined): string {
  const pattern = new RegExp(`(${marks ? commentPattern(marks) : "(?!)"})|${STRING.source}`, "g");
  return sample.replace(pattern, (match, comment) => (comment ? COMMENT : "x".repeat(match.length)));
}

function trackBrackets(open: Bracket[], line: string, depth: number): void {
  for (const { 0: character, index } of line.matchAll(/[()[\]{}]/g)) {
    if (")]}".includes(character)) open.pop();
    else open.push({ character, depth, textColumn: index + 1 < line.length ? index + 1 : undefined });
  }
}

function continues(previous: string, code: string, depth: number, bracket: Bracket | undefined): boolean {
  if (ENDS_UNFINISHED.test(previous) || STARTS_WITH_OPERATOR.test(code)) return true;
  if (bracket && bracket.textColumn === undefined) return false;
  return previous.endsWith(",") || bracket?.textColumn === depth;
}

function* statementLines(source: string): Generator<IndentedLine> {
  const open: Bracket[] = [];
  let previous = "";
  let previousDepth = 0;
  for (const whole of source.split("\n")) {
    const [, indent = "", first] = /^([ \t]*)(\S?)/.exec(whole) ?? [];
    // A line that opens with "*" may continue a block comment whose marks are not known.
    if (!first || first === COMMENT || first === "*") continue;
    const line = whole.replaceAll(COMMENT, " ").trimEnd();
    const code = line.trimStart();
    const depth = indent.length;
    // A bracket in prose may never be closed, so it ends with the lines that are indented under it.
    while (!/^[)\]}]/.test(code) && (open.at(-1)?.depth ?? -1) >= depth) open.pop();
    const bracket = open.at(-1);
    const isContinuation = continues(previous, code, depth, bracket);
    if (!isContinuation) {
      const isHanging = (bracket && bracket.character !== "{") || /^- .*[^:]$/.test(previous);
      yield { indent, step: depth - previousDepth, isHanging };
      previousDepth = depth;
    }
    trackBrackets(open, line, isContinuation ? previousDepth : depth);
    previous = code;
  }
}

function commonestUnit(lines: readonly IndentedLine[]): string | undefined {
  const withSpaces = lines.filter(({ indent }) => indent.length > 1 && indent.startsWith(" "));
  if (lines.filter(({ indent }) => indent.startsWith("\t")).length > withSpaces.length) return "\t";
  const counts = new Map<number, number>();
  for (const { step } of withSpaces) {
    if (step > 1 && step <= MAX_STEP) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return commonest && " ".repeat(commonest[0]);
}

/** Gives the level that the head of the text uses, as a tab or some spaces, if it shows one. */
export function detectIndentation(text: Rope, marks?: CommentMarks): string | undefined {
  const lines = [...statementLines(codeOf(text.slice(0, SAMPLE_LENGTH), marks))];
  return commonestUnit(lines.filter(({ isHanging }) => !isHanging)) ?? commonestUnit(lines);
}
