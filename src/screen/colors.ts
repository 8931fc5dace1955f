/** Converts between colours and the SGR parameters of each depth. A `base` is 30 for text and 40 for a background. */

import type { Rgb } from "./ink.ts";

export const channels = (color: string): Rgb => {
  const value = Number.parseInt(color.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
};

const distance = (one: Rgb, other: readonly number[]): number =>
  one.reduce((sum, value, at) => sum + (value - (other[at] ?? 0)) ** 2, 0);

const cubeLevel = (step: number): number => (step === 0 ? 0 : 55 + step * 40);

/** The nearest of the 240 fixed colours: a 6x6x6 cube, then 24 greys. The first 16 are the user's. */
export function nearestOf256(rgb: Rgb): number {
  const [red = 0, green = 0, blue = 0] = rgb.map((value) =>
    value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)),
  );
  const grey = Math.max(0, Math.min(23, Math.round((rgb.reduce((a, b) => a + b) / 3 - 8) / 10)));
  return distance(rgb, [red, green, blue].map(cubeLevel)) <= distance(rgb, [0, 0, 0].fill(8 + grey * 10))
    ? 16 + red * 36 + green * 6 + blue
    : 232 + grey;
}

/** This goes by hue, since by distance every pale colour would be a grey. */
export function nearestOf16(rgb: Rgb): number {
  const [low, high] = [Math.min(...rgb), Math.max(...rgb)];
  if (high - low < 40) return high < 64 ? 0 : high < 160 ? 8 : high < 240 ? 7 : 15;
  const hue = rgb.reduce((bits, value, at) => (value * 2 > low + high ? bits | (1 << at) : bits), 0);
  return high > 224 ? hue + 8 : hue;
}

/** The user may have changed the first 16, for which these are xterm's. */
const FIRST_16 =
  "#000000 #cd0000 #00cd00 #cdcd00 #0000ee #cd00cd #00cdcd #e5e5e5 #7f7f7f #ff0000 #00ff00 #ffff00 #5c5cff #ff00ff #00ffff #ffffff";

export function rgbOfIndex(index: number): Rgb {
  if (index < 16) return channels(FIRST_16.slice(index * 8, index * 8 + 7));
  const grey = 8 + (index - 232) * 10;
  if (index >= 232) return [grey, grey, grey];
  const level = (unit: number) => cubeLevel(Math.floor((index - 16) / unit) % 6);
  return [level(36), level(6), level(1)];
}

export const basicParameter = (index: number, base: number): string =>
  String(index < 8 ? base + index : base + 52 + index);

export function rgbParameter(rgb: Rgb, base: number, depth: "16" | "256" | "truecolor"): string {
  if (depth === "16") return basicParameter(nearestOf16(rgb), base);
  return depth === "256" ? `${base + 8};5;${nearestOf256(rgb)}` : `${base + 8};2;${rgb.join(";")}`;
}

/** `hue` has one bit each for red, green and blue, as the number of a basic colour does. */
interface Tint {
  readonly color: Rgb;
  readonly hue: number;
  readonly share: number;
}

/** Mixes a colour into `under`. For a faint tint the nearest of 256 would be a grey, so that goes by hue. */
export function tintParameter(
  under: Rgb,
  { color, hue, share }: Tint,
  base: number,
  depth: "256" | "truecolor",
): string {
  const [lit, unlit] = under[1] < 128 ? [1, 0] : [5, 4];
  const mix = (at: 0 | 1 | 2) =>
    depth === "256" && share < 0.5
      ? cubeLevel(hue & (1 << at) ? lit : unlit)
      : Math.round(under[at] + (color[at] - under[at]) * share);
  return rgbParameter([mix(0), mix(1), mix(2)], base, depth);
}

/** The terminal's default colours are not known. */
export function rgbOfParameter(parameter: string): Rgb | undefined {
  const [code = 0, kind, first = 0, green = 0, blue = 0] = parameter.split(";").map(Number);
  if (kind !== undefined) return kind === 5 ? rgbOfIndex(first) : [first, green, blue];
  return code % 10 === 9 ? undefined : rgbOfIndex((code % 10) + (code >= 90 ? 8 : 0));
}

function luminance(rgb: Rgb): number {
  const [red = 0, green = 0, blue = 0] = rgb.map((value) => (value / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The ratio runs from 1, for equal brightness, to 21, for black and white. */
export function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}
