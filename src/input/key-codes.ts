// The numbers and letters by which terminals name keys, shared by the parser and the encoder.
// Where a key has several, the first is the one to send.
import type { MouseEvent } from "./events.ts";

type Table = Readonly<Record<string, string>>;

export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";

/** By the final letter of CSI or SS3. */
export const LETTER_KEYS: Table = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  E: "begin",
  F: "end",
  G: "begin",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};

/** Indexed by the number in `CSI number ~`. */
export const TILDE_KEYS: readonly string[] =
  ",home,insert,delete,end,pageup,pagedown,home,end,,,f1,f2,f3,f4,f5,,f6,f7,f8,f9,f10,,f11,f12,f13,f14,,f15,menu,,f17,f18,f19,f20".split(
    ",",
  );

/** By the number in `CSI number u`, besides characters, the keypad and F13 to F24. */
export const CODE_KEYS: Table = {
  9: "tab",
  13: "enter",
  27: "escape",
  32: "space",
  127: "backspace",
  57363: "menu",
};

export const KITTY_F13 = 57376;

/** The private-use codes that kitty gives to keys that are not characters. */
export const isKittyFunctional = (code: number): boolean => code >= 57344 && code <= 57454;

/** The bits of a key's modifier parameter, once 1 is taken from it. */
export const KEY_BITS = {
  shift: 1,
  alt: 2,
  ctrl: 4,
  meta: 8,
  hyper: 16,
  kittyMeta: 32,
  capsLock: 64,
} as const;

export const MOUSE_BITS = { shift: 4, alt: 8, ctrl: 16, move: 32, wheel: 64, extra: 128 } as const;

/** Indexed by a mouse report's two low bits, plus 4 for the wheel. */
export const MOUSE_BUTTONS: readonly MouseEvent["button"][] = [
  "left",
  "middle",
  "right",
  "none",
  "wheel-up",
  "wheel-down",
  "wheel-left",
  "wheel-right",
];
