import { composeAll, EditDiff } from "./edit-diff.ts";
import { type Cut, cutAt, drop, fold, isLabelled } from "./pruning.ts";
import type { Span } from "./rope.ts";
import { Selection } from "./selection.ts";
import { firstIndexWhere } from "./sorted.ts";

/** One undo step. */
export interface Step {
  diff: EditDiff;
  before: Selection;
  after: Selection;
  /** When it was last added to, in milliseconds since the epoch. */
  time: number;
  /** What made it: "type", "paste", "reload" and so on. */
  kind: string;
}

/** A state of the text: its parent's, with one step made. Only `History` changes one. */
export class Revision implements Step {
  diff: EditDiff;
  before: Selection;
  after: Selection;
  time: number;
  kind: string;
  /** The child that redo goes to. From the root, these lead through the current revision. */
  redo: Revision | undefined = undefined;
  /** @internal */
  childCount = 0;
  /** @internal The name that the user has given it. */
  label: string | undefined = undefined;
  /** @internal The file has held its text. */
  wasSaved = false;

  constructor(
    public parent: Revision | undefined,
    step: Step,
    /** Rises in the order of creation, with gaps where revisions were pruned. Only a graft changes it. */
    public order: number,
  ) {
    this.diff = step.diff;
    this.before = step.before;
    this.after = step.after;
    this.time = step.time;
    this.kind = step.kind;
  }
}

/** The way from one revision to another, and the selection to show on arrival. */
export interface Route {
  readonly diff: EditDiff;
  readonly selection: Selection | undefined;
}

export const DEFAULT_HISTORY_LIMIT = 100_000;

/** A tree of revisions: an edit after an undo starts a branch, and nothing is lost to it. */
export class History {
  /** The most steps that are kept; the oldest go first. */
  limit = DEFAULT_HISTORY_LIMIT;
  /** The revisions start at `#start`. The slots before it stay empty for a while, since removing one moves all others. */
  #slots: Revision[];
  #start = 0;
  #current: Revision;
  #lastOrder = 0;
  #labelCount = 0;

  constructor(time = 0) {
    const start = Selection.at(0);
    const step = { diff: EditDiff.none, before: start, after: start, time, kind: "open" };
    this.#current = new Revision(undefined, step, 0);
    this.#slots = [this.#current];
  }

  /** @internal Takes over a tree that was built elsewhere, given in the order of creation. */
  static of(revisions: Revision[], current: Revision): History {
    const history = new History();
    history.limit = Infinity;
    history.#slots = revisions;
    history.#lastOrder = (revisions.at(-1) as Revision).order;
    history.#current = current;
    history.#countLabels();
    for (let revision = current; revision.parent; revision = revision.parent) revision.parent.redo = revision;
    return history;
  }

  /** Every revision in the order of creation, the root first. */
  get revisions(): readonly Revision[] {
    this.#compact();
    return this.#slots;
  }

  get root(): Revision {
    return this.#slots[this.#start] as Revision;
  }

  get current(): Revision {
    return this.#current;
  }

  /** @internal Where `revision` stands in `revisions`; -1 once it has been pruned. */
  indexOf(revision: Revision): number {
    const index = firstIndexWhere(this.revisions, ({ order }) => order >= revision.order);
    return this.revisions[index] === revision ? index : -1;
  }

  /** @internal Adds a child to the current revision and makes it current. */
  record(step: Step): Revision {
    const parent = this.#current;
    this.#current = parent.redo = this.#addChild(parent, step);
    this.#prune();
    return this.#current;
  }

  /** @internal Adds a child to another revision than the current one, which stays current. */
  branch(parent: Revision, step: Step): Revision {
    const revision = this.#addChild(parent, step);
    parent.redo ??= revision;
    this.#prune();
    return revision;
  }

  /** @internal Names a revision, which `limit` then spares, or takes its name away. */
  setLabel(revision: Revision, label: string | undefined): void {
    revision.label = label;
    this.#countLabels();
  }

  /** @internal Notes that the text of every revision has `count` more code units at its end. */
  lengthen(count: number): void {
    for (const revision of this.revisions) revision.diff = revision.diff.lengthened(count);
  }

