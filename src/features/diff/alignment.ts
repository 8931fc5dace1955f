/**
 * Says which line of one side stands across from which of the other. In a hunk, the lines are paired in order, and the
 * longer side's last ones are left over. Lines count from 0, and the line after the last stands for the end.
 */

import type { Difference } from "../../text/baseline.ts";
import { type Ranges, startsLine } from "../../text/common-ends.ts";
import { hunkBefore, hunksFrom } from "../../text/hunk-search.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

export type Side = "left" | "right";
export type Sides<T> = Readonly<Record<Side, T>>;

export const OTHER: Sides<Side> = { left: "right", right: "left" };

/** These are the lines from `first` up to, but without, `end`. */
export interface Lines {
  readonly first: number;
  readonly end: number;
}

export interface Hunk extends Sides<Lines & Extent> {
  readonly ranges: Ranges;
}

/** A stretch is a hunk with the lines that lead up to it, and the one after it. The last stretch has no hunk. */
interface Stretch {
  readonly previous: Hunk | undefined;
  readonly hunk: Hunk | undefined;
}

const REMEMBERED_STRETCHES = 256;

/** It belongs to one state of a difference, and finds only the hunks that it is asked about. */
export class Alignment {
  readonly texts: Sides<Rope>;
  #stretches: Stretch[] = [];

  constructor(readonly difference: Difference) {
    this.texts = { left: difference.before, right: difference.after };
  }

  /** Gives the first hunk whose `end` is not above `line`. */
  hunkFrom(side: Side, line: number): Hunk | undefined {
    return this.#stretchAt(side, line).hunk;
  }

  /** Gives the hunk that has `line`. One that has no line on this side belongs to the line below it. */
  hunkAt(side: Side, line: number): Hunk | undefined {
    const hunk = this.hunkFrom(side, line);
    return hunk && (hunk[side].first === line || (hunk[side].first < line && line < hunk[side].end))
      ? hunk
      : undefined;
  }

  /** Gives the first hunk that starts below `line`. */
  hunkBelow(side: Side, line: number): Hunk | undefined {
    const hunk = this.hunkFrom(side, line);
    return hunk && hunk[side].first <= line ? this.hunkFrom(side, hunk[side].end + 1) : hunk;
  }

  /** Gives the last hunk that starts above `line`. */
  hunkAbove(side: Side, line: number): Hunk | undefined {
    const { previous, hunk } = this.#stretchAt(side, line);
    return hunk && hunk[side].first < line ? hunk : previous;
  }

  /** Gives the hunks that have a line in `visible`, or that lack lines just above one. */
  *hunksIn(side: Side, visible: Extent): Generator<Hunk> {
    const text = this.texts[side];
    const last = text.lineOf(visible.to);
    let hunk = this.hunkFrom(side, text.lineOf(visible.from));
    for (; hunk && hunk[side].first <= last; hunk = this.hunkFrom(side, hunk[side].end + 1)) yield hunk;
  }

  /** Gives the other side's line across from `line`, unless `line` is left over. */
  across(side: Side, line: number): number | undefined {
    const hunk = this.hunkFrom(side, line);
    if (!hunk) return line + this.texts[OTHER[side]].lineCount - this.texts[side].lineCount;
    const [own, other] = [hunk[side], hunk[OTHER[side]]];
    if (line === own.end) return other.end;
    const found = line + other.first - own.first;
    return found < other.end ? found : undefined;
  }

  /** Gives the other side's left-over lines that come just above `line`. */
  missingAbove(side: Side, line: number): Lines | undefined {
    const hunk = this.hunkFrom(side, line);
    if (hunk?.[side].end !== line) return undefined;
    const { first, end } = hunk[OTHER[side]];
    const paired = line - hunk[side].first;
    return first + paired < end ? { first: first + paired, end } : undefined;
  }

  #stretchAt(side: Side, line: number): Stretch {
    const known = this.#stretches.findLast(
      ({ previous, hunk }) =>
        (previous?.[side].end ?? -Infinity) < line && line <= (hunk?.[side].end ?? Infinity),
    );
    if (known) return known;
    const stretch = this.#find(side, line);
    this.#stretches = [...this.#stretches.slice(-REMEMBERED_STRETCHES), stretch];
    return stretch;
  }

  #find(side: Side, line: number): Stretch {
    const { difference } = this;
    const before = (offset: number) => {
      const ranges = hunkBefore(difference, offset);
      return ranges && this.#hunkOf(ranges);
    };
    const start = this.texts[side].lineStart(line);
    // Hunks are found by their place on the right, so for the left this is only a place nearby.
    let previous = before(side === "right" ? start : this.#nearOnRight(start));
    let hunk: Hunk | undefined;
    for (; previous && previous[side].end >= line; previous = before(previous.right.from)) hunk = previous;
    if (hunk) return { previous, hunk };
    for (const ranges of hunksFrom(difference, previous ? previous.right.to + 1 : 0)) {
      hunk = this.#hunkOf(ranges);
      if (hunk[side].end >= line) return { previous, hunk };
      previous = hunk;
    }
    return { previous, hunk: undefined };
  }

  #nearOnRight(offset: number): number {
    const { blocks } = this.difference.changes;
    const block = blocks[firstIndexWhere(blocks, ({ diff }) => (diff.changes[0]?.from ?? 0) > offset) - 1];
    return block ? block.diff.mapPosition(offset) + block.shift : offset;
  }

  /** After a final line break comes an empty line. It joins the last hunk if the other side lacks it. */
  #hunkOf(ranges: Ranges): Hunk {
    const { left, right } = this.texts;
    const reachesEnd = !startsLine(left, ranges.to) || !startsLine(right, ranges.afterTo);
    const part = (text: Rope, from: number, to: number) => ({
      from,
      to,
      first: text.lineOf(from),
      end: reachesEnd ? text.lineCount : text.lineOf(to),
    });
    return {
      ranges,
      left: part(left, ranges.from, ranges.to),
      right: part(right, ranges.afterFrom, ranges.afterTo),
    };
  }
}
