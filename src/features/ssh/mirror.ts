/**
 * Stands for a server's large file. What has been fetched lies at the same place in a sparse scratch file here, so a
 * page that has been measured once is read without the network, and is safe from what happens to the server's file.
 */

import { startsWith } from "../../files/bytes.ts";
import { FileError } from "../../files/errors.ts";
import type { FileHandle, FileStat } from "../../files/file-system.ts";
import type { ByteRange, LargeFile, LargeFiles, PageSums, Sums, Tally } from "../../files/large-file.ts";
import { sameFile } from "../../files/stamp.ts";
import { NotFetched } from "../../text/pages.ts";
import { Queue } from "../../text/queue.ts";
import type { Query } from "../../text/search.ts";

export interface RemoteFile {
  readonly isReachable: boolean;
  stat(): Promise<FileStat>;
  /** Gives the start of the range, with what the file was like just after that was read. */
  read(range: ByteRange): Promise<{ bytes: Uint8Array; stat: FileStat }>;
}

/** This much on both sides of what is read comes in the background, so that paging seldom meets a gap. */
const AHEAD_BYTES = 256 << 10;
/** This much of the old end shows whether a file has only grown. */
const END_BYTES = 4096;
/** What has been fetched is compared with the server's file in pieces of at most this size. */
const COMPARED_BYTES = 4 << 20;
/** A file that gets a new time during each of this many comparisons is being rewritten. */
const MAX_COMPARISONS = 4;
/** The disk is asked for this much room at a time, so that fetching stops before it has filled the disk. */
const RESERVED_BYTES = 64 << 20;

const changed = () => new FileError("ESTALE", "another program has changed the file on the server");

export class Mirror implements LargeFile {
  readonly #queue = new Queue();
  /** These ranges have been fetched. They are in order, and no two touch. */
  #present: readonly ByteRange[] = [];
  /** All that has been fetched belongs to the file as it was at this stat. */
  #stat: FileStat;
  /** This is the first stat with the present size. The pages need not hear of a time that was found to mean nothing. */
  #shownStat: FileStat;
  /** The file has changed without growing, and has passed no comparison since. Growth does not vouch for it then. */
  #isInDoubt = false;
  #room = RESERVED_BYTES;
  #ahead: Promise<void> | undefined;
  /** Frames do not ask again after this, until a fetch has succeeded. */
  #failure: unknown;

  private constructor(
    private readonly remote: RemoteFile,
    stat: FileStat,
    private readonly local: LargeFile,
    private readonly hasRoom: () => Promise<boolean>,
  ) {
    this.#stat = stat;
    this.#shownStat = stat;
  }

  static async of(remote: RemoteFile, files: LargeFiles, folders: readonly string[]): Promise<Mirror> {
    const stat = await remote.stat();
    for (const folder of folders) {
      const scratch = () => files.scratch([folder], RESERVED_BYTES);
      const hasRoom = async () => {
        const probe = await scratch();
        probe?.close();
        return probe !== undefined;
      };
      const local = await scratch();
      if (local) return new Mirror(remote, stat, local, hasRoom);
    }
    throw new FileError("ENOSPC", "no disk here has room for its pages");
  }

