/**
 * Counts the line breaks in many short ranges of a text, which come in order. It reads ASCII as bytes, since decoding
 * all that a replace-all has touched would set off a collection of garbage that costs more than the count.
 */

import type { Rope } from "./rope.ts";
import { countBreaks } from "./utf8.ts";

function countInBytes(bytes: DataView, from: number, to: number, enough: number): number {
  let count = 0;
  let at = from;
  for (; at + 4 <= to && count < enough; at += 4) {
    const word = bytes.getInt32(at, true) ^ 0x0a0a0a0a;
    // This leaves the high bit of each byte that is zero, and the product adds those bits up.
    const zeros = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
    count += Math.imul(zeros >>> 7, 0x01010101) >>> 24;
  }
  for (; at < to && count < enough; at++) if (bytes.getUint8(at) === 0x0a) count++;
  return count;
}

export class BreakCounter {
  #from = 0;
  #to = 0;
  /** This is what the leaf at `#from` holds, unless it has no break. */
  #content: DataView | string | undefined;

  constructor(readonly text: Rope) {}

  /** The count may end early once it has reached `enough`. */
  between(from: number, to: number, enough = 2): number {
    let count = 0;
    for (let at = from; at < to && count < enough; at = this.#to) {
      if (at < this.#from || at >= this.#to) this.#read(at);
      const content = this.#content;
      const start = at - this.#from;
      const end = Math.min(to, this.#to) - this.#from;
      if (typeof content === "string") count += countBreaks(content.slice(start, end));
      else if (content) count += countInBytes(content, start, end, enough);
    }
    return count;
  }

  #read(offset: number): void {
    const { from, leaf } = this.text.leafAt(offset);
    const { content, length, bytes, breaks } = leaf;
    this.#from = from;
    this.#to = from + length;
    if (breaks === 0) this.#content = undefined;
    else if (typeof content === "string" || length !== bytes) this.#content = this.text.chunkAt(offset).text;
    else this.#content = new DataView(content.buffer, content.byteOffset, bytes);
  }
}
