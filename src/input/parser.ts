// Terminal bytes to events. The events depend on the bytes and on where flush() falls, never on the chunks.
// ESC and a character is both an Alt key and the start of a sequence. Rather than guess at once, the
// parser holds the bytes, and gives them back as keys if they turn out not to be a sequence.
import type { InputEvent, KeyEvent } from "./events.ts";
import { PASTE_START } from "./key-codes.ts";
import { characterKey, keyEvent, withAlt } from "./key-event.ts";
import { Paste } from "./paste.ts";
import { csiEvent, mouseEvent, ss3Key } from "./sequences.ts";

const ESC = 0x1b;
const BEL = 0x07;
const DEL = 0x7f;

/** Milliseconds of silence to wait for. The surer it is that more is coming, the longer. */
const WAIT = { escape: 30, altKey: 200, sequence: 1000, paste: 3000 } as const;

/** Of a longer sequence nothing more is kept, and it means nothing. */
const LONGEST_BODY = 4096;

/** Beginnings, after ESC, that nobody types: if one is cut short it is dropped, not typed. */
const SURELY_SEQUENCE = /^(?:\[(?:[<=>?]\d|\d+[:;]|M)|O\d;|\]\d+;|P(?:[01]?[$+]r|[!>]\|)|_G\w=)/;
/** Beginnings of a control string that may yet become a reply. */
const MAYBE_REPLY = /^(?:\]\d*|P[01]?[$+]?|P[!>]|_G?|_G\w)$/;

type State = "ground" | "escape" | "csi" | "ss3" | "x10-mouse" | "string" | "string-escape";

export interface ParserOptions {
  /** What ESC and then this key mean, which depends on the terminal. The default is the key with Alt. */
  readonly afterEscape?: (key: KeyEvent) => readonly KeyEvent[];
  /** Is given each whole control sequence (CSI) that is no event, such as the answer to a query. */
  readonly onReport?: (sequence: string) => void;
}

/** A streaming parser for what a terminal sends. It takes any bytes, holds about 1 MB at most, and owns no timer. */
export class InputParser {
  private events: InputEvent[] = [];
  private state: State = "ground";
  /** The character after ESC, and the bytes since then, one to a character. */
  private introducer = "";
  private body = "";
  /** Another ESC came before this sequence: the Esc key, or Alt as rxvt sends it. */
  private extraEscape = false;
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  /** The decoder may hold a part of a character. */
  private decoding = false;
  /** The character being decoded came after ESC. */
  private altPending = false;
  private paste: Paste | undefined;
  private stalledPaste: Paste | undefined;

  constructor(private readonly options: ParserOptions = {}) {}

  /** Bytes may be split anywhere. A string is taken as its UTF-8. */
  feed(input: Uint8Array | string): InputEvent[] {
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    if (this.stalledPaste && bytes.length > 0) {
      if (this.stalledPaste.isResumedBy(bytes)) this.paste = this.stalledPaste;
      this.stalledPaste = undefined;
    }
    for (let at = 0; at < bytes.length; ) {
      if (this.paste) {
        const end = this.paste.read(bytes, at);
        if (end === undefined) break;
        this.paste = undefined;
        at = end;
      } else {
        this.step(bytes[at++] as number);
      }
    }
    return this.takeEvents();
  }

  /** How many milliseconds to wait for more input before calling `flush`; undefined when no timer is wanted. */
  get timeout(): number | undefined {
    if (this.paste) return WAIT.paste;
    if (this.state === "ground") return undefined;
    if (this.state === "escape") return WAIT.escape;
    if (this.isSurelySequence()) return WAIT.sequence;
    if (this.state === "csi" || this.state === "ss3") return this.body ? WAIT.sequence : WAIT.altKey;
    return this.state === "string" && MAYBE_REPLY.test(this.introducer + this.body)
      ? WAIT.altKey
      : WAIT.escape;
  }

  /** Nothing more came in time: settles what is held. */
  flush(): InputEvent[] {
    if (this.paste) {
      this.paste.stall();
      this.stalledPaste = this.paste;
      this.paste = undefined;
    }
    this.settle();
    return this.takeEvents();
  }

  /** The input has closed: gives all that is held, and leaves the parser as new. */
  end(): InputEvent[] {
    this.paste?.finish();
    this.paste = undefined;
    this.stalledPaste = undefined;
    this.settle();
    this.endCharacter();
    return this.takeEvents();
  }

  private takeEvents(): InputEvent[] {
    const { events } = this;
    this.events = [];
    return events;
  }

  private step(byte: number): void {
    const character = String.fromCharCode(byte);
    if (this.state === "ground") this.ground(byte);
    else if (this.state === "escape") this.afterEscape(byte, character);
    else if (this.state === "string-escape") this.afterEscapeInString(byte, character);
    else if (this.state === "string" && (byte === ESC || byte === BEL)) this.maybeEndString(byte);
    else if (!this.continues(byte, character)) {
      this.abandon();
      this.ground(byte);
    }
  }

