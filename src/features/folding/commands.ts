import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { headerEnd, joinRanges, rangeAround } from "../../text/hidden-lines.ts";
import type { Extent } from "../../text/motions.ts";
import { allBlocks, blocksAtCursors, requireSmall } from "./finding.ts";
import { folds, foldsUnder } from "./folds.ts";

/** Each edit moves every fold that comes after it. */
const MAX_FOLDS = 20_000;

const foldsOf = (view: View): readonly Extent[] => folds.get(view) ?? [];

/** An end of the selection that would be hidden goes to the header. */
function setFolds(view: View, wanted: readonly Extent[]): void {
  if (wanted.length > MAX_FOLDS)
    throw new Refusal(`Cannot fold: that makes ${wanted.length} folds, and the limit is ${MAX_FOLDS}`);
  const { text, selection } = view;
  const hidden = joinRanges(text, wanted);
  const outside = (offset: number) => {
    const range = rangeAround(hidden, offset);
    return range ? headerEnd(text, range) : offset;
  };
  view.select(selection.transform(({ anchor, head }) => ({ anchor: outside(anchor), head: outside(head) })));
  folds.set(
    view,
    wanted.toSorted((a, b) => a.from - b.from),
  );
  view.hiding.update();
}

/** Opens the folds under the cursors, or if there is none, folds at each cursor. */
export const toggleFold: Run = ({ view, document }) => {
  const here = new Set(
    view.selection.ranges.flatMap(({ head }) => foldsUnder(view, { from: head, to: head })),
  );
  if (here.size > 0) {
    const others = foldsOf(view).filter((fold) => !here.has(fold));
    return setFolds(view, others);
  }
  // A file that is still being read may not yet have the lines that end a block.
  return document.withEnd(() => {
    const blocks = blocksAtCursors(view);
    // Lines that were added under a fold belong to its block, so the new fold takes the old one's place.
    const starts = new Set(blocks.map(({ from }) => from));
    setFolds(view, [...foldsOf(view).filter(({ from }) => !starts.has(from)), ...blocks]);
  });
};

export const foldAll: Run = ({ view, document }) => {
  requireSmall(view);
  return document.withEnd(() => {
    const blocks = allBlocks(view);
    if (blocks.length === 0) throw new Refusal("Nothing to fold");
    setFolds(view, blocks);
  });
};

export const unfoldAll: Run = ({ view }) => {
  if (foldsOf(view).length === 0) throw new Refusal("Nothing is folded");
  setFolds(view, []);
};
