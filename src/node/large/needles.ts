/** This turns a text into a needle: the bytes, with masks for their case, that the kernels look for. */

import type { Query } from "../../text/search.ts";
import { encode } from "../../text/utf8.ts";
import { MAX_NEEDLE_BYTES, type Needle } from "./kernels.ts";

/** No character beyond this one has a case. */
const LAST_CASED = 0x1ffff;

let casedCharacters: string | undefined;

/** The engine itself is asked, since it alone knows that "k" also matches the Kelvin sign. */
function caseVariants(character: string): string[] {
  const isCased = /[\p{Cased}\p{Changes_When_Casemapped}]/u;
  if (!isCased.test(character)) return [character];
  if (casedCharacters === undefined) {
    casedCharacters = "";
    for (let point = 0; point <= LAST_CASED; point++) {
      const each = String.fromCodePoint(point);
      if (isCased.test(each)) casedCharacters += each;
    }
  }
  const point = character.codePointAt(0) as number;
  return casedCharacters.match(new RegExp(`\\u{${point.toString(16)}}`, "giu")) ?? [character];
}

/** The needle fits every spelling of the longest part of `text` whose spellings are all equally long. */
export function needleFor(text: string, caseSensitive: boolean): Needle {
  const runs = [{ values: [] as number[], masks: [] as number[] }];
  for (const character of text.slice(0, MAX_NEEDLE_BYTES).replace(/\p{Surrogate}$/u, "")) {
    const own = encode(character);
    const variants = caseSensitive ? [] : caseVariants(character).map(encode);
    if (variants.some((variant) => variant.length !== own.length)) {
      runs.push({ values: [], masks: [] });
      continue;
    }
    const run = runs.at(-1) as (typeof runs)[number];
    own.forEach((byte, at) => {
      const mask = variants.reduce((bits, variant) => bits | (byte ^ (variant[at] as number)), 0);
      run.values.push(byte | mask);
      run.masks.push(mask);
    });
  }
  const { values, masks } = runs.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  return {
    values: Uint8Array.from(values.slice(0, MAX_NEEDLE_BYTES)),
    masks: Uint8Array.from(masks.slice(0, MAX_NEEDLE_BYTES)),
  };
}

/** The result fits just where `Search` finds the query, if a needle can do that. */
export function exactNeedle({ text, regex, caseSensitive }: Query): Needle | undefined {
  const bytes = encode(text);
  if (regex || text === "" || bytes.length > MAX_NEEDLE_BYTES || /[\n\p{Surrogate}]/u.test(text))
    return undefined;
  if (caseSensitive) return { values: bytes, masks: new Uint8Array(bytes.length) };
  // `Search` matches such a word outside Unicode mode, where an ASCII letter has only two spellings.
  if (!/^[\t -~]+$/.test(text)) return undefined;
  return {
    values: encode(text.toLowerCase()),
    masks: Uint8Array.from(text, (character) => (/[a-z]/i.test(character) ? 0x20 : 0)),
  };
}
