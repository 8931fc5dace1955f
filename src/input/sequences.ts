// What a complete escape sequence means. Replies and unknown sequences mean nothing.
import type { InputEvent, KeyEvent, Modifiers, MouseEvent } from "./events.ts";
import {
  CODE_KEYS,
  isKittyFunctional,
  KEY_BITS,
  KITTY_F13,
  LETTER_KEYS,
  MOUSE_BITS,
  MOUSE_BUTTONS,
  TILDE_KEYS,
} from "./key-codes.ts";
import { CTRL, isCapital, isChord, isSmallLetter, keyEvent, NONE, SHIFT, shiftedOnUs } from "./key-event.ts";

/** One parameter's parts, which colons separate. An empty part is 0. */
type Parameter = readonly number[];

const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD =
  "0 1 2 3 4 5 6 7 8 9 . / * - + enter = , left right up down pageup pagedown home end insert delete begin".split(
    " ",
  );
const END_OF_LATIN = 0x250;

const RXVT_SUFFIXES: Readonly<Record<string, Modifiers>> = {
  $: SHIFT,
  "^": CTRL,
  "@": { ...CTRL, shift: true },
};
const SS3_KEYPAD: Readonly<Record<string, string>> = { M: "enter", I: "tab", X: "=" };

const bitsOf = (state: Parameter) => (state[0] || 1) - 1;

function modifiersOf(state: Parameter): Modifiers {
  const bits = bitsOf(state);
  return {
    ctrl: (bits & KEY_BITS.ctrl) !== 0,
    alt: (bits & KEY_BITS.alt) !== 0,
    shift: (bits & KEY_BITS.shift) !== 0,
    meta: (bits & (KEY_BITS.meta | KEY_BITS.hyper | KEY_BITS.kittyMeta)) !== 0,
  };
}

function withAction(event: KeyEvent, state: Parameter): KeyEvent {
  if (state[1] === 2) return { ...event, action: "repeat" };
  if (state[1] !== 3) return event;
  const { text: _, ...silent } = event;
  return { ...silent, action: "release" };
}

function namedKey(name: string | undefined, state: Parameter): KeyEvent | undefined {
  return name ? withAction(keyEvent(name, modifiersOf(state)), state) : undefined;
}

function printable(code = 0): string | undefined {
  const isControl = code < 0x20 || (code >= 0x7f && code < 0xa0);
  const isScalar = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isScalar && !isControl && !isKittyFunctional(code) ? String.fromCodePoint(code) : undefined;
}

function nameOfCode(code: number): string | undefined {
  if (code === 8) return "backspace";
  if (code >= KITTY_F13 && code < KITTY_F13 + 12) return `f${code - KITTY_F13 + 13}`;
  return CODE_KEYS[code] ?? KITTY_KEYPAD[code - KITTY_KEYPAD_START];
}

/** `CSI code:shifted:base ; modifiers:action ; text u` */
function kittyKey([code = 0, shiftedCode, baseCode]: Parameter, state: Parameter, textCodes: Parameter = []) {
  const name = nameOfCode(code);
  if (name) return namedKey(name, state);
  const modifiers = modifiersOf(state);
  const chord = isChord(modifiers);
  const text = chord ? "" : textCodes.map(printable).join("");
  const [typed] = text;
  if (typed) return withAction({ ...keyEvent(typed), text }, state);

  const base = chord && code >= END_OF_LATIN ? printable(baseCode) : undefined;
  let character = base ?? printable(code);
  if (character === undefined) return undefined;
  if (modifiers.shift) character = (base ? undefined : printable(shiftedCode)) ?? shiftedOnUs(character);
  if (bitsOf(state) & KEY_BITS.capsLock) {
    if (isCapital(character)) character = character.toLowerCase();
    if (!chord && isSmallLetter(character)) {
      return withAction(keyEvent(character, modifiers.shift ? NONE : SHIFT), state);
    }
  }
  return withAction(keyEvent(character, modifiers), state);
}

/** modifyOtherKeys, `CSI 27 ; modifiers ; code ~`, where Shift and Caps Lock have acted on the code. */
function otherKey(code: number, state: Parameter): KeyEvent | undefined {
  const character = printable(code);
  if (character === undefined || character === " ") return kittyKey([code], state);
  const modifiers = modifiersOf(state);
  if (!isChord(modifiers)) return withAction(keyEvent(character), state);
  // A few terminals send a shortcut's unshifted symbol. A guess is safe for the comma, which no Latin layout
  // makes with Shift, and for Ctrl with the slash, whose control byte is Ctrl-? as well.
  const isUnshifted = modifiers.shift && (character === "," || (character === "/" && modifiers.ctrl));
  if (isUnshifted) return withAction(keyEvent(shiftedOnUs(character), modifiers), state);
  return withAction(keyEvent(isCapital(character) ? character.toLowerCase() : character, modifiers), state);
}

