import { PromptHistory } from "../../ui/prompt.ts";

/** Remembers the queries and the replacements of one workspace. */
export class SearchMemory {
  readonly queries = new PromptHistory();
  readonly replacements = new PromptHistory();
}
