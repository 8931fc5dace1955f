import { columnInLine, walkLine } from "../../editor/columns.ts";
import { inserting } from "../../editor/selected-lines.ts";
import type { View } from "../../editor/view.ts";
import { columnAfter } from "../../screen/glyphs.ts";
import type { Edit } from "../../text/edit-diff.ts";

/** Gives the edits that put the rows under one another from the cursor down, with spaces where a line falls short. */
export function blockEdits(view: View, rows: readonly string[]): Edit[] {
  const { text, cursor, document } = view;
  const { tabWidth, hidesCodes } = document.viewOptions;
  const left = columnInLine(view, cursor);
  const ends = rows.map((row) => columnAfter(row, tabWidth, left, hidesCodes));
  const right = Math.max(...ends);
  let next: number | undefined = text.lineStartAt(cursor);
  return rows.map((row, index) => {
    const from = next;
    if (from === undefined || (from === text.length && index > 0)) {
      // New lines leave the text with a final break if it had one.
      const line = row && " ".repeat(left) + row;
      return inserting(
        text.length,
        from === undefined ? document.lineBreak + line : line + document.lineBreak,
      );
    }
    next = text.nextLineStart(from);
    const walker = walkLine(view, from, left);
    while (walker.next() && walker.column + walker.width <= left);
    const at = from + walker.from;
    const lead = " ".repeat(Math.max(0, left - walker.column));
    if (at === text.lineEndAt(from)) return inserting(at, row && lead + row);
    return inserting(at, lead + row + " ".repeat(right - (ends[index] ?? right)));
  });
}
