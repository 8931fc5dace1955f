import type { Area, Frame, Size } from "../screen/frame.ts";

/** The border and the padding take this many cells. */
export const BORDER: Size = { columns: 4, rows: 2 };

/**
 * Draws a box by the cursor, below it unless there is more room above, and gives the area inside. The
 * text in it starts `back` columns before the cursor. The border sets it apart where there is no colour.
 */
export function drawBox(
  frame: Frame,
  wanted: Size,
  back: number,
  footer: (rows: number) => string,
): Area | undefined {
  const { cursor, size, palette } = frame;
  if (!cursor) return undefined;
  // The status bar and the message bar stay in sight.
  const below = size.rows - cursor.row - 3;
  const isBelow = below >= Math.min(wanted.rows + BORDER.rows, cursor.row);
  const rows = Math.min(wanted.rows + BORDER.rows, isBelow ? below : cursor.row);
  const columns = Math.min(wanted.columns + BORDER.columns, size.columns);
  if (rows <= BORDER.rows || columns <= BORDER.columns) return undefined;
  const column = Math.max(0, Math.min(cursor.column - back - 2, size.columns - columns));
  const box = { column, row: isBelow ? cursor.row + 1 : cursor.row - rows, columns, rows };
  const note = footer(rows - BORDER.rows);
  const inner = columns - 2;
  const edges = [
    `┌${"─".repeat(inner)}┐`,
    ...new Array<string>(rows - BORDER.rows).fill(`│${" ".repeat(inner)}│`),
    `└${(note && note.length + 3 <= inner ? ` ${note} ─` : "").padStart(inner, "─")}┘`,
  ];
  for (const [index, edge] of edges.entries()) frame.write(box, index, [[edge, "faint"]], palette.text);
  return { column: column + 1, row: box.row + 1, columns: inner, rows: rows - BORDER.rows };
}
