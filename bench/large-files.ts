/** The built command works here on logs that stay on disk, beside the tools that do only one of its jobs. */

import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram } from "../src/node/find-program.ts";
import { KIRO } from "./editors.ts";
import { median, medians, percentile, report, shown } from "./figures.ts";
import { FIRST_WORD, type Inputs, LAST_WORD } from "./inputs.ts";
import { largeLog } from "./large-log.ts";
import { type Driven, driving } from "./pty.ts";
import { counted, LAST_LINE, LIMIT, pasted } from "./steps.ts";

const ROUNDS = 3;
const REST_MILLISECONDS = 10_000;
const KEY_GAP_MILLISECONDS = 20;
/** 1,000 lines of the log take this many bytes. */
const SMALL_BYTES = 112_000;

/** Each is the keys that follow the prompt's own, and the arguments that give ripgrep the same work. */
const SEARCHES = [
  { work: "a literal, ignoring case", goal: 1.5, keys: pasted(LAST_WORD), rg: ["-iF", LAST_WORD] },
  { work: "a literal, matching case", goal: 1.5, keys: `\x1bc${pasted(LAST_WORD)}`, rg: ["-F", LAST_WORD] },
  {
    work: "a regex that holds a literal",
    goal: 2,
    keys: `\x1be${pasted("\\w+ closing_m[a-z]+")}`,
    rg: ["-i", "\\w+ closing_m[a-z]+"],
  },
];

function timed(program: string, ...args: string[]): number {
  const start = performance.now();
  execFileSync(program, args, { stdio: "ignore" });
  return performance.now() - start;
}

/** Which way of reading is the faster depends on the machine, so ripgrep gets both. */
function ripgrep(...args: string[]): Record<string, () => Promise<number>> {
  if (!findProgram("rg", process.env)) return {};
  return {
    "rg -c": async () => timed("rg", "-c", ...args),
    "rg -c --no-mmap": async () => timed("rg", "-c", "--no-mmap", ...args),
  };
}

/**
 * Moves the cursor between the first two rows until `isOver`, and gives the time of each key. It waits for the very row,
 * since a frame that answers no key moves the cursor too.
 */
async function keysUntil(program: Driven, isOver: () => boolean): Promise<number[]> {
  const times: number[] = [];
  while (!isOver()) {
    const [key, row] = times.length % 2 === 0 ? ["\x1b[B", 1] : ["\x1b[A", 0];
    times.push(await program.time(key, () => program.cursorRow === row, 5000));
    await sleep(KEY_GAP_MILLISECONDS);
  }
  return times;
}

function reportKeys(during: string, times: number[]): void {
  const work = `  99 in 100 keys during ${during} (${times.length} keys, median ${shown(median(times))})`;
  report(work, percentile(times, 0.99), { limit: 8 }, 1);
}

export class LargeLog {
  readonly #path: string;
  readonly #name: string;
  #peakMemory = 0;

  constructor(
    readonly inputs: Inputs,
    readonly gigabytes: number,
  ) {
    this.#name = `${gigabytes} GB`;
    this.#path = inputs.file(`${gigabytes}gb.log`, () => largeLog(gigabytes * 1e9));
    spawnSync("sync");
  }

  async run(): Promise<void> {
    for (const step of ["launch", "count", "search", "filter", "follow", "memory", "save"])
      await this[step]();
    rmSync(this.#path);
  }

  async launch(): Promise<void> {
    const toLastLine = (path: string) => () =>
      driving([...KIRO.command, path], async (program) => {
        await program.when(FIRST_WORD);
        await program.send(KIRO.toEnd);
        return (await program.when(LAST_LINE)) - program.startedAt;
      });
    const { kiro, ...small } = await medians(15, {
      kiro: toLastLine(this.#path),
      "1,000 lines": toLastLine(this.inputs.file("small.log", () => largeLog(SMALL_BYTES))),
    });
    report(`launch to the last line, ${this.#name}`, kiro, small, 1.3);
  }

  async count(): Promise<void> {
    const { kiro, ...wc } = await medians(ROUNDS, {
      kiro: () => this.#opened(async (program) => (await counted(program)) - program.startedAt),
      "wc -l": async () => timed("wc", "-l", this.#path),
    });
    report(`launch to all lines counted, ${this.#name}`, kiro, wc, 2);
    const times = await this.#keys(async (program) => {
      await program.when("[counting");
      return keysUntil(program, () => !program.screen.includes("[counting"));
    });
    reportKeys("the count", times);
  }

  async search(): Promise<void> {
    for (const { work, goal, keys, rg } of SEARCHES) {
      const { kiro, ...others } = await medians(ROUNDS, {
        kiro: () => this.#settled((program) => program.time(`\x07${keys}`, LAST_LINE, LIMIT)),
        ...ripgrep(...rg, this.#path),
      });
      report(`search to the end for ${work}, ${this.#name}`, kiro, others, goal);
    }
    // Each key changes the query, so it ends one search and starts the next.
    const times = await this.#settled(async (program) => {
      await program.time(`\x07${pasted("absent")}`, "absent");
      const times: number[] = [];
      for (let index = 0; index < 200; index++) {
        await sleep(KEY_GAP_MILLISECONDS);
        const [key, last] = index % 2 === 0 ? ["q", "q"] : ["\x7f", "t"];
        times.push(await program.time(key, () => program.beforeCursor === last, 5000));
      }
      return times;
    });
    reportKeys("a search", times);
  }

