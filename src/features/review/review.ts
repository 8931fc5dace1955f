/** A review is the user's way through the unreviewed hunks of all open files, with the decisions made so far. */

import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Ranges } from "../../text/common-ends.ts";
import type { Revision } from "../../text/history.ts";
import { hunkAfter, hunkAt, hunkBefore, hunksFrom } from "../../text/hunk-search.ts";
import { takeHunk } from "../../ui/hunk-moves.ts";
import { Pending } from "./pending.ts";
import { Unreviewed } from "./unreviewed.ts";

export interface Stop {
  readonly document: Document;
  readonly pending: Pending;
  readonly hunk: Ranges;
}

interface Decision {
  readonly stop: Stop;
  readonly hunks: number;
  readonly isRevert: boolean;
  readonly before: Revision;
  readonly after: Revision;
}

/** Counting takes time for each hunk, so it ends here. */
const MAX_COUNTED = 99;

const pendingOf = (document: Document): Pending => document.service(Unreviewed).pending;
const counts = new WeakMap<Pending, number>();

function hunkCount(pending: Pending): number {
  let count = counts.get(pending);
  if (count !== undefined) return count;
  count = 0;
  for (const _ of hunksFrom(pending)) if (++count > MAX_COUNTED) break;
  counts.set(pending, count);
  return count;
}

export class Review {
  #stop: Stop | undefined;
  readonly #decisions: Decision[] = [];

  constructor(readonly workspace: Workspace) {
    const { document, view } = workspace;
    const pending = pendingOf(document);
    // The review begins with the hunk at the cursor, or else at the top of this file.
    this.#goOn(document, (hunkAt(pending, view.cursor)?.afterFrom ?? 0) - 1, 1);
  }

  /** This is the hunk to decide about, until none is left. */
  get stop(): Stop | undefined {
    return this.#stop;
  }

  /** The file has changed again since the hunk was shown. */
  get isStale(): boolean {
    return this.#stop !== undefined && this.#stop.pending.after !== this.#stop.document.text;
  }

  /** Says how many hunks are left in all files. */
  get left(): string | undefined {
    const left = this.workspace.documents.reduce((sum, document) => sum + hunkCount(pendingOf(document)), 0);
    return left === 0 ? undefined : `${left > MAX_COUNTED ? `over ${MAX_COUNTED}` : left} left`;
  }

  get outcome(): { kept: number; reverted: readonly Document[] } {
    return {
      kept: this.#decisions.reduce((sum, each) => sum + (each.isRevert ? 0 : each.hunks), 0),
      reverted: this.#decisions.filter(({ isRevert }) => isRevert).map(({ stop }) => stop.document),
    };
  }

  keep(): void {
    this.#decide(1, ({ document, pending, hunk }) =>
      document.service(Unreviewed).decide(pending.without(hunk)),
    );
  }

  keepFile(): void {
    const hunks = this.#stop ? [...hunksFrom(this.#stop.pending)].length : 0;
    this.#decide(hunks, ({ document }) => document.service(Unreviewed).decide(Pending.of(document.text)));
  }

  revert(): void {
    this.#decide(1, ({ document, pending, hunk }) =>
      document
        .service(Unreviewed)
        .settleBy(pending.without(hunk), () => takeHunk(this.workspace.view, pending, hunk)),
    );
  }

  skip(direction: 1 | -1): void {
    if (this.#stop) this.#goOn(this.#stop.document, this.#stop.hunk.afterFrom, direction);
  }

  /** Shows what is now in the place of a stale hunk. */
  resume(): void {
    if (this.#stop) this.#goOn(this.#stop.document, this.workspace.view.cursor - 1, 1);
  }

  undo(): void {
    const last = this.#decisions.at(-1);
    if (!last) throw new Refusal("No decision is left to undo");
    const { document, pending } = last.stop;
    const { history } = document.buffer;
    const { isRevert } = last;
    const isSame =
      history.current === last.after &&
      (isRevert ? last.before !== last.after : document.text.length === pending.after.length);
    if (!isSame || history.indexOf(last.before) < 0) throw new Refusal(`${document.name} has changed since`);
    this.workspace.panes.active.show(document);
    if (isRevert) this.workspace.view.goToRevision(last.before);
    this.#decisions.pop();
    const restored = pending.on(document.text);
    document.service(Unreviewed).decide(restored);
    this.#show({ ...last.stop, pending: restored });
  }

  #decide(hunks: number, act: (stop: Stop) => void): void {
    const stop = this.#stop;
    if (!stop) return;
    const { history } = stop.document.buffer;
    const before = history.current;
    act(stop);
    this.#decisions.push({
      stop,
      hunks,
      isRevert: stop.document.text !== stop.pending.after,
      before,
      after: history.current,
    });
    this.#goOn(stop.document, stop.hunk.afterFrom - 1, 1);
  }

  /** Goes to the nearest hunk beyond `offset`, then through the other files, and round to this one again. */
  #goOn(start: Document, offset: number, direction: 1 | -1): void {
    const { documents } = this.workspace;
    const [find, edge] = direction === 1 ? [hunkAfter, -1] : [hunkBefore, Infinity];
    this.#stop = undefined;
    for (let step = 0; step <= documents.length; step++) {
      const document = documents.at(
        (documents.indexOf(start) + step * direction) % documents.length,
      ) as Document;
      const pending = pendingOf(document);
      const hunk = find(pending, step === 0 ? offset : edge);
      if (hunk) {
        this.#show({ document, pending, hunk });
        return;
      }
      // Changes that cancel each other make no hunk.
      if (step > 0 && !pending.isEmpty) document.service(Unreviewed).decide(Pending.of(document.text));
    }
  }

  #show(stop: Stop): void {
    this.#stop = stop;
    this.workspace.panes.active.show(stop.document);
    this.workspace.view.jumpTo(stop.hunk.afterFrom);
  }
}
