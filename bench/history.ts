import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { ChangeSet, Text } from "@codemirror/state";
import { scheduler } from "../__tests__/support/scheduler.ts";
import { Store } from "../src/files/store/store.ts";
import { nodeFileSystem } from "../src/node/file-system.ts";
import { type Edit, EditDiff } from "../src/text/edit-diff.ts";
import { DEFAULT_HISTORY_LIMIT } from "../src/text/history.ts";
import { Selection } from "../src/text/selection.ts";
import { TextBuffer } from "../src/text/text-buffer.ts";
import { median, report } from "./figures.ts";

const ROUNDS = 15;
const REVISIONS = 100_000;

interface Trace {
  startContent: string;
  endContent: string;
  txns: { patches: [position: number, deleted: number, inserted: string][] }[];
}

const milliseconds = (time: number) => `${time.toFixed(time < 1 ? 3 : 1)} ms`;

function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** How long `work` takes, and the longest that it keeps a key waiting. */
async function inBackground(work: () => Promise<unknown>): Promise<string> {
  const start = performance.now();
  let [last, longest] = [start, 0];
  let timer = setImmediate(function tick() {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    timer = setImmediate(tick);
  });
  await work();
  clearImmediate(timer);
  return `${milliseconds(performance.now() - start)}, longest pause ${milliseconds(longest)}`;
}

/** A trace counts code points, and an edit code units. */
function editsOf({ startContent, txns }: Trace): Edit[] {
  const patches = txns.flatMap((txn) => txn.patches);
  const hasPairs = /[\ud800-\udbff]/.test(startContent + patches.map((patch) => patch[2]).join(""));
  let characters = [...startContent];
  return patches.map(([at, deleted, insert]) => {
    if (!hasPairs) return { from: at, to: at + deleted, insert };
    const [from, to] = [at, at + deleted].map((end) => characters.slice(0, end).join("").length);
    characters = characters.slice(0, at).concat([...insert], characters.slice(at + deleted));
    return { from, to, insert };
  });
}

function make(buffer: TextBuffer, edit: Edit): void {
  // As in the editor, a step starts from the selection that the last one left, unless the cursor has moved.
  const last = buffer.history.current.after;
  const before = last.primary.head === edit.to ? last : Selection.at(edit.to);
  const after = Selection.at(edit.from + edit.insert.length);
  buffer.edit({ diff: EditDiff.of(buffer.text, [edit]), before, after, time: Date.now(), kind: "type" });
}

function undoAll(buffer: TextBuffer): string {
  while (buffer.undo());
  return buffer.text.toString();
}

function replay({ startContent, endContent }: Trace, edits: Edit[]): void {
  const buffer = new TextBuffer(startContent);
  for (const edit of edits) make(buffer, edit);
  assert.equal(buffer.text.toString(), endContent);
  assert.equal(undoAll(buffer), startContent);
}

function replayInCodeMirror({ startContent, endContent }: Trace, edits: Edit[]): void {
  let text = Text.of(startContent.split("\n"));
  const inverses = edits.map((edit) => {
    const changes = ChangeSet.of(edit, text.length, "\n");
    const inverse = changes.invert(text);
    text = changes.apply(text);
    return inverse;
  });
  assert.equal(text.toString(), endContent);
  assert.equal(inverses.reduceRight((later, inverse) => inverse.apply(later), text).toString(), startContent);
}

