/**
 * A file that stays on disk, as the source of a rope's pages. Every page is checked whenever it is read again, so no
 * text that another program has changed passes for the user's.
 *
 * Rejected: mapping the file into memory, where a truncation ends the process.
 */

import { type ByteRange, Gap, Page, type PageSource, type PageSums, type Tally } from "../text/pages.ts";
import { Rope } from "../text/rope.ts";
import { DEFAULT_LEAF_SIZES, nodeOfBytes, type RopeNode, UnreadLeaf } from "../text/rope-nodes.ts";
import type { Query } from "../text/search.ts";
import { concatBytes, NO_BYTES } from "./bytes.ts";
import { quietly } from "./errors.ts";
import { errorCode, type FileHandle, type FileStat, type Paging } from "./file-system.ts";
import { changed, FileVersion } from "./file-version.ts";
import { type LargeFile, type LargeFiles, PAGE_SLACK, pageStart } from "./large-file.ts";
import { PrivateCopy } from "./private-copy.ts";
import { writeAt, zeros } from "./writing.ts";

/**
 * A key may have to check a page, which speaks for small ones. But work on a whole file has a cost for each page, and
 * beyond about a thousand of them V8's optimising compiler takes a core from the workers. The table of pages must also
 * need little memory at any size.
 */
const PAGES = { smallest: 128 << 10, usual: 1 << 20, few: 1024, most: 32_768 };
/** A page of another machine has to be fetched before it is shown. A batch is what a wait for Esc may last. */
export const REMOTE = { pageSize: 64 << 10, batchBytes: 2 << 20 };
const CACHE = { bytes: 4 << 20, pages: 4 };

export function pageSizeFor(bytes: number): number {
  const giving = (pages: number) => 2 ** Math.ceil(Math.log2(bytes / pages));
  return Math.max(PAGES.smallest, Math.min(PAGES.usual, giving(PAGES.few)), giving(PAGES.most));
}

interface Batch {
  readonly range: ByteRange;
  readonly pages: Promise<Page[]>;
}

export class PagedFile implements PageSource {
  readonly pageSize: number;
  readonly isRemote: boolean;
  readonly #file: LargeFile;
  readonly #copy: PrivateCopy;
  readonly #version: FileVersion;
  /** The page that was used last comes last. A Map would keep evicted pages alive until a full collection. */
  readonly #cache: { readonly page: Page; readonly node: RopeNode }[] = [];
  readonly #cachedPages: number;
  #extent: ByteRange;
  #isShared = false;
  #nextBatch: Batch | undefined;
  #lent = NO_BYTES;

  /** The text starts at the byte `start`. It has no bytes until `extend` is called. */
  constructor(files: LargeFiles, file: LargeFile, stat: FileStat | undefined, start: number, paging: Paging) {
    this.isRemote = file.fetch !== undefined;
    this.pageSize = paging.pageSize ?? (this.isRemote ? REMOTE.pageSize : pageSizeFor(stat?.size ?? 0));
    this.#cachedPages = paging.cachedPages ?? Math.max(CACHE.pages, CACHE.bytes / this.pageSize);
    this.#file = file;
    this.#extent = { start, end: start };
    this.#copy = new PrivateCopy(files, file, paging.folders);
    this.#version = new FileVersion(file, stat, () => this.#copy.measure(this.pageSize));
  }

  get extent(): ByteRange {
    return this.#extent;
  }

  get securing(): number | undefined {
    return this.#copy.progress;
  }

  /** Tells whether `stat` is of the file that this one reads. */
  reads(stat: FileStat): boolean {
    return this.#version.isOf(stat);
  }

