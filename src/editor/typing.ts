/** Text goes in at the cursors here, whether it is typed, pasted or taken from a clip. */

import type { Edit } from "../text/edit-diff.ts";
import { withLineBreak } from "../text/pasted.ts";
import type { Span } from "../text/rope.ts";
import { endOf, type Range, startOf } from "../text/selection.ts";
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

/** Text from outside takes the buffer's line ends. */
export function insertPasted(view: View, text: string): void {
  if (text !== "") insertClip(view, [withLineBreak(text, view.document.lineBreak)]);
}
