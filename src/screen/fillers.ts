/**
 * Filler rows stand between the lines of a text, and are no part of it: no cursor can be in one. They keep two views
 * in line, or show what the text no longer has.
 *
 * Rejected: teaching `Layout` about them. Motions use its rows, and would each have to step over these.
 */

import type { Sign } from "./gutter.ts";
import type { Layout, Row } from "./layout.ts";
import type { Palette } from "./palette.ts";
import type { Strip } from "./strip.ts";

export interface FillerRow {
  /** This is as wide as the text's rows. */
  readonly strip: Strip;
  readonly number?: number | undefined;
  readonly sign?: Sign | undefined;
}

/** Lines count from 0. The rows below the text are those above the line that would follow its last. */
export interface Fillers {
  countAbove(line: number): number;
  rowAbove(line: number, index: number, palette: Palette): FillerRow;
}

/** A spot is one row of the screen: `row` itself, or the filler that is `away` rows below it, or above if negative. */
export interface Spot {
  readonly row: Row;
  readonly away: number;
}

export const spotOf = (row: Row): Spot => ({ row, away: 0 });

export const isAbove = (one: Spot, other: Spot): boolean =>
  one.row.from < other.row.from || (one.row.from === other.row.from && one.away < other.away);

/** Walks the rows of a layout together with the fillers between them. */
export class Spots {
  constructor(
    readonly layout: Layout,
    readonly fillers: Fillers | undefined,
  ) {}

  get last(): Spot {
    const row = this.layout.rowAt(this.layout.text.length);
    return { row, away: this.below(row) };
  }

  above(row: Row): number {
    return row.from === row.lineStart
      ? (this.fillers?.countAbove(this.layout.text.lineOf(row.from)) ?? 0)
      : 0;
  }

  /** Only the last row has fillers below it. */
  below(row: Row): number {
    const { text } = this.layout;
    return row.to === text.length ? (this.fillers?.countAbove(text.lineCount) ?? 0) : 0;
  }

  next({ row, away }: Spot): Spot | undefined {
    if (away < this.below(row)) return { row, away: away + 1 };
    const next = this.layout.next(row);
    return next && { row: next, away: 0 - this.above(next) };
  }

  /** Gives the spot `count` rows below, or above if negative; the first or last one if there are too few. */
  step(start: Spot, count: number): Spot {
    const { layout } = this;
    if (!this.fillers) return spotOf(layout.step(start.row, count));
    let { row } = start;
    let away = start.away + count;
    while (away > 0) {
      const next = layout.next(row);
      if (!next) return { row, away: Math.min(away, this.below(row)) };
      away -= this.above(next) + 1;
      row = next;
    }
    for (let above = this.above(row); away < -above; above = this.above(row)) {
      if (row.from === 0) return { row, away: 0 - above };
      away += above + 1;
      row = layout.rowAt(row.from - 1);
    }
    return { row, away };
  }

  /** Gives at most `count` spots, from `first` down. */
  from(first: Spot, count: number): Spot[] {
    const spots: Spot[] = [];
    for (let spot: Spot | undefined = first; spot && spots.length < count; spot = this.next(spot))
      spots.push(spot);
    return spots;
  }

  fillerAt({ row, away }: Spot, palette: Palette): FillerRow | undefined {
    const { text } = this.layout;
    if (away === 0) return undefined;
    return away > 0
      ? this.fillers?.rowAbove(text.lineCount, away - 1, palette)
      : this.fillers?.rowAbove(text.lineOf(row.from), this.above(row) + away, palette);
  }
}
