import { type Edit, EditDiff } from "../../text/edit-diff.ts";
import { pacer } from "../../text/scheduler.ts";
import { Search } from "../../text/search.ts";
import { Selection } from "../../text/selection.ts";
import type { Document } from "../document.ts";
import { Refusal } from "../tasks.ts";

const MOST_EDITS = 2_000_000;

/** Edits that put `insert` in the place of every match of one of our own patterns. */
async function replacements(document: Document, pattern: string, insert: string): Promise<Edit[]> {
  const { text, workspace } = document;
  const pace = pacer(workspace.host);
  const check = workspace.tasks.interruptible();
  const edits: Edit[] = [];
  for (const matches of new Search({ text: pattern, regex: true, caseSensitive: true }).scan(
    text,
    0,
    text.length,
  )) {
    for (const { from, to } of matches) edits.push({ from, to, insert });
    if (edits.length > MOST_EDITS) throw new Refusal(`At most ${MOST_EDITS} lines can be changed at a time`);
    await pace();
    check();
  }
  return edits;
}

/** Edits that make every line end in `lineBreak`. */
export function lineEndEdits(document: Document, lineBreak: string): Promise<Edit[]> {
  return lineBreak === "\n"
    ? replacements(document, "\\r(?=\\x0a)", "")
    : replacements(document, "(?<!\\r)\\x0a", "\r\n");
}

/** What a save changes first: the final line break, and whatever the project's EditorConfig asks for. */
export async function tidy(document: Document): Promise<void> {
  const { rules, buffer, workspace } = document;
  const make = (edits: readonly Edit[]) => {
    const diff = EditDiff.of(document.text, edits);
    const before = document.lastView?.selection ?? Selection.at(0);
    buffer.touchUp({ diff, before, after: before.map(diff), kind: "tidy", time: workspace.host.now() });
  };
  await document.onDisk(async () => {
    if (rules.trimTrailingWhitespace) make(await replacements(document, "(?<![ \\t])[ \\t]+$", ""));
    if (rules.lineEnding) {
      document.format = { ...document.format, lineEnding: rules.lineEnding };
      make(await lineEndEdits(document, document.lineBreak));
    }
  });
  const { text } = document;
  if (
    (rules.insertFinalNewline ?? document.endsInBreak) &&
    text.length > 0 &&
    text.charCodeAt(text.length - 1) !== 0x0a
  ) {
    make([{ from: text.length, to: text.length, insert: document.lineBreak }]);
  }
}
