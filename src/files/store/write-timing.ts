/** Decides when a journal writes: soon after a change, later after a failure, and never two things at once. */

import { Queue } from "../../text/queue.ts";
import type { Cancel } from "../../text/scheduler.ts";
import type { Folder } from "./folder.ts";

/** This leaves most of the promised second for the write itself. */
export const WRITE_DELAY_MILLISECONDS = 300;
const RETRY_DELAY_MILLISECONDS = 5000;

export class WriteTiming {
  /** The log lags behind the buffer. */
  isPending = false;
  readonly #queue = new Queue();
  #timer: Cancel | undefined;
  #delay = WRITE_DELAY_MILLISECONDS;

  constructor(
    readonly folder: Folder,
    readonly write: () => Promise<void>,
  ) {}

  schedule(): void {
    this.#timer ??= this.folder.scheduler.after(this.#delay, () => void this.flush());
  }

  cancel(): void {
    this.#timer?.();
    this.#timer = undefined;
  }

  flush(): Promise<void> {
    this.cancel();
    return this.inTurn(this.write);
  }

  /** A task that fails is one notice, and no rejection. */
  inTurn(task: () => Promise<void>): Promise<void> {
    return this.#queue.run(task).catch((error) => this.folder.fail(error));
  }

  /** After a failure the write is still pending, and the next one waits longer. */
  async attempt(writing: Promise<void>): Promise<void> {
    try {
      await writing;
    } catch (error) {
      [this.isPending, this.#delay] = [true, RETRY_DELAY_MILLISECONDS];
      throw error;
    }
    this.#delay = WRITE_DELAY_MILLISECONDS;
  }
}
