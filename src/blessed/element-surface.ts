import type { Widgets } from "blessed";
import { arrange, render } from "../editor/render.ts";
import type { View } from "../editor/view.ts";
import type { Surface, Workspace } from "../editor/workspace.ts";
import { contains, type Point } from "../screen/frame.ts";
import type { Row } from "../screen/layout.ts";
import { UNSTYLED } from "../screen/palette.ts";
import type { Cancel, Scheduler } from "../text/scheduler.ts";
import { attributeOf, copyFrame, overlay, placementOf } from "./cells.ts";
import { elementInternals, screenInternals } from "./internals.ts";
import type { TextAreaOptions } from "./options.ts";

const BRACKETED_PASTE = "?2004";

/** At most `count` rows, from the one that holds `offset`. */
function rowsFrom({ window: { layout } }: View, offset: number, count: number): Row[] {
  const rows: Row[] = [];
  for (let row: Row | undefined = layout.rowAt(offset); row && rows.length < count; row = layout.next(row))
    rows.push(row);
  return rows;
}

/** Shows a workspace inside a blessed element, and holds the terminal's cursor while that has the focus. */
export class ElementSurface implements Surface {
  #cancelFrame: Cancel | undefined;
  #cursor: Point | undefined;
  #holdsTerminal = false;
  #isClosed = false;

  constructor(
    readonly element: Widgets.BoxElement,
    readonly options: TextAreaOptions,
    readonly scheduler: Scheduler,
    readonly beforeFrame: () => void,
  ) {}

  requestFrame(): void {
    if (this.#isClosed) return;
    this.#cancelFrame ??= this.scheduler.soon(() => {
      this.#cancelFrame = undefined;
      this.beforeFrame();
      if (!this.element.detached) this.element.screen.render();
    });
  }

  refresh(): void {
    this.requestFrame();
  }

  send(sequence: string): void {
    this.element.screen.program.write(sequence);
  }

  without(task: () => Promise<void>): Promise<void> {
    return task();
  }

  /** Gives the workspace the element's size, and with `maxRows`, the element the text's height. */
  measure(workspace: Workspace): void {
    const { element } = this;
    const { maxRows } = this.options;
    if (element.detached) return;
    const frameRows = Number(element.iheight);
    const columns = Math.max(0, Number(element.width) - Number(element.iwidth));
    if (maxRows !== undefined) {
      workspace.size = { columns, rows: maxRows };
      const { messageArea, footerArea } = arrange(workspace);
      const textRows = rowsFrom(workspace.view, 0, maxRows + 1).length;
      const wanted = textRows + messageArea.rows + footerArea.rows;
      if (wanted <= maxRows) workspace.view.window.top = 0;
      const height = Math.min(wanted, maxRows) + frameRows;
      if (element.height !== height) {
        element.height = height;
        // blessed's own event comes while the height is still the old one.
        element.emit("resize");
      }
    }
    workspace.size = { columns, rows: Math.max(0, Number(element.height) - frameRows) };
  }

  paint(workspace: Workspace, isValid: boolean): void {
    const { element } = this;
    const { screen, style } = element;
    const { size, view, palette } = workspace;
    const { placeholder, cursorLine } = this.options;
    const placement = placementOf(element);
    this.#cursor = undefined;
    if (!placement || size.columns === 0 || size.rows === 0) return;
    // In a single row, a message would hide the text.
    if (size.rows === 1) workspace.messages.clear();
    const frame = render(workspace);
    const { cursor } = frame;
    if (placeholder && view.text.length === 0 && cursor && workspace.layers.length === 0) {
      const area = {
        ...cursor,
        columns: size.columns - cursor.column,
        rows: workspace.panes.active.area.rows,
      };
      placeholder.split("\n").forEach((line, row) => {
        frame.write(area, row, [[line, "faint"]]);
      });
    }

    const normal = attributeOf(screen, palette.text, UNSTYLED, elementInternals(element).sattr(style));
    const plain =
      isValid || view.text.length === 0 ? normal : overlay(element, normal, style.invalid ?? { fg: "red" });
    const marked =
      typeof cursorLine === "object"
        ? overlay(element, plain, cursorLine)
        : attributeOf(screen, palette.style("cursor-line"), palette.text, plain);
    const textRows = cursorLine && screen.focused === element ? workspace.panes.active.area.rows : 0;
    const onCursorLine = rowsFrom(view, view.window.top, textRows).map(
      ({ lineStart, lineEnd }) => lineStart <= view.cursor && view.cursor <= lineEnd,
    );
    copyFrame(screen, frame, placement, (row) => (onCursorLine[row] ? marked : plain));

    const { origin, visible } = placement;
    const point = cursor && { column: origin.column + cursor.column, row: origin.row + cursor.row };
    if (point && contains(visible, point)) this.#cursor = point;
  }

  /** For after the screen has drawn. */
  placeCursor(): void {
    const { screen, visible, detached } = this.element;
    if (screen.focused !== this.element || !visible || detached) {
      this.releaseTerminal();
      return;
    }
    if (!this.#holdsTerminal) screen.program.setMode(BRACKETED_PASTE);
    this.#holdsTerminal = true;
    if (this.#cursor) {
      screen.program.cup(this.#cursor.row, this.#cursor.column);
      screen.program.showCursor();
    } else screen.program.hideCursor();
  }

  releaseTerminal(): void {
    if (!this.#holdsTerminal) return;
    this.#holdsTerminal = false;
    const { screen } = this.element;
    screen.program.resetMode(BRACKETED_PASTE);
    // A screen that is being destroyed has already shown the cursor for the shell.
    if (screenInternals(screen).program.isAlt) screen.program.hideCursor();
  }

  close(): void {
    this.#isClosed = true;
    this.#cancelFrame?.();
    this.releaseTerminal();
  }
}
