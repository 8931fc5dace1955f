import type { Workspace } from "../editor/workspace.ts";
import type { InputEvent } from "../input/events.ts";
import type { Area, Frame } from "../screen/frame.ts";
import type { Label } from "../screen/strip.ts";
import { clamp, isAccept, isCancel, letterOf, movesInList, rowsMoved } from "./keys.ts";

export type Rows = readonly (readonly Label[])[];

export interface PagerOptions {
  readonly title: string;
  /** This is asked again only when the width changes. */
  rows(columns: number): Rows;
  readonly hint?: string;
  /** Sees each event first, and tells whether it took it. */
  intercept?(event: InputEvent, pager: Pager, close: () => void): boolean;
}

/** Scrolls through rows that can only be read. */
export class Pager {
  top = 0;
  #page = 1;
  #rows: Rows = [];
  #columns = -1;

  constructor(readonly build: (columns: number) => Rows) {}

  scroll(event: InputEvent, command: string | undefined): void {
    this.top = clamp(
      this.top + rowsMoved(event, command, this.#page),
      0,
      Math.max(0, this.#rows.length - this.#page),
    );
  }

  /** Gets ready to scroll within an area of this size. */
  fit({ columns, rows }: Pick<Area, "columns" | "rows">): void {
    if (columns !== this.#columns) this.#rows = this.build(columns);
    this.#columns = columns;
    this.#page = Math.max(1, rows);
    this.top = clamp(this.top, 0, Math.max(0, this.#rows.length - 1));
  }

  get progress(): string {
    return `${Math.min(this.#rows.length, this.top + this.#page)}/${this.#rows.length}`;
  }

  draw(frame: Frame, area: Area): void {
    this.fit(area);
    for (let row = 0; row < area.rows; row++) frame.write(area, row, this.#rows[this.top + row] ?? []);
  }
}

/** Covers the screen with rows to read, until Esc, Enter or q. */
export function page(
  workspace: Workspace,
  { title, rows, hint = "", intercept }: PagerOptions,
): Promise<void> {
  const pager = new Pager(rows);
  return workspace.show((close) => ({
    height: (size) => size.rows,
    draw(frame, area) {
      pager.draw(frame, { ...area, rows: area.rows - 1 });
      const bar = ` ${title}  ${pager.progress}  ${hint || "Up/Down scroll  "}Esc close`;
      frame.write(area, area.rows - 1, [bar], frame.palette.style("status"));
      frame.cursor = undefined;
    },
    usesAltKey: (_, command) => movesInList(command) || command === "help",
    handle(event, command) {
      pager.fit({ columns: workspace.size.columns, rows: workspace.size.rows - 1 });
      if (intercept?.(event, pager, close)) return true;
      if (
        isCancel(event) ||
        isAccept(event) ||
        letterOf(event) === "q" ||
        command === "help" ||
        command === "quit"
      )
        close();
      else pager.scroll(event, letterOf(event) === " " ? "page-down" : command);
      return true;
    },
  }));
}
