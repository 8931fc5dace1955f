import { skipCodes } from "../text/color-codes.ts";
import { LABEL_TAB_WIDTH, Walker } from "./glyphs.ts";

/**
 * Where the rows of `text` start. A row ends after blanks or beside a wide character where it can.
 * One blank may hang beyond `width`; rows after the first start at column `indent`.
 * Hidden colour codes go with the character after them.
 */
export function wrapPoints(
  text: string,
  width: number,
  indent: number,
  tabWidth: number,
  hidesCodes = false,
): number[] {
  const starts = [0];
  let walker = new Walker(text, tabWidth, 0, 0, hidesCodes);
  let rowStart = 0;
  let opportunity = 0;
  let sawText = false;
  let breakable = false;
  while (walker.next()) {
    const blank = walker.glyph === " " || walker.kind === "tab";
    const wide = walker.width === 2 && walker.kind === "glyph";
    if (sawText && !blank && (breakable || wide)) opportunity = walker.codesFrom;
    const mayHang = blank && (hidesCodes ? skipCodes(text, walker.to) : walker.to) < text.length;
    if (walker.codesFrom > rowStart && walker.column + walker.width > width + (mayHang ? 1 : 0)) {
      rowStart = opportunity > rowStart && !blank ? opportunity : walker.codesFrom;
      starts.push(rowStart);
      walker = new Walker(text, tabWidth, indent, rowStart, hidesCodes);
      sawText = false;
    } else {
      sawText ||= !blank;
      breakable = blank || wide;
    }
  }
  return starts;
}

/** Breaks a message or a paragraph into rows of at most `width` cells. */
export function wrapLabel(text: string, width: number): string[] {
  return wrapPoints(text, Math.max(1, width), 0, LABEL_TAB_WIDTH).map((from, index, starts) =>
    text.slice(from, starts[index + 1]),
  );
}
