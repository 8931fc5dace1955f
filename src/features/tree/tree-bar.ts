/** Draws the tree's rows beside the panes, and knows which one is chosen. */

import type { Bar } from "../../editor/bar.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Area, Frame, Point } from "../../screen/frame.ts";
import { displayWidth, keepEnd } from "../../screen/glyphs.ts";
import type { Label } from "../../screen/strip.ts";
import { clamp } from "../../ui/keys.ts";
import type { Outline, Row } from "./outline.ts";

/** A deep row is indented no further than leaves this many columns for its name. */
const MIN_NAME_COLUMNS = 12;

export class TreeBar implements Bar {
  area: Area = { column: 0, row: 0, columns: 0, rows: 0 };
  hasFocus = false;
  /** The choice stays on its path when the rows change, and on its place when the path is gone. */
  #choice: { readonly rows: readonly Row[]; readonly index: number } | undefined;
  #top = 0;
  #wantsReveal = true;

  constructor(
    readonly workspace: Workspace,
    readonly outline: Outline,
    readonly onPress: (row: Row | undefined) => void,
  ) {}

  get columns(): number {
    const { columns } = this.workspace.size;
    return Math.min(columns >> 1, clamp(columns >> 2, 24, 40));
  }

  get index(): number {
    const { rows } = this.outline;
    if (this.#choice?.rows !== rows) {
      const { rows: former = [], index = 0 } = this.#choice ?? {};
      const found = rows.findIndex(({ path }) => path === former[index]?.path);
      this.#choice = { rows, index: found < 0 ? Math.min(index, rows.length - 1) : found };
    }
    return this.#choice.index;
  }

  get chosen(): Row {
    return this.outline.rows[this.index] as Row;
  }

  /** The terminal's cursor belongs here, unless the chosen row is out of view. */
  get cursor(): Point | undefined {
    const row = this.index - this.#top;
    return row >= 0 && row < this.area.rows
      ? { row: this.area.row + row, column: this.area.column }
      : undefined;
  }

  choose(index: number): void {
    const { rows } = this.outline;
    this.#choice = { rows, index: clamp(index, 0, rows.length - 1) };
    this.#wantsReveal = true;
  }

  choosePath(path: string): void {
    const index = this.outline.rows.findIndex((row) => row.path === path);
    if (index >= 0) this.choose(index);
  }

  scroll(rows: number): void {
    this.#top += rows;
  }

  press(at: Point, area: Area): undefined {
    const index = this.#top + at.row - area.row;
    const row = this.outline.rows[index];
    if (row) this.choose(index);
    this.onPress(row);
  }

  draw(frame: Frame, area: Area): void {
    const { rows } = this.outline;
    const { index } = this;
    this.area = area;
    if (this.#wantsReveal) this.#top = clamp(this.#top, index - area.rows + 1, index);
    this.#wantsReveal = false;
    this.#top = clamp(this.#top, 0, Math.max(0, rows.length - area.rows));
    const unsaved = new Set(
      this.workspace.documents.flatMap(({ modified, file }) => (modified ? file?.path : [])),
    );
    rows.slice(this.#top, this.#top + area.rows).forEach((row, at) => {
      const style = this.hasFocus && this.#top + at === index ? frame.palette.style("selection") : undefined;
      frame.write(area, at, this.#labelsOf(row, unsaved.has(row.path)), style);
    });
  }

  #labelsOf({ name, path, depth, isFolder, isLink, isNote }: Row, isUnsaved: boolean): Label[] {
    const { columns } = this.area;
    const arrow = isFolder ? (this.outline.isOpen(path) ? "▾ " : "▸ ") : "  ";
    const indent = " ".repeat(clamp(2 * depth - 2, 0, Math.max(0, columns - MIN_NAME_COLUMNS)));
    const lead = depth === 0 ? " " : ` ${indent}${arrow}`;
    if (isNote) return [lead, [name, "faint"]];
    const tail = (isLink ? "@" : isFolder ? "/" : "") + (isUnsaved ? " [+]" : "");
    const shown = keepEnd(name, Math.max(1, columns - displayWidth(lead + tail)));
    const isShown = path === this.workspace.document.file?.path;
    const role = depth === 0 ? "strong" : isShown ? "accent" : isFolder ? "definition" : "text";
    return [
      [lead, "faint"],
      [shown, role],
      [tail, "faint"],
    ];
  }
}
