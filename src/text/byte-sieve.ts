import type { Rope } from "./rope.ts";

const LONGEST_NEEDLE = 64;

const lower = (byte: number): number => (byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte);

/**
 * Passes over leaves in which an ASCII word cannot start, in either case, without decoding them.
 * Decoding is most of what a search costs. The method is Horspool's.
 */
export class ByteSieve {
  readonly #needle: Uint8Array;
  readonly #skips = new Uint8Array(256);

  constructor(word: string) {
    const needle = Uint8Array.from(word.slice(0, LONGEST_NEEDLE), (letter) => lower(letter.charCodeAt(0)));
    this.#needle = needle;
    this.#skips.forEach((_, byte) => {
      this.#skips[byte] = needle.length - 1 - needle.subarray(0, -1).lastIndexOf(lower(byte));
    });
  }

  /** The first offset in `from..to` at which the word might start; `to` or beyond if there is none. */
  skip(text: Rope, from: number, to: number): number {
    let at = from;
    while (at < Math.min(to, text.length)) {
      const { from: start, leaf } = text.leafAt(at);
      if (typeof leaf.content === "string" || this.#mayStartIn(leaf.content)) return at;
      at = start + leaf.length;
    }
    return Math.max(at, to);
  }

  #mayStartIn(bytes: Uint8Array): boolean {
    const skips = this.#skips;
    const last = this.#needle.length - 1;
    const lastByte = this.#needle[last];
    let at = 0;
    while (at + last < bytes.length) {
      const byte = bytes[at + last] as number;
      if (lower(byte) === lastByte && this.#fitsAt(bytes, at)) return true;
      at += skips[byte] as number;
    }
    // The rest of the word may be in the next leaf.
    for (; at < bytes.length; at++) if (this.#fitsAt(bytes, at)) return true;
    return false;
  }

  #fitsAt(bytes: Uint8Array, at: number): boolean {
    const needle = this.#needle;
    const count = Math.min(needle.length, bytes.length - at);
    for (let index = 0; index < count; index++)
      if (lower(bytes[at + index] as number) !== needle[index]) return false;
    return true;
  }
}
