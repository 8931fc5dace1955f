/** Puts a workspace into a frame: a bar and panes above, then messages, then a prompt or list at the bottom. */

import { type Area, Frame } from "../screen/frame.ts";
import type { Label } from "../screen/strip.ts";
import { wrapLabel } from "../screen/wrap.ts";
import type { Bar, BarPlace } from "./bar.ts";
import type { Layer } from "./layer.ts";
import type { Message } from "./messages.ts";
import type { Pane } from "./panes.ts";
import { sceneOf } from "./scene.ts";
import { StatusBars } from "./status-bar.ts";
import type { View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** In less room than this, the text needs every cell more than it needs a bar. */
const MIN_SIZE_FOR_BARS = { columns: 10, rows: 6 };

export interface PlacedBar {
  readonly bar: Bar;
  readonly place: BarPlace;
  readonly view: View;
  readonly area: Area;
}

interface Arrangement {
  readonly bars: readonly PlacedBar[];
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

export function barOf(view: View, place: BarPlace): Bar | undefined {
  return view.ask((part) => part.bar?.(place))[0];
}

function sideBarOf({ area, panel, view }: Pane): Bar | undefined {
  return panel || area.columns < MIN_SIZE_FOR_BARS.columns ? undefined : barOf(view, "right");
}

export function textAreaOf({ options }: Workspace, pane: Pane): Area {
  const { area } = pane;
  const rows = options.bare || area.rows < 2 ? area.rows : area.rows - 1;
  return { ...area, rows, columns: area.columns - (sideBarOf(pane) ? 1 : 0) };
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
  const bars: PlacedBar[] = [];
  const addBar = (view: View, place: BarPlace, area: Area): boolean => {
    const bar = barOf(view, place);
    if (bar) bars.push({ bar, place, view, area });
    return bar !== undefined;
  };
  const firstRow = { column: 0, row: 0, columns, rows: 1 };
  const hasRoomAbove = !options.bare && size.rows >= MIN_SIZE_FOR_BARS.rows && rows > 2;
  const top = hasRoomAbove && addBar(workspace.view, "top", firstRow) ? 1 : 0;
  if (reserved > 0 && messages.length === 0) addBar(workspace.view, "idle", { ...firstRow, row: rows });
  const side = {
    column: 0,
    row: top,
    columns: barOf(workspace.view, "left")?.columns ?? 0,
    rows: rows - top,
  };
  const left = side.columns > 0 && addBar(workspace.view, "left", side) ? side.columns + 1 : 0;
  panes.arrange({ ...side, column: left, columns: columns - left });
  const shown: View[] = [];
  for (const pane of panes.all) {
    const { view } = pane;
    const area = textAreaOf(workspace, pane);
    if (area.rows === 0 || area.columns === 0) continue;
    if (area.columns < pane.area.columns)
      addBar(view, "right", { ...area, column: area.column + area.columns, columns: 1 });
    view.measureNearby();
    if (view.window.arrange(area, view.document.viewOptions)) view.wantsReveal = true;
    shown.push(view);
  }
  for (const view of shown) view.ask((part) => part.arranged?.());
  for (const view of shown) view.revealCursor();
  return {
    bars,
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
  if (textArea.rows < area.rows)
    frame.place(area.row + area.rows - 1, area.column, workspace.service(StatusBars).strip(pane));
  for (let row = 0; area.column > 0 && row < area.rows; row++) {
    frame.write({ ...area, column: area.column - 1, columns: 1 }, row, [["│", "faint"]]);
  }
}

export function render(workspace: Workspace): Frame {
  const frame = new Frame(workspace.size, workspace.palette);
  const { bars, messages, messageArea, footer, footerArea } = arrange(workspace);
  for (const pane of workspace.panes.all) drawPane(workspace, frame, pane);
  for (const { bar, place, view, area } of bars) {
    // The bar is drawn through its part, so that a fault in it cannot stop the screen.
    view.ask((part) => (part.bar?.(place) === bar ? bar.draw(frame, area) : undefined));
  }
  messages.forEach((message, index) => {
    frame.write(messageArea, index, [message]);
  });
  for (const layer of workspace.layers) {
    if (layer === footer || layer.height(frame.size) === 0) layer.draw(frame, footerArea);
  }
  return frame;
}
