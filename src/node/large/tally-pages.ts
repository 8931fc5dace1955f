/**
 * A page is tallied in the fastest of three ways that the query allows:
 * 1. The kernels count a literal by themselves.
 * 2. If the pattern stays in a line and requires a literal or an outline, `Search` sees only the lines that hold it.
 * 3. Otherwise `Search` sees all the text, a block at a time, except for blocks that lack what is required.
 */

import type { ByteRange, Tally } from "../../files/large-file.ts";
import { type Guard, Search } from "../../text/search.ts";
import { searchableString } from "../../text/string-view.ts";
import { boundaryBefore } from "../../text/utf8.ts";
import type { TallyJob } from "./jobs.ts";
import type { Kernels } from "./kernels.ts";
import { load } from "./reading.ts";
import { Sieve } from "./sieve.ts";

const LINE_FEED = 0x0a;
const SAMPLE = 16_384;
/** Strings of this size die young, which keeps the heap small. */
const BLOCK = 49_152;
/** `Search` looks this many units around a window. A unit takes up to three bytes. */
const LOOK_AROUND = 4096;
const UNIT_BYTES = 3;
const MAX_REACH = 2 ** 26;

interface Plan {
  readonly search: Search;
  readonly sieve: Sieve;
}

/** This counts the matches in one page. Its positions are those of the file, unless they are said to be units. */
class PageCounter {
  #matches = 0;
  #lines = 0;
  /** The line in which the last block ended has been counted. */
  #isLineCounted = false;
  #bytes: Uint8Array = new Uint8Array(0);
  /** The buffer starts at this position. */
  #origin = 0;

  constructor(
    readonly kernels: Kernels,
    readonly plan: Plan,
    readonly job: TallyJob,
    readonly page: ByteRange,
  ) {}

  count(): Tally {
    const { start, end } = this.page;
    const { exact, facts, passesAll } = this.plan.sieve;
    if (exact) {
      this.#load(start, end + exact.values.length - 1);
      return this.kernels.count(0, this.#bytes.length);
    }
    if (facts.staysInLine && !passesAll) this.#countByLines();
    else this.#countByBlocks(start, end);
    return { matches: this.#matches, lines: this.#lines };
  }

  get #lookBehind(): number {
    return (this.plan.sieve.facts.looksBehind ? LOOK_AROUND + 2 : 2) * UNIT_BYTES;
  }

  get #firstReach(): number {
    return (LOOK_AROUND + 2 * this.job.query.text.length + 2) * UNIT_BYTES;
  }

  /** Makes sure that the buffer holds the range, as far as it is text. */
  #load(from: number, to: number): void {
    const start = Math.max(from, this.job.text.start);
    const end = Math.min(to, this.job.text.end);
    if (start >= this.#origin && end <= this.#origin + this.#bytes.length) return;
    this.#bytes = load(this.kernels, this.job.descriptor, start, end);
    this.#origin = start;
  }

