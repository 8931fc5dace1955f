/** Ties documents to the store: their history, their place, and work that a crash left unsaved. */

import { isPrivatePath } from "../../files/store/private-paths.ts";
import { type Recovery, type Restored, Store } from "../../files/store/store.ts";
import { Rope } from "../../text/rope.ts";
import { Clipboard } from "../clipboard.ts";
import { Document, type FileName } from "../document.ts";
import { describeAge } from "../history/describe.ts";
import { confirm } from "../layers/question.ts";
import type { Workspace } from "../workspace.ts";
import { askUnforeseen } from "./unforeseen.ts";

/** Keys typed ahead wait this long for a small file's history, so that the first undo finds it. */
const PATIENCE_MILLISECONDS = 500;
const SMALL_BYTES = 1 << 20;

function storeOf(workspace: Workspace): Store | undefined {
  const { stateFolder: folder, readOnly } = workspace.options;
  if (!folder || readOnly || !workspace.host.files) return undefined;
  workspace.store ??= new Store({ ...workspace.files, folder, notify: (message) => workspace.warn(message) });
  return workspace.store;
}

export function isPrivate(document: Document, file: FileName | undefined): boolean {
  return [file?.path, file?.realPath].some(
    (path) =>
      path &&
      isPrivatePath(path, document.settings.private_paths, document.workspace.host.files?.temporaryFolder),
  );
}

/** True or false for the user's answer; undefined if there was none, and the work stays on offer. */
async function askToRecover(
  document: Document,
  { text, time }: Pick<Recovery, "text" | "time">,
): Promise<boolean | undefined> {
  const { workspace } = document;
  const about = `${document.name}, edited ${describeAge(workspace.host.now() - time)}`;
  for (;;) {
    const answer = await askUnforeseen(workspace, `Recover unsaved changes? y/n, d diff (${about})`, "ynd");
    if (answer !== "d") return answer === undefined ? undefined : answer === "y";
    const { showDifference } = await import("../history/changes.ts");
    await showDifference(document, ["now", document.text], ["recovered", text]);
  }
}

async function offer(document: Document, recovery: Recovery, restoreCursor: boolean): Promise<void> {
  if (document.isClosed) return;
  const { workspace } = document;
  const former = workspace.document;
  workspace.panes.active.show(document);
  const wanted = await askToRecover(document, recovery);
  if (wanted) {
    const selection = recovery.accept();
    if (selection && restoreCursor) workspace.view.select(selection);
    workspace.say("Recovered; not saved yet");
    return;
  }
  if (wanted === false) recovery.decline();
  else workspace.say("The unsaved changes are kept, and offered again next time");
  if (!former.isClosed) workspace.panes.active.show(former);
}

async function track(document: Document): Promise<Restored> {
  if (document.loading) await document.loading;
  if (document.isClosed || document.loadFailure || isPrivate(document, document.file)) return {};
  document.buffer.history.limit = document.settings.history_limit;
  document.journal ??= storeOf(document.workspace)?.track(document.buffer, document.file?.realPath);
  return (await document.journal?.ready) ?? {};
}

export async function keepHistory(document: Document, restoreCursor: boolean): Promise<void> {
  const { tasks } = document.workspace;
  const view = document.lastView;
  const [selection, text] = [view?.selection, document.text];
  let recovery: Recovery | undefined;
  let isLate = false;
  const restoring = track(document).then((restored) => {
    const untouched =
      view?.selection === selection || (view?.cursor === 0 && document.text !== text && !document.modified);
    if (restoreCursor && untouched && restored.cursor !== undefined && !isMessageFile(document))
      view?.jumpTo(restored.cursor);
    recovery = restored.recovery;
    if (isLate && recovery) tasks.runAtRest(() => recovery && offer(document, recovery, restoreCursor));
  });
  void tasks.background(restoring);
  if (!document.loading && text.byteLength <= SMALL_BYTES)
    await tasks.briefly(restoring, PATIENCE_MILLISECONDS);
  isLate = true;
  if (recovery) await offer(document, recovery, restoreCursor);
}

/** Git writes these afresh for each use, so the last place in one means nothing. */
const isMessageFile = ({ file }: Document): boolean =>
  /\/\.git\/(?:.*\/)?(?:\w+MSG|git-rebase-todo)$/.test(file?.path ?? "");

/** A buffer that gets a private name leaves the store. One that loses it stays out: its history holds secrets. */
export async function reviewPrivacy(document: Document): Promise<void> {
  const { journal, workspace } = document;
  if (isPrivate(document, document.file)) {
    document.journal = undefined;
    await journal?.close({ cursor: 0, keepUnsaved: false });
  } else if (!journal && workspace.options.stateFolder) {
    workspace.warn(`This buffer was private; reopen ${document.name} for history and crash recovery`);
  }
}

export async function offerOrphans(workspace: Workspace): Promise<void> {
  for (const orphan of (await storeOf(workspace)?.orphans()) ?? []) {
    const shown = workspace.document;
    const isBlank = !shown.file && shown.text.length === 0;
    const document = isBlank ? shown : new Document(workspace, Rope.of(""));
    const wanted = await askToRecover(document, orphan);
    if (wanted === undefined) return;
    if (wanted) {
      if (!isBlank) workspace.add(document);
      await track(document);
      workspace.view.edit("recover", [{ from: 0, to: 0, insert: orphan.text }]);
      await document.journal?.flush();
    } else {
      // No file's history keeps this text, and one key may have been a slip.
      workspace.service(Clipboard).kill([orphan.text]);
      workspace.say(`Discarded; ${workspace.keyFor("paste")} still pastes it until you quit`);
    }
    await orphan.discard();
  }
}

export async function forgetHistory(workspace: Workspace): Promise<void> {
  const { document } = workspace;
  if (!(await confirm(workspace, `Erase the history of ${document.name} for good?`))) return;
  // A save that is under way needs its revision.
  await document.onDisk(async () => {
    if (document.journal) return document.journal.forget();
    document.buffer.endRun();
    document.buffer.history.clear();
  });
  const isWhole = document.journal || !document.file?.path;
  workspace.say(isWhole ? "The history is erased" : "The undo steps are erased; the store was not touched");
}
