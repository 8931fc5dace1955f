import { EditDiff } from "./edit-diff.ts";
import { History, Revision, type Step } from "./history.ts";
import { type Page, requireRead, UnreadText } from "./pages.ts";
import { Rope } from "./rope.ts";
import type { Cancel } from "./scheduler.ts";
import { Selection } from "./selection.ts";

/**
 * - `record`: a new revision.
 * - `amend`: more of the current revision.
 * - `travel`: undo, redo or a jump to another revision.
 * - `load`: more of the file arrived at the end. It is part of every revision, and is no step.
 * - `grow`: the same, for text that the file or pipe did not have when it was opened.
 * - `measure`: a gap has become pages, in every revision. The bytes are the same, but offsets have moved.
 * - `reset`: another text has taken the place of all revisions.
 */
export type ChangeCause = "record" | "amend" | "travel" | "load" | "grow" | "measure" | "reset";

/** Tells whether a change belongs to the history, rather than to the file underneath it. */
export const isStep = (cause: ChangeCause): boolean =>
  cause === "record" || cause === "amend" || cause === "travel";

export interface TextChange {
  readonly diff: EditDiff;
  readonly before: Rope;
  readonly after: Rope;
  readonly cause: ChangeCause;
}

export interface Snapshot {
  readonly text: Rope;
  readonly revision: Revision;
}

/** A pause this long ends a run of typing. */
export const RUN_PAUSE_MILLISECONDS = 2000;

/** A text and its history. Every change passes through here as an `EditDiff`. */
export class TextBuffer {
  readonly history: History;
  #text: Rope;
  #saved: Snapshot;
  #openRun: Revision | undefined;
  #group: { revision?: Revision } | undefined;
  #listeners: readonly ((change: TextChange) => void)[] = [];

  constructor(text: Rope | string = "", time = 0) {
    this.#text = typeof text === "string" ? Rope.of(text) : text;
    this.history = new History(time);
    this.#saved = { text: this.#text, revision: this.history.current };
    this.history.current.wasSaved = true;
  }

  get text(): Rope {
    return this.#text;
  }

  /** @internal What was last read from the file or written to it. */
  get saved(): Snapshot {
    return this.#saved;
  }

  get modified(): boolean {
    return this.history.current !== this.#saved.revision;
  }

