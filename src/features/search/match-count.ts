import { firstIndexWhere } from "../../text/sorted.ts";
import type { Finder } from "./finder.ts";

const MAX_COUNTED = 1_000_000;

/** Counts a query's matches in the background, and says which of them the current one is. */
export class MatchCount {
  /** From each of these places to the next, some matches start. For a text in memory, each is one match. */
  readonly #places: number[] = [];
  /** This many matches start before each place. */
  readonly #before: number[] = [];
  #total = 0;
  /** The text was this long when the count began. What it has gained since may hold more matches. */
  #length = Infinity;
  #isDone = false;
  #described: { readonly from: number; readonly total: number; readonly number: number } | undefined;

  constructor(readonly finder: Finder) {}

  async run(onProgress: () => void): Promise<void> {
    this.#length = this.finder.document.text.length;
    await this.finder.count((from, count) => {
      this.#places.push(from);
      this.#before.push(this.#total);
      this.#total += count;
      onProgress();
      return this.#total >= MAX_COUNTED;
    });
    this.#isDone = true;
  }

  /** Tells whether `from` lies in text that came after the count began. */
  misses(from: number): boolean {
    return from > this.#length;
  }

  /** Gives "3/17" for the match at `from`, with a "+" while there may be more. */
  describe(from: number): string {
    const isAll = this.#isDone && this.#total < MAX_COUNTED && !this.misses(this.finder.document.text.length);
    if (this.#described?.from !== from || this.#described.total !== this.#total)
      this.#described = { from, total: this.#total, number: this.#countBefore(from) + 1 };
    const { number } = this.#described;
    const total = Math.min(this.#total, MAX_COUNTED);
    return `${number <= total || isAll ? Math.min(number, total) : "?"}/${total}${isAll ? "" : "+"}`;
  }

  #countBefore(offset: number): number {
    const index = firstIndexWhere(this.#places, (place) => place >= offset) - 1;
    const [place, before] = [this.#places[index], this.#before[index]];
    if (place === undefined || before === undefined) return 0;
    const { node, from } = this.finder.document.text.nodeAt(place);
    const isInPage = node.diskBytes > 0 && from === place && offset < from + node.length;
    return isInPage
      ? before + this.finder.countNow(place, offset - 1)
      : (this.#before[index + 1] ?? this.#total);
  }
}
