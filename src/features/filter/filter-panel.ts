import type { Document } from "../../editor/document.ts";
import { isGrowth } from "../../editor/growth.ts";
import { wheelRows } from "../../editor/layer.ts";
import type { Pane, Panel } from "../../editor/panes.ts";
import { arrange, textAreaOf } from "../../editor/render.ts";
import { isEscape } from "../../editor/type-ahead.ts";
import type { InputEvent, MouseEvent } from "../../input/events.ts";
import { type Area, contains, type Frame } from "../../screen/frame.ts";
import { Gutter, type Sign } from "../../screen/gutter.ts";
import type { Cancel } from "../../text/scheduler.ts";
import type { TextChange } from "../../text/text-buffer.ts";
import { isAccept, rowsMoved } from "../../ui/keys.ts";
import { askFilter } from "./asking.ts";
import type { Filter } from "./filter.ts";
import { Filtering } from "./filtering.ts";
import type { Row } from "./row.ts";
import { RowWindow } from "./row-window.ts";

/** Keys that come within this time of each other were typed ahead of the screen. */
const PATIENCE_MILLISECONDS = 300;
const DOUBLE_CLICK_MILLISECONDS = 400;
/** After growth of more than this, the last rows are found from the end rather than one by one. */
const LEAP_BYTES = 64 << 10;
const CHOSEN: Sign = [">", "accent"];
const AFTER_HIDDEN_LINES: Sign = ["┄", "faint"];

/** Shows the filtered lines of a pane's document in place of its view, which stays as it was. */
export class FilterPanel implements Panel {
  readonly refusal = "The filter's list is open; Enter or Esc leaves it";
  readonly #document: Document;
  readonly #gutter = new Gutter();
  readonly #stopListening: Cancel;
  #filtering: Filtering;
  #window: RowWindow;
  #area: Area;
  /** These stay on screen until a new window has its first rows. */
  #drawn: readonly Row[] = [];
  #left = 0;
  #movedAt = 0;
  #clickedAt = 0;

  constructor(
    readonly pane: Pane,
    filter: Filter,
  ) {
    const { document, text, cursor, hasMoved } = pane.view;
    this.#document = document;
    // Keys that were typed ahead page by this area, before a frame has been drawn.
    arrange(document.workspace);
    this.#area = textAreaOf(document.workspace, pane);
    this.#filtering = new Filtering(document, filter);
    const isAtEnd = cursor === text.length && (cursor > 0 || hasMoved);
    this.#window = new RowWindow(this.#filtering, this.#height, isAtEnd ? Infinity : text.byteAt(cursor));
    this.#stopListening = document.buffer.onChange((change) => this.#follow(change));
    const { workspace } = document;
    const again = workspace.keyFor("filter-lines");
    workspace.messages.show(`Enter goes to the line  ${again} changes the filter  Esc leaves`, "hint");
  }

  get title(): string {
    const { name, modified } = this.#document;
    const { filter, status } = this.#filtering;
    return `${name}${modified ? " [+]" : ""}  ${filter.isInverted ? "without" : "with"} "${filter.query.text}"  ${status}`;
  }

