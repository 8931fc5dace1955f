import { inTopic, type Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { replacing } from "../../editor/typing.ts";
import type { View } from "../../editor/view.ts";
import type { Edit, EditDiff } from "../../text/edit-diff.ts";
import { indentationAt } from "../../text/motions.ts";
import { endOf, isCursor, type Selection, startOf } from "../../text/selection.ts";

/** Whole lines. `to` is before the last one's break, and `next` after it, if it has one. */
interface Block {
  readonly from: number;
  readonly to: number;
  readonly next: number | undefined;
}

const MAX_LINES = 500_000;

/** The runs of lines that the selection touches. A range that ends at a line's start leaves that line out. */
export function selectedLines({ text, selection }: View): Block[] {
  const blocks: Block[] = [];
  for (const range of selection.ranges) {
    const last = isCursor(range) ? range.head : endOf(range) - 1;
    let from = text.lineStartAt(startOf(range));
    const previous = blocks.at(-1);
    if (previous && from <= (previous.next ?? text.length)) from = (blocks.pop() as Block).from;
    blocks.push({ from, to: text.lineEndAt(last), next: text.nextLineStart(last) });
  }
  return blocks;
}

interface Line {
  readonly from: number;
  readonly to: number;
  readonly indent: string;
}

function eachLine(view: View): Line[] {
  const { text } = view;
  const blocks = selectedLines(view);
  const count = blocks.reduce((sum, { from, to }) => sum + text.lineOf(to) - text.lineOf(from) + 1, 0);
  if (count > MAX_LINES) throw new Refusal(`This works on at most ${MAX_LINES} lines at a time`);
  const lines: Line[] = [];
  for (const block of blocks) {
    for (
      let from: number | undefined = block.from;
      from !== undefined && from <= block.to;
      from = text.nextLineStart(from)
    ) {
      lines.push({ from, to: text.lineEndAt(from), indent: indentationAt(text, from) });
    }
  }
  return lines;
}

/** Text inserted at a cursor goes before it, and at a range's ends, inside it. */
function carried(selection: Selection): (diff: EditDiff) => Selection {
  return (diff) =>
    selection.transform(({ anchor, head }) => ({
      anchor: diff.mapPosition(anchor, anchor < head ? "before" : "after"),
      head: diff.mapPosition(head, head < anchor ? "before" : "after"),
    }));
}

const inserting = (at: number, insert: string): Edit => ({ from: at, to: at, insert });
const removing = (from: number, length: number): Edit => ({ from, to: from + length, insert: "" });

const indent: Run = ({ view }) => {
  const unit = view.document.indentUnit;
  if (view.selection.isEmpty) view.editEach("indent", (range) => replacing(range, unit));
  else {
    const edits = eachLine(view).flatMap(({ from, to }) => (from < to ? inserting(from, unit) : []));
    view.edit("indent", edits, { select: carried(view.selection) });
  }
};

const outdent: Run = ({ view }) => {
  const { indentUnit, viewOptions } = view.document;
  const level = new RegExp(`^(?:\\t| {1,${indentUnit === "\t" ? viewOptions.tabWidth : indentUnit.length}})`);
  view.edit(
    "outdent",
    eachLine(view).map(({ from, indent }) => removing(from, level.exec(indent)?.[0].length ?? 0)),
  );
};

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
    const blocks = selectedLines(view);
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
  const blocks = selectedLines(view);
  const edits = blocks.map(({ from, next }) => ({
    from,
    to: from,
    insert: next === undefined ? text.slice(from) + document.lineBreak : text.span(from, next),
  }));
  const select = (diff: EditDiff) =>
    shifted(view, blocks, ({ from }) => diff.mapPosition(from, "after") - from);
  view.edit("duplicate", edits, { select });
};

const toggleComment: Run = ({ view }) => {
  const { text, document } = view;
  const { comment, name } = document.language;
  if (!comment) throw new Refusal(`${name} has no comments`);
  const [open, close = ""] = comment;
  const all = eachLine(view);
  const filled = all.filter(({ from, to, indent }) => from + indent.length < to);
  const lines = filled.length > 0 ? filled : all;
  const isComment = ({ from, to, indent }: Line) =>
    to - from - indent.length >= open.length + close.length &&
    text.slice(from + indent.length, from + indent.length + open.length) === open &&
    text.slice(to - close.length, to) === close;
  const uncomment = ({ from, to, indent }: Line): Edit[] => {
    const start = from + indent.length;
    const tail = close.length + (close && text.charCodeAt(to - close.length - 1) === 0x20 ? 1 : 0);
    return [
      removing(start, open.length + (text.charCodeAt(start + open.length) === 0x20 ? 1 : 0)),
      removing(to - tail, tail),
    ];
  };
  const column = lines.reduce((least, line) => Math.min(least, line.indent.length), Infinity);
  const makeComment = ({ from, to }: Line) => [
    inserting(from + column, `${open} `),
    inserting(to, close && ` ${close}`),
  ];
  view.edit("comment", lines.flatMap(lines.every(isComment) ? uncomment : makeComment), {
    select: carried(view.selection),
  });
};

export const LINES = inTopic("lines", [
  {
    name: "indent",
    description: "Insert a level, or indent the selection",
    keys: ["tab", "ctrl-i"],
    run: indent,
  },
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
    run: toggleComment,
  },
]);
