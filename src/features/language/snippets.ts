/** After a snippet has gone in, Tab and Shift-Tab move between its stops. */

import type { ViewPart } from "../../editor/extension.ts";
import type { Intent } from "../../editor/intent.ts";
import { replacing, typeText } from "../../editor/typing.ts";
import type { View } from "../../editor/view.ts";
import type { InputEvent } from "../../input/events.ts";
import type { Stop } from "../../lsp/snippet.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { endOf, Selection, startOf } from "../../text/selection.ts";
import { Aids } from "./aids.ts";

export const selectionOf = ({ ranges }: Stop): Selection =>
  Selection.of(ranges.map(({ from, to }) => ({ anchor: from, head: to })));

const isEmpty = ({ from, to }: Extent): boolean => from === to;

const widened = (diff: EditDiff, { from, to }: Extent): Extent => ({
  from: diff.mapPosition(from),
  to: diff.mapPosition(to, "after"),
});

/** What is typed at the edge of a range stays outside it. A range that is typed over is gone. */
function carried(diff: EditDiff, range: Extent): Extent | [] {
  const covers = ({ from, removed }: EditDiff["changes"][number]) =>
    isEmpty(range)
      ? from < range.from && range.to < from + removed.length
      : from <= range.from && range.to <= from + removed.length;
  if (diff.changes.some(covers)) return [];
  const from = diff.mapPosition(range.from, "after");
  return { from, to: Math.max(from, diff.mapPosition(range.to)) };
}

/** Lasts while the cursor stays in the snippet and on its stop's line, so that elsewhere Tab indents as ever. */
class Visit implements ViewPart {
  #stops: Stop[];
  #index = 0;
  #whole: Extent;
  readonly #cleanUp: Cancel[];

  constructor(
    readonly view: View,
    stops: readonly Stop[],
  ) {
    const { buffer, workspace } = view.document;
    const ranges = stops.flatMap((stop) => stop.ranges);
    const listener = (_: InputEvent, intent: Intent) => this.#beforeInput(intent);
    this.#stops = [...stops];
    this.#whole = {
      from: ranges.reduce((least, { from }) => Math.min(least, from), Infinity),
      to: ranges.reduce((most, { to }) => Math.max(most, to), 0),
    };
    workspace.onInput.add(listener);
    this.#cleanUp = [
      () => workspace.onInput.delete(listener),
      buffer.onChange(({ diff, cause }) =>
        cause === "travel" || cause === "reset" ? this.end() : this.#follow(diff),
      ),
    ];
  }

  get isOn(): boolean {
    const { view } = this;
    const { text } = view;
    const at = startOf(view.selection.primary);
    if (view.document.workspace.view !== view || at < this.#whole.from || at > this.#whole.to) return false;
    return this.#present.ranges.some(({ from }) => text.lineStartAt(from) === text.lineStartAt(at));
  }

  /** A snippet that is completed within a stop has its own stops visited first. */
  nest(stops: readonly Stop[]): void {
    this.#stops.splice(++this.#index, 0, ...stops);
  }

  end(): void {
    const aids = this.view.document.workspace.service(Aids);
    for (const step of this.#cleanUp.splice(0)) step();
    if (aids.snippet === this) aids.snippet = undefined;
  }

  marks(): Mark[] | undefined {
    if (!this.isOn) return undefined;
    const ahead = this.#stops.slice(this.#index + 1, -1).flatMap(({ ranges }) => ranges);
    return ahead.filter((range) => !isEmpty(range)).map((range) => ({ ...range, role: "faint" }));
  }

  status(): string | undefined {
    if (!this.isOn) return undefined;
    const { workspace } = this.view.document;
    const choosing = this.#present.choices.length > 1 ? `${workspace.keyFor("complete")} choices, ` : "";
    return `${choosing}${workspace.keyFor("indent")} next`;
  }

  insteadOf(command: string): (() => void | Promise<void>) | undefined {
    if (!this.isOn) return undefined;
    if (command === "indent") return () => this.#move(1);
    if (command === "outdent") return () => this.#move(-1);
    return command === "complete" && this.#present.choices.length > 1 ? () => this.#choose() : undefined;
  }

  get #present(): Stop {
    return this.#stops[this.#index] as Stop;
  }

  #move(step: number): void {
    const stops = this.#stops;
    let index = this.#index + step;
    while (stops[index]?.ranges.length === 0) index += step;
    const stop = stops[index];
    if (stop) {
      this.#index = index;
      this.view.marking = false;
      this.view.select(selectionOf(stop));
    }
    if (index >= stops.length - 1) this.end();
  }

  async #choose(): Promise<void> {
    const { view } = this;
    const { pick } = await import("../../ui/picker.ts");
    const items = this.#present.choices.map((value) => ({ label: value, value }));
    const choice = await pick(view.document.workspace, { label: "Choice: ", items });
    if (choice === undefined || this.#cleanUp.length === 0) return;
    view.select(selectionOf(this.#present));
    typeText(view, choice);
  }

  #beforeInput(intent: Intent): void {
    if (this.view.document.workspace.layers.length > 0) return;
    if (!this.isOn || (intent.kind === "command" && intent.name === "cancel")) this.end();
    else if (intent.kind === "type") this.#clearPlaceholder();
  }

  /** A bracket or a quote would otherwise be put around the placeholder, as around any other selection. */
  #clearPlaceholder(): void {
    const { view } = this;
    const { primary } = view.selection;
    const isSelected = (range: Extent) =>
      !isEmpty(range) && range.from === startOf(primary) && range.to === endOf(primary);
    if (this.#present.ranges.some(isSelected)) view.editEach("type", (range) => replacing(range, ""), true);
  }

  #follow(diff: EditDiff): void {
    const present = this.#present;
    const holdsPresent = (range: Extent) =>
      !isEmpty(range) &&
      present.ranges.some(
        ({ from, to }) =>
          range.from <= from && to <= range.to && (from < to || (range.from < from && to < range.to)),
      );
    this.#whole = widened(diff, this.#whole);
    this.#stops = this.#stops.map((stop) => ({
      ...stop,
      ranges: stop.ranges.flatMap((range) =>
        stop === present || holdsPresent(range) ? widened(diff, range) : carried(diff, range),
      ),
    }));
  }
}

/** Takes over from a completion that has just selected the first of these stops. */
export function visitStops(view: View, stops: readonly Stop[]): void {
  const aids = view.document.workspace.service(Aids);
  const [first, ...others] = stops as [Stop, ...Stop[]];
  // A stop with nowhere to go from it is only a place for the cursor.
  const isOnlyCursor = (stop: Stop) =>
    JSON.stringify(stop.ranges) === JSON.stringify(first.ranges) && stop.ranges.every(isEmpty);
  if (others.every(isOnlyCursor)) return;
  const outer = aids.snippet instanceof Visit ? aids.snippet : undefined;
  if (outer?.view === view && outer.isOn) outer.nest(stops);
  else {
    outer?.end();
    aids.snippet = new Visit(view, stops);
  }
}
