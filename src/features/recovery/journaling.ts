import type { Document } from "../../editor/document.ts";
import { type Draft, identityOf } from "../../editor/draft.ts";
import type { Closing, DocumentPart } from "../../editor/extension.ts";
import { isPrivate, storeOptionsOf } from "../../editor/state-folder.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { type EarlyEdits, type Journal, type Recovery, Store } from "../../files/store/store.ts";

/** Keys typed ahead wait this long for a small file's history, so that the first undo finds it. */
const PATIENCE_MILLISECONDS = 500;
const SMALL_BYTES = 1 << 20;

/** Git writes these afresh for each use, so the last place in one means nothing. */
const MESSAGE_FILE = /\/\.git\/(?:.*\/)?(?:\w+MSG|git-rebase-todo)$/;

/** Holds the store of a workspace, if it keeps one. */
export class SharedStore {
  readonly store: Store | undefined;

  constructor(workspace: Workspace) {
    const options = workspace.options.readOnly ? undefined : storeOptionsOf(workspace);
    this.store = options && new Store(options);
  }
}

/**
 * - `waiting`: the text is not whole yet, or there is no store.
 * - `private`: the buffer has a private name.
 * - `was-private`: it has lost that name, but stays out of the store, since its undo steps hold the private text.
 */
type State =
  | { readonly kind: "waiting" | "private" | "was-private" }
  | { readonly kind: "journalled"; readonly journal: Journal };

/** Ties a document to the store, which keeps its history, its place, and work that a crash left unsaved. */
export class Journaling implements DocumentPart {
  #state: State = { kind: "waiting" };
  /** This keeps the edits to a file that is being counted until its journal has them. */
  #early: EarlyEdits | undefined;
  #isCountedAgain = false;

  constructor(readonly document: Document) {}

