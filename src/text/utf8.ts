/**
 * UTF-8 that loses nothing. A byte outside any valid sequence reads as one lone surrogate,
 * U+DC80..U+DCFF, which valid UTF-8 can never yield, and that stand-in is written back as the byte.
 */

const STAND_IN_BASE = 0xdc00;
const LINE_FEED = 0x0a;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

export interface Measure {
  /** UTF-16 code units. */
  readonly length: number;
  readonly breaks: number;
  readonly invalidBytes: number;
}

export const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
export const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** The byte that a code point stands in for, if it is a stand-in. */
export function standInByte(codePoint: number): number | undefined {
  return codePoint >= 0xdc80 && codePoint <= 0xdcff ? codePoint - STAND_IN_BASE : undefined;
}

/** Length of the valid multi-byte sequence at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  const second = bytes[at + 1] ?? 0;
  if (lead < 0xc2 || lead > 0xf4 || (second & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  if (((bytes[at + 2] ?? 0) & 0xc0) !== 0x80) return 0;
  if (lead < 0xf0) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 0 : 3;
  if (((bytes[at + 3] ?? 0) & 0xc0) !== 0x80) return 0;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 0 : 4;
}

/** For four ASCII bytes: the top bit of each is set unless that byte is a line feed. */
const notBreaks = (word: number): number => ((word ^ 0x0a0a0a0a) + 0x7f7f7f7f) & 0x80808080;

/** Counts the line feeds in words of four bytes, four words at a time; -1 if any byte is not ASCII. */
function countAsciiBreaks(words: Int32Array): number {
  let others = 0;
  for (let at = 0; at < words.length; ) {
    // Each byte of `lanes` is a counter, so it is emptied before one can overflow.
    const stop = Math.min(words.length, at + 252);
    let lanes = 0;
    let seen = 0;
    for (; at < stop; at += 4) {
      const a = words[at] as number;
      const b = words[at + 1] as number;
      const c = words[at + 2] as number;
      const d = words[at + 3] as number;
      seen |= a | b | c | d;
      lanes =
        (lanes + (notBreaks(a) >>> 7) + (notBreaks(b) >>> 7) + (notBreaks(c) >>> 7) + (notBreaks(d) >>> 7)) |
        0;
    }
    if ((seen & 0x80808080) !== 0) return -1;
    others += (lanes & 0xff) + ((lanes >> 8) & 0xff) + ((lanes >> 16) & 0xff) + (lanes >>> 24);
  }
  return words.byteLength - others;
}

function measureByteByByte(bytes: Uint8Array): Measure {
  let length = 0;
  let breaks = 0;
  let invalidBytes = 0;
  for (let at = 0; at < bytes.length; length++) {
    const byte = bytes[at] as number;
    if (byte < 0x80) {
      if (byte === LINE_FEED) breaks++;
      at++;
      continue;
    }
    const size = sequenceLength(bytes, at);
    if (size === 0) invalidBytes++;
    else if (size === 4) length++;
    at += size || 1;
  }
  return { length, breaks, invalidBytes };
}

export function countBreaks(text: string): number {
  let breaks = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) breaks++;
  return breaks;
}

/** Mostly native code: slower than `measure` in the long run, but it needs no warming up. */
export function measureByDecoding(bytes: Uint8Array): Measure {
  const text = decoder.decode(bytes);
  if (text.includes("\ufffd")) return measureByteByByte(bytes);
  return { length: text.length, breaks: countBreaks(text), invalidBytes: 0 };
}

export function measure(bytes: Uint8Array): Measure {
  if (bytes.length < 64) return measureByteByByte(bytes);
  const head = (4 - (bytes.byteOffset % 4)) % 4;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + head, ((bytes.length - head) >> 4) << 2);
  let breaks = countAsciiBreaks(words);
  if (breaks < 0) return measureByteByByte(bytes);
  for (let at = 0; at < bytes.length; at++) {
    if (at === head) at += words.byteLength;
    const byte = bytes[at] ?? 0;
    if (byte >= 0x80) return measureByteByByte(bytes);
    if (byte === LINE_FEED) breaks++;
  }
  return { length: bytes.length, breaks, invalidBytes: 0 };
}

