import { sequenceLength } from "./decode";

/** The results are words: sixteen lanes of the checksum, the length, the line feeds, and a third figure. */
export const SUMS = memory.data(80, 16);
const LENGTH = SUMS + 64;
const BREAKS = SUMS + 68;
const THIRD = SUMS + 72;

const STRIPE: usize = 64;
const LAST_STRIPE = memory.data(64, 16);
/** Each byte of a counter gains at most four for each stripe, and must not overflow. */
const MAX_STRIPES: usize = 63;

/** V8 builds a vector constant anew at each use in a loop, but it keeps a loaded one in a register. */
const CONSTANTS = memory.data<u32>([0x9e3779b1, 0x85ebca77, 0x0a0a0a0a, 0xc0c0c0c0, 0xf0f0f0f0]);

/** This is the round that checksum.ts describes. */
function mix(lanes: v128, words: v128, first: v128, second: v128): v128 {
  const added = i32x4.add(lanes, i32x4.mul(words, second));
  return i32x4.mul(v128.or(i32x4.shl(added, 13), i32x4.shr_u(added, 19)), first);
}

function total(counters: v128): i32 {
  const words = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counters));
  return (
    i32x4.extract_lane(words, 0) +
    i32x4.extract_lane(words, 1) +
    i32x4.extract_lane(words, 2) +
    i32x4.extract_lane(words, 3)
  );
}

function addFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.add(i8x16.add(a, b), i8x16.add(c, d));
}

function addTo(address: usize, amount: i32): void {
  store<i32>(address, load<i32>(address) + amount);
}

/** This has a loop of its own, since beside the counters the lanes would not fit in the registers. */
function mixStripes(from: usize, to: usize): void {
  const first = v128.load32_splat(CONSTANTS);
  const second = v128.load32_splat(CONSTANTS, 4);
  let a = v128.load(SUMS);
  let b = v128.load(SUMS, 16);
  let c = v128.load(SUMS, 32);
  let d = v128.load(SUMS, 48);
  for (let at = from; at < to; at += STRIPE) {
    a = inline.always(mix(a, v128.load(at), first, second));
    b = inline.always(mix(b, v128.load(at, 16), first, second));
    c = inline.always(mix(c, v128.load(at, 32), first, second));
    d = inline.always(mix(d, v128.load(at, 48), first, second));
  }
  v128.store(SUMS, a);
  v128.store(SUMS, b, 16);
  v128.store(SUMS, c, 32);
  v128.store(SUMS, d, 48);
}

function addStripes(from: usize, to: usize): void {
  mixStripes(from, to);
  const lineFeed = v128.load32_splat(CONSTANTS, 8);
  const firstLead = v128.load32_splat(CONSTANTS, 12);
  const longLead = v128.load32_splat(CONSTANTS, 16);
  let breaks = i8x16.splat(0);
  let continuations = breaks;
  let highest = breaks;
  for (let at = from; at < to; at += STRIPE) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    breaks = i8x16.sub(
      breaks,
      addFour(i8x16.eq(a, lineFeed), i8x16.eq(b, lineFeed), i8x16.eq(c, lineFeed), i8x16.eq(d, lineFeed)),
    );
    continuations = i8x16.sub(
      continuations,
      addFour(
        i8x16.lt_s(a, firstLead),
        i8x16.lt_s(b, firstLead),
        i8x16.lt_s(c, firstLead),
        i8x16.lt_s(d, firstLead),
      ),
    );
    highest = i8x16.max_u(highest, i8x16.max_u(i8x16.max_u(a, b), i8x16.max_u(c, d)));
  }
  addTo(BREAKS, total(breaks));
  addTo(LENGTH, -total(continuations));
  if (v128.any_true(highest)) store<i32>(THIRD, 1);
  if (!v128.any_true(i8x16.ge_u(highest, longLead))) return;
  let pairs = i8x16.splat(0);
  for (let at = from; at < to; at += 16) pairs = i8x16.sub(pairs, i8x16.ge_u(v128.load(at), longLead));
  addTo(LENGTH, total(pairs));
}

export function clearSums(): void {
  memory.fill(SUMS, 0, 80);
}

/**
 * Every part but the last must be whole stripes. The length is right only for valid UTF-8, and the third figure
 * is 0 if every byte is zero.
 */
export function addToSums(from: usize, to: usize): void {
  addTo(LENGTH, <i32>(to - from));
  const whole = to - ((to - from) % STRIPE);
  for (let at = from; at < whole; at += MAX_STRIPES * STRIPE)
    addStripes(at, min(whole, at + MAX_STRIPES * STRIPE));
  if (whole === to) return;
  memory.fill(LAST_STRIPE, 0, STRIPE);
  memory.copy(LAST_STRIPE, whole, to - whole);
  addStripes(LAST_STRIPE, LAST_STRIPE + STRIPE);
}

/** Corrects the length after `addToSums`, and makes the third figure the count of invalid bytes. */
export function measureInvalid(from: usize, to: usize): void {
  let length = to - from;
  let invalid = 0;
  for (let at = from; at < to; ) {
    if (load<i8>(at) >= 0) {
      at += <usize>ctz(i8x16.bitmask(v128.load(at)) | 0x10000);
      continue;
    }
    const size = inline.always(sequenceLength(at, to));
    if (size === 0) invalid++;
    else length -= size === 2 ? 1 : 2;
    at += max<usize>(size, 1);
  }
  store<i32>(LENGTH, <i32>length);
  store<i32>(THIRD, invalid);
}
