import type { Token } from "../highlight/tokens.ts";
import type { EditDiff } from "../text/edit-diff.ts";
import { linesIn } from "../text/hidden-lines.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import type { Area, Frame, Point } from "./frame.ts";
import { Gutter, type Sign } from "./gutter.ts";
import { hiddenNote, unbrokenStretches } from "./hidden-rows.ts";
import { pastCodes } from "./inked-row.ts";
import { Layout, type Row } from "./layout.ts";
import type { Palette, Style } from "./palette.ts";
import { type Mark, paintRow, type ShapedRow, shapeRow } from "./row-painter.ts";
import { type Strip, stripOf } from "./strip.ts";

export interface ViewOptions {
  readonly tabWidth: number;
  readonly wrap: boolean;
  readonly lineNumbers: boolean;
  readonly showWhitespace: boolean;
  /** Colour codes take no cells, and colour the rest of their line. */
  readonly hidesCodes?: boolean | undefined;
}

/** What lies on the text in one frame. */
export interface Scene {
  readonly cursor: number;
  readonly cursorLine: Style | undefined;
  tokens(from: number, to: number): readonly Token[];
  /** `visible` is in order. */
  marks(visible: readonly Extent[]): readonly Mark[];
  /** By line number, for the lines in `visible`, which has one range more for each run of hidden lines. */
  signs(visible: readonly Extent[]): ReadonlyMap<number, Sign>;
}

/** A row that was drawn, kept until an edit or a change of colours makes it dirty. */
interface DrawnRow {
  from: number;
  readonly length: number;
  /** Colour codes up to this far before the row may colour it. */
  readonly lookBack: number;
  readonly indent: number;
  readonly endsLine: boolean;
  readonly shaped: ShapedRow;
  strip: Strip | undefined;
  base: Style | undefined;
  marksKey: string;
}

/** A scrolling window on a text. It lays out and paints only dirty rows. */
export class TextView {
  /** An offset in the first visible row. */
  top = 0;
  #layout: Layout;
  #area: Area = { column: 0, row: 0, columns: 80, rows: 24 };
  #options: ViewOptions | undefined;
  #gutterWidth = 0;
  readonly #gutter = new Gutter();
  #drawn: DrawnRow[] = [];
  #drawnWith:
    | { layout: Layout; left: number; palette: Palette; options: ViewOptions | undefined }
    | undefined;

  constructor(text: Rope) {
    this.#layout = new Layout(text, { width: 80, tabWidth: 8, wrap: false });
  }

  get layout(): Layout {
    return this.#layout;
  }

