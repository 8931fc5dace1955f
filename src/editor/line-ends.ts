import type { Edit } from "../text/edit-diff.ts";
import type { Rope } from "../text/rope.ts";
import { pacer } from "../text/scheduler.ts";
import { Search } from "../text/search.ts";
import { Refusal } from "./tasks.ts";
import type { Workspace } from "./workspace.ts";

const MAX_EDITS = 2_000_000;

/** Gives the edits that put `insert` in the place of every match of one of our own patterns. */
async function replacements(
  workspace: Workspace,
  text: Rope,
  pattern: string,
  insert: string,
): Promise<Edit[]> {
  const pace = pacer(workspace.host);
  const stopIfAsked = workspace.tasks.interruptible();
  const edits: Edit[] = [];
  for (const matches of new Search({ text: pattern, regex: true, caseSensitive: true }).scan(
    text,
    0,
    text.length,
  )) {
    for (const { from, to } of matches) edits.push({ from, to, insert });
    if (edits.length > MAX_EDITS) throw new Refusal(`At most ${MAX_EDITS} lines can be changed at a time`);
    await pace();
    stopIfAsked();
  }
  return edits;
}

/** Gives the edits that make every line end in `lineBreak`. */
export function lineEndEdits(workspace: Workspace, text: Rope, lineBreak: string): Promise<Edit[]> {
  return lineBreak === "\n"
    ? replacements(workspace, text, "\\r(?=\\x0a)", "")
    : replacements(workspace, text, "(?<!\\r)\\x0a", "\r\n");
}

/** Gives the edits that remove the blanks at the end of every line. */
export function trimmingEdits(workspace: Workspace, text: Rope): Promise<Edit[]> {
  return replacements(workspace, text, "(?<![ \\t])[ \\t]+$", "");
}
