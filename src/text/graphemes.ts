import { splitGraphemes } from "unicode-segmenter/grapheme";
import type { Rope } from "./rope.ts";
import { splitsPair } from "./rope-nodes.ts";

/** A longer pile of marks is taken as several clusters, so that no step depends on the text's size. */
export const LONGEST_CLUSTER = 128;
const LOOK_BACK = 2048;

/** Latin, Greek, Cyrillic, symbols, kana, Han and Hangul syllables: two of these never join, but for CRLF. */
function standsAlone(unit: number): boolean {
  return (
    unit < 0x300 ||
    (unit >= 0x370 && unit <= 0x482) ||
    (unit >= 0x2010 && unit <= 0x2027) ||
    (unit >= 0x2190 && unit < 0x2800) ||
    (unit >= 0x3000 && unit <= 0x3029) ||
    (unit >= 0x3041 && unit <= 0x3096) ||
    (unit >= 0x30a0 && unit <= 0x30ff) ||
    (unit >= 0x4e00 && unit <= 0x9fff) ||
    (unit >= 0xac00 && unit <= 0xd7a3) ||
    (unit >= 0xff01 && unit <= 0xff60)
  );
}

function isPlainBoundary(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  return before === 0x0a || (before !== 0x0d && standsAlone(before) && standsAlone(text.charCodeAt(at)));
}

/** The end of the grapheme cluster that starts at `at`. */
export function clusterEnd(text: string, at: number): number {
  if (at + 1 >= text.length || isPlainBoundary(text, at + 1)) return at + 1;
  const limit = at + LONGEST_CLUSTER;
  const [cluster = ""] = splitGraphemes(text.slice(at, splitsPair(text, limit) ? limit - 1 : limit));
  return at + cluster.length;
}

export function countClusters(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at = clusterEnd(text, at)) count++;
  return count;
}

export function nextBoundary(text: Rope, offset: number): number {
  if (offset >= text.length) return text.length;
  return offset + clusterEnd(text.slice(offset, offset + LONGEST_CLUSTER + 1), 0);
}

/** The start of the cluster that holds the code unit before `offset`. */
export function previousBoundary(text: Rope, offset: number): number {
  if (offset <= 1) return 0;
  if (isPlainBoundary(text.slice(offset - 2, offset), 1)) return offset - 1;
  const origin = Math.max(0, offset - LOOK_BACK - 1);
  const window = text.slice(origin, offset + 1);
  const last = offset - 1 - origin;
  let at = last;
  while (at > (origin > 0 ? 1 : 0) && !isPlainBoundary(window, at)) at--;
  if (splitsPair(window, at)) at--;
  for (let end = clusterEnd(window, at); end <= last; end = clusterEnd(window, at)) at = end;
  return origin + at;
}

/** The nearest place for a cursor at or before `offset`. */
export function snapToBoundary(text: Rope, offset: number): number {
  if (offset <= 0) return 0;
  if (offset >= text.length) return text.length;
  if (isPlainBoundary(text.slice(offset - 1, offset + 1), 1)) return offset;
  const start = previousBoundary(text, offset);
  return nextBoundary(text, start) <= offset ? offset : start;
}