  handle(event: InputEvent, command: string | undefined): boolean {
    const { tasks } = this.#document.workspace;
    const rows = rowsMoved(event, command, Math.max(1, this.#height - 1));
    if (event.type === "mouse") this.#point(event);
    else if (isAccept(event)) tasks.run(() => this.#showChosen());
    else if (command === "cancel" || isEscape(event)) this.#close();
    else if (command === "filter-lines") tasks.run(() => this.#changeFilter());
    else if (Math.abs(rows) === Infinity) this.#open(rows > 0 ? Infinity : 0);
    else if (rows !== 0) this.#move(rows, command !== "up" && command !== "down");
    else if (command === "left" || command === "right") this.#scrollSideways(command === "left" ? -1 : 1);
    else if (command === "line-start") this.#left = 0;
    else if (command === "line-end") this.#left = this.#leftForEnd(this.#window.chosen);
    else return false;
    return true;
  }

  draw(frame: Frame, area: Area): void {
    const { palette } = frame;
    const window = this.#window;
    const options = this.#document.viewOptions;
    this.#area = area;
    window.resize(this.#height);
    if (window.chosen || !window.isSearching) this.#drawn = window.visible;
    const width = this.#textWidth;
    const gutterWidth = area.columns - width;
    this.#drawn.slice(0, area.rows).forEach((row, index, rows) => {
      const isChosen = row === window.chosen;
      const followsHidden =
        this.#filtering.filter.context > 0 && index > 0 && rows[index - 1]?.line.toByte !== row.line.fromByte;
      const sign = isChosen ? CHOSEN : followsHidden ? AFTER_HIDDEN_LINES : undefined;
      const number = options.lineNumbers ? row.number() : undefined;
      const under = isChosen ? palette.style("cursor-line") : palette.text;
      const base = row.line.isKept ? under : palette.style("faint", under);
      const column = area.column + gutterWidth;
      if (gutterWidth > 0)
        frame.place(area.row + index, area.column, this.#gutter.strip(number, sign, gutterWidth, palette));
      frame.place(area.row + index, column, row.strip({ width, palette, options, base, left: this.#left }));
      if (isChosen && this.#document.workspace.panes.active === this.pane)
        frame.cursor = { row: area.row + index, column };
    });
    if (this.#drawn.length === 0 && !window.isSearching && !this.#document.disk.loading)
      frame.write(area, 0, [[" No line to show", "faint"]]);
  }

  dispose(): void {
    this.#stopListening();
    this.#filtering.stop();
  }

  get #height(): number {
    return Math.max(1, this.#area.rows);
  }

  get #textWidth(): number {
    const { text, viewOptions } = this.#document;
    const { columns } = this.#area;
    return columns - Gutter.widthFor(viewOptions.lineNumbers ? text.lineCount : 0, columns);
  }

  #close(): void {
    if (this.pane.panel === this) this.pane.show(this.#document);
  }

  #open(chosen: number, top?: number): void {
    this.#window.close();
    this.#window = new RowWindow(this.#filtering, this.#height, chosen, top);
  }

  /** Filters the text anew, and keeps the chosen row in its place. */
  #restart(filter: Filter): void {
    const { text } = this.#document;
    const { isFollowing, chosen, visible } = this.#window;
    const byteOf = (row: Row | undefined) => (row ? text.byteAt(text.lineStartAt(row.offset)) : undefined);
    this.#filtering.stop();
    this.#filtering = new Filtering(this.#document, filter);
    if (isFollowing) this.#open(Infinity);
    else this.#open(byteOf(chosen) ?? Math.min(this.#window.place, text.byteLength), byteOf(visible[0]));
  }

  #follow(change: TextChange): void {
    const { diff, before, after, cause } = change;
    const window = this.#window;
    if (isGrowth(this.#document.buffer, change)) {
      this.#filtering.count();
      const leaps = window.isFollowing && after.byteLength - before.byteLength > LEAP_BYTES && window.isFull;
      if (leaps) this.#open(Infinity);
      else window.update();
    } else if (cause === "reset") {
      this.#drawn = [];
      this.#open(window.isFollowing ? Infinity : 0);
      this.#restart(this.#filtering.filter);
    } else {
      for (const row of new Set([...window.rows, ...this.#drawn])) row.follow(diff);
      if (cause !== "measure") this.#restart(this.#filtering.filter);
    }
  }

  #move(rows: number, scrolls: boolean): void {
    const now = this.#document.workspace.host.now();
    if (now - this.#movedAt > PATIENCE_MILLISECONDS) this.#window.stopMoving();
    this.#movedAt = now;
    this.#window.move(rows, scrolls);
  }

  #scrollSideways(direction: number): void {
    const furthest = Math.max(this.#left, ...this.#window.visible.map((row) => this.#leftForEnd(row)));
    this.#left = Math.max(0, Math.min(furthest, this.#left + direction * Math.ceil(this.#textWidth / 4)));
  }

  /** Gives the scroll position that shows the end of a row. */
  #leftForEnd(row: Row | undefined): number {
    return row?.leftForEnd(this.#textWidth, this.#document.viewOptions) ?? 0;
  }

  #point(event: MouseEvent): void {
    const { host, tasks } = this.#document.workspace;
    const rows = wheelRows(event);
    const row = this.#window.visible[event.row - this.#area.row];
    if (rows !== 0 && event.shift) this.#scrollSideways(Math.sign(rows));
    else if (rows !== 0) this.#move(rows, true);
    else if (event.button === "left" && row && contains(this.#area, event)) {
      const isDouble =
        row === this.#window.chosen && host.now() - this.#clickedAt < DOUBLE_CLICK_MILLISECONDS;
      this.#clickedAt = host.now();
      this.#window.choose(row);
      if (isDouble) tasks.run(() => this.#showChosen());
    }
  }

  /** A file that is still being read may yet bring the first row, or a later last one. */
  async #arrived(): Promise<void> {
    const { disk, buffer } = this.#document;
    await this.#window.arrived();
    while (disk.loading && (!this.#window.chosen || this.#window.isFollowing) && this.pane.panel === this) {
      let stopListening = () => {};
      const changed = new Promise((resolve) => (stopListening = buffer.onChange(resolve)));
      await Promise.race([disk.loading, changed]);
      stopListening();
      await this.#window.arrived();
    }
  }

  async #showChosen(): Promise<void> {
    const { tasks } = this.#document.workspace;
    const arriving = this.#arrived();
    // Enter takes the row on screen rather than wait for a long search. With no row, it has to wait.
    await (this.#window.chosen ? tasks.briefly(arriving, PATIENCE_MILLISECONDS) : tasks.stoppable(arriving));
    const { chosen } = this.#window;
    if (!chosen || this.pane.panel !== this) return;
    this.#close();
    this.pane.view.jumpTo(chosen.firstMatch());
  }

  async #changeFilter(): Promise<void> {
    const filter = await askFilter(this.#document.workspace, this.#filtering.filter.query.text);
    if (filter && this.pane.panel === this) this.#restart(filter);
  }
}
