import { TextView } from "../screen/text-view.ts";
import { divides } from "../text/common-ends.ts";
import { type Edit, EditDiff } from "../text/edit-diff.ts";
import type { Rope } from "../text/rope.ts";
import { cursorAt, type Range, Selection } from "../text/selection.ts";
import type { Document } from "./document.ts";
import { Refusal } from "./tasks.ts";

interface EditOptions {
  /** Joins an unbroken run of edits of this kind. */
  readonly run?: boolean;
  /** The selection afterwards; by default the present one, carried along. */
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

/** A document as one pane shows it: its own selection and scroll position. */
export class View {
  readonly window: TextView;
  /** Whether motions extend the selection without Shift. */
  marking = false;
  /** Whether the cursor has to be scrolled into view. The wheel leaves it behind. */
  wantsReveal = true;
  #selection: Selection;

  constructor(readonly document: Document) {
    const { lastView, text } = document;
    this.window = new TextView(text);
    this.window.top = lastView?.window.top ?? 0;
    this.#selection = lastView?.selection ?? Selection.at(0);
    document.views.add(this);
    document.lastView ??= this;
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

  /** A move: it ends a run of typing. */
  select(selection: Selection): void {
    this.document.buffer.endRun();
    this.#place(selection);
  }

  jumpTo(offset: number): void {
    this.marking = false;
    this.select(Selection.at(offset));
  }

  /** Makes one undo step. */
  edit(kind: string, edits: readonly Edit[] | EditDiff, { run, select }: EditOptions = {}): void {
    this.requireEditable();
    const { buffer, settings, workspace } = this.document;
    const { rewrite } = workspace.options;
    const wanted = edits instanceof EditDiff ? edits : EditDiff.of(this.text, edits);
    const diff = rewrite ? rewritten(this.text, wanted, rewrite) : wanted;
    const before = this.#selection;
    const after = select ? select(diff) : before.map(diff);
    buffer.history.limit = settings.history_limit;
    buffer.edit({ diff, before, after, kind, time: workspace.host.now() }, run);
    this.marking = false;
    this.#place(after);
  }

  /** One edit for each range, which becomes a cursor after what was inserted. */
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

  requireEditable(): void {
    if (this.document.workspace.options.readOnly) throw new Refusal("The buffer is read-only");
  }

  /** Called by the document for every change of its text. */
  follow(diff: EditDiff, text: Rope): void {
    this.window.edit(diff, text);
    this.#selection = this.#whole(this.#selection.map(diff));
  }

  revealCursor(): void {
    if (this.wantsReveal) this.window.reveal(this.cursor);
    this.wantsReveal = false;
  }

  dispose(): void {
    const { document } = this;
    // The last view stays, to keep the document's place.
    if (document.views.size === 1) return;
    document.views.delete(this);
    if (document.lastView === this) [document.lastView] = document.views;
  }

  #place(selection: Selection): void {
    this.#selection = this.#whole(selection);
    this.wantsReveal = true;
    this.document.lastView = this;
    this.document.workspace.requestFrame();
  }

  /** Keeps every end inside the text, and out of a surrogate pair or a CRLF. */
  #whole(selection: Selection): Selection {
    const { text } = this;
    const fix = (offset: number): number => {
      if (offset >= text.length) return text.length;
      return divides(text, offset) ? offset - 1 : offset;
    };
    return selection.transform((range) => {
      const head = fix(range.head);
      const anchor = range.anchor === range.head ? head : fix(range.anchor);
      return head === range.head && anchor === range.anchor ? range : { anchor, head };
    });
  }
}
