// The parser never throws, gives the same events however bytes are split, holds a bounded amount,
// and always comes back to taking keys.
import assert from "node:assert/strict";
import fc from "fast-check";
import type { InputEvent } from "../../src/input/events.ts";
import { keyName, parseKey } from "../../src/input/key-names.ts";
import { InputParser } from "../../src/input/parser.ts";
import { corpus } from "../corpus/input.ts";
import { mutated } from "../mutate.ts";

const MEGABYTE = 1 << 20;
const MAX_HELD = MEGABYTE + 8192;

const piece = fc.oneof(
  mutated(corpus),
  fc.uint8Array({ maxLength: 24 }),
  fc
    .array(fc.constantFrom(...Buffer.from("\x1b\x1b\x1b[[O]P_\\012;:<?$~uMA\x07\r")))
    .map((bytes) => Uint8Array.from(bytes)),
);

/** Each opens something that may never end. */
const OPENERS = ["\x1b[", "\x1b[<1;", "\x1bO", "\x1b]52;", "\x1bP", "\x1b_", "\x1b[200~"];
const flood = fc.record({ opener: fc.constantFrom(...OPENERS), filler: fc.constantFrom("1", "1;", " ") });

/** The bytes that a value keeps alive, as far as its fields show. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((sum: number, field) => sum + sizeOf(field), 8);
}

function parse(bytes: Uint8Array, cuts: readonly number[]): InputEvent[] {
  const parser = new InputParser();
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const events = ends.flatMap((end, index) => parser.feed(bytes.subarray(ends[index - 1] ?? 0, end)));
  return [...events, ...parser.end()];
}

function checkSplits(bytes: Uint8Array, cuts: readonly number[]): void {
  const events = parse(bytes, []);
  assert.deepEqual(parse(bytes, cuts), events);
  assert.deepEqual(parse(bytes, [...bytes.keys()]), events);
  for (const event of events) {
    if (event.type !== "key") continue;
    assert.equal(keyName(parseKey(keyName(event))), keyName(event));
    if (event.ctrl || event.alt || event.meta) assert.equal(event.text, undefined);
  }
}

function checkRecovery(parser: InputParser): void {
  if (parser.timeout !== undefined) parser.flush();
  assert.equal(parser.timeout, undefined);
  assert.deepEqual(parser.feed("\x11").at(-1), parseKey("ctrl-q"));
}

function checkFlood(parser: InputParser, opener: string, filler: string): void {
  const chunk = Buffer.alloc(MEGABYTE / 16, filler);
  parser.feed(opener);
  // Once the bytes come out as keys, nothing is piling up.
  for (let count = 0; count < 20 && parser.timeout !== undefined; count++) {
    for (const event of parser.feed(chunk))
      assert.ok(event.type !== "paste" || event.text.length <= MAX_HELD);
    assert.ok(sizeOf(parser) <= MAX_HELD, `holds ${sizeOf(parser)} bytes`);
  }
}

export default fc.property(
  fc.array(piece, { maxLength: 4 }),
  fc.array(fc.nat()),
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 100 }, { arbitrary: flood, weight: 1 }),
  (pieces, cuts, flooding) => {
    checkSplits(Buffer.concat(pieces), cuts);
    const parser = new InputParser();
    for (const bytes of pieces) {
      parser.feed(bytes);
      if (bytes.length % 2 === 0) parser.flush();
    }
    if (flooding) checkFlood(parser, flooding.opener, flooding.filler);
    checkRecovery(parser);
  },
);
