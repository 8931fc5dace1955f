import type { Document } from "../../editor/document.ts";
import {
  type AbortableQuery,
  describeSearchFailure,
  guardedSearch,
  matchMarks,
} from "../../editor/guarded-search.ts";
import { Refusal } from "../../editor/tasks.ts";
import { describeError } from "../../files/errors.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { Match, Query, Search } from "../../text/search.ts";
import { type Stretch, stretchesOf } from "../../text/stretches.ts";

function* tapped(batches: Generator<Match[]>, onLast: (match: Match) => void): Generator<Match[]> {
  for (const batch of batches) {
    const last = batch.at(-1);
    if (last) onLast(last);
    yield batch;
  }
}

/** Runs a query on a document in slices, and stops it if it runs away. Its failures are refusals. */
export class Finder {
  readonly #search: Search;
  readonly #tallying = new Set<AbortController>();
  #stopped = false;
  #reached = 0;
  #source: { readonly text: Rope };
  #marked: { key: string; text: unknown; marks: Mark[] } | undefined;

  constructor(
    readonly document: Document,
    readonly query: Query,
  ) {
    this.#source = document;
    this.#search = guardedSearch(document.workspace.host, query);
  }

  /** Makes all work end at its next pause, as if nothing more were found. */
  stop(): void {
    this.#stopped = true;
    for (const tallies of this.#tallying) tallies.abort();
  }

  /** Makes `each` and `first` go on searching the text as it is now, which must be whole. */
  freeze(): void {
    this.#source = { text: this.document.text };
  }

  /** This says how far into the text the latest search has come, from 0 to 1. */
  get reached(): number {
    return this.#reached;
  }

  /** Calls `visit` with each batch of matches that start in `from..to`, until it returns true. */
  async each(from: number, to: number, visit: (matches: Match[]) => boolean, limit?: number): Promise<void> {
    const { text } = this.#source;
    if (text.diskBytes === 0)
      return void (await this.#drain(text, this.#search.scan(text, from, to, limit), visit));
    const last = text.byteAt(to);
    let position = text.byteAt(from);
    for await (const { fromByte, toByte } of this.#candidates(position, 1, from <= to ? last : -1)) {
      const now = this.#measured(fromByte, toByte);
      const start = now.offsetAtByte(Math.max(position, fromByte));
      const stop = Math.min(
        now.offsetAtByte(last),
        toByte < now.byteLength ? now.offsetAtByte(toByte) - 1 : now.length,
      );
      let end = 0;
      const scan = tapped(this.#search.scan(now, start, stop, limit), (match) => (end = match.to));
      if (await this.#drain(now, scan, visit)) return;
      // A match may run on into the next stretch, where no other can start inside it.
      position = Math.max(position, now.byteAt(end));
    }
  }

  /** Tells `visit` how many matches start from each place to the next, until it returns true. The text must be whole. */
  async count(visit: (from: number, count: number) => boolean): Promise<void> {
    const { text } = this.document;
    const oneByOne = (matches: Match[]) => matches.some(({ from }) => visit(from, 1));
    if (text.diskBytes === 0) return this.each(0, text.length, oneByOne);
    for await (const { fromByte, toByte, tally } of this.#candidates(0, 1, text.byteLength)) {
      const from = text.offsetAtByte(fromByte);
      const stop = toByte < text.byteLength ? text.offsetAtByte(toByte) - 1 : text.length;
      if (
        tally
          ? visit(from, tally.matches)
          : await this.#drain(text, this.#search.scan(text, from, stop), oneByOne)
      )
        return;
    }
  }

  /** Counts at once the matches that start in `from..to`, which must be no more than a page. */
  countNow(from: number, to: number): number {
    try {
      return [...this.#search.scan(this.document.text, from, to)].flat().length;
    } catch {
      // The search itself meets the same trouble, and reports it.
      return 0;
    }
  }

  /** Gives the first wanted match that starts in `from..to`. */
  async first(
    from: number,
    to: number,
    wanted: (match: Match) => boolean = () => true,
  ): Promise<Match | undefined> {
    let found: Match | undefined;
    await this.each(from, to, (matches) => {
      found = matches.find(wanted);
      return found !== undefined;
    });
    return found;
  }

  /** Gives the first wanted match at or after `from`, going round the end. */
  async next(from: number, wanted?: (match: Match) => boolean): Promise<Match | undefined> {
    const { document } = this;
    const { text } = document;
    const start = text.byteAt(from);
    // A large file that merely grows during the search is not worth a second pass.
    const wantsRest = text.diskBytes === 0 || document.disk.loading !== undefined;
    const near = await this.first(from, text.length, wanted);
    if (near) return near;
    const hasGrown = await document.withEnd(({ byteLength }) => byteLength > text.byteLength);
    const again = () => document.text.offsetAtByte(start);
    const later = hasGrown && wantsRest ? await this.first(again(), document.text.length, wanted) : undefined;
    return later ?? this.first(0, again() - 1, wanted);
  }

  /** Gives the last match that starts before `offset`, going round the start. */
  async previous(offset: number): Promise<Match | undefined> {
    const { document } = this;
    const start = document.text.byteAt(offset);
    const before = await this.#last(0, offset - 1);
    if (before) return before;
    await document.withEnd(() => {});
    return this.#last(document.text.offsetAtByte(start), document.text.length);
  }

  marks(visible: readonly Extent[], current: Extent | undefined): Mark[] {
    const { text } = this.document;
    const key = visible.map(({ from, to }) => `${from}-${to}`).join();
    if (this.#marked?.key !== key || this.#marked.text !== text)
      this.#marked = { key, text, marks: this.#stopped ? [] : matchMarks(this.#search, text, visible) };
    const { marks } = this.#marked;
    if (!current) return marks;
    const others = marks.filter(({ from, to }) => to <= current.from || from >= current.to);
    return [
      ...others,
      { from: current.from, to: Math.max(current.to, current.from + 1), role: "current-match" },
    ];
  }

  async #last(from: number, to: number): Promise<Match | undefined> {
    const { text } = this.document;
    let found: Match | undefined;
    const take = (matches: Match[]) => {
      found = matches.at(-1);
      return found !== undefined;
    };
    if (text.diskBytes === 0 || to < from)
      await this.#drain(text, this.#search.scanBack(text, from, to), take);
    else {
      const [first, last] = [text.byteAt(from), text.byteAt(to)];
      for await (const { fromByte, toByte } of this.#candidates(
        Math.min(last + 1, text.byteLength),
        -1,
        first,
      )) {
        const now = this.#measured(fromByte, toByte);
        const stop =
          toByte > last || toByte === now.byteLength ? now.offsetAtByte(last) : now.offsetAtByte(toByte) - 1;
        if (
          await this.#drain(
            now,
            this.#search.scanBack(now, now.offsetAtByte(Math.max(first, fromByte)), stop),
            take,
          )
        )
          break;
      }
    }
    return found;
  }

  /** Gives the stretches of a text on disk that may hold a match, from the byte `start` as far as the byte `end`. */
  async *#candidates(start: number, direction: 1 | -1, end: number): AsyncGenerator<Stretch> {
    if (this.#stopped) return;
    const { disk, workspace } = this.document;
    const stopIfAsked = workspace.tasks.interruptible();
    const tallies = new AbortController();
    this.#tallying.add(tallies);
    const query: AbortableQuery = { ...this.query, signal: tallies.signal };
    const batches = stretchesOf(this.#source, disk.pages.counter, query, start, direction);
    try {
      for (;;) {
        const batch = await workspace.tasks.stoppable(batches.next());
        if (batch.done) return;
        for (const stretch of batch.value) {
          if (
            this.#stopped ||
            workspace.ending ||
            (direction === 1 ? stretch.fromByte > end : stretch.toByte <= end)
          )
            return;
          this.#reached = stretch.fromByte / this.#source.text.byteLength;
          if (stretch.tally?.matches !== 0) yield stretch;
        }
        stopIfAsked();
      }
    } catch (error) {
      if (error instanceof Refusal) throw error;
      if (!this.#stopped) throw new Refusal(`Search stopped: ${describeSearchFailure(error)}`);
    } finally {
      // The workers may be a batch ahead, which would keep the next search waiting.
      tallies.abort();
      this.#tallying.delete(tallies);
    }
  }

  /** Gives the text once a pattern can look beyond both ends of a stretch. */
  #measured(fromByte: number, toByte: number): Rope {
    for (const byte of [fromByte, toByte]) this.document.disk.pages.counter.measureAround(byte);
    return this.#source.text;
  }

  /** Resolves to whether `visit` has had enough. The batches are of `text`, which may be measured meanwhile. */
  async #drain(
    text: Rope,
    batches: Generator<Match[]>,
    visit: (matches: Match[]) => boolean,
  ): Promise<boolean> {
    const { document } = this;
    const { workspace } = document;
    const pace = pacer(workspace.host);
    const stopIfAsked = workspace.tasks.interruptible();
    const moved = (offset: number) => document.text.offsetAtByte(text.byteAt(offset));
    while (!this.#stopped && !workspace.ending) {
      const batch = this.#advance(batches);
      if (batch.done) return false;
      const isStale = text.gapBytes > 0 && document.text !== text;
      if (
        visit(
          isStale
            ? batch.value.map((match) => ({ ...match, from: moved(match.from), to: moved(match.to) }))
            : batch.value,
        )
      )
        return true;
      const pause = pace();
      if (pause) await pause;
      stopIfAsked();
    }
    return true;
  }

  #advance(batches: Generator<Match[]>): IteratorResult<Match[]> {
    try {
      return batches.next();
    } catch (error) {
      this.stop();
      throw new Refusal(`Search stopped: ${describeError(error)}`);
    }
  }
}
