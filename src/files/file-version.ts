/**
 * Keeps the pages of a file that stays on disk to one version of it. Bytes that have no checksum yet are trusted
 * while the file is untouched or has only grown. After a new time alone, as from a `touch`, they are trusted again
 * once all that has been read so far is found to be still there: the text is then that of the file as it is now.
 */

import type { ByteRange, Page } from "../text/pages.ts";
import { Queue } from "../text/queue.ts";
import { FileError } from "./errors.ts";
import type { FileStat } from "./file-system.ts";
import type { LargeFile } from "./large-file.ts";
import { sameFile } from "./stamp.ts";

/** This much of the end shows whether a file has only grown. */
const END_BYTES = 4096;
/** A file that gets a new time during each of this many tries of one read is being rewritten. */
const MAX_TRIES = 4;
/** No range is divided at this page size. */
const UNDIVIDED = 2 ** 50;

type Checked = ByteRange & { readonly checksum: number };

export const changed = (): FileError =>
  new FileError("ESTALE", "another program has changed the file that its text is read from");

export class FileVersion {
  /** These pages have been measured. */
  readonly pages = new Set<Page>();
  readonly #queue = new Queue();
  /** The file's content was last known to be ours at this stat. A scratch file, which is ours alone, has none. */
  #stat: FileStat | undefined;
  #end: Checked = { start: 0, end: 0, checksum: 0 };
  #touches = 0;
  /** The file has failed a comparison, so growth does not vouch for it. */
  #isInDoubt = false;

  /** `copied` gives the checksums of what the private copy holds. */
  constructor(
    private readonly file: LargeFile,
    stat: FileStat | undefined,
    private readonly copied: () => Promise<readonly Checked[]>,
  ) {
    this.#stat = stat;
  }

  get isScratch(): boolean {
    return this.#stat === undefined;
  }

  isOf(stat: FileStat): boolean {
    return this.#stat !== undefined && sameFile(this.#stat, stat);
  }

  /** Notes how the text ends, which is now at the end of `extent`. */
  noteEnd({ start, end }: ByteRange): void {
    const range = { start: Math.max(start, end - END_BYTES), end };
    this.#end = { ...range, checksum: this.#checksumOf(range) };
  }

  hasItsEnd(): boolean {
    return this.#checksumOf(this.#end) === this.#end.checksum;
  }

  /** Gives the result of a `read` that has seen this version of the file, and else rejects. */
  async steadily<T>(read: () => Promise<T>): Promise<T> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const touches = this.#touches;
      const result = await read().finally(() => this.#queue.run(() => this.#requireUnchanged()));
      if (touches === this.#touches) return result;
    }
    throw changed();
  }

  #checksumOf(range: ByteRange): number {
    return this.file.sumsOf(this.file.readNow(range)).checksum;
  }

  async #requireUnchanged(): Promise<void> {
    const known = this.#stat;
    if (!known) return;
    const now = await this.file.stat();
    if (now.modifiedAt === known.modifiedAt && now.size === known.size) return;
    if (now.size < known.size || !this.hasItsEnd()) throw changed();
    if (now.size === known.size || this.#isInDoubt) {
      // A remote file is read from what has been fetched, which says nothing of the file as it is now.
      if (this.file.fetch) throw changed();
      this.#touches++;
      this.#isInDoubt = true;
      await this.#requireHeld(this.pages);
      await this.#requireHeld(await this.copied());
      this.#isInDoubt = false;
    }
    this.#stat = now;
  }

  async #requireHeld(parts: Iterable<Checked>): Promise<void> {
    for (const part of parts) {
      const [now] = await this.file.measure(part, UNDIVIDED);
      if (now?.checksum !== part.checksum) throw changed();
    }
  }
}
