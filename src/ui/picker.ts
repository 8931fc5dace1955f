import type { Layer } from "../editor/layer.ts";
import type { Workspace } from "../editor/workspace.ts";
import type { InputEvent, KeyEvent } from "../input/events.ts";
import { type Area, contains, type Frame, type Size } from "../screen/frame.ts";
import { displayWidth, keepEnd } from "../screen/glyphs.ts";
import type { Label } from "../screen/strip.ts";
import { clusterEnd } from "../text/graphemes.ts";
import { Field } from "./field.ts";
import { clamp, isAccept, isCancel, movesInList, rowsMoved } from "./keys.ts";
import { type Item, type Ranked, Ranking } from "./ranking.ts";

export type { Item };

export interface PickerOptions<T> {
  readonly label: string;
  readonly items: readonly Item<T>[];
  /** The list starts on this value. */
  readonly current?: T;
  readonly hint?: string | undefined;
  /** Adds items as they are found, for as long as `isOpen`. */
  fill?(add: (items: readonly Item<T>[]) => void, isOpen: () => boolean): Promise<void>;
  /** Adds the items that only a search for the query finds. This is called after each change of the query. */
  lookUp?(query: string, add: (items: readonly Item<T>[]) => void): Promise<void>;
  preview?(value: T): void;
  /** Sees each event first; a value closes the picker with it. */
  intercept?(event: InputEvent, query: string): T | undefined;
}

const MAX_ROWS = 12;
/** Enter waits this long for a list that is still being filled. */
const FILL_TIMEOUT_MILLISECONDS = 500;

function marked(label: string, indexes: readonly number[]): Label[] {
  const parts: Label[] = [];
  for (let from = 0, to = 0; from < label.length; from = to) {
    to = clusterEnd(label, from);
    parts.push(indexes.includes(from) ? [label.slice(from, to), "accent"] : label.slice(from, to));
  }
  return parts;
}

class Picker<T> implements Layer {
  readonly #field: Field;
  readonly #ranking: Ranking<T>;
  #filling: Promise<void> | undefined;
  #chosen: number;
  #top = 0;
  #open = true;

