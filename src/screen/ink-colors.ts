/** Chooses the colours with which an ink is drawn. Whatever the ink asks for, the text can be read. */

import { basicParameter, channels, contrast, rgbOfIndex, rgbOfParameter, rgbParameter } from "./colors.ts";
import type { Ink, InkColor, Rgb } from "./ink.ts";
import type { ColorName, Theme } from "./themes.ts";

type Depth = "16" | "256" | "truecolor";

/** These are SGR parameters. */
interface Colors {
  readonly foreground: string;
  readonly background: string;
}

const MIN_CONTRAST = 3;
const BRIGHT_BLACK = 8;
const HUES: readonly ColorName[] = ["red", "green", "yellow", "blue", "purple", "cyan"];

/** The first 16 take the theme's hues, since the terminal's own were not chosen for the theme's background. */
function parameterOf(color: InkColor, base: number, { colors }: Theme, depth: Depth): string {
  if (typeof color !== "number") return rgbParameter(color, base, depth);
  if (color >= 16)
    return depth === "16" ? rgbParameter(rgbOfIndex(color), base, depth) : `${base + 8};5;${color}`;
  if (!colors || depth === "16") return basicParameter(color, base);
  const name = color === BRIGHT_BLACK ? "gray" : HUES[(color % 8) - 1];
  return rgbParameter(name ? channels(colors[name]) : rgbOfIndex(color), base, depth);
}

/** A colour that does not stand out becomes white or black, or with `keepsHue` moves only as far as it must. */
function readable(foreground: string, background: string, depth: Depth, keepsHue: boolean): string {
  const text = rgbOfParameter(foreground);
  const ground = rgbOfParameter(background);
  if (!ground) {
    // The terminal's own background is most likely near black or near white.
    const isGrey = text !== undefined && Math.min(...text) === Math.max(...text);
    return !isGrey ? foreground : text[0] < 160 ? basicParameter(BRIGHT_BLACK, 30) : "39";
  }
  if (text && contrast(text, ground) >= MIN_CONTRAST) return foreground;
  const goal = contrast([255, 255, 255], ground) > contrast([0, 0, 0], ground) ? 255 : 0;
  for (let share = 0.125; keepsHue && text && share < 1; share += 0.125) {
    const mix = (value: number) => Math.round(value + (goal - value) * share);
    const mixed = rgbParameter([mix(text[0]), mix(text[1]), mix(text[2])], 30, depth);
    if (contrast(rgbOfParameter(mixed) as Rgb, ground) >= MIN_CONTRAST) return mixed;
  }
  return rgbParameter([goal, goal, goal], 30, depth);
}

/** What the ink leaves open comes from `under`. */
export function inkColors(ink: Ink, under: Colors, theme: Theme, depth: Depth): Colors {
  const { foreground: text = ink.dim ? BRIGHT_BLACK : undefined, background: ground } = ink;
  if (text === undefined && ground === undefined) return under;
  const background = ground === undefined ? under.background : parameterOf(ground, 40, theme, depth);
  const foreground = text === undefined ? under.foreground : parameterOf(text, 30, theme, depth);
  return { foreground: readable(foreground, background, depth, ground === undefined), background };
}