  /** Finds the start of the line that holds `at`, or gives `from` if that comes later. */
  #lineStart(from: number, at: number): number {
    return from + this.#bytes.subarray(from - this.#origin, at - this.#origin).lastIndexOf(LINE_FEED) + 1;
  }

  #countByLines(): void {
    const { start, end } = this.page;
    this.#load(start - 1, end);
    const startsLine = start === this.job.text.start || this.#bytes[start - 1 - this.#origin] === LINE_FEED;
    for (let at = start; at < end; ) {
      this.#load(at, end);
      const isWhole = at > start || startsLine;
      const next = isWhole ? this.#lineStart(at, Math.min(end, at + BLOCK)) : at;
      if (next > at) {
        const lines = this.kernels.decodeLinesWithNeedle(at - this.#origin, next - this.#origin);
        if (lines) this.#add(lines, this.#startsIn(lines, 0, lines.length - 1).starts, 0, lines.length);
        at = next;
        continue;
      }
      // This line is long, or lies partly in another page.
      const found = this.#bytes.subarray(at - this.#origin, end - this.#origin).indexOf(LINE_FEED);
      const lineEnd = found < 0 ? end : at + found + 1;
      this.#countByBlocks(at, lineEnd);
      at = lineEnd;
    }
  }

  #countByBlocks(start: number, end: number): void {
    // A match that ends beyond its block takes this many units from the blocks that follow.
    let taken = 0;
    for (let at = start; at < end; ) {
      this.#load(at - this.#lookBehind, this.page.end + this.#firstReach);
      const isLast = at + BLOCK >= end;
      const next = isLast ? end : this.#origin + boundaryBefore(this.#bytes, at + BLOCK - this.#origin);
      if (taken > 0 || this.#mayMatchIn(at, next)) taken = this.#countBlock(at, next, taken);
      else if (this.#lineStart(at, next) > at) this.#isLineCounted = false;
      at = next;
    }
  }

  #mayMatchIn(start: number, end: number): boolean {
    const to = Math.min(this.#bytes.length, end + this.#firstReach - this.#origin);
    return this.plan.sieve.passesAll || this.kernels.holdsNeedle(start - this.#origin, to);
  }

  /** Passes over `taken` units, and returns how many the last match takes from what follows. */
  #countBlock(start: number, end: number, taken: number): number {
    const { text } = this.job;
    for (let reach = this.#firstReach; reach <= MAX_REACH; reach *= 8) {
      const first = Math.max(text.start, start - this.#lookBehind);
      const last = Math.min(text.end, end + reach);
      this.#load(first, last);
      const decode = (from: number, to: number) =>
        this.kernels.decode(from - this.#origin, to - this.#origin);
      const window = decode(first, last);
      const from = decode(first, start).length;
      const to = window.length - this.kernels.sums(end - this.#origin, last - this.#origin).length;
      // An empty match at the very end of the text belongs to the last page.
      const found = this.#startsIn(window, from + taken, end === text.end ? to : to - 1);
      // A match that comes near the window's edge might be another with more text in view.
      if (last < text.end && found.end > (to + window.length) / 2) continue;
      this.#add(window, found.starts, from, to);
      return Math.max(0, Math.max(found.end, from + taken) - to);
    }
    throw new RangeError("a match is too long");
  }

  /** Gives the units at which matches start in `first..last`, inclusive, and the unit where the last match ends. */
  #startsIn(text: string, first: number, last: number): { starts: number[]; end: number } {
    const starts: number[] = [];
    let end = 0;
    for (const matches of this.plan.search.scan(searchableString(text), first, last)) {
      for (const match of matches) {
        starts.push(match.from);
        end = match.to;
      }
    }
    return { starts, end };
  }

  /** Adds the matches of the block that lies at the units `from..to` of `text`. */
  #add(text: string, starts: readonly number[], from: number, to: number): void {
    const lineEnd = (at: number) => {
      const found = text.indexOf("\n", at);
      return found < 0 ? text.length : found;
    };
    let countedTo = this.#isLineCounted ? lineEnd(from) : -1;
    for (const start of starts) {
      if (start <= countedTo) continue;
      this.#lines++;
      countedTo = lineEnd(start);
    }
    this.#matches += starts.length;
    this.#isLineCounted = countedTo >= to;
  }
}

/** The kernels keep their needles, so a plan that goes on needs no new sample. */
const lastPlans = new WeakMap<
  Kernels,
  { readonly key: string; readonly guard: Guard; readonly plan: Plan }
>();

function preparedPlan(kernels: Kernels, job: TallyJob, guard: Guard): Plan {
  const key = JSON.stringify([job.query, job.descriptor]);
  const last = lastPlans.get(kernels);
  if (last?.key === key && last.guard === guard) return last.plan;
  const plan = { search: new Search(job.query, guard), sieve: new Sieve(job.query) };
  const [start = 0, end = 0] = job.pages;
  plan.sieve.set(kernels, load(kernels, job.descriptor, start, Math.min(end, start + SAMPLE)));
  lastPlans.set(kernels, { key, guard, plan });
  return plan;
}

export function tallyPages(kernels: Kernels, job: TallyJob, guard: Guard): Float64Array {
  const tallies = new Float64Array(job.pages.length);
  let plan: Plan | undefined;
  for (let at = 0; at < job.pages.length; at += 2) {
    if (job.aborted && Atomics.load(job.aborted, 0)) throw new Error("the tally was aborted");
    plan ??= preparedPlan(kernels, job, guard);
    const page = { start: job.pages[at] as number, end: job.pages[at + 1] as number };
    const { matches, lines } = new PageCounter(kernels, plan, job, page).count();
    tallies[at] = matches;
    tallies[at + 1] = lines;
  }
  return tallies;
}
