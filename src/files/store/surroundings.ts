/**
 * Tells whether edits that count bytes still fit a file that has been touched or has grown, when there was no time
 * to hash all of it. As for a patch, the text in and around each edit must be where it was. So must the old end.
 */

import type { Rope } from "../../text/rope.ts";
import { encode } from "../../text/utf8.ts";
import type { FileSystem } from "../file-system.ts";

const MARGIN_BYTES = 4096;
/** No more than this is hashed, since a key may be waiting. */
const MAX_BYTES = 1 << 20;

type Range = readonly [fromByte: number, toByte: number];

export interface Surroundings {
  readonly ranges: readonly Range[];
  readonly hash: string;
}

/** Nothing if the ranges are too long, or cannot be read. */
function hashOf(fs: FileSystem, text: Rope, ranges: readonly Range[]): string | undefined {
  try {
    if (ranges.reduce((sum, [from, to]) => sum + to - from, 0) > MAX_BYTES) return undefined;
    const hasher = fs.createHash();
    for (const [from, to] of ranges) {
      const [start, end] = [text.offsetAtByte(from), text.offsetAtByte(to)];
      if (text.byteAt(start) !== from || to > text.byteLength) return undefined;
      for (const chunk of text.sub(start, end).byteChunks()) hasher.update(chunk);
      // The old end may lie inside a character that has got its other bytes since.
      const torn = to - text.byteAt(end);
      if (torn > 0) hasher.update(encode(text.slice(end, end + 2)).subarray(0, torn));
    }
    return hasher.digest();
  } catch {
    return undefined;
  }
}

/** The margins end at a character's start, and before text that has not been counted. */
function widened(text: Rope, [from, to]: Range): Range {
  const [before] = text.gaps(from, -1);
  const [after] = text.gaps(to);
  const start = Math.max(from - MARGIN_BYTES, before ? before.byte + before.node.bytes : 0);
  const end = Math.min(to + MARGIN_BYTES, after?.byte ?? text.byteLength);
  return [text.byteAt(text.offsetAtByte(start)), text.byteAt(text.offsetAtByte(end))];
}

export function surroundingsOf(
  fs: FileSystem,
  text: Rope,
  edited: readonly Range[],
): Surroundings | undefined {
  if (edited.length * 2 * MARGIN_BYTES > MAX_BYTES) return undefined;
  const end: Range = [text.byteLength, text.byteLength];
  const ranges = [...edited, end].map((range) => widened(text, range));
  const hash = hashOf(fs, text, ranges);
  return hash === undefined ? undefined : { ranges, hash };
}

export function hasSurroundings(fs: FileSystem, text: Rope, known: Surroundings | undefined): boolean {
  return known?.hash !== undefined && hashOf(fs, text, known.ranges) === known.hash;
}
