import type { Token } from "../highlight/tokens.ts";
import type { EditDiff } from "../text/edit-diff.ts";
import { linesIn } from "../text/hidden-lines.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { type Fillers, isAbove, type Spot, Spots, spotOf } from "./fillers.ts";
import type { Area, Frame, Point } from "./frame.ts";
import { Gutter, type Numbering, type Sign } from "./gutter.ts";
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
  /** Each gives its look to the whole rows of the lines that start in it. A later one wins. */
  bands?(visible: readonly Extent[]): readonly Mark[];
  /** By line number, for the lines in `visible`, which has one range more for each run of hidden lines. */
  signs(visible: readonly Extent[]): ReadonlyMap<number, Sign>;
}

/** A row that was drawn, kept until an edit or a change of colours makes it dirty. */
interface DrawnRow {
  from: number;
  /** This counts the rows of the view that are above it. */
  index: number;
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
  fillers: Fillers | undefined;
  #top = 0;
  /** So many of the fillers above the top row have been scrolled out of view. */
  #fillersPassed = 0;
  /** The last `reveal` counted the rows of uncounted text as none, and the view has not been scrolled since. */
  #isProvisional = false;
  #mustRevealAgain = false;
  #layout: Layout;
  #area: Area = { column: 0, row: 0, columns: 80, rows: 24 };
  #options: ViewOptions | undefined;
  #gutterWidth = 0;
  readonly #gutter = new Gutter();
  #drawn: DrawnRow[] = [];
  #drawnWith:
    | { layout: Layout; left: number; palette: Palette; options: ViewOptions | undefined }
    | undefined;
  numbering: Numbering | undefined;

  constructor(text: Rope) {
    this.#layout = new Layout(text, { width: 80, tabWidth: 8, wrap: false });
  }

  get layout(): Layout {
    return this.#layout;
  }

