// npm run -s build -- --command && node scripts/run.mjs bench/beyond-memory.ts [--gibibytes 33] [recover] [save]
// The built command edits a sparse file under a memory cap. Any wrong byte, long wait or excess of memory throws.
// It needs Linux, prlimit, and a temporary folder on a disk that keeps holes.

import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { KIRO } from "./editors.ts";
import { shown } from "./figures.ts";
import { type Driven, driving } from "./pty.ts";

/** The kernel refuses writable memory beyond this, which also counts the stacks and heaps that are never touched. */
const CAP_BYTES = 512 << 20;
const MAX_RESIDENT_MEGABYTES = 256;
const LIMIT = 900_000;
const KEYS = { toStart: "\x1b[1;5H", undo: "\x15", save: "\x13" };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { gibibytes: { type: "string", default: "33" } },
});
const size = Math.round(Number(values.gibibytes) * 2 ** 30);
const lines = (word: string) => Array.from({ length: 9000 }, (_, line) => `${word} é ${line}\n`).join("");
const HEAD = Buffer.from(lines("head"));
const TAIL = Buffer.from(`\n${lines("tail")}`);

const home = fs.mkdtempSync(join(tmpdir(), "kiro-beyond-"));
const path = join(home, "sparse.txt");

function makeFile(): void {
  fs.writeFileSync(path, HEAD);
  fs.truncateSync(path, size - TAIL.length);
  fs.appendFileSync(path, TAIL);
}

/** Checks that the file is as it was made, but for `added` at its end. */
function requireFile(added: string): void {
  const end = Buffer.concat([TAIL, Buffer.from(added)]);
  const descriptor = fs.openSync(path, "r");
  const stat = fs.fstatSync(descriptor);
  const holds = (bytes: Buffer, position: number) => {
    const found = Buffer.alloc(bytes.length);
    fs.readSync(descriptor, found, 0, found.length, position);
    return found.equals(bytes);
  };
  assert.equal(stat.size, size + Buffer.byteLength(added), "The file has the wrong size");
  assert.ok(holds(HEAD, 0) && holds(end, size - TAIL.length), "The file has the wrong bytes");
  assert.ok(stat.blocks * 512 < 64 << 20, "The file has lost its holes");
  fs.closeSync(descriptor);
}

function isStored(text: string): boolean {
  const store = join(home, ".local");
  if (!fs.existsSync(store)) return false;
  return fs
    .readdirSync(store, { recursive: true, withFileTypes: true })
    .some((entry) => entry.isFile() && fs.readFileSync(join(entry.parentPath, entry.name)).includes(text));
}

async function step(program: Driven, work: string, keys: string, test: string | (() => boolean)) {
  const time = Math.max(0, await program.time(keys, test, LIMIT));
  assert.ok(time < Infinity, `No end to "${work}":\n${program.screen}`);
  console.log(`  ${work}: ${shown(time)}`);
}

/** Every run ends by SIGKILL. */
function run(title: string, use: (program: Driven) => Promise<void>): Promise<void> {
  console.log(title);
  const command = ["env", `HOME=${home}`, "prlimit", `--data=${CAP_BYTES}`, ...KIRO.command, path];
  return driving(command, async (program) => {
    const deathWatch = setInterval(() => assert.ok(program.peakMemory, `It ended:\n${program.screen}`), 1000);
    try {
      await step(program, "the first screen", "", "head é 0");
      await use(program);
    } finally {
      clearInterval(deathWatch);
    }
    console.log(`  peak memory: ${shown(program.peakMemory, "MB")}`);
    assert.ok(program.peakMemory <= MAX_RESIDENT_MEGABYTES, "It has used too much memory");
  });
}

async function save(program: Driven, added: string): Promise<void> {
  await step(program, "a save", KEYS.save, () => /Saved|Cannot save/.test(program.screen));
  assert.match(program.screen, /Saved/);
  requireFile(added);
}

const parts: Record<string, () => Promise<void>> = {
  async recover() {
    await run("An edit, and kill -9 during the count", async (program) => {
      await step(program, "the last line", KIRO.toEnd, "tail é 8999");
      await step(program, "an edit", "early é\r", "early é");
      for (let waited = 0; !isStored("early é\\n"); waited += 100) {
        assert.ok(waited < 10_000, "The edit has not reached the store");
        await sleep(100);
      }
    });
    requireFile("");
    await run("Recovery, another edit, and kill -9 after the count", async (program) => {
      await step(program, "the offer", "", "Recover unsaved changes?");
      await step(program, "the recovered text", "y", "early é");
      await step(program, "an edit", "late\r", "late");
      await sleep(2000);
    });
    await run("Recovery of both, and a save", async (program) => {
      await step(program, "the offer", "", "Recover unsaved changes?");
      await step(program, "the recovered text", "y", "late");
      await save(program, "early é\nlate\n");
    });
  },
  save: () =>
    run("Both ends, edits, an undo and a save", async (program) => {
      await step(program, "the last line", KIRO.toEnd, "tail é 8999");
      await step(program, "an edit", "kept\r", "kept");
      await step(program, "an edit at the start", `${KEYS.toStart}x`, "xhead é 0");
      await step(program, "its undo", KEYS.undo, () => !program.screen.includes("xhead"));
      await step(program, "the count", "", () => !program.screen.includes("[counting"));
      await save(program, "kept\n");
    }),
};

process.on("exit", () => fs.rmSync(home, { recursive: true, force: true }));
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  assert.ok(parts[name], `No part "${name}". There are: ${Object.keys(parts).join(", ")}`);
  console.log(`\n# ${name}, ${values.gibibytes} GiB, under a cap of ${CAP_BYTES >> 20} MiB`);
  fs.rmSync(join(home, ".local"), { recursive: true, force: true });
  makeFile();
  await parts[name]();
}
