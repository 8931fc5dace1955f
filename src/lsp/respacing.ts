import { type Change, EditDiff } from "../text/edit-diff.ts";

/** A longer change stays whole, since its parts would be too many to make between two keys. */
const MAX_SPLIT_LENGTH = 100_000;
const BLANKS = /[ \t\r\n]*/y;

function blanksEnd(text: string, from: number): number {
  BLANKS.lastIndex = from;
  BLANKS.test(text);
  return BLANKS.lastIndex;
}

/** Splits off the changes of blanks for as long as all else agrees. What is left after that stays one change. */
function* split({ from, ...change }: Change): Generator<Change> {
  const [removed, inserted] = [change.removed.toString(), change.inserted.toString()];
  for (let old = 0, fresh = 0; ; ) {
    let [oldEnd, freshEnd] = [blanksEnd(removed, old), blanksEnd(inserted, fresh)];
    const next = removed.codePointAt(oldEnd);
    const agrees = next !== undefined && next === inserted.codePointAt(freshEnd);
    if (!agrees) [oldEnd, freshEnd] = [removed.length, inserted.length];
    const [before, after] = [removed.slice(old, oldEnd), inserted.slice(fresh, freshEnd)];
    if (before !== after) yield { from: from + old, removed: before, inserted: after };
    if (!agrees) return;
    const width = next > 0xffff ? 2 : 1;
    [old, fresh] = [oldEnd + width, freshEnd + width];
  }
}

/** A formatter replaces whole lines to move their blanks. This diff has its effect, but leaves a cursor by its word. */
export function respacing({ changes, length }: EditDiff): EditDiff {
  return new EditDiff(
    changes.flatMap((change) => (change.removed.length > MAX_SPLIT_LENGTH ? change : [...split(change)])),
    length,
  );
}
