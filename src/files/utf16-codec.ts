/**
 * UTF-16 that loses nothing. A lone surrogate reads as the stand-ins for the three bytes that it would
 * have in UTF-8; an odd last byte as two stand-ins, F8..FB and then its low six bits. Neither is valid
 * UTF-8, so both keep their shape in the rope. A library would put U+FFFD in their place.
 */

import { isHighSurrogate } from "../text/utf8.ts";
import { standIn } from "./bytes.ts";
import type { Codec } from "./codec.ts";

const LONE_SURROGATE = /\p{Surrogate}/gu;
const ESCAPE = /\udced[\udca0-\udcbf][\udc80-\udcbf]|\p{Surrogate}/gu;
const ODD_BYTE = /[\udcf8-\udcfb][\udc80-\udcbf]$/u;
const UNITS_PER_CALL = 4096;

const lowBits = (value: number) => standIn(0x80 | (value & 0x3f));

function escapeSurrogate(surrogate: string): string {
  const unit = surrogate.charCodeAt(0);
  return standIn(0xed) + lowBits(unit >> 6) + lowBits(unit);
}

const unescapeSurrogate = (escaped: string) =>
  0xd000 | ((escaped.charCodeAt(1) & 0x3f) << 6) | (escaped.charCodeAt(2) & 0x3f);

export function utf16Codec(littleEndian: boolean): Codec {
  const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    wholeLength(bytes) {
      const even = bytes.length - (bytes.length % 2);
      return even > 0 && isHighSurrogate(viewOf(bytes).getUint16(even - 2, littleEndian)) ? even - 2 : even;
    },

    decode(bytes) {
      const view = viewOf(bytes);
      let text = "";
      for (let at = 0; at + 1 < bytes.length; ) {
        const units: number[] = [];
        for (; at + 1 < bytes.length && units.length < UNITS_PER_CALL; at += 2) {
          units.push(view.getUint16(at, littleEndian));
        }
        text += String.fromCharCode(...units);
      }
      text = text.replace(LONE_SURROGATE, escapeSurrogate);
      if (bytes.length % 2 === 0) return text;
      const odd = bytes.at(-1) as number;
      return text + standIn(0xf8 | (odd >> 6)) + lowBits(odd);
    },

    encode(whole, isLast) {
      // Anywhere but at the end, a single byte would shift all the characters after it.
      const odd = isLast ? ODD_BYTE.exec(whole)?.[0] : undefined;
      const text = odd ? whole.slice(0, -2) : whole;
      const bytes = new Uint8Array(whole.length * 2);
      const view = viewOf(bytes);
      let size = 0;
      let at = 0;
      const put = (unit: number) => {
        view.setUint16(size, unit, littleEndian);
        size += 2;
      };
      for (const { 0: escaped, index } of text.matchAll(ESCAPE)) {
        if (escaped.length === 1) return index;
        for (; at < index; at++) put(text.charCodeAt(at));
        put(unescapeSurrogate(escaped));
        at += escaped.length;
      }
      for (; at < text.length; at++) put(text.charCodeAt(at));
      if (odd) bytes[size++] = ((odd.charCodeAt(0) & 3) << 6) | (odd.charCodeAt(1) & 0x3f);
      return bytes.subarray(0, size);
    },
  };
}
