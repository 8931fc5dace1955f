/** The built command and its peers, driven from outside. */

import { copyFileSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Contender, installedPeers, KIRO } from "./editors.ts";
import { median, medians, percentile, report, shown } from "./figures.ts";
import { cSource, FIRST_WORD, type Inputs, LAST_WORD, MB } from "./inputs.ts";
import { type Driven, driving } from "./pty.ts";
import { COLD_KEYS, KEY_GAP_MILLISECONDS, typeKeys } from "./steps.ts";

const KEYS = 300;
const CURSORS = 1000;
/** A peer that needs longer than this for anything is not the fastest. */
const PEER_LIMIT = 20_000;
/** A file that stays on disk may cost no more than this, at any size. */
const MAX_MEGABYTES = 150;

function opened<T>(
  editor: Contender,
  file: string,
  use: (program: Driven) => Promise<T>,
  options: string[] = [],
): Promise<T> {
  // nano would ask about the lock that it left when it was killed.
  rmSync(join(dirname(file), `.${basename(file)}.swp`), { force: true });
  return driving([...editor.command, ...options, file], async (program) => {
    await program.when(FIRST_WORD, PEER_LIMIT);
    return use(program);
  });
}

async function toEnd(editor: Contender, program: Driven): Promise<void> {
  await program.time(editor.toEnd, LAST_WORD);
  if (editor.startTyping) await program.time(editor.startTyping, "INSERT");
}

function keysAtEnd(editor: Contender, file: string, options?: string[], count = KEYS): Promise<number[]> {
  const use = async (program: Driven) => {
    await toEnd(editor, program);
    return typeKeys(program, count, file.endsWith(".c"));
  };
  return opened(editor, file, use, options);
}

export class SideBySide {
  readonly #peers = installedPeers();
  readonly #neovim = this.#peers.filter(({ name }) => name === "neovim");

  constructor(
    readonly inputs: Inputs,
    readonly largeFiles: Record<string, () => string>,
  ) {}

  async start(): Promise<void> {
    const first = (command: string[]) => () =>
      driving(command, async (program) => (await program.when(FIRST_WORD)) - program.startedAt);
    const files = {
      "1,000 lines": () => this.inputs.small,
      ...this.largeFiles,
      "a 10 MB line": () => this.inputs.longLine,
    };
    for (const [name, file] of Object.entries(files)) {
      const { kiro, ...node } = await medians(21, {
        kiro: first([...KIRO.command, file()]),
        "empty Node.js": first(this.#emptyProgram),
      });
      report(`launch to the first screen, ${name}`, kiro, node, 1.6);
    }
  }

  /** These keys meet code that has never run, and work that the start has left for later. */
  async firstKeys(): Promise<void> {
    const { inputs } = this;
    const { kiro } = await medians(21, {
      kiro: () => opened(KIRO, inputs.small, async (program) => (await typeKeys(program, 1))[0]),
    });
    report("a key sent at the first screen", kiro, { limit: 10 }, 1);
    for (const [name, file] of [
      ["1,000 lines", inputs.small],
      ["the end of 100 MB", inputs.c(100 * MB)],
    ]) {
      const run = async (editor: Contender) => median(await keysAtEnd(editor, file, [], COLD_KEYS));
      await this.#race(`median of the first ${COLD_KEYS} keys, ${name}`, 1.5, this.#neovim, run, 9);
    }
  }

  /** The cursors are those of a column, one on each line of the file. */
  async cursors(): Promise<void> {
    const times = await opened(KIRO, this.inputs.small, async (program) => {
      await program.time("\x1b[1;4B".repeat(CURSORS - 1), `${CURSORS} cursors`);
      await program.quiet(500);
      return typeKeys(program, COLD_KEYS);
    });
    report("a key with 1,000 cursors", median(times), { "a frame": 16 }, 1);
    console.log(`  the first ${shown(times[0])}, the slowest ${shown(Math.max(...times))}`);
  }

  async load(): Promise<void> {
    for (const [name, file] of Object.entries(this.largeFiles)) {
      await this.#race(`launch to the last line, ${name}`, 0.5, this.#peers, (editor) =>
        opened(editor, file(), async (program) => {
          await program.send(editor.toEnd);
          return (
            (await program.when(LAST_WORD, PEER_LIMIT - (performance.now() - program.startedAt))) -
            program.startedAt
          );
        }),
      );
    }
  }

