import { changeSigns } from "../../editor/change-signs.ts";
import type { Document } from "../../editor/document.ts";
import type { LineSign } from "../../editor/extension.ts";
import { Baseline } from "../../text/baseline.ts";
import { coarseDiff } from "../../text/common-ends.ts";
import type { Extent } from "../../text/motions.ts";
import type { Snapshot, TextBuffer } from "../../text/text-buffer.ts";

/** Keeps the saved text as a baseline. */
export class UnsavedChanges {
  readonly buffer: TextBuffer;
  #known: { readonly saved: Snapshot; readonly baseline: Baseline } | undefined;

  constructor({ buffer }: Document) {
    this.buffer = buffer;
    buffer.onChange(() => {
      if (this.#known?.saved === buffer.saved && buffer.modified) return;
      this.#forget();
    });
  }

  /** After a save or more of a load, the changes are found again in the history. */
  get baseline(): Baseline {
    const { history, saved, text } = this.buffer;
    if (this.#known?.saved === saved) return this.#known.baseline;
    this.#forget();
    const isPruned = history.indexOf(saved.revision) < 0;
    const diff = isPruned
      ? coarseDiff(saved.text, text)
      : history.route(saved.revision, history.current).diff;
    this.#known = { saved, baseline: new Baseline(saved.text, this.buffer, diff) };
    return this.#known.baseline;
  }

  signs(visible: Extent): LineSign[] | undefined {
    return this.buffer.modified ? changeSigns(this.baseline, visible) : undefined;
  }

  #forget(): void {
    this.#known?.baseline.close();
    this.#known = undefined;
  }
}