  private ground(byte: number): void {
    if (byte > DEL) {
      this.decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
      this.decoding = true;
      this.type(this.decoder.decode(Uint8Array.of(byte), { stream: true }));
      return;
    }
    this.endCharacter();
    if (byte === ESC) this.state = "escape";
    else this.type(String.fromCharCode(byte));
  }

  private endCharacter(): void {
    if (this.decoding) this.type(this.decoder?.decode() ?? "");
    this.decoding = false;
  }

  private type(text: string): void {
    for (const character of text) {
      const key = characterKey(character);
      if (this.altPending) this.pushEscaped(key);
      else this.events.push(key);
      this.altPending = false;
    }
  }

  private pushEscaped(key: KeyEvent): void {
    this.events.push(...(this.options.afterEscape?.(key) ?? [withAlt(key)]));
  }

  private afterEscape(byte: number, character: string): void {
    this.introducer = character;
    if (character === "[" || character === "O") {
      this.state = character === "[" ? "csi" : "ss3";
      return;
    }
    this.releaseExtraEscape();
    if (byte === ESC) this.extraEscape = true;
    else if ("P]_^X".includes(character)) this.state = "string";
    else {
      this.state = "ground";
      this.altPending = true;
      this.ground(byte);
    }
  }

  /** Takes the next byte of a sequence, unless it cannot be one. */
  private continues(byte: number, character: string): boolean {
    if (byte < 0x20) return false;
    if (this.state === "x10-mouse") return this.x10Mouse(character);
    if (byte === DEL) return false;
    if (this.state === "string") return this.hold(character);
    if (byte > DEL) return false;
    return this.state === "csi" ? this.csi(character) : this.ss3(character);
  }

  private hold(character: string): true {
    if (this.body.length < LONGEST_BODY) this.body += character;
    return true;
  }

  private csi(character: string): boolean {
    const { body } = this;
    // rxvt ends a shifted key with "$", which elsewhere comes before the final character.
    const isFinal = character >= "@" || (character === "$" && body.length <= 2 && /^\d+$/.test(body));
    if (!isFinal || (body === "" && character === "[")) return this.hold(character);
    if (body === "" && character === "M") {
      this.state = "x10-mouse";
      return this.hold(character);
    }
    if (body.length >= LONGEST_BODY) return this.complete(undefined);
    const sequence = `\x1b[${body}${character}`;
    const event = csiEvent(body, character);
    if (sequence === PASTE_START) this.paste = new Paste((part) => this.events.push(part));
    else if (!event) this.options.onReport?.(sequence);
    return event?.type === "key" && character !== "u" ? this.completeKey(event) : this.complete(event);
  }

  private ss3(character: string): boolean {
    if (this.body.length < 5 && "0123456789;".includes(character)) return this.hold(character);
    const key = ss3Key(this.body, character);
    return key !== undefined && this.completeKey(key);
  }

  /** Terminals without SGR reports send "M" and three bytes, each 32 more than its value. */
  private x10Mouse(character: string): true {
    this.hold(character);
    if (this.body.length < 4) return true;
    const value = (index: number) => this.body.charCodeAt(index) - 0x20;
    return this.complete(mouseEvent(value(1), value(2), value(3), false));
  }

  private maybeEndString(byte: number): void {
    if (byte === ESC) this.state = "string-escape";
    // BEL is also Ctrl-G, so it ends only an OSC with something in it.
    else if (this.introducer === "]" && this.body !== "") this.complete(undefined);
    else {
      this.abandon();
      this.ground(byte);
    }
  }

  private afterEscapeInString(byte: number, character: string): void {
    if (character === "\\") {
      this.complete(undefined);
      return;
    }
    this.abandon();
    this.ground(ESC);
    this.step(byte);
  }

  /** An extra ESC is Alt, but not from a terminal that sends modifiers as parameters. */
  private completeKey(key: KeyEvent): true {
    if (!this.extraEscape || this.body.includes(";")) return this.complete(key);
    this.extraEscape = false;
    this.pushEscaped(key);
    return this.complete(undefined);
  }

  private complete(event: InputEvent | undefined): true {
    this.releaseExtraEscape();
    if (event) this.events.push(event);
    this.state = "ground";
    this.body = "";
    return true;
  }

  private releaseExtraEscape(): void {
    if (this.extraEscape) this.events.push(keyEvent("escape"));
    this.extraEscape = false;
  }

  private isSurelySequence(): boolean {
    return this.body.length >= LONGEST_BODY || SURELY_SEQUENCE.test(this.introducer + this.body);
  }

  /** The sequence will not be completed. If a person can have typed it, it was keys. */
  private abandon(): void {
    const typed = this.isSurelySequence() ? "" : this.introducer + this.body;
    this.complete(undefined);
    this.altPending = typed !== "";
    for (let at = 0; at < typed.length; at++) this.ground(typed.charCodeAt(at));
  }

  private settle(): void {
    if (this.state === "ground") return;
    const endsInEscape = this.state === "escape" || this.state === "string-escape";
    // The ESC after a reply is half of its terminator, not a key.
    const isKey = this.state === "escape" || (endsInEscape && !this.isSurelySequence());
    if (this.state !== "escape") this.abandon();
    if (!isKey) return;
    this.endCharacter();
    this.complete(keyEvent("escape"));
  }
}
