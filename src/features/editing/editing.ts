import { Clipboard, type Pieces } from "../../editor/clipboard.ts";
import { inTopic, orAsNano, type Run } from "../../editor/feature.ts";
import { replacing, typingAidOf } from "../../editor/typing.ts";
import type { View } from "../../editor/view.ts";
import type { Edit } from "../../text/edit-diff.ts";
import { nextBoundary, previousBoundary } from "../../text/graphemes.ts";
import {
  indentationAt,
  type Motion,
  nextWord,
  previousWord,
  spacedWordStart,
  wordEnd,
} from "../../text/motions.ts";
import { endOf, isCursor, type Range, startOf } from "../../text/selection.ts";
import { visibleDeletion } from "../../text/visible-motions.ts";

function deletion(view: View, motion: Motion): (range: Range) => Edit {
  const { hidesCodes } = view.document.viewOptions;
  // A line that is too short for a block has only a cursor, and none of its text is in the block.
  const sparesCursors = view.hasBlock && !view.selection.isEmpty;
  return (range) => {
    if (sparesCursors) return replacing(range, "");
    if (!isCursor(range)) return replacing(range, "");
    const edit = hidesCodes
      ? { ...visibleDeletion(view.text, motion, range.head), insert: "" }
      : replacing({ ...range, anchor: motion(view.text, range.head) }, "");
    if (edit.to > range.head) view.document.requireBeyond(edit.to);
    return edit;
  };
}

function remove(view: View, kind: string, motion: Motion): void {
  const wanted = view.selection.ranges.map(deletion(view, motion));
  const edits = typingAidOf(view)?.widen(view, wanted) ?? wanted;
  view.editEach(kind, (_, index) => edits[index] as Edit);
}

const KILL_COMMANDS = ["delete-word", "delete-next-word", "delete-to-start", "delete-to-end"];

export function selectedText({ selection, text }: View): Pieces {
  return selection.ranges.map((range) => text.span(startOf(range), endOf(range)));
}

/** Deletes into the kill ring, where a run of such commands makes one clip. On a selection, it cuts. */
function kill(motion: Motion, side: "start" | "end"): Run {
  return (workspace, { previous = "" }) => {
    const { view } = workspace;
    const { text, selection, hasBlock } = view;
    const clip = selection.ranges.map(deletion(view, motion)).map(({ from, to }) => text.span(from, to));
    remove(view, selection.isEmpty ? "delete" : "cut", motion);
    const clipboard = workspace.service(Clipboard);
    if (!selection.isEmpty) clipboard.copy(clip, hasBlock);
    else if (view.text !== text) clipboard.kill(clip, KILL_COMMANDS.includes(previous) ? side : undefined);
  };
}

/** nano deletes a word without touching what has been cut, and not past the edge of the line. */
function chop(motion: Motion, across: Motion): Run {
  const withinLine: Motion = (text, offset) =>
    Math.max(text.lineStartAt(offset), Math.min(text.lineEndAt(offset), motion(text, offset)));
  return ({ view }) => view.editEach("delete", deletion(view, toEdgeOrAcross(withinLine, across)));
}

/** Moves to the line's edge, or over the break if it is there already. */
const toEdgeOrAcross =
  (toEdge: Motion, across: Motion): Motion =>
  (text, offset) =>
    toEdge(text, offset) === offset ? across(text, offset) : toEdge(text, offset);

const newline: Run = ({ view }) => {
  if (typingAidOf(view)?.type(view, { text: "\n" })) return;
  const { text, document } = view;
  view.editEach("newline", (range) => {
    const from = startOf(range);
    const indent = document.settings.auto_indent
      ? indentationAt(text, from).slice(0, from - text.lineStartAt(from))
      : "";
    return replacing(range, document.lineBreak + indent);
  });
};

export const EDITING = inTopic("editing", [
  { name: "newline", description: "Break the line", keys: ["enter", "ctrl-m"], run: newline },
  {
    name: "delete-back",
    description: "Delete the character before",
    keys: ["backspace", "ctrl-h"],
    run: ({ view }) => remove(view, "delete", previousBoundary),
  },
  {
    name: "delete-forward",
    description: "Delete the character after",
    keys: ["delete", "ctrl-d"],
    run: ({ view }) => remove(view, "delete", nextBoundary),
  },
  {
    name: "delete-word",
    description: "Cut the word before, or the selection",
    keys: ["ctrl-w", "alt-backspace", "alt-h", "ctrl-backspace"],
    run: orAsNano(kill(spacedWordStart, "start"), chop(previousWord, previousBoundary)),
  },
  {
    name: "delete-next-word",
    description: "Cut the word after",
    keys: ["alt-d", "alt-delete", "ctrl-delete"],
    run: orAsNano(kill(wordEnd, "end"), chop(nextWord, nextBoundary)),
  },
  {
    name: "delete-to-start",
    description: "Cut to the start of the line",
    keys: ["ctrl-j"],
    run: kill(
      toEdgeOrAcross((text, offset) => text.lineStartAt(offset), previousBoundary),
      "start",
    ),
  },
  {
    name: "delete-to-end",
    description: "Cut to the end of the line, or the selection",
    keys: ["ctrl-k"],
    run: kill(
      toEdgeOrAcross((text, offset) => text.lineEndAt(offset), nextBoundary),
      "end",
    ),
  },
]);
