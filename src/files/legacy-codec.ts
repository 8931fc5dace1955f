/**
 * Code pages through iconv-lite, which silently puts "?" or U+FFFD for what it cannot map, and maps some
 * different byte sequences to one character. So every conversion is checked by converting back.
 */

import iconv from "iconv-lite";
import * as utf8 from "../text/utf8.ts";
import { concatBytes, standIn, startsWith } from "./bytes.ts";
import type { Codec } from "./codec.ts";
import { ENCODINGS, MULTI_BYTE_ENCODINGS } from "./format.ts";
import { jisSpellings } from "./jis-spellings.ts";

/** No byte below this is part of a longer character in any of the encodings. */
const LOWEST_TRAIL_BYTE = 0x30;
const STAND_INS_OR_TEXT = /([\udc80-\udcff]+)|[^\udc80-\udcff]+/gu;
/** Big5 has these two accents only as part of a letter. */
const CHARACTER = /[Êê][\u0304\u030c]|./gsu;

export function encodingWithAlias(alias: string): string | undefined {
  if (!iconv.encodingExists(alias)) return undefined;
  return ENCODINGS.find((encoding) => iconv.getCodec(encoding) === iconv.getCodec(alias));
}

export function legacyCodec(encoding: string): Codec {
  const isMultiByte = MULTI_BYTE_ENCODINGS.includes(encoding);
  const longest = encoding === "gb18030" ? 4 : encoding === "euc-jp" ? 3 : isMultiByte ? 2 : 1;
  const spellings = jisSpellings(encoding);
  const respelled = spellings && new RegExp(`([${[...spellings.bytes.keys()].join("")}])`, "u");
  const read = (bytes: Uint8Array) => iconv.decode(bytes, encoding, { stripBOM: false });
  const hasUnmapped = (text: string) => text.includes("\ufffd");

  function libraryBytes(text: string): Uint8Array | undefined {
    if (hasUnmapped(text) && encoding !== "gb18030") return undefined;
    const bytes = iconv.encode(text, encoding);
    return read(bytes) === text ? bytes : undefined;
  }

  function exactBytes(text: string): Uint8Array | undefined {
    if (!respelled?.test(text)) return libraryBytes(text);
    const pieces = text.split(respelled).map((piece) => spellings?.bytes.get(piece) ?? libraryBytes(piece));
    return pieces.every((piece) => piece !== undefined) ? concatBytes(pieces) : undefined;
  }

  function exactText(bytes: Uint8Array): string | undefined {
    const text = read(bytes);
    if (hasUnmapped(text) || /\p{Surrogate}/u.test(text)) return undefined;
    const back = respelled?.test(text) ? exactBytes(text) : iconv.encode(text, encoding);
    if (back?.length !== bytes.length || !startsWith(back, bytes)) return undefined;
    return spellings?.shown(text) ?? text;
  }

  /** What the bytes are, if they are one character: null where they are none. */
  const sequences = new Map<number, string | null>();
  function sequenceAt(bytes: Uint8Array, at: number, size: number): string | null {
    let key = 0;
    for (let index = at; index < at + size; index++) key = key * 256 + (bytes[index] as number);
    let text = sequences.get(key);
    if (text === undefined) {
      const sequence = bytes.subarray(at, at + size);
      text = hasUnmapped(read(sequence))
        ? null
        : (exactText(sequence) ?? Array.from(sequence, standIn).join(""));
      if (size <= 2) sequences.set(key, text);
    }
    return text;
  }

  function decodeOneByOne(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at < bytes.length; ) {
      const byte = bytes[at] as number;
      let size = 0;
      let found: string | null = null;
      while (byte >= 0x80 && found === null && size < Math.min(longest, bytes.length - at)) {
        found = sequenceAt(bytes, at, ++size);
      }
      text += found ?? standIn(byte);
      at += found === null ? 1 : size;
    }
    return text;
  }

  function endsWhole(bytes: Uint8Array): boolean {
    const decoder = iconv.getDecoder(encoding);
    decoder.write(bytes as Parameters<typeof decoder.write>[0]);
    return !decoder.end();
  }

  return {
    wholeLength(bytes) {
      const known = isMultiByte ? bytes.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE) + 1 : bytes.length;
      for (let end = bytes.length; end > known; end--) {
        if (end <= bytes.length - longest || endsWhole(bytes.subarray(known, end))) return end;
      }
      return known;
    },

    decode: (bytes) => exactText(bytes) ?? decodeOneByOne(bytes),

    encode(text) {
      const pieces: Uint8Array[] = [];
      for (const { 0: run, 1: standIns, index } of text.matchAll(STAND_INS_OR_TEXT)) {
        const bytes = standIns ? utf8.encode(standIns) : exactBytes(run);
        if (!bytes)
          return index + ([...run.matchAll(CHARACTER)].find(([one]) => !exactBytes(one))?.index ?? 0);
        pieces.push(bytes);
      }
      return concatBytes(pieces);
    },
  };
}