/** Makes the edits, saves, quits and opens the file again. */
async function restart(start: string, edits: Edit[]) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "kiro-bench-"));
  const file = path.join(folder, "text");
  const track = (buffer: TextBuffer) =>
    new Store({ fs: nodeFileSystem, scheduler, folder, notify: assert.fail }).track(buffer, file);
  const leave = { cursor: 0, keepUnsaved: false };
  try {
    const first = new TextBuffer(start);
    const journal = track(first);
    await journal.ready;
    for (const edit of edits) make(first, edit);
    const writing = await inBackground(() => journal.flush());
    first.markSaved();
    journal.saved(file);
    const closing = await inBackground(() => journal.close(leave));
    const [log] = fs.readdirSync(path.join(folder, "history"));
    const { size } = fs.statSync(path.join(folder, "history", log));
    const buffer = new TextBuffer(first.text.toString());
    const next = track(buffer);
    const reading = await inBackground(() => next.ready);
    await next.close(leave);
    return { buffer, size, writing, closing, reading };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function benchTrace(file: string): Promise<void> {
  const trace: Trace = JSON.parse(gunzipSync(fs.readFileSync(file)).toString());
  const edits = editsOf(trace);
  const rounds = Array.from({ length: ROUNDS }, () =>
    [replay, replayInCodeMirror].map((run) => timed(() => run(trace, edits))),
  );
  const [ours, theirs] = [0, 1].map((side) => milliseconds(median(rounds.map((round) => round[side]))));
  const { buffer, size } = await restart(trace.startContent, edits);
  assert.equal(buffer.text.toString(), trace.endContent);
  assert.equal(undoAll(buffer), trace.startContent);
  while (buffer.redo());
  assert.equal(buffer.text.toString(), trace.endContent);
  console.log(`${path.basename(file)}: ${edits.length} edits, replayed and undone (median of ${ROUNDS})`);
  console.log(`  kiro ${ours}, @codemirror/state ${theirs}; right again after a restart from ${size} bytes`);
}

async function benchManyRevisions(): Promise<void> {
  const keys = Array.from({ length: REVISIONS }, (_, at) => ({
    from: at,
    to: at,
    insert: "etaoin shrdlu\n"[at % 14],
  }));
  const { buffer, size, writing, closing, reading } = await restart("", keys);
  assert.equal(buffer.history.revisions.length, REVISIONS + 1);
  const undos = Array.from({ length: 1000 }, () => timed(() => buffer.undo()));
  console.log(`${REVISIONS} revisions of one typed character each`);
  console.log(
    `  undo: median ${milliseconds(median(undos))}, slowest of 1000 ${milliseconds(Math.max(...undos))}`,
  );
  console.log(`  store: ${(size / REVISIONS).toFixed(1)} bytes per character`);
  console.log(`  writing all: ${writing}\n  quitting: ${closing}\n  reading: ${reading}`);
}

/** Two buffers take the same edits in turns, and only one of them has a limit to reach. */
function benchLimit(shape: string, { undoEvery = Infinity, isNamed = false }): void {
  const batch = 5000;
  const type = (buffer: TextBuffer, count: number) => {
    for (let index = 1; index <= count; index++) {
      const at = buffer.text.length;
      make(buffer, { from: at, to: at, insert: "etaoin shrdlu\n"[index % 14] });
      if (index % undoEvery === 0) buffer.undo();
    }
  };
  const buffers = [DEFAULT_HISTORY_LIMIT, Infinity].map((limit) => {
    const buffer = new TextBuffer();
    buffer.history.limit = limit;
    if (isNamed) buffer.history.setLabel(buffer.history.current, "start");
    type(buffer, DEFAULT_HISTORY_LIMIT + batch);
    return buffer;
  });
  const rounds = Array.from({ length: ROUNDS }, () =>
    buffers.map((buffer) => (1000 * timed(() => type(buffer, batch))) / batch),
  );
  assert(buffers[0].history.revisions.length < 1.02 * DEFAULT_HISTORY_LIMIT);
  const [reached, below] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  report(`an edit once history_limit is reached, ${shape}`, reached, { "below it": below }, 1.5, "µs");
}

/** `tracesFolder` holds editing traces as gzipped JSON, in the format of josephg/editing-traces. */
export async function benchHistory(tracesFolder: string | undefined): Promise<void> {
  if (tracesFolder === undefined) console.log("No folder of traces was given, so none is replayed.");
  else {
    const traces = fs.readdirSync(tracesFolder).filter((name) => name.endsWith(".json.gz"));
    assert(traces.length > 0, `${tracesFolder} holds no *.json.gz`);
    for (const name of traces) await benchTrace(path.join(tracesFolder, name));
  }
  await benchManyRevisions();
  benchLimit("in one line of steps", {});
  benchLimit("with a branch at every 50th step", { undoEvery: 50 });
  benchLimit("with a named revision", { isNamed: true });
}