  get height(): number {
    return Math.max(1, this.#area.rows);
  }

  /** These are the rows of the last frame, from the top. */
  get drawn(): readonly Readonly<DrawnRow>[] {
    return this.#drawn;
  }

  /** Sets where the view is and how it lays out, and tells whether text may have moved out of it. */
  arrange(area: Area, options: ViewOptions): boolean {
    const { text, left, hidden, options: old } = this.#layout;
    const { tabWidth, wrap, hidesCodes } = options;
    const shrank = area.rows < this.#area.rows;
    const grew = area.rows > this.#area.rows;
    this.#area = area;
    // What a list or prompt pushed out at the top comes back, rather than leave rows empty.
    if (grew && this.top > 0) this.top = Math.min(this.top, this.#lastTop());
    this.#options = options;
    this.#gutterWidth = options.lineNumbers ? Gutter.widthFor(expectedLines(text), area.columns) : 0;
    const width = Math.max(1, area.columns - this.#gutterWidth);
    const isSame = tabWidth === old.tabWidth && wrap === old.wrap && hidesCodes === old.hidesCodes;
    if (isSame && width === old.width) return shrank;
    this.#layout = new Layout(text, { width, tabWidth, wrap, hidesCodes });
    this.#layout.hidden = hidden;
    this.#layout.left = wrap || width > old.width + 1 ? 0 : left;
    return true;
  }

  edit(diff: EditDiff, text: Rope): void {
    this.#layout.text = text;
    this.top = diff.mapPosition(this.top);
    this.#drawn = this.#drawn.filter(
      ({ from, length, lookBack }) => !diff.touches(from - lookBack, from + length + 1),
    );
    for (const row of this.#drawn) row.from = diff.mapPosition(row.from);
  }

  recolor(from: number, to: number): void {
    for (const row of this.#drawn) if (row.from <= to && row.from + row.length >= from) row.strip = undefined;
  }

  scroll(rows: number): void {
    const layout = this.#layout;
    const top = layout.rowAt(this.top).from;
    const wanted = layout.step(layout.rowAt(top), rows).from;
    this.top = rows > 0 ? Math.max(top, Math.min(wanted, this.#lastTop())) : wanted;
  }

  /** Tells whether the row that holds `offset` is in view. */
  shows(offset: number): boolean {
    const layout = this.#layout;
    const top = layout.rowAt(this.top);
    return top.from <= offset && offset <= layout.step(top, this.height - 1).to;
  }

  /** Scrolls as little as shows `offset` and `margin` rows around it; a far place lands in the middle. */
  reveal(offset: number, margin = 0): void {
    const layout = this.#layout;
    const { height } = this;
    layout.revealColumn(offset);
    const row = layout.rowAt(offset);
    const top = layout.rowAt(this.top);
    const kept = Math.min(margin, (height - 1) >> 1);
    const highestTop = kept > 0 ? layout.step(row, -kept) : row;
    const lowestTop = layout.step(kept > 0 ? layout.step(row, kept) : row, 1 - height);
    if (top.from <= highestTop.from && top.from >= lowestTop.from) return;
    const nearest = highestTop.from < top.from ? highestTop : lowestTop;
    const [upper, lower] = nearest.from < top.from ? [nearest, top] : [top, nearest];
    const far = layout.step(upper, height >> 1).from < lower.from;
    this.top = far ? Math.min(layout.step(row, -(height >> 1)).from, this.#lastTop()) : nearest.from;
  }

  /** The place in the text nearest to a cell of the screen, which may be outside the view. */
  offsetAt({ column, row }: Point): number {
    const layout = this.#layout;
    const hit = layout.step(layout.rowAt(this.top), row - this.#area.row);
    return layout.offsetAt(hit, this.columnAt(column));
  }

  /** Gives the column of a row that is shown in this column of the screen. */
  columnAt(column: number): number {
    return Math.max(0, this.#layout.left + column - this.#area.column - this.#gutterWidth);
  }

  /** Gives the hidden lines that a cell stands for: the sign of their header, or the note after it. */
  hiddenAt(point: Point): Extent | undefined {
    const layout = this.#layout;
    let row: Row | undefined = layout.rowAt(this.top);
    for (let left = point.row - this.#area.row; row && left > 0; left--) row = layout.next(row);
    if (!row) return undefined;
    const column = point.column - this.#area.column;
    if (column === 0 && this.#gutterWidth > 0)
      return row.from === row.lineStart ? layout.hiddenAfter(layout.rowAt(row.lineEnd)) : undefined;
    const hidden = layout.hiddenAfter(row);
    if (!hidden) return undefined;
    const used = shapeRow(layout, row, false).glyphs.length;
    const note = hiddenNote(linesIn(layout.text, hidden), layout.options.width - used) ?? "";
    const cell = column - this.#gutterWidth - used;
    return cell >= 0 && cell < note.length ? hidden : undefined;
  }

  /** Returns where the cursor is, if it is in view. */
  draw(frame: Frame, scene: Scene): Point | undefined {
    const layout = this.#layout;
    const area = this.#area;
    const rows: Row[] = [];
    for (
      let row: Row | undefined = layout.rowAt(this.top);
      row && rows.length < area.rows;
      row = layout.next(row)
    ) {
      rows.push(row);
    }
    const [first] = rows;
    if (!first || area.columns <= 0) return undefined;
    this.#shape(rows, frame.palette);
    const marks = scene.marks(this.#visibleRanges());
    const signs = this.#gutterWidth > 0 ? scene.signs(unbrokenStretches(layout, rows)) : undefined;
    const textColumn = area.column + this.#gutterWidth;
    let line = layout.text.lineOf(first.from);
    const counted = layout.text.countedLength;
    let cursor: Point | undefined;
    rows.forEach((row, index) => {
      const startsLine = row.from === row.lineStart;
      if (startsLine && index > 0) line++;
      if (signs) {
        const number = startsLine && row.from <= counted ? line + 1 : undefined;
        const strip = this.#gutter.strip(number, signs.get(line), this.#gutterWidth, frame.palette);
        frame.place(area.row + index, area.column, strip);
      }
      const onCursorLine = scene.cursor >= row.lineStart && scene.cursor <= row.lineEnd;
      const base = (onCursorLine && scene.cursorLine) || frame.palette.text;
      const drawn = this.#drawn[index] as DrawnRow;
      frame.place(area.row + index, textColumn, this.#paint(drawn, scene, marks, base, frame.palette));
      if (onCursorLine && scene.cursor >= row.from && (scene.cursor < row.to || row.to === row.lineEnd)) {
        const cell = cellOf(drawn.shaped, scene.cursor - row.from);
        if (cell >= 0) cursor = { row: area.row + index, column: textColumn + cell };
      }
      const hidden = layout.hiddenAfter(row);
      if (!hidden) return;
      const count = linesIn(layout.text, hidden);
      line += count;
      const used = drawn.shaped.glyphs.length;
      const note = hiddenNote(count, layout.options.width - used);
      if (!note) return;
      const strip = stripOf([[note, "faint"]], note.length, frame.palette, base);
      frame.place(area.row + index, textColumn + used, strip);
    });
    return cursor;
  }

  #lastTop(): number {
    const layout = this.#layout;
    return layout.step(layout.rowAt(layout.text.length), 1 - this.height).from;
  }

  #shape(rows: readonly Row[], palette: Palette): void {
    const layout = this.#layout;
    const options = this.#options;
    const was = this.#drawnWith;
    const same =
      was?.layout === layout &&
      was.left === layout.left &&
      was.palette === palette &&
      was.options === options;
    const old = same ? this.#drawn : [];
    this.#drawnWith = { layout, left: layout.left, palette, options };
    let next = 0;
    this.#drawn = rows.map((row) => {
      const { from, indent } = row;
      const length = row.to - from;
      const endsLine = row.to === row.lineEnd;
      while (next < old.length && (old[next] as DrawnRow).from < from) next++;
      const kept = old[next];
      if (
        kept?.from === from &&
        kept.length === length &&
        kept.indent === indent &&
        kept.endsLine === endsLine
      ) {
        return kept;
      }
      const shaped = shapeRow(layout, row, options?.showWhitespace ?? false);
      const lookBack = layout.options.hidesCodes ? from - row.lineStart : 0;
      return {
        from,
        length,
        lookBack,
        indent,
        endsLine,
        shaped,
        strip: undefined,
        base: undefined,
        marksKey: "",
      };
    });
  }

  #visibleRanges(): Extent[] {
    const ranges: { from: number; to: number }[] = [];
    const { length } = this.#layout.text;
    let last: { from: number; to: number } | undefined;
    for (const { from, shaped } of this.#drawn) {
      if (!last || from + shaped.from > last.to + 256) {
        last = { from: from + shaped.from, to: 0 };
        ranges.push(last);
      }
      last.to = Math.min(length, from + shaped.to);
    }
    return ranges;
  }

  #paint(row: DrawnRow, scene: Scene, allMarks: readonly Mark[], base: Style, palette: Palette): Strip {
    const from = row.from + row.shaped.from;
    const to = row.from + row.shaped.to;
    let marks = allMarks;
    let marksKey = "";
    if (marks.length > 0) {
      marks = marks.filter((mark) => mark.from < to && mark.to > from);
      for (const mark of marks)
        marksKey += `${Math.max(mark.from, from) - from}${mark.role}${Math.min(mark.to, to) - from} `;
    }
    if (row.strip && row.base === base && row.marksKey === marksKey) return row.strip;
    const end = Math.min(to, row.from + row.length);
    const tokens = from < end ? scene.tokens(from, end) : [];
    const { width } = this.#layout.options;
    row.strip = paintRow(row.shaped, { palette, base, width, origin: row.from, tokens, marks });
    row.base = base;
    row.marksKey = marksKey;
    return row.strip;
  }
}

/** While lines are being counted, this guess keeps the gutter from widening again and again. */
function expectedLines({ lineCount, gapBytes, byteLength }: Rope): number {
  return gapBytes === 0
    ? lineCount
    : Math.round((lineCount * byteLength) / Math.max(1, byteLength - gapBytes));
}

/** The first cell of the cluster that holds `offset`, or -1 if it is out of view. */
function cellOf({ offsets, from, to, codes }: ShapedRow, place: number): number {
  const offset = pastCodes(codes, place);
  if (offset < from || offset >= to) return -1;
  return offsets.indexOf(offsets.findLast((start) => start <= offset) as number);
}
