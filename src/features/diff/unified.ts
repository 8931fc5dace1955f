import type { Document } from "../../editor/document.ts";
import type { FillerRow, Fillers } from "../../screen/fillers.ts";
import { Layout, type Row } from "../../screen/layout.ts";
import type { Palette } from "../../screen/palette.ts";
import { paintRow, shapeRow } from "../../screen/row-painter.ts";
import { REMOVED } from "../../ui/changed-words.ts";
import type { Hunk } from "./alignment.ts";
import type { Look } from "./look.ts";

/** The removed lines of a longer hunk are not wrapped, since a key would wait for that. */
const MAX_WRAPPED_LENGTH = 1 << 15;

/** Shows the left side's lines of each hunk as fillers above the right side's. */
export class Unified implements Fillers {
  readonly #layouts: { readonly wrapped: Layout; readonly plain: Layout };
  readonly #wrappedRows = new Map<number, Row[]>();

  /** `shown` is the layout of the right side's window. */
  constructor(
    readonly look: Look,
    readonly left: Document,
    readonly shown: Layout,
  ) {
    const layout = (wrap: boolean) => new Layout(left.text, { ...shown.options, wrap });
    this.#layouts = { wrapped: layout(true), plain: layout(false) };
  }

  countAbove(line: number): number {
    const hunk = this.look.alignment.hunkFrom("right", line);
    if (hunk?.right.first !== line || hunk.left.from === hunk.left.to) return 0;
    return this.#wrapped(hunk)?.length ?? this.left.text.lineOf(hunk.left.to - 1) + 1 - hunk.left.first;
  }

  rowAbove(line: number, index: number, palette: Palette): FillerRow {
    const { text, highlighting, viewOptions } = this.left;
    const hunk = this.look.alignment.hunkFrom("right", line) as Hunk;
    const wrapped = this.#wrapped(hunk)?.[index];
    const layout = wrapped ? this.#layouts.wrapped : this.#layouts.plain;
    layout.left = this.shown.left;
    const row = wrapped ?? layout.rowAt(text.lineStart(hunk.left.first + index));
    const shaped = shapeRow(layout, row, viewOptions.showWhitespace);
    const visible = { from: row.from + shaped.from, to: Math.min(row.to, row.from + shaped.to) };
    const strip = paintRow(shaped, {
      palette,
      base: palette.style(REMOVED.band),
      width: layout.options.width,
      origin: row.from,
      tokens: visible.from < visible.to ? highlighting.tokens(visible.from, visible.to) : [],
      marks: this.look.marks("left", { from: row.from, to: row.to }),
    });
    return {
      strip,
      sign: REMOVED.sign,
      number: row.from === row.lineStart ? text.lineOf(row.from) + 1 : undefined,
    };
  }

  #wrapped({ left: { from, to } }: Hunk): Row[] | undefined {
    if (!this.shown.options.wrap || to - from > MAX_WRAPPED_LENGTH) return undefined;
    const known = this.#wrappedRows.get(from);
    if (known) return known;
    const layout = this.#layouts.wrapped;
    const rows: Row[] = [];
    for (let row: Row | undefined = layout.rowAt(from); row && row.from < to; row = layout.next(row))
      rows.push(row);
    this.#wrappedRows.set(from, rows);
    return rows;
  }
}
