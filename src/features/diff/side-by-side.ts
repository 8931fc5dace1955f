/** Keeps two windows in line: it gives each the filler rows that it needs, and scrolls one to where the other is. */

import { type Fillers, type Spot, Spots, spotOf } from "../../screen/fillers.ts";
import { Layout, type LayoutOptions, type Row } from "../../screen/layout.ts";
import type { Palette } from "../../screen/palette.ts";
import { blankStrip } from "../../screen/strip.ts";
import { type Alignment, type Hunk, type Lines, OTHER, type Side, type Sides } from "./alignment.ts";

/** A wrapped line is counted up to this many rows, since a key waits for the count. */
const MAX_ROWS_OF_LINE = 500;

export class SideBySide {
  readonly fillers: Sides<Fillers>;
  readonly #spots: Sides<Spots>;
  readonly #rowCounts = { left: new Map<number, number>(), right: new Map<number, number>() };

  /**
   * Of a run of left-over lines, only the last `height` are wrapped to count their rows; the others count as one each.
   * That cannot be seen, since the other window shows nothing but fillers until those last lines come into view.
   */
  constructor(
    readonly alignment: Alignment,
    readonly options: Sides<LayoutOptions>,
    readonly height: number,
  ) {
    const fillers = (side: Side): Fillers => ({
      countAbove: (line) => this.#countAbove(side, line),
      rowAbove: (_line, _index, palette: Palette) => ({
        strip: blankStrip(options[side].width, palette.text),
      }),
    });
    this.fillers = { left: fillers("left"), right: fillers("right") };
    const spots = (side: Side) =>
      new Spots(new Layout(alignment.texts[side], options[side]), this.fillers[side]);
    this.#spots = { left: spots("left"), right: spots("right") };
  }

  /** Gives the spot of the other side that belongs in the same row of the screen. */
  across(side: Side, spot: Spot): Spot {
    const { alignment } = this;
    const text = alignment.texts[side];
    const other = OTHER[side];
    const line = text.lineOf(spot.row.from);
    if (spot.away > 0)
      return this.#from(
        other,
        alignment.texts[other].lineCount,
        spot.away - this.#countAbove(side, line + 1) - 1,
      );
    const rows = spot.away || this.#rowsBefore(side, spot.row);
    const paired = alignment.across(side, line);
    if (paired === undefined) {
      const hunk = alignment.hunkFrom(side, line) as Hunk;
      const { end } = hunk[side];
      const within = line < end - this.height ? Math.min(0, rows) : Math.min(rows, MAX_ROWS_OF_LINE - 1);
      return this.#from(other, hunk[other].end, within - this.#rowsOfRun(side, { first: line, end }));
    }
    if (rows < MAX_ROWS_OF_LINE) return this.#from(other, paired, rows);
    const { layout } = this.#spots[other];
    const start = layout.text.lineStart(paired);
    return spotOf(
      layout.rowAt(Math.min(start + spot.row.from - spot.row.lineStart, layout.text.lineEndAt(start))),
    );
  }

  /** Gives the hunk that a row of the screen belongs to, on either side. */
  hunkAt(side: Side, { row, away }: Spot): Hunk | undefined {
    const { alignment } = this;
    const line = alignment.texts[side].lineOf(row.from);
    const holding = (at: number) => {
      const hunk = alignment.hunkAt(side, at);
      return hunk && at < hunk[side].end ? hunk : undefined;
    };
    if (away >= 0) return holding(line);
    const missing = alignment.missingAbove(side, line);
    return missing && -away <= this.#rowsOfRun(OTHER[side], missing)
      ? alignment.hunkFrom(side, line)
      : holding(line - 1);
  }

  #countAbove(side: Side, line: number): number {
    const other = OTHER[side];
    const missing = this.alignment.missingAbove(side, line);
    const paired = line > 0 && this.options[side].wrap ? this.alignment.across(side, line - 1) : undefined;
    const padding = paired === undefined ? 0 : this.#rowsOf(other, paired) - this.#rowsOf(side, line - 1);
    return Math.max(0, padding) + (missing ? this.#rowsOfRun(other, missing) : 0);
  }

  #rowsBefore(side: Side, row: Row): number {
    const { layout } = this.#spots[side];
    let count = 0;
    for (let at = layout.rowAt(row.lineStart); at.from < row.from && count < MAX_ROWS_OF_LINE; count++)
      at = layout.rowAt(at.to);
    return count;
  }

  #rowsOf(side: Side, line: number): number {
    const { layout } = this.#spots[side];
    const { text } = layout;
    const count =
      this.#rowCounts[side].get(line) ??
      Math.min(
        MAX_ROWS_OF_LINE,
        this.#rowsBefore(side, layout.rowAt(text.lineEndAt(text.lineStart(line)))) + 1,
      );
    this.#rowCounts[side].set(line, count);
    return count;
  }

  #rowsOfRun(side: Side, { first, end }: Lines): number {
    let rows = end - first;
    if (!this.options[side].wrap) return rows;
    for (let line = Math.max(first, end - this.height); line < end; line++)
      rows += this.#rowsOf(side, line) - 1;
    return rows;
  }

  /** Gives the spot that is `rows` rows from the start of a line that is not left over, without walking a long run. */
  #from(side: Side, line: number, rows: number): Spot {
    const spots = this.#spots[side];
    const { text } = spots.layout;
    const startOf = (at: number): Spot =>
      at < text.lineCount
        ? spotOf(spots.layout.rowAt(text.lineStart(at)))
        : { ...spots.last, away: spots.last.away + 1 };
    const run = this.alignment.missingAbove(OTHER[side], this.alignment.across(side, line) as number);
    if (!run || rows >= 0) return spots.step(startOf(line), rows);
    const tail = { first: Math.max(run.first, run.end - this.height), end: run.end };
    const beyondTail = -rows - this.#rowsOfRun(side, tail);
    if (beyondTail <= 0) return spots.step(startOf(line), rows);
    const skipped = Math.min(beyondTail, tail.first - run.first);
    return spots.step(startOf(tail.first - skipped), skipped - beyondTail);
  }
}
