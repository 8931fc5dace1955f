import type { EditDiff } from "./edit-diff.ts";

/** `head` is the end that moves. A cursor is a range whose ends meet. */
export interface Range {
  readonly anchor: number;
  readonly head: number;
  /** The display column that vertical motion aims for. */
  readonly goal?: number;
}

export const cursorAt = (offset: number): Range => ({ anchor: offset, head: offset });
export const startOf = (range: Range): number => Math.min(range.anchor, range.head);
export const endOf = (range: Range): number => Math.max(range.anchor, range.head);
export const isCursor = (range: Range): boolean => range.anchor === range.head;

function areApart(ranges: readonly Range[]): boolean {
  return ranges.every((range, index) => index === 0 || endOf(ranges[index - 1] as Range) < startOf(range));
}

/** One or more ranges, in order and apart. The view follows the primary one. */
export class Selection {
  private constructor(
    readonly ranges: readonly Range[],
    readonly primaryIndex: number,
  ) {}

  static at(head: number, anchor = head): Selection {
    return new Selection([{ anchor, head }], 0);
  }

  /** Sorts the ranges and merges those that overlap. There must be at least one. */
  static of(ranges: readonly Range[], primaryIndex = 0): Selection {
    if (ranges.length === 0) throw new RangeError("A selection needs a range");
    if (ranges.length === 1) return new Selection(ranges, 0);
    if (areApart(ranges)) return new Selection(ranges.slice(), primaryIndex in ranges ? primaryIndex : 0);
    const merged: Range[] = [];
    let primary = 0;
    for (const range of ranges.toSorted((a, b) => startOf(a) - startOf(b))) {
      const last = merged.at(-1);
      const gap = last ? startOf(range) - endOf(last) : 1;
      if (last && (gap < 0 || (gap === 0 && (isCursor(range) || isCursor(last))))) {
        const [from, to] = [startOf(last), Math.max(endOf(last), endOf(range))];
        const backward = range.head < range.anchor || last.head < last.anchor;
        merged[merged.length - 1] = backward ? { anchor: to, head: from } : { anchor: from, head: to };
      } else merged.push(range);
      if (range === ranges[primaryIndex]) primary = merged.length - 1;
    }
    return new Selection(merged, primary);
  }

  get primary(): Range {
    return this.ranges[this.primaryIndex] as Range;
  }

  /** Whether there are only cursors. */
  get isEmpty(): boolean {
    return this.ranges.every(isCursor);
  }

  transform(change: (range: Range) => Range): Selection {
    return Selection.of(this.ranges.map(change), this.primaryIndex);
  }

  /** Follows a change that was made elsewhere. */
  map(diff: EditDiff): Selection {
    return this.transform(({ anchor, head }) => {
      const moved = diff.mapPosition(head);
      return { anchor: anchor === head ? moved : diff.mapPosition(anchor), head: moved };
    });
  }
}
