import { inTopic, type Run } from "../../editor/feature.ts";
import { cursorAt, Selection } from "../../text/selection.ts";
import { rowsAway } from "./moving.ts";

const mark: Run = (workspace) => {
  const { view } = workspace;
  view.marking = !view.marking;
  view.select(view.selection.transform(({ head }) => cursorAt(head)));
  workspace.say(view.marking ? "Mark set: move to select" : "Mark cleared");
};

const selectAll: Run = ({ view }) =>
  view.document.withEnd((text) => view.select(Selection.at(text.length, 0)));

function addCursor(rows: 1 | -1): Run {
  return ({ view }) => {
    const { ranges, primary } = view.selection;
    view.select(Selection.of([rowsAway(view, ranges.at(rows > 0 ? -1 : 0) ?? primary, rows), ...ranges]));
  };
}

export const SELECTING = inTopic("selecting", [
  { name: "mark", description: "Start or drop a selection without Shift", keys: ["ctrl-space"], run: mark },
  {
    name: "select-all",
    description: "Select everything",
    keys: ["alt-a"],
    standard: ["ctrl-a", "alt-a"],
    run: selectAll,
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
]);