  get #journal(): Journal | undefined {
    return this.#state.kind === "journalled" ? this.#state.journal : undefined;
  }

  async opened(): Promise<void> {
    const { workspace, disk, text, lastView } = this.document;
    const { tasks } = workspace;
    const movesCursor = !lastView?.hasMoved;
    const restoring = this.#restore();
    const isSmall = (disk.size ?? text.byteLength) <= SMALL_BYTES;
    if (isSmall && (await tasks.briefly(restoring, PATIENCE_MILLISECONDS)))
      await this.#offer(await restoring, movesCursor);
    else void tasks.background(this.#offerAtRest(restoring, movesCursor));
  }

  /** A file that is followed has to be counted again when it has grown or been replaced. */
  changed(): void {
    const { workspace, buffer, disk, file } = this.document;
    const journal = this.#journal;
    if (!journal || this.document.isClosed) return;
    const isCounted = buffer.text.gapBytes === 0;
    if (this.#isCountedAgain && isCounted) {
      this.#isCountedAgain = false;
      void workspace.tasks.background(this.#handOver(journal));
    }
    const path = !isCounted && buffer.modified && identityOf(file);
    if (!path) return;
    this.#isCountedAgain = true;
    this.#early ??= workspace.service(SharedStore).store?.trackEarly(buffer, path, () => disk.stamp);
  }

  ready(): Promise<unknown> | undefined {
    return this.#journal?.ready;
  }

  /** The journal gets the text before the file does, so that a crash between the two is seen for what it is. */
  async beforeSave(draft: Draft): Promise<undefined> {
    // The work of a crash can be replayed only on the text that it was done on.
    if (this.document.isUnseen && (await this.#journal?.ready)?.recovery)
      throw new Refusal("it has unsaved work to recover; open it first");
    if (!isPrivate(this.document, draft.file))
      draft.recoveryFolder = this.document.workspace.options.stateFolder;
    await this.written();
  }

  saved(): void {
    this.#journal?.saved(identityOf(this.document.file));
  }

  /** A text that was only a part of its file may be whole now. */
  reloaded(): Promise<void> | undefined {
    if (this.#state.kind === "waiting") return this.#offerAtRest(this.#restore(), true);
    const path = identityOf(this.document.file);
    if (path) this.#journal?.reloaded(path);
    else this.#journal?.completed();
    return undefined;
  }

  labelled(): Promise<void> | undefined {
    return this.#journal?.labelled();
  }

  moved(): Promise<void> | undefined {
    const { file } = this.document;
    if (isPrivate(this.document)) return this.#journal?.drop();
    return file?.realPath ? this.#journal?.moved(file.realPath) : undefined;
  }

  async renamed(): Promise<void> {
    const { workspace, name } = this.document;
    const journal = this.#journal;
    if (isPrivate(this.document)) {
      this.#state = { kind: "private" };
      await Promise.all([journal?.close({ cursor: 0, keepUnsaved: false }), this.#closeEarly(false)]);
      return;
    }
    if (this.#state.kind === "private") {
      this.#state = { kind: "was-private" };
      workspace.warn(`This buffer was private; reopen ${name} for history and crash recovery`);
    }
  }

  flush(): void {
    this.#early?.flushNow();
    this.#journal?.flushNow();
  }

  async closed(how: Closing): Promise<void> {
    const cursor = this.document.lastView?.cursor ?? 0;
    const journal = this.#journal;
    await (how === "abort"
      ? journal?.closeUndone(cursor)
      : journal?.close({ cursor, keepUnsaved: how === "interrupted" }));
    const isOnlyEarly = !journal || this.#isCountedAgain || (how === "interrupted" && !journal.isWritten);
    await this.#closeEarly(isOnlyEarly && how !== "discard");
  }

  /** Resolves to whether the store holds all edits so far. */
  async written(): Promise<boolean> {
    await this.#journal?.flush();
    return this.#journal?.isWritten ?? false;
  }

  /** Erases the history, and resolves to whether the store's part of it went too. */
  async forget(): Promise<boolean> {
    const { buffer, file } = this.document;
    if (this.#journal) return this.#journal.forget().then(() => true);
    buffer.endRun();
    buffer.history.clear();
    return !identityOf(file);
  }

  async #handOver(journal: Journal): Promise<void> {
    // The journal may not have been told yet that the count has ended.
    await journal.ready;
    await journal.flush();
    const early = this.#early;
    if (!early || this.#isCountedAgain || this.document.isClosed) return;
    this.#early = undefined;
    await journal.supersede(early.stop());
  }

  async #closeEarly(keepUnsaved: boolean): Promise<void> {
    const early = this.#early;
    this.#early = undefined;
    await early?.close(keepUnsaved);
  }

  /** Starts the journal once the text is whole, and puts the cursor where it last was. */
  async #restore(): Promise<Recovery | undefined> {
    const { document } = this;
    const { disk, buffer, workspace } = document;
    const { store } = workspace.service(SharedStore);
    const path = identityOf(document.file);
    if (isPrivate(document)) this.#state = { kind: "private" };
    const isWaiting = () => this.#state.kind === "waiting" && !document.isClosed;
    if (!store || !isWaiting()) return undefined;
    if (path && !disk.isWhole) this.#early ??= store.trackEarly(buffer, path, () => disk.stamp);
    if (path && disk.pages.isPutOff && (await store.wasInterrupted(path))) disk.pages.demand();
    if (path) void this.#announceOffer(store, path);
    while (disk.arriving) await disk.arriving;
    if (!isWaiting() || !disk.isWhole) return undefined;
    buffer.history.limit = document.settings.history_limit;
    const journal = store.track(buffer, path, () => (disk.stamp ? disk.format.onDisk : undefined));
    this.#state = { kind: "journalled", journal };
    const hadEarly = this.#early !== undefined;
    // The count may have ended before this part was attached, as when the file was opened at a far line.
    const isLarge = hadEarly || buffer.text.diskBytes > 0 || buffer.text.byteLength > SMALL_BYTES;
    const early = path && isLarge ? await store.recoverEarly(buffer, path, disk.stamp, journal) : undefined;
    const { cursor, recovery } = await journal.ready;
    if (hadEarly) await this.#handOver(journal);
    const view = document.lastView;
    if (cursor !== undefined && !view?.hasMoved && !MESSAGE_FILE.test(document.file?.path ?? ""))
      view?.jumpTo(cursor);
    return early && early.time > (recovery?.time ?? 0) ? early : recovery;
  }

  /** The count of a huge file takes minutes, in which the user would take the work of a crash for lost. */
  async #announceOffer(store: Store, path: string): Promise<void> {
    const { workspace, disk, name } = this.document;
    const { arriving } = disk;
    if (!arriving || (await workspace.tasks.briefly(arriving, PATIENCE_MILLISECONDS))) return;
    if (!(await store.wasInterrupted(path))) return;
    const message = `Any unsaved changes to ${name} are offered once all of it is read`;
    this.document.warn(message);
    await arriving;
    workspace.messages.withdraw(message);
  }

  async #offer(recovery: Recovery | undefined, movesCursor: boolean): Promise<void> {
    const fits = () => !this.#journal?.wasReset;
    if (recovery) await (await import("./offer.ts")).offer(this.document, recovery, movesCursor, fits);
  }

  async #offerAtRest(restoring: Promise<Recovery | undefined>, movesCursor: boolean): Promise<void> {
    const recovery = await restoring;
    if (recovery) this.document.workspace.tasks.runAtRest(() => this.#offer(recovery, movesCursor));
  }
}

export async function forgetHistory(workspace: Workspace): Promise<void> {
  const { document } = workspace;
  const { confirm } = await import("../../ui/question.ts");
  if (!(await confirm(workspace, `Erase the history of ${document.name} for good?`))) return;
  // A save that is under way needs its revision.
  await workspace.tasks.stoppable(document.disk.idle());
  const isAllGone = await document.disk.exclusively(() => document.service(Journaling).forget());
  workspace.say(isAllGone ? "The history is erased" : "The undo steps are erased; the store was not touched");
}
