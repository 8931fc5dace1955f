// Events from libraries that have already cut the input into keys. Their names for keys lose
// information (Ctrl-H is "backspace"), so the bytes are parsed again wherever they are given.
import type { KeyEvent, MouseEvent } from "./events.ts";
import { MOUSE_BITS, MOUSE_BUTTONS } from "./key-codes.ts";
import { isCharacter, keyEvent } from "./key-event.ts";
import { KEY_NAMES } from "./key-names.ts";
import { InputParser } from "./parser.ts";
import { mouseEvent } from "./sequences.ts";

/** Both libraries call Alt `meta`. */
interface Held {
  readonly ctrl?: boolean | undefined;
  readonly meta?: boolean | undefined;
  readonly shift?: boolean | undefined;
}

interface Keypress extends Held {
  readonly sequence?: string | undefined;
  readonly name?: string | undefined;
}

interface BlessedMouse extends Held {
  readonly action: string;
  readonly x: number;
  readonly y: number;
  readonly button?: string;
  readonly type?: string;
  readonly raw?: readonly unknown[];
}

const modifiersOf = ({ ctrl = false, meta = false, shift = false }: Held) => ({ ctrl, alt: meta, shift });

function fromSequence(sequence: string): KeyEvent | undefined {
  if (sequence === "\x1b\x1b") return keyEvent("escape", modifiersOf({ meta: true }));
  const parser = new InputParser();
  // Several events come only from a piece of some longer sequence.
  const [event, another] = [...parser.feed(sequence), ...parser.end()];
  return event?.type === "key" && !another ? event : undefined;
}

/** Converts the arguments of readline's `keypress` event. Gives undefined for what is not a key. */
export function fromReadline(text: string | undefined, key: Keypress = {}): KeyEvent | undefined {
  const sequence = key.sequence ?? (key.name === undefined ? text : undefined);
  if (sequence) return fromSequence(sequence);
  // A program made this keypress up.
  const name = key.name === "return" ? "enter" : (key.name ?? "");
  return isCharacter(name) || KEY_NAMES.includes(name) ? keyEvent(name, modifiersOf(key)) : undefined;
}

/** blessed takes a drag for a press and a sideways wheel for an upright one, so the report itself comes first. */
function mouseBits({ action, button, type, raw }: BlessedMouse): number | undefined {
  if (typeof raw?.[0] === "number" && (type === "sgr" || type === "X10"))
    return raw[0] - (type === "X10" ? 0x20 : 0);
  if (action === "wheelup" || action === "wheeldown")
    return MOUSE_BITS.wheel + (action === "wheelup" ? 0 : 1);
  const index = MOUSE_BUTTONS.indexOf(button as MouseEvent["button"]);
  const bits = index < 0 ? MOUSE_BUTTONS.indexOf("none") : index;
  if (action === "mousemove") return bits + MOUSE_BITS.move;
  return action === "mousedown" || action === "mouseup" ? bits : undefined;
}

/** Converts blessed's events. Keep one for each listener, as blessed sends a character beyond U+FFFF in halves. */
export class BlessedAdapter {
  private firstHalf = "";

  /** Takes the arguments of a `keypress` event. Gives undefined for what is not a whole key. */
  keypress(text: string | undefined, key: Keypress = {}): KeyEvent | undefined {
    const { firstHalf } = this;
    this.firstHalf = text && /^[\ud800-\udbff]$/.test(text) ? text : "";
    // blessed sends each "return" as an "enter" too.
    if (this.firstHalf || key.name === "return") return undefined;
    return fromReadline(text && /^[\udc00-\udfff]$/.test(text) ? firstHalf + text : text, key);
  }

  /** Takes the argument of a `mouse` event. Positions stay relative to the screen. */
  mouse(data: BlessedMouse): MouseEvent | undefined {
    const bits = mouseBits(data);
    const event =
      bits === undefined ? undefined : mouseEvent(bits, data.x + 1, data.y + 1, data.action === "mouseup");
    return event && { ...event, ...modifiersOf(data) };
  }
}
