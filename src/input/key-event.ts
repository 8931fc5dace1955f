// Every source of keys builds its events here, so that one key has one shape.
import type { KeyEvent, Modifiers } from "./events.ts";

export const NONE: Modifiers = { ctrl: false, alt: false, shift: false };
export const CTRL: Modifiers = { ctrl: true, alt: false, shift: false };
export const SHIFT: Modifiers = { ctrl: false, alt: false, shift: true };

const US_PLAIN = "`1234567890-=[]\\;',./";
const US_SHIFTED = '~!@#$%^&*()_+{}|:"<>?';

export const isCharacter = (key: string): boolean =>
  key.length === 1 || (key.length === 2 && (key.codePointAt(0) as number) > 0xffff);

/** Whether Ctrl, Alt or Meta is held, so that the key types nothing. */
export const isChord = ({ ctrl, alt, meta }: Modifiers): boolean => ctrl || alt || meta === true;

/** Whether this is a small letter with a capital that leads back to it, which "ß" and "ς" lack. */
export function isSmallLetter(character: string): boolean {
  const capital = character.toUpperCase();
  return capital !== character && capital.toLowerCase() === character;
}

export function isCapital(character: string): boolean {
  const small = character.toLowerCase();
  return small !== character && small.toUpperCase() === character;
}

/** What Shift makes of a character on a US keyboard: the guess when nothing tells the layout. */
export function shiftedOnUs(character: string): string {
  if (isSmallLetter(character)) return character.toUpperCase();
  return US_SHIFTED[US_PLAIN.indexOf(character)] ?? character;
}

/** The inverse of `shiftedOnUs` for symbols. */
export function unshiftedOnUs(character: string): string {
  return US_PLAIN[US_SHIFTED.indexOf(character)] ?? character;
}

/**
 * The event for a named key, or for a character that Shift has already acted on.
 * A capital implies Shift; a symbol never has it.
 */
export function keyEvent(name: string, modifiers: Modifiers = NONE): KeyEvent {
  const { ctrl, alt, meta } = modifiers;
  let { shift } = modifiers;
  let key = name === " " ? "space" : name;
  let text = key === "space" ? " " : undefined;
  if (isCharacter(key)) {
    if (isCapital(key)) {
      key = key.toLowerCase();
      shift = true;
    }
    shift &&= isSmallLetter(key);
    text = shift ? key.toUpperCase() : key;
  }
  if (meta) return { type: "key", key, ctrl, alt, shift, meta };
  if (ctrl || alt || text === undefined) return { type: "key", key, ctrl, alt, shift };
  return { type: "key", key, ctrl, alt, shift, text };
}

export const withAlt = (event: KeyEvent): KeyEvent => keyEvent(event.key, { ...event, alt: true });

/** The key that a terminal means by one character outside any escape sequence. */
export function characterKey(character: string): KeyEvent {
  const code = character.charCodeAt(0);
  if (code === 0x7f) return keyEvent("backspace");
  if (code >= 0x20) return keyEvent(character);
  if (code === 0x0d) return keyEvent("enter");
  if (code === 0x09) return keyEvent("tab");
  if (code === 0x1b) return keyEvent("escape");
  if (code === 0x00) return keyEvent("space", CTRL);
  if (code === 0x1f) return keyEvent("?", CTRL);
  return keyEvent(String.fromCharCode(code + 0x40).toLowerCase(), CTRL);
}
