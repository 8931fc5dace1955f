/**
 * A log cannot hold a step that removes very much, such as the older half of a huge file. It then gets a shortcut: the
 * edits that lead from the saved text straight to the buffer's. They need no removed text, since the file has it.
 */

import type { Edit } from "../../text/edit-diff.ts";
import { pathBetween } from "../../text/history.ts";
import type { Selection } from "../../text/selection.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import { bridgeInto, diffFromSaved } from "./bridge.ts";
import { check, type Decoder, type Encoder } from "./format.ts";
import type { SavePoint } from "./log-writer.ts";

/** Each write makes the whole shortcut anew, while a key may be waiting. */
export const SHORTCUT_LIMITS = { changes: 20_000, inserted: 2 ** 20 };

export interface Shortcut {
  readonly edits: readonly Edit[];
  readonly after: Selection;
}

/** Gives nothing beyond the limits. */
export function shortcutFrom(saved: SavePoint, buffer: TextBuffer): Shortcut | undefined {
  const { current } = buffer.history;
  const bridge = bridgeInto(buffer.history, saved);
  const steps = bridge ? [bridge, ...Object.values(pathBetween(bridge.to, current)).flat()] : [];
  if (steps.reduce((sum, { diff }) => sum + diff.changes.length, 0) > SHORTCUT_LIMITS.changes)
    return undefined;
  const { changes } = diffFromSaved(saved, buffer, current);
  if (changes.reduce((sum, { inserted }) => sum + inserted.length, 0) > SHORTCUT_LIMITS.inserted)
    return undefined;
  const edits = changes.map(({ from, removed, inserted }) => ({
    from,
    to: from + removed.length,
    insert: inserted,
  }));
  return { edits, after: current.after };
}

export function writeShortcut(out: Encoder, { edits, after }: Shortcut): void {
  out.number(edits.length);
  let end = 0;
  for (const { from, to, insert } of edits) {
    out
      .number(from - end)
      .number(to - from)
      .string(insert.toString());
    end = to;
  }
  out.selection(after, 0);
}

export function readShortcut(record: Decoder, savedLength: number): Shortcut {
  const edits: Edit[] = [];
  let [to, length] = [0, savedLength];
  for (let left = record.number(); left > 0; left--) {
    const from = to + record.number();
    to = from + record.number();
    check(to <= savedLength);
    const insert = record.string();
    length += insert.length - (to - from);
    edits.push({ from, to, insert });
  }
  return { edits, after: record.selection(0, length) };
}
