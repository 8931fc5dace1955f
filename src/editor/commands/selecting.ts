import { wordAt } from "../../text/motions.ts";
import { cursorAt, endOf, isCursor, Selection, startOf } from "../../text/selection.ts";
import { Refusal } from "../tasks.ts";
import type { Run, Topic } from "./command.ts";
import { rowsAway } from "./moving.ts";

const LONGEST_MATCHED = 4096;

const mark: Run = (workspace) => {
  const { view } = workspace;
  view.marking = !view.marking;
  view.select(view.selection.transform(({ head }) => cursorAt(head)));
  workspace.say(view.marking ? "Mark set: move to select" : "Mark cleared");
};

const selectAll: Run = async ({ view }) => {
  await view.document.loading;
  view.select(Selection.at(view.text.length, 0));
};

const addNextMatch: Run = async (workspace) => {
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
  if (endOf(primary) - startOf(primary) > LONGEST_MATCHED) {
    throw new Refusal(`The selection is longer than ${LONGEST_MATCHED} characters`);
  }
  const { Finder } = await import("../search/finder.ts");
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

function addCursor(rows: 1 | -1): Run {
  return ({ view }) => {
    const { ranges, primary } = view.selection;
    view.select(Selection.of([rowsAway(view, ranges.at(rows > 0 ? -1 : 0) ?? primary, rows), ...ranges]));
  };
}

export const SELECTING: Topic = {
  title: "Selecting",
  commands: [
    { name: "mark", description: "Start or drop a selection without Shift", keys: ["ctrl-space"], run: mark },
    {
      name: "select-all",
      description: "Select everything",
      keys: ["alt-a"],
      standard: ["ctrl-a", "alt-a"],
      run: selectAll,
    },
    {
      name: "add-next-match",
      description: "Select the word, then its next match too",
      keys: ["alt-m"],
      run: addNextMatch,
    },
    {
      name: "add-cursor-above",
      description: "Add a cursor above",
      keys: ["alt-shift-up"],
      run: addCursor(-1),
    },
    {
      name: "add-cursor-below",
      description: "Add a cursor below",
      keys: ["alt-shift-down"],
      run: addCursor(1),
    },
    {
      name: "cancel",
      description: "Drop the selection and extra cursors",
      keys: ["escape"],
      run: ({ view }) => view.jumpTo(view.cursor),
    },
  ],
};
