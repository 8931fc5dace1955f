/** Text goes in at the cursors here, whether it is typed, pasted or taken from a clip. */

import type { Edit } from "../text/edit-diff.ts";
import type { Span } from "../text/rope.ts";
import { splitsPair } from "../text/rope-nodes.ts";
import { endOf, type Range, startOf } from "../text/selection.ts";
import { SpanBuilder } from "../text/span.ts";
import { storable } from "../text/utf8.ts";
import type { Pieces } from "./clipboard.ts";
import type { TypingAid } from "./extension.ts";
import type { View } from "./view.ts";

export const replacing = (range: Range, insert: Span): Edit => ({
  from: startOf(range),
  to: endOf(range),
  insert,
});

export function typeText(view: View, text: string): void {
  const typed = storable(text);
  view.editEach("type", (range) => replacing(range, typed), true);
}

export function typingAidOf({ document }: View): TypingAid<View> | undefined {
  return document.workspace.registry.extensions.find(({ typing }) => typing)?.typing;
}

/** Types what one key gives, with the help that an extension may offer. */
export function typeKey(view: View, key: Parameters<TypingAid<View>["type"]>[1]): void {
  if (!typingAidOf(view)?.type(view, key)) typeText(view, key.text);
}

/** Each cursor gets one piece if the numbers agree, and otherwise all of them. */
function distribute(view: View, clip: Pieces): (range: Range, index: number) => Edit {
  const pieces =
    clip.length === view.selection.ranges.length || clip.length === 1
      ? clip
      : [clip.join(view.document.lineBreak)];
  return (range, index) => replacing(range, pieces[index] ?? pieces[0] ?? "");
}

export function insertClip(view: View, clip: Pieces): void {
  view.editEach("paste", distribute(view, clip));
}

/** A long paste is converted in pieces, so that its garbage dies young. */
const PASTED_PIECE = 16_384;

/** Text from outside takes the buffer's line ends. */
export function insertPasted(view: View, text: string): void {
  const { lineBreak } = view.document;
  const built = new SpanBuilder();
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = from + PASTED_PIECE;
    if (splitsPair(text, to) || text.startsWith("\r\n", to - 1)) to++;
    // A pattern that is a plain string is replaced several times as fast as one with alternatives.
    const lines = storable(text.slice(from, to)).replace(/\r\n/g, "\n").replace(/\r/g, "\n");
    built.add(lineBreak === "\n" ? lines : lines.replace(/\n/g, lineBreak));
  }
  if (text !== "") insertClip(view, [built.finish()]);
}
