/**
 * Finds the colour codes in a text. A code is an SGR sequence, together with the "erase to the end of the line"
 * that grep and gcc put after one. A code is short and holds no line break, so a look nearby always finds it.
 */

import type { Extent } from "./motions.ts";
import type { Rope } from "./rope.ts";

const CODE = /\x1b\[([\d;:]{0,96})m(?:\x1b\[0?K)?/g;
const CODE_HERE = new RegExp(CODE.source, "y");
export const MAX_CODE_LENGTH = 103;

export interface ColorCode extends Extent {
  readonly parameters: string;
}

/** Gives the end of the codes that start at `at`, or `at` if none does. */
export function skipCodes(text: string, at: number): number {
  let end = at;
  for (CODE_HERE.lastIndex = at; CODE_HERE.test(text); ) end = CODE_HERE.lastIndex;
  return end;
}

/** Lists the codes in order. Their offsets count from `origin`. */
export function codesIn(text: string, origin = 0): ColorCode[] {
  if (!text.includes("\x1b")) return [];
  return Array.from(text.matchAll(CODE), ({ 0: code, 1: parameters = "", index }) => ({
    from: origin + index,
    to: origin + index + code.length,
    parameters,
  }));
}

export const withoutCodes = (text: string): string => text.replace(CODE, "");

/** Gives the code that a cut at `offset` would divide. */
export function codeAround(text: Rope, offset: number): Extent | undefined {
  const origin = Math.max(0, offset - MAX_CODE_LENGTH);
  const near = text.slice(origin, offset + MAX_CODE_LENGTH);
  return codesIn(near, origin).find(({ from, to }) => from < offset && offset < to);
}

export const outOfCode = (text: Rope, offset: number): number => codeAround(text, offset)?.to ?? offset;

/** Gives the start of the codes that end at `offset`, or `offset` if none does. It looks only a short way back. */
export function startOfCodes(text: Rope, offset: number): number {
  const origin = Math.max(0, offset - 4 * MAX_CODE_LENGTH);
  const codes = codesIn(text.slice(origin, offset), origin);
  return codes.reduceRight((start, { from, to }) => (to === start ? from : start), offset);
}

/** Gives the end of the codes that start at `offset`, or `offset` if none does. It looks only a short way ahead. */
export function endOfCodes(text: Rope, offset: number): number {
  return offset + skipCodes(text.slice(offset, offset + 4 * MAX_CODE_LENGTH), 0);
}
