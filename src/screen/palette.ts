import { COLOR_NAMES, type ColorName, LOOKS, type Role, type Theme } from "./themes.ts";

export type ColorDepth = "none" | "16" | "256" | "truecolor";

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

/** Reads `"red bold on #202020"`, and throws on a word that it does not know. */
export function parseLook(source: string): Look {
  const look: Look = { attributes: 0 };
  let layer: "foreground" | "background" = "foreground";
  for (const word of source.split(" ")) {
    if (word === "on") layer = "background";
    else if (Object.hasOwn(ATTRIBUTES, word))
      look.attributes |= ATTRIBUTES[word as keyof typeof ATTRIBUTES].bit;
    else if (COLOR_NAMES.includes(word as ColorName) || isHexColor(word)) look[layer] = word;
    else if (word !== "") throw new Error(`"${word}" is neither a colour nor an attribute`);
  }
  return look;
}

export const isHexColor = (value: string): boolean => /^#[0-9a-f]{6}$/i.test(value);

const channels = (color: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

/** The nearest of the 240 fixed colours: a 6x6x6 cube, then 24 greys. The first 16 are the user's. */
function nearestOf256(rgb: number[]): number {
  const distance = (other: number[]) =>
    rgb.reduce((sum, value, at) => sum + (value - (other[at] ?? 0)) ** 2, 0);
  const [red = 0, green = 0, blue = 0] = rgb.map((value) =>
    value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)),
  );
  const grey = Math.max(0, Math.min(23, Math.round((rgb.reduce((a, b) => a + b) / 3 - 8) / 10)));
  const cube = [red, green, blue].map((step) => (step === 0 ? 0 : 55 + step * 40));
  return distance(cube) <= distance([0, 0, 0].fill(8 + grey * 10))
    ? 16 + red * 36 + green * 6 + blue
    : 232 + grey;
}

const BASIC: Partial<Record<string, number>> = {
  red: 1,
  green: 2,
  yellow: 3,
  orange: 3,
  blue: 4,
  purple: 5,
  cyan: 6,
};

/** A theme at one colour depth. */
export class Palette {
  readonly text: Style;
  readonly #interned = new Map<string, Style>();
  readonly #layered = new Map<Style, Map<Role, Style>>();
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

  #layer(role: Role, base: Style): Style {
    const [full, basic = full, mono = ""]: readonly (string | undefined)[] = LOOKS[role];
    const source = { none: mono, 16: basic }[this.#depth as string] ?? this.theme.styles?.[role] ?? full;
    const look = parseLook(source ?? "");
    // On an inverse bar, a text colour would turn into a patch of background.
    if (base.attributes & ~look.attributes & ATTRIBUTES.inverse.bit) look.foreground = undefined;
    const style = {
      foreground: look.foreground ? this.#color(look.foreground, 30) : base.foreground,
      background: look.background ? this.#color(look.background, 40) : base.background,
      attributes: base.attributes | look.attributes,
    };
    const key = `${style.foreground} ${style.background} ${style.attributes}`;
    if (!this.#interned.has(key)) this.#interned.set(key, style);
    return this.#interned.get(key) as Style;
  }

  /** `base` is 30 for the foreground and 40 for the background. */
  #color(name: string, base: number): string {
    if (this.#depth === "16") return String(base + this.#basicColor(name));
    const rgb = channels(this.theme.colors?.[name as ColorName] ?? name);
    return this.#depth === "256" ? `${base + 8};5;${nearestOf256(rgb)}` : `${base + 8};2;${rgb.join(";")}`;
  }

  #basicColor(name: string): number {
    const bright = 60;
    const hue = BASIC[name];
    const { colors } = this.theme;
    if (!colors) return hue ?? (name === "gray" ? bright : 9);
    const dark = (channels(colors.background)[1] as number) < 128;
    if (hue !== undefined) return dark ? hue + bright : hue;
    if (name === "gray") return dark ? 7 : bright;
    return (name === "foreground") === dark ? 7 + bright : 0;
  }
}
