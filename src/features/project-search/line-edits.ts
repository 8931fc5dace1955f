/** Turns the edited rows of one file into a diff of its text. The results show no line ends, so those are settled here. */

import { atOnce, changesIn, whole } from "../../text/common-ends.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import { Rope } from "../../text/rope.ts";

export interface LineEdit {
  /** This says which of the file's listed lines the edit is of. */
  readonly index: number;
  /** The old rows start at this line of the file, counted from 0. */
  readonly number: number;
  readonly old: readonly string[];
  readonly fresh: readonly string[];
}

/** By the index of a listed line, this is how it ended when it was found. */
export type LineEnds = Map<number, string>;

/** The last row keeps the line's own end, as when a line is broken in its file. */
function endsFor({ old, fresh }: LineEdit, ends: readonly string[], own: string, usual: string): string[] {
  if (old.length === fresh.length) return [...ends];
  return fresh.map((_, at) => (at === fresh.length - 1 ? own : usual));
}

function narrowed(from: number, removed: string, inserted: string): Change[] {
  const [before, after] = [Rope.of(removed), Rope.of(inserted)];
  return atOnce(changesIn(before, after, whole(before, after))).map((change) => ({
    ...change,
    from: from + change.from,
  }));
}

/** Gives nothing if the text does not have the old rows. New lines end in `lineBreak`. */
export function diffOfLines(
  text: Rope,
  edits: readonly LineEdit[],
  lineBreak: string,
  ownEnds: LineEnds,
): EditDiff | undefined {
  const changes: Change[] = [];
  for (const edit of edits) {
    const { index, number, old, fresh } = edit;
    const from = text.lineStart(number);
    const removed = text.slice(from, text.lineStart(number + old.length));
    const lines = old.length > 0 ? removed.split(/(?<=\n)/) : [];
    const ends = old.map((row, at) => (lines[at] ?? "").slice(row.length));
    const fits = (row: string, at: number) =>
      (lines[at] ?? "").startsWith(row) && /^(?:\r?\n)?$/.test(ends[at] ?? "");
    if (!old.every(fits)) return undefined;
    const own = ownEnds.get(index) ?? ends[0] ?? lineBreak;
    ownEnds.set(index, own);
    const freshEnds = endsFor(edit, ends, own, lineBreak);
    changes.push(...narrowed(from, removed, fresh.map((row, at) => row + freshEnds[at]).join("")));
  }
  return new EditDiff(changes, text.length);
}
