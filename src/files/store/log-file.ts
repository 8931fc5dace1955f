import type { FileHandle, FileSystem } from "../file-system.ts";
import { OWNER_ONLY } from "../writing.ts";

/** A file that only grows. What is being written in the background can be finished at once. */
export class LogFile {
  size = 0;
  /** What is yet to be written, the first being under way. */
  readonly #queue: Iterator<Uint8Array>[] = [];
  #inFlight: { readonly bytes: Uint8Array; readonly position: number } | undefined;

  constructor(
    private readonly fs: FileSystem,
    readonly path: string,
  ) {}

  add(chunks: Iterable<Uint8Array>): this {
    this.#queue.push(chunks[Symbol.iterator]());
    return this;
  }

  /** Returns once all that was added is on the disk. One call at a time. */
  async write(): Promise<void> {
    const handle = await this.#open();
    try {
      for (let next = this.#take(); next; next = this.#take()) {
        const { bytes, position } = next;
        this.#inFlight = next;
        for (let done = 0; done < bytes.length; )
          done += await handle.write([bytes.subarray(done)], position + done);
        this.#inFlight = undefined;
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
  }

  /** A write that is still under way puts the same bytes in the same place, so it does no harm. */
  writeNow(): void {
    for (let next = this.#inFlight ?? this.#take(); next; next = this.#take()) {
      this.fs.writeNow(this.path, next.bytes, next.position);
    }
  }

  #open(): Promise<FileHandle> {
    const update = () => this.fs.open(this.path, "update");
    if (this.size > 0) return update();
    return this.fs
      .open(this.path, "create", OWNER_ONLY)
      .catch((error) => (this.size > 0 ? update() : Promise.reject(error)));
  }

  #take(): { bytes: Uint8Array; position: number } | undefined {
    for (; this.#queue[0]; this.#queue.shift()) {
      const { done, value: bytes } = this.#queue[0].next();
      if (done) continue;
      this.size += bytes.length;
      return { bytes, position: this.size - bytes.length };
    }
    return undefined;
  }
}
