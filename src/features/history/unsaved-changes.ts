import type { Document } from "../../editor/document.ts";
import type { LineSign } from "../../editor/extension.ts";
import { coarseDiff } from "../../text/common-ends.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Revision } from "../../text/history.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import type { Snapshot, TextBuffer, TextChange } from "../../text/text-buffer.ts";
import { changesInView, signsOf } from "./change-signs.ts";

/** Composing costs time for each change, so those of a replace-all are kept out of the way of keys. */
const MAX_RECENT_CHANGES = 1000;
const MAX_CACHED_REVISIONS = 256;

/** From the saved text, `older` leads to `middle`, and `recent` on to the present text. */
interface Diffs {
  readonly older: EditDiff;
  readonly middle: Rope;
  readonly recent: EditDiff;
}

/** Keeps the diff from the saved text to the present one, by composing each edit onto it. */
export class UnsavedChanges {
  readonly buffer: TextBuffer;
  #known: { readonly saved: Snapshot; diffs: Diffs } | undefined;
  /** An edit composed with its undo leaves one change across all that it touched; these are as they were. */
  readonly #byRevision = new Map<Revision, Diffs>();

  constructor({ buffer }: Document) {
    this.buffer = buffer;
    buffer.onChange((change) => this.#follow(change));
  }

  get diff(): EditDiff {
    const { older, recent } = this.#diffs;
    return older.compose(recent);
  }

  /** After a save or more of a load, the diff is found again in the history. */
  get #diffs(): Diffs {
    const { history, saved, text } = this.buffer;
    if (this.#known?.saved !== saved) {
      const isPruned = history.indexOf(saved.revision) < 0;
      const diff = isPruned
        ? coarseDiff(saved.text, text)
        : history.route(saved.revision, history.current).diff;
      this.#known = { saved, diffs: this.#whole(diff) };
      this.#byRevision.clear();
      this.#byRevision.set(history.current, this.#known.diffs);
    }
    return this.#known.diffs;
  }

  signs(visible: Extent): LineSign[] {
    const { older, middle, recent } = this.#diffs;
    let near = EditDiff.none;
    if (!older.isEmpty) {
      const back = recent.invert();
      const before = { from: back.mapPosition(visible.from), to: back.mapPosition(visible.to, "after") };
      // Read backwards, these are changes to `middle`, whatever was left out between them.
      const undoing = changesInView(older, middle, before).map(({ from, removed, inserted }) => ({
        from,
        removed: inserted,
        inserted: removed,
      }));
      near = new EditDiff(undoing, middle.length).invert();
    }
    return signsOf(near.compose(recent), this.buffer.text, visible);
  }

  #whole(diff: EditDiff): Diffs {
    return { older: diff, middle: this.buffer.text, recent: EditDiff.none };
  }

  #follow({ diff, cause }: TextChange): void {
    const { history, modified, saved } = this.buffer;
    const state = this.#known;
    if (state?.saved !== saved) return;
    const known = this.#byRevision;
    const remembered = cause === "travel" ? known.get(history.current) : undefined;
    if (remembered || !modified) {
      state.diffs = remembered ?? this.#whole(EditDiff.none);
      return;
    }
    const { older, middle } = state.diffs;
    const recent = state.diffs.recent.compose(diff);
    const isLarge = recent.changes.length > MAX_RECENT_CHANGES;
    state.diffs = isLarge ? this.#whole(older.compose(recent)) : { older, middle, recent };
    known.set(history.current, state.diffs);
    for (const revision of known.keys()) {
      if (known.size <= (isLarge ? 2 : MAX_CACHED_REVISIONS)) break;
      known.delete(revision);
    }
  }
}
