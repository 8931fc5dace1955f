/** Copies a frame into blessed's cells. */

import type { Widgets } from "blessed";
import unicode from "blessed/lib/unicode.js";
import type { Area, Frame, Point } from "../screen/frame.ts";
import { hasUncertainWidth } from "../screen/glyphs.ts";
import { ATTRIBUTES, type Style } from "../screen/palette.ts";
import { cellsOf } from "../screen/strip.ts";
import { type Attribute, elementInternals, screenInternals, type TextStyle } from "./internals.ts";

/** Where a frame lies on the screen. A scrolled parent may hide some of it. */
export interface Placement {
  readonly origin: Point;
  readonly visible: Area;
}

const COLOR_BITS = 0x1ff;
const GREY = "90";

export function placementOf(element: Widgets.BoxElement): Placement | undefined {
  const { lpos } = elementInternals(element);
  if (!lpos) return undefined;
  const { xi, xl, yi, yl, base } = lpos;
  const column = xi + Number(element.ileft);
  const row = yi + Number(element.itop);
  return {
    origin: { column, row: row - base },
    visible: {
      column,
      row,
      columns: xl - xi - Number(element.iwidth),
      rows: yl - yi - Number(element.iheight),
    },
  };
}

/** What a style leaves open shows through from `base`. */
export function overlay(element: Widgets.BoxElement, base: Attribute, style: TextStyle): Attribute {
  const open = (style.fg === undefined ? COLOR_BITS << 9 : 0) | (style.bg === undefined ? COLOR_BITS : 0);
  const flags = base & ~((1 << 18) - 1);
  return flags | (base & open) | (elementInternals(element).sattr(style) & ~open);
}

/** Lays what `style` changes in `plain` over `base`. blessed has no italics. */
export function attributeOf(screen: Widgets.Screen, style: Style, plain: Style, base: Attribute): Attribute {
  // With 8 colours, blessed would turn grey into black.
  const isLost = style.foreground === GREY && screenInternals(screen).tput.colors < 16;
  const codes = [
    ...Object.values(ATTRIBUTES).flatMap(({ bit, on }) => (style.attributes & bit ? [on] : [])),
    ...(isLost || style.foreground === plain.foreground ? [] : [style.foreground]),
    ...(style.background === plain.background ? [] : [style.background]),
  ];
  return codes.reduce(
    (current, code) => screenInternals(screen).attrCode(`\x1b[${code}m`, current, base),
    base,
  );
}

const toColumn = (column: number) => `\x1b[${column + 1}G`;

/**
 * The texts of a glyph's cells. blessed takes a cell for one column, but for the East Asian characters
 * that it knows. It writes a cell's text as it is, so any other glyph carries the cursor moves that
 * keep the row in step, whatever width the terminal gives it.
 */
function cellTexts(screen: Widgets.Screen, glyph: string, width: number, column: number): string[] {
  const { tput, fullUnicode } = screenInternals(screen);
  if (!tput.unicode && (width > 1 || glyph.length > 1)) return new Array<string>(width).fill("?");
  const blessedWidth = fullUnicode && unicode.charWidth(glyph) === 2 ? 2 : 1;
  if (width === blessedWidth && !hasUncertainWidth(glyph)) return width === 1 ? [glyph] : [glyph, " "];
  return Array.from(
    { length: width },
    (_, at) => (at === 0 ? `\x1b[${width}X${glyph}` : "") + toColumn(column + at + 1),
  );
}

/** `baseOf` gives the look of plain text in a row of the frame. */
export function copyFrame(
  screen: Widgets.Screen,
  frame: Frame,
  { origin, visible }: Placement,
  baseOf: (row: number) => Attribute,
): void {
  const { lines } = screenInternals(screen);
  for (let y = visible.row; y < visible.row + visible.rows; y++) {
    const line = lines[y];
    if (!line) continue;
    const { glyphs, styles } = cellsOf(frame.flatten(y - origin.row), 0, frame.size.columns);
    const base = baseOf(y - origin.row);
    const end = Math.min(line.length, visible.column + visible.columns);
    let attribute = base;
    for (let at = 0, width = 1; at < glyphs.length; at += width) {
      const x = origin.column + at;
      const glyph = glyphs[at] as string;
      const style = styles[at] as Style;
      for (width = 1; glyphs[at + width] === ""; ) width++;
      if (style !== styles[at - 1]) attribute = attributeOf(screen, style, frame.palette.text, base);
      const isWhole = x >= 0 && x + width <= end;
      const texts = !isWhole
        ? []
        : width === 1 && glyph <= "~" && glyph.length === 1
          ? [glyph]
          : cellTexts(screen, glyph, width, x);
      for (let cell = Math.max(0, x); cell < Math.min(end, x + width); cell++)
        line[cell] = [attribute, texts[cell - x] ?? " "];
    }
    line.dirty = true;
  }
}
