import type { View } from "../../editor/view.ts";
import { isAbove, spotOf } from "../../screen/fillers.ts";
import { atOnce, narrow } from "../../text/common-ends.ts";
import type { Alignment, Hunk, Side } from "./alignment.ts";

/** Gives the next or the previous hunk, going round at the ends. */
export function hunkBeyond(
  alignment: Alignment,
  side: Side,
  line: number,
  direction: 1 | -1,
): Hunk | undefined {
  return direction === 1
    ? (alignment.hunkBelow(side, line) ?? alignment.hunkFrom(side, 0))
    : (alignment.hunkAbove(side, line) ?? alignment.hunkAbove(side, alignment.texts[side].lineCount));
}

/** The cursor goes to the first difference in the hunk's first line, if that is beyond the edge. */
function placeIn({ texts }: Alignment, side: Side, hunk: Hunk, width: number): number {
  const { from, afterFrom } = atOnce(narrow(texts.left, texts.right, hunk.ranges));
  const start = hunk[side].from;
  const first = Math.min(side === "left" ? from : afterFrom, texts[side].lineEndAt(start));
  return first - start > width >> 1 ? first : start;
}

/** Moves the cursor to a hunk and shows the hunk's start, even if the cursor is then below a screen full of fillers. */
export function showHunk(view: View, alignment: Alignment, side: Side, hunk: Hunk): void {
  const { window, text } = view;
  const { layout, spots, height } = window;
  view.jumpTo(placeIn(alignment, side, hunk, layout.options.width));
  view.wantsReveal = false;
  layout.revealColumn(view.cursor);
  const row = layout.rowAt(view.cursor);
  const start = spots.step(spotOf(row), -spots.above(row));
  const end = text.lineStart(hunk[side].end);
  if (!isAbove(start, window.topSpot) && window.shows(end)) return;
  // Going down a screen and back up keeps the last screen full.
  window.topSpot = spots.step(spots.step(start, height - 1 - (height >> 2)), 1 - height);
}
