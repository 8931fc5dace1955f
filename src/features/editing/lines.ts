import { inTopic, lazily, type Run } from "../../editor/feature.ts";
import {
  type Block,
  inserting,
  removing,
  requireLineBelow,
  selectedBlocks,
} from "../../editor/selected-lines.ts";
import type { View } from "../../editor/view.ts";
import type { Edit, EditDiff } from "../../text/edit-diff.ts";
import { type Selection, startOf } from "../../text/selection.ts";
import { indent, indentLines, outdent } from "./indenting.ts";

/** Each range moves by the amount given for the block that holds it. */
function shifted({ selection }: View, blocks: readonly Block[], amount: (block: Block) => number): Selection {
  let index = 0;
  return selection.transform((range) => {
    while ((blocks[index + 1]?.from ?? Infinity) <= startOf(range)) index++;
    const by = amount(blocks[index] as Block);
    return { anchor: range.anchor + by, head: range.head + by };
  });
}

/** The neighbouring line hops over the block. The breaks stay where they are, so a last line needs none. */
function moveLines(direction: "up" | "down"): Run {
  return ({ view }) => {
    const { text } = view;
    const blocks = selectedBlocks(view);
    if (direction === "down") requireLineBelow(view, blocks);
    const atEnd = (block: Block) => (block.next ?? text.length) === text.length;
    if (
      blocks.some((block) =>
        direction === "up" ? block.from === 0 || block.from === text.length : atEnd(block),
      )
    )
      return;
    const shifts = new Map<Block, number>();
    const edits = blocks.flatMap((block): Edit[] => {
      if (direction === "up") {
        const from = text.lineStartAt(block.from - 1);
        const to = text.lineEndAt(from);
        shifts.set(block, from - block.from);
        return [
          removing(from, block.from - from),
          inserting(block.to, text.slice(to, block.from) + text.slice(from, to)),
        ];
      }
      const from = block.next as number;
      const to = text.lineEndAt(from);
      shifts.set(block, to - block.to);
      return [
        inserting(block.from, text.slice(from, to) + text.slice(block.to, from)),
        removing(block.to, to - block.to),
      ];
    });
    view.edit("move lines", edits, {
      select: () => shifted(view, blocks, (block) => shifts.get(block) ?? 0),
    });
  };
}

const duplicateLines: Run = ({ view }) => {
  const { text, document } = view;
  const blocks = selectedBlocks(view);
  const edits = blocks.map(({ from, next }) => ({
    from,
    to: from,
    insert: next === undefined ? text.slice(from) + document.lineBreak : text.span(from, next),
  }));
  const select = (diff: EditDiff) =>
    shifted(view, blocks, ({ from }) => diff.mapPosition(from, "after") - from);
  view.edit("duplicate", edits, { select });
};

export const LINES = inTopic("lines", [
  {
    name: "indent",
    description: "Insert a level, or indent the selection",
    keys: ["tab", "ctrl-i"],
    run: indent,
  },
  { name: "indent-lines", description: "Indent the lines, wherever the cursor is in them", run: indentLines },
  { name: "outdent", description: "Take one level of indentation away", keys: ["shift-tab"], run: outdent },
  { name: "move-line-up", description: "Move the lines up", keys: ["alt-up"], run: moveLines("up") },
  {
    name: "move-line-down",
    description: "Move the lines down",
    keys: ["alt-down"],
    run: moveLines("down"),
  },
  { name: "duplicate-line", description: "Duplicate the lines", run: duplicateLines },
  {
    name: "toggle-comment",
    description: "Comment the lines out, or back in",
    keys: ["alt-;"],
    run: lazily(() => import("./commenting.ts"), "toggleComment"),
  },
]);
