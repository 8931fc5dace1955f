import { adjoins, type Gap, NotFetched, Page, type Piece } from "./pages.ts";
import { Queue } from "./queue.ts";
import type { TextBuffer } from "./text-buffer.ts";

/** One call to the workers covers this many pages, or this many bytes if that is less. */
const BATCH = { pages: 1024, bytes: 256 << 20 };
/** What is in view is measured on this thread, up to this many pages away. */
const MAX_REACH_PAGES = 8;
/** This many small pages at the end, which growth leaves, become one. */
const MERGED_PAGES = 64;

export const batchBytes = (pageSize: number): number =>
  Math.max(pageSize, Math.min(BATCH.pages * pageSize, BATCH.bytes));

/** Measures the gaps of a buffer: all of them in the background, and at once those that are about to be seen. */
export class Counter {
  readonly #queue = new Queue();
  #running: Promise<void> | undefined;
  #failure: unknown;
  #isStopped = false;

  #arrival: Promise<void> | undefined;

  /** `onFetching` is told when text that is about to be seen is on its way from another machine. */
  constructor(
    private readonly buffer: TextBuffer,
    private readonly onFetching?: (arrival: Promise<void>) => void,
  ) {}

  /** Gives a promise while it counts. It never rejects. */
  get running(): Promise<void> | undefined {
    return this.#running;
  }

  /** This is why the last count left gaps, if it did. */
  get failure(): unknown {
    return this.buffer.text.gapBytes > 0 ? this.#failure : undefined;
  }

  get share(): number {
    const { gapBytes, byteLength } = this.buffer.text;
    return 1 - gapBytes / byteLength;
  }

  /** Counts while there is a gap, the file can be read and it `isWanted`, unless it does so already. It never rejects. */
  countAll(isWanted = () => true): Promise<void> | undefined {
    const goesOn = () => this.buffer.text.gapBytes > 0 && !this.#isStopped && isWanted();
    if (!isWanted()) this.#failure = undefined;
    if (goesOn()) this.#running ??= this.#count(goesOn);
    return this.#running;
  }

  stop(): void {
    this.#isStopped = true;
  }

  /** Measures a batch of the first gap beyond the byte `position`. It rejects if the file cannot be read. */
  measureNext(position: number, direction: 1 | -1): Promise<void> {
    return this.#queue.run(async () => {
      const [gap] = this.buffer.text.gaps(position, direction);
      if (!gap) return;
      const { source } = gap.node;
      const bytes = direction * batchBytes(source.pageSize);
      this.#fill(await source.measure(gap.node, nearestIn(gap, position), bytes));
    });
  }

  /** Leaves no gap close to the byte `position`, nor within `lines` lines of it unless those are very long. */
  measureAround(position: number, lines = 0): void {
    for (const direction of [1, -1] as const) {
      try {
        while (this.#measureNearest(position, direction, lines));
      } catch (error) {
        if (!(error instanceof NotFetched)) this.#failure = error;
        else if (error.arrival && error.arrival !== this.#arrival) {
          this.#arrival = error.arrival;
          this.onFetching?.(error.arrival);
        }
      }
    }
  }

  /** Keeps a file that grows a line at a time from costing a page for each line. */
  mergeSmallPages(): void {
    const { text, saved } = this.buffer;
    const pages: Page[] = [];
    let bytes = 0;
    for (const { node, byte } of text.pieces(text.byteLength, -1)) {
      bytes += node.bytes;
      const isNext = byte + bytes === text.byteLength && (pages.length === 0 || adjoins(node, pages[0]));
      if (!(node instanceof Page) || !isNext || bytes > node.source.pageSize) break;
      pages.unshift(node);
    }
    if (pages.length < MERGED_PAGES || text !== saved.text) return;
    const merged = (pages[0] as Page).source.merge(pages);
    if (merged.length === pages.reduce((sum, { length }) => sum + length, 0)) this.buffer.mergeEnd(merged);
  }

  async #count(goesOn: () => boolean): Promise<void> {
    this.#failure = undefined;
    while (goesOn()) {
      const [first] = this.buffer.text.gaps();
      const failure = await this.measureNext(0, 1).catch((error: unknown) => error);
      // The failure of a file that the buffer no longer shows is none.
      if (failure === undefined || this.buffer.text.gaps().next().value?.node.source !== first?.node.source)
        continue;
      this.#failure = failure;
      break;
    }
    this.#running = undefined;
  }

  #measureNearest(position: number, direction: 1 | -1, lines: number): boolean {
    const { text } = this.buffer;
    const [gap] = text.gaps(position, direction);
    if (!gap) return false;
    const { source, start } = gap.node;
    const nearest = nearestIn(gap, position);
    const distance = Math.abs(gap.byte + nearest - start - position);
    const linesAway = () => Math.abs(text.lineOf(gap.from) - text.lineOf(text.offsetAtByte(position)));
    if (
      distance > source.pageSize / 2 &&
      (distance > MAX_REACH_PAGES * source.pageSize || linesAway() > lines)
    )
      return false;
    this.buffer.fillGap([source.measureNow(gap.node, direction === 1 ? nearest : nearest - 1)]);
    return true;
  }

  /** Some of the pages may have been measured on this thread meanwhile. */
  #fill(pages: readonly Page[]): void {
    for (const { node } of [...this.buffer.text.gaps()]) {
      const inside = pages.filter(
        ({ source, start, end }) => source === node.source && start >= node.start && end <= node.end,
      );
      if (inside.length > 0) this.buffer.fillGap(inside);
    }
  }
}

/** Gives the position in the gap's file that is nearest to the byte `position` of the text. */
function nearestIn({ node, byte }: Piece<Gap>, position: number): number {
  return node.start + Math.max(0, Math.min(node.bytes, position - byte));
}
