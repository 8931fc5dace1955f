import type { Sign } from "../../screen/gutter.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Revision } from "../../text/history.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import type { TextBuffer, TextChange } from "../../text/text-buffer.ts";
import type { Decoration } from "../document.ts";
import { addSigns, changesInView } from "./change-signs.ts";

/** Composing costs time for each change, so those of a replace-all are kept out of the way of keys. */
const MOST_RECENT_CHANGES = 1000;
const REMEMBERED_REVISIONS = 256;

/** From the saved text, `older` leads to `middle`, and `recent` on to the present text. */
interface Diffs {
  readonly older: EditDiff;
  readonly middle: Rope;
  readonly recent: EditDiff;
}

/** The diff from the saved text to the present one, kept by composing each edit onto it. */
export class UnsavedChanges implements Decoration {
  #diffs: Diffs;
  /** An edit composed with its undo leaves one change across all that it touched; these are as they were. */
  readonly #byRevision = new Map<Revision, Diffs>();

  constructor(readonly buffer: TextBuffer) {
    this.#diffs = this.#whole(EditDiff.none);
    buffer.onChange((change) => change.cause !== "load" && this.#follow(change));
  }

  get diff(): EditDiff {
    return this.#diffs.older.compose(this.#diffs.recent);
  }

  /** After a save, which may be of an earlier revision than the present one. */
  restart(): void {
    const { history, saved, modified } = this.buffer;
    const reachable = modified && history.indexOf(saved.revision) >= 0;
    this.#diffs = this.#whole(
      reachable ? history.route(saved.revision, history.current).diff : EditDiff.none,
    );
    this.#byRevision.clear();
    this.#byRevision.set(history.current, this.#diffs);
  }

  signs(visible: Extent, signs: Map<number, Sign>): void {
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
      near = new EditDiff(undoing).invert();
    }
    addSigns(near.compose(recent), this.buffer.text, visible, signs);
  }

  #whole(diff: EditDiff): Diffs {
    return { older: diff, middle: this.buffer.text, recent: EditDiff.none };
  }

  #follow({ diff, cause }: TextChange): void {
    const { history, modified } = this.buffer;
    const known = this.#byRevision;
    const remembered = cause === "travel" ? known.get(history.current) : undefined;
    if (remembered || !modified) {
      this.#diffs = remembered ?? this.#whole(EditDiff.none);
      return;
    }
    const { older, middle } = this.#diffs;
    const recent = this.#diffs.recent.compose(diff);
    const isLarge = recent.changes.length > MOST_RECENT_CHANGES;
    this.#diffs = isLarge ? this.#whole(older.compose(recent)) : { older, middle, recent };
    known.set(history.current, this.#diffs);
    for (const revision of known.keys()) {
      if (known.size <= (isLarge ? 2 : REMEMBERED_REVISIONS)) break;
      known.delete(revision);
    }
  }
}
