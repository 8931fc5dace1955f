/** These functions measure display columns in a whole line, however it is wrapped or scrolled. */

import { columnAfter, Walker } from "../screen/glyphs.ts";
import { LONG_LINE } from "../screen/layout.ts";
import { LONGEST_CLUSTER } from "../text/graphemes.ts";
import { Refusal } from "./tasks.ts";
import type { View } from "./view.ts";

/** A line is read this many code units for each column; a colour for each character needs the most. */
const UNITS_PER_COLUMN = { plain: 16, colored: 64 };

/** Gives a walker over the line that starts at `from`, with enough of its text to pass `column`. */
export function walkLine({ text, document }: View, from: number, column: number): Walker {
  const { tabWidth, hidesCodes } = document.viewOptions;
  const reach = column * UNITS_PER_COLUMN[hidesCodes ? "colored" : "plain"] + LONGEST_CLUSTER;
  return new Walker(
    text.slice(from, Math.min(text.lineEndAt(from), from + reach)),
    tabWidth,
    0,
    0,
    hidesCodes,
  );
}

export function columnInLine({ text, document }: View, offset: number): number {
  const { tabWidth, hidesCodes } = document.viewOptions;
  const from = text.lineStartAt(offset);
  if (offset - from > LONG_LINE)
    throw new Refusal(`A block reaches at most ${LONG_LINE} characters into a line`);
  return columnAfter(text.slice(from, offset), tabWidth, 0, hidesCodes);
}
