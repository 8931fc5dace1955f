/** The bytes of a log: its header, its frames and the values in its records. See docs/contributing/store-format.md. */

import { type Range, Selection } from "../../text/selection.ts";
import { decodeValid, encode } from "../../text/utf8.ts";

export const MAGIC = "kiro-log ";
export const VERSION = 3;

export const Tag = {
  start: 1,
  change: 2,
  more: 3,
  revision: 4,
  amend: 5,
  current: 6,
  text: 7,
  saved: 8,
  mark: 9,
  form: 10,
  parts: 11,
  shortcut: 12,
} as const;

const CHECKSUM_SIZE = 4;
const SHORT_ASCII = /^[\0-\x7f]{0,16}$/;
const LONE_SURROGATE = /[\ud800-\udfff]/u;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, from: number, to: number): number {
  let crc = -1;
  for (let at = from; at < to; at++)
    crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (bytes[at] as number)) & 0xff] as number);
  return ~crc >>> 0;
}

/** The bytes break a rule of the format. */
export class FormatError extends Error {}

export function check(condition: unknown): asserts condition {
  if (!condition) throw new FormatError("The log is damaged");
}

/** Gives the version in the first line of a file that begins with `magic`, and where that line ends. */
export function versionOf(bytes: Uint8Array, magic: string): { version: number; end: number } | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, magic.length + 8));
  const digits = start.startsWith(magic) && /^[1-9]\d*\n/.exec(start.slice(magic.length))?.[0];
  return digits ? { version: Number(digits), end: magic.length + digits.length } : undefined;
}

export class Encoder {
  #bytes = new Uint8Array(256);
  size = 0;

  number(value: number): this {
    this.#reserve(8);
    let rest = Math.max(0, Math.floor(value));
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.#bytes[this.size++] = (rest % 0x80) | 0x80;
    this.#bytes[this.size++] = rest;
    return this;
  }

  /** UTF-8 would fuse neighbouring stand-ins into a character, so a string with any goes as numbers. */
  string(text: string): this {
    if (SHORT_ASCII.test(text)) return this.number(text.length * 2).#codeUnits(text);
    if (!LONE_SURROGATE.test(text)) {
      const bytes = encode(text);
      return this.number(bytes.length * 2).bytes(bytes);
    }
    return this.number(text.length * 2 + 1).#codeUnits(text);
  }

  selection({ ranges, primaryIndex }: Selection, origin: number): this {
    this.number(ranges.length);
    if (ranges.length > 1) this.number(primaryIndex);
    for (const { anchor, head } of ranges) this.#signed(head - origin).#signed(anchor - head);
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.size);
    this.size += bytes.length;
    return this;
  }

  /** Takes out all that was added, as one frame. */
  frame(): Uint8Array {
    const frame = new Encoder().number(this.size);
    frame.bytes(Uint8Array.of(crc32(frame.#bytes, 0, frame.size))).bytes(this.#bytes.subarray(0, this.size));
    const crc = crc32(frame.#bytes, 0, frame.size);
    frame.bytes(Uint8Array.of(crc, crc >>> 8, crc >>> 16, crc >>> 24));
    this.size = 0;
    return frame.#bytes.subarray(0, frame.size);
  }

  #codeUnits(text: string): this {
    for (let at = 0; at < text.length; at++) this.number(text.charCodeAt(at));
    return this;
  }

  #signed(value: number): this {
    return this.number(value < 0 ? -value * 2 - 1 : value * 2);
  }

  #reserve(count: number): void {
    if (this.size + count <= this.#bytes.length) return;
    const larger = new Uint8Array((this.size + count) * 2);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

/** Every method throws a `FormatError` rather than read beyond the end. */
export class Decoder {
  readonly #bytes: Uint8Array;
  readonly #end: number;

  constructor(
    bytes: Uint8Array,
    public at = 0,
    end = bytes.length,
  ) {
    this.#bytes = bytes;
    this.#end = end;
  }

  get done(): boolean {
    return this.at >= this.#end;
  }

  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.#bytes[this.#skip(1)] as number;
      value += (byte & 0x7f) * scale;
      check(value <= Number.MAX_SAFE_INTEGER);
      if (byte < 0x80) return value;
    }
  }

  string(): string {
    const header = this.number();
    const size = Math.floor(header / 2);
    if (size === 0) return "";
    if (header % 2 === 0) return decodeValid(this.#bytes.subarray(this.#skip(size), this.at));
    let text = "";
    while (text.length < size) text += String.fromCharCode(this.number());
    return text;
  }

  /** By default, this takes all that are left. */
  bytes(count = this.#end - this.at): Uint8Array {
    return this.#bytes.subarray(this.#skip(count), this.at);
  }

  /** Its ends are kept within a text of `length`. */
  selection(origin: number, length: number): Selection {
    const count = this.number();
    const primaryIndex = count > 1 ? this.number() : 0;
    check(primaryIndex < count);
    const within = (offset: number) => Math.max(0, Math.min(offset, length));
    const ranges: Range[] = [];
    while (ranges.length < count) {
      const head = origin + this.#signed();
      ranges.push({ anchor: within(head + this.#signed()), head: within(head) });
    }
    // A copy has no spare capacity, which counts when there are 100,000 revisions.
    return Selection.of(ranges.slice(), primaryIndex);
  }

  /** The records of the next frame. */
  frame(): Decoder {
    const start = this.at;
    const size = this.number();
    // The size has a check of its own, or damage to it would pass for a write that was cut short.
    const sizeEnd = this.#skip(1);
    check(this.#bytes[sizeEnd] === crc32(this.#bytes, start, sizeEnd) % 256);
    const from = this.#skip(size);
    const to = this.#skip(CHECKSUM_SIZE);
    const stored = this.#bytes.subarray(to, this.at).reduceRight((sum, byte) => sum * 256 + byte, 0);
    check(stored === crc32(this.#bytes, start, to));
    return new Decoder(this.#bytes, from, to);
  }

  #signed(): number {
    const value = this.number();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  #skip(count: number): number {
    const from = this.at;
    this.at += count;
    check(this.at <= this.#end);
    return from;
  }
}
