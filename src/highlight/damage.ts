import type { EditDiff } from "../text/edit-diff.ts";

/** One range around a run of edits: `from..oldTo` became `from..newTo`. Adding an edit takes constant time. */
export interface Damage {
  readonly from: number;
  readonly oldTo: number;
  readonly newTo: number;
}

export function damageOf(diff: EditDiff, growth: number): Damage | undefined {
  const first = diff.changes[0];
  const last = diff.changes[diff.changes.length - 1];
  if (!first || !last) return undefined;
  const oldTo = last.from + last.removed.length;
  return { from: first.from, oldTo, newTo: oldTo + growth };
}

export function addDamage(earlier: Damage | undefined, later: Damage): Damage {
  if (!earlier) return later;
  const end = Math.max(earlier.newTo, later.oldTo);
  return {
    from: Math.min(earlier.from, later.from),
    oldTo: end - earlier.newTo + earlier.oldTo,
    newTo: end - later.oldTo + later.newTo,
  };
}
