/** What drawing needs where lines are hidden between two rows. */

import type { Extent } from "../text/motions.ts";
import { counted } from "../text/plural.ts";
import type { Layout, Row } from "./layout.ts";

/** Gives the text that the rows cover, divided where lines are hidden. There must be a row. */
export function unbrokenStretches(layout: Layout, rows: readonly Row[]): Extent[] {
  const stretches: Extent[] = [];
  let from: number | undefined;
  rows.forEach((row, index) => {
    from ??= row.from;
    if (index < rows.length - 1 && !layout.hiddenAfter(row)) return;
    stretches.push({ from, to: row.to });
    from = undefined;
  });
  return stretches;
}

/** Says as much as fits into `room` cells, since a note must never cover text. */
export function hiddenNote(count: number, room: number): string | undefined {
  return [`… ${counted(count, "line")}`, "…"].find(({ length }) => length <= room);
}