/** A mouse report, with the column and row counted from 1. */
export function mouseEvent(
  bits: number,
  column: number,
  row: number,
  released: boolean,
): MouseEvent | undefined {
  const wheel = (bits & MOUSE_BITS.wheel) !== 0;
  const button = MOUSE_BUTTONS[(bits & 3) + (wheel ? 4 : 0)];
  if (!button || bits < 0 || bits >= MOUSE_BITS.extra || (wheel && released)) return undefined;
  const moved = !wheel && (bits & MOUSE_BITS.move) !== 0;
  return {
    type: "mouse",
    action: moved ? "move" : released || button === "none" ? "release" : "press",
    button,
    column: Math.max(0, column - 1),
    row: Math.max(0, row - 1),
    ctrl: (bits & MOUSE_BITS.ctrl) !== 0,
    alt: (bits & MOUSE_BITS.alt) !== 0,
    shift: (bits & MOUSE_BITS.shift) !== 0,
  };
}

function sgrMouse(body: string, final: string): MouseEvent | undefined {
  const match = /^<(\d{1,3});(-?\d{1,6});(-?\d{1,6})$/.exec(body);
  return match ? mouseEvent(Number(match[1]), Number(match[2]), Number(match[3]), final === "m") : undefined;
}

function rxvtArrow(final: string, modifiers: Modifiers): KeyEvent | undefined {
  const name = final >= "a" && final <= "d" ? LETTER_KEYS[final.toUpperCase()] : undefined;
  return name ? keyEvent(name, modifiers) : undefined;
}

function bareCsi(final: string): InputEvent | undefined {
  if (final === "I" || final === "O") return { type: "focus", focused: final === "I" };
  if (final === "Z") return keyEvent("tab", SHIFT);
  return rxvtArrow(final, SHIFT) ?? namedKey(LETTER_KEYS[final], []);
}

/** `body` is what lies between `ESC [` and the final character. */
export function csiEvent(body: string, final: string): InputEvent | undefined {
  if (body === "") return bareCsi(final);
  if (final === "M" || final === "m") return sgrMouse(body, final);
  // The Linux console's F1 to F5.
  if (body === "[")
    return final >= "A" && final <= "E" ? keyEvent(`f${"ABCDE".indexOf(final) + 1}`) : undefined;
  if (/[^\d:;]/.test(body)) return undefined;

  const [first = [], state = [], third] = body
    .split(";")
    .map((parameter) => parameter.split(":").map(Number));
  const number = first[0] ?? 0;
  if (final === "u") return kittyKey(first, state, third);
  if (third) return final === "~" && number === 27 ? otherKey(third[0] ?? 0, state) : undefined;
  if (final === "~")
    return namedKey(TILDE_KEYS[number] ?? (number > 127 ? nameOfCode(number) : undefined), state);
  const suffix = RXVT_SUFFIXES[final];
  if (suffix) return TILDE_KEYS[number] ? keyEvent(TILDE_KEYS[number], suffix) : undefined;
  if (number > 1) return undefined;
  if (final === "Z") return withAction(keyEvent("tab", { ...modifiersOf(state), shift: true }), state);
  // A cursor position report looks like F3 with modifiers. Only what can be that key is taken for it.
  if (final === "R" && (bitsOf(state) < 1 || bitsOf(state) > 15)) return undefined;
  return namedKey(LETTER_KEYS[final], state);
}

/** `body` is what lies between `ESC O` and the final character: nothing, "5" or "1;5". */
export function ss3Key(body: string, final: string): KeyEvent | undefined {
  const state = [Number(body.slice(body.lastIndexOf(";") + 1))];
  // In application mode the keypad sends "j" to "y" for "*+,-./" and the digits.
  const keypad =
    final >= "j" && final <= "y" ? String.fromCharCode(final.charCodeAt(0) - 0x40) : SS3_KEYPAD[final];
  return rxvtArrow(final, CTRL) ?? namedKey(LETTER_KEYS[final] ?? keypad, state);
}
