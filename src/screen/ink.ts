/** Reads what colour codes ask for. Only numbers come out, so no part of a code can reach the terminal. */

import { codesIn } from "../text/color-codes.ts";

export type Rgb = readonly [red: number, green: number, blue: number];

/** A number is one of a terminal's 256 colours. */
export type InkColor = number | Rgb;

/** An ink is the look that the codes so far have set. Concealing, blinking and the like are left out. */
export interface Ink {
  readonly foreground?: InkColor | undefined;
  readonly background?: InkColor | undefined;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

export const NO_INK: Ink = {};

const SWITCHES: Readonly<Partial<Record<number, Ink>>> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  21: { underline: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  39: { foreground: undefined },
  49: { background: undefined },
};

/** Takes the numbers of a 256-colour or 24-bit colour off the front of `numbers`. */
function takeColor(numbers: number[]): InkColor | undefined {
  const kind = numbers.shift();
  const count = kind === 2 ? 3 : kind === 5 ? 1 : 0;
  const values = numbers.splice(0, count);
  if (count === 0 || values.length < count || values.some((value) => value > 255)) return undefined;
  const [first = 0, green = 0, blue = 0] = values;
  return kind === 5 ? first : [first, green, blue];
}

/** Takes one instruction off the front of `numbers`, and gives the ink after it. */
function takeInstruction(ink: Ink, numbers: number[]): Ink {
  const code = numbers.shift() ?? 0;
  if (code === 0) return NO_INK;
  if (code === 38 || code === 48 || code === 58) {
    const color = takeColor(numbers);
    // 58 colours the underline. It is read only so that its numbers are not taken for instructions.
    if (color === undefined || code === 58) return ink;
    return code === 38 ? { ...ink, foreground: color } : { ...ink, background: color };
  }
  const hue = code % 10;
  const row = code - hue;
  if (hue < 8 && (row === 30 || row === 90)) return { ...ink, foreground: row === 30 ? hue : hue + 8 };
  if (hue < 8 && (row === 40 || row === 100)) return { ...ink, background: row === 40 ? hue : hue + 8 };
  return { ...ink, ...SWITCHES[code] };
}

/** Gives the ink after a code with these parameters. */
export function applyCode(before: Ink, parameters: string): Ink {
  let ink = before;
  // A group with colons is one instruction; the parameters between such groups are read as one list.
  for (const part of parameters.includes(":") ? splitAtGroups(parameters) : [parameters]) {
    const numbers = part.split(/[;:]/).map(Number);
    if (!part.includes(":")) while (numbers.length > 0) ink = takeInstruction(ink, numbers);
    else if (numbers[0] === 4) ink = { ...ink, underline: numbers[1] !== 0 };
    else {
      // The standard form has a colour space before the channels, and many programs leave it out.
      if (numbers[1] === 2 && numbers.length > 5) numbers.splice(2, 1);
      ink = takeInstruction(ink, numbers);
    }
  }
  return ink;
}

const splitAtGroups = (parameters: string): string[] => parameters.split(/(?<=:\d*);|;(?=\d*:)/);

/** Gives the ink at the end of `text`, which starts with none. */
export function inkAfter(text: string): Ink {
  if (!text.includes("\x1b")) return NO_INK;
  const lastReset = Math.max(0, text.lastIndexOf("\x1b[0m"), text.lastIndexOf("\x1b[m"));
  return codesIn(text.slice(lastReset)).reduce((ink, code) => applyCode(ink, code.parameters), NO_INK);
}
