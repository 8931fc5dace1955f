import { TextView } from "../screen/text-view.ts";
import { divides } from "../text/common-ends.ts";
import { type Edit, EditDiff } from "../text/edit-diff.ts";
import type { Revision } from "../text/history.ts";
import { offsetOf, type Position } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { cursorAt, type Range, Selection } from "../text/selection.ts";
import type { TextChange } from "../text/text-buffer.ts";
import { visibleSelection } from "../text/visible-selection.ts";
import type { Document } from "./document.ts";
import type { EditGuard, ViewPart } from "./extension.ts";
import type { Core } from "./feature.ts";
import { isGrowth } from "./growth.ts";
import { Hiding } from "./hiding.ts";
import { Parts } from "./parts.ts";
import { Refusal } from "./tasks.ts";

interface EditOptions {
  /** The edit joins an unbroken run of edits of this kind. */
  readonly run?: boolean;
  /** Gives the selection afterwards. By default the present one is carried along. */
  readonly select?: (diff: EditDiff) => Selection;
}

function rewritten(text: Rope, { changes }: EditDiff, rewrite: (inserted: string) => string): EditDiff {
  const edits = changes.map(({ from, removed, inserted }) => ({
    from,
    to: from + removed.length,
    insert: rewrite(inserted.toString()),
  }));
  return EditDiff.of(text, edits);
}

/** A view is a document as one pane shows it, with its own selection and scroll position. */
export class View {
  readonly window: TextView;
  readonly hiding = new Hiding(this);
  /** While this is set, motions extend the selection without Shift. */
  marking = false;
  /** While this is set, the next frame scrolls the cursor into view. The wheel leaves it behind. */
  wantsReveal = true;
  #selection: Selection;
  #block: Selection | undefined;
  #hasMoved = false;
  readonly #parts: Parts<Core, ViewPart>;

  constructor(readonly document: Document) {
    const { lastView, text } = document;
    this.window = new TextView(text);
    this.window.top = lastView?.window.top ?? 0;
    this.#selection = lastView?.selection ?? Selection.at(0);
    this.#parts = new Parts(document.workspace);
    document.addView(this, false);
  }

  get text(): Rope {
    return this.document.text;
  }

  get selection(): Selection {
    return this.#selection;
  }

  get cursor(): number {
    return this.#selection.primary.head;
  }

  /** Tells whether the cursor has ever been placed, by the user or at their request. */
  get hasMoved(): boolean {
    return this.#hasMoved;
  }

  /** Asks the part of every extension, and gives the answers that are defined. */
  ask<T>(question: (part: ViewPart) => T | undefined): T[] {
    const parts = this.#parts;
    for (const extension of parts.update()) {
      const part = parts.guard(extension, () => extension.view?.(this));
      if (part) parts.add(extension, part);
    }
    return parts.collect(question);
  }

  /** A move ends a run of typing. */
  select(selection: Selection): void {
    this.document.buffer.endRun();
    this.#place(selection);
  }

  /** Tells whether the ranges are the rows of a rectangle. That ends with any move or edit. */
  get hasBlock(): boolean {
    return this.#block === this.#selection;
  }

  selectBlock(rows: Selection): void {
    this.marking = false;
    this.select(rows);
    this.#block = this.#selection;
  }

  jumpTo(offset: number): void {
    this.marking = false;
    this.select(Selection.at(offset));
  }

  async goToPosition(position: Position): Promise<void> {
    this.jumpTo(offsetOf(await this.document.textThrough(position.line - 1), position));
  }

  goToRevision(revision: Revision): void {
    this.requireEditable();
    const { buffer } = this.document;
    if (this.hiding.isActive) {
      // The step may be far from the cursor, so a refusal goes there.
      const { diff } = buffer.history.route(buffer.history.current, revision);
      this.hiding.permit(diff, (offset) => this.jumpTo(offset));
    }
    const selection = buffer.goTo(revision);
    this.marking = false;
    if (selection) this.select(selection);
  }

