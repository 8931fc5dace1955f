import type { Palette, Style } from "./palette.ts";
import { type Label, type Strip, stripOf } from "./strip.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Point {
  readonly column: number;
  readonly row: number;
}

export interface Area extends Point, Size {}

export function contains(area: Area, { column, row }: Point): boolean {
  return (
    column >= area.column &&
    column < area.column + area.columns &&
    row >= area.row &&
    row < area.row + area.rows
  );
}

export interface Placed {
  readonly column: number;
  readonly strip: Strip;
}

/** What the screen should show. A strip reused from the last frame costs nothing to compare. */
export class Frame {
  readonly rows: Placed[][] = [];
  cursor: Point | undefined;

  constructor(
    readonly size: Size,
    readonly palette: Palette,
  ) {
    for (let row = 0; row < size.rows; row++) this.rows.push([]);
  }

  /** A later strip covers an earlier one. What falls outside the frame is dropped. */
  place(row: number, column: number, strip: Strip): void {
    this.rows[row]?.push({ column, strip });
  }

  /** Fills row number `index` of `area`, if it has one. */
  write(area: Area, index: number, labels: readonly Label[], base?: Style): void {
    if (index < 0 || index >= area.rows || area.columns <= 0) return;
    this.place(area.row + index, area.column, stripOf(labels, area.columns, this.palette, base));
  }

  /** One row as cells. */
  flatten(row: number): Strip {
    const { columns } = this.size;
    const glyphs = new Array<string>(columns).fill(" ");
    const styles = new Array<Style>(columns).fill(this.palette.text);
    const blankGlyphAround = (edge: number) => {
      if (glyphs[edge] !== "") return;
      let from = edge;
      let to = edge;
      while (glyphs[from] === "") from--;
      while (glyphs[to] === "") to++;
      glyphs.fill(" ", from, to);
    };
    for (const { column, strip } of this.rows[row] ?? []) {
      let count = Math.min(strip.glyphs.length, columns - column);
      while (strip.glyphs[count] === "") count--;
      blankGlyphAround(column);
      blankGlyphAround(column + count);
      for (let at = 0; at < count; at++) {
        glyphs[column + at] = strip.glyphs[at] as string;
        styles[column + at] = strip.styles[at] as Style;
      }
    }
    return { glyphs, styles };
  }
}
