import type { Run } from "../../editor/feature.ts";
import { type Block, keepingInside, requireLineBelow, selectedBlocks } from "../../editor/selected-lines.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Edit, EditDiff } from "../../text/edit-diff.ts";
import { type Extent, wordAt } from "../../text/motions.ts";
import { requireRead } from "../../text/pages.ts";
import type { Rope } from "../../text/rope.ts";
import { endOf, isCursor, Selection, startOf } from "../../text/selection.ts";

const MAX_LENGTH = 16_000_000;
const MAX_LINES = 500_000;

function requireFew(text: Rope, extents: readonly Extent[]): void {
  if (extents.reduce((sum, { from, to }) => sum + to - from, 0) > MAX_LENGTH)
    throw new Refusal(`This works on at most ${MAX_LENGTH} characters at a time`);
  if (extents.reduce((sum, { from, to }) => sum + text.lineOf(to) - text.lineOf(from) + 1, 0) > MAX_LINES)
    throw new Refusal(`This works on at most ${MAX_LINES} lines at a time`);
}

const read = (text: Rope, { from, to }: Extent) => requireRead(text.slice(from, to));

/** The breaks stay where they are, so a last line needs none. */
function sorted(source: string): string {
  const breaks = source.match(/\r?\n/g) ?? [];
  return source
    .split(/\r?\n/)
    .sort()
    .map((line, index) => line + (breaks[index] ?? ""))
    .join("");
}

/** The empty line after a final break is left out. */
const allLines = (text: Rope): Extent => ({ from: 0, to: text.lineEndAt(Math.max(0, text.length - 1)) });

export const sortLines: Run = async ({ view }) => {
  view.requireEditable();
  const isWhole = view.selection.isEmpty && view.selection.ranges.length === 1;
  if (isWhole) {
    requireFew(view.text, [{ from: 0, to: view.text.length }]);
    await view.document.wholeText("sort");
  }
  await view.document.whenCounted(() => sort(view, isWhole));
};

function sort(view: View, isWhole: boolean): void {
  const { text, cursor } = view;
  const blocks = isWhole ? [allLines(text)] : selectedBlocks(view);
  requireFew(text, blocks);
  const edits = blocks.flatMap((block) => {
    const source = read(text, block);
    const insert = sorted(source);
    return insert === source ? [] : { ...block, insert };
  });
  if (edits.length === 0) {
    view.document.workspace.say("The lines are in order already");
    return;
  }
  // Sorting keeps every length, so the blocks are where they were.
  const ranges = blocks.map(({ from, to }) => ({ anchor: from, head: text.nextLineStart(to) ?? to }));
  const select = (diff: EditDiff) =>
    isWhole ? Selection.at(diff.apply(text).lineStart(text.lineOf(cursor))) : Selection.of(ranges);
  view.edit("sort", edits, { select });
}

/** A single line takes the next one along, unless that is only the end of the text. */
function toJoin(text: Rope, { from, to, next = text.length }: Block): Extent {
  return { from, to: text.lineStartAt(to) === from && next < text.length ? text.lineEndAt(next) : to };
}

function joints(text: Rope, extent: Extent): Edit[] {
  const source = read(text, extent);
  // The look behind keeps a long run of blanks from being tried at each of its places.
  return Array.from(source.matchAll(/(?<![ \t])[ \t]*\r?\n[ \t]*(?:\r?\n[ \t]*)*/g), ({ 0: gap, index }) => {
    const end = index + gap.length;
    // Where the first line is blank, the text that comes up keeps its indentation.
    const to = index === 0 ? gap.lastIndexOf("\n") + 1 : end;
    return {
      from: extent.from + index,
      to: extent.from + to,
      insert: index > 0 && end < source.length ? " " : "",
    };
  });
}

export const joinLines: Run = ({ view }) => {
  const { text, selection } = view;
  const blocks = selectedBlocks(view);
  requireLineBelow(view, blocks);
  const extents = blocks.map((block) => toJoin(text, block));
  requireFew(text, extents);
  const edits = extents.flatMap((extent) => joints(text, extent));
  if (edits.length === 0) throw new Refusal("There is no line below to join");
  view.edit("join", edits, { select: keepingInside(selection) });
};

/** The letter that ends a terminal's code is no text, and would mean something else in the other case. */
const CODE_OR_TEXT = /(\x1b\[[\d:;]*[A-Za-z])|[^\x1b]+/g;

function changeCase(change: (text: string) => string): Run {
  return ({ view }) => {
    const { text, selection, hasBlock } = view;
    const extents = selection.ranges.map((range) =>
      isCursor(range) && (selection.isEmpty || !hasBlock)
        ? wordNear(text, range.head)
        : { from: startOf(range), to: endOf(range) },
    );
    requireFew(text, extents);
    const edits = extents.flatMap((extent, index) => {
      if (extent.from < (extents[index - 1]?.to ?? 0)) return [];
      const source = read(text, extent);
      const insert = source.replace(CODE_OR_TEXT, (part, code) => code ?? change(part));
      return insert === source ? [] : { ...extent, insert };
    });
    const keepsLengths = edits.every(({ from, to, insert }) => insert.length === to - from);
    view.edit("case", edits, { select: keepsLengths ? () => selection : keepingInside(selection) });
  };
}

/** A cursor just after a word means that word. */
function wordNear(text: Rope, offset: number): Extent {
  const here = wordAt(text, offset);
  return offset === 0 || /\p{L}/u.test(text.slice(here.from, here.to))
    ? here
    : wordAt(text, Math.max(text.lineStartAt(offset), offset - 1));
}

export const upperCase = changeCase((text) => text.toUpperCase());
export const lowerCase = changeCase((text) => text.toLowerCase());
