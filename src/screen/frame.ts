import type { Palette, Style } from "./palette.ts";
import { blankStrip, type Label, overlaid, type Strip, stripOf } from "./strip.ts";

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

  /** All that lies in one row, as one strip. */
  flatten(row: number): Strip {
    return (this.rows[row] ?? []).reduce(
      (under, { column, strip }) => overlaid(under, column, strip),
      blankStrip(this.size.columns, this.palette.text),
    );
  }
}
