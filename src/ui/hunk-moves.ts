/** These are the bodies of the commands that move among hunks and revert them, whatever the baseline is. */

import type { View } from "../editor/view.ts";
import type { Difference } from "../text/baseline.ts";
import { type Ranges, startsLine } from "../text/common-ends.ts";
import { hunkAfter, hunkAt, hunkBefore } from "../text/hunk-search.ts";
import { Selection } from "../text/selection.ts";

/** Moves the cursor to the next or the previous hunk, going round at the ends. Tells whether there is one. */
export function goToHunk(view: View, difference: Difference, direction: 1 | -1): boolean {
  const hunk =
    direction === 1
      ? (hunkAfter(difference, view.cursor) ?? hunkAfter(difference, -1))
      : (hunkBefore(difference, view.cursor) ?? hunkBefore(difference, Infinity));
  if (hunk) view.jumpTo(hunk.afterFrom);
  return hunk !== undefined;
}

/** Puts the baseline's lines in the place of a hunk, by default the cursor's, as one step. Tells whether there is one. */
export function takeHunk(
  view: View,
  difference: Difference,
  hunk: Ranges | undefined = hunkAt(difference, view.cursor),
): boolean {
  if (!hunk) return false;
  const insert = difference.before.span(hunk.from, hunk.to);
  view.edit("revert", [{ from: hunk.afterFrom, to: hunk.afterTo, insert }], {
    select: () => Selection.at(hunk.afterFrom),
  });
  if (!startsLine(difference.before, hunk.to)) view.document.disk.dropFinalBreak();
  return true;
}
