/**
 * Turns frames into the fewest bytes: it remembers what the terminal shows, moves rows with a scroll
 * region, and writes only the cells that still differ. Any run of frames ends as a full redraw would.
 *
 * Rejected: rewriting each dirty line whole, which over SSH sends a row of colours for one key.
 */

import type { Frame, Placed } from "./frame.ts";
import { hasUncertainWidth } from "./glyphs.ts";
import { type Palette, type Style, UNSTYLED } from "./palette.ts";
import { blanksLookAlike, isBare, Pen } from "./pen.ts";
import { blankStrip, type Cells, cellsOf, type Strip } from "./strip.ts";

interface ShownRow {
  readonly placed: readonly Placed[];
  readonly cells: Strip;
}

/** Writing this many equal cells again is no dearer than jumping over them. */
const SHORT_GAP = 3;
const NOT_ASCII = /[^ -~]/;

export class Screen {
  readonly #pen = new Pen();
  #shown: ShownRow[] = [];
  #columns = 0;
  #palette: Palette | undefined;
  #cursorVisible = true;

  /** `erasesInColor`: whether the terminal fills erased cells with the current background. */
  constructor(readonly erasesInColor = true) {}

  /** Makes the next frame a full redraw. */
  invalidate(): void {
    this.#palette = undefined;
  }

  /** What hands the terminal back with its usual style and a visible cursor. */
  release(): string {
    const restore = this.#cursorVisible ? "\x1b[m" : "\x1b[m\x1b[?25h";
    this.#cursorVisible = true;
    this.invalidate();
    return restore;
  }

  /** The terminal's style has been reset by other output than ours. */
  forgetStyle(): void {
    this.#pen.style = UNSTYLED;
  }

