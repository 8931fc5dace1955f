import { Refusal } from "../../editor/tasks.ts";
import { withinLine } from "../../text/regex-source.ts";
import { type Query, Search } from "../../text/search.ts";

/** A line is kept if it matches, or with `isInverted` if it does not. It is shown if a kept line is near. */
export interface Filter {
  readonly query: Query;
  readonly isInverted: boolean;
  /** This many lines are shown on each side of a kept one. */
  readonly context: number;
}

/** Gives a query whose matches stay in their lines, so that a search may start at any line. It refuses a bad one. */
export function lineQuery(query: Query): Query {
  if (query.text.includes("\n")) throw new Refusal("A filter matches within one line");
  try {
    new Search(query);
    return query.regex ? { ...query, text: withinLine(query.text) } : query;
  } catch (error) {
    throw new Refusal(`Bad regex: ${(error as Error).message.toLowerCase()}`);
  }
}
