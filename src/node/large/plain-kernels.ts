import type { Sums, Tally } from "../../files/large-file.ts";
import { decode, measure } from "../../text/utf8.ts";
import { checksum } from "./checksum.ts";
import type { Kernels, Outline, ProbedNeedle } from "./kernels.ts";

/** These serve where WebAssembly or its SIMD is missing, and the tests hold the fast kernels to them. */
export class PlainKernels implements Kernels {
  #bytes = new Uint8Array(0);
  #needles: readonly ProbedNeedle[] = [];
  #outline: Outline | undefined;

  buffer(size: number): Uint8Array {
    if (size > this.#bytes.length) this.#bytes = new Uint8Array(size + (size >> 3));
    return this.#bytes.subarray(0, size);
  }

  sums(from: number, to: number): Sums {
    return this.sumsOf(this.#bytes.subarray(from, to));
  }

  sumsOf(bytes: Uint8Array): Sums {
    const isBlank = bytes.every((byte) => byte === 0);
    return { ...measure(bytes), checksum: checksum(bytes), isBlank, endsLine: bytes.at(-1) === 0x0a };
  }

  decode(from: number, to: number): string {
    return decode(this.#bytes.subarray(from, to));
  }

  setNeedles(needles: readonly ProbedNeedle[]): void {
    this.#needles = needles;
    this.#outline = undefined;
  }

  setOutline(outline: Outline): void {
    this.#outline = outline;
  }

  holdsNeedle(from: number, to: number): boolean {
    if (this.#outline) return this.#holdsOutline(this.#outline, from, to);
    return this.#needles.some((needle) => this.#find(needle, from, to) >= 0);
  }

  count(from: number, to: number): Tally {
    const needle = this.#needles[0] as ProbedNeedle;
    let matches = 0;
    let lines = 0;
    let uncounted = from;
    let at = this.#find(needle, from, to);
    for (; at >= 0; at = this.#find(needle, at + needle.values.length, to)) {
      matches++;
      if (at < uncounted) continue;
      lines++;
      uncounted = this.#nextLineStart(at, to);
    }
    return { matches, lines };
  }

  decodeLinesWithNeedle(from: number, to: number): string {
    let text = "";
    for (let at = from; at < to; ) {
      const next = this.#nextLineStart(at, to);
      if (this.holdsNeedle(at, next)) text += this.decode(at, next);
      at = next;
    }
    return text;
  }

  #holdsOutline({ enters, stays, last }: Outline, from: number, to: number): boolean {
    const first = (last << 1) | 1;
    let steps = 0;
    for (let at = from; at < to && (steps & last) === 0; at++) {
      const byte = this.#bytes[at] as number;
      steps = (((steps << 1) | first) & (enters[byte] as number)) | (steps & (stays[byte] as number));
    }
    return (steps & last) !== 0;
  }

  #nextLineStart(from: number, to: number): number {
    const found = this.#bytes.indexOf(0x0a, from);
    return found < 0 ? to : Math.min(found + 1, to);
  }

  #find({ values, masks, probes: [probe] }: ProbedNeedle, from: number, to: number): number {
    const bytes = this.#bytes;
    const value = values[probe];
    const mask = masks[probe] as number;
    for (let at = from, last = to - values.length; at <= last; at++) {
      if (((bytes[at + probe] as number) | mask) !== value) continue;
      let same = 0;
      while (
        same < values.length &&
        ((bytes[at + same] as number) | (masks[same] as number)) === values[same]
      )
        same++;
      if (same === values.length) return at;
    }
    return -1;
  }
}
