import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { FileError } from "../../src/files/errors.ts";
import { decodeCopy } from "../../src/files/store/deleted-copy.ts";
import { Decoder, Encoder } from "../../src/files/store/format.ts";
import { readHead, withPath } from "../../src/files/store/head.ts";
import { decodeRun } from "../../src/files/store/last-run.ts";
import { readLog } from "../../src/files/store/log-reader.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import { copies, logs, runs } from "../corpus/store.ts";
import { mutated } from "../mutate.ts";

const scheduler = { now: () => 0, soon: () => () => {}, after: () => () => {} };
const [[header]] = logs;

const samples = [1, 2, 3].map((version) => readFileSync(`__tests__/files/store/version-${version}.bin`));

function recordsOf(frames: Uint8Array): Uint8Array {
  const records: Uint8Array[] = [];
  for (const decoder = new Decoder(frames); !decoder.done; ) records.push(decoder.frame().bytes());
  return Buffer.concat(records);
}

/** Mere mutation stops at the checksum, so these get a sound one and reach the records. */
const withSoundFrame = (records: fc.Arbitrary<Uint8Array>, start = [header]) =>
  records.map((bytes) => Buffer.concat([...start, new Encoder().bytes(bytes).frame()]));

const input = fc.oneof(
  fc.uint8Array(),
  mutated(logs.map((log) => Buffer.concat(log))),
  withSoundFrame(fc.uint8Array({ max: 9, maxLength: 60, size: "max" })),
  ...samples.map((log) =>
    withSoundFrame(mutated([recordsOf(log.subarray(header.length))]), [log.subarray(0, header.length)]),
  ),
  mutated(copies.map((copy) => Buffer.concat(copy))),
  {
    weight: 2,
    arbitrary: withSoundFrame(mutated(copies.map((copy) => recordsOf(copy[2]))), copies[0].slice(0, 2)),
  },
  mutated(runs),
  {
    weight: 6,
    arbitrary: withSoundFrame(mutated(logs.map((log) => Buffer.concat(log.slice(1).map(recordsOf))))),
  },
);

/** Any bytes are refused, or give a tree in which every step and selection fits its text. */
async function checkLog(bytes: Uint8Array): Promise<void> {
  const { log } = await readLog(bytes, scheduler);
  if (!log || log.identity.length > 1e6) return;
  const { history, saved, identity, anchor, shortcut } = log;
  assert(history.indexOf(saved) >= 0 && history.indexOf(history.current) >= 0);
  // A rename changes the path, and nothing else.
  const moved = Buffer.concat(withPath(bytes, "/moved"));
  const marksOf = ({ revisions }) => revisions.map(({ order, label, wasSaved }) => [order, label, wasSaved]);
  assert.equal(readHead(moved).path, "/moved");
  assert.deepEqual(marksOf((await readLog(moved, scheduler)).log.history), marksOf(history));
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
  for (const { bytes } of identity.parts ?? []) assert(bytes > 0);
  if (!shortcut) return;
  const filler = Rope.of("x".repeat(identity.length));
  const { length } = EditDiff.of(filler, shortcut.edits).apply(filler);
  for (const { anchor, head } of shortcut.after.ranges)
    assert(Math.min(anchor, head) >= 0 && Math.max(anchor, head) <= length);
}

/** A copy names nothing outside its own folders. */
async function checkCopy(bytes: Uint8Array): Promise<void> {
  const [first, ...others] = await decodeCopy(bytes, scheduler);
  assert.equal(first.name, "");
  const folders = new Set(first.kind === "directory" ? ["/root"] : []);
  for (const { name, kind } of others) {
    const place = `/root${name}`;
    assert(path.resolve(place) === place && folders.has(path.dirname(place)));
    if (kind === "directory") folders.add(place);
  }
}

/** Each pane of a run shows one of its buffers. */
async function checkRun(bytes: Uint8Array): Promise<void> {
  const { buffers, layout } = decodeRun(bytes);
  const panesOf = (part) => (part.direction ? [part.first, part.second].flatMap(panesOf) : [part]);
  for (const { buffer, place } of panesOf(layout)) assert(buffers[buffer].name && Math.min(...place) >= 1);
}

export default fc.asyncProperty(input, async (bytes) => {
  readHead(bytes);
  await checkLog(bytes);
  for (const check of [checkCopy, checkRun])
    await check(bytes).catch((error) => {
      if (!(error instanceof FileError)) throw error;
    });
});
