import type { View } from "../../editor/view.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import type { Style } from "../../screen/palette.ts";
import type { Strip } from "../../screen/strip.ts";
import { textWidthOf } from "./text-width.ts";

/** A strip that is used again costs nothing to compare. */
const strips = new WeakMap<Style, Strip>();

/** Draws a line in the first column beyond the text width. Text that reaches that column interrupts it. */
export function drawRuler({ document, window }: View, frame: Frame, area: Area): void {
  const { left, options } = window.layout;
  const cell = textWidthOf(document) - left;
  if (cell < 0 || cell >= options.width) return;
  const textColumn = area.column + area.columns - options.width;
  for (let row = area.row; row < area.row + area.rows; row++) {
    const under = frame.rows[row]?.find(({ column }) => column === textColumn)?.strip;
    if (under?.glyphs.some((glyph, index) => index >= cell && glyph !== " ")) continue;
    const style = frame.palette.style("faint", under?.styles[cell] ?? under?.fill);
    const strip = strips.get(style) ?? { glyphs: ["│"], styles: [style], width: 1, fill: style };
    strips.set(style, strip);
    frame.place(row, textColumn + cell, strip);
  }
}
