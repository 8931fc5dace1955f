import { decode } from "./decode";
import { findOutline, lastStep } from "./outline";

/** A needle is three words and a spare one, then 256 values, then 256 masks. Both lists are padded with 0xff. */
export const NEEDLE_SIZE: usize = 528;
export const NEEDLES = memory.data(8 * 528, 16);
const LENGTH = 0;
const FIRST_PROBE = 4;
const SECOND_PROBE = 8;
const NEXT_HIT = 12;
const VALUES = 16;
const MASKS = 272;

/** `count` leaves two words here: the matches and the lines. */
export const TALLY = memory.data(8, 4);

const NONE: usize = usize.MAX_VALUE;
let needlesEnd = NEEDLES;

export function setNeedleCount(needles: usize): void {
  needlesEnd = NEEDLES + needles * NEEDLE_SIZE;
}

function fits(at: usize, masks: v128, values: v128): v128 {
  return i8x16.eq(v128.or(v128.load(at), masks), values);
}

function isAt(needle: usize, at: usize): bool {
  const length = load<usize>(needle, LENGTH);
  for (let done: usize = 0; done < length; done += 16) {
    const masks = v128.load(needle + done, MASKS);
    if (!i8x16.all_true(fits(at + done, masks, v128.load(needle + done, VALUES)))) return false;
  }
  return true;
}

/** Finds the first place where the needle lies wholly in the range. Only places where both probes fit are compared. */
function find(needle: usize, from: usize, to: usize): usize {
  const last = to - load<usize>(needle, LENGTH);
  const first = load<usize>(needle, FIRST_PROBE);
  const second = load<usize>(needle, SECOND_PROBE);
  const firstValue = v128.load8_splat(needle + first, VALUES);
  const firstMask = v128.load8_splat(needle + first, MASKS);
  const secondValue = v128.load8_splat(needle + second, VALUES);
  const secondMask = v128.load8_splat(needle + second, MASKS);
  for (let at = from; at <= last; at += 64) {
    const x = at + first;
    const y = at + second;
    const a = v128.and(fits(x, firstMask, firstValue), fits(y, secondMask, secondValue));
    const b = v128.and(fits(x + 16, firstMask, firstValue), fits(y + 16, secondMask, secondValue));
    const c = v128.and(fits(x + 32, firstMask, firstValue), fits(y + 32, secondMask, secondValue));
    const d = v128.and(fits(x + 48, firstMask, firstValue), fits(y + 48, secondMask, secondValue));
    if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
    const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
    const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
    for (let places = ((<u64>high) << 32) | <u64>low; places !== 0; places &= places - 1) {
      const place = at + <usize>ctz(places);
      if (place > last) return NONE;
      if (inline.always(isAt(needle, place))) return place;
    }
  }
  return NONE;
}

function lineFeedsAt(at: usize): i32 {
  const lineFeed = i8x16.splat(0x0a);
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), lineFeed));
  return low | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), lineFeed)) << 16);
}

function nextLineStart(from: usize, to: usize): usize {
  for (let at = from; at < to; at += 32) {
    const found = inline.always(lineFeedsAt(at));
    if (found !== 0) return min(at + <usize>ctz(found) + 1, to);
  }
  return to;
}

function lineStart(from: usize, inside: usize): usize {
  for (let at = inside; at > from; at -= 32) {
    const found = inline.always(lineFeedsAt(at - 32));
    if (found !== 0) return max(at - <usize>clz(found), from);
  }
  return from;
}

export function holds(from: usize, to: usize): bool {
  if (lastStep !== 0) return findOutline(from, to) < to;
  for (let needle = NEEDLES; needle < needlesEnd; needle += NEEDLE_SIZE)
    if (find(needle, from, to) !== NONE) return true;
  return false;
}

export function count(from: usize, to: usize): void {
  const length = load<usize>(NEEDLES, LENGTH);
  let matches = 0;
  let lines = 0;
  let uncounted = from;
  for (let at = from; ; at += length) {
    at = inline.always(find(NEEDLES, at, to));
    if (at === NONE) break;
    matches++;
    if (at < uncounted) continue;
    lines++;
    uncounted = inline.always(nextLineStart(at, to));
  }
  store<i32>(TALLY, matches);
  store<i32>(TALLY, lines, 4);
}

function nextHit(from: usize, to: usize): usize {
  let hit = NONE;
  for (let needle = NEEDLES; needle < needlesEnd; needle += NEEDLE_SIZE) {
    if (load<usize>(needle, NEXT_HIT) < from) store<usize>(needle, find(needle, from, to), NEXT_HIT);
    hit = min(hit, load<usize>(needle, NEXT_HIT));
  }
  return hit;
}

/** Decodes the lines that hold a needle or the outline, and returns where the output ends. */
export function decodeLines(from: usize, to: usize, output: usize): usize {
  for (let needle = NEEDLES; needle < needlesEnd; needle += NEEDLE_SIZE) store<usize>(needle, 0, NEXT_HIT);
  let out = output;
  for (let at = from; ; ) {
    const hit = lastStep !== 0 ? findOutline(at, to) : nextHit(at, to);
    if (hit >= to) break;
    const start = lineStart(at, hit);
    at = nextLineStart(hit, to);
    out = decode(start, at, out);
  }
  return out;
}
