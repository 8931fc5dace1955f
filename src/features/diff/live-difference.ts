import type { Document } from "../../editor/document.ts";
import { Baseline, type Difference } from "../../text/baseline.ts";
import { compareTexts } from "../../text/compare.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import { hunksFrom } from "../../text/hunk-search.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { type Cancel, pacer } from "../../text/scheduler.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

/** Each side of a comparison may have this many bytes. */
export const MAX_BYTES = 16 << 20;
/** This is longer than for a reload, since no key waits for it, and lines that are not matched fall out of line. */
const MATCHING_MILLISECONDS = 10_000;
/** After an edit, this many lines on both sides of it are compared again. */
const MARGIN_LINES = 100;
/** Between two comparisons there is a pause this many times as long as the last one, so that keys come first. */
const PAUSE_FACTOR = 4;
const MAX_PAUSE_MILLISECONDS = 1000;

/**
 * Keeps the difference from a fixed text to a document. A baseline follows each key at once, but only adds up the
 * edits: lines that are typed or pasted to match the other side would go on differing. So what was edited is compared
 * again in the background, and the hunks are counted there.
 */
export class LiveDifference {
  #baseline: Baseline | undefined;
  #current: Difference | undefined;
  #starts: readonly number[] | undefined;
  /** This part of the document has been edited since it was compared. */
  #edited: Extent | undefined;
  #updating: Promise<void> | undefined;
  #isClosed = false;
  #pauseMilliseconds = 0;
  #endPause: Cancel | undefined;
  readonly #stopListening: Cancel;

  constructor(
    readonly before: Rope,
    readonly document: Document,
  ) {
    this.#stopListening = document.buffer.onChange(({ diff }) => this.#follow(diff));
    this.#edited = { from: 0, to: document.text.length };
    this.#updating = document.workspace.tasks.background(this.#update());
  }

  /** Gives the same object until something changes, and nothing until the first comparison has ended. */
  get current(): Difference | undefined {
    const baseline = this.#baseline;
    if (baseline && baseline.changes !== this.#current?.changes)
      this.#current = { before: this.before, after: baseline.after, changes: baseline.changes };
    return this.#current;
  }

  /** These are the starts of the hunks in the fixed text, as they were last counted. */
  get starts(): readonly number[] | undefined {
    return this.#starts;
  }

  /** Resolves when all edits have been compared and the hunks are counted. It never rejects. */
  async settled(): Promise<void> {
    this.#endPause?.();
    await this.#updating;
  }

  close(): void {
    this.#isClosed = true;
    this.#stopListening();
    this.#baseline?.close();
    this.#endPause?.();
  }

  #follow(diff: EditDiff): void {
    const [first, last] = [diff.changes[0], diff.changes.at(-1)];
    if (!first || !last) return;
    const { from = Infinity, to = 0 } = this.#edited ?? {};
    this.#edited = {
      from: diff.mapPosition(Math.min(from, first.from)),
      to: diff.mapPosition(Math.max(to, last.from + last.removed.length), "after"),
    };
    this.#updating ??= this.document.workspace.tasks.background(this.#update());
  }

  #pause(milliseconds: number): Promise<void> {
    const { host } = this.document.workspace;
    return new Promise((resolve) => {
      const cancel = milliseconds < 20 ? host.soon(resolve) : host.after(milliseconds, resolve);
      this.#endPause = () => {
        cancel();
        resolve();
      };
    });
  }

  async #update(): Promise<void> {
    const { workspace, buffer } = this.document;
    try {
      while (this.#edited && !this.#isClosed) {
        await this.#pause(this.#pauseMilliseconds);
        if (this.#isClosed) return;
        const started = workspace.host.now();
        const edited = this.#edited;
        this.#edited = undefined;
        const fresh = await Baseline.compare(this.before, buffer, (_, after) => this.#compare(after, edited));
        this.#baseline?.close();
        this.#baseline = fresh;
        if (this.#isClosed) return fresh.close();
        workspace.requestFrame();
        await this.#count();
        this.#pauseMilliseconds = Math.min(
          MAX_PAUSE_MILLISECONDS,
          (workspace.host.now() - started) * PAUSE_FACTOR,
        );
      }
    } finally {
      this.#updating = undefined;
    }
  }

  /** Keeps the known changes, but for those around `edited`. */
  async #compare(after: Rope, edited: Extent): Promise<EditDiff> {
    const { before, document } = this;
    const compare = (old: Rope, now: Rope) =>
      compareTexts(old, now, document.workspace.host, MATCHING_MILLISECONDS);
    const known = this.#baseline?.changes.toDiff();
    if (!known) return compare(before, after);
    const { changes } = known;
    const startOf = (index: number) => (changes[index]?.from ?? Infinity) + known.shiftBefore(index);
    const endOf = (index: number) => startOf(index) + (changes[index]?.inserted.length ?? 0);
    let from = after.lineStart(after.lineOf(edited.from) - MARGIN_LINES);
    let to = after.lineStart(after.lineOf(edited.to) + MARGIN_LINES);
    const first = firstIndexWhere(changes, (_, index) => endOf(index) >= from);
    const beyond = firstIndexWhere(changes, (_, index) => startOf(index) > to);
    if (first < beyond) [from, to] = [Math.min(from, startOf(first)), Math.max(to, endOf(beyond - 1))];
    const origin = from - known.shiftBefore(first);
    const part = await compare(before.sub(origin, to - known.shiftBefore(beyond)), after.sub(from, to));
    const fresh = part.changes.map((change) => ({ ...change, from: change.from + origin }));
    return new EditDiff(changes.slice(0, first).concat(fresh, changes.slice(beyond)), before.length);
  }

  /** An edit ends the count, since another one will follow. */
  async #count(): Promise<void> {
    const pace = pacer(this.document.workspace.host);
    const starts: number[] = [];
    for (const { from } of hunksFrom(this.current as Difference)) {
      starts.push(from);
      const pause = pace();
      if (pause) await pause;
      if (this.#edited || this.#isClosed) return;
    }
    this.#starts = starts;
  }
}
