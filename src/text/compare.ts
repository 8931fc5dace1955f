/**
 * The diff between two texts that have no known edits between them. Lines are matched one window
 * at a time, so that neither memory nor any single step grows with the file.
 */

import { changesIn, divides, narrow, type Ranges, type Work, whole } from "./common-ends.ts";
import { type Change, EditDiff } from "./edit-diff.ts";
import type { Rope } from "./rope.ts";
import { pacer, type Scheduler } from "./scheduler.ts";

const WINDOW_LENGTH = 2 ** 21;
const WINDOW_LINES = 50_000;
/** Matching costs the square of this; lists that differ by more are halved first. */
const MAX_EDITS = 128;
/** After this much time spent on lines, all that is left becomes one change. */
const LINE_MILLISECONDS = 2000;

type DiffArrays = typeof import("diff").diffArrays;

interface Line {
  /** Equal lines share one. */
  readonly id: number;
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

type Match = readonly [before: Line, after: Line];

/** A tight diff, which leaves a position in unchanged text where it is. No change divides a pair or a CRLF. */
export async function compareTexts(
  before: Rope,
  after: Rope,
  scheduler: Scheduler,
  lineMilliseconds = LINE_MILLISECONDS,
): Promise<EditDiff> {
  const pace = pacer(scheduler);
  async function inSlices<Result>(work: Work<Result>): Promise<Result> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      const pause = pace();
      if (pause) await pause;
    }
  }

  const changes: Change[] = [];
  let rest = whole(before, after);
  for (let timeLeft = lineMilliseconds; ; ) {
    rest = await inSlices(narrow(before, after, rest, WINDOW_LENGTH / 2));
    if (rest.from === rest.to || rest.afterFrom === rest.afterTo || timeLeft <= 0) break;
    const { diffArrays } = await import("diff/lib/diff/array.js");
    const deadline = scheduler.now() + timeLeft;
    const matcher = new LineMatcher(diffArrays, () => scheduler.now() > deadline);
    rest = await inSlices(compareWindow(before, after, rest, matcher, changes));
    timeLeft = deadline - scheduler.now();
  }
  return new EditDiff(changes.concat(await inSlices(changesIn(before, after, rest))), before.length);
}

/** Adds the changes at the start of `rest`, and returns what remains of it. */
function* compareWindow(
  before: Rope,
  after: Rope,
  rest: Ranges,
  matcher: LineMatcher,
  changes: Change[],
): Work<Ranges> {
  const ids = new Map<string, number>();
  const old = yield* linesOf(before, rest.from, rest.to, ids);
  const fresh = yield* linesOf(after, rest.afterFrom, rest.afterTo, ids);
  yield* matcher.match(old, fresh);
  let { from, afterFrom } = rest;
  let [index, afterIndex] = [0, 0];

  function* replaceUpTo(end: number, afterEnd: number): Work<void> {
    // As many lines on both sides are taken to be the same lines, each changed.
    const inPairs = end - index === afterEnd - afterIndex;
    while (index < end || afterIndex < afterEnd) {
      [index, afterIndex] = inPairs ? [index + 1, afterIndex + 1] : [end, afterEnd];
      const [to, afterTo] = [old[index - 1]?.to ?? from, fresh[afterIndex - 1]?.to ?? afterFrom];
      changes.push(...(yield* changesIn(before, after, { from, to, afterFrom, afterTo })));
      [from, afterFrom] = [to, afterTo];
      yield;
    }
  }

  for (const [line, afterLine] of matcher.matches) {
    if (index < line.index || afterIndex < afterLine.index) yield* replaceUpTo(line.index, afterLine.index);
    [index, afterIndex, from, afterFrom] = [line.index + 1, afterLine.index + 1, line.to, afterLine.to];
  }
  const isLast = old.at(-1)?.to === rest.to && fresh.at(-1)?.to === rest.afterTo;
  if (isLast || matcher.matches.length === 0) yield* replaceUpTo(old.length, fresh.length);
  return { ...rest, from, afterFrom };
}

function* linesOf(text: Rope, from: number, to: number, ids: Map<string, number>): Work<Line[]> {
  let end = Math.min(to, from + WINDOW_LENGTH);
  if (end < to && divides(text, end)) end--;
  const lines: Line[] = [];
  for (let at = from; at < end && lines.length < WINDOW_LINES; ) {
    const next = Math.min(end, text.nextLineStart(at) ?? end);
    if (next === end && end < to && lines.length > 0) break;
    const content = text.slice(at, next);
    const id = ids.get(content) ?? ids.size;
    ids.set(content, id);
    if (lines.push({ id, index: lines.length, from: at, to: next }) % 128 === 0) yield;
    at = next;
  }
  return lines;
}

/** How often each id occurs. */
function tally(lines: readonly Line[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { id } of lines) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

class LineMatcher {
  /** In order on both sides. */
  readonly matches: Match[] = [];

  constructor(
    private readonly diffArrays: DiffArrays,
    private readonly isLate: () => boolean,
  ) {}

  *match(allOld: readonly Line[], allFresh: readonly Line[]): Work<void> {
    if (this.isLate()) return;
    const inOld = tally(allOld);
    yield;
    const inFresh = tally(allFresh);
    yield;
    // A line that only one side has can match nothing, and would only make the search longer.
    const old = allOld.filter(({ id }) => inFresh.has(id));
    const fresh = allFresh.filter(({ id }) => inOld.has(id));
    yield;
    const comparator = (a: Line, b: Line) => a.id === b.id;
    // Short lists take no time, and a pause of the machine must not change their result.
    const timeout = old.length + fresh.length > MAX_EDITS ? 10 : Infinity;
    const parts = this.diffArrays(old, fresh, { comparator, maxEditLength: MAX_EDITS, timeout });
    yield;
    if (parts) {
      let [at, freshAt] = [0, 0];
      for (const { added, removed, count } of parts) {
        for (let step = 0; !added && !removed && step < count; step++) {
          this.matches.push([old[at + step] as Line, fresh[freshAt + step] as Line]);
        }
        if (!added) at += count;
        if (!removed) freshAt += count;
      }
      return;
    }
    const [cut, freshCut] = halve(old, fresh, (id) => inOld.get(id) === 1 && inFresh.get(id) === 1);
    yield* this.match(old.slice(0, cut), fresh.slice(0, freshCut));
    yield* this.match(old.slice(cut), fresh.slice(freshCut));
  }
}

/** Where to cut both lists: at a line that each has just once, or else in the middle. */
function halve(old: Line[], fresh: Line[], isUnique: (id: number) => boolean): [number, number] {
  const unique = old.filter(({ id }, at) => at > 0 && isUnique(id));
  const middle = unique.length >> 1;
  // The median of a few neighbours is unlikely to be a line that was moved.
  const cuts = unique
    .slice(Math.max(0, middle - 2), middle + 3)
    .map((line): [number, number] => [old.indexOf(line), fresh.findIndex(({ id }) => id === line.id)])
    .sort((a, b) => a[1] - b[1]);
  return cuts[cuts.length >> 1] ?? [old.length >> 1, fresh.length >> 1];
}
