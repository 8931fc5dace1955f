import { inTopic, orAsNano, type Run } from "../../editor/feature.ts";
import { Inflow } from "../../editor/inflow.ts";
import { bracketPair } from "../../editor/scene.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Layout } from "../../screen/layout.ts";
import { nextBoundary, previousBoundary } from "../../text/graphemes.ts";
import { pastHidden } from "../../text/hidden-lines.ts";
import * as motions from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { cursorAt, endOf, isCursor, type Range, startOf } from "../../text/selection.ts";
import { moveVisibly } from "../../text/visible-motions.ts";

const MAX_BRACKET_DISTANCE = 200_000;

/** Moves every range's head. `collapse` is where a selection ends up instead, if it is dropped. */
function move(
  view: View,
  shifted: boolean,
  target: (range: Range) => Range,
  collapse?: (range: Range) => number,
): void {
  const extend = shifted || view.marking;
  view.select(
    view.selection.transform((range) => {
      if (extend) return { ...target(range), anchor: range.anchor };
      return collapse && !isCursor(range) ? cursorAt(collapse(range)) : target(range);
    }),
  );
}

function targetOf({ text, document }: View, motion: motions.Motion, head: number): number {
  return document.viewOptions.hidesCodes ? moveVisibly(text, motion, head) : motion(text, head);
}

/** Makes a step, which passes over hidden lines. */
function by(motion: motions.Motion, collapse?: (range: Range) => number): Run {
  return ({ view }, { extend }) => {
    const target = (head: number) => {
      const offset = pastHidden(view.text, view.hiding.ranges, head, targetOf(view, motion, head));
      if (offset > head) view.document.requireBeyond(offset);
      return offset;
    };
    move(view, extend, ({ head }) => cursorAt(target(head)), collapse);
  };
}

/** Measures the text between a cursor and its target, since a blank line cannot be seen in a gap. */
function measureWay(view: View, motion: motions.Motion, index: number): void {
  for (let before: Rope | undefined; view.text !== before && view.text.gapBytes > 0; ) {
    const { text, selection, document } = view;
    const { head } = selection.ranges[index] ?? selection.primary;
    const target = motion(text, head);
    const gap = text.gaps(text.byteAt(head), target < head ? -1 : 1).next().value;
    if (!gap || gap.from > Math.max(head, target) || gap.from + gap.node.length < Math.min(head, target))
      return;
    before = text;
    document.disk.pages.counter.measureAround(gap.byte + (target < head ? gap.node.bytes : 0));
  }
}

function byParagraph(motion: motions.Motion): Run {
  const step = by(motion);
  return (workspace, invocation) => {
    const { view } = workspace;
    for (const index of view.selection.ranges.keys()) measureWay(view, motion, index);
    return step(workspace, invocation);
  };
}

/** Gives the cursor `rows` rows away, in the column that it had when it began to move up or down. */
export function rowsAway(layout: Layout, range: Range, rows: number): Range {
  const row = layout.rowAt(range.head);
  const goal = range.goal ?? layout.columnOf(range.head, row);
  const target = layout.step(row, rows);
  return { ...cursorAt(target.from === row.from ? range.head : layout.offsetAt(target, goal)), goal };
}

function byRows(rows: number): Run {
  return ({ view }, { extend }) => move(view, extend, (range) => rowsAway(view.window.layout, range, rows));
}

/** A run of filler rows may be higher than the screen. So the cursor follows the view, which would else skip them. */
function followScroll(view: View, extend: boolean, rows: number): void {
  const { window } = view;
  const { layout } = window;
  move(view, extend, (range) => {
    const target = rowsAway(layout, range, rows);
    if (range !== view.selection.primary) return target;
    return {
      ...target,
      ...cursorAt(layout.offsetAt(window.nearestShown(layout.rowAt(target.head)), target.goal ?? 0)),
    };
  });
  layout.revealColumn(view.cursor);
  view.wantsReveal = false;
}

/** With less than a page to go, nano goes to the very edge of the text. */
function byPage(direction: 1 | -1): Run {
  const page =
    (reachesEdge: boolean): Run =>
    ({ view }, { extend }) => {
      const { window, text } = view;
      const rows = direction * Math.max(1, window.height - 1);
      if (window.scroll(rows) && window.fillers) return followScroll(view, extend, rows);
      move(view, extend, (range) => {
        const target = rowsAway(window.layout, range, rows);
        const isShort = reachesEdge && target.head === rowsAway(window.layout, range, rows - direction).head;
        return isShort ? cursorAt(direction > 0 ? text.length : 0) : target;
      });
    };
  return orAsNano(page(false), page(true));
}

