/**
 * Adds to the parser what only the reads can tell: which bytes came together, and when. Lines that come at
 * once are a paste from a terminal that does not mark one, and the rest of a sequence may trail its ESC.
 *
 * Rejected: doing this in `InputParser`, whose events must not depend on how the bytes are divided.
 */

import type { InputEvent } from "../input/events.ts";
import { InputParser, type ParserOptions } from "../input/parser.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const ESC = 0x1b;
const DEL = 0x7f;

/** A paste without marks ends with this much silence. */
const PASTE_GAP_MILLISECONDS = 100;
/** After an ESC has been taken for the Esc key, the rest of its sequence is accepted for this long. */
const LATE_REST_MILLISECONDS = 1000;
/** This is what follows ESC in a key, a report or the mark of a paste. */
const SEQUENCE_REST = /^(?:\[(?:[A-DFHIOZ]|[<>]?\d[\d:;]*[~A-DFHMP-Scmu])|O[A-DFHP-S])/;
const MAX_REST_BYTES = 32;
/** A slow link joins a few keys, but hardly this many. */
const BURST_LENGTH = 8;

const isTextByte = (byte: number) =>
  (byte >= 0x20 && byte !== DEL) || byte === TAB || byte === LF || byte === CR;

/** The text that bytes of text were parsed from. It is empty if they were part of a marked paste. */
function textOf(events: readonly InputEvent[]): string {
  let text = "";
  for (const event of events) {
    if (event.type !== "key") return "";
    text += event.text ?? (event.key === "enter" ? "\r" : event.key === "tab" ? "\t" : "\n");
  }
  return text;
}

/**
 * A link also joins keys, so a word with Enter before or after it stays typing, as does a run of Ctrl-J.
 * A paste has text on both sides of a CR, an indented line, or an LF beside anything else.
 */
function looksPasted(text: string): boolean {
  return /[^\r]\r+[^\r]|\r /.test(text) || (text.includes("\n") && /[^\n]/.test(text));
}

/** Turns a terminal's reads into events. Like the parser, it owns no timer. */
export class InputReader {
  readonly #parser: InputParser;
  #state: "keys" | "unmarked-paste" | "after-escape" = "keys";
  #endsInEscape = false;

  constructor(options?: ParserOptions) {
    this.#parser = new InputParser(options);
  }

  /** How many milliseconds to wait for another read before calling `flush`. */
  get timeout(): number | undefined {
    if (this.#state === "unmarked-paste") return PASTE_GAP_MILLISECONDS;
    return this.#state === "after-escape" ? LATE_REST_MILLISECONDS : this.#parser.timeout;
  }

  read(bytes: Uint8Array): InputEvent[] {
    this.#endsInEscape = bytes.at(-1) === ESC;
    if (this.#state === "unmarked-paste") return this.#continuePaste(bytes);
    if (this.#state === "after-escape") {
      this.#state = "keys";
      const start = String.fromCharCode(...bytes.subarray(0, MAX_REST_BYTES));
      if (SEQUENCE_REST.test(start)) this.#parser.feed("\x1b");
    }
    const isAllText = this.#parser.timeout === undefined && bytes.every(isTextByte);
    const events = this.#parser.feed(bytes);
    const text = isAllText ? textOf(events) : "";
    if (!looksPasted(text))
      return text.length < BURST_LENGTH ? events : events.map((event) => ({ ...event, inBurst: true }));
    this.#state = "unmarked-paste";
    return [{ type: "paste", text, more: true }];
  }

  /** Takes what was typed before raw mode, when the kernel still turned each Enter into LF. */
  readEarly(bytes: Uint8Array): InputEvent[] {
    return this.read(bytes.map((byte) => (byte === LF ? CR : byte)));
  }

  /** Nothing more came in time. */
  flush(): InputEvent[] {
    if (this.#state === "unmarked-paste") return this.#endPaste();
    const events = this.#parser.flush();
    this.#state = this.#endsInEscape ? "after-escape" : "keys";
    this.#endsInEscape = false;
    return events;
  }

  /** The input has closed. */
  end(): InputEvent[] {
    const events = this.#state === "unmarked-paste" ? this.#endPaste() : [];
    this.#state = "keys";
    return [...events, ...this.#parser.end()];
  }

  /** A long paste fills many reads. The first control key ends it. */
  #continuePaste(bytes: Uint8Array): InputEvent[] {
    const control = bytes.findIndex((byte) => !isTextByte(byte));
    const text = textOf(this.#parser.feed(control < 0 ? bytes : bytes.subarray(0, control)));
    if (control < 0) return [{ type: "paste", text, more: true }];
    return [...this.#endPaste(text), ...this.#parser.feed(bytes.subarray(control))];
  }

  #endPaste(text = ""): InputEvent[] {
    this.#state = "keys";
    return [{ type: "paste", text }];
  }
}
