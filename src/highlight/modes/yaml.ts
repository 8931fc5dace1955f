import { type Bounds, type Context, Frame, type Line, pop, push, queue, type Rule } from "../line-mode.ts";
import type { TokenKind } from "../tokens.ts";
import { ESCAPE, indented, indentOf } from "./parts/spans.ts";

/** The kind of an unquoted value. */
function kindOfScalar(text: string): TokenKind | null {
  if (/^(?:true|false|null|~)$/i.test(text)) return "constant";
  return /^[+-]?(?:0[xo][\da-f]{1,16}|\d{0,20}\.?\d{1,20}(?:e[+-]?\d{1,4})?)$/i.test(text) ? "number" : null;
}

/** A value goes on in the lines that are indented further than its key, or than its dash if it has no key. */
function parentOf(_: string, { string, pos }: Line): Bounds {
  let start = 0;
  let dash = -1;
  for (; string[start] === " " || string.startsWith("- ", start); start++)
    if (string[start] === "-") dash = start;
  if (string.lastIndexOf(": ", pos - 2) >= start) return { indent: start };
  return { indent: dash >= 0 ? dash : Math.max(0, start - 1) };
}

const blockLines = indented({ style: "string", rules: [] });

/** The first line of a block scalar sets its indentation, so a comment that has less is no part of it. */
const blockScalar: Context = {
  rules: [],
  startLine(line) {
    const indent = indentOf(line.string);
    if (indent < 0) return;
    if (indent <= (line.frame.bounds.indent ?? 0)) pop(line);
    else line.frame = new Frame(blockLines, { indent: indent - 1 }, line.frame.below);
  },
};

/** A quote that is never closed ends at the next key that is no deeper than its own. */
function quoted(mark: string, ...rules: Rule[]): Rule {
  const startLine = (line: Line) => {
    const isOutside = indentOf(line.string) <= (line.frame.bounds.indent ?? 0);
    if (isOutside && /^\s*(?:- |[\w.-]+:(?!\S))/.test(line.string)) pop(line);
  };
  const bounds = (text: string, line: Line) => ({ ...parentOf(text, line), closer: mark });
  return [new RegExp(mark), "string", push({ style: "string", rules, startLine }, bounds)];
}

export const yaml: Context = {
  rules: [
    // These two take the commonest lines quickly.
    [/[\w.-]{1,200}(?=: |:$)/, "property"],
    [/\w(?<=^[ \w.-]{1,200}: .)[^#:]{0,900}$/, kindOfScalar],
    [/^(?:---|\.\.\.)(?!\S)|^%[A-Z].*/, "meta"],
    [/[\s,[\]{}]{1,256}|[-:?](?!\S)/, null],
    [/#.*/, "comment"],
    [/(?:"[^"]{0,200}"|'[^']{0,200}'|[^\s"'][^\s,]{0,200}?(?: [\w-]+){0,9})(?= *:(?!\S))/, "property"],
    quoted('"', ESCAPE),
    quoted("'"),
    [/[|>][+-]?\d[+-]?(?=\s+#|\s*$)/, "string", queue(blockLines, parentOf)],
    [/[|>][+-]?(?=\s+#|\s*$)/, "string", queue(blockScalar, parentOf)],
    [/[&*][\w-]+/, "meta"],
    [/!\S+/, "type"],
    // Outside brackets, a comma is a part of a plain value.
    [/(?<=^[^[{]{0,200}[:-] +)(?:[^\s:]|:(?=\S)| +(?=[^\s#])){1,900}$/, kindOfScalar],
    [/(?:[^\s,\]}:]|:(?=\S)| +(?=[^\s#])){1,900}/, kindOfScalar],
  ],
};

export const modes = { yaml };
