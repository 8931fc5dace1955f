import { columnInLine, walkLine } from "../../editor/columns.ts";
import type { Invocation } from "../../editor/extension.ts";
import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { MouseEvent } from "../../input/events.ts";
import { type Range, Selection } from "../../text/selection.ts";

const MAX_ROWS = 10_000;
const HINT = "Block: move to select; any other key acts on it";

/** The column is a display column, and may lie beyond the line's end. */
interface Corner {
  readonly line: number;
  readonly column: number;
}

function cornerAt(view: View, offset: number): Corner {
  return { line: view.text.lineOf(offset), column: columnInLine(view, offset) };
}

function cornerUnder(view: View, event: MouseEvent): Corner {
  const { window } = view;
  const offset = window.offsetAt(event);
  const { line, column } = cornerAt(view, offset);
  return {
    line,
    column: column + Math.max(0, window.columnAt(event.column) - window.layout.columnOf(offset)),
  };
}

/** A tab or a wide character belongs to the block if any of its cells does. */
function rowOf(view: View, line: number, anchor: number, head: number): Range {
  const [left, right] = [Math.min(anchor, head), Math.max(anchor, head)];
  const start = view.text.lineStart(line);
  const walker = walkLine(view, start, right);
  while (walker.next() && walker.column + walker.width <= left);
  const from = start + walker.from;
  if (left < right) while (walker.column < right && walker.next());
  const to = start + walker.from;
  return anchor <= head ? { anchor: from, head: to } : { anchor: to, head: from };
}

function select(view: View, anchor: Corner, head: Corner): void {
  const top = Math.min(anchor.line, head.line);
  const length = Math.abs(head.line - anchor.line) + 1;
  if (length > MAX_ROWS) throw new Refusal(`A block has at most ${MAX_ROWS} lines`);
  const { text } = view;
  const [from, to] = [text.lineStart(top), text.lineStart(top + length - 1)];
  if (text.gapBytes > 0 && text.sub(from, to).gapBytes > 0)
    throw new Refusal("A block cannot span lines that have not been counted yet");
  const rows = Array.from({ length }, (_, row) => rowOf(view, top + row, anchor.column, head.column));
  view.selectBlock(Selection.of(rows, head.line - top));
}

/** Steps over a whole character, or over one cell beyond the line's end. */
function sideways(view: View, { line, column }: Corner, direction: 1 | -1): Corner {
  const cell = Math.max(0, direction > 0 ? column : column - 1);
  const walker = walkLine(view, view.text.lineStart(line), cell);
  while (walker.next()) {
    const end = walker.column + walker.width;
    if (end > cell) return { line, column: direction > 0 ? end : walker.column };
  }
  return { line, column: Math.max(0, column + direction) };
}

const byLines = ({ text }: View, { line, column }: Corner, count: number): Corner => ({
  line: Math.max(0, Math.min(text.lineCount - 1, line + count)),
  column,
});

function toLineEnd(view: View, { line }: Corner): Corner {
  const end = view.text.lineEndAt(view.text.lineStart(line));
  view.document.requireBeyond(end);
  return cornerAt(view, end);
}

function toBottom(view: View, corner: Corner): Corner {
  view.document.requireBeyond(view.text.length);
  return byLines(view, corner, Infinity);
}

const MOVES = new Map<string | undefined, (view: View, corner: Corner) => Corner>([
  ["left", (view, corner) => sideways(view, corner, -1)],
  ["right", (view, corner) => sideways(view, corner, 1)],
  ["up", (view, corner) => byLines(view, corner, -1)],
  ["down", (view, corner) => byLines(view, corner, 1)],
  ["page-up", (view, corner) => byLines(view, corner, -view.window.height)],
  ["page-down", (view, corner) => byLines(view, corner, view.window.height)],
  ["top", (view, corner) => byLines(view, corner, -Infinity)],
  ["bottom", toBottom],
  ["line-start", (_, { line }) => ({ line, column: 0 })],
  ["line-end", toLineEnd],
]);

/** The number of a line changes while a large file is counted, so it is taken afresh from the block's rows. */
function anchorLine({ text, selection: { ranges, primaryIndex } }: View): number {
  return text.lineOf((ranges.at(primaryIndex === 0 ? -1 : 0) as Range).anchor);
}

function selectWithKeys(workspace: Workspace): void {
  const { view } = workspace;
  const anchor = cornerAt(view, view.selection.primary.anchor);
  let head = cornerAt(view, view.cursor);
  select(view, anchor, head);
  workspace.say(HINT);
  const close = workspace.addLayer({
    height: () => 0,
    draw() {},
    usesAltKey: () => true,
    handle(_, command) {
      const move = workspace.view === view && view.hasBlock ? MOVES.get(command) : undefined;
      if (!move) {
        close();
        return command === "select-block";
      }
      const step = () => {
        const moved = move(view, { ...head, line: view.text.lineOf(view.cursor) });
        select(view, { ...anchor, line: anchorLine(view) }, moved);
        head = moved;
        workspace.say(HINT);
      };
      workspace.tasks.run(() => view.document.whenCounted(step));
      return true;
    },
  });
}

/** The column under a press is kept, since the view may scroll during the drag. */
const pressedColumns = new WeakMap<MouseEvent, number>();

function selectWithMouse(view: View, { from, to }: NonNullable<Invocation["drag"]>): void {
  const column = pressedColumns.get(from);
  // A hand that trembles within the cell has still only clicked, and an edit ends the drag.
  if (column === undefined ? from.row === to.row && from.column === to.column : !view.hasBlock) return;
  const anchor = column === undefined ? cornerUnder(view, from) : { line: anchorLine(view), column };
  // A terminal reports nothing above its first row, so dragging along that row scrolls.
  if (to.row === 0 && anchor.line > view.text.lineOf(view.window.top)) view.window.scroll(-1);
  select(view, anchor, cornerUnder(view, to));
  pressedColumns.set(from, anchor.column);
}

export const selectBlock: Run = (workspace, { drag }) =>
  drag ? selectWithMouse(workspace.view, drag) : selectWithKeys(workspace);
