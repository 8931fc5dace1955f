import { mkdtempSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";

export const COLUMNS = 120;
export const ROWS = 40;

/** A program on a real pty, with a home of its own, read through a terminal emulator. */
export class Driven {
  readonly startedAt: number;
  bytes = 0;
  readonly #terminal = new xterm.Terminal({
    cols: COLUMNS,
    rows: ROWS,
    allowProposedApi: true,
    logLevel: "off",
  });
  readonly #home = mkdtempSync(join(tmpdir(), "kiro-bench-home-"));
  readonly #child: pty.IPty;
  readonly #exited: Promise<unknown>;
  #lastOutputAt = 0;
  #watcher: ((arrivedAt: number) => void) | undefined;

  constructor([program, ...args]: string[]) {
    // Nothing else is inherited: NODE_EXTRA_CA_CERTS, for one, adds 45 ms to any start of Node.js.
    const env = { PATH: process.env.PATH, HOME: this.#home, LANG: "C.UTF-8", COLORTERM: "truecolor" };
    this.startedAt = performance.now();
    this.#child = pty.spawn(program, args, { name: "xterm-256color", cols: COLUMNS, rows: ROWS, env });
    this.#exited = new Promise((resolve) => this.#child.onExit(resolve));
    this.#terminal.onData((reply) => this.#child.write(reply));
    this.#child.onData((data) => {
      // Times are those at which bytes arrived, so that the emulator's own delay counts for nobody.
      const arrivedAt = performance.now();
      this.bytes += Buffer.byteLength(data);
      this.#terminal.write(data, () => {
        this.#lastOutputAt = arrivedAt;
        this.#watcher?.(arrivedAt);
      });
    });
  }

  get screen(): string {
    const buffer = this.#terminal.buffer.active;
    return Array.from({ length: ROWS }, (_, row) =>
      buffer.getLine(buffer.baseY + row)?.translateToString(true),
    ).join("\n");
  }

  get cursorRow(): number {
    return this.#terminal.buffer.active.cursorY;
  }

  get beforeCursor(): string | undefined {
    const buffer = this.#terminal.buffer.active;
    return buffer
      .getLine(buffer.baseY + buffer.cursorY)
      ?.getCell(buffer.cursorX - 1)
      ?.getChars();
  }

  /** When the screen first passed `test`; Infinity if it did not within `limit` milliseconds. */
  when(test: string | (() => boolean), limit = 60_000): Promise<number> {
    const passes = typeof test === "string" ? () => this.screen.includes(test) : test;
    if (passes()) return Promise.resolve(this.#lastOutputAt);
    return new Promise((resolve) => {
      const finish = (time: number) => {
        clearTimeout(timer);
        this.#watcher = undefined;
        resolve(time);
      };
      const timer = setTimeout(finish, limit, Infinity);
      this.#watcher = (arrivedAt) => passes() && finish(arrivedAt);
    });
  }

  /** Straight to the descriptor: the pty package's own write is queued, and can hang on a megabyte. */
  async send(keys: string, limit = 60_000): Promise<void> {
    const bytes = Buffer.from(keys);
    const deadline = performance.now() + limit;
    for (let done = 0; done < bytes.length && performance.now() < deadline; ) {
      try {
        done += writeSync(this.#child.fd, bytes, done, Math.min(4096, bytes.length - done));
      } catch (error) {
        if (error.code !== "EAGAIN") throw error;
        await new Promise(setImmediate);
      }
    }
  }

  /** Milliseconds from sending `keys` until the screen passes `test`. */
  async time(keys: string, test: string | (() => boolean), limit?: number): Promise<number> {
    const start = performance.now();
    const [, end] = await Promise.all([this.send(keys, limit), this.when(test, limit)]);
    if (end < start)
      throw new Error(`The screen passed its test before ${JSON.stringify(keys.slice(0, 40))} was sent`);
    return end - start;
  }

  async quiet(milliseconds = 150): Promise<void> {
    for (let seen = -1; seen !== this.bytes; await sleep(milliseconds)) seen = this.bytes;
  }

  /** In megabytes. Like `cpuTicks`, it needs Linux's /proc. */
  get peakMemory(): number {
    return (Number(/VmHWM:\s*(\d+)/.exec(this.#proc("status"))?.[1]) * 1024) / 1e6;
  }

  get cpuTicks(): number {
    const fields = this.#proc("stat").split(") ")[1]?.split(" ") ?? [];
    return Number(fields[11]) + Number(fields[12]);
  }

  async stop(): Promise<void> {
    this.#child.kill("SIGKILL");
    await this.#exited;
    rmSync(this.#home, { recursive: true, force: true });
  }

  #proc(name: string): string {
    try {
      return readFileSync(`/proc/${this.#child.pid}/${name}`, "utf8");
    } catch {
      return "";
    }
  }
}

export async function driving<T>(command: string[], use: (program: Driven) => Promise<T>): Promise<T> {
  const program = new Driven(command);
  try {
    return await use(program);
  } finally {
    await program.stop();
  }
}
