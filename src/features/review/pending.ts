/**
 * These are the changes of other programs that a text still holds unreviewed. The older side of the difference is
 * the text as it would be without them, so the user's own edits are on both sides, and a revert leaves those alone.
 *
 * Rejected: a fixed baseline, as git's marks have. Every later edit of the user's would count as a change to review.
 */

import type { Difference } from "../../text/baseline.ts";
import { ChangeList } from "../../text/change-list.ts";
import { type Ranges, startsLine } from "../../text/common-ends.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import type { Rope, Span } from "../../text/rope.ts";
import { withWholeConflicts } from "./whole-conflicts.ts";

/** The range of the text held `former` before another program changed it. */
interface Patch {
  readonly from: number;
  readonly to: number;
  readonly former: Span;
  readonly present: Span;
}

const endOf = ({ from, removed }: Change): number => from + removed.length;
const endsLine = (span: Span): boolean => span.length === 0 || span.charCodeAt(span.length - 1) === 0x0a;
const isSame = (one: Span, other: Span): boolean => one.length === other.length && `${one}` === `${other}`;

/** An edit that replaces all that the other program wrote, or puts back what it removed, leaves nothing to review. */
function settles(edit: Change, { from, to, former }: Patch): boolean {
  if (edit.from > from || endOf(edit) < to) return false;
  if (from < to || (edit.from < from && endOf(edit) > to)) return true;
  return edit.removed.length === 0 && isSame(edit.inserted, former);
}

export class Pending implements Difference {
  #changes: ChangeList | undefined;
  #before: Rope | undefined;

  private constructor(
    readonly after: Rope,
    private readonly patches: readonly Patch[],
  ) {}

  /** `diff` has led to `text`. */
  static of(text: Rope, diff = EditDiff.none): Pending {
    const whole = withWholeConflicts(diff, text);
    const patches = whole.changes.map(({ from, removed, inserted }, index) => {
      const start = from + whole.shiftBefore(index);
      return { from: start, to: start + inserted.length, former: removed, present: inserted };
    });
    return new Pending(text, patches);
  }

  get size(): number {
    return this.patches.length;
  }

  get isEmpty(): boolean {
    return this.patches.length === 0;
  }

  get before(): Rope {
    this.#before ??= this.#diff().invert().apply(this.after);
    return this.#before;
  }

  get changes(): ChangeList {
    if (!this.#changes) {
      const diff = this.#diff();
      this.#changes = ChangeList.of(diff, diff.length ?? 0);
    }
    return this.#changes;
  }

  /** Gives the same changes for another rope with the same text. */
  on(text: Rope): Pending {
    return new Pending(text, this.patches);
  }

  /** Adds another program's `diff`, which leads to `text`. */
  withOutside(diff: EditDiff, text: Rope): Pending {
    return Pending.of(text, this.#diff().compose(diff));
  }

  /** Carries the changes through the user's `diff`, which leads to `text`. An edit inside one becomes a part of it. */
  withOwn(diff: EditDiff, text: Rope): Pending {
    const edits = diff.changes;
    const patches: Patch[] = [];
    let first = 0;
    for (const patch of this.patches) {
      while (first < edits.length && endOf(edits[first] as Change) < patch.from) first++;
      let beyond = first;
      while (beyond < edits.length && (edits[beyond] as Change).from <= patch.to) beyond++;
      const shift = diff.shiftBefore(first);
      const moved =
        first === beyond
          ? { from: patch.from + shift, to: patch.to + shift, former: patch.former, present: patch.present }
          : this.#edited(patch, diff, edits.slice(first, beyond), text);
      const last = patches.at(-1);
      if (!moved) continue;
      // Two changes that one edit touches must not both take in its text.
      if (!last || last.to <= moved.from) patches.push(moved);
      else {
        const to = Math.max(last.to, moved.to);
        patches.push({ from: last.to, to, former: moved.former, present: text.span(last.to, to) });
      }
    }
    return new Pending(text, patches);
  }

  /** Takes a hunk as reviewed. */
  without({ afterFrom, afterTo }: Ranges): Pending {
    return new Pending(
      this.after,
      this.patches.filter(({ from, to }) => to < afterFrom || from > afterTo),
    );
  }

  /** An edit that only meets a change stays out of it if they meet at the start of a line. */
  #edited(patch: Patch, diff: EditDiff, edits: readonly Change[], text: Rope): Patch | undefined {
    if (edits.some((edit) => settles(edit, patch))) return undefined;
    const { former } = patch;
    const endsOnItsOwn = startsLine(this.after, patch.to) && endsLine(former);
    const to = diff.mapPosition(patch.to, endsOnItsOwn ? "before" : "after");
    const pastEdit = diff.mapPosition(patch.from, "after");
    const startsOnItsOwn = startsLine(this.after, patch.from) && startsLine(text, pastEdit);
    const from = Math.min(to, startsOnItsOwn ? pastEdit : diff.mapPosition(patch.from, "before"));
    const present = text.span(from, to);
    return isSame(present, former) ? undefined : { from, to, former, present };
  }

  #diff(): EditDiff {
    let shift = 0;
    const changes = this.patches.map(({ from, former, present }) => {
      const change = { from: from - shift, removed: former, inserted: present };
      shift += present.length - former.length;
      return change;
    });
    return new EditDiff(changes, this.after.length - shift);
  }
}
