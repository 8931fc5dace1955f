import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { headerEnd, joinRanges, rangeAround } from "../../text/hidden-lines.ts";
import type { Extent } from "../../text/motions.ts";
import { UnreadText } from "../../text/pages.ts";
import { type Block, blocksIn, byIndentation } from "./blocks.ts";
import { folds, foldsUnder } from "./folds.ts";
import { byHeading } from "./headings.ts";

/** No command reads further than this many characters from the cursor. */
const MAX_REACH = 2_000_000;
/** The short reach settles nearly every block, and is much cheaper. */
const REACHES = [16_384, MAX_REACH];
/** Each edit moves every fold that comes after it. */
const MAX_FOLDS = 20_000;

const LIMIT = `${MAX_REACH / 1_000_000} million characters`;

const isMarkdown = ({ document }: View): boolean => document.language.id === "markdown";

/** Gives the blocks of the lines that lie wholly in `from..to`. */
function blocksBetween(view: View, from: number, to: number): Block[] {
  const { text, document } = view;
  for (const gap of text.gaps())
    if (gap.from < to && gap.from + gap.node.length > from) throw new UnreadText();
  const piece = text.slice(from, to);
  const start = from === 0 ? 0 : piece.indexOf("\n") + 1;
  const end = to >= text.length ? piece.length : piece.lastIndexOf("\n") + 1;
  const depthOf = isMarkdown(view) ? byHeading() : byIndentation(document.viewOptions.tabWidth);
  return blocksIn(piece.slice(start, end), from + start, depthOf);
}

/** Gives the block that the cursor's line heads, or else the innermost one that holds it. */
function blockAtCursor(view: View): Block {
  const { text, cursor } = view;
  const byHeadings = isMarkdown(view);
  if (byHeadings && cursor > MAX_REACH) throw new Refusal(`Markdown folds only in its first ${LIMIT}`);
  const lineEnd = text.lineEndAt(cursor);
  const isOutermost =
    !byHeadings && /\S/.test(text.slice(text.lineStartAt(cursor), text.lineStartAt(cursor) + 1));
  for (const reach of REACHES) {
    const [from, to] = [byHeadings ? 0 : Math.max(0, cursor - reach), cursor + reach];
    const block = blocksBetween(view, from, to).findLast(
      (each) => each.header <= cursor && cursor <= each.to,
    );
    if (block && (!block.isOpenEnded || to >= text.length)) return block;
    const hasSeenAll = (from === 0 || isOutermost) && (to >= text.length || lineEnd < to - reach / 2);
    if (!block && hasSeenAll)
      throw new Refusal(`Nothing to fold: this line is in no ${byHeadings ? "section" : "indented block"}`);
  }
  throw new Refusal(`Cannot fold: no block here starts and ends within ${LIMIT} of the cursor`);
}

/** An end of the selection that would be hidden goes to the header. */
function setFolds(view: View, wanted: readonly Extent[]): void {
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

/** A file that is still being read or counted may not yet have the lines that end a block. */
function whenRead({ document }: View, act: () => void): void | Promise<void> {
  return document.withEnd(() => document.whenCounted(act)) as void | Promise<void>;
}

export const toggleFold: Run = ({ view }) => {
  const here = foldsUnder(view, { from: view.cursor, to: view.cursor });
  const others = () => (folds.get(view) ?? []).filter((fold) => !here.includes(fold));
  if (here.length > 0) return setFolds(view, others());
  return whenRead(view, () => {
    const block = blockAtCursor(view);
    // Lines that were added under a fold belong to its block, so the new fold takes the old one's place.
    setFolds(view, [...others().filter(({ from }) => from !== block.from), block]);
  });
};

export const foldAll: Run = ({ view }) => {
  const requireSmall = () => {
    if (view.text.length > MAX_REACH) throw new Refusal(`Cannot fold all: the limit is a text of ${LIMIT}`);
  };
  requireSmall();
  return whenRead(view, () => {
    requireSmall();
    const blocks = blocksBetween(view, 0, view.text.length);
    if (blocks.length === 0) throw new Refusal("Nothing to fold");
    if (blocks.length > MAX_FOLDS)
      throw new Refusal(`Cannot fold all: there are ${blocks.length} blocks, and the limit is ${MAX_FOLDS}`);
    setFolds(view, blocks);
  });
};

export const unfoldAll: Run = ({ view }) => {
  if (!folds.get(view)?.length) throw new Refusal("Nothing is folded");
  setFolds(view, []);
};
