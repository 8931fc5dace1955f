/** Takes the oldest revisions out of a history's tree, at a cost that does not grow with those that stay. */

import type { EditDiff } from "./edit-diff.ts";
import type { Revision } from "./history.ts";
import { Selection } from "./selection.ts";

export const isLabelled = ({ label }: Revision): boolean => label !== undefined;

export interface Cut {
  /** Of the revisions up to the cut, this one stays, since the current one descends from it. */
  readonly base: Revision;
  /** This holds for the others up to the cut, and for the branches that they alone hold. */
  readonly isDoomed: (revision: Revision | undefined) => boolean;
  /** The history begins with these, and has no doomed revision beyond them. */
  readonly oldest: readonly Revision[];
}

/** Cuts after index `last` of `revisions`, whose root is at index `first`. */
export function cutAt(revisions: readonly Revision[], first: number, last: number, current: Revision): Cut {
  const cutoff = (revisions[last] as Revision).order;
  let base = revisions[first] as Revision;
  while (base !== current && base.redo && base.redo.order <= cutoff) base = base.redo;
  const beyondCut = new Set<Revision>();
  const isDoomed = (revision: Revision | undefined) =>
    revision !== undefined && (revision.order <= cutoff ? revision !== base : beyondCut.has(revision));
  let end = first;
  for (let orphansToCome = 1; (orphansToCome > 0 || end <= last) && end < revisions.length; end++) {
    const revision = revisions[end] as Revision;
    const isOrphan = end === first || isDoomed(revision.parent);
    if (isOrphan) orphansToCome--;
    if (revision === base || !(isOrphan || end <= last)) continue;
    if (end > last) beyondCut.add(revision);
    orphansToCome += revision.childCount;
  }
  return { base, isDoomed, oldest: revisions.slice(first, end) };
}

/** Unlinks the doomed revisions, and gives those of the oldest that stay. */
export function drop({ base, isDoomed, oldest }: Cut): Revision[] {
  for (const revision of oldest) if (revision.parent === base && isDoomed(revision)) base.childCount--;
  if (isDoomed(base.redo)) base.redo = undefined;
  return oldest.filter((revision) => !isDoomed(revision));
}

/** Does as `drop` does, but a named revision stays, one step from the revision that stays before it. */
export function fold(cut: Cut, between: (from: Revision, to: Revision) => EditDiff): Revision[] {
  const { base, isDoomed, oldest } = cut;
  const kept = oldest.filter((revision) => !isDoomed(revision) || isLabelled(revision));
  // All diffs are worked out before the first link changes, since they follow the old links.
  const links = kept.flatMap((revision, index) => {
    const parent = revision.order > base.order ? base : kept[index - 1];
    if (!parent || (revision !== base && !isDoomed(revision))) return [];
    return { revision, parent, diff: revision.parent === parent ? undefined : between(parent, revision) };
  });
  drop(cut);
  for (const revision of kept) {
    if (!isDoomed(revision)) continue;
    revision.childCount = 0;
    revision.redo = undefined;
  }
  for (const { revision, parent, diff } of links) {
    parent.childCount++;
    parent.redo ??= revision;
    if (!diff) continue;
    Object.assign(revision, {
      parent,
      diff,
      kind: "steps",
      before: Selection.at(diff.changes[0]?.from ?? 0),
    });
  }
  return kept;
}