  async keys(): Promise<void> {
    const { inputs } = this;
    const tail = (name: string, times: number[]) =>
      report(`  99 in 100 keys, ${name}`, percentile(times, 0.99), { limit: 8 }, 1);
    let small = 0;
    for (const [name, file] of [
      ["1,000 lines", inputs.small],
      ["the end of 100 MB", inputs.c(100 * MB)],
    ]) {
      const times = await keysAtEnd(KIRO, file);
      const peers = await medians(
        1,
        Object.fromEntries(
          this.#neovim.map((peer) => [peer.name, async () => median(await keysAtEnd(peer, file))]),
        ),
      );
      small ||= median(times);
      report(`median key, ${name}`, median(times), peers, 1.5);
      tail(name, times);
    }
    for (const wrap of [false, true]) {
      const times = await keysAtEnd(KIRO, inputs.longLine, [
        "--config",
        inputs.file(`${wrap}.toml`, () => [`wrap = ${wrap}`]),
      ]);
      report(
        `median key, the end of a 10 MB line, wrap ${wrap ? "on" : "off"}`,
        median(times),
        { "1,000 lines": small },
        2,
      );
      tail("that line", times);
    }
    const [name, file] = Object.entries(this.largeFiles).at(-1);
    tail(
      `from the first screen on, in ${name}`,
      await opened(KIRO, file(), (program) => typeKeys(program, 100, true)),
    );
  }

  async scrolling(): Promise<void> {
    const pages = (file: string) => () =>
      opened(KIRO, file, async (program) => {
        await program.time(KIRO.toEnd, LAST_WORD);
        await program.quiet(1000);
        const times: number[] = [];
        for (let page = 0; page < 25; page++) {
          const status = () => program.screen.split("\n").at(-2);
          const before = status();
          times.push(await program.time("\x1b[5~", () => status() !== before));
          await sleep(KEY_GAP_MILLISECONDS);
        }
        return median(times);
      });
    const { large, ...small } = await medians(3, {
      large: pages(this.inputs.c(100 * MB)),
      "1,000 lines": pages(this.inputs.small),
    });
    report("a page up, near the end of 100 MB", large, small, 2);
  }

  async bytes(): Promise<void> {
    const perKey = async (program: Driven, keys: string[]) => {
      await program.quiet(500);
      const before = program.bytes;
      for (const key of keys) {
        await program.send(key);
        await program.quiet(15);
      }
      return (program.bytes - before) / keys.length;
    };
    const typing = (editor: Contender) =>
      opened(editor, this.inputs.small, async (program) => {
        await toEnd(editor, program);
        return perKey(program, [..."the quick brown fox jumps over a lazy dog"]);
      });
    const scrolling = (editor: Contender) =>
      opened(editor, this.inputs.small, async (program) => {
        await program.send("\x1bOB".repeat(40));
        return perKey(program, Array(100).fill("\x1bOB"));
      });
    await this.#race("bytes for a typed key", 1, this.#neovim, typing, 1, "bytes");
    await this.#race("bytes for a scrolled line", 1.5, this.#neovim, scrolling, 1, "bytes");
  }

