import type { Bar, Drag } from "../../editor/bar.ts";
import type { View } from "../../editor/view.ts";
import type { Area, Frame, Point } from "../../screen/frame.ts";
import { cellWith } from "./cell.ts";

/** There is no track, so that a scrolled row costs no bytes for it. */
const THUMB = cellWith("┃");

/** The part `from..to` of `total` is in view. */
interface Extent {
  readonly unit: "lines" | "bytes";
  readonly from: number;
  readonly to: number;
  readonly total: number;
}

/** Lines say nothing while some are not counted, and little when one may fill the screen, so bytes stand in. */
function extentOf({ text, window }: View): Extent {
  const { layout } = window;
  const first = layout.rowAt(window.top);
  const last = layout.step(first, window.height - 1);
  if (text.gapBytes > 0 || layout.options.wrap) {
    return { unit: "bytes", from: text.byteAt(first.from), to: text.byteAt(last.to), total: text.byteLength };
  }
  return {
    unit: "lines",
    from: text.lineOf(first.from),
    to: text.lineOf(last.to) + 1,
    total: text.lineCount,
  };
}

/** The thumb touches an end only when the view does, as far as there are rows to show that. */
function thumbOf({ from, to, total }: Extent, rows: number): { start: number; size: number } | undefined {
  const hidden = total - (to - from);
  if (hidden <= 0 || rows < 2) return undefined;
  const size = Math.max(1, Math.min(rows - 2, Math.round((rows * (to - from)) / total)));
  const travel = rows - size;
  if (from === 0 || to === total) return { start: from === 0 ? 0 : travel, size };
  return { start: Math.max(1, Math.min(travel - 1, Math.round((travel * from) / hidden))), size };
}

/** Like the wheel, it moves the view and leaves the cursor where it is. */
export class Scrollbar implements Bar {
  constructor(readonly view: View) {}

  draw(frame: Frame, area: Area): void {
    const { start = 0, size = 0 } = thumbOf(extentOf(this.view), area.rows) ?? {};
    const strip = THUMB(frame.palette.style("scrollbar"));
    for (let row = start; row < start + size; row++) frame.place(area.row + row, area.column, strip);
  }

  press(at: Point, area: Area): Drag | undefined {
    const thumb = thumbOf(extentOf(this.view), area.rows);
    if (!thumb) return undefined;
    const within = at.row - area.row - thumb.start;
    const isOnThumb = within >= 0 && within < thumb.size;
    const grip = isOnThumb ? within : thumb.size >> 1;
    // A row stands for many lines, so taking hold of the thumb must not move the text.
    let lastRow = isOnThumb ? at.row : undefined;
    const drag: Drag = ({ row }) => {
      if (row !== lastRow) this.#scrollTo((row - area.row - grip) / (area.rows - thumb.size));
      lastRow = row;
    };
    drag(at);
    return drag;
  }

  #scrollTo(share: number): void {
    const { view } = this;
    const { window } = view;
    const { unit, from, to, total } = extentOf(view);
    const place = share >= 1 ? total : Math.round(Math.max(0, share) * (total - (to - from)));
    if (unit === "bytes") view.document.disk.pages.counter.measureAround(place, 2 * window.height);
    const { text } = view;
    const offset = unit === "bytes" ? text.offsetAtByte(place) : text.lineStart(Math.min(place, total - 1));
    const { layout, height } = window;
    // The text there is still to be fetched, which it is once it is the top.
    if (text.nodeAt(offset).node.gapBytes > 0) window.top = offset;
    // Going down a screen and back up keeps the last screen full.
    else window.top = layout.step(layout.step(layout.rowAt(offset), height - 1), 1 - height).from;
  }
}
