/**
 * Guesses the encoding of bytes that have no mark and are not clean UTF-8. The chardet package was rejected
 * for this: it answers wildly on a line of text, and mistakes Hungarian, Croatian and Slovene even on a page.
 */

import type { Rope } from "../text/rope.ts";
import { boundaryBefore } from "../text/utf8.ts";
import { isUtf16 } from "./format.ts";
import { guessUtf16 } from "./guess-utf16.ts";
import { WESTERN } from "./legacy-candidates.ts";
import type { Pace } from "./part-decoder.ts";
import { tellingWords } from "./telling-words.ts";

const START_LENGTH = 4096;
const MAX_CONTROL_SHARE = 1 / 50;
/** Without NUL and those that text does have: bell to carriage return, the DOS end mark, and escape. */
const CONTROL = /[\x01-\x06\x0e-\x19\x1c-\x1f]/g;

/** Text may have one stray NUL, or one stretch of them as padding, however short it is. */
function isBinary(start: string): boolean {
  const count = (pattern: RegExp) => start.match(pattern)?.length ?? 0;
  return count(CONTROL) + Math.max(0, count(/\0+/g) - 1) > start.length * MAX_CONTROL_SHARE;
}

/** Returns nothing for bytes that are best left as UTF-8. A `former` encoding wins if it still fits. */
export async function guessEncoding(
  bytes: Uint8Array,
  asUtf8: Rope,
  former: string | undefined,
  pace: Pace,
): Promise<string | undefined> {
  const start = asUtf8.slice(0, START_LENGTH);
  const hasNul = bytes.includes(0);
  const utf16 = hasNul ? guessUtf16(bytes, start) : undefined;
  if (utf16) return utf16;
  const formerPage = former !== undefined && !isUtf16(former) ? former : undefined;
  // Each valid character beyond ASCII has more bytes than code units. Code pages make few by chance.
  const validExcess = asUtf8.byteLength - asUtf8.length;
  if (asUtf8.invalidBytes === 0) return validExcess === 0 ? formerPage : undefined;
  if (validExcess >= asUtf8.invalidBytes || isBinary(start)) return undefined;
  // A file that is being written can end inside a character of UTF-8.
  const unfinished = bytes.length - boundaryBefore(bytes, bytes.length);
  if (validExcess > 0 && asUtf8.invalidBytes === unfinished) return undefined;
  const sample = await tellingWords(bytes, pace);
  const { likeliestEncoding, readWords } = await import("./guess-legacy.ts");
  if (formerPage && !/\p{Cs}/u.test(readWords(sample, formerPage).join(""))) return formerPage;
  const guess = await likeliestEncoding(sample, hasNul, pace);
  // Western text makes next to none.
  return guess === WESTERN && validExcess * 8 >= asUtf8.invalidBytes ? undefined : guess;
}
