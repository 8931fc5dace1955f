/**
 * A history that is erased loses the steps from the saved text. Comparing the texts afterwards gives coarser changes,
 * which in a large file can be more than a log can hold. So those steps are joined beforehand.
 */

import { EditDiff } from "../../text/edit-diff.ts";
import type { History, Revision } from "../../text/history.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import type { SavePoint } from "./log-writer.ts";
import { sparseDiff } from "./sparse-diff.ts";

/** The diff leads from the saved text to that of a revision. */
export interface Bridge {
  readonly to: Revision;
  readonly diff: EditDiff;
}

/** Gives nothing if the history has lost both the saved revision and the end of its bridge. */
export function bridgeInto(history: History, { revision, bridge }: SavePoint): Bridge | undefined {
  return [{ to: revision, diff: EditDiff.none }, bridge].find(
    (each) => each && history.indexOf(each.to) >= 0,
  );
}

export function diffFromSaved(saved: SavePoint, { history, text }: TextBuffer, target: Revision): EditDiff {
  const bridge = bridgeInto(history, saved);
  if (bridge) return bridge.diff.compose(history.route(bridge.to, target).diff);
  return sparseDiff(saved.print.text, history.route(history.current, target).diff.apply(text));
}
