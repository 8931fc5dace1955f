/** Brings work that was never saved back into a buffer, which may have been edited since it was opened. */

import { EditDiff } from "../../text/edit-diff.ts";
import { pathBetween, type Revision } from "../../text/history.ts";
import type { Rope } from "../../text/rope.ts";
import type { Selection } from "../../text/selection.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import { MAX_TEXT, weightOf } from "./log-writer.ts";
import type { Unsaved } from "./past.ts";
import { sparseDiff } from "./sparse-diff.ts";

export interface Recovery {
  readonly text: Rope;
  readonly time: number;
  /** Gives the buffer that text. Undo leads back to what it has now. */
  accept(): Selection | undefined;
  decline(): void;
}

interface Circumstances {
  /** This revision has the text that the file had when it was opened. */
  readonly opened: Revision;
  /** Tells how much longer that text has become since. */
  grown(): number;
  now(): number;
  /** `isOnlyInLog` says that the work was declined, and that no stored history can hold it. */
  answered(isOnlyInLog?: boolean): void;
}

export function recoveryOf(
  buffer: TextBuffer,
  { time, text, revision, after, beyond, diff }: Unsaved,
  { opened, grown, now, answered }: Circumstances,
): Recovery {
  const { history } = buffer;
  const isKept = (each: Revision) => history.indexOf(each) >= 0;
  const wayToRevision = () => {
    if (isKept(revision)) return history.route(history.current, revision).diff;
    if (!isKept(opened)) return undefined;
    return history.route(history.current, opened).diff.compose(diff().lengthened(grown()));
  };
  const wayThere = () =>
    wayToRevision()?.compose((beyond ?? EditDiff.none).lengthened(grown())) ?? sparseDiff(buffer.text, text);
  const replay = () => {
    const { current } = history;
    if (
      !beyond &&
      current === opened &&
      isKept(revision) &&
      pathBetween(opened, revision).undone.length === 0
    )
      buffer.goTo(revision);
    else buffer.edit({ diff: wayThere(), before: current.after, after, time: now(), kind: "recover" });
  };
  const accept = () => {
    replay();
    answered();
    return after;
  };
  // The work of a shortcut, or of another editor than the one whose history was taken, is in no revision here.
  const decline = () => answered((beyond !== undefined || !isKept(revision)) && !leaveToRedo(buffer, replay));
  return { text, time, accept, decline };
}

/** Declines work that no revision has, so that redo can still bring it back. Tells whether a stored history holds it. */
export function leaveToRedo(buffer: TextBuffer, replay: () => void): boolean {
  const { history } = buffer;
  const { current } = history;
  if (history.limit === 0) return false;
  replay();
  const { diff } = history.current;
  if (history.indexOf(current) >= 0) buffer.goTo(current);
  return weightOf(diff) <= MAX_TEXT;
}

export const declinedNotice = (kept: string): string =>
  `The declined changes do not fit in the history; they are kept in ${kept}`;