  /** Listeners run after the text and the history have changed. */
  onChange(listener: (change: TextChange) => void): Cancel {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  /** Makes `diff` one undo step, and throws a RangeError if it is for a text of another length. */
  apply(diff: EditDiff): void {
    const before = Selection.at(diff.changes[0]?.from ?? 0);
    this.edit({ diff, before, after: before.map(diff), kind: "edit", time: Date.now() });
  }

  /** @internal Makes one undo step. With `run`, the step joins an unbroken run of the same kind. */
  edit(step: Step, run = false): void {
    if (step.diff.isEmpty) return;
    const text = this.#resultOf(step.diff);
    const { current } = this.history;
    const continuesRun =
      run &&
      this.#openRun === current &&
      current.kind === step.kind &&
      step.time - current.time < RUN_PAUSE_MILLISECONDS;
    const joinsGroup = this.#group?.revision === current && current.parent && current.childCount === 0;
    const continues = continuesRun || joinsGroup;
    if (continues) this.history.amend(step);
    else this.history.record(step);
    if (this.#group) this.#group = { revision: this.history.current };
    this.#openRun = run ? this.history.current : undefined;
    this.#change(step.diff, text, continues ? "amend" : "record");
  }

  /** @internal Joins a finishing touch to the last unsaved step where it can, so that it costs no undo of its own. */
  touchUp(step: Step): void {
    const { current } = this.history;
    if (!this.modified || current.childCount > 0 || current.label) this.edit(step);
    else {
      this.#openRun = current;
      this.edit({ ...step, kind: current.kind, time: current.time }, true);
    }
  }

  /** @internal Makes one step of all edits until the returned function is called. Only a save divides it. */
  groupSteps(): Cancel {
    this.endRun();
    this.#group = {};
    return () => {
      this.endRun();
      this.#group = undefined;
    };
  }

  /** @internal Makes the next edit a step of its own. */
  endRun(): void {
    this.#openRun = undefined;
  }

  /** The selection to restore, or nothing if there is no step to undo. */
  undo(): Selection | undefined {
    const { parent } = this.history.current;
    return parent && this.goTo(parent);
  }

  redo(): Selection | undefined {
    const { redo } = this.history.current;
    return redo && this.goTo(redo);
  }

  goTo(target: Revision): Selection | undefined {
    if (target === this.history.current) return undefined;
    const { diff, selection } = this.history.route(this.history.current, target);
    const text = this.#resultOf(diff);
    this.history.moveTo(target);
    this.endRun();
    this.#change(diff, text, "travel");
    return selection;
  }

  /** @internal Gives the present state, for a save. Later typing starts a new revision, so this one stays true. */
  snapshot(): Snapshot {
    this.endRun();
    this.#group &&= {};
    return { text: this.#text, revision: this.history.current };
  }

  /** Makes the present text the saved one. */
  markSaved(): void;
  /**
   * @internal Notes that the file holds `snapshot` with `touch` made. If the buffer has been edited since, its text
   * stays as it is, and what was written becomes a branch.
   */
  markSaved(snapshot: Snapshot, touch?: Step): void;
  markSaved(snapshot = this.snapshot(), touch?: Step): void {
    const { history } = this;
    if (!touch || touch.diff.isEmpty) this.#saved = snapshot;
    else if (history.current === snapshot.revision) {
      this.touchUp(touch);
      this.#saved = this.snapshot();
    } else {
      const isPruned = history.indexOf(snapshot.revision) < 0;
      this.endRun();
      this.#saved = {
        text: touch.diff.apply(snapshot.text),
        revision: isPruned
          ? new Revision(undefined, touch, snapshot.revision.order)
          : history.branch(snapshot.revision, touch),
      };
    }
    this.#saved.revision.wasSaved = true;
  }

  /** @internal Adds the next part of a file that is still being read. */
  appendLoaded(part: Rope, cause: "load" | "grow" = "load"): void {
    const diff = new EditDiff([{ from: this.#text.length, removed: "", inserted: part }], this.#text.length);
    this.history.lengthen(part.length);
    const text = this.#text.concat([part]);
    const saved = this.#saved;
    this.#saved = { ...saved, text: saved.text === this.#text ? text : saved.text.concat([part]) };
    this.#change(diff, text, cause);
  }

  /** @internal Puts pages that follow one another into their gap. It does nothing if they are in no one gap. */
  fillGap(pages: readonly Page[]): void {
    const [{ source, start }, { end }] = [pages[0] as Page, pages.at(-1) as Page];
    const placeIn = (text: Rope) => {
      for (const { node, from } of text.gaps())
        if (node.source === source && node.start <= start && end <= node.end)
          return from + start - node.start;
      return undefined;
    };
    const saved = this.#saved;
    const [from, inSaved] = [placeIn(this.#text), placeIn(saved.text)];
    if (from === undefined || inSaved === undefined) return;
    const inserted = Rope.ofNodes(pages);
    const removed = this.#text.sub(from, from + end - start);
    const text = this.#text.replace(from, from + removed.length, inserted);
    if (inserted.length !== removed.length) this.history.shift(from, inserted.length - removed.length);
    const savedText =
      saved.text === this.#text ? text : saved.text.replace(inSaved, inSaved + removed.length, inserted);
    this.#saved = { ...saved, text: savedText };
    this.#change(new EditDiff([{ from, removed, inserted }], this.#text.length), text, "measure");
  }

  /** @internal Puts one page in the place of the same text at the end. The buffer must be unmodified. */
  mergeEnd(page: Page): void {
    const { length } = this.#text;
    const text = this.#text.replace(length - page.length, length, Rope.ofNodes([page]));
    this.#saved = { ...this.#saved, text };
    this.#change(new EditDiff([], length), text, "measure");
  }

  /** @internal Starts afresh with `text` as the saved one. */
  reset(text: Rope): void {
    const diff = new EditDiff([{ from: 0, removed: this.#text, inserted: text }], this.#text.length);
    this.endRun();
    this.history.clear();
    this.#saved = { text, revision: this.history.current };
    this.#change(diff, text, "reset");
  }

  /** Every revision has the same gaps, so that measuring one only moves the steps beyond it. */
  #resultOf(diff: EditDiff): Rope {
    const text = diff.apply(this.#text);
    if (this.#text.diskBytes === 0) return text;
    if (text.gapBytes !== this.#text.gapBytes) throw new UnreadText();
    for (const { removed, inserted } of diff.changes) {
      if (typeof removed === "string") requireRead(removed);
      if (typeof inserted === "string") requireRead(inserted);
    }
    return text;
  }

  #change(diff: EditDiff, after: Rope, cause: ChangeCause): void {
    const change = { diff, before: this.#text, after, cause };
    this.#text = after;
    // A listener that an earlier one has just removed is not ready for this change.
    for (const listener of this.#listeners) if (this.#listeners.includes(listener)) listener(change);
  }
}
