import { Queue } from "../text/queue.ts";
import { FileError, quietly } from "./errors.ts";
import type { FileVersion } from "./file-version.ts";
import type { LargeFile, LargeFiles, PageSums } from "./large-file.ts";
import { describeSize } from "./limits.ts";

const BATCH_BYTES = 64 << 20;

/** Keeps a file's bytes where no other program can change them: in shared blocks if it can, and else in a copy. */
export class PrivateCopy {
  readonly #queue = new Queue();
  #copy: LargeFile | undefined;
  /** The copy holds the file's bytes up to here. */
  #end = 0;
  #goal = 0;
  #pause: Promise<void> | undefined;

  constructor(
    private readonly files: LargeFiles,
    private readonly original: LargeFile,
    private readonly folders: readonly string[],
  ) {}

  /** This is the share that has been copied, while it copies. */
  get progress(): number | undefined {
    return this.#end < this.#goal ? this.#end / this.#goal : undefined;
  }

  /** Gives the copy, if it reaches as far as `end`. */
  holding(end: number): LargeFile | undefined {
    return end <= this.#end ? this.#copy : undefined;
  }

  async measure(pageSize: number): Promise<PageSums[]> {
    return this.#copy && this.#end > 0 ? this.#copy.measure({ start: 0, end: this.#end }, pageSize) : [];
  }

  /** Copies up to `end`. A part counts only once it is known to be of `version`. */
  cover(end: number, version: FileVersion): Promise<void> {
    return this.#queue.run(async () => {
      this.#goal = end;
      try {
        while (this.#end < end) {
          await this.#pause;
          if (this.#goal === 0) throw new FileError("EINTR", "the private copy was given up");
          const { links, size, allocated = size } = await this.original.stat();
          // No other program can open a file that has no name left, as after our own save.
          if (links === 0) return;
          this.#end = await version.steadily(() => this.#copyMore(end, allocated));
        }
      } finally {
        this.#goal = 0;
      }
    });
  }

  pause(work: Promise<unknown>): void {
    const pause = quietly(work).then(() => {
      if (this.#pause === pause) this.#pause = undefined;
    });
    this.#pause = pause;
  }

  get paused(): Promise<void> | undefined {
    return this.#pause;
  }

  /** A later call of `cover` goes on from where this one has stopped. */
  stop(): void {
    this.#goal = 0;
  }

  close(): void {
    this.stop();
    void this.#queue.run(() => this.#copy?.close());
  }

  /** Resolves to how far the copy reaches. */
  async #copyMore(end: number, allocated: number): Promise<number> {
    const { files, original, folders } = this;
    if (!this.#copy) {
      this.#copy = await files.clone(original, folders);
      if (this.#copy) return end;
      this.#copy = await files.scratch(folders, allocated);
    }
    if (!this.#copy)
      throw new FileError("ENOSPC", `no disk has room for a private copy of ${describeSize(allocated)}`);
    const range = { start: this.#end, end: Math.min(end, this.#end + BATCH_BYTES) };
    await original.copyTo(this.#copy, range);
    return range.end;
  }
}
