import type { Scheduler } from "../text/scheduler.ts";
import type { Block } from "./block-reader.ts";
import { concatBytes } from "./bytes.ts";
import type { ByteStream } from "./streams.ts";

/** The source has to wait while this much has not been taken. */
export const MAX_GATHERED_BYTES = 2 << 20;

/** Reads a stream ahead, and joins its pieces, so that a flood comes in few blocks and a trickle at once. */
export class Gatherer {
  #pieces: Uint8Array[] = [];
  #size = 0;
  #end: { readonly failure?: unknown } | undefined;
  #waiters: (() => void)[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    private readonly source: ByteStream,
  ) {
    this.#read().then(
      () => this.#finish({}),
      (failure: unknown) => this.#finish({ failure }),
    );
  }

  /** This is why the stream ended before its end, if it did. */
  get failure(): unknown {
    return this.#end?.failure;
  }

  /** Waits for a first byte, and then at most `milliseconds` for the block to reach `size` or the end. */
  async take(size: number, milliseconds: number): Promise<Block> {
    while (this.#size === 0 && !this.#end) await this.#change();
    let isLate = false;
    const cancel = this.scheduler.after(milliseconds, () => {
      isLate = true;
      this.#wake();
    });
    while (this.#size < size && !this.#end && !isLate) await this.#change();
    cancel();
    const all = concatBytes(this.#pieces);
    this.#pieces = all.length > size ? [all.subarray(size)] : [];
    this.#size = Math.max(0, all.length - size);
    this.#wake();
    return { bytes: all.subarray(0, size), isLast: this.#end !== undefined && this.#size === 0 };
  }

  /** Reads no more. What has been gathered can still be taken. */
  stop(): void {
    this.#finish({});
    this.source.close?.();
  }

  async #read(): Promise<void> {
    for await (const piece of this.source) {
      if (this.#end) return;
      this.#pieces.push(piece);
      this.#size += piece.length;
      this.#wake();
      while (this.#size >= MAX_GATHERED_BYTES && !this.#end) await this.#change();
    }
  }

  #finish(end: { readonly failure?: unknown }): void {
    this.#end ??= end;
    this.#wake();
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  #wake(): void {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}
