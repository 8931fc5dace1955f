import type { ViewPart } from "../../editor/extension.ts";
import type { View } from "../../editor/view.ts";
import { linesIn } from "../../text/hidden-lines.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

/** A fold's sign covers that of an unsaved change, and gives way to a bookmark or a problem. */
const PRIORITY = 1;

/** Each pane has its own folds. They are in the order of their starts, and may nest. */
export const folds = new WeakMap<View, readonly Extent[]>();

/** Gives the folds that hang from the lines of `lines`. */
export function foldsUnder(view: View, lines: Extent): readonly Extent[] {
  const all = folds.get(view) ?? [];
  if (all.length === 0) return all;
  const next = view.text.nextLineStart(lines.to) ?? Infinity;
  return all.slice(
    firstIndexWhere(all, ({ from }) => from > lines.from),
    firstIndexWhere(all, ({ from }) => from > next),
  );
}

export const foldsPart = (view: View): ViewPart => ({
  hidden: () => folds.get(view),
  mapHidden(change) {
    const changed = (folds.get(view) ?? []).map(change);
    folds.set(
      view,
      changed.filter((fold) => fold !== undefined),
    );
  },
  signs: (visible) =>
    foldsUnder(view, visible).map(({ from }) => ({ at: from - 1, sign: ["▸", "faint"], priority: PRIORITY })),
  status() {
    const [fold] = foldsUnder(view, { from: view.cursor, to: view.cursor });
    return fold && `${counted(linesIn(view.text, fold), "line")} folded`;
  },
});
