import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { type Extent, wordAt } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { endOf, isCursor, Selection, startOf } from "../../text/selection.ts";
import { Finder } from "./finder.ts";

const MAX_MATCHED_LENGTH = 4096;

/** This holds the selection that the command last made, if it began by selecting the word at a cursor. */
const wordSelections = new WeakMap<View, Selection>();

function isWholeWord(text: Rope, { from, to }: Extent): boolean {
  // Most matches inside a word are told by their neighbours, which is far quicker than finding the word.
  const joinsAt = (offset: number) => offset > 0 && /^\w\w$/.test(text.slice(offset - 1, offset + 1));
  if (joinsAt(from) || joinsAt(to)) return false;
  const word = wordAt(text, from);
  return word.from === from && word.to === to && /^[\p{L}\p{N}_]/u.test(text.slice(from, to));
}

export const addNextMatch: Run = async (workspace, { previous }) => {
  const { view } = workspace;
  const { text, selection } = view;
  const { primary } = selection;
  // The count and growth carry the selection along, and so make another one of it.
  const wantsWords =
    wordSelections.get(view) === selection || (previous === "add-next-match" && wordSelections.has(view));
  wordSelections.delete(view);
  if (isCursor(primary)) {
    const words = selection.transform(({ head }) => {
      const { from, to } = wordAt(text, head);
      return { anchor: from, head: to };
    });
    view.select(words);
    const { anchor: from, head: to } = words.primary;
    if (isWholeWord(text, { from, to })) wordSelections.set(view, view.selection);
    return;
  }
  if (endOf(primary) - startOf(primary) > MAX_MATCHED_LENGTH) {
    throw new Refusal(`The selection is longer than ${MAX_MATCHED_LENGTH} characters`);
  }
  const finder = new Finder(view.document, {
    text: text.slice(startOf(primary), endOf(primary)),
    regex: false,
    caseSensitive: true,
  });
  if (wantsWords) wordSelections.set(view, selection);
  const isFree = ({ from, to }: Extent) =>
    !view.selection.ranges.some((range) => startOf(range) < to && from < endOf(range));
  const finding = finder.next(
    endOf(primary),
    (each) => isFree(each) && (!wantsWords || isWholeWord(view.text, each)),
  );
  const match = await workspace.progress.track("Searching", () => finder.reached, finding);
  if (!match) throw new Refusal("Every match is selected");
  if (!view.document.growth.continues(text)) return;
  view.select(Selection.of([{ anchor: match.from, head: match.to }, ...view.selection.ranges]));
  if (wantsWords) wordSelections.set(view, view.selection);
};
