// Events to the bytes that a terminal would send for them: the inverse of the parser.
import type { InputEvent, KeyEvent, MouseEvent } from "./events.ts";
import {
  CODE_KEYS,
  isKittyFunctional,
  KEY_BITS,
  KITTY_F13,
  LETTER_KEYS,
  MOUSE_BITS,
  MOUSE_BUTTONS,
  PASTE_END,
  PASTE_START,
  TILDE_KEYS,
} from "./key-codes.ts";
import { characterKey, isCharacter, isChord, unshiftedOnUs } from "./key-event.ts";
import { keyName } from "./key-names.ts";

const CSI = "\x1b[";
const ONE_BYTE_KEYS = [...Array.from({ length: 0x21 }, (_, code) => String.fromCharCode(code)), "\x7f"];

const codeOf = (character: string) => character.codePointAt(0) as number;

function entryFor(table: Readonly<Record<string, string>>, key: string): string | undefined {
  return Object.keys(table).find((entry) => table[entry] === key);
}

function modifierParameter({ ctrl, alt, shift, meta }: KeyEvent): number {
  return (
    1 +
    (shift ? KEY_BITS.shift : 0) +
    (alt ? KEY_BITS.alt : 0) +
    (ctrl ? KEY_BITS.ctrl : 0) +
    (meta ? KEY_BITS.meta : 0)
  );
}

/** A key that ends in a letter or a tilde. `state` is the second parameter, "1" when it says nothing. */
function functionKey(key: string, state: string): string | undefined {
  const letter = entryFor(LETTER_KEYS, key);
  if (letter) return state === "1" ? CSI + letter : `${CSI}1;${state}${letter}`;
  return tildeKey(key, state);
}

function tildeKey(key: string, state: string): string | undefined {
  const number = TILDE_KEYS.indexOf(key);
  return number > 0 ? `${CSI}${number}${state === "1" ? "" : `;${state}`}~` : undefined;
}

const characterOf = ({ key, shift }: KeyEvent) => (shift ? key.toUpperCase() : key);

/** The key as one character, which has no room for Alt or Meta. */
function singleCharacter(event: KeyEvent): string | undefined {
  if (event.meta) return undefined;
  if (isCharacter(event.key) && !event.ctrl) return event.text ?? characterOf(event);
  const name = keyName({ ...event, alt: false });
  return ONE_BYTE_KEYS.find((byte) => keyName(characterKey(byte)) === name);
}

function xtermKey(event: KeyEvent): string | undefined {
  if (event.action === "release") return undefined;
  const { key } = event;
  const character = singleCharacter(event);
  // Two ESCs are read as two presses of Esc.
  if (character && !(event.alt && key === "escape")) return event.alt ? `\x1b${character}` : character;
  const state = String(modifierParameter(event));
  if (keyName(event) === "shift-tab") return `${CSI}Z`;
  if (state === "1" && /^f[1-4]$/.test(key)) return `\x1bO${entryFor(LETTER_KEYS, key)}`;
  const code = isCharacter(key) ? codeOf(characterOf(event)) : entryFor(CODE_KEYS, key);
  if (isCharacter(key) && isKittyFunctional(codeOf(key))) return undefined;
  return functionKey(key, state) ?? (code ? `${CSI}27;${state};${code}~` : undefined);
}

function kittyCharacter(event: KeyEvent, action: string): string | undefined {
  const character = characterOf(event);
  if (isKittyFunctional(codeOf(character))) return undefined;
  const unshifted = unshiftedOnUs(event.key);
  const shift = unshifted !== character;
  const codes = shift ? `${codeOf(unshifted)}:${codeOf(character)}` : codeOf(character);
  const text = event.text ? `;${Array.from(event.text, codeOf).join(":")}` : "";
  return `${CSI}${codes};${modifierParameter({ ...event, shift })}${action}${text}u`;
}

function kittyKey(event: KeyEvent): string | undefined {
  const { key } = event;
  const plain = !event.action && !isChord(event) && key !== "escape" ? singleCharacter(event) : undefined;
  if (plain) return plain;
  const action = event.action ? { repeat: ":2", release: ":3" }[event.action] : "";
  if (isCharacter(key)) return kittyCharacter(event, action);
  const state = modifierParameter(event) + action;
  const high = /^f(1[3-9]|2[0-4])$/.exec(key);
  const code = high ? KITTY_F13 + Number(high[1]) - 13 : entryFor(CODE_KEYS, key);
  if (code) return `${CSI}${code}${state === "1" ? "" : `;${state}`}u`;
  // CSI R is a cursor position report.
  return key === "f3" ? tildeKey(key, state) : functionKey(key, state);
}

function mouse({ action, button, column, row, ctrl, alt, shift }: MouseEvent): string | undefined {
  const index = MOUSE_BUTTONS.indexOf(button);
  const wheel = index >= 4;
  if (wheel ? action !== "press" : button === "none" && action === "press") return undefined;
  const bits =
    (index % 4) +
    (wheel ? MOUSE_BITS.wheel : 0) +
    (action === "move" ? MOUSE_BITS.move : 0) +
    (shift ? MOUSE_BITS.shift : 0) +
    (alt ? MOUSE_BITS.alt : 0) +
    (ctrl ? MOUSE_BITS.ctrl : 0);
  return `${CSI}<${bits};${column + 1};${row + 1}${action === "release" ? "m" : "M"}`;
}

function sequenceFor(event: InputEvent, protocol: "xterm" | "kitty"): string | undefined {
  switch (event.type) {
    case "key":
      return protocol === "kitty" ? kittyKey(event) : xtermKey(event);
    case "mouse":
      return mouse(event);
    case "paste":
      // What followed an end marker in the text would be taken for keys.
      return event.text.includes(PASTE_END) ? undefined : PASTE_START + event.text + PASTE_END;
    case "focus":
      return CSI + (event.focused ? "I" : "O");
    case "resize":
      return undefined;
  }
}

/** The bytes that a terminal sends for an event, or undefined if the protocol has none for it. */
export function encode(event: InputEvent, protocol: "xterm" | "kitty" = "xterm"): Uint8Array | undefined {
  const sequence = sequenceFor(event, protocol);
  return sequence === undefined ? undefined : new TextEncoder().encode(sequence);
}