  /** Brings what it takes to measure the pages that hold `start..end`, and those next to them, up to `limit`. */
  async fetchAround(start: number, end = start, limit = Infinity): Promise<void> {
    const margin = 2 * this.pageSize + PAGE_SLACK;
    await this.#file.fetch?.({
      start: Math.max(this.#extent.start, start - margin),
      end: Math.min(limit, end + margin),
    });
  }

  /** Takes the bytes up to `end` into the text, and gives those from `start` on as a gap. */
  extend(end: number, start = this.#extent.end): Rope {
    const gap = new Gap(this, start, end);
    this.#extent = { start: this.#extent.start, end };
    this.#version.noteEnd(this.#extent);
    return Rope.ofNodes([gap]);
  }

  open(page: Page): RopeNode {
    const cache = this.#cache;
    const latest = cache.at(-1);
    if (latest?.page === page) return latest.node;
    const index = cache.findLastIndex((each) => each.page === page);
    const [known] = index < 0 ? [] : cache.splice(index, 1);
    return this.#keep(page, known?.node ?? this.#reread(page));
  }

  bytesOf(page: Page, isLent = false): Uint8Array {
    if (page.isBlank) return zeros(page.bytes);
    if (isLent && this.#lent.length < page.bytes) this.#lent = new Uint8Array(page.bytes + PAGE_SLACK);
    const bytes = this.#fileFor(page).readNow(page, isLent ? this.#lent : undefined);
    if (bytes.length !== page.bytes || this.checksumOf(bytes) !== page.checksum) throw changed();
    return bytes;
  }

  checksumOf(bytes: Uint8Array): number {
    return this.#file.sumsOf(bytes).checksum;
  }

  /** Writes the pages in a row from `position` on, and rejects at one that fails its check. */
  async writePages(pages: readonly Page[], handle: FileHandle, position: number): Promise<void> {
    const file = this.#fileFor({ start: 0, end: Math.max(...pages.map(({ end }) => end)) });
    const isWritten = await file.writePages(pages, handle, position).catch((error) => {
      throw ["ESTALE", "ENODATA"].includes(errorCode(error) ?? "") ? changed() : error;
    });
    if (isWritten) return;
    let at = position;
    for (const page of pages) at = await writeAt(handle, [this.bytesOf(page)], at);
  }

  measureNow(gap: Gap, position: number): Page {
    const range = this.#pageAround(gap, position);
    const file = this.#fileFor(range);
    const bytes = file.readNow(range);
    // There is no waiting for a stat here, but nearly every rewrite also changes the end.
    if (bytes.length < range.end - range.start || (file === this.#file && !this.#version.hasItsEnd()))
      throw changed();
    const page = this.#measured({ ...range, ...this.#file.sumsOf(bytes) });
    // The page is about to be drawn, and need not be read twice for that.
    this.#keep(page, this.#nodeOf(bytes));
    return page;
  }

  /** The next batch is begun too, so that the workers do not rest while this thread takes in the pages. */
  async measure(gap: Gap, position: number, bytes: number): Promise<Page[]> {
    if (this.isRemote) return this.#measureRemote(gap, position, bytes);
    const { range, pages } = this.#batchAt(gap, position, bytes);
    const next = bytes > 0 ? range.end : range.start;
    this.#nextBatch = gap.start < next && next < gap.end ? this.#batchAt(gap, next, bytes) : undefined;
    return pages;
  }

  async tally(pages: readonly Page[], query: Query): Promise<Tally[]> {
    // To ask beyond the text would need the server's file, which a save has replaced.
    if (this.isRemote) await this.fetchAround(pages[0]?.start ?? 0, pages.at(-1)?.end, this.#extent.end);
    // A pattern may look at any later byte, so the copy serves only once it is whole.
    return this.#fileFor(this.#extent).tally(pages, query, this.#extent);
  }

  merge(pages: readonly Page[]): Page {
    const bytes = concatBytes(pages.map((page) => this.bytesOf(page)));
    const { start } = pages[0] as Page;
    for (const page of pages) this.#version.pages.delete(page);
    return this.#measured({ start, end: start + bytes.length, ...this.#file.sumsOf(bytes) });
  }

  async secure(): Promise<void> {
    // What has been fetched is a private copy already.
    if (!this.#version.isScratch && !this.isRemote) await this.#copy.cover(this.#extent.end, this.#version);
  }

  yieldTo(work: Promise<unknown>): void {
    this.#copy.pause(work);
  }

  get yielding(): Promise<void> | undefined {
    return this.#copy.paused;
  }

  stopSecuring(): void {
    if (!this.#isShared) this.#copy.stop();
  }

  share(): void {
    this.#isShared = true;
  }

  release(): void {
    if (this.#isShared) return;
    this.#copy.close();
    this.#file.close();
  }

  async #measureRemote(gap: Gap, position: number, wanted: number): Promise<Page[]> {
    const bytes = Math.sign(wanted) * Math.min(Math.abs(wanted), REMOTE.batchBytes);
    const far = Math.max(gap.start, Math.min(gap.end, position + bytes));
    await this.fetchAround(Math.min(position, far), Math.max(position, far));
    return this.#batchAt(gap, position, bytes).pages;
  }

  #batchAt(gap: Gap, position: number, bytes: number): Batch {
    const first = Math.max(gap.start, Math.min(position, position + bytes));
    const last = Math.min(gap.end, Math.max(position, position + bytes)) - 1;
    const range = { start: this.#pageAround(gap, first).start, end: this.#pageAround(gap, last).end };
    const begun = this.#nextBatch;
    if (begun?.range.start === range.start && begun.range.end === range.end) return begun;
    const pages = this.#sumsIn(range).then((all) => all.map((each) => this.#measured(each)));
    // Nobody may come to ask for this batch.
    void quietly(pages);
    return { range, pages };
  }

  /** The private copy may come to hold the range while the file is being read, and then outlasts a change to it. */
  async #sumsIn(range: ByteRange): Promise<PageSums[]> {
    const read = (file: LargeFile) => file.measure(range, this.pageSize);
    try {
      if (!this.#copy.holding(range.end)) return await this.#version.steadily(() => read(this.#file));
    } catch (error) {
      if (!this.#copy.holding(range.end)) throw error;
    }
    return read(this.#fileFor(range));
  }

  #measured(sums: PageSums): Page {
    const page = new Page(this, sums);
    this.#version.pages.add(page);
    return page;
  }

  #fileFor({ end }: ByteRange): LargeFile {
    return this.#copy.holding(end) ?? this.#file;
  }

  #keep(page: Page, node: RopeNode): RopeNode {
    if (this.#cache.push({ page, node }) > this.#cachedPages) this.#cache.shift();
    return node;
  }

  #nodeOf(bytes: Uint8Array): RopeNode {
    return nodeOfBytes(bytes, DEFAULT_LEAF_SIZES, (part) => this.#file.sumsOf(part));
  }

  #reread(page: Page): RopeNode {
    try {
      return this.#nodeOf(this.bytesOf(page));
    } catch {
      // The watch on the file tells the user, and a save names the cause.
      return UnreadLeaf.insteadOf(page);
    }
  }

  #pageAround(gap: Gap, position: number): ByteRange {
    const index = Math.floor(position / this.pageSize);
    const start = this.#pageStart(gap, index);
    if (position < start) return { start: this.#pageStart(gap, index - 1), end: start };
    const end = this.#pageStart(gap, index + 1);
    return position < end ? { start, end } : { start: end, end: this.#pageStart(gap, index + 2) };
  }

  #pageStart(gap: Gap, index: number): number {
    const nominal = index * this.pageSize;
    if (nominal <= gap.start || nominal >= gap.end) return nominal <= gap.start ? gap.start : gap.end;
    const range = { start: Math.max(gap.start, nominal - 4), end: Math.min(gap.end, nominal + PAGE_SLACK) };
    return range.start + pageStart(this.#fileFor(range).readNow(range), nominal - range.start, this.pageSize);
  }
}
