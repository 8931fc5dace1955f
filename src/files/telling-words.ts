/** Picks the words from which an encoding is guessed, so that the cost of guessing does not grow with the file. */

import type { Pace } from "./part-decoder.ts";

/** A longer word is cut here, perhaps inside a character. */
export const MAX_WORD_BYTES = 256;
const MAX_SAMPLE_BYTES = 640;
const MAX_NEIGHBOURS = 60;
/** An ASCII word tells the language only if it is this near to a word that is not ASCII. */
const NEIGHBOUR_DISTANCE = 60;
const SLICE_BYTES = 32 << 10;

export interface Sample {
  /** Words with a byte beyond ASCII. Each is here once, so that a repeated heading cannot outvote the text. */
  readonly words: readonly Uint8Array[];
  /** ASCII words near the first of them, in lower case. Every encoding reads these alike. */
  readonly neighbours: readonly string[];
}

const isLetter = (byte: number) => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const mayBeTrailByte = (byte: number) => byte >= 0x40 || (byte >= 0x30 && byte <= 0x39);
const asString = (bytes: Uint8Array) => String.fromCharCode(...bytes);

/** What follows a byte beyond ASCII stays in the word, as it may be the rest of a character. */
function wordEnd(bytes: Uint8Array, from: number): number {
  let end = from;
  for (let previous = 0; end < bytes.length; end++) {
    const byte = bytes[end] as number;
    if (byte < 0x80 && !isLetter(byte) && (previous < 0x80 || !mayBeTrailByte(byte))) break;
    previous = byte;
  }
  return end;
}

function asciiWordsAround(bytes: Uint8Array, from: number, to: number): string[] {
  const before = bytes.subarray(Math.max(0, from - NEIGHBOUR_DISTANCE), from);
  const text = `${asString(before)}\x80${asString(bytes.subarray(to, to + NEIGHBOUR_DISTANCE))}`;
  return text.toLowerCase().match(/(?<![a-z\x80-\xff])[a-z]+(?![a-z\x80-\xff])/g) ?? [];
}

export async function tellingWords(bytes: Uint8Array, pace: Pace): Promise<Sample> {
  const words = new Map<string, Uint8Array>();
  const neighbours = new Set<string>();
  const isNew = new Uint8Array(256).fill(1, 0x80);
  let size = 0;
  for (let at = 0, end = 0, sliceEnd = SLICE_BYTES; at < bytes.length; at = end + 1) {
    if (at >= sliceEnd) {
      await pace();
      sliceEnd = at + SLICE_BYTES;
    }
    end = wordEnd(bytes, at);
    const limit = Math.min(end, at + MAX_WORD_BYTES);
    // One letter can be all that tells two relatives apart, so a new byte gets into a full sample too.
    let tells = false;
    for (let index = at; index < limit && !tells; index++) {
      const byte = bytes[index] as number;
      tells = size < MAX_SAMPLE_BYTES ? byte >= 0x80 : isNew[byte] === 1;
    }
    if (!tells) continue;
    const word = bytes.subarray(at, limit);
    const key = asString(word);
    if (words.has(key)) continue;
    words.set(key, word);
    size += word.length;
    for (const byte of word) isNew[byte] = 0;
    if (neighbours.size < MAX_NEIGHBOURS)
      for (const one of asciiWordsAround(bytes, at, end)) neighbours.add(one);
  }
  return { words: [...words.values()], neighbours: [...neighbours] };
}
