import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { wordAt } from "../../text/motions.ts";
import { endOf, isCursor, Selection, startOf } from "../../text/selection.ts";
import { Finder } from "./finder.ts";

const MAX_MATCHED_LENGTH = 4096;

export const addNextMatch: Run = async (workspace) => {
  const { view } = workspace;
  const { text, selection } = view;
  const { primary, ranges } = selection;
  if (isCursor(primary)) {
    const words = selection.transform(({ head }) => {
      const { from, to } = wordAt(text, head);
      return { anchor: from, head: to };
    });
    view.select(words);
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
  const isFree = (from: number, to: number) =>
    !ranges.some((range) => startOf(range) < to && from < endOf(range));
  const match = await finder.next(endOf(primary), ({ from, to }) => isFree(from, to));
  if (!match) throw new Refusal("Every match is selected");
  if (view.text === text) view.select(Selection.of([{ anchor: match.from, head: match.to }, ...ranges]));
};