  async filter(): Promise<void> {
    const keys = `\x1bl${pasted("timeout")}\r`;
    const isCounted = (program: Driven) => () => /"timeout" +\d+ lines/.test(program.screen);
    const { kiro, ...others } = await medians(ROUNDS, {
      kiro: () => this.#settled((program) => program.time(keys, isCounted(program), LIMIT)),
      ...ripgrep("-iF", "timeout", this.#path),
    });
    report(`a whole filter, which keeps one line in 100, ${this.#name}`, kiro, others, 2);
    const times = await this.#keys(async (program) => {
      await counted(program);
      await program.time(keys, "[filtering");
      await program.when("timeout after");
      return keysUntil(program, isCounted(program));
    });
    reportKeys("a filter", times);
  }

  async follow(): Promise<void> {
    const times = await this.#settled(async (program) => {
      await program.time(KIRO.toEnd, LAST_LINE);
      const times: number[] = [];
      for (let index = 0; index < 20; index++) {
        await sleep(100);
        const start = performance.now();
        appendFileSync(this.#path, `appended é ${index}.\n`);
        times.push((await program.when(`appended é ${index}.`, 5000)) - start);
      }
      return times;
    });
    report(`the slowest of 20 appended lines, ${this.#name}`, Math.max(...times), { limit: 100 }, 1);
  }

  async memory(): Promise<void> {
    report(`peak memory in all of the above, ${this.#name}`, this.#peakMemory, { limit: 150 }, 1, "MB");
  }

  async save(): Promise<void> {
    const copy = `${this.#path}.copy`;
    const { keys, done } = KIRO.save;
    const edited = (use: (program: Driven) => Promise<number>) => () =>
      this.#settled(async (program) => {
        await this.#rest();
        await program.time("x", "[+]");
        return use(program);
      });
    const { kiro, ...cp } = await medians(ROUNDS, {
      kiro: edited((program) => program.time(keys, done, LIMIT)),
      "cp and sync": async () => {
        await this.#rest();
        const time = timed("cp", "--reflink=never", this.#path, copy) + timed("sync", copy);
        rmSync(copy);
        return time;
      },
    });
    report(`a save straight after one edit, ${this.#name}`, kiro, cp, 1.3);
    const times = await this.#keys(async (program) => {
      await counted(program);
      await program.time("x", "[+]");
      await program.send(keys);
      return keysUntil(program, () => !program.screen.includes("[+]"));
    });
    reportKeys("a save", times);
  }

  /**
   * A virtual machine may hand free memory back to its host within seconds, and then takes twice as long to fill it.
   * Without this rest, whichever writer comes straight after the other's file was removed would be favoured.
   */
  async #rest(): Promise<void> {
    spawnSync("sync");
    await sleep(REST_MILLISECONDS);
  }

  /** Repeats `use` until it has timed enough keys for a 99th percentile. */
  async #keys(use: (program: Driven) => Promise<number[]>): Promise<number[]> {
    const times: number[] = [];
    while (times.length < 100) times.push(...(await this.#opened(use)));
    return times;
  }

  #opened<T>(use: (program: Driven) => Promise<T>): Promise<T> {
    return driving([...KIRO.command, this.#path], async (program) => {
      await program.when(FIRST_WORD);
      const result = await use(program);
      this.#peakMemory = Math.max(this.#peakMemory, program.peakMemory);
      return result;
    });
  }

  #settled<T>(use: (program: Driven) => Promise<T>): Promise<T> {
    return this.#opened(async (program) => {
      await counted(program);
      await program.quiet();
      return use(program);
    });
  }
}
