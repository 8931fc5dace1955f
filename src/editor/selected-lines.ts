import type { Edit, EditDiff } from "../text/edit-diff.ts";
import { indentationAt } from "../text/motions.ts";
import { endOf, isCursor, type Selection, startOf } from "../text/selection.ts";
import { Refusal } from "./tasks.ts";
import type { View } from "./view.ts";

/** A block is a run of whole lines. `to` is before the last one's break, and `next` after it, if it has one. */
export interface Block {
  readonly from: number;
  readonly to: number;
  readonly next: number | undefined;
}

export interface Line {
  readonly from: number;
  readonly to: number;
  readonly indent: string;
}

const MAX_LINES = 500_000;

/**
 * Gives the blocks that the selection touches. A range that ends at a line's start leaves that line out.
 * It throws `UnreadText` for a line whose end has not been read.
 */
export function selectedBlocks({ text, selection, document }: View): Block[] {
  const blocks: Block[] = [];
  for (const range of selection.ranges) {
    const last = isCursor(range) ? range.head : endOf(range) - 1;
    let from = text.lineStartAt(startOf(range));
    const previous = blocks.at(-1);
    if (previous && from <= (previous.next ?? text.length)) from = (blocks.pop() as Block).from;
    const to = text.lineEndAt(last);
    document.requireBeyond(to);
    blocks.push({ from, to, next: text.nextLineStart(last) });
  }
  return blocks;
}

/** Throws `UnreadText` if the end of the line below the last block has not been read. */
export function requireLineBelow({ text, document }: View, blocks: readonly Block[]): void {
  document.requireBeyond(text.lineEndAt(blocks.at(-1)?.next ?? text.length));
}

/** Gives the lines of each selected block, and refuses if there are too many. It throws `UnreadText` for uncounted ones. */
export function linesByBlock(view: View): [Line, ...Line[]][] {
  const { text } = view;
  const blocks = selectedBlocks(view);
  for (const { from, to } of blocks) text.span(from, to);
  const count = blocks.reduce((sum, { from, to }) => sum + text.lineOf(to) - text.lineOf(from) + 1, 0);
  if (count > MAX_LINES) throw new Refusal(`This works on at most ${MAX_LINES} lines at a time`);
  const lineAt = (from: number) => ({ from, to: text.lineEndAt(from), indent: indentationAt(text, from) });
  return blocks.map((block) => {
    const lines: [Line, ...Line[]] = [lineAt(block.from)];
    let from = text.nextLineStart(block.from);
    for (; from !== undefined && from <= block.to; from = text.nextLineStart(from)) lines.push(lineAt(from));
    return lines;
  });
}

/** Maps a selection so that text inserted at a cursor goes before it, and text at a range's ends goes inside it. */
export function keepingInside(selection: Selection): (diff: EditDiff) => Selection {
  return (diff) =>
    selection.transform(({ anchor, head }) => ({
      anchor: diff.mapPosition(anchor, anchor < head ? "before" : "after"),
      head: diff.mapPosition(head, head < anchor ? "before" : "after"),
    }));
}

export const inserting = (at: number, insert: string): Edit => ({ from: at, to: at, insert });
export const removing = (from: number, length: number): Edit => ({ from, to: from + length, insert: "" });
