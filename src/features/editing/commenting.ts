import type { Run } from "../../editor/feature.ts";
import {
  inserting,
  keepingInside,
  type Line,
  linesByBlock,
  removing,
  selectedBlocks,
} from "../../editor/selected-lines.ts";
import type { View } from "../../editor/view.ts";
import { type Edit, EditDiff } from "../../text/edit-diff.ts";
import { escapeRegex } from "../../text/escape-regex.ts";
import type { CommentMarks } from "../../text/indentation.ts";
import type { Rope } from "../../text/rope.ts";
import { commentMarksIn, type MarkChoices } from "./comment-marks.ts";

interface Toggle {
  readonly diff: EditDiff;
  /** These are the text and the selected lines as the toggle left them. */
  readonly text: Rope;
  readonly lines: string;
}

/** Uncommenting loses which mark and what spacing a line had, so a second toggle reverses the first exactly. */
const lastToggles = new WeakMap<View, Toggle>();

const selectedLinesKey = (view: View) => JSON.stringify(selectedBlocks(view));
const contentStart = ({ from, indent }: Line) => from + indent.length;

/**
 * A comment ends at the first closing mark, so a backslash goes into each mark inside it, as in Emacs. This finds
 * those places. Each level of commenting adds one backslash, and `count` is the quantifier for those already there.
 */
function innerMarks(content: string, [open, close = ""]: CommentMarks, count: "*" | "+"): number[] {
  const start = open.replace("{/", "/");
  const end = close.replace("/}", "/");
  const split = (mark: string, at: number) =>
    `(?<=${escapeRegex(mark.slice(0, at))})\\\\${count}(?=${escapeRegex(mark.slice(at))})`;
  const places = content.matchAll(new RegExp(`${split(start, -1)}|${split(end, 1)}`, "g"));
  return Array.from(places, ({ index }) => index);
}

/** Gives the edits that take the marks away, if the text from `from` to `to` is one plain comment. */
function uncomment(text: Rope, from: number, to: number, marks: CommentMarks): Edit[] | undefined {
  const [open, close] = marks;
  const head = text.slice(from, Math.min(to, from + open.length + 1));
  const following = head.charAt(open.length);
  // A longer mark, such as `///`, `#!` or `@code` for `@c`, has a meaning of its own, which half of it would not have.
  const isLonger =
    following === "!" || following === open.at(-1) || /^[a-z]\w$/i.test(open.at(-1) + following);
  if (isLonger || !head.toLowerCase().startsWith(open.toLowerCase())) return undefined;
  const opening = removing(from, open.length + (following === " " ? 1 : 0));
  if (!close) return [opening];
  const content = text.slice(opening.to, to).trimEnd();
  const end = content.indexOf(close);
  if (end < 0 || end + close.length < content.length) return undefined;
  const kept = content.slice(0, content[end - 1] === " " ? end - 1 : end);
  return [
    opening,
    ...innerMarks(kept, marks, "+").map((at) => removing(opening.to + at, 1)),
    removing(opening.to + kept.length, content.length - kept.length),
  ];
}

/** Gives the edits that uncomment the lines, if each is a comment or all of them are one. */
function uncommentAll(text: Rope, lines: readonly Line[], choices: MarkChoices): Edit[] | undefined {
  const each = lines.map((line) =>
    choices.map((marks) => uncomment(text, contentStart(line), line.to, marks)).find(Boolean),
  );
  if (each.every((edits) => edits !== undefined)) return each.flat();
  const [first, last] = [lines[0], lines.at(-1)];
  return first && last && choices[0][1]
    ? uncomment(text, contentStart(first), last.to, choices[0])
    : undefined;
}

function comment(text: Rope, line: Line, column: number, marks: CommentMarks): Edit[] {
  const [open, close] = marks;
  const opening = inserting(line.from + column, `${open} `);
  if (!close) return [opening];
  const from = contentStart(line);
  const content = text.slice(from, line.to).trimEnd();
  return [
    opening,
    ...innerMarks(content, marks, "*").map((at) => inserting(from + at, "\\")),
    inserting(from + content.length, ` ${close}`),
  ];
}

/** Each block takes the marks of the place where it starts. Blank lines count only if there are no others. */
function togglingEdits(view: View, marksAt: (offset: number) => MarkChoices): Edit[] {
  const { text } = view;
  const all: Line[][] = linesByBlock(view);
  const filled = all.map((lines) => lines.filter((line) => contentStart(line) < line.to));
  const blocks = (filled.some((lines) => lines.length > 0) ? filled : all).flatMap((lines) =>
    lines[0] ? { lines, choices: marksAt(contentStart(lines[0])) } : [],
  );
  const removals = blocks.map(({ lines, choices }) => uncommentAll(text, lines, choices));
  if (removals.every((edits) => edits !== undefined)) return removals.flat();
  const column = blocks
    .flatMap(({ lines }) => lines)
    .reduce((least, { indent }) => Math.min(least, indent.length), Infinity);
  return blocks.flatMap(({ lines, choices }) =>
    lines.flatMap((line) => comment(text, line, column, choices[0])),
  );
}

/** It is no async function, since a command is run again only if it throws `UnreadText` at once. */
export const toggleComment: Run = ({ view }) => {
  const { document } = view;
  const last = lastToggles.get(view);
  const apply = (diff: EditDiff) => {
    view.edit("comment", diff, { select: keepingInside(view.selection) });
    lastToggles.set(view, { diff, text: view.text, lines: selectedLinesKey(view) });
  };
  if (last && document.growth.keepsOffsets(last.text) && last.lines === selectedLinesKey(view))
    return apply(last.diff.invert().lengthened(view.text.length - last.text.length));
  return commentMarksIn(document).then((marksAt) =>
    document.whenCounted(() => apply(EditDiff.of(view.text, togglingEdits(view, marksAt)))),
  );
};
