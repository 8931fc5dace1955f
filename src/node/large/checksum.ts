/**
 * The checksum deals the words of the input out to sixteen lanes, and mixes each word into its lane with the round
 * of xxHash32. A round can be undone, so a change to one word always changes its lane. The last stripe of 64 bytes
 * is padded with zeros. CRC-32 was rejected because WebAssembly has no instruction for it.
 *
 * The store keeps these checksums, so they are a part of its format.
 */

export const LANES = 16;
const STRIPE = LANES * 4;
const FIRST_PRIME = 0x9e3779b1;
const SECOND_PRIME = 0x85ebca77;
const THIRD_PRIME = 0xc2b2ae3d;

function mix(lane: number, word: number): number {
  const added = (lane + Math.imul(word, SECOND_PRIME)) | 0;
  return Math.imul((added << 13) | (added >>> 19), FIRST_PRIME);
}

/** The result is a whole number of 53 bits, so a double holds it exactly. */
export function foldLanes(lanes: Int32Array, size: number): number {
  let low = size;
  let high = size;
  for (const lane of lanes) {
    low = mix(low, lane);
    high = Math.imul(high ^ lane, THIRD_PRIME);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function addStripes(lanes: Int32Array, bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += 4) {
    const lane = (at >> 2) % LANES;
    lanes[lane] = mix(lanes[lane] as number, view.getInt32(at, true));
  }
}

export function checksum(bytes: Uint8Array): number {
  const lanes = new Int32Array(LANES);
  const whole = bytes.length - (bytes.length % STRIPE);
  addStripes(lanes, bytes.subarray(0, whole));
  if (whole < bytes.length) {
    const last = new Uint8Array(STRIPE);
    last.set(bytes.subarray(whole));
    addStripes(lanes, last);
  }
  return foldLanes(lanes, bytes.length);
}
