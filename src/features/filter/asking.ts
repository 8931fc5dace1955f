import type { Workspace } from "../../editor/workspace.ts";
import { altLetter, Modes, switchLabel } from "../../ui/modes.ts";
import { labelWith, PromptHistory, prompt } from "../../ui/prompt.ts";
import { type Filter, lineQuery } from "./filter.ts";

const CONTEXTS = [0, 1, 2, 3, 5, 10];

/** The switches stay as they were left, so that an empty entry gives the last filter again. */
class FilterMemory {
  readonly patterns = new PromptHistory();
  readonly modes = new Modes();
  pattern = "";
  isInverted = false;
  context = 0;
}

/** Asks for a pattern and its switches, and refuses a bad pattern. */
export async function askFilter(workspace: Workspace, value?: string): Promise<Filter | undefined> {
  const memory = workspace.service(FilterMemory);
  const { modes, pattern: last } = memory;
  const typed = await prompt(workspace, {
    label: labelWith("Filter", value ? undefined : last),
    value,
    recall: memory.patterns,
    heading: (entry) => [
      ...modes.labels(entry || last),
      switchLabel("Alt-V", "invert", memory.isInverted),
      switchLabel("Alt-X", "context", memory.context > 0, String(memory.context)),
    ],
    usesAltKey: (key, command) => modes.uses(key, command) || ["v", "x"].includes(altLetter(key) ?? ""),
    intercept(event, command, field) {
      const letter = altLetter(event);
      if (letter === "v") memory.isInverted = !memory.isInverted;
      else if (letter === "x") memory.context = CONTEXTS.find((lines) => lines > memory.context) ?? 0;
      else return modes.handle(event, command, field.value || last);
      return true;
    },
  });
  const pattern = typed === "" ? last : typed;
  if (!pattern) return undefined;
  const query = modes.query(pattern);
  lineQuery(query);
  memory.pattern = pattern;
  return { query, isInverted: memory.isInverted, context: memory.context };
}
