import type { Point } from "../screen/frame.ts";
import type { TextView } from "../screen/text-view.ts";
import type { EditDiff } from "../text/edit-diff.ts";
import { carrying, hiddenRemoval, joinRanges, rangeAround } from "../text/hidden-lines.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import type { Selection } from "../text/selection.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import type { ViewPart } from "./extension.ts";
import { Refusal } from "./tasks.ts";

interface Owner {
  readonly window: TextView;
  ask<T>(question: (part: ViewPart) => T | undefined): T[];
}

/**
 * Keeps the rules for the lines that a view's parts hide, so that no command has to know of them:
 *
 * - No end of a selection is hidden. Whatever puts one there shows the lines.
 * - Any change of hidden lines shows them.
 * - A command that would remove or join hidden lines shows them instead, since afterwards there is nothing to show.
 *
 * The last rule holds because every command changes the text by `view.edit` or `view.goToRevision`.
 */
export class Hiding {
  constructor(private readonly view: Owner) {}

  /** The ranges are in order, and have a visible line between them. */
  get ranges(): readonly Extent[] {
    return this.view.window.layout.hidden;
  }

  get isActive(): boolean {
    return this.ranges.length > 0;
  }

  /** Asks the parts what they hide. An extension calls this when that has changed, with the selection outside it. */
  update(): void {
    const { layout } = this.view.window;
    const answers = this.view.ask((part) => part.hidden?.());
    // With thousands of ranges, `concat` is many times as fast as `flat`.
    layout.hidden = joinRanges(layout.text, ([] as Extent[]).concat(...answers));
  }

  showEndsOf({ ranges }: Selection): void {
    if (!this.isActive) return;
    const ends = ranges
      .flatMap(({ anchor, head }) => (anchor < head ? [anchor, head] : [head, anchor]))
      .filter((end) => rangeAround(this.ranges, end));
    if (ends.length === 0) return;
    const holdsEnd = ({ from, to }: Extent) =>
      (ends[firstIndexWhere(ends, (end) => end >= from)] ?? Infinity) <= to;
    this.#map((range) => (holdsEnd(range) ? undefined : range));
  }

  /** Shows the lines whose sign or note is at `point`, but not the ranges inside them. Tells whether there were any. */
  showAt(point: Point): boolean {
    const hidden = this.isActive && this.view.window.hiddenAt(point);
    if (hidden) this.#map((range) => (range.from === hidden.from ? undefined : range));
    return Boolean(hidden);
  }

  /**
   * Refuses a diff that removes hidden lines, and shows all that it reaches, so that a second try succeeds.
   * Before it refuses, it gives `onRefusal` the place of the first such change.
   */
  permit(diff: EditDiff, onRefusal?: (offset: number) => void): void {
    const removal = this.isActive && hiddenRemoval(this.ranges, diff);
    if (!removal) return;
    this.#map((range) => (diff.touches(range.from, range.to) ? undefined : range));
    onRefusal?.(removal.from);
    throw new Refusal("Nothing changed: that reaches hidden lines. They show now, so try again");
  }

  /** The window must have the new text already. */
  follow(before: Rope, diff: EditDiff): void {
    if (this.isActive) this.#map(carrying(before, diff));
  }

  #map(change: (range: Extent) => Extent | undefined): void {
    this.view.ask((part) => part.mapHidden?.(change));
    this.update();
  }
}
