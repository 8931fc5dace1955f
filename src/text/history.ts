import { composeAll, EditDiff } from "./edit-diff.ts";
import { Selection } from "./selection.ts";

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
  childCount = 0;

  constructor(
    public parent: Revision | undefined,
    step: Step,
    /** Rises in the order of creation; a child's is greater than its parent's. */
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
  #revisions: Revision[];
  #current: Revision;

  constructor(time = 0) {
    const start = Selection.at(0);
    const step = { diff: EditDiff.none, before: start, after: start, time, kind: "open" };
    this.#current = new Revision(undefined, step, 0);
    this.#revisions = [this.#current];
  }

  /** Every revision in the order of creation, the root first. */
  get revisions(): readonly Revision[] {
    return this.#revisions;
  }

  get root(): Revision {
    return this.#revisions[0] as Revision;
  }

  get current(): Revision {
    return this.#current;
  }

  /** Where `revision` stands in `revisions`; -1 once it has been pruned. */
  indexOf(revision: Revision): number {
    const guess = revision.order - this.root.order;
    return this.#revisions[guess] === revision ? guess : -1;
  }

  /** Adds a child to the current revision and makes it current. */
  record(step: Step): Revision {
    const parent = this.#current;
    const revision = new Revision(parent, step, this.root.order + this.#revisions.length);
    parent.redo = revision;
    parent.childCount++;
    this.#revisions.push(revision);
    this.#current = revision;
    while (this.#revisions.length > this.limit + 1) this.#pruneOldest();
    return revision;
  }

  /** Makes `step` a part of the current revision, which must have no children. */
  amend({ diff, after, time }: Step): void {
    const revision = this.#current;
    if (revision.parent) revision.diff = revision.diff.compose(diff);
    revision.after = after;
    revision.time = time;
  }

  /** Both revisions must be in this history. */
  route(from: Revision, to: Revision): Route {
    const { undone, redone } = path(from, to);
    return {
      diff: composeAll([...undone.map(({ diff }) => diff.invert()), ...redone.map(({ diff }) => diff)]),
      selection: redone.at(-1)?.after ?? undone.at(-1)?.before,
    };
  }

  /** Makes `target` current, and its branch the one that redo follows. The text is the caller's. */
  moveTo(target: Revision): void {
    for (const revision of path(this.#current, target).redone) (revision.parent as Revision).redo = revision;
    this.#current = target;
  }

  /**
   * Puts an older history underneath. Its current revision must have the same text as this root,
   * which takes that revision's place. `older` is used up.
   */
  graft(older: History): void {
    const joint = older.#current;
    const { root } = this;
    const { diff, before, after, time, kind, parent } = joint;
    Object.assign(root, { diff, before, after, time, kind, parent });
    root.redo ??= joint.redo;
    root.childCount += joint.childCount;
    if (parent) parent.redo = root;
    for (const revision of older.#revisions) if (revision.parent === joint) revision.parent = root;
    const own = this.#revisions.slice(1);
    this.#renumber(older.#revisions.map((revision) => (revision === joint ? root : revision)).concat(own));
    while (this.#revisions.length > this.limit + 1) this.#pruneOldest();
  }

  /** Forgets everything but the current revision. */
  clear(): void {
    this.#current.redo = undefined;
    this.#current.childCount = 0;
    makeRoot(this.#current);
    this.#revisions = [this.#current];
  }

  #pruneOldest(): void {
    const { root } = this;
    const oldest = this.#revisions[1] as Revision;
    const leadsToCurrent = root.redo === oldest && this.#current !== root;
    if (leadsToCurrent && root.childCount === 1) {
      this.#revisions.shift();
      makeRoot(oldest);
      return;
    }
    const branch = new Set([oldest]);
    for (const revision of this.#revisions)
      if (revision.parent && branch.has(revision.parent)) branch.add(revision);
    this.#renumber(this.#revisions.filter((revision) => branch.has(revision) === leadsToCurrent));
    if (leadsToCurrent) makeRoot(oldest);
    else {
      root.childCount--;
      if (root.redo === oldest) root.redo = this.#revisions.findLast(({ parent }) => parent === root);
    }
  }

  #renumber(revisions: Revision[]): void {
    this.#revisions = revisions;
    revisions.forEach((revision, index) => {
      revision.order = index;
    });
  }
}

function makeRoot(revision: Revision): void {
  revision.parent = undefined;
  revision.diff = EditDiff.none;
}

function path(from: Revision, to: Revision): { undone: Revision[]; redone: Revision[] } {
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
