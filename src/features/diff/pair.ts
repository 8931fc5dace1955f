import type { View } from "../../editor/view.ts";
import type { Area } from "../../screen/frame.ts";
import { type Alignment, OTHER, type Side, type Sides } from "./alignment.ts";
import { SideBySide } from "./side-by-side.ts";

/** Each side needs this many columns. */
export const MIN_COLUMNS = 40;

/** Two views that stand side by side scroll as one. */
export class Pair {
  #rows: SideBySide | undefined;
  #focused: Side = "right";
  /** This is where the side without the focus was last put. Only the mouse can have moved it since. */
  #followerPlace: string | undefined;

  constructor(readonly views: Sides<View>) {}

  get rows(): SideBySide | undefined {
    return this.#rows;
  }

  /** `leftArea` is where the left side's text is drawn. */
  keepInLine(alignment: Alignment, leftArea: Area): void {
    const { left, right } = this.views;
    const active = right.document.workspace.view;
    const wasScrolled = this.#followerPlace !== undefined && this.#followerPlace !== this.#placeOfFollower();
    left.window.arrange(leftArea, left.document.viewOptions);
    const rows = this.#rowsFor(alignment);
    left.window.fillers = rows.fillers.left;
    right.window.fillers = rows.fillers.right;
    if (wasScrolled) this.#lead(rows, OTHER[this.#focused]);
    const side = active === left ? "left" : active === right ? "right" : this.#focused;
    if (side !== this.#focused) this.#takeFocus(alignment, side);
    this.views[side].revealCursor();
    this.views[OTHER[side]].wantsReveal = false;
    this.#lead(rows, side);
    this.#followerPlace = this.#placeOfFollower();
  }

  #placeOfFollower(): string {
    const { window } = this.views[OTHER[this.#focused]];
    return `${window.top} ${window.topSpot.away}`;
  }

  #rowsFor(alignment: Alignment): SideBySide {
    const { left, right } = this.views;
    const options = { left: left.window.layout.options, right: right.window.layout.options };
    const height = Math.max(left.window.height, right.window.height);
    const old = this.#rows;
    const isSame =
      old?.alignment === alignment &&
      old.height === height &&
      old.options.left === options.left &&
      old.options.right === options.right;
    this.#rows = isSame ? old : new SideBySide(alignment, options, height);
    return this.#rows;
  }

  #lead(rows: SideBySide, side: Side): void {
    const [leader, follower] = [this.views[side].window, this.views[OTHER[side]].window];
    follower.topSpot = rows.across(side, leader.topSpot);
    follower.layout.left = leader.layout.left;
  }

  /** A cursor that was left far behind would pull both sides back to it. */
  #takeFocus(alignment: Alignment, side: Side): void {
    this.#focused = side;
    const [view, other] = [this.views[side], this.views[OTHER[side]]];
    const { window, text } = view;
    if (view.wantsReveal || window.shows(view.cursor)) return;
    const otherLine = other.text.lineOf(other.cursor);
    const line =
      alignment.across(OTHER[side], otherLine) ?? alignment.hunkFrom(OTHER[side], otherLine)?.[side].end ?? 0;
    view.jumpTo(window.nearestShown(window.layout.rowAt(text.lineStart(line))).from);
    view.wantsReveal = false;
  }
}