  /**
   * @internal Notes that a range of the current text, which no step has touched, has another length in every
   * revision. Only its start and the difference matter.
   */
  shift(offset: number, by: number): void {
    const places = new Map<Revision, number>();
    let inRoot = offset;
    for (let each = this.#current; each.parent; each = each.parent)
      inRoot = each.diff.invert().mapPosition(inRoot, "after");
    const moved = (selection: Selection, place: number) => {
      const move = (at: number) => (at > place ? Math.max(place, at + by) : at);
      return selection.transform(({ anchor, head }) => ({ anchor: move(anchor), head: move(head) }));
    };
    for (const revision of this.revisions) {
      const before = revision.parent ? (places.get(revision.parent) as number) : inRoot;
      const after = revision.diff.mapPosition(before, "after");
      places.set(revision, after);
      revision.diff = revision.diff.shifted(before, by);
      revision.before = moved(revision.before, before);
      revision.after = moved(revision.after, after);
    }
  }

  /** @internal Drops the oldest steps before `kept` until those up to it hold at most `bytes` in memory. */
  pruneBefore(kept: Revision, bytes: number): void {
    let index = this.indexOf(kept);
    for (let weight = weightOf(kept); index > 1; index--) {
      weight += weightOf(this.revisions[index - 1] as Revision);
      if (weight > bytes) break;
    }
    this.#dropOldest(index - 1);
    this.#countLabels();
  }

  /** @internal Makes `step` a part of the current revision, which must have no children. */
  amend({ diff, after, time }: Step): void {
    const revision = this.#current;
    if (revision.parent) revision.diff = revision.diff.compose(diff);
    revision.after = after;
    revision.time = time;
  }

  /** @internal Both revisions must be in this history. */
  route(from: Revision, to: Revision): Route {
    if (from.parent === to) return { diff: from.diff.invert(), selection: from.before };
    const { undone, redone } = pathBetween(from, to);
    const diffs = undone.map(({ diff }) => diff.invert()).concat(redone.map(({ diff }) => diff));
    return {
      // The first may be all that pruning has joined, which a balanced order would go through at each level.
      diff: (diffs[0] ?? EditDiff.none).compose(composeAll(diffs, 1)),
      selection: redone.at(-1)?.after ?? undone.at(-1)?.before,
    };
  }

  /** @internal Makes `target` current, and its branch the one that redo follows. The text is the caller's. */
  moveTo(target: Revision): void {
    if (target !== this.#current.parent) {
      for (const step of pathBetween(this.#current, target).redone) (step.parent as Revision).redo = step;
    }
    this.#current = target;
  }

  /**
   * @internal Puts an older history underneath. Its current revision must have the same text as this root,
   * which takes that revision's place. `older` is used up.
   */
  graft(older: History): void {
    const joint = older.#current;
    const { root } = this;
    const { diff, before, after, time, kind, parent, order } = joint;
    Object.assign(root, { diff, before, after, time, kind, parent, order });
    root.label ??= joint.label;
    root.redo ??= joint.redo;
    root.childCount += joint.childCount;
    if (parent) parent.redo = root;
    for (const revision of older.revisions) if (revision.parent === joint) revision.parent = root;
    const own = this.revisions.slice(1);
    for (const revision of own) revision.order += older.#lastOrder;
    this.#lastOrder += older.#lastOrder;
    this.#slots = older.revisions.with(older.indexOf(joint), root).concat(own);
    this.#countLabels();
    this.#prune();
  }

  /** @internal Forgets everything but the current revision. */
  clear(): void {
    this.#current.redo = undefined;
    this.#current.childCount = 0;
    this.#current.label = undefined;
    makeRoot(this.#current);
    this.#slots = [this.#current];
    this.#start = this.#labelCount = 0;
  }

  #addChild(parent: Revision, step: Step): Revision {
    const revision = new Revision(parent, step, ++this.#lastOrder);
    parent.childCount++;
    this.#slots.push(revision);
    return revision;
  }

  #countLabels(): void {
    this.#labelCount = this.revisions.filter(isLabelled).length;
  }

  #prune(): void {
    const excess = this.#slots.length - this.#start - 1 - this.limit;
    if (this.#labelCount === 0) this.#dropOldest(excess);
    // Joining steps takes a pass over all that was joined before, so a long history does it only now and then.
    else if (excess > this.limit / 100) this.#foldOldest(excess - this.#labelCount);
  }

  /** Drops the oldest steps, and with them the branches that they alone held. */
  #dropOldest(excess: number): void {
    if (excess <= 0) return;
    const { root } = this;
    if (excess === 1 && root !== this.#current && root.childCount === 1) this.#vacate(1);
    else {
      const cut = cutAt(this.#slots, this.#start, this.#start + excess, this.#current);
      this.#replaceOldest(cut, drop(cut));
    }
    makeRoot(this.root);
  }

  /** Drops the oldest steps that have no name, but joins those that lead to a named revision into one. */
  #foldOldest(excess: number): void {
    if (excess < 0) return;
    let last = this.#start - 1;
    for (let left = excess; left >= 0; ) if (!isLabelled(this.#slots[++last] as Revision)) left--;
    const cut = cutAt(this.#slots, this.#start, last, this.#current);
    this.#replaceOldest(
      cut,
      fold(cut, (from, to) => this.route(from, to).diff),
    );
    makeRoot(this.root);
  }

  #replaceOldest({ oldest, base }: Cut, kept: readonly Revision[]): void {
    this.#vacate(oldest.length - kept.length);
    kept.forEach((revision, index) => {
      this.#slots[this.#start + index] = revision;
    });
    if (base.childCount > 0) base.redo ??= this.revisions.findLast(({ parent }) => parent === base);
  }

  #vacate(count: number): void {
    const slots: (Revision | undefined)[] = this.#slots;
    for (let left = count; left > 0; left--) slots[this.#start++] = undefined;
    if (this.#start * 2 > slots.length) this.#compact();
  }

  #compact(): void {
    if (this.#start > 0) this.#slots.splice(0, this.#start);
    this.#start = 0;
  }
}

/** A change costs this much besides its text. */
const CHANGE_BYTES = 80;

function weightOf({ diff }: Revision): number {
  const held = (span: Span) => (typeof span === "string" ? span.length : span.byteLength - span.diskBytes);
  return diff.changes.reduce(
    (sum, { removed, inserted }) => sum + CHANGE_BYTES + held(removed) + held(inserted),
    0,
  );
}

function makeRoot(revision: Revision): void {
  revision.parent = undefined;
  revision.diff = EditDiff.none;
}

/** The steps to undo and then to redo, each in turn, to get from one revision to another. */
export function pathBetween(from: Revision, to: Revision): { undone: Revision[]; redone: Revision[] } {
  const undone: Revision[] = [];
  const redone: Revision[] = [];
  for (let [source, target] = [from, to]; source !== target; ) {
    const climbing = source.order > target.order ? source : target;
    if (!climbing.parent) throw new RangeError("The revisions are not in one history");
    if (climbing === source) {
      undone.push(source);
      source = climbing.parent;
    } else {
      redone.push(target);
      target = climbing.parent;
    }
  }
  return { undone, redone: redone.reverse() };
}
