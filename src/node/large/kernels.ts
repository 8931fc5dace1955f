/** The kernels are the loops that touch every byte. Each set owns one buffer, and positions count from its start. */

import type { Sums, Tally } from "../../files/large-file.ts";

export const MAX_NEEDLES = 8;
export const MAX_NEEDLE_BYTES = 256;

/** A byte fits position `i` if `(byte | masks[i]) === values[i]`, so a mask of 0x20 ignores an ASCII letter's case. */
export interface Needle {
  readonly values: Uint8Array;
  readonly masks: Uint8Array;
}

export interface ProbedNeedle extends Needle {
  /** These two positions are tested first, so their bytes should be rare. */
  readonly probes: readonly [number, number];
}

/** Each bit is one step in a row of character sets, and both tables have a word for each byte. No step takes a line feed. */
export interface Outline {
  /** The byte leads to these steps from the ones before them. */
  readonly enters: Int32Array;
  /** The byte may follow at these steps. */
  readonly stays: Int32Array;
  /** These steps end a row, and the next row starts at the bit above. */
  readonly last: number;
}

export interface Kernels {
  /** Gives the first `size` bytes of the buffer to be filled. Earlier views and their contents are void. */
  buffer(size: number): Uint8Array;
  sums(from: number, to: number): Sums;
  /** Takes bytes from elsewhere, and may overwrite the buffer. */
  sumsOf(bytes: Uint8Array): Sums;
  decode(from: number, to: number): string;
  /** Sets what the calls below look for. No needle is empty or holds a line feed. */
  setNeedles(needles: readonly ProbedNeedle[]): void;
  /** Puts an outline in the place of the needles, except for `count`, until needles are set again. */
  setOutline(outline: Outline): void;
  holdsNeedle(from: number, to: number): boolean;
  /** Counts the places of the first needle that lie wholly in the range and do not overlap. */
  count(from: number, to: number): Tally;
  /** Joins the lines that hold a needle, each with its line feed. */
  decodeLinesWithNeedle(from: number, to: number): string;
}
