/** Makes any motion act on the text that the user sees while colour codes are hidden. */

import { codeAround, codesIn, MAX_CODE_LENGTH, outOfCode, skipCodes, withoutCodes } from "./color-codes.ts";
import { clusterEnd, snapToBoundary } from "./graphemes.ts";
import type { Extent, Motion } from "./motions.ts";
import { Rope } from "./rope.ts";

/** A motion that goes further than this is plain to see, so it only has to end outside a code. */
const MAX_DISTANCE = 8192;
/** The narrow margin settles most motions, and is much cheaper. */
const MARGINS = [256, MAX_DISTANCE];

/** Runs the motion on a copy of the text nearby that has no codes. The result is never inside a code. */
export function moveVisibly(text: Rope, motion: Motion, offset: number): number {
  const plain = motion(text, offset);
  const [low, high] = [Math.min(offset, plain), Math.max(offset, plain)];
  if (high - low > MAX_DISTANCE) return outOfCode(text, plain);
  if (!text.slice(Math.max(0, low - MAX_CODE_LENGTH), high + 1).includes("\x1b")) return plain;
  let result = plain;
  for (const margin of MARGINS) {
    const from = outOfCode(text, snapToBoundary(text, low - margin));
    const to = outOfCode(text, snapToBoundary(text, high + margin));
    const source = text.slice(from, to);
    const visible = withoutCodes(source);
    const start = withoutCodes(source.slice(0, offset - from)).length;
    const target = motion(Rope.of(visible), start);
    const places = placesOf(target, source, from);
    // Of the offsets that look alike, the motion's own is kept, so that Home still goes before a line's first code.
    if (plain >= places.from && plain <= places.to && !codeAround(text, plain)) result = plain;
    else if (target === start) result = offset;
    else result = target > start ? places.from : places.to;
    const wasCut = (target === 0 && from > 0) || (target === visible.length && to < text.length);
    if (!wasCut) break;
  }
  return result;
}

/** Gives what deleting by a motion removes. One character goes alone, so that its neighbours keep their colours. */
export function visibleDeletion(text: Rope, motion: Motion, offset: number): Extent {
  const target = moveVisibly(text, motion, offset);
  const [from, to] = [Math.min(offset, target), Math.max(offset, target)];
  if (to - from > MAX_DISTANCE) return { from, to };
  const source = text.slice(from, to);
  const start = skipCodes(source, 0);
  const end = clusterEnd(source, start);
  const isOneCharacter = skipCodes(source, end) === source.length && source[end - 1] !== "\n";
  return isOneCharacter ? { from: from + start, to: from + end } : { from, to };
}

/** Gives the first and the last offset in `source` that have `count` visible code units before them. */
function placesOf(count: number, source: string, origin: number): Extent {
  let at = count;
  for (const code of codesIn(source)) {
    if (code.from >= at) break;
    at += code.to - code.from;
  }
  return { from: origin + at, to: origin + skipCodes(source, at) };
}

type Finder = (text: Rope, offset: number) => Extent;

/** Makes a function that finds a range, such as the word at an offset, look past the codes. */
export function findingVisibly(find: Finder): Finder {
  return (text, offset) => ({
    from: moveVisibly(text, (visible, at) => find(visible, at).from, offset),
    to: moveVisibly(text, (visible, at) => find(visible, at).to, offset),
  });
}
