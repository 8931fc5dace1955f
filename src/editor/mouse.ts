import type { MouseEvent } from "../input/events.ts";
import { contains } from "../screen/frame.ts";
import { type Extent, wordAt } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { cursorAt, Selection } from "../text/selection.ts";
import { findingVisibly } from "../text/visible-motions.ts";
import type { Drag } from "./bar.ts";
import { ON_ITS_OWN, runCommand } from "./commands.ts";
import { wheelRows } from "./layer.ts";
import { arrange, type PlacedBar } from "./render.ts";
import type { View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

const MULTI_CLICK_MILLISECONDS = 400;

type Unit = (text: Rope, offset: number) => Extent;

/** One, two and three clicks select these units. */
const UNITS: readonly Unit[] = [
  (_, offset) => ({ from: offset, to: offset }),
  wordAt,
  (text, offset) => ({ from: text.lineStartAt(offset), to: text.nextLineStart(offset) ?? text.length }),
];

export class Mouse {
  #lastClick: { event: MouseEvent; time: number; count: number } | undefined;
  /** A drag holds for as long as the text stays the same. */
  #drag: { view: View; text: Rope; origin: Extent; unit: Unit } | undefined;
  /** A drag from this press with Alt selects a block. */
  #altPress: MouseEvent | undefined;
  #aimedAt: PlacedBar | undefined;
  /** This one holds for as long as its view is shown. */
  #barDrag: { view: View; drag: Drag } | undefined;

  constructor(readonly workspace: Workspace) {}

  /** A press clears the messages, which may uncover a bar. So this looks first at what the user was pointing at. */
  aim(event: MouseEvent): void {
    if (event.action !== "press" || event.button !== "left") return;
    this.#aimedAt = arrange(this.workspace).bars.find(({ area }) => contains(area, event));
    this.#endDrag();
  }

  handle(event: MouseEvent): void {
    const { workspace } = this;
    const { bars } = arrange(workspace);
    if (event.action !== "move") this.#altPress = undefined;
    if (event.action !== "press") {
      if (event.action === "move" && event.button === "left") this.#dragTo(event);
      else this.#endDrag();
      return;
    }
    if (event.button === "left" && this.#aimedAt) {
      const { bar, view, area } = this.#aimedAt;
      const drag = bar.press(event, area);
      this.#barDrag = drag && { view, drag };
      return;
    }
    const pane = workspace.panes.all.find(({ area }) => contains(area, event));
    if (!pane) {
      bars.find(({ area }) => contains(area, event))?.bar.scroll?.(wheelRows(event));
      return;
    }
    if (event.button === "left") workspace.panes.active = pane;
    const onStatusBar = !workspace.options.bare && event.row === pane.area.row + pane.area.rows - 1;
    if (pane.panel) pane.panel.handle(event, undefined);
    else if (event.button !== "left") pane.view.window.scroll(wheelRows(event));
    else if (!onStatusBar) this.#click(pane.view, event);
  }

  #click(view: View, event: MouseEvent): void {
    if (!event.shift && !event.alt && !event.ctrl && view.hiding.showAt(event)) return;
    const time = this.workspace.host.now();
    const last = this.#lastClick;
    const again =
      last?.event.row === event.row &&
      last.event.column === event.column &&
      time - last.time < MULTI_CLICK_MILLISECONDS;
    const count = again ? (last.count + 1) % UNITS.length : 0;
    this.#lastClick = { event, time, count };
    const { text, selection } = view;
    const offset = view.window.offsetAt(event);
    view.marking = false;
    if (event.alt) this.#altPress = event;
    if (event.alt || event.ctrl) {
      view.select(Selection.of([cursorAt(offset), ...selection.ranges]));
      view.revealCursor(0);
      return;
    }
    const plain = UNITS[count] as Unit;
    const unit = view.document.viewOptions.hidesCodes ? findingVisibly(plain) : plain;
    this.#drag = { view, text, unit, origin: unit(text, event.shift ? selection.primary.anchor : offset) };
    this.#dragTo(event);
  }

  #endDrag(): void {
    this.#drag = undefined;
    this.#barDrag = undefined;
  }

  #dragTo(event: MouseEvent): void {
    if (this.#altPress) {
      const drag = { from: this.#altPress, to: event };
      runCommand(this.workspace, "select-block", { ...ON_ITS_OWN, drag });
      return;
    }
    const barDrag = this.#barDrag;
    if (barDrag && this.workspace.panes.all.some(({ view }) => view === barDrag.view)) barDrag.drag(event);
    if (!this.#drag) return;
    const { view, text: pressedIn, origin: pressed, unit } = this.#drag;
    const { text, growth } = view.document;
    if (!growth.continues(pressedIn)) return;
    const origin = {
      from: growth.placeOf(pressedIn, pressed.from),
      to: growth.placeOf(pressedIn, pressed.to),
    };
    // A terminal reports nothing above its first row, so dragging along that row scrolls.
    if (
      event.action === "move" &&
      event.row === 0 &&
      origin.from > view.window.layout.rowAt(view.window.top).to
    ) {
      view.window.scroll(-1);
    }
    const { from, to } = unit(text, view.window.offsetAt(event));
    view.select(
      from < origin.from ? Selection.at(from, origin.to) : Selection.at(Math.max(to, origin.to), origin.from),
    );
    // The scroll margin would move the text from under the pointer.
    view.revealCursor(0);
  }
}
