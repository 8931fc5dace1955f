import type { Token } from "../highlight/tokens.ts";
import { Rope } from "../text/rope.ts";
import { Layout } from "./layout.ts";
import type { Palette, Style } from "./palette.ts";
import { type Mark, paintRow, shapeRow } from "./row-painter.ts";
import type { Strip } from "./strip.ts";
import type { ViewOptions } from "./text-view.ts";

export interface LineLook {
  readonly width: number;
  readonly palette: Palette;
  /** A document's `viewOptions` fit here. */
  readonly options: Pick<ViewOptions, "tabWidth" | "showWhitespace" | "hidesCodes">;
  readonly base?: Style | undefined;
  /** Tokens and marks count from this offset, at which the line starts. The default is 0. */
  readonly origin?: number;
  readonly tokens?: readonly Token[];
  readonly marks?: readonly Mark[];
  /** The line is scrolled to the right by this many columns. */
  readonly left?: number;
}

/** Draws one line as a view without wrap would, in exactly `width` cells. What follows a line break is left out. */
export function lineStrip(line: string, look: LineLook): Strip {
  const { width, palette, options, base = palette.text, origin = 0, tokens = [], marks = [] } = look;
  const layout = new Layout(Rope.of(line), { ...options, width, wrap: false });
  layout.left = look.left ?? 0;
  const shaped = shapeRow(layout, layout.rowAt(0), options.showWhitespace);
  return paintRow(shaped, { palette, base, width, origin, tokens, marks });
}
