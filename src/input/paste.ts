import type { InputEvent } from "./events.ts";
import { PASTE_END } from "./key-codes.ts";

const ESC = 0x1b;
const PART_BYTES = 1 << 20;
/** More than one key sends. */
const BURST_BYTES = 32;

/** Collects one bracketed paste. Where it is cut into parts depends on its bytes alone, not on their chunks. */
export class Paste {
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly endMarker = new TextEncoder().encode(PASTE_END);
  private buffer = new Uint8Array(0);
  private size = 0;
  /** How much of the end marker the latest bytes match. They are not in the buffer. */
  private matched = 0;
  /** A CR kept from the end of a part, so that no CRLF is divided. */
  private carried = "";

  constructor(private readonly emit: (event: InputEvent) => void) {}

  /** Returns the offset after the end marker, or undefined if the paste goes on. */
  read(bytes: Uint8Array, from: number): number | undefined {
    let at = from;
    while (at < bytes.length) {
      if (bytes[at] === this.endMarker[this.matched]) {
        at++;
        if (++this.matched < this.endMarker.length) continue;
        this.matched = 0;
        this.finish();
        return at;
      }
      this.releaseMatched();
      const found = bytes.indexOf(ESC, at);
      const end = found < 0 ? bytes.length : found;
      this.append(bytes.subarray(at, end));
      at = end;
    }
    return undefined;
  }

  finish(): void {
    this.releaseMatched();
    this.emit({ type: "paste", text: this.take(false) });
  }

  /** Gives what has come as a whole paste, but stays ready for the rest. */
  stall(): void {
    this.emit({ type: "paste", text: this.take(true) });
  }

  /** Whether the first bytes after a stall are the rest of the paste, rather than a key. */
  isResumedBy(bytes: Uint8Array): boolean {
    if (this.matched > 0) return bytes[0] === this.endMarker[this.matched];
    return bytes[0] !== ESC && (bytes.length > BURST_BYTES || bytes.includes(ESC));
  }

  private releaseMatched(): void {
    if (this.matched > 0) this.append(this.endMarker.subarray(0, this.matched));
    this.matched = 0;
  }

  private append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      if (this.size === PART_BYTES) this.emitPart();
      const piece = bytes.subarray(at, at + PART_BYTES - this.size);
      const size = this.size + piece.length;
      if (size > this.buffer.length) {
        const grown = new Uint8Array(this.size === 0 ? size : PART_BYTES);
        grown.set(this.buffer);
        this.buffer = grown;
      }
      this.buffer.set(piece, this.size);
      this.size = size;
      at += piece.length;
    }
  }

  private emitPart(): void {
    const text = this.take(true);
    if (text.endsWith("\r")) this.carried = "\r";
    this.emit({ type: "paste", text: text.slice(0, text.length - this.carried.length), more: true });
  }

  /** The decoder's own streaming mode is several times slower, and its strings take twice the memory. */
  private take(goesOn: boolean): string {
    const { buffer, size } = this;
    const end = goesOn ? size - unfinishedBytes(buffer.subarray(Math.max(0, size - 3), size)) : size;
    const text = this.carried + this.decoder.decode(buffer.subarray(0, end));
    buffer.copyWithin(0, end, size);
    this.carried = "";
    this.size = size - end;
    return text;
  }
}

/** How many of the last three bytes are the start of a UTF-8 character that goes on. */
function unfinishedBytes(last: Uint8Array): number {
  const start = last.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  const lead = last[start] ?? 0;
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 0;
  return last.length - start < length ? last.length - start : 0;
}
