/** Puts a workspace into a frame: panes above, then messages, then a prompt or list at the bottom. */

import { type Area, Frame } from "../screen/frame.ts";
import type { Label } from "../screen/strip.ts";
import { wrapLabel } from "../screen/wrap.ts";
import type { Layer } from "./layer.ts";
import type { Message } from "./messages.ts";
import type { Pane } from "./panes.ts";
import { sceneOf } from "./scene.ts";
import { StatusBars } from "./status-bar.ts";
import type { Workspace } from "./workspace.ts";

interface Arrangement {
  readonly messages: readonly Label[];
  readonly messageArea: Area;
  readonly footer: Layer | undefined;
  readonly footerArea: Area;
}

function messageRows({ messages, size, view, layers }: Workspace): Label[] {
  const standing = layers.flatMap(({ warning }): Message | [] =>
    warning ? { text: warning, kind: "warning" } : [],
  );
  const rows = [...messages.shown, ...standing].flatMap(({ text, kind }): Label[] => {
    if (kind === "hint") return layers.length > 0 ? [] : [[text, "faint"]];
    return wrapLabel(text.slice(0, 2000), size.columns).map((row) => [row, kind === "info" ? "text" : kind]);
  });
  if (rows.length > 0 || layers.length > 0) return rows.slice(-Math.max(1, size.rows >> 1));
  return view.ask((part) => part.note?.()).slice(0, 1);
}

export function textAreaOf({ options }: Workspace, { area }: Pane): Area {
  return options.bare || area.rows < 2 ? area : { ...area, rows: area.rows - 1 };
}

/** Gives every pane its area and brings cursors into view. Commands that move by rows rely on it. */
export function arrange(workspace: Workspace): Arrangement {
  const { size, options, panes } = workspace;
  const { columns } = size;
  const footer = workspace.layers.findLast((layer) => layer.height(size) > 0);
  const footerRows = Math.min(size.rows, footer?.height(size) ?? 0);
  const messages = messageRows(workspace);
  // The bar keeps its row while it is empty, so that the text does not jump with each message.
  const reserved = footer || options.bare || size.rows < 3 ? 0 : 1;
  const rows = Math.max(0, size.rows - footerRows - Math.max(reserved, messages.length));
  panes.arrange({ column: 0, row: 0, columns, rows });
  for (const pane of panes.all) {
    const { view } = pane;
    const area = textAreaOf(workspace, pane);
    if (area.rows === 0 || area.columns === 0) continue;
    view.measureNearby();
    if (view.window.arrange(area, view.document.viewOptions)) view.wantsReveal = true;
    view.revealCursor();
  }
  return {
    messages,
    messageArea: { column: 0, row: rows, columns, rows: size.rows - footerRows - rows },
    footer,
    footerArea: { column: 0, row: size.rows - footerRows, columns, rows: footerRows },
  };
}

function drawPane(workspace: Workspace, frame: Frame, pane: Pane): void {
  const { area, view, panel } = pane;
  if (area.rows === 0 || area.columns === 0) return;
  const textArea = textAreaOf(workspace, pane);
  const active = pane === workspace.panes.active;
  if (panel) panel.draw(frame, textArea);
  else {
    const cursor = view.window.draw(frame, sceneOf(view, active));
    if (active) frame.cursor = cursor;
    view.ask((part) => part.overlay?.(frame, textArea));
  }
  if (textArea !== area)
    frame.place(area.row + area.rows - 1, area.column, workspace.service(StatusBars).strip(pane));
  for (let row = 0; area.column > 0 && row < area.rows; row++) {
    frame.write({ ...area, column: area.column - 1, columns: 1 }, row, [["│", "faint"]]);
  }
}

export function render(workspace: Workspace): Frame {
  const frame = new Frame(workspace.size, workspace.palette);
  const { messages, messageArea, footer, footerArea } = arrange(workspace);
  for (const pane of workspace.panes.all) drawPane(workspace, frame, pane);
  messages.forEach((message, index) => {
    frame.write(messageArea, index, [message]);
  });
  for (const layer of workspace.layers) {
    if (layer === footer || layer.height(frame.size) === 0) layer.draw(frame, footerArea);
  }
  return frame;
}