  /** What to send so that the terminal shows `frame`. */
  draw(frame: Frame): string {
    const pen = this.#pen;
    const { columns, rows } = frame.size;
    if (frame.palette !== this.#palette || columns !== this.#columns || rows !== this.#shown.length) {
      this.#clear(frame);
    }
    let dirty = this.#changedRows(frame);
    if (dirty.length > 3 && this.#scroll(frame, dirty)) dirty = this.#changedRows(frame);
    for (const row of dirty) {
      const cells = frame.flatten(row);
      this.#drawRow(row, (this.#shown[row] as ShownRow).cells, cells);
      this.#shown[row] = { placed: frame.rows[row] as Placed[], cells };
    }
    const { cursor } = frame;
    if (cursor) pen.moveTo(Math.min(cursor.row, rows - 1), Math.min(cursor.column, columns - 1));
    let { output } = pen;
    pen.output = "";
    // A long update may arrive in pieces, between which the cursor would be seen to wander.
    if (this.#cursorVisible && (!cursor || output.length > 1024)) {
      output = `\x1b[?25l${output}`;
      this.#cursorVisible = false;
    }
    if (cursor && !this.#cursorVisible) output += "\x1b[?25h";
    this.#cursorVisible = cursor !== undefined;
    return output;
  }

  #changedRows({ rows }: Frame): number[] {
    const changed: number[] = [];
    for (let row = 0; row < rows.length; row++)
      if (!samePlaces(rows[row] as Placed[], this.#shown[row])) changed.push(row);
    return changed;
  }

  #clear(frame: Frame): void {
    const pen = this.#pen;
    this.#palette = frame.palette;
    this.#columns = frame.size.columns;
    pen.reset();
    pen.use(frame.palette.text);
    pen.output += "\x1b[2J";
    pen.forgetPosition();
    this.#shown = new Array(frame.size.rows).fill(this.#erasedRow(frame));
  }

  #erasedRow(frame: Frame): ShownRow {
    const { text } = frame.palette;
    const cells = blankStrip(this.#columns, this.erasesInColor ? text : { ...text, background: "49" });
    return { placed: [{ column: -1, strip: cells }], cells };
  }

  /** Moves the rows that kept their content but not their place, if enough of them moved alike. */
  #scroll(frame: Frame, dirty: readonly number[]): boolean {
    const bodyOf = (placed: readonly Placed[] = []) =>
      placed.findLast(({ strip }) => strip.width * 2 > this.#columns)?.strip;
    const oldRows = new Map(this.#shown.map(({ placed }, row) => [bodyOf(placed), row]));
    const movedBy = new Map<number, number[]>();
    for (const row of dirty) {
      const body = bodyOf(frame.rows[row]);
      const distance = ((body && oldRows.get(body)) ?? row) - row;
      if (distance !== 0) movedBy.set(distance, [...(movedBy.get(distance) ?? []), row]);
    }
    const [distance = 0, moved = []] = [...movedBy].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
    if (moved.length < 3) return false;
    const top = (moved[0] as number) + Math.min(0, distance);
    const bottom = (moved.at(-1) as number) + Math.max(0, distance);
    const count = Math.abs(distance);
    const pen = this.#pen;
    pen.useForBlanks(frame.palette.text);
    pen.output += `\x1b[${top + 1};${bottom + 1}r`;
    pen.forgetPosition();
    // Index and reverse index, which even a VT100 has.
    pen.moveTo(distance > 0 ? bottom : top, 0);
    pen.output += `${(distance > 0 ? "\x1bD" : "\x1bM").repeat(count)}\x1b[r`;
    pen.forgetPosition();
    this.#shown.splice(distance > 0 ? top : bottom - count + 1, count);
    this.#shown.splice(
      distance > 0 ? bottom - count + 1 : top,
      0,
      ...new Array(count).fill(this.#erasedRow(frame)),
    );
    return true;
  }

  #drawRow(row: number, shown: Strip, wanted: Strip): void {
    const mayBeUncertain = isUncertainFrom(shown, 0) || isUncertainFrom(wanted, 0);
    // Where both rows end in the same blanks, one of those stands for all.
    const used = Math.max(shown.glyphs.length, wanted.glyphs.length);
    const endAlike = !mayBeUncertain && blanksLookAlike(shown.fill, wanted.fill);
    const columns = endAlike ? Math.min(used + 1, wanted.width) : wanted.width;
    const old = cellsOf(shown, 0, columns);
    const cells = cellsOf(wanted, 0, columns);
    const { glyphs, styles } = cells;
    const differs = (at: number): boolean =>
      glyphs[at] !== old.glyphs[at] ||
      (styles[at] !== old.styles[at] &&
        !(glyphs[at] === " " && blanksLookAlike(styles[at] as Style, old.styles[at] as Style)));
    let from = 0;
    while (from < columns && !differs(from)) from++;
    if (from === columns) return;
    while (glyphs[from] === "" || old.glyphs[from] === "") from--;
    const tail = this.#erasableFrom(cells);
    if (mayBeUncertain && (isUncertainFrom(old, from) || isUncertainFrom(cells, from))) {
      // There is no knowing which cells such a glyph covers, so the rest of the row is done afresh.
      this.#erase(row, from, styles[columns - 1] as Style);
      this.#write(row, from, Math.max(from, tail), cells);
      if (tail < columns) this.#erase(row, Math.max(from, tail), styles[columns - 1] as Style);
      return;
    }
    while (from < columns) {
      if (from >= tail) {
        this.#erase(row, from, styles[from] as Style);
        return;
      }
      let to = from + 1;
      for (let at = to; at < tail && at <= to + SHORT_GAP; at++) if (differs(at)) to = at + 1;
      while (glyphs[to] === "") to++;
      this.#write(row, from, to, cells);
      for (from = to; from < columns && !differs(from); ) from++;
    }
  }

  /** Where the blanks start that end the row and that an erase can draw. */
  #erasableFrom({ glyphs, styles }: Cells): number {
    const last = styles.at(-1) as Style;
    let from = glyphs.length;
    if (!isBare(last) || !(this.erasesInColor || last.background === "49")) return from;
    while (glyphs[from - 1] === " " && blanksLookAlike(styles[from - 1] as Style, last)) from--;
    return from;
  }

  #erase(row: number, column: number, style: Style): void {
    this.#pen.moveTo(row, column);
    this.#pen.useForBlanks(style);
    this.#pen.output += "\x1b[K";
  }

  #write(row: number, from: number, to: number, { glyphs, styles }: Cells): void {
    const pen = this.#pen;
    for (let at = from; at < to; ) {
      const glyph = glyphs[at] as string;
      let end = at + 1;
      while (glyphs[end] === "") end++;
      const style = styles[at] as Style;
      pen.moveTo(row, at);
      if (glyph === " ") pen.useForBlanks(style);
      else pen.use(style);
      if (hasUncertainWidth(glyph)) {
        // Blanks first, in case the terminal draws it narrower; and the next cell says its column.
        if (end - at > 1) pen.output += `${" ".repeat(end - at)}\x1b[${row + 1};${at + 1}H`;
        pen.forgetPosition();
        pen.output += glyph;
      } else {
        if (style === pen.style)
          while (end < to && styles[end] === style && !hasUncertainWidth(glyphs[end] as string)) end++;
        pen.column = end < glyphs.length ? end : -1;
        pen.output += glyphs.slice(at, end).join("");
      }
      at = end;
    }
  }
}

function isUncertainFrom({ glyphs }: Cells, from: number): boolean {
  return NOT_ASCII.test(glyphs.join("")) && glyphs.slice(from).some(hasUncertainWidth);
}

function samePlaces(placed: readonly Placed[], shown: ShownRow | undefined): boolean {
  const old = shown?.placed ?? [];
  if (placed.length !== old.length) return false;
  for (let at = 0; at < placed.length; at++) {
    if (placed[at]?.strip !== old[at]?.strip || placed[at]?.column !== old[at]?.column) return false;
  }
  return true;
}
