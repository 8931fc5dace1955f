import fs from "node:fs";
import type { AbortableQuery } from "../../editor/guarded-search.ts";
import { FileError } from "../../files/errors.ts";
import type { FileHandle, FileStat } from "../../files/file-system.ts";
import type { ByteRange, LargeFile, PageSums, Sums, Tally } from "../../files/large-file.ts";
import { descriptorOf, handleOf, toStat } from "../file-handle.ts";
import { WASM } from "./generated.ts";
import { SUMS_FIELDS } from "./jobs.ts";
import type { Kernels } from "./kernels.ts";
import { loadKernels } from "./load-kernels.ts";
import { runJobs } from "./pool.ts";
import { readInto } from "./reading.ts";
import { sharePages, shareRange } from "./shares.ts";

const COPY_UNIT = 2 ** 20;

/** A failure to close can lose nothing, since these files are either only read or thrown away. */
const closeQuietly = (descriptor: number): void => fs.close(descriptor, () => {});
const forgotten = new FinalizationRegistry(closeQuietly);

let kernels: Kernels | undefined;

/** Turns the results of all jobs into one value for each `width` numbers. */
function unpack<T>(
  results: Float64Array[],
  width: number,
  make: (field: (index: number) => number) => T,
): T[] {
  return results.flatMap((fields) =>
    Array.from({ length: fields.length / width }, (_, row) =>
      make((index) => fields[row * width + index] as number),
    ),
  );
}

export class OpenFile implements LargeFile {
  readonly #descriptor: number;
  #isClosed = false;
  #users = 0;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
    forgotten.register(this, descriptor, this);
  }

  /** The descriptor of `file` stays open until `work` has ended. */
  static async use<T>(file: LargeFile, work: (descriptor: number) => Promise<T>): Promise<T> {
    if (!(file instanceof OpenFile)) throw new TypeError("the file was opened by another host");
    const descriptor = file.#openDescriptor();
    file.#users++;
    try {
      return await work(descriptor);
    } finally {
      file.#users--;
      file.#closeIfUnused();
    }
  }

  /** This does without the thread pool, which the first screen has no time to start. */
  async stat(): Promise<FileStat> {
    return toStat(fs.fstatSync(this.#openDescriptor()));
  }

  readNow({ start, end }: ByteRange, into?: Uint8Array): Uint8Array {
    const bytes = into?.subarray(0, end - start) ?? new Uint8Array(end - start);
    return bytes.subarray(0, readInto(this.#openDescriptor(), bytes, start));
  }

  sumsOf(bytes: Uint8Array): Sums {
    kernels ??= loadKernels(WASM);
    return kernels.sumsOf(bytes);
  }

  async measure({ start, end }: ByteRange, pageSize: number): Promise<PageSums[]> {
    const range = { start, end };
    const results = await OpenFile.use(this, (descriptor) =>
      runJobs(
        shareRange(range, pageSize).map((share) => ({ kind: "measure", descriptor, range, pageSize, share })),
      ),
    );
    const pages = unpack(results, SUMS_FIELDS, (field) => ({
      start: field(0),
      end: field(1),
      length: field(2),
      breaks: field(3),
      invalidBytes: field(4),
      checksum: field(5),
      isBlank: field(6) === 1,
      endsLine: field(7) === 1,
    }));
    // Each boundary is read twice, once for each of its pages.
    const ends = [start, ...pages.map((page) => page.end)];
    if (ends.some((each, index) => each !== (pages[index]?.start ?? end)))
      throw new FileError("ESTALE", "the file changed while it was being read");
    return pages;
  }

  async tally(pages: readonly ByteRange[], query: AbortableQuery, text: ByteRange): Promise<Tally[]> {
    const { signal } = query;
    signal?.throwIfAborted();
    const aborted = new Int32Array(new SharedArrayBuffer(4));
    const abort = () => Atomics.store(aborted, 0, 1);
    signal?.addEventListener("abort", abort);
    // The caller's objects may hold more, which might not pass to another thread.
    const shared = {
      query: { text: query.text, regex: query.regex, caseSensitive: query.caseSensitive },
      text: { start: text.start, end: text.end },
      aborted,
    };
    const shares = sharePages(pages, ({ start, end }) => [start, end]);
    const results = await OpenFile.use(this, (descriptor) =>
      runJobs(shares.map((share) => ({ kind: "tally", descriptor, pages: share, ...shared }))),
    ).finally(() => signal?.removeEventListener("abort", abort));
    return unpack(results, 2, (field) => ({ matches: field(0), lines: field(1) }));
  }

  async copyTo(other: LargeFile, whole: ByteRange): Promise<void> {
    await OpenFile.use(this, (descriptor) =>
      OpenFile.use(other, (target) =>
        runJobs(shareRange(whole, COPY_UNIT).map((range) => ({ kind: "copy", descriptor, target, range }))),
      ),
    );
  }

  async writePages(pages: readonly PageSums[], handle: FileHandle, start: number): Promise<boolean> {
    const target = descriptorOf(handle);
    if (target === undefined) return false;
    let position = start;
    const shares = sharePages(pages, (page) => {
      const fields = [page.start, page.end, page.checksum, position];
      position += page.end - page.start;
      return fields;
    });
    await OpenFile.use(this, (descriptor) =>
      runJobs(shares.map((share) => ({ kind: "write", descriptor, target, pages: share }))),
    );
    return true;
  }

  write(bytes: Uint8Array, position?: number): Promise<void> {
    const previous = this.#lastWrite;
    const written = OpenFile.use(this, async (descriptor) => {
      await previous;
      const handle = handleOf(descriptor);
      const start = position ?? fs.fstatSync(descriptor).size;
      for (let done = 0; done < bytes.length; )
        done += await handle.write([bytes.subarray(done)], start + done);
    });
    this.#lastWrite = written.catch(() => {});
    return written;
  }

  close(): void {
    this.#isClosed = true;
    this.#closeIfUnused();
  }

  /** After a close, the number may already belong to another file. */
  #openDescriptor(): number {
    if (this.#isClosed) throw new FileError("EBADF", "the file has been closed");
    return this.#descriptor;
  }

  #closeIfUnused(): void {
    if (this.#isClosed && this.#users === 0 && forgotten.unregister(this)) closeQuietly(this.#descriptor);
  }
}
