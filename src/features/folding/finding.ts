/** Finds blocks in a view's text. It reads only near the cursors, so the size of the file does not matter. */

import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Extent } from "../../text/motions.ts";
import { UnreadText } from "../../text/pages.ts";
import { type Block, blocksIn, byIndentation, innermostBlocks } from "./blocks.ts";
import { byHeading } from "./headings.ts";

/** No command reads further than this many characters from a cursor. */
const MAX_REACH = 2_000_000;
/** The short reach settles nearly every block, and is much cheaper. */
const REACHES = [16_384, MAX_REACH];

const LIMIT = `${MAX_REACH / 1_000_000} million characters`;

const isMarkdown = ({ document }: View): boolean => document.language.id === "markdown";
const cursorsOf = ({ selection }: View): number[] => selection.ranges.map(({ head }) => head);

/** Measures the gaps in a range now, since the count may be far from them. That moves offsets, so it asks anew. */
function measured(view: View, wanted: () => Extent): Extent {
  for (;;) {
    const { text, document } = view;
    const range = wanted();
    const [gap] = text.gaps(text.byteAt(range.from));
    if (!gap || gap.from >= range.to) return range;
    document.disk.pages.counter.measureAround(text.byteAt(Math.max(range.from, gap.from)));
    if (view.text === text) throw new UnreadText();
  }
}

/** Gives the blocks of the lines that lie wholly in the range. */
function blocksWithin(view: View, { from, to }: Extent): Block[] {
  const { text, document } = view;
  const piece = text.slice(from, to);
  const start = from === 0 ? 0 : piece.indexOf("\n") + 1;
  const end = to >= text.length ? piece.length : piece.lastIndexOf("\n") + 1;
  const depthOf = isMarkdown(view) ? byHeading() : byIndentation(document.viewOptions.tabWidth);
  return blocksIn(piece.slice(start, end), from + start, depthOf);
}

/** Only the text above can tell a heading from code, so Markdown is read from its start. */
function aroundCursors(view: View, reach: number): Extent {
  const cursors = cursorsOf(view);
  const [first, last] = [cursors[0] as number, cursors.at(-1) as number];
  if (isMarkdown(view) && last > MAX_REACH) throw new Refusal(`Markdown folds only in its first ${LIMIT}`);
  if (last - first > MAX_REACH) throw new Refusal(`Cannot fold: the cursors are more than ${LIMIT} apart`);
  return { from: isMarkdown(view) ? 0 : Math.max(0, first - reach), to: last + reach };
}

/** Tells whether `range` would show a block at `cursor`: it has an outermost line above, and a whole line below. */
function wouldShow({ text }: View, range: Extent, cursor: number): boolean {
  const above = text.slice(range.from, Math.max(range.from, text.lineStartAt(cursor) + 1));
  const below = text.slice(cursor, range.to);
  return (
    (range.from === 0 || /\n\S/.test(above)) && (range.to >= text.length || /\n[ \t]*\S[^\n]*\n/.test(below))
  );
}

/** Gives the block of each cursor that has one, and refuses if none has. */
export function blocksAtCursors(view: View): Block[] {
  for (const reach of REACHES) {
    const range = measured(view, () => aroundCursors(view, reach));
    const cursors = cursorsOf(view);
    const found = innermostBlocks(blocksWithin(view, range), cursors);
    // What shows for the outer two of the cursors without a block also shows for those between them.
    const outside = cursors.filter((_, index) => !found[index]);
    const outer = [...outside.slice(0, 1), ...outside.slice(1).slice(-1)];
    if (!outer.every((cursor) => wouldShow(view, range, cursor))) continue;
    const blocks = [...new Set(found)].filter((block) => block !== undefined);
    if (range.to < view.text.length && blocks.some(({ isOpenEnded }) => isOpenEnded)) continue;
    if (blocks.length > 0) return blocks;
    throw new Refusal(
      `Nothing to fold: this line is in no ${isMarkdown(view) ? "section" : "indented block"}`,
    );
  }
  throw new Refusal(`Cannot fold: no block here starts and ends within ${LIMIT} of the cursor`);
}

export function requireSmall({ text }: View): void {
  if (text.length > MAX_REACH) throw new Refusal(`Cannot fold all: the limit is a text of ${LIMIT}`);
}

export function allBlocks(view: View): Block[] {
  requireSmall(view);
  const range = measured(view, () => ({ from: 0, to: view.text.length }));
  return blocksWithin(view, range);
}
