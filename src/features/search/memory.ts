import type { Query } from "../../text/search.ts";
import { Modes } from "../../ui/modes.ts";
import { PromptHistory } from "../../ui/prompt.ts";

/** Remembers the queries and the replacements of one workspace. */
export class SearchMemory {
  readonly queries = new PromptHistory();
  readonly replacements = new PromptHistory();
  /** `search-next` and `search-previous` look for this. */
  lastQuery: Query | undefined;
  /** nano ignores case until it is told otherwise, and keeps its switches from one search to the next. */
  readonly nanoModes = new Modes(false, "r");
}
