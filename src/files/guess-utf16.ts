/** Tells UTF-16 without a mark from other bytes with a NUL in them. */

import { type Language, modelOf } from "./language-model.ts";
import { utf16Codec } from "./utf16-codec.ts";

const SAMPLE_BYTES = 4096;
const MAX_FLAW_SHARE = 1 / 200;
const MIN_ASCII_SHARE = 0.7;
const MIN_WRITING_SHARE = 0.6;
const MIN_LENGTH_BEYOND_ASCII = 6;
const EAST_ASIAN: readonly Language[] = ["ja", "zh_CN", "zh_TW", "ko"];

/** Without those that text does have: bell to carriage return, the DOS end mark, and escape. */
const FLAW = /[\0-\x06\x0e-\x19\x1c-\x1f\p{Cn}\p{Cs}]/gu;
const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/**
 * Any two bytes of other text are some character in UTF-16, but mostly a rare ideograph. They are not a letter
 * of an alphabet, because those lie below U+2000, where one of the two bytes is a control character.
 */
function isWriting(text: string): boolean {
  const isUsual = (character: string) =>
    /[\0-\u1fff\u3000-\u30ff\uff01-\uff1f]/.test(character) ||
    EAST_ASIAN.some((language) => modelOf(language).has(character));
  if (text.length < MIN_LENGTH_BEYOND_ASCII || !/[ \r\n]/.test(text)) return false;
  return [...text].filter(isUsual).length >= text.length * MIN_WRITING_SHARE;
}

/** `asUtf8` is the beginning of the same bytes. */
export function guessUtf16(bytes: Uint8Array, asUtf8: string): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  // Names with NUL between them, as from `find -print0`, can pass for Chinese.
  const isList = count(asUtf8.replaceAll("\0", ""), FLAW) === 0;
  return ["utf-16le", "utf-16be"].find((encoding) => {
    const codec = utf16Codec(encoding === "utf-16le");
    const text = codec.decode(sample.subarray(0, codec.wholeLength(sample)));
    if (text.length < 2 || count(text, FLAW) > text.length * MAX_FLAW_SHARE) return false;
    return count(text, /[\0-\x7f]/g) > text.length * MIN_ASCII_SHARE || (!isList && isWriting(text));
  });
}
