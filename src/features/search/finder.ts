import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Extent } from "../../text/motions.ts";
import { pacer } from "../../text/scheduler.ts";
import { type Match, type Query, Search } from "../../text/search.ts";

/** For one window of text, which an honest pattern crosses in a few milliseconds. */
const RUNAWAY_MILLISECONDS = 500;

/** A query on a document, run in slices and stopped if it runs away. Its failures are refusals. */
export class Finder {
  readonly #search: Search;
  #stopped = false;
  #marked: { key: string; text: unknown; marks: Mark[] } | undefined;

  constructor(
    readonly document: Document,
    readonly query: Query,
  ) {
    const { host } = document.workspace;
    try {
      this.#search = new Search(query, (task) =>
        host.limitTime ? host.limitTime(RUNAWAY_MILLISECONDS, task) : task(),
      );
    } catch (error) {
      throw new Refusal(`Bad regex: ${(error as Error).message.toLowerCase()}`);
    }
  }

  /** Makes all work end at its next pause, as if nothing more were found. */
  stop(): void {
    this.#stopped = true;
  }

  /** Calls `visit` with each batch of matches that start in `from..to`, until it returns true. */
  each(
    from: number,
    to: number,
    visit: (matches: Match[]) => boolean,
    limit?: number,
    text = this.document.text,
  ): Promise<void> {
    return this.#drain(this.#search.scan(text, from, to, limit), visit);
  }

  /** The first wanted match that starts in `from..to`. */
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

  /** The first wanted match at or after `from`, going round the end. */
  async next(from: number, wanted?: (match: Match) => boolean): Promise<Match | undefined> {
    const { document } = this;
    const searched = document.text.length;
    const near = await this.first(from, searched, wanted);
    if (near) return near;
    const { length } = await document.allText();
    const later = length > searched ? await this.first(from, length, wanted) : undefined;
    return later ?? this.first(0, from - 1, wanted);
  }

  /** The last match that starts before `offset`, going round the start. */
  async previous(offset: number): Promise<Match | undefined> {
    const last = async (from: number, to: number) => {
      let found: Match | undefined;
      await this.#drain(this.#search.scanBack(this.document.text, from, to), (matches) => {
        found = matches.at(-1);
        return found !== undefined;
      });
      return found;
    };
    return (await last(0, offset - 1)) ?? last(offset, (await this.document.allText()).length);
  }

  marks(visible: readonly Extent[], current: Extent | undefined): Mark[] {
    const { text } = this.document;
    const key = visible.map(({ from, to }) => `${from}-${to}`).join();
    if (this.#marked?.key !== key || this.#marked.text !== text)
      this.#marked = { key, text, marks: this.#visibleMarks(visible) };
    const { marks } = this.#marked;
    if (!current) return marks;
    const others = marks.filter(({ from, to }) => to <= current.from || from >= current.to);
    return [
      ...others,
      { from: current.from, to: Math.max(current.to, current.from + 1), role: "current-match" },
    ];
  }

  #visibleMarks(visible: readonly Extent[]): Mark[] {
    const { text } = this.document;
    if (this.#stopped) return [];
    try {
      // From a little before, for a match that is scrolled half out of view.
      const near = ({ from, to }: Extent) =>
        this.#search.scan(text, Math.max(text.lineStartAt(from), from - 256), to);
      return visible
        .flatMap((range) => [...near(range)].flat())
        .map(({ from, to }) => ({ from, to, role: "match" }));
    } catch {
      // The search itself meets the same trouble, and reports it.
      return [];
    }
  }

  async #drain(batches: Generator<Match[]>, visit: (matches: Match[]) => boolean): Promise<void> {
    const { workspace } = this.document;
    const pace = pacer(workspace.host);
    const check = workspace.tasks.interruptible();
    while (!this.#stopped && !workspace.ending) {
      const batch = this.#advance(batches);
      if (batch.done || visit(batch.value)) return;
      const pause = pace();
      if (pause) await pause;
      check();
    }
  }

  #advance(batches: Generator<Match[]>): IteratorResult<Match[]> {
    try {
      return batches.next();
    } catch (error) {
      this.stop();
      throw new Refusal(
        `Search stopped: ${(error as Error).name === "RangeError" ? (error as Error).message : "the regex takes too long"}`,
      );
    }
  }
}
