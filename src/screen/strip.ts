import { type GlyphKind, LABEL_TAB_WIDTH, Walker } from "./glyphs.ts";
import type { Palette, Style } from "./palette.ts";
import type { Role } from "./themes.ts";

/** A run of cells that never changes once built. A wide glyph is followed by cells holding "". */
export interface Strip {
  readonly glyphs: readonly string[];
  readonly styles: readonly Style[];
}

/** Untrusted text, and the roles that are laid over the plain look. */
export type Label = string | readonly [text: string, ...roles: Role[]];

/** Adds the cells `from..to` of a cluster. A glyph is never cut in half: what is left of it is blank. */
export function pushCells(
  glyphs: string[],
  { glyph, kind, width }: { glyph: string; kind: GlyphKind; width: number },
  from: number,
  to: number,
): void {
  const whole = from === 0 && to === width;
  for (let cell = from; cell < to; cell++) {
    if (kind !== "glyph") glyphs.push(glyph[cell] as string);
    else glyphs.push(whole ? (cell === 0 ? glyph : "") : " ");
  }
}

/** Exactly `width` cells: the labels, cut or padded, over `base`. */
export function stripOf(
  labels: readonly Label[],
  width: number,
  palette: Palette,
  base = palette.text,
): Strip {
  const glyphs: string[] = [];
  const styles: Style[] = [];
  for (const label of labels) {
    const [text, ...roles] = typeof label === "string" ? [label] : label;
    const style = roles.reduce((under, role) => palette.style(role, under), base);
    const walker = new Walker(text, LABEL_TAB_WIDTH, glyphs.length);
    while (glyphs.length < width && walker.next()) {
      pushCells(glyphs, walker, 0, Math.min(walker.width, width - glyphs.length));
      const shown = walker.kind === "stand-in" ? palette.style("stand-in", style) : style;
      while (styles.length < glyphs.length) styles.push(shown);
    }
  }
  return padded(glyphs, styles, width, base);
}

export function padded(
  glyphs: readonly string[],
  styles: readonly Style[],
  width: number,
  style: Style,
): Strip {
  const free = width - glyphs.length;
  return {
    glyphs: glyphs.concat(new Array(free).fill(" ")),
    styles: styles.concat(new Array(free).fill(style)),
  };
}
