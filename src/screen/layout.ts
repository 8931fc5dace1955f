/**
 * Where text lies in rows and columns. Nothing here starts from the head of a long line: wrapped, it
 * is laid out in sections that each start a row; unwrapped, its scroll position counts code units.
 */

import { codeAround, startOfCodes, withoutCodes } from "../text/color-codes.ts";
import { LONGEST_CLUSTER, previousBoundary, snapToBoundary } from "../text/graphemes.ts";
import { headerEnd, rangeAround } from "../text/hidden-lines.ts";
import { type Extent, indentationAt } from "../text/motions.ts";
import { Rope } from "../text/rope.ts";
import { columnAfter, Walker } from "./glyphs.ts";
import { wrapPoints } from "./wrap.ts";

export interface LayoutOptions {
  readonly width: number;
  readonly tabWidth: number;
  readonly wrap: boolean;
  readonly hidesCodes?: boolean | undefined;
}

/** One visual row. Without wrap, it is a whole line. */
export interface Row {
  readonly from: number;
  /** Before the line break. */
  readonly to: number;
  readonly lineStart: number;
  readonly lineEnd: number;
  readonly indent: number;
}

/** A walker over a row's text, and the offset at which that text starts. */
export interface RowWalk {
  readonly origin: number;
  readonly walker: Walker;
}

export const LONG_LINE = 8192;
/** A long line is read this many code units for each cell; a colour for each character needs the most. */
const UNITS_PER_CELL = { plain: 8, colored: 64 };
const SECTION = 2048;
const REMEMBERED_WRAPS = 256;

export class Layout {
  /** How far the view is scrolled to the right. */
  left = 0;
  readonly #wraps = new Map<string, number[]>();
  #text: Rope;
  #lastRows: Row[] = [];
  #hidden: readonly Extent[] = [];

  constructor(
    text: Rope,
    readonly options: LayoutOptions,
  ) {
    this.#text = text;
  }

  get text(): Rope {
    return this.#text;
  }

