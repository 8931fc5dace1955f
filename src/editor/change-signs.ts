import type { Sign } from "../screen/gutter.ts";
import type { Difference } from "../text/baseline.ts";
import { changedLines, type LineChange } from "../text/changed-lines.ts";
import type { Extent } from "../text/motions.ts";
import type { LineSign } from "./extension.ts";

/** Each kind of baseline has glyphs of its own, so that they differ without colour too. */
export interface SignStyle extends Readonly<Record<LineChange, Sign>> {
  readonly priority: number;
}

export const CHANGE_SIGNS: SignStyle = {
  added: ["+", "inserted"],
  changed: ["~", "changed"],
  removed: ["-", "deleted"],
  priority: -10,
};

/** Gives the gutter's signs for the lines in `visible` that differ. */
export function changeSigns(difference: Difference, visible: Extent, style = CHANGE_SIGNS): LineSign[] {
  return Array.from(changedLines(difference, visible), ([line, change]) => ({
    at: difference.after.lineStart(line),
    sign: style[change],
    priority: style.priority,
  }));
}
