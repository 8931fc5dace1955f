import type { Palette } from "./palette.ts";
import { type Strip, stripOf } from "./strip.ts";
import type { Role } from "./themes.ts";

/** One character beside a line's number. */
export type Sign = readonly [glyph: string, role: Role];

/** A text that quotes other texts shows their line numbers in the place of its own. */
export interface Numbering {
  readonly highest: number;
  /** `line` counts from 0. */
  numberOf(line: number): number | undefined;
}

const REMEMBERED = 1024;

/** Line numbers and signs. The same number gives the same strip, so its row stays clean. */
export class Gutter {
  readonly #strips = new Map<number | string, Strip>();
  #width = 0;
  #palette: Palette | undefined;

  /** No gutter where it would leave too little room for the text. */
  static widthFor(lineCount: number, columns: number): number {
    const width = Math.max(2, String(lineCount).length) + 2;
    return width * 3 > columns ? 0 : width;
  }

  /** A row that continues a line has no number. */
  strip(number: number | undefined, sign: Sign | undefined, width: number, palette: Palette): Strip {
    if (width !== this.#width || palette !== this.#palette || this.#strips.size > REMEMBERED)
      this.#strips.clear();
    this.#width = width;
    this.#palette = palette;
    const key = sign ? `${number} ${sign.join()}` : (number ?? 0);
    let strip = this.#strips.get(key);
    if (!strip) {
      strip = stripOf(
        [sign ?? " ", [String(number ?? "").padStart(width - 2), "line-number"]],
        width,
        palette,
      );
      this.#strips.set(key, strip);
    }
    return strip;
  }
}
