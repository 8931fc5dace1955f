/**
 * Writes to a terminal without ever waiting for it. Node's own tty stream blocks, so a stalled connection
 * would stop the journal and the handling of signals. On Windows only that stream will do.
 */

import fs from "node:fs";
import type { Output } from "../editor/options.ts";
import { errorCode } from "../files/file-system.ts";
import { isWindows } from "./platform.ts";
import { reopen, terminalFor, tty } from "./tty.ts";

const LONGEST_PAUSE_MILLISECONDS = 50;
/** How long a process that has to end waits for a terminal that takes nothing. */
const LAST_WAIT_MILLISECONDS = 1000;
/** A process that has to end cannot learn whether the thread pool has written, and gives it this long. */
const POOL_WAIT_MILLISECONDS = 50;

/** Blocks the thread, for a process that is about to end. */
export function sleepNow(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export class TerminalOutput implements Output {
  readonly descriptor = terminalFor(1);
  /** Without this, the writes go through the thread pool, where waiting does no harm. */
  readonly #unblocked = reopen(this.descriptor, "O_WRONLY");
  /** A console of Windows would read plain writes in its code page, and take their escape sequences for text. */
  readonly #console = isWindows
    ? new tty.WriteStream(this.descriptor).on("error", () => this.onGone())
    : undefined;
  #waiting: Buffer[] = [];
  #onDrain: (() => void)[] = [];
  /** The next try is arranged already. */
  #isRetrying = false;
  /** The first of the waiting buffers is with the thread pool. */
  #isInPool = false;
  #isHeld = false;

  constructor(
    readonly onGone: () => void,
    readonly onWritten: () => void,
  ) {}

  write(data: string): boolean {
    this.#waiting.push(Buffer.from(data));
    if (!this.#isRetrying && !this.#isHeld) this.#keepTrying(0);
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
    if (!this.#isRetrying) this.#keepTrying(0);
  }

  /** For a process that is about to end. */
  flushNow(): void {
    const unblocked = this.#unblocked;
    if (this.#console) this.#keepTrying(0);
    else if (unblocked === undefined) this.#flushThroughPool();
    else this.#flush(unblocked);
  }

  #flush(descriptor: number): void {
    for (let waited = 0; this.#waiting.length > 0 && waited < LAST_WAIT_MILLISECONDS; waited += 10) {
      if (this.#send(descriptor)) waited = 0;
      else sleepNow(10);
    }
  }

  #flushThroughPool(): void {
    if (this.#isInPool) sleepNow(POOL_WAIT_MILLISECONDS);
    const rest = this.#waiting.splice(Number(this.#isInPool));
    if (rest.length === 0) return;
    fs.write(this.descriptor, Buffer.concat(rest), () => {});
    sleepNow(POOL_WAIT_MILLISECONDS);
  }

  #keepTrying(pause: number): void {
    const retry = (took: boolean) => {
      const next = took ? 1 : Math.min(pause + 1, LONGEST_PAUSE_MILLISECONDS);
      this.#isRetrying = this.#waiting.length > 0;
      if (this.#isRetrying) setTimeout(() => this.#keepTrying(next), next);
      else for (const listener of this.#onDrain.splice(0)) listener();
    };
    if (this.#console) for (const bytes of this.#waiting.splice(0)) this.#console.write(bytes);
    if (this.#unblocked !== undefined) retry(this.#send(this.#unblocked));
    else if (this.#waiting.length === 0) retry(false);
    else this.#sendThroughPool(retry);
  }

  #sendThroughPool(then: (took: boolean) => void): void {
    const bytes = Buffer.concat(this.#waiting);
    this.#waiting = [bytes];
    this.#isRetrying = this.#isInPool = true;
    fs.write(this.descriptor, bytes, (error, count) => {
      this.#isInPool = false;
      if (error) this.#fail(error);
      else this.#drop(count);
      then(!error);
    });
  }

  /** Tells whether the terminal took anything. */
  #send(descriptor: number): boolean {
    let took = false;
    try {
      for (let [bytes] = this.#waiting; bytes; [bytes] = this.#waiting) {
        this.#drop(fs.writeSync(descriptor, bytes));
        took = true;
      }
    } catch (error) {
      this.#fail(error);
    }
    return took;
  }

  #drop(count: number): void {
    const first = this.#waiting.shift();
    if (first && count < first.length) this.#waiting.unshift(first.subarray(count));
  }

  #fail(error: unknown): void {
    if (errorCode(error) === "EAGAIN") return;
    this.#waiting = [];
    this.onGone();
  }
}
