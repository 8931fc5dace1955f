import type { Token } from "../highlight/tokens.ts";
import type { Extent } from "../text/motions.ts";
import { type InkedRow, inkRow, pastCodes, UNINKED } from "./inked-row.ts";
import type { Layout, Row } from "./layout.ts";
import type { Palette, Style } from "./palette.ts";
import { pushCells, type Strip } from "./strip.ts";
import type { Role } from "./themes.ts";

/** A range drawn over the syntax colours: a selection, a match, a bracket. */
export interface Mark extends Extent {
  readonly role: Role;
}

/** The visible part of a row before it has colours. Offsets count from the row's start. */
export interface ShapedRow extends Extent, InkedRow {
  readonly glyphs: readonly string[];
  /** For each cell, the offset of its cluster; -1 for the indent of a wrapped row. */
  readonly offsets: readonly number[];
  /** Cells that show something other than the text itself. */
  readonly special: readonly (readonly [from: number, to: number, role: Role])[];
  /** The row has more than fits before the right edge. */
  readonly runsOn: boolean;
}

/** The end of a line gets one cell, where a cursor or a selected line break can show. */
export function shapeRow(layout: Layout, row: Row, showWhitespace: boolean): ShapedRow {
  const { left } = layout;
  const { width } = layout.options;
  const walk = layout.walk(row);
  const { origin, walker } = walk;
  const glyphs = new Array<string>(row.indent).fill(" ");
  const offsets = new Array<number>(row.indent).fill(-1);
  const special: [number, number, Role][] = [];
  const shift = origin - row.from;
  if (left > 0) walker.takePlain(left - walker.column);
  for (;;) {
    if (!showWhitespace && walker.column + walker.width >= left) {
      glyphs.push(...walker.takePlain(width - glyphs.length).split(""));
      for (let at = shift + walker.from; offsets.length < glyphs.length; at++) offsets.push(at);
    }
    if (!walker.next() || glyphs.length >= width) break;
    if (walker.column + walker.width <= left) continue;
    const first = glyphs.length;
    const hidden = Math.max(0, left - walker.column);
    pushCells(glyphs, walker, hidden, Math.min(walker.width, hidden + width - first));
    while (offsets.length < glyphs.length) offsets.push(shift + walker.from);
    if (walker.kind === "stand-in") special.push([first, glyphs.length, "stand-in"]);
    else if (showWhitespace && hidden === 0 && (walker.kind === "tab" || /^[ \xa0]$/.test(walker.glyph))) {
      glyphs[first] = walker.kind === "tab" ? "→" : walker.glyph === " " ? "·" : "°";
      special.push([first, first + 1, "faint"]);
    }
  }
  let to = shift + walker.from;
  if (row.from + to === row.lineEnd && walker.column >= left && glyphs.length < width) {
    glyphs.push(" ");
    offsets.push(to++);
  }
  const { codes, inks } = walker.hidesCodes ? inkRow(layout.text, row, walk) : UNINKED;
  // A cursor before the codes of the first character shows on that character, so they count as in view.
  const from = codes.reduceRight((at, code) => (code.to === at ? code.from : at), offsets[row.indent] ?? to);
  return {
    from,
    to,
    glyphs,
    offsets,
    special,
    codes,
    inks,
    runsOn: walker.column + walker.width > left + width,
  };
}

export interface Paint {
  readonly palette: Palette;
  readonly base: Style;
  readonly width: number;
  /** Where the row starts, since tokens and marks count from the start of the text. */
  readonly origin: number;
  readonly tokens: readonly Token[];
  /** Later ones go on top. */
  readonly marks: readonly Mark[];
}

/** These marks only add an attribute. Any other replaces an ink, whose background or inverse could hide it. */
const LIGHT_MARKS: readonly Role[] = ["bracket", "diagnostic"];

/** Lays the inks over `styles`. A colour in an ink replaces the token's look; bold or the like adds to it. */
function paintInks({ offsets, inks }: ShapedRow, styles: Style[], palette: Palette, base: Style): void {
  let cell = 0;
  for (const { from, to, ink } of inks) {
    const hasColor = ink.foreground !== undefined || ink.background !== undefined;
    while (cell < offsets.length && (offsets[cell] as number) < from) cell++;
    let under: Style | undefined;
    let style = base;
    for (; cell < offsets.length && (offsets[cell] as number) < to; cell++) {
      const next = hasColor ? base : (styles[cell] as Style);
      if (next !== under) style = palette.inked(ink, next);
      under = next;
      styles[cell] = style;
    }
  }
}

export function paintRow(shaped: ShapedRow, { palette, base, width, origin, tokens, marks }: Paint): Strip {
  const { offsets } = shaped;
  const styles = new Array<Style>(offsets.length).fill(base);
  let cell = 0;
  tokens.forEach(({ from, to, kind }) => {
    const style = palette.style(kind, base);
    while (cell < offsets.length && (offsets[cell] as number) < Math.max(0, from - origin)) cell++;
    while (cell < offsets.length && (offsets[cell] as number) < to - origin) styles[cell++] = style;
  });
  const uninked = shaped.inks.length > 0 ? styles.slice() : undefined;
  if (uninked) paintInks(shaped, styles, palette, base);
  const overlay = (at: number, role: Role) => {
    if (uninked) {
      uninked[at] = palette.style(role, uninked[at]);
      styles[at] = LIGHT_MARKS.includes(role) ? palette.style(role, styles[at]) : uninked[at];
    } else styles[at] = palette.style(role, styles[at]);
  };
  for (const [from, to, role] of shaped.special) for (let at = from; at < to; at++) overlay(at, role);
  for (const { from, to, role } of marks) {
    const shift = role === "cursor" ? pastCodes(shaped.codes, from - origin) - (from - origin) : 0;
    offsets.forEach((offset, at) => {
      if (offset >= 0 && offset + origin >= from + shift && offset + origin < to + shift) overlay(at, role);
    });
  }
  return { glyphs: shaped.glyphs, styles, width, fill: base };
}
