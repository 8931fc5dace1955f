/** What a grapheme cluster looks like in cells. Nothing that could steer a terminal gets past here. */

import { eastAsianWidth } from "get-east-asian-width";
import { skipCodes } from "../text/color-codes.ts";
import { clusterEnd } from "../text/graphemes.ts";
import { standInByte } from "../text/utf8.ts";

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, "0");

/** Printable ASCII to show for a control, an invalid byte or a character that hides or reorders text. */
function standInFor(cluster: string): string | undefined {
  const codePoint = cluster.codePointAt(0) as number;
  if (codePoint < 0x20 || codePoint === 0x7f) return `^${String.fromCharCode(codePoint ^ 0x40)}`;
  const byte = standInByte(codePoint);
  if (byte !== undefined) return `<${hex(byte, 2)}>`;
  if (/^[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{DI}\ufff9-\ufffb]/u.test(cluster)) return `<U+${hex(codePoint, 4)}>`;
  return undefined;
}

/** For the commonest letters, punctuation and lines, which spares compiling the Unicode tables below; else 0. */
function everydayWidth(unit: number): number {
  if ((unit >= 0xae && unit < 0x300) || (unit >= 0x391 && unit <= 0x482)) return 1;
  if ((unit >= 0x2010 && unit <= 0x2027) || (unit >= 0x2500 && unit < 0x25fd)) return 1;
  if ((unit >= 0x2190 && unit < 0x2300) || (unit >= 0x2713 && unit <= 0x2727)) return 1;
  if ((unit >= 0x3001 && unit <= 0x3029) || (unit >= 0xff01 && unit <= 0xff60)) return 2;
  if ((unit >= 0x3041 && unit <= 0x3096) || (unit >= 0x30a0 && unit <= 0x30ff)) return 2;
  return (unit >= 0x4e00 && unit <= 0x9fff) || (unit >= 0xac00 && unit <= 0xd7a3) ? 2 : 0;
}

function widthOf(cluster: string): number {
  if (/^\p{EPres}(?!\ufe0e)|^\p{Emoji}(?:\ufe0f|\p{EMod}|\u200d\p{ExtPict})/u.test(cluster)) return 2;
  let width = 0;
  for (const character of cluster) {
    if (/[\p{Mn}\p{Me}\p{DI}\u1160-\u11ff]/u.test(character)) continue;
    width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}

/** Whether terminals may disagree on the width: emoji, symbols and clusters of several code points. */
export function hasUncertainWidth(glyph: string): boolean {
  const unit = glyph.charCodeAt(0);
  return glyph.length > 1 || (unit >= 0x2300 && unit < 0x2500) || (unit >= 0x25fd && unit < 0x2c00);
}

/** `glyph` is one cluster across `width` cells; `tab` and `stand-in` have a character for each cell. */
export type GlyphKind = "glyph" | "tab" | "stand-in";

const PLAIN_RUN = /[ -~]+/y;

/** Steps through a line's text one cluster at a time. Drawing, motion, wrap and hits all use it. */
export class Walker {
  /** The cluster is `text.slice(from, to)` and starts at `column`. */
  from = 0;
  to: number;
  /** After `next`, the hidden colour codes before the cluster are `text.slice(codesFrom, from)`. */
  codesFrom = 0;
  width = 0;
  glyph = "";
  kind: GlyphKind = "glyph";

  constructor(
    readonly text: string,
    readonly tabWidth: number,
    public column = 0,
    start = 0,
    readonly hidesCodes = false,
  ) {
    this.to = start;
  }

  /** At the end, gives false and leaves `from` and `column` just after the text. */
  next(): boolean {
    const { text } = this;
    this.codesFrom = this.to;
    const atEscape = this.hidesCodes && text.charCodeAt(this.to) === 0x1b;
    const from = atEscape ? skipCodes(text, this.to) : this.to;
    this.from = from;
    this.column += this.width;
    if (from >= text.length) {
      this.width = 0;
      return false;
    }
    const unit = text.charCodeAt(from);
    const alone = from + 1 === text.length || text.charCodeAt(from + 1) < 0x300;
    this.kind = "glyph";
    if (unit >= 0x20 && unit < 0x7f && alone) {
      this.to = from + 1;
      this.glyph = text[from] as string;
      this.width = 1;
    } else if (unit === 0x09) {
      this.to = from + 1;
      this.width = this.tabWidth - (this.column % this.tabWidth);
      this.glyph = " ".repeat(this.width);
      this.kind = "tab";
    } else {
      this.to = clusterEnd(text, from);
      this.#shape(text.slice(from, this.to), unit);
    }
    return true;
  }

  /** Steps over up to `most` printable ASCII characters at once, and gives them. Each takes one cell. */
  takePlain(most: number): string {
    const { text, to: from } = this;
    PLAIN_RUN.lastIndex = from;
    if (most <= 0 || !PLAIN_RUN.test(text)) return "";
    const end = PLAIN_RUN.lastIndex;
    // The last one may be the base of a cluster.
    this.to = Math.min(from + most, end < text.length && text.charCodeAt(end) >= 0x300 ? end - 1 : end);
    this.from = from;
    this.column += this.width;
    this.width = this.to - from;
    return text.slice(from, this.to);
  }

  #shape(cluster: string, unit: number): void {
    this.glyph = cluster;
    this.width = cluster.length === 1 ? everydayWidth(unit) : 0;
    if (this.width > 0) return;
    const standIn = standInFor(cluster);
    if (standIn) {
      this.glyph = standIn;
      this.width = standIn.length;
      this.kind = "stand-in";
      return;
    }
    // A prefixed mark can draw an invalid byte into its cluster.
    this.glyph = cluster.replace(/\p{Cs}/gu, "\ufffd");
    this.width = widthOf(this.glyph);
    if (this.width === 0 || /^[\p{Mn}\p{Me}]/u.test(cluster)) {
      this.glyph = `\u25cc${this.glyph}`;
      this.width++;
    }
  }
}

/** Tabs in names, messages and lists. */
export const LABEL_TAB_WIDTH = 4;

export function displayWidth(text: string): number {
  const walker = new Walker(text, LABEL_TAB_WIDTH);
  walker.takePlain(text.length);
  while (walker.next());
  return walker.column;
}

/** The text with stand-ins, for a line printed outside the screen. */
export function printable(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  let shown = "";
  for (const walker = new Walker(text, LABEL_TAB_WIDTH); walker.next(); ) shown += walker.glyph;
  return shown;
}

/** Shortens from the left, since the end of a path says the most. */
export function keepEnd(text: string, width: number): string {
  const excess = displayWidth(text) - width;
  if (excess <= 0) return text;
  const walker = new Walker(text, LABEL_TAB_WIDTH);
  while (walker.next() && walker.column <= excess);
  return `…${text.slice(walker.from)}`;
}

/** Gives the column at which `text` ends, if it starts at `column`. */
export function columnAfter(text: string, tabWidth: number, column = 0, hidesCodes = false): number {
  const walker = new Walker(text, tabWidth, column, 0, hidesCodes);
  while (walker.next());
  return walker.column;
}