  async bulk(): Promise<void> {
    const { inputs } = this;
    await this.#race("search to the last line of 10 MB", 1, this.#peers, (editor) =>
      this.#search(editor, 10),
    );
    await this.#race("a 1 MB paste", 0.25, this.#peers, (editor) => this.#paste(editor, 1));
    await this.#race("replace 100,000 matches", 1, this.#neovim, (editor) => this.#replace(editor, 100_000));
    await this.#race("save 100 MB", 1, this.#neovim, (editor) => {
      const copy = inputs.file("copy.c", () => [""]);
      copyFileSync(inputs.c(100 * MB), copy);
      return opened(editor, copy, async (program) => {
        await program.time(editor.toEnd, LAST_WORD);
        await program.send(editor.startTyping ? "Ax\x1b" : "x");
        await program.quiet(2000);
        return program.time(editor.save.keys, editor.save.done);
      });
    });
  }

  /** Ten times the input may cost about ten times the time. */
  async scaling(): Promise<void> {
    const works: Record<string, (factor: number) => Promise<number>> = {
      "load, 10 and 100 MB": (factor) =>
        opened(KIRO, this.inputs.c(10 * factor * MB), (program) => program.time(KIRO.toEnd, LAST_WORD)),
      "search, 10 and 100 MB": (factor) => this.#search(KIRO, 10 * factor),
      "replace, 100,000 and 1,000,000 matches": (factor) => this.#replace(KIRO, 100_000 * factor),
      "undo of that": (factor) => this.#replace(KIRO, 100_000 * factor, true),
      "paste, 1 and 10 MB": (factor) => this.#paste(KIRO, factor),
    };
    for (const [name, work] of Object.entries(works)) {
      const { larger, ...smaller } = await medians(3, { larger: () => work(10), "a tenth": () => work(1) });
      report(name, larger, smaller, 12);
    }
  }

  async footprint(): Promise<void> {
    const empty = await driving(this.#emptyProgram, async (program) => {
      await program.when(FIRST_WORD);
      return program.peakMemory;
    });
    for (const [name, file] of Object.entries({
      "1,000 lines": () => this.inputs.small,
      "10 MB": () => this.inputs.c(10 * MB),
      ...this.largeFiles,
    })) {
      await opened(KIRO, file(), async (program) => {
        await toEnd(KIRO, program);
        await typeKeys(program, 100, true);
        for (let ticks = -1; ticks !== program.cpuTicks; await sleep(1500)) ticks = program.cpuTicks;
        report(
          `peak memory, ${name}`,
          program.peakMemory,
          { allowed: Math.min(MAX_MEGABYTES, empty + 50 + (1.1 * statSync(file()).size) / MB) },
          1,
          "MB",
        );
        if (name !== "1,000 lines") return;
        // V8 gives memory back once, some seconds after the last work.
        await sleep(15_000);
        const [ticks, bytes] = [program.cpuTicks, program.bytes];
        await sleep(5000);
        console.log(
          `idle for ${shown(5, "s")}: ${program.cpuTicks - ticks} ticks of CPU, ${program.bytes - bytes} bytes`,
        );
      });
    }
  }

  get #emptyProgram(): string[] {
    const source = `require("node:fs").writeSync(1, "${FIRST_WORD}"); setTimeout(() => {}, 60000);`;
    return [process.execPath, this.inputs.file("empty.cjs", () => [source])];
  }

  #search(editor: Contender, megabytes: number): Promise<number> {
    return opened(editor, this.inputs.c(megabytes * MB), async (program) => {
      await program.quiet(500 + megabytes * 10);
      // The query shows in the prompt too, so only the line's own opening tells that the line is in view.
      return program.time(editor.search(LAST_WORD), `// ${LAST_WORD}`, PEER_LIMIT);
    });
  }

  #paste(editor: Contender, megabytes: number): Promise<number> {
    const text = cSource(3700).slice(0, MB).repeat(megabytes).replaceAll("\n", "\r");
    return opened(editor, this.inputs.small, async (program) => {
      await toEnd(editor, program);
      await program.quiet(500);
      return program.time(`\x1b[200~${text}\rpasted_marker\x1b[201~`, "pasted_marker", PEER_LIMIT);
    });
  }

  #replace(editor: Contender, count: number, timeUndo = false): Promise<number> {
    return opened(editor, this.inputs.matches(count), async (program) => {
      const { keys, done } = editor.replaceAll("weight", "mass");
      await program.quiet(700);
      const time = await program.time(keys, done);
      if (!timeUndo) return time;
      await program.quiet(3000);
      return program.time("\x15", "weight");
    });
  }

  async #race(
    work: string,
    goal: number,
    peers: Contender[],
    run: (editor: Contender) => Promise<number>,
    rounds = 3,
    unit?: string,
  ): Promise<void> {
    const { kiro, ...others } = await medians(
      rounds,
      Object.fromEntries([KIRO, ...peers].map((editor) => [editor.name, () => run(editor)])),
    );
    report(work, kiro, others, goal, unit);
  }
}
