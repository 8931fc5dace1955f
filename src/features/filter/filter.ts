import { lineQuery as withinLines } from "../../editor/guarded-search.ts";
import type { Query } from "../../text/search.ts";

/** A line is kept if it matches, or with `isInverted` if it does not. It is shown if a kept line is near. */
export interface Filter {
  readonly query: Query;
  readonly isInverted: boolean;
  /** This many lines are shown on each side of a kept one. */
  readonly context: number;
}

export const lineQuery = (query: Query): Query => withinLines(query, "A filter");
