/** Every command that takes a pattern refuses a bad one, and stops one that runs away, in the same words. */

import { describeError } from "../files/errors.ts";
import type { Mark } from "../screen/row-painter.ts";
import type { Extent } from "../text/motions.ts";
import { withinLine } from "../text/regex-source.ts";
import type { Rope } from "../text/rope.ts";
import { type Guard, type Query, Search } from "../text/search.ts";
import type { Host } from "./host.ts";
import { Refusal } from "./tasks.ts";

/** This limit is for one window of text, which an honest pattern crosses in a few milliseconds. */
const RUNAWAY_MILLISECONDS = 500;
const TOO_SLOW = "the regex takes too long";

/** Once the signal is aborted, the workers give up their tallies of this query, which then reject. */
export interface AbortableQuery extends Query {
  readonly signal?: AbortSignal;
}

function compile(query: Query, guard?: Guard): Search {
  try {
    return new Search(query, guard);
  } catch (error) {
    throw new Refusal(`Bad regex: ${(error as Error).message.toLowerCase()}`);
  }
}

/** Refuses a bad pattern. The search throws a RangeError if the pattern runs away. */
export function guardedSearch(host: Host, query: Query): Search {
  let hasRunAway = false;
  return compile(query, (task) => {
    try {
      if (!hasRunAway) return host.limitTime ? host.limitTime(RUNAWAY_MILLISECONDS, task) : task();
    } catch {
      // A count and the marks on the screen share one search, and must not each wait for the limit.
      hasRunAway = true;
    }
    throw new RangeError(TOO_SLOW);
  });
}

/**
 * Gives a query whose matches stay in their lines, so that a search may start at any line. It refuses a bad one.
 * `subject` begins the sentence that refuses a line break.
 */
export function lineQuery(query: Query, subject: string): Query {
  if (query.text.includes("\n")) throw new Refusal(`${subject} matches within one line`);
  compile(query);
  return query.regex ? { ...query, text: withinLine(query.text) } : query;
}

/** Says why a search has failed, on this thread or on a worker. */
export const describeSearchFailure = (error: unknown): string =>
  error instanceof RangeError ? TOO_SLOW : describeError(error);

export function matchMarks(search: Search, text: Rope, visible: readonly Extent[]): Mark[] {
  try {
    // The scan starts a little early, for a match that is scrolled half out of view.
    const near = ({ from, to }: Extent) =>
      search.scan(text, Math.max(text.lineStartAt(from), from - 256), to);
    return visible
      .flatMap((range) => [...near(range)].flat())
      .map(({ from, to }) => ({ from, to, role: "match" }));
  } catch {
    // The search itself meets the same trouble, and reports it.
    return [];
  }
}
