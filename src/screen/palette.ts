import { channels, rgbParameter, tintParameter } from "./colors.ts";
import type { Ink } from "./ink.ts";
import { inkColors } from "./ink-colors.ts";
import { COLOR_NAMES, type ColorName, LOOKS, type Role, type Theme } from "./themes.ts";

export type ColorDepth = "none" | "16" | "256" | "truecolor";

/** This is what a terminal can tell about its colours. */
export interface Appearance {
  readonly depth: ColorDepth;
  readonly isLight: boolean;
}

export const ATTRIBUTES = {
  bold: { bit: 1, on: "1", off: "22" },
  italic: { bit: 2, on: "3", off: "23" },
  underline: { bit: 4, on: "4", off: "24" },
  inverse: { bit: 8, on: "7", off: "27" },
} as const;

/** Colours are SGR parameters. A palette hands out one object for each look, so `===` compares them. */
export interface Style {
  readonly foreground: string;
  readonly background: string;
  readonly attributes: number;
}

export const UNSTYLED: Style = { foreground: "39", background: "49", attributes: 0 };

interface Look {
  foreground?: string | undefined;
  background?: string;
  attributes: number;
}

/** `green/20` is the background with 20 per cent of green in it. */
const TINT = /^(red|orange|yellow|green|cyan|blue|purple)\/([1-9]\d?)$/;

/** Reads `"red bold on #202020"`, and throws on a word that it does not know. */
export function parseLook(source: string): Look {
  const look: Look = { attributes: 0 };
  let layer: "foreground" | "background" = "foreground";
  for (const word of source.split(" ")) {
    if (word === "on") layer = "background";
    else if (Object.hasOwn(ATTRIBUTES, word))
      look.attributes |= ATTRIBUTES[word as keyof typeof ATTRIBUTES].bit;
    else if (COLOR_NAMES.includes(word as ColorName) || isHexColor(word) || TINT.test(word))
      look[layer] = word;
    else if (word !== "") throw new Error(`"${word}" is neither a colour nor an attribute`);
  }
  return look;
}

export const isHexColor = (value: string): boolean => /^#[0-9a-f]{6}$/i.test(value);

const BASIC: Partial<Record<string, number>> = {
  red: 1,
  green: 2,
  yellow: 3,
  orange: 3,
  blue: 4,
  purple: 5,
  cyan: 6,
};

/** Many terminals brighten a bold basic colour, and bright green, yellow and cyan cannot be read on white. */
const PALE_IF_BOLD = ["32", "33", "36"];
const BRIGHT_WHITE = "107";

/** A text can ask for millions of looks, so only this many are remembered. */
const MAX_INKED_STYLES = 4096;

/** A theme at one colour depth. */
export class Palette {
  readonly text: Style;
  readonly #interned = new Map<string, Style>();
  readonly #inked = new Map<string, Style>();
  readonly #layered = new WeakMap<Style, Map<Role, Style>>();
  readonly #depth: ColorDepth;

  constructor(
    readonly theme: Theme,
    depth: ColorDepth,
  ) {
    this.#depth = theme.colors || depth === "none" ? depth : "16";
    this.text = this.style("text", UNSTYLED);
  }

  /** The look of `role` laid over `base`: what the role leaves open shows through. */
  style(role: Role, base: Style = this.text): Style {
    let byRole = this.#layered.get(base);
    if (!byRole) {
      byRole = new Map();
      this.#layered.set(base, byRole);
    }
    let style = byRole.get(role);
    if (!style) {
      style = this.#layer(role, base);
      byRole.set(role, style);
    }
    return style;
  }

  /** Gives the look that colour codes ask for, laid over `base`, as nearly as this depth allows. */
  inked(ink: Ink, base: Style): Style {
    let { attributes } = base;
    for (const name of ["bold", "italic", "underline", "inverse"] as const) {
      if (ink[name]) attributes |= ATTRIBUTES[name].bit;
    }
    const key = `${ink.foreground} ${ink.background} ${ink.dim} ${attributes} ${base.foreground} ${base.background}`;
    let style = this.#inked.get(key);
    if (!style) {
      const depth = this.#depth;
      const { foreground, background } = depth === "none" ? base : inkColors(ink, base, this.theme, depth);
      style = { foreground, background, attributes };
      if (this.#inked.size >= MAX_INKED_STYLES) this.#inked.clear();
      this.#inked.set(key, style);
    }
    return style;
  }

  #layer(role: Role, base: Style): Style {
    const [full, basic = full, mono = "", indexed = full]: readonly (string | undefined)[] = LOOKS[role];
    const source =
      { none: mono, 16: basic }[this.#depth as string] ??
      this.theme.styles?.[role] ??
      (this.#depth === "256" ? indexed : full);
    const look = parseLook(source ?? "");
    // On an inverse bar, a text colour would turn into a patch of background.
    if (base.attributes & ~look.attributes & ATTRIBUTES.inverse.bit) look.foreground = undefined;
    const style = {
      foreground: look.foreground ? this.#color(look.foreground, 30) : base.foreground,
      background: look.background ? this.#color(look.background, 40) : base.background,
      attributes: base.attributes | look.attributes,
    };
    if (style.background === BRIGHT_WHITE && PALE_IF_BOLD.includes(style.foreground))
      style.attributes &= ~ATTRIBUTES.bold.bit;
    const key = `${style.foreground} ${style.background} ${style.attributes}`;
    if (!this.#interned.has(key)) this.#interned.set(key, style);
    return this.#interned.get(key) as Style;
  }

  /** `base` is 30 for the foreground and 40 for the background. */
  #color(name: string, base: number): string {
    if (this.#depth === "16") return String(base + this.#basicColor(name));
    const depth = this.#depth === "256" ? "256" : "truecolor";
    const rgbOf = (color: string) => channels(this.theme.colors?.[color as ColorName] ?? color);
    const [, hue, percent] = TINT.exec(name) ?? [];
    if (!hue) return rgbParameter(rgbOf(name), base, depth);
    const tint = { color: rgbOf(hue), hue: BASIC[hue] ?? 0, share: Number(percent) / 100 };
    return tintParameter(rgbOf("background"), tint, base, depth);
  }

  #basicColor(name: string): number {
    const bright = 60;
    const hue = BASIC[name];
    const { colors } = this.theme;
    if (!colors) return hue ?? (name === "gray" ? bright : 9);
    const dark = channels(colors.background)[1] < 128;
    if (hue !== undefined) return dark ? hue + bright : hue;
    if (name === "gray") return dark ? 7 : bright;
    return (name === "foreground") === dark ? 7 + bright : 0;
  }
}
