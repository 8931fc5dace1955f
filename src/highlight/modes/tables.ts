/** Colours each column of a table. The stack holds the column, so a quoted field may span lines. */

import { escapeRegex } from "../../text/escape-regex.ts";
import { become, type Context, type Line, push, type Rule } from "../line-mode.ts";
import type { TokenKind } from "../tokens.ts";

const KINDS: readonly (TokenKind | null)[] = [
  null,
  "column-2",
  "column-3",
  "column-4",
  "column-5",
  "column-6",
];

/** Gives the context of the first column. A quote opens a field only at its start. */
function table(separator: string, hasQuotes: boolean): Context {
  const mark = escapeRegex(separator);
  const toColumn = (index: number) => (line: Line) => become(columns[index % KINDS.length] as Context)(line);
  const columns = KINDS.map((kind, index): Context => {
    const inQuotes: Context = { rules: [[/[^"]{1,256}/, kind]] };
    const opening: Rule = [
      new RegExp(`"(?<=(?:^|${mark}) *"|"")`),
      kind,
      push(inQuotes, { closer: '"', closerStyle: kind ?? undefined }),
    ];
    return {
      startLine: toColumn(0),
      rules: [
        [new RegExp(mark), null, toColumn(index + 1)],
        ...(hasQuotes ? [opening] : []),
        // A quote that this takes is inside a field, and one after it must not open anything either.
        [new RegExp(`"+|[^"${mark}]{1,256}`), kind],
      ],
    };
  });
  return columns[0] as Context;
}

/** Of two that are about as frequent, the earlier is meant: numbers with a decimal comma stand between semicolons. */
const SEPARATORS = ["\t", ";", "|", ","].map((mark) => ({ mark, columns: table(mark, true) }));

/** The first line that has a separator decides which it is, so a title may stand above the table. */
const csv: Context = {
  rules: [[/.{1,256}/, null]],
  startLine(line) {
    const bare = line.string.replace(/"[^"]*(?:"|$)/g, "");
    const counts = SEPARATORS.map(({ mark }) => bare.split(mark).length - 1);
    const enough = Math.max(1, Math.max(...counts) / 2);
    const chosen = SEPARATORS[counts.findIndex((count) => count >= enough)];
    if (chosen) become(chosen.columns)(line);
  },
};

export const modes = { csv, tsv: table("\t", false) };
