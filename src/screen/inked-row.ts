/** Works out which ink the hidden colour codes of a line give to each part of one of its rows. */

import { codesIn } from "../text/color-codes.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { applyCode, type Ink, inkAfter, NO_INK } from "./ink.ts";
import { LONG_LINE, type Row, type RowWalk } from "./layout.ts";

export interface InkedRange extends Extent {
  readonly ink: Ink;
}

/** Both lists are in order, and their offsets count from the row's start. */
export interface InkedRow {
  readonly codes: readonly Extent[];
  readonly inks: readonly InkedRange[];
}

export const UNINKED: InkedRow = { codes: [], inks: [] };

/** Covers the text that the walker has passed. In a long line, a code far before that is not seen. */
export function inkRow(text: Rope, row: Row, { origin, walker }: RowWalk): InkedRow {
  let ink = inkAfter(text.slice(Math.max(row.lineStart, origin - LONG_LINE), origin));
  const shift = origin - row.from;
  const codes = codesIn(walker.text.slice(0, walker.from), shift);
  const inks: InkedRange[] = [];
  let from = shift;
  for (const code of codes) {
    if (ink !== NO_INK && from < code.from) inks.push({ from, to: code.from, ink });
    ink = applyCode(ink, code.parameters);
    from = code.to;
  }
  if (ink !== NO_INK) inks.push({ from, to: shift + walker.from, ink });
  return { codes, inks };
}

/** Gives the offset of the character on which a cursor at `offset` shows. */
export function pastCodes(codes: readonly Extent[], offset: number): number {
  return codes.reduce((at, { from, to }) => (from <= at && at < to ? to : at), offset);
}