export function decodeValid(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export function decode(bytes: Uint8Array): string {
  const replaced = decoder.decode(bytes);
  if (!replaced.includes("\ufffd")) return replaced;
  let text = "";
  let validFrom = 0;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at] as number;
    const size = byte < 0x80 ? 1 : sequenceLength(bytes, at);
    if (size === 0) {
      if (validFrom < at) text += decoder.decode(bytes.subarray(validFrom, at));
      text += String.fromCharCode(STAND_IN_BASE + byte);
      validFrom = at + 1;
    }
    at += size || 1;
  }
  return text + decoder.decode(bytes.subarray(validFrom));
}

/** Outside Unicode mode, this answers at once for a string of one-byte characters. */
const ANY_SURROGATE = /[\ud800-\udfff]/;
const STAND_IN = /[\udc80-\udcff]/u;
const STAND_IN_RUNS = /[\udc80-\udcff]+/gu;

export function hasStandIn(text: string): boolean {
  return ANY_SURROGATE.test(text) && STAND_IN.test(text);
}

/** Note that stand-ins which an edit brought together can form a valid sequence when read again. */
export function encode(text: string): Uint8Array {
  if (!hasStandIn(text)) return encoder.encode(text);
  const bytes = new Uint8Array(byteLength(text));
  let size = 0;
  let from = 0;
  for (const { 0: run, index } of text.matchAll(STAND_IN_RUNS)) {
    size += encoder.encodeInto(text.slice(from, index), bytes.subarray(size)).written;
    for (let at = 0; at < run.length; at++) bytes[size++] = run.charCodeAt(at) - STAND_IN_BASE;
    from = index + run.length;
  }
  encoder.encodeInto(text.slice(from), bytes.subarray(size));
  return bytes;
}

/** Writes at `at`, where there must be room. Returns the count of bytes, or nothing if there are stand-ins. */
export function encodeInto(text: string, bytes: Uint8Array, at: number): number | undefined {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80)
      return hasStandIn(text) ? undefined : encoder.encodeInto(text, bytes.subarray(at)).written;
    bytes[at + index] = unit;
  }
  return text.length;
}

/** The encoder measures a text of this length sooner than a loop that has not been compiled yet. */
const MEASURED_BY_ENCODING = { from: 512, to: 32_768 };
let scratch: Uint8Array | undefined;

/** Encodes as much as fits into `bytes`, only to count it. It gives nothing for a text that is left to the loops. */
function trialEncoding(text: string, bytes = Infinity): { read: number; written: number } | undefined {
  const { from, to } = MEASURED_BY_ENCODING;
  if (text.length < from || text.length > to || hasStandIn(text)) return undefined;
  scratch ??= new Uint8Array(3 * to);
  return encoder.encodeInto(text, scratch.subarray(0, bytes));
}

export function byteLength(text: string): number {
  const trial = trialEncoding(text);
  if (trial) return trial.written;
  let size = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) continue;
    if (unit < 0x800) size += 1;
    else if (isHighSurrogate(unit) && isLowSurrogate(text.charCodeAt(at + 1))) {
      size += 2;
      at++;
    } else if (standInByte(unit) === undefined) size += 2;
  }
  return size;
}

/** Tells how many code units the whole characters in the first `bytes` bytes of `text` have. */
export function unitsWithin(text: string, bytes: number): number {
  const { read = 0, written = 0 } = trialEncoding(text, bytes) ?? {};
  let at = read;
  for (let left = bytes - written; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isPair = isHighSurrogate(unit) && isLowSurrogate(text.charCodeAt(at + 1));
    if (unit < 0x800) left -= unit < 0x80 ? 1 : 2;
    else left -= isPair ? 4 : standInByte(unit) === undefined ? 3 : 1;
    if (left < 0) break;
    if (isPair) at++;
  }
  return at;
}

/** The last offset at or before `at` where `bytes` can be cut without dividing a sequence. */
export function boundaryBefore(bytes: Uint8Array, at: number): number {
  for (let lead = at - 1; lead >= Math.max(0, at - 3); lead--) {
    const byte = bytes[lead] as number;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return at - lead < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? lead : at;
  }
  return at;
}

/** Replaces each lone surrogate that is not a stand-in, as it has no bytes to be saved as. */
export function storable(text: string): string {
  if (!ANY_SURROGATE.test(text)) return text;
  return text.replace(/[\ud800-\udc7f\udd00-\udfff]/gu, "\ufffd");
}
