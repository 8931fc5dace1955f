import type { Run } from "../../editor/feature.ts";
import { blanks, type Indentation, indentationOf, widthOf } from "../../editor/indentation.ts";
import { inserting, keepingInside, type Line, linesByBlock, removing } from "../../editor/selected-lines.ts";
import type { View } from "../../editor/view.ts";
import type { Edit } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { isUnderRule } from "./recipes.ts";

/** Further into a line than this, Tab inserts a whole level, since measuring would grow with the line. */
const MAX_MEASURED_LENGTH = 8192;

/** Gives a function from the start of a line to the style for that line. */
function stylesIn({ document, text }: View): (lineStart: number) => Indentation {
  const usual = indentationOf(document);
  const tabs = { ...usual, usesTabs: true, size: usual.tabWidth };
  return (lineStart) => (document.language.id === "makefile" && isUnderRule(text, lineStart) ? tabs : usual);
}

/** Tells whether a level is made of both tabs and spaces, so that it cannot simply be put in front of a line. */
const isMixed = ({ usesTabs, size, tabWidth }: Indentation) => usesTabs && size !== tabWidth;

/** Makes the blanks at `from` wider or narrower, and leaves alone the part of them that stays. */
function resize({ from, indent }: Omit<Line, "to">, columns: number, style: Indentation): Edit {
  const wanted = blanks(Math.max(0, widthOf(indent, style) + columns), style);
  let kept = 0;
  while (kept < indent.length && indent[kept] === wanted[kept]) kept++;
  return { from: from + kept, to: from + indent.length, insert: wanted.slice(kept) };
}

function tabAt(text: Rope, cursor: number, style: Indentation, toNextStop: boolean): Edit {
  const from = text.lineStartAt(cursor);
  const before = cursor - from > MAX_MEASURED_LENGTH ? undefined : text.slice(from, cursor);
  const columns = style.size - (toNextStop && before ? widthOf(before, style) % style.size : 0);
  if (!style.usesTabs) return inserting(cursor, " ".repeat(columns));
  const refills = (toNextStop || isMixed(style)) && before !== undefined && /^[ \t]*$/.test(before);
  return refills ? resize({ from, indent: before }, columns, style) : inserting(cursor, "\t");
}

/** Every line moves by a whole level, and never to a stop, so that the lines keep their places among themselves. */
function shiftLines(view: View, editFor: (line: Line, style: Indentation) => Edit | []): Edit[] {
  const styleAt = stylesIn(view);
  return linesByBlock(view).flatMap((lines) => {
    const style = styleAt(lines[0].from);
    return lines.flatMap((line) => editFor(line, style));
  });
}

export const indent: Run = (workspace, invocation) => {
  const { view } = workspace;
  const { text, selection, document } = view;
  if (selection.isEmpty) {
    const styleAt = stylesIn(view);
    const toNextStop = document.settings.auto_indent && document.settings.smart_indent;
    view.editEach("indent", ({ head }, index) => {
      const lineStart = text.lineStartAt(head);
      const style = styleAt(lineStart);
      const edit = tabAt(text, head, style, toNextStop);
      // Only the first cursor of a line may rewrite the blanks before it.
      const isFirst = (selection.ranges[index - 1]?.head ?? -1) < lineStart;
      return isFirst || !style.usesTabs ? edit : inserting(head, "\t");
    });
    return;
  }
  indentLines(workspace, invocation);
};

export const indentLines: Run = ({ view }) => {
  const { selection } = view;
  const edits = shiftLines(view, (line, style) => {
    if (line.from === line.to) return [];
    return isMixed(style) ? resize(line, style.size, style) : inserting(line.from, blanks(style.size, style));
  });
  view.edit("indent", edits, { select: keepingInside(selection) });
};

export const outdent: Run = ({ view }) => {
  const edits = shiftLines(view, (line, style) => {
    if (isMixed(style)) return resize(line, -style.size, style);
    return removing(line.from, /^(?:\t| *)/.exec(line.indent.slice(0, style.size))?.[0].length ?? 0);
  });
  view.edit("outdent", edits);
};
