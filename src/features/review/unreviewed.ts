import { changeSigns, type SignStyle } from "../../editor/change-signs.ts";
import type { Document } from "../../editor/document.ts";
import type { DocumentPart, LineSign } from "../../editor/extension.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import type { Revision } from "../../text/history.ts";
import type { Extent } from "../../text/motions.ts";
import { isStep, type TextChange } from "../../text/text-buffer.ts";
import { Pending } from "./pending.ts";

/** Every key moves all of a file's changes, so their number is bounded. */
const MAX_CHANGES = 10_000;
/** The changes that are kept for undo and redo may be this many in all. */
const MAX_REMEMBERED = 100_000;
const MAX_REMEMBERED_REVISIONS = 256;
/** Programs add to files in these languages as a matter of course. */
const GROWING_LANGUAGES = ["text", "jsonl"];

/** These come before the signs of unsaved changes, which a merge gives the same lines. */
const SIGNS: SignStyle = {
  added: ["»", "warning"],
  changed: ["*", "warning"],
  removed: ["«", "warning"],
  priority: -5,
};

/** Follows a buffer, and tells the changes that came from its file from the user's own. */
export class Unreviewed implements DocumentPart {
  #pending: Pending;
  #revision: Revision;
  readonly #byRevision = new Map<Revision, Pending>();
  /** Whether a reload is another program's doing is known only once the file's stamp is. */
  #reload: { readonly stamp: string; readonly outcome: () => Pending } | undefined;
  #refusal: string | undefined;

  constructor(readonly document: Document) {
    this.#pending = Pending.of(document.text);
    this.#revision = document.buffer.history.current;
    document.buffer.onChange((change) => this.#follow(change));
  }

  get pending(): Pending {
    return this.#pending;
  }

  /** Says why the last change of another program was not marked, if it was not. */
  get refusal(): string | undefined {
    return this.#refusal;
  }

  signs(visible: Extent): LineSign[] | undefined {
    return this.#pending.isEmpty ? undefined : changeSigns(this.#pending, visible, SIGNS);
  }

  /** `pending` must be for the present text. What has been reviewed stays so through undo and redo. */
  decide(pending: Pending): void {
    this.#byRevision.clear();
    this.#pending = pending;
  }

  /** Makes an edit that settles all that `rest` lacks. Undoing it brings the marks back. */
  settleBy(rest: Pending, edit: () => void): void {
    const [pending, revision] = [this.#pending, this.#revision];
    this.#pending = rest;
    try {
      edit();
    } finally {
      if (this.document.text === pending.after) this.#pending = pending;
      else if (this.#revision !== revision) this.#remember(revision, pending);
    }
  }

  reloaded(): void {
    const reload = this.#reload;
    this.#reload = undefined;
    // The same file comes again when the user chooses another encoding, or gives up unsaved changes.
    if (reload && reload.stamp !== this.document.disk.stamp) this.#take(reload.outcome);
  }

  reloadHint(): string | undefined {
    if (this.#refusal) return `not marked, as ${this.#refusal}`;
    return this.#pending.isEmpty
      ? undefined
      : `to review: ${this.document.workspace.keyFor("review-changes")}`;
  }

  #follow({ diff, before, after, cause }: TextChange): void {
    const { buffer, disk } = this.document;
    const { current } = buffer.history;
    const [former, left] = [this.#pending, this.#revision];
    this.#revision = current;
    this.#reload = undefined;
    if (!isStep(cause)) this.#byRevision.clear();
    else if (left !== current) this.#remember(left, former);
    const remembered = cause === "travel" ? this.#byRevision.get(current)?.on(after) : undefined;
    this.#pending = remembered ?? (cause === "reset" ? Pending.of(after) : former.withOwn(diff, after));
    const kind = cause === "record" ? current.kind : undefined;
    // The old text of a file that stayed on disk is gone, however small the new one is.
    if (cause === "reset") this.#take(() => (before.diskBytes > 0 ? undefined : this.#pending));
    if (kind === "merge" || (cause === "grow" && !this.#isGrowth(diff, before.length)))
      this.#take(() => former.withOutside(diff, after));
    if (kind !== "reload") return;
    const { saved } = buffer;
    const outcome = () => {
      if (left === saved.revision && this.#isGrowth(diff, before.length)) return this.#pending;
      if (left === saved.revision || buffer.history.indexOf(saved.revision) < 0)
        return former.withOutside(diff, after);
      // The step also drops the user's unsaved edits, which is no change of the other program's.
      const unsaved = buffer.history.route(saved.revision, left).diff;
      const atSave = this.#byRevision.get(saved.revision) ?? former.withOwn(unsaved.invert(), saved.text);
      return atSave.withOutside(unsaved.compose(diff), after);
    };
    this.#reload = { stamp: disk.stamp, outcome };
  }

  #isGrowth({ changes: [change, other] }: EditDiff, length: number): boolean {
    const { language, workspace } = this.document;
    const isAddition = change?.from === length && !other;
    return isAddition && (GROWING_LANGUAGES.includes(language.id) || Boolean(workspace.options.follow));
  }

  #take(outcome: () => Pending | undefined): void {
    const { document } = this;
    if (document.language.id === "log" || document.isPiped || !document.file) return;
    const pending = document.text.diskBytes > 0 ? undefined : outcome();
    if (!pending) this.#refusal = `the file ${document.text.diskBytes > 0 ? "is" : "was"} too large`;
    else this.#refusal = pending.size > MAX_CHANGES ? `over ${MAX_CHANGES} places have changed` : undefined;
    this.#pending = pending && !this.#refusal ? pending : Pending.of(document.text);
    if (!this.#pending.isEmpty) void document.workspace.tasks.background(this.#tighten(this.#pending));
  }

  /** Composed changes can be wider than the difference is, as when one rewrite takes back another. */
  async #tighten(pending: Pending): Promise<void> {
    const { document } = this;
    const diff = await document.compare(pending.before, pending.after);
    if (this.#pending === pending && diff.changes.length <= MAX_CHANGES)
      this.#pending = Pending.of(pending.after, diff);
  }

  #remember(revision: Revision, pending: Pending): void {
    const known = this.#byRevision;
    known.delete(revision);
    known.set(revision, pending);
    let size = 0;
    for (const each of known.values()) size += each.size;
    for (const [oldest, { size: own }] of known) {
      if (size <= MAX_REMEMBERED && known.size <= MAX_REMEMBERED_REVISIONS) break;
      known.delete(oldest);
      size -= own;
    }
  }
}
