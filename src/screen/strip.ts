import { type GlyphKind, LABEL_TAB_WIDTH, Walker } from "./glyphs.ts";
import type { Palette, Style } from "./palette.ts";
import type { Role } from "./themes.ts";

/** A wide glyph is followed by cells holding "". */
export interface Cells {
  readonly glyphs: readonly string[];
  readonly styles: readonly Style[];
}

/** Cells, and then blanks in the style `fill` up to `width`. It never changes once built. */
export interface Strip extends Cells {
  readonly width: number;
  readonly fill: Style;
}

const NO_CELLS: Cells = { glyphs: [], styles: [] };

export const blankStrip = (width: number, fill: Style): Strip => ({
  glyphs: NO_CELLS.glyphs,
  styles: NO_CELLS.styles,
  width,
  fill,
});

/** Untrusted text, and the roles that are laid over the plain look. */
export type Label = string | readonly [text: string, ...roles: Role[]];

/** Adds the cells `from..to` of a cluster. A glyph is never cut in half: what is left of it is blank. */
export function pushCells(
  glyphs: string[],
  { glyph, kind, width }: { glyph: string; kind: GlyphKind; width: number },
  from: number,
  to: number,
): void {
  const whole = from === 0 && to === width;
  for (let cell = from; cell < to; cell++) {
    if (kind !== "glyph") glyphs.push(glyph[cell] as string);
    else glyphs.push(whole ? (cell === 0 ? glyph : "") : " ");
  }
}

/** Exactly `width` cells: the labels, cut or padded, over `base`. */
export function stripOf(
  labels: readonly Label[],
  width: number,
  palette: Palette,
  base = palette.text,
): Strip {
  const glyphs: string[] = [];
  const styles: Style[] = [];
  labels.forEach((label) => {
    let style = base;
    if (typeof label !== "string")
      for (let at = 1; at < label.length; at++) style = palette.style(label[at] as Role, style);
    const walker = new Walker(typeof label === "string" ? label : label[0], LABEL_TAB_WIDTH, glyphs.length);
    for (;;) {
      glyphs.push(...walker.takePlain(width - glyphs.length).split(""));
      extend(styles, glyphs.length, style);
      if (glyphs.length >= width || !walker.next()) return;
      pushCells(glyphs, walker, 0, Math.min(walker.width, width - glyphs.length));
      extend(styles, glyphs.length, walker.kind === "stand-in" ? palette.style("stand-in", style) : style);
    }
  });
  return { glyphs, styles, width, fill: base };
}

function extend<T>(items: T[], length: number, item: T): T[] {
  const from = items.length;
  items.length = length;
  return items.fill(item, from);
}

/** The cells `from..to`, with the blanks spelled out. What is left of a glyph that is cut is blank. */
export function cellsOf(strip: Strip, from: number, to: number): Cells {
  if (from === 0 && to === strip.glyphs.length) return strip;
  const glyphs = extend(strip.glyphs.slice(from, to), to - from, " ");
  for (let at = 0; glyphs[at] === ""; at++) glyphs[at] = " ";
  if (strip.glyphs[to] === "") glyphs.fill(" ", glyphs.findLastIndex(Boolean));
  return { glyphs, styles: extend(strip.styles.slice(from, to), to - from, strip.fill) };
}

/** `under` with `strip` laid on it from `column` on. */
export function overlaid(under: Strip, column: number, strip: Strip): Strip {
  const { width } = under;
  if (column >= width) return under;
  const end = Math.min(width, column + strip.width);
  const left = cellsOf(under, 0, column);
  const middle = cellsOf(strip, 0, end < width ? strip.width : Math.min(end - column, strip.glyphs.length));
  const right = end < under.glyphs.length ? cellsOf(under, end, under.glyphs.length) : NO_CELLS;
  return {
    glyphs: left.glyphs.concat(middle.glyphs, right.glyphs),
    styles: left.styles.concat(middle.styles, right.styles),
    width,
    fill: end < width ? under.fill : strip.fill,
  };
}
