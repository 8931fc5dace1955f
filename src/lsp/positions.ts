/** Between offsets and diffs on our side, and the protocol's lines and UTF-16 columns on the other. */

import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextEdit,
} from "vscode-languageserver-protocol";
import { divides } from "../text/common-ends.ts";
import type { Edit, EditDiff } from "../text/edit-diff.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope, Span } from "../text/rope.ts";
import { storable } from "../text/utf8.ts";
import { ServerFault } from "./program.ts";

/** Beyond this many changes, the whole text is quicker to send and to apply. */
const MAX_CHANGES = 500;

/**
 * A server would take a lone CR for a line break, and cannot read a stand-in for an invalid byte.
 * Each gives way to another character of the same length, so that positions agree.
 */
export function forServer(text: Span): string {
  return text
    .toString()
    .replace(/\r(?!\n)/g, " ")
    .replace(/[\udc80-\udcff]/gu, "\ufffd");
}

export function positionAt(text: Rope, offset: number): Position {
  return { line: text.lineOf(offset), character: offset - text.lineStartAt(offset) };
}

/** A column beyond its line is the line's end, and a line beyond the text is the text's. */
export function offsetAt(text: Rope, { line, character }: Position): number {
  const start = text.lineStart(line);
  const offset = Math.min(start + character, text.lineEndAt(start));
  return divides(text, offset) ? offset - 1 : offset;
}

export function rangeOf(text: Rope, { from, to }: Extent): Range {
  return { start: positionAt(text, from), end: positionAt(text, to) };
}

export function extentOf(text: Rope, { start, end }: Range): Extent {
  const from = offsetAt(text, start);
  return { from, to: Math.max(from, offsetAt(text, end)) };
}

/** Last change first, so that every range is one of `before`. Undefined if the whole text has to go. */
export function contentChanges(
  before: Rope,
  diff: EditDiff,
  after: Rope,
): TextDocumentContentChangeEvent[] | undefined {
  if (diff.changes.length > MAX_CHANGES) return undefined;
  const changes: TextDocumentContentChangeEvent[] = [];
  for (const [index, { from, removed, inserted }] of diff.changes.entries()) {
    const to = from + removed.length;
    const start = from + diff.shiftBefore(index);
    const edges = [
      before.charCodeAt(from - 1),
      before.charCodeAt(to - 1),
      after.charCodeAt(start - 1),
      after.charCodeAt(start + inserted.length - 1),
    ];
    // A change right after a CR can make or part a CRLF, which no range can express.
    if (edges.includes(0x0d)) return undefined;
    changes.push({ range: rangeOf(before, { from, to }), text: forServer(inserted) });
  }
  return changes.reverse();
}

/** A server's text, fit for a buffer whose lines end in `lineBreak`. */
function fromServer(text: string, lineBreak: string): string {
  return storable(text.replace(/\r\n?|\n/g, lineBreak));
}

/** In order. Throws if they overlap, or would lose what `forServer` kept from the server. */
export function editsFrom(text: Rope, edits: readonly TextEdit[], lineBreak: string): Edit[] {
  const otherBreak = lineBreak === "\n" ? /\r\n/ : /(?<!\r)\n/;
  const sorted = edits
    .map(({ range, newText }) => {
      const { from, to } = extentOf(text, range);
      const removed = text.slice(from, to);
      if (forServer(removed) !== removed)
        throw new ServerFault("would replace an invalid byte or a lone CR, so nothing was changed");
      // A server that counts a CR as a column ends its edit inside a CRLF. The range was cut before that CR.
      const added = text.charCodeAt(to) === 0x0d ? newText.replace(/\r$/, "") : newText;
      // Where the line ends are mixed already, making them alike would touch lines that did not change.
      return { from, to, insert: otherBreak.test(removed) ? storable(added) : fromServer(added, lineBreak) };
    })
    .sort((a, b) => a.from - b.from || a.to - b.to);
  if (sorted.some(({ from }, index) => from < (sorted[index - 1]?.to ?? 0)))
    throw new ServerFault("sent edits that overlap, so nothing was changed");
  return sorted;
}
