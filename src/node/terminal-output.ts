/**
 * Writes to a terminal without ever waiting for it. Node's own tty stream blocks, so a stalled connection
 * would stop the journal and the handling of signals.
 */

import fs from "node:fs";
import type { Output } from "../editor/options.ts";
import { errorCode } from "../files/file-system.ts";
import { handleFor, isTerminal, withoutBlocking } from "./tty.ts";

const LONGEST_PAUSE_MILLISECONDS = 50;
/** How long a process that has to end waits for a terminal that takes nothing. */
const LAST_WAIT_MILLISECONDS = 1000;

/** Blocks the thread, for a process that is about to end. */
export function sleepNow(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export class TerminalOutput implements Output {
  readonly #handle = handleFor(isTerminal(1) ? 1 : fs.openSync("/dev/tty", "w"));
  #waiting: Buffer[] = [];
  #onDrain: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #isHeld = false;

  constructor(
    readonly onGone: () => void,
    readonly onWritten: () => void,
  ) {}

  write(data: string): boolean {
    this.#waiting.push(Buffer.from(data));
    if (!this.#timer && !this.#isHeld) this.#keepTrying(0);
    this.onWritten();
    return this.#waiting.length === 0;
  }

  /** Calls back at once if nothing waits. */
  once(_: "drain", listener: () => void): void {
    if (this.#waiting.length === 0) listener();
    else this.#onDrain.push(listener);
  }

  drained(): Promise<void> {
    return new Promise((resolve) => this.once("drain", resolve));
  }

  /** Keeps what is written from now on back, until `work` has ended. */
  async holdDuring(work: Promise<void>): Promise<void> {
    this.#isHeld = true;
    await work;
    this.#isHeld = false;
    if (!this.#timer) this.#keepTrying(0);
  }

  /** For a process that is about to end. */
  flushNow(): void {
    for (let waited = 0; this.#waiting.length > 0 && waited < LAST_WAIT_MILLISECONDS; waited += 10) {
      if (this.#send()) waited = 0;
      else sleepNow(10);
    }
  }

  #keepTrying(pause: number): void {
    const next = this.#send() ? 1 : Math.min(pause + 1, LONGEST_PAUSE_MILLISECONDS);
    this.#timer = this.#waiting.length > 0 ? setTimeout(() => this.#keepTrying(next), next) : undefined;
    if (!this.#timer) for (const listener of this.#onDrain.splice(0)) listener();
  }

  #writeSome(bytes: Buffer): number {
    return withoutBlocking(this.#handle, (descriptor) => fs.writeSync(descriptor, bytes));
  }

  /** Whether the terminal took anything. */
  #send(): boolean {
    let took = false;
    try {
      for (let [bytes] = this.#waiting; bytes; [bytes] = this.#waiting) {
        const count = this.#writeSome(bytes);
        took = true;
        if (count < bytes.length) this.#waiting[0] = bytes.subarray(count);
        else this.#waiting.shift();
      }
    } catch (error) {
      if (errorCode(error) === "EAGAIN") return took;
      this.#waiting = [];
      this.onGone();
    }
    return took;
  }
}