/** The cursor moves only to stay on the screen. */
function scrollBy(rows: number): Run {
  return ({ view }) => {
    const { window } = view;
    window.scroll(rows);
    if (window.shows(view.cursor)) return;
    if (window.fillers) followScroll(view, false, rows);
    else move(view, false, (range) => rowsAway(window.layout, range, rows));
  };
}

/** This is a jump, so it shows hidden lines at the end rather than stop before them. */
const toEnd: Run = ({ view }, { extend }) =>
  move(view, extend, ({ head }) => cursorAt(targetOf(view, (text) => text.length, head)));

async function goToLine(workspace: Workspace): Promise<void> {
  const { view } = workspace;
  const { prompt } = await import("../../ui/prompt.ts");
  const entry = (await prompt(workspace, { label: "Go to line: " }))?.trim();
  if (!entry) return;
  const [, line, column = "1"] = /^(\d+)(?:[:,]\s*(\d+))?$/.exec(entry) ?? [];
  if (!Number(line) || !Number(column))
    throw new Refusal(`"${entry}" is not LINE or LINE:COLUMN, counted from 1`);
  const hasCome = () => Number(line) < view.text.lineCount;
  if (!hasCome()) await view.document.service(Inflow).catchUp(hasCome);
  await view.goToPosition({ line: Number(line), column: Number(column) });
}

const toMatchingBracket: Run = ({ view }, { extend }) => {
  const partnerOf = (head: number) =>
    bracketPair(view, head, {
      from: Math.max(0, head - MAX_BRACKET_DISTANCE),
      to: head + MAX_BRACKET_DISTANCE,
    })?.[1];
  if (partnerOf(view.cursor) === undefined) throw new Refusal("No matching bracket");
  move(view, extend, ({ head }) => cursorAt(partnerOf(head) ?? head));
};

export const MOVING = inTopic("moving", [
  { name: "up", description: "Up one row", keys: ["up", "ctrl-p"], run: byRows(-1) },
  { name: "down", description: "Down one row", keys: ["down", "ctrl-n"], run: byRows(1) },
  {
    name: "left",
    description: "Back one character",
    keys: ["left", "ctrl-b"],
    run: by(previousBoundary, startOf),
  },
  {
    name: "right",
    description: "Forward one character",
    keys: ["right", "ctrl-f"],
    run: by(nextBoundary, endOf),
  },
  {
    name: "line-start",
    description: "To the start of the line",
    keys: ["ctrl-a", "alt-left", "home"],
    run: by(motions.lineStart),
  },
  {
    name: "line-end",
    description: "To the end of the line",
    keys: ["ctrl-e", "alt-right", "end"],
    run: by(motions.lineEnd),
  },
  {
    name: "page-down",
    description: "Down one screen",
    keys: ["ctrl-v", "pagedown", "ctrl-["],
    run: byPage(1),
  },
  { name: "page-up", description: "Up one screen", keys: ["alt-v", "pageup", "ctrl-]"], run: byPage(-1) },
  { name: "scroll-up", description: "Scroll up one row", run: scrollBy(-1) },
  { name: "scroll-down", description: "Scroll down one row", run: scrollBy(1) },
  {
    name: "next-word",
    description: "To the next word",
    keys: ["alt-f", "ctrl-right"],
    run: by(motions.nextWord),
  },
  {
    name: "previous-word",
    description: "To the previous word",
    keys: ["alt-b", "ctrl-left"],
    run: by(motions.previousWord),
  },
  {
    name: "next-paragraph",
    description: "To the next paragraph",
    keys: ["alt-n", "ctrl-down"],
    run: byParagraph(motions.nextParagraph),
  },
  {
    name: "previous-paragraph",
    description: "To the previous paragraph",
    keys: ["alt-p", "ctrl-up"],
    run: byParagraph(motions.previousParagraph),
  },
  {
    name: "top",
    description: "To the start of the buffer",
    keys: ["alt-<", "ctrl-home"],
    run: by(() => 0),
  },
  {
    name: "bottom",
    description: "To the end of the buffer",
    keys: ["alt->", "ctrl-end"],
    run: (workspace, invocation) => workspace.document.withEnd(() => void toEnd(workspace, invocation)),
  },
  { name: "go-to-line", description: "To a LINE or LINE:COLUMN", keys: ["alt-g"], run: goToLine },
  { name: "matching-bracket", description: "To the matching bracket", run: toMatchingBracket },
]);
