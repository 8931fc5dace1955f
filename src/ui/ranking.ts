import fuzzysort, { type Prepared } from "fuzzysort";
import { pacer, type Scheduler } from "../text/scheduler.ts";

export interface Item<T> {
  readonly label: string;
  /** The detail is searched too, but a match in the label comes first. */
  readonly detail?: string | undefined;
  /** The hint is shown at the right edge. */
  readonly hint?: string | undefined;
  /** The item matches only a query that starts with this. */
  readonly minimumQuery?: string | undefined;
  readonly value: T;
}

export interface Ranked<T> {
  readonly item: Item<T>;
  readonly score: number;
  /** These code units of the label match. */
  readonly indexes: readonly number[];
}

const MAX_RESULTS = 500;
const BATCH_SIZE = 128;

/** Keeps the best matches of a growing list for a changing query, working in slices. */
export class Ranking<T> {
  readonly items: Item<T>[] = [];
  matchCount = 0;
  /** Resolves once every item so far has been ranked for the present query. */
  settled: Promise<void> = Promise.resolve();
  #best: Ranked<T>[] = [];
  #query = "";
  #words: string[] = [];
  /** Lets most labels be turned down before they are prepared for scoring. */
  #sieve: RegExp[] = [];
  #done = 0;
  #working = false;
  readonly #prepared = new Map<Item<T>, Prepared>();

  constructor(
    readonly scheduler: Scheduler,
    readonly onChange: () => void,
  ) {}

  get length(): number {
    return this.#query === "" ? this.items.length : this.#best.length;
  }

  at(index: number): Ranked<T> | undefined {
    const item = this.items[index];
    return this.#query === "" ? item && { item, score: 0, indexes: [] } : this.#best[index];
  }

  add(items: readonly Item<T>[]): void {
    for (const item of items) this.items.push(item);
    this.#start();
  }

  search(query: string): void {
    this.#query = query.trim();
    this.#words = this.#query.toLowerCase().split(/\s+/);
    this.#sieve = this.#words.map((word) => {
      const letters = word.match(/[a-z\d]/g) ?? [];
      return new RegExp(`^${letters.map((letter) => `[^${letter}]*${letter}`).join("")}|[^\\0-\\x7f]`, "i");
    });
    this.#best = [];
    this.matchCount = 0;
    this.#done = 0;
    this.#start();
  }

  dispose(): void {
    this.search("");
    fuzzysort.cleanup();
  }

  #start(): void {
    if (this.#query === "") this.matchCount = this.items.length;
    if (!this.#working) this.settled = this.#work();
    this.onChange();
  }

  async #work(): Promise<void> {
    this.#working = true;
    const pace = pacer(this.scheduler);
    while (this.#query !== "" && this.#done < this.items.length) {
      const found = this.items
        .slice(this.#done, this.#done + BATCH_SIZE)
        .flatMap((item) => this.#rank(item) ?? []);
      this.#done = Math.min(this.items.length, this.#done + BATCH_SIZE);
      this.matchCount += found.length;
      const bar = this.#best[MAX_RESULTS - 1]?.score ?? -1;
      const better = found.filter(({ score }) => score > bar);
      if (better.length > 0)
        this.#best = [...this.#best, ...better].sort((a, b) => b.score - a.score).slice(0, MAX_RESULTS);
      const pause = pace();
      if (pause) {
        this.onChange();
        await pause;
      }
    }
    this.#working = false;
    this.onChange();
  }

  #rank(item: Item<T>): Ranked<T> | undefined {
    if (item.minimumQuery && !this.#words[0]?.startsWith(item.minimumQuery)) return undefined;
    if (this.#sieve.every((pattern) => pattern.test(item.label))) {
      const prepared = this.#prepared.get(item) ?? fuzzysort.prepare(item.label);
      this.#prepared.set(item, prepared);
      const result = fuzzysort.single(this.#query, prepared);
      if (result)
        return { item, score: item.label === this.#query ? 2 : result.score, indexes: [...result.indexes] };
    }
    const detail = item.detail?.toLowerCase();
    // Whole words in the detail count for more than letters strewn over a label.
    return detail && this.#words.every((word) => detail.includes(word))
      ? { item, score: 0.4, indexes: [] }
      : undefined;
  }
}