  get height(): number {
    return Math.max(1, this.#area.rows);
  }

  /** An offset in the first row of text that is in view, or that follows the fillers in view. */
  get top(): number {
    return this.#top;
  }

  set top(offset: number) {
    if (offset !== this.#top) this.#fillersPassed = 0;
    this.#top = offset;
    this.#isProvisional = false;
  }

  get spots(): Spots {
    return new Spots(this.#layout, this.fillers);
  }

  get topSpot(): Spot {
    const { spots } = this;
    const row = this.#layout.rowAt(this.#top);
    return { row, away: Math.min(this.#fillersPassed - spots.above(row), spots.below(row)) };
  }

  set topSpot({ row, away }: Spot) {
    this.#top = row.from;
    this.#isProvisional = false;
    this.#fillersPassed = this.spots.above(row) + away;
  }

  /** These are the text's rows of the last frame, from the top. */
  get drawn(): readonly Readonly<DrawnRow>[] {
    return this.#drawn;
  }

  /** Sets where the view is and how it lays out, and tells whether text may have moved out of it. */
  arrange(area: Area, options: ViewOptions): boolean {
    const { text, left, hidden, options: old } = this.#layout;
    const { tabWidth, wrap, hidesCodes } = options;
    const shrank = area.rows < this.#area.rows;
    const wasPushed = this.#mustRevealAgain;
    this.#mustRevealAgain = false;
    const grew = area.rows > this.#area.rows;
    this.#area = area;
    // What a list or prompt pushed out at the top comes back, rather than leave rows empty.
    if (grew && this.#top > 0 && isAbove(this.#lastTop(), this.topSpot)) this.topSpot = this.#lastTop();
    this.#options = options;
    const highest = this.numbering?.highest ?? expectedLines(text);
    this.#gutterWidth = options.lineNumbers ? Gutter.widthFor(highest, area.columns) : 0;
    const width = Math.max(1, area.columns - this.#gutterWidth);
    const isSame = tabWidth === old.tabWidth && wrap === old.wrap && hidesCodes === old.hidesCodes;
    if (isSame && width === old.width) return shrank || wasPushed;
    this.#layout = new Layout(text, { width, tabWidth, wrap, hidesCodes });
    this.#layout.hidden = hidden;
    this.#layout.left = wrap || width > old.width + 1 ? 0 : left;
    return true;
  }

  edit(diff: EditDiff, text: Rope): void {
    this.#mustRevealAgain ||= this.#isProvisional && text.gapBytes < this.#layout.text.gapBytes;
    this.#layout.text = text;
    this.#top = diff.mapPosition(this.#top);
    this.#drawn = this.#drawn.filter(
      ({ from, length, lookBack }) => !diff.touches(from - lookBack, from + length + 1),
    );
    for (const row of this.#drawn) row.from = diff.mapPosition(row.from);
  }

  recolor(from: number, to: number): void {
    for (const row of this.#drawn) if (row.from <= to && row.from + row.length >= from) row.strip = undefined;
  }

  /** Tells whether the view has moved. */
  scroll(rows: number): boolean {
    const top = this.topSpot;
    const stepped = this.spots.step(top, rows);
    const wanted = rows > 0 ? higher(stepped, this.#lastTop()) : stepped;
    const moves = rows > 0 ? isAbove(top, wanted) : isAbove(wanted, top);
    this.topSpot = moves ? wanted : top;
    return moves;
  }

  /** Tells whether the row that holds `offset` is in view. */
  shows(offset: number): boolean {
    const top = this.topSpot;
    const bottom = this.spots.step(top, this.height - 1);
    if (top.away > 0 || offset < top.row.from) return false;
    return bottom.away < 0 ? offset < bottom.row.from : offset <= bottom.row.to;
  }

  /** Gives the row in view that is nearest to `row`. With only fillers in view, it is the row that they belong to. */
  nearestShown(row: Row): Row {
    const top = this.topSpot;
    const shown = this.spots.from(top, this.height).filter(({ away }) => away === 0);
    return (shown.find((spot) => spot.row.from >= row.from) ?? shown.at(-1) ?? top).row;
  }

  /** Scrolls as little as shows `offset` and `margin` rows around it; a far place lands in the middle. */
  reveal(offset: number, margin = 0): void {
    this.#scrollTo(offset, margin);
    const { text } = this.#layout;
    const gap = text.gapBytes > 0 ? text.gaps(text.byteAt(this.#top)).next().value : undefined;
    this.#isProvisional = gap !== undefined && gap.from < offset;
  }

  #scrollTo(offset: number, margin: number): void {
    const { height, spots, topSpot: top } = this;
    this.#layout.revealColumn(offset);
    const spot = spotOf(this.#layout.rowAt(offset));
    const kept = Math.min(margin, (height - 1) >> 1);
    const highestTop = kept > 0 ? spots.step(spot, -kept) : spot;
    const lowestTop = spots.step(kept > 0 ? spots.step(spot, kept) : spot, 1 - height);
    if (!isAbove(highestTop, top) && !isAbove(top, lowestTop)) return;
    const nearest = isAbove(highestTop, top) ? highestTop : lowestTop;
    const [upper, lower] = isAbove(nearest, top) ? [nearest, top] : [top, nearest];
    const far = isAbove(spots.step(upper, height >> 1), lower);
    this.topSpot = far ? higher(spots.step(spot, -(height >> 1)), this.#lastTop()) : nearest;
    if (!far || this.#layout.left === 0) return;
    // What was scrolled to sideways is out of view now, so the new lines show their starts if they can.
    this.#layout.left = 0;
    this.#layout.revealColumn(offset);
  }

  /** The place in the text nearest to a cell of the screen, which may be outside the view. */
  offsetAt({ column, row }: Point): number {
    const hit = this.spots.step(this.topSpot, row - this.#area.row);
    return hit.away < 0 ? hit.row.from : this.#layout.offsetAt(hit.row, this.columnAt(column));
  }

  /** Gives the column of a row that is shown in this column of the screen. */
  columnAt(column: number): number {
    return Math.max(0, this.#layout.left + column - this.#area.column - this.#gutterWidth);
  }

  /** Gives the hidden lines that a cell stands for: the sign of their header, or the note after it. */
  hiddenAt(point: Point): Extent | undefined {
    const layout = this.#layout;
    const index = Math.max(0, point.row - this.#area.row);
    const { row, away } = this.spots.from(this.topSpot, index + 1)[index] ?? {};
    if (!row || away !== 0) return undefined;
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
    if (area.columns <= 0) return undefined;
    const { spots } = this;
    const shown = spots.from(this.topSpot, area.rows);
    if (this.fillers) this.#drawFillers(frame, shown);
    const indices: number[] = [];
    const rows: Row[] = [];
    shown.forEach(({ row, away }, index) => {
      if (away !== 0) return;
      indices.push(index);
      rows.push(row);
    });
    this.#shape(rows, frame.palette);
    const [first] = rows;
    if (!first) return undefined;
    const marks = scene.marks(this.#visibleRanges());
    const stretches = unbrokenStretches(layout, rows);
    const bands = scene.bands?.(stretches) ?? [];
    const signs = this.#gutterWidth > 0 ? scene.signs(stretches) : undefined;
    const textColumn = area.column + this.#gutterWidth;
    let line = layout.text.lineOf(first.from);
    const counted = layout.text.countedLength;
    let cursor: Point | undefined;
    rows.forEach((row, at) => {
      const index = indices[at] as number;
      const startsLine = row.from === row.lineStart;
      if (startsLine && at > 0) line++;
      if (signs) {
        const own = this.numbering ? this.numbering.numberOf(line) : line + 1;
        const number = startsLine && row.from <= counted ? own : undefined;
        const strip = this.#gutter.strip(number, signs.get(line), this.#gutterWidth, frame.palette);
        frame.place(area.row + index, area.column, strip);
      }
      const onCursorLine = scene.cursor >= row.lineStart && scene.cursor <= row.lineEnd;
      const plain = (onCursorLine && scene.cursorLine) || frame.palette.text;
      const band = bands.findLast(({ from, to }) => from <= row.lineStart && row.lineStart < to);
      const base = band ? frame.palette.style(band.role, plain) : plain;
      const drawn = this.#drawn[at] as DrawnRow;
      drawn.index = index;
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

  #lastTop(): Spot {
    const { spots } = this;
    return spots.step(spots.last, 1 - this.height);
  }

  #drawFillers(frame: Frame, shown: readonly Spot[]): void {
    const { spots } = this;
    const { row, column } = this.#area;
    const width = this.#gutterWidth;
    shown.forEach((spot, index) => {
      const filler = spots.fillerAt(spot, frame.palette);
      if (!filler) return;
      if (width > 0)
        frame.place(
          row + index,
          column,
          this.#gutter.strip(filler.number, filler.sign, width, frame.palette),
        );
      frame.place(row + index, column + width, filler.strip);
    });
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
        index: 0,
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

const higher = (one: Spot, other: Spot): Spot => (isAbove(other, one) ? other : one);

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