  constructor(
    readonly workspace: Workspace,
    readonly options: PickerOptions<T>,
    readonly onClose: (value: T | undefined) => void,
  ) {
    this.#field = new Field(workspace);
    this.#ranking = new Ranking(workspace.host, () => workspace.requestFrame());
    this.#ranking.add(options.items);
    this.#chosen = Math.max(
      0,
      options.items.findIndex(({ value }) => value === options.current),
    );
    const filling = options.fill?.(
      (items) => this.#ranking.add(items),
      () => this.#open && !workspace.ending,
    );
    this.#awaitItems(filling);
  }

  height({ rows }: Size): number {
    const { fill, lookUp, items } = this.options;
    const wanted = fill || lookUp ? MAX_ROWS : clamp(items.length, 1, MAX_ROWS);
    return Math.min(wanted, Math.max(rows >> 1, Math.min(rows - 1, 3))) + 1;
  }

  usesAltKey(_key: KeyEvent, command: string | undefined): boolean {
    return movesInList(command) || this.#field.uses(command);
  }

  handle(event: InputEvent, command: string | undefined): boolean {
    const intercepted = this.options.intercept?.(event, this.#field.value);
    const moved = rowsMoved(event, command, this.#list.rows);
    if (intercepted !== undefined) this.#close(intercepted);
    else if (isCancel(event)) this.#close(undefined);
    else if (isAccept(event)) this.workspace.tasks.run(() => this.#accept());
    else if (moved !== 0) this.#choose(this.#chosen + moved);
    else if (event.type === "mouse") {
      const clicked = event.action === "press" && event.button === "left" && contains(this.#list, event);
      const row = clicked ? this.#ranking.at(this.#top + event.row - this.#list.row) : undefined;
      if (row) this.#close(row.item.value);
    } else if (this.#field.handle(event, command)) {
      this.#ranking.search(this.#field.value);
      this.#awaitItems(this.options.lookUp?.(this.#field.value, (items) => this.#ranking.add(items)));
      this.#choose(0);
      const previewBest = () => this.#open && this.#choose(this.#chosen);
      void this.workspace.tasks.background(this.#ranking.settled.then(previewBest));
    }
    return true;
  }

  draw(frame: Frame, area: Area): void {
    const ranking = this.#ranking;
    const { palette } = frame;
    const list = this.#list;
    this.#top = clamp(this.#top, Math.max(0, this.#chosen - list.rows + 1), this.#chosen);
    const rows = Array.from({ length: list.rows }, (_, row) => ranking.at(this.#top + row));
    const labelWidth = Math.max(
      0,
      ...rows.map((row) => (row?.item.detail ? displayWidth(row.item.label) : 0)),
    );
    rows.forEach((row, index) => {
      const chosen = row && this.#top + index === this.#chosen;
      frame.write(
        list,
        index,
        row ? rowLabels(row, labelWidth, area.columns) : [],
        palette.style(chosen ? "selection" : "panel"),
      );
    });
    const count = `${ranking.matchCount}/${ranking.items.length}${this.#filling ? "…" : ""}`;
    const hint = this.options.hint ? `  ${this.options.hint}` : "";
    this.#field.draw(frame, area, list.rows, this.options.label, [
      [count, "faint"],
      [hint, "faint"],
    ]);
  }

  get #list(): Area {
    const { size } = this.workspace;
    const height = Math.min(size.rows, this.height(size));
    return { column: 0, row: size.rows - height, columns: size.columns, rows: Math.max(0, height - 1) };
  }

  #awaitItems(work: Promise<void> | undefined): void {
    if (!work) return;
    const filling: Promise<void> = this.workspace.tasks.background(
      work.finally(() => {
        if (this.#filling === filling) this.#filling = undefined;
      }),
    );
    this.#filling = filling;
  }

  #choose(index: number): void {
    this.#chosen = clamp(index, 0, Math.max(0, this.#ranking.length - 1));
    const row = this.#ranking.at(this.#chosen);
    if (row) this.options.preview?.(row.item.value);
  }

  async #accept(): Promise<void> {
    if (this.#filling) await this.workspace.tasks.briefly(this.#filling, FILL_TIMEOUT_MILLISECONDS);
    await this.workspace.tasks.stoppable(this.#ranking.settled);
    const row = this.#ranking.at(this.#chosen);
    if (row) this.#close(row.item.value);
  }

  #close(value: T | undefined): void {
    this.#open = false;
    this.#ranking.dispose();
    this.onClose(value);
  }
}

function rowLabels<T>({ item, indexes }: Ranked<T>, labelWidth: number, columns: number): Label[] {
  const hint = item.hint && displayWidth(item.hint) * 2 < columns ? item.hint : "";
  const room = columns - 3 - displayWidth(hint);
  const label = keepEnd(item.label, Math.max(1, room));
  const cut = item.label.length - label.length;
  const gap = item.detail ? " ".repeat(Math.max(0, labelWidth - displayWidth(label)) + 2) : "";
  let detail = item.detail ?? "";
  const free = room - displayWidth(label + gap);
  if (displayWidth(detail) > free)
    detail = `${Array.from(detail)
      .slice(0, Math.max(0, free - 1))
      .join("")}…`;
  const fill = " ".repeat(Math.max(0, free - displayWidth(detail)) + 1);
  return [
    " ",
    ...marked(
      label,
      indexes.map((index) => index - cut),
    ),
    gap,
    [detail, "faint"],
    fill,
    hint,
  ];
}

/** Shows a list that narrows as the user types. Resolves to undefined if the user cancels. */
export function pick<T>(workspace: Workspace, options: PickerOptions<T>): Promise<T | undefined> {
  return workspace.show((close) => new Picker(workspace, options, close));
}
