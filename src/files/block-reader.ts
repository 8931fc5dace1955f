import { boundaryBefore } from "../text/utf8.ts";
import { NO_BYTES } from "./bytes.ts";
import { FileError, quietly } from "./errors.ts";
import type { FileHandle, FileSystem } from "./file-system.ts";
import { describeSize, requireMemory, requireWithinLimit, STREAM_LIMIT } from "./limits.ts";

/** A file up to this size comes in one block, so its format is judged by all of it. */
const SMALL_FILE = 1 << 20;
/** Of a larger file: many screens, and enough to tell the format by. */
const FIRST_BLOCK = 64 << 10;
const BLOCK = 4 << 20;
const SLAB = 512 << 20;
/** For the few bytes that each block carries over to the next. */
const SLAB_SLACK = (SLAB / BLOCK) * 4;

/** The result is shorter than the range if the file ends before it. */
export async function readRange(handle: FileHandle, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  let filled = 0;
  for (let count = 1; count > 0 && filled < bytes.length; filled += count)
    count = await handle.read(bytes.subarray(filled), start + filled);
  return bytes.subarray(0, filled);
}

export interface Block {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

/** Reads to the end in blocks that are never used again, and that divide no UTF-8 character. */
export class BlockReader {
  bytesRead = 0;
  #ended = false;
  #carried = NO_BYTES;
  #spare = NO_BYTES;

  /** The `size` is a hint, 0 if there is none: files grow, and those in /proc and /sys misstate it. */
  constructor(
    private readonly fs: FileSystem,
    private readonly handle: FileHandle,
    private readonly size: number,
    /** Whether every block will be kept, so that many can share one allocation. */
    private readonly keepsAll = false,
  ) {}

  async next(): Promise<Block> {
    const buffer = this.#allocate(this.#carried.length + this.#room());
    buffer.set(this.#carried);
    let filled = this.#carried.length;
    while (filled < buffer.length && !this.#ended) {
      const count = await this.handle.read(buffer.subarray(filled), null);
      filled += count;
      this.bytesRead += count;
      this.#ended = count === 0 || (this.bytesRead === this.size && filled < buffer.length);
    }
    this.#refuseEndless();
    const end = this.#ended ? filled : boundaryBefore(buffer, filled);
    this.#carried = buffer.slice(end, filled);
    const bytes = end < buffer.length / 2 ? buffer.slice(0, end) : buffer.subarray(0, end);
    return { bytes, isLast: this.#ended };
  }

  /** The remaining blocks. Each is read while the caller works on the one before. */
  async *rest(): AsyncGenerator<Block> {
    let ahead = this.#ended ? undefined : this.next();
    try {
      while (ahead) {
        const block = await ahead;
        ahead = this.#ended ? undefined : this.next();
        if (ahead) void quietly(ahead);
        yield block;
      }
    } finally {
      // The handle must not be closed under a read.
      if (ahead) await quietly(ahead);
    }
  }

  /** Each allocation brings a full garbage collection nearer. */
  #allocate(length: number): Uint8Array {
    if (this.#spare.length < length) {
      const expected = this.keepsAll && this.bytesRead > 0 ? this.size - this.bytesRead + SLAB_SLACK : 0;
      this.#spare = new Uint8Array(Math.max(length, Math.min(expected, SLAB)));
    }
    const buffer = this.#spare.subarray(0, length);
    this.#spare = this.#spare.subarray(length);
    return buffer;
  }

  /** One byte more than is expected shows the end without a further read. */
  #room(): number {
    const expected = this.size - this.bytesRead;
    if (expected <= 0) return SMALL_FILE;
    if (this.bytesRead === 0 && expected > SMALL_FILE) return FIRST_BLOCK;
    return Math.min(expected + 1, BLOCK);
  }

  #refuseEndless(): void {
    requireWithinLimit(this.bytesRead);
    const unexpected = this.bytesRead - this.size;
    if (unexpected > STREAM_LIMIT) {
      throw new FileError("EFBIG", `it has not ended after ${describeSize(STREAM_LIMIT)}`);
    }
    if (unexpected > BLOCK) requireMemory(this.fs, 16 * BLOCK);
  }
}