  set text(text: Rope) {
    if (text !== this.#text) this.#lastRows = [];
    this.#text = text;
  }

  /** These lines have no rows. The ranges are in order, and have a visible line between them. */
  get hidden(): readonly Extent[] {
    return this.#hidden;
  }

  set hidden(ranges: readonly Extent[]) {
    this.#lastRows = [];
    this.#hidden = ranges;
  }

  /** Gives the hidden lines that come right after a row. */
  hiddenAfter(row: Row): Extent | undefined {
    if (this.#hidden.length === 0 || row.to < row.lineEnd) return undefined;
    return rangeAround(this.#hidden, this.#pastBreak(row.to));
  }

  /** A hidden offset belongs to the row above it. */
  rowAt(offset: number): Row {
    const known = this.#lastRows.find((row) => row.from <= offset && offset < row.to);
    if (known) return known;
    const lineStart = this.#text.lineStartAt(offset);
    const hidden = rangeAround(this.#hidden, lineStart);
    return hidden ? this.rowAt(headerEnd(this.#text, hidden)) : this.#rowIn(lineStart, offset);
  }

  next(row: Row): Row | undefined {
    if (row.to < row.lineEnd) return this.rowAt(row.to);
    const end = this.hiddenAfter(row)?.to ?? row.to;
    if (end === this.#text.length) return undefined;
    const from = this.#pastBreak(end);
    return this.#rowIn(from, from);
  }

  /** The row `count` rows below, or above if negative; the first or last row if there are too few. */
  step(start: Row, count: number): Row {
    const text = this.#text;
    if (!this.options.wrap && this.#hidden.length === 0) {
      return this.rowAt(text.lineStart(Math.min(text.lineOf(start.from) + count, text.lineCount - 1)));
    }
    let row = start;
    for (let left = count; left > 0; left--) row = this.next(row) ?? row;
    for (let left = -count; left > 0 && row.from > 0; left--) row = this.rowAt(row.from - 1);
    return row;
  }

  /** Starts at or before column `left`, and has text for at least the width of the view. */
  walk(row: Row, left = this.left): RowWalk {
    const { tabWidth, width, hidesCodes } = this.options;
    const text = this.#text;
    if (row.to - row.from <= LONG_LINE) {
      const walker = new Walker(text.slice(row.from, row.to), tabWidth, row.indent, 0, hidesCodes);
      return { origin: row.from, walker };
    }
    const origin = this.#cutAt(Math.min(row.to, row.from + left));
    const read = (unitsPerCell: number) =>
      text.slice(origin, this.#cutAt(Math.min(row.to, origin + width * unitsPerCell + LONGEST_CLUSTER)));
    const plain = read(UNITS_PER_CELL.plain);
    const source = hidesCodes && plain.includes("\x1b") ? read(UNITS_PER_CELL.colored) : plain;
    return { origin, walker: new Walker(source, tabWidth, left, 0, hidesCodes) };
  }

  columnOf(offset: number, row = this.rowAt(offset)): number {
    const { origin, walker } = this.walk(row);
    if (offset < origin || offset > origin + walker.text.length) return offset - row.from;
    while (walker.next() && origin + walker.to <= offset);
    return walker.column;
  }

  /** The start of the cluster that covers `column`, or the last place in the row. */
  offsetAt(row: Row, column: number): number {
    const inView = column >= this.left && column < this.left + this.options.width;
    const { origin, walker } = this.walk(row, inView ? this.left : column);
    while (walker.next() && walker.column + walker.width <= column);
    // The start of a row is before its hidden codes, so that a selection of whole lines takes theirs along.
    const offset = origin + (walker.codesFrom === 0 ? 0 : walker.from);
    return offset === row.to && row.to < row.lineEnd ? previousBoundary(this.#text, offset) : offset;
  }

  /** Scrolls sideways, by a good part of the width so that it is seldom, until `offset` shows. */
  revealColumn(offset: number): void {
    const { width, wrap } = this.options;
    if (wrap) return;
    const row = this.rowAt(offset);
    const long = row.to - row.from > LONG_LINE;
    const column = this.columnOf(offset, row);
    const backward = column < this.left || (long && offset - row.from < this.left);
    // Room for a wide character under the cursor.
    if (!backward && column < this.left + width - (offset < row.to ? 1 : 0)) return;
    const lead = Math.floor(width * (backward && offset < row.to ? 0.25 : 0.75));
    if (!long) {
      this.left = column < width - 1 ? 0 : Math.max(0, column - lead);
      return;
    }
    for (let units = lead; ; units >>= 1) {
      this.left = Math.max(0, offset - row.from - units);
      if (units === 0 || this.columnOf(offset, row) - this.left <= lead) return;
    }
  }

  #pastBreak(lineEnd: number): number {
    return lineEnd + (this.#text.charCodeAt(lineEnd) === 0x0d ? 2 : 1);
  }

  /** Gives the nearest place at or before `offset` that divides neither a cluster nor a hidden code. */
  #cutAt(offset: number): number {
    const boundary = snapToBoundary(this.#text, offset);
    return this.options.hidesCodes ? (codeAround(this.#text, boundary)?.from ?? boundary) : boundary;
  }

  #rowIn(lineStart: number, offset: number): Row {
    const lineEnd = this.#text.lineEndAt(lineStart);
    if (!this.options.wrap) return { from: lineStart, to: lineEnd, lineStart, lineEnd, indent: 0 };
    this.#lastRows = this.#wrapSection(lineStart, lineEnd, Math.min(offset, lineEnd));
    return this.#lastRows.findLast((row) => row.from <= offset) as Row;
  }

  #wrapSection(lineStart: number, lineEnd: number, offset: number): Row[] {
    const { width, tabWidth, hidesCodes } = this.options;
    const long = lineEnd - lineStart > LONG_LINE;
    const [from, to] = long ? this.#sectionAt(lineStart, lineEnd, offset) : [lineStart, lineEnd];
    const text = this.#text.slice(from, to);
    let indent = 0;
    if (!long) {
      const line = hidesCodes && text.includes("\x1b") ? Rope.of(withoutCodes(text)) : undefined;
      const blanks = line ? indentationAt(line, 0) : indentationAt(this.#text, from);
      indent = Math.min(columnAfter(blanks, tabWidth), width >> 1);
    }
    const key = `${indent} ${text}`;
    let starts = this.#wraps.get(key);
    if (!starts) {
      if (this.#wraps.size >= REMEMBERED_WRAPS) this.#wraps.clear();
      // The last column is for the cursor.
      starts = wrapPoints(text, Math.max(1, width - 1), indent, tabWidth, hidesCodes);
      this.#wraps.set(key, starts);
    }
    return starts.map((start, index, all) => ({
      from: from + start,
      to: from + (all[index + 1] ?? text.length),
      lineStart,
      lineEnd,
      indent: index === 0 ? 0 : indent,
    }));
  }

  #sectionAt(lineStart: number, lineEnd: number, offset: number): [number, number] {
    const count = Math.ceil((lineEnd - lineStart) / SECTION);
    const startOf = (index: number): number => {
      if (index === 0) return lineStart;
      if (index >= count) return lineEnd;
      const nominal = lineStart + index * SECTION;
      const space = this.#text.slice(nominal - 64, nominal).lastIndexOf(" ");
      const cut = this.#cutAt(space < 0 ? nominal : nominal - 63 + space);
      return this.options.hidesCodes ? startOfCodes(this.#text, cut) : cut;
    };
    const index = Math.min(count - 1, Math.floor((offset - lineStart) / SECTION));
    const end = startOf(index + 1);
    return offset >= end && index + 1 < count ? [end, startOf(index + 2)] : [startOf(index), end];
  }
}