  async stat(): Promise<FileStat> {
    if (this.#shownStat.size !== this.#stat.size) this.#shownStat = this.#stat;
    return this.#shownStat;
  }

  /** The range may reach beyond the file's end. */
  async fetch(range: ByteRange): Promise<void> {
    // Each piece takes its own turn, so that what is in view does not wait for a whole batch.
    while (await this.#queue.run(() => this.#fetchPiece(range)));
    this.#failure = undefined;
  }

  readNow(range: ByteRange, into?: Uint8Array): Uint8Array {
    const around = { start: Math.max(0, range.start - AHEAD_BYTES), end: range.end + AHEAD_BYTES };
    const isMissing = this.#firstMissing(range) !== undefined;
    if (this.#firstMissing(around) && this.remote.isReachable && this.#failure === undefined)
      this.#ahead ??= this.#fetchAhead({ ...around, end: Math.min(around.end, this.#stat.size) });
    if (isMissing) throw this.#failure ?? new NotFetched(this.#ahead);
    return this.local.readNow(range, into);
  }

  sumsOf(bytes: Uint8Array): Sums {
    return this.local.sumsOf(bytes);
  }

  measure(range: ByteRange, pageSize: number): Promise<PageSums[]> {
    return this.local.measure(range, pageSize);
  }

  tally(pages: readonly ByteRange[], query: Query, text: ByteRange): Promise<Tally[]> {
    return this.local.tally(pages, query, text);
  }

  writePages(pages: readonly PageSums[], target: FileHandle, position: number): Promise<boolean> {
    return this.local.writePages(pages, target, position);
  }

  copyTo(target: LargeFile, range: ByteRange): Promise<void> {
    return this.fetch(range).then(() => this.local.copyTo(target, range));
  }

  async write(): Promise<void> {
    throw new FileError("EBADF", "it is no scratch file");
  }

  close(): void {
    this.local.close();
  }

  async #fetchAhead(range: ByteRange): Promise<void> {
    await this.fetch(range).catch((error) => {
      // Once the link is back, the next frame asks again.
      if (this.remote.isReachable) this.#failure = error;
    });
    this.#ahead = undefined;
  }

  #firstMissing({ start, end }: ByteRange, size = this.#stat.size): ByteRange | undefined {
    const from = this.#present.find((each) => each.start <= start && start < each.end)?.end ?? start;
    const to = Math.min(end, size, this.#present.find((each) => each.start > from)?.start ?? end);
    return from < to ? { start: from, end: to } : undefined;
  }

  /** Resolves to whether more of the range may be missing. */
  async #fetchPiece(range: ByteRange): Promise<boolean> {
    const missing = this.#firstMissing(range, Infinity);
    if (!missing) return false;
    const { bytes, stat } = await this.#readSteadily(missing);
    // Bytes that came after the stat was taken are not vouched for by it.
    const end = Math.min(missing.start + bytes.length, stat.size);
    if (end <= missing.start) {
      if (missing.start < this.#stat.size) throw changed();
      this.#stat = stat;
      return false;
    }
    await this.#store(bytes.subarray(0, end - missing.start), missing.start);
    this.#stat = stat;
    return end < stat.size;
  }

  /** After a new time alone, as from a `touch`, fetching goes on if all that has been fetched is still in the file. */
  async #readSteadily(range: ByteRange): ReturnType<RemoteFile["read"]> {
    for (let comparisons = 0; ; comparisons++) {
      const piece = await this.remote.read(range);
      const [known, now] = [this.#stat, piece.stat];
      if (!sameFile(known, now)) throw changed();
      if (now.size < known.size || (now.size === known.size && now.modifiedAt !== known.modifiedAt))
        this.#isInDoubt = true;
      if (!this.#isInDoubt) {
        if (now.size > known.size) await this.#requireOldEnd();
        return piece;
      }
      if (now.size < known.size || comparisons === MAX_COMPARISONS) throw changed();
      await this.#requireAllHeld();
      // The piece is read again, and its stat shows whether the file was left alone during the comparison.
      this.#stat = now;
      this.#isInDoubt = false;
    }
  }

  async #requireAllHeld(): Promise<void> {
    const checksumOf = (bytes: Uint8Array) => this.local.sumsOf(bytes).checksum;
    for (const range of this.#present) {
      for (let { start } = range; start < range.end; ) {
        const { bytes } = await this.remote.read({ start, end: Math.min(range.end, start + COMPARED_BYTES) });
        const end = start + bytes.length;
        if (end === start || checksumOf(bytes) !== checksumOf(this.local.readNow({ start, end })))
          throw changed();
        start = end;
      }
    }
  }

  async #requireOldEnd(): Promise<void> {
    const last = this.#present.at(-1);
    if (!last) return;
    const oldEnd = { start: Math.max(last.start, last.end - END_BYTES), end: last.end };
    const { bytes } = await this.remote.read(oldEnd);
    if (!startsWith(bytes, this.local.readNow(oldEnd))) throw changed();
  }

  async #store(bytes: Uint8Array, start: number): Promise<void> {
    if (this.#room < bytes.length) {
      if (!(await this.hasRoom())) throw new FileError("ENOSPC", "the disk here is nearly full");
      this.#room = RESERVED_BYTES;
    }
    this.#room -= bytes.length;
    await this.local.write(bytes, start);
    const end = start + bytes.length;
    const present = this.#present;
    const joined = {
      start: present.find((each) => each.end === start)?.start ?? start,
      end: present.find((each) => each.start === end)?.end ?? end,
    };
    this.#present = [
      ...present.filter((each) => each.end < start),
      joined,
      ...present.filter((each) => each.start > end),
    ];
  }
}