  /** Makes one undo step. */
  edit(kind: string, edits: readonly Edit[] | EditDiff, { run, select }: EditOptions = {}): void {
    this.requireEditable();
    const { buffer, settings, workspace } = this.document;
    const { rewrite } = workspace.options;
    const wanted = edits instanceof EditDiff ? edits : EditDiff.of(this.text, edits);
    const offered = rewrite ? rewritten(this.text, wanted, rewrite) : wanted;
    const diff = this.editGuard?.admit(offered, kind) ?? offered;
    this.hiding.permit(diff);
    const before = this.#selection;
    const after = select ? select(diff) : before.map(diff);
    buffer.history.limit = settings.history_limit;
    buffer.edit({ diff, before, after, kind, time: workspace.host.now() }, run);
    this.marking = false;
    this.#place(after);
  }

  /** Makes one edit for each range, which becomes a cursor after what was inserted. */
  editEach(kind: string, editFor: (range: Range, index: number) => Edit, run = false): void {
    const { ranges, primaryIndex } = this.#selection;
    const edits = ranges.map(editFor);
    const select = (diff: EditDiff) =>
      Selection.of(
        edits.map(({ to }) => cursorAt(diff.mapPosition(to, "after"))),
        primaryIndex,
      );
    this.edit(kind, edits, { run, select });
  }

  get editGuard(): EditGuard | undefined {
    return this.ask((part) => part.editGuard)[0];
  }

  requireEditable(): void {
    const { workspace, overrides } = this.document;
    if (workspace.options.readOnly || overrides.readOnly) throw new Refusal("The buffer is read-only");
  }

  /** Tells whether the cursor would stay at the end if `text` grew. In an empty one, it must have been placed there. */
  followsEndOf({ length }: Rope): boolean {
    const { ranges, isEmpty } = this.#selection;
    return ranges.length === 1 && isEmpty && this.cursor === length && (length > 0 || this.#hasMoved);
  }

  /** The document calls this for every change of its text. */
  follow(change: TextChange): void {
    const { diff, before, after, cause } = change;
    const keepsBlock = this.hasBlock && (cause === "measure" || isGrowth(this.document.buffer, change));
    const { kind } = this.document.buffer.history.current;
    const isFromFile = cause === "grow" || cause === "reset" || kind === "reload" || kind === "pipe";
    const staysAtEnd = isFromFile && cause !== "travel" && cause !== "measure" && this.followsEndOf(before);
    // After the wheel has left the cursor behind, the view stays where it is.
    if (staysAtEnd && !this.wantsReveal) this.wantsReveal = this.window.shows(this.cursor);
    this.window.edit(diff, after);
    this.#selection = staysAtEnd ? Selection.at(after.length) : this.#whole(this.#selection.map(diff));
    if (keepsBlock) this.#block = this.#selection;
    this.hiding.follow(before, diff);
    this.hiding.showEndsOf(this.#selection);
  }

  /** Measures what is in view or near the cursor, so that neither a frame nor a motion meets a gap. */
  measureNearby(): void {
    if (this.text.gapBytes === 0) return;
    const { text, cursor, window } = this;
    // The lines on both sides of a hidden range are neighbours on the screen.
    const places = [cursor, window.top, ...this.hiding.ranges.flatMap(({ from, to }) => [from, to])];
    for (const byte of places.map((offset) => text.byteAt(offset)))
      this.document.disk.pages.counter.measureAround(byte, 2 * window.height);
  }

  revealCursor(margin = this.document.settings.scroll_margin): void {
    if (this.wantsReveal) this.window.reveal(this.cursor, margin);
    this.wantsReveal = false;
  }

  #place(selection: Selection): void {
    this.#selection = this.#whole(selection);
    this.hiding.showEndsOf(this.#selection);
    this.wantsReveal = true;
    this.#hasMoved = true;
    this.document.addView(this, true);
    this.document.workspace.requestFrame();
  }

  /** Keeps every end inside the text, and out of a surrogate pair, a CRLF or a hidden colour code. */
  #whole(selection: Selection): Selection {
    const { text } = this;
    const fix = (offset: number): number => {
      if (offset >= text.length) return text.length;
      return divides(text, offset) ? offset - 1 : offset;
    };
    const whole = selection.transform((range) => {
      const head = fix(range.head);
      const anchor = range.anchor === range.head ? head : fix(range.anchor);
      return head === range.head && anchor === range.anchor ? range : { anchor, head };
    });
    return this.document.viewOptions.hidesCodes ? visibleSelection(text, whole) : whole;
  }
}
