import type { Document } from "../../editor/document.ts";
import type { LineSign } from "../../editor/extension.ts";
import type { Extent } from "../../text/motions.ts";

/** A bookmark's sign gives way only to that of a problem. */
const PRIORITY = 5;

/** These are the starts of the marked lines, in order. A document has no entry before its first bookmark. */
export const markedLines = new WeakMap<Document, readonly number[]>();

export function signsOf(document: Document, visible: Extent): LineSign[] | undefined {
  const marked = markedLines.get(document);
  if (!marked) return undefined;
  const from = document.text.lineStartAt(visible.from);
  return marked
    .filter((at) => at >= from && at <= visible.to)
    .map((at) => ({ at, sign: ["◆", "accent"], priority: PRIORITY }));
}
