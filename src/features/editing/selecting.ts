import { inTopic, type Run } from "../../editor/feature.ts";
import type { View } from "../../editor/view.ts";
import { Layout } from "../../screen/layout.ts";
import { cursorAt, type Range, Selection } from "../../text/selection.ts";
import { rowsAway } from "./moving.ts";

const mark: Run = (workspace) => {
  const { view } = workspace;
  view.marking = !view.marking;
  view.select(view.selection.transform(({ head }) => cursorAt(head)));
  workspace.say(view.marking ? "Mark set: move to select" : "Mark cleared");
};

const selectAll: Run = ({ view }) =>
  view.document.withEnd((text) => view.select(Selection.at(text.length, 0)));

/** Under wrap, a range's own goal is a column of its row, so the column in the whole line is kept here. */
const goalsInLine = new WeakMap<Range, number | undefined>();

/** Gives the cursor in the next or the previous line, however many rows a line is wrapped into. */
function linesAway({ text, window: { layout } }: View, range: Range, lines: 1 | -1): Range {
  if (!layout.options.wrap) return rowsAway(layout, range, lines);
  const unwrapped = new Layout(text, { ...layout.options, wrap: false });
  unwrapped.hidden = layout.hidden;
  const { head, goal } = rowsAway(unwrapped, { ...range, goal: goalsInLine.get(range) }, lines);
  const cursor = cursorAt(head);
  goalsInLine.set(cursor, goal);
  return cursor;
}

function addCursor(lines: 1 | -1): Run {
  return ({ view }) => {
    const { ranges, primary } = view.selection;
    view.select(Selection.of([linesAway(view, ranges.at(lines > 0 ? -1 : 0) ?? primary, lines), ...ranges]));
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
