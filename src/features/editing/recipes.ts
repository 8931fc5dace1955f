import type { Rope } from "../../text/rope.ts";

const MAX_LOOK_BACK = 16_384;
/** Recipe lines, comments, blank lines and conditionals do not end a rule. */
const WITHIN_RULE = /^(?:\t|\s*(?:#|$|(?:ifn?eq|ifn?def|else|endif)\b))/;
/** A rule has a colon that is no part of an assignment. */
const RULE = /^[^=#:]*:(?!:*=)/;
const VARIABLE = /\$\([^()]*\)|\$\{[^{}]*\}/g;

/** Tells whether the line of a Makefile that starts at `lineStart` stands under a rule, where make needs a tab. */
export function isUnderRule(text: Rope, lineStart: number): boolean {
  const from = Math.max(0, lineStart - MAX_LOOK_BACK);
  const lines = text
    .slice(from, lineStart)
    .replace(/\\\r?\n/g, " ")
    .split("\n")
    .slice(from > 0 ? 1 : 0);
  // A command that has been indented with spaces by mistake does not end its rule either.
  const isCommand = (line: string) => line.startsWith(" ") && !/^\s*\S+\s*[:+?!]*[=:]/.test(line);
  const opening = lines.findLast((line) => !WITHIN_RULE.test(line) && !isCommand(line));
  return opening === undefined ? from > 0 : RULE.test(opening.replace(VARIABLE, "x"));
}
