/**
 * A baseline is another version of a buffer's text, such as the saved one or git's, with the changes that lead from it
 * to the buffer. Each edit is composed onto those changes, since comparing the texts again would cost every key time
 * for the whole file. `changed-lines.ts` tells what to mark, and `hunk-search.ts` finds the hunks.
 */

import { ChangeList } from "./change-list.ts";
import { composeAll, type EditDiff } from "./edit-diff.ts";
import type { Revision } from "./history.ts";
import type { Rope } from "./rope.ts";
import type { Cancel } from "./scheduler.ts";
import { isStep, type TextBuffer, type TextChange } from "./text-buffer.ts";

const MAX_CACHED_REVISIONS = 256;
/** After an edit with more changes than this, the lists share too little for many to be kept. */
const MANY_CHANGES = 1000;

/** Two texts, and the changes from one to the other. */
export interface Difference {
  readonly before: Rope;
  readonly after: Rope;
  readonly changes: ChangeList;
}

export class Baseline implements Difference {
  #changes: ChangeList;
  /** An edit composed with its undo leaves one change across all that it touched; these are as they were. */
  readonly #byRevision = new Map<Revision, ChangeList>();
  /** Stops following the buffer. The baseline must not be used afterwards. */
  readonly close: Cancel;

  /** `diff` leads from `before` to the buffer's present text. */
  constructor(
    readonly before: Rope,
    readonly buffer: TextBuffer,
    diff: EditDiff,
  ) {
    this.#changes = ChangeList.of(diff, before.length);
    this.#byRevision.set(buffer.history.current, this.#changes);
    this.close = buffer.onChange((change) => this.#follow(change));
  }

  /** Makes a baseline of a text from which no edits are known. The buffer may be edited meanwhile. */
  static async compare(
    before: Rope,
    buffer: TextBuffer,
    compare: (before: Rope, after: Rope) => Promise<EditDiff>,
  ): Promise<Baseline> {
    const meanwhile: EditDiff[] = [];
    const stop = buffer.onChange(({ diff }) => meanwhile.push(diff));
    try {
      const diff = await compare(before, buffer.text);
      return new Baseline(before, buffer, diff.compose(composeAll(meanwhile)));
    } finally {
      stop();
    }
  }

  get after(): Rope {
    return this.buffer.text;
  }

  get changes(): ChangeList {
    return this.#changes;
  }

  #follow({ diff, cause }: TextChange): void {
    const { current } = this.buffer.history;
    const known = this.#byRevision;
    if (!isStep(cause)) known.clear();
    const remembered = cause === "travel" ? known.get(current) : undefined;
    this.#changes = remembered ?? this.#changes.compose(diff);
    if (remembered) return;
    known.set(current, this.#changes);
    for (const revision of known.keys()) {
      if (known.size <= (diff.changes.length > MANY_CHANGES ? 2 : MAX_CACHED_REVISIONS)) break;
      known.delete(revision);
    }
  }
}
