import type { Style } from "../../screen/palette.ts";
import type { Strip } from "../../screen/strip.ts";

/** Gives the same strip for the same style, so that the screen sees at once that a row has not changed. */
export function cellWith(glyph: string): (style: Style) => Strip {
  const strips = new WeakMap<Style, Strip>();
  return (style) => {
    const strip = strips.get(style) ?? { glyphs: [glyph], styles: [style], width: 1, fill: style };
    strips.set(style, strip);
    return strip;
  };
}
