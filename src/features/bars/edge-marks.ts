import type { Area, Frame } from "../../screen/frame.ts";
import type { TextView } from "../../screen/text-view.ts";
import { cellWith } from "./cell.ts";

const LEFT_MARK = cellWith("‹");
const RIGHT_MARK = cellWith("›");
/** In a narrower view, the marks would hide most of the text. */
const MIN_WIDTH = 6;

/** A mark keeps the background of the cell that it covers, and never hides the character under the cursor. */
export function drawEdgeMarks({ layout, drawn }: TextView, frame: Frame, area: Area): void {
  const { width, wrap } = layout.options;
  if (wrap || width < MIN_WIDTH) return;
  const start = area.column + area.columns - width;
  const { cursor, palette } = frame;
  drawn.forEach(({ shaped, strip, length, index }) => {
    const runsOff = layout.left > 0 && length > 0;
    if (!strip || !(runsOff || shaped.runsOn)) return;
    const row = area.row + index;
    const mark = (cell: number, stripFor: typeof LEFT_MARK) => {
      const glyphStart = shaped.glyphs[cell] === "" ? cell - 1 : cell;
      if (cursor?.row === row && cursor.column === start + glyphStart) return;
      frame.place(row, start + cell, stripFor(palette.style("edge", strip.styles[cell] ?? strip.fill)));
    };
    if (runsOff) mark(0, LEFT_MARK);
    if (shaped.runsOn) mark(width - 1, RIGHT_MARK);
  });
}
