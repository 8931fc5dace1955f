import assert from "node:assert/strict";
import fc from "fast-check";
import { Decoder, Encoder } from "../../src/files/store/format.ts";
import { readLog } from "../../src/files/store/log-reader.ts";
import { Rope } from "../../src/text/rope.ts";
import { logs } from "../corpus/store.ts";
import { mutated } from "../mutate.ts";

const scheduler = { now: () => 0, soon: () => () => {}, after: () => () => {} };
const [[header]] = logs;

function recordsOf(frame: Uint8Array): Uint8Array {
  return frame.subarray(new Decoder(frame).frame().at, -4);
}

/** Mere mutation stops at the checksum, so these get a sound one and reach the records. */
const withSoundFrame = (records: fc.Arbitrary<Uint8Array>) =>
  records.map((bytes) => Buffer.concat([header, new Encoder().bytes(bytes).frame()]));

const input = fc.oneof(
  fc.uint8Array(),
  mutated(logs.map((log) => Buffer.concat(log))),
  withSoundFrame(fc.uint8Array({ max: 9, maxLength: 60, size: "max" })),
  {
    weight: 6,
    arbitrary: withSoundFrame(mutated(logs.map((log) => Buffer.concat(log.slice(1).map(recordsOf))))),
  },
);

/** Any bytes are refused, or give a tree in which every step and selection fits its text. */
export default fc.asyncProperty(input, async (bytes) => {
  const { log } = await readLog(bytes, scheduler);
  if (!log || log.identity.length > 1e6) return;
  const { history, saved, identity, anchor } = log;
  assert(history.indexOf(saved) >= 0 && history.indexOf(history.current) >= 0);
  const lengths = new Map([[saved, identity.length]]);
  const lengthAfter = ({ changes }, length: number) => {
    const filler = changes.reduceRight(
      (text, { from, removed, inserted }) =>
        text.replace(from, from + removed.length, "x".repeat(inserted.length)),
      Rope.of("x".repeat(length)),
    );
    return filler.length;
  };
  for (let at = saved; at.parent; at = at.parent)
    lengths.set(at.parent, lengthAfter(at.diff.invert(), lengths.get(at)));
  for (const revision of history.revisions.slice(1)) {
    const length = lengthAfter(revision.diff, lengths.get(revision.parent));
    lengths.set(revision, length);
    for (const { anchor, head } of revision.after.ranges)
      assert(Math.min(anchor, head) >= 0 && Math.max(anchor, head) <= length);
  }
  if (anchor) assert.equal(anchor.text.length, lengths.get(anchor.revision));
});
