/** These commands choose, close and leave buffers, and never drop unsaved text without an answer. */

import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { SHOWN_MILLISECONDS } from "../../editor/messages.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { confirm, question } from "../../ui/question.ts";
import { showUnsavedChanges } from "./changes-page.ts";
import { askToSave, askToSaveAsNano, describeUnsaved } from "./quit-question.ts";

/** Resolves to false if a save that was under way fails. Keys pressed in impatience must not then discard the work. */
async function savesSucceed(workspace: Workspace, documents: readonly Document[]): Promise<boolean> {
  const notFailedYet = documents.filter(({ disk }) => !disk.saveFailure);
  const isRemote = documents.some(({ file, modified }) => file?.remote && modified);
  const cancelHint = workspace.host.after(100, () =>
    workspace.messages.show(`Waiting for the ${isRemote ? "server" : "disk"}…`, "hint"),
  );
  try {
    await workspace.tasks.stoppable(Promise.all(documents.map(({ disk }) => disk.readyToClose())));
    if (!notFailedYet.some(({ disk }) => disk.saveFailure)) return true;
  } catch (error) {
    workspace.report(error);
  } finally {
    cancelHint();
  }
  workspace.typeAhead.discard();
  workspace.previousCommand = undefined;
  return false;
}

/** A second `quit` answers this warning, but only while it is on the screen. Any other key closes it. */
class QuitWarning {
  #cleanUp: Cancel[] = [];

  constructor(readonly workspace: Workspace) {
    workspace.onClose.add(() => this.close());
  }

  get isShown(): boolean {
    return this.#cleanUp.length > 0;
  }

  show(warning: string): void {
    const { workspace } = this;
    const removeLayer = workspace.addLayer({
      warning,
      height: () => 0,
      draw() {},
      handle: (event, command) => {
        const mayLeadToQuit = command === "quit" || command === "palette";
        if (!mayLeadToQuit && (event.type !== "mouse" || event.action === "press")) this.close();
        return false;
      },
    });
    this.#cleanUp = [removeLayer, workspace.host.after(SHOWN_MILLISECONDS.warning, () => this.close())];
  }

  close(): void {
    for (const step of this.#cleanUp.splice(0)) step();
  }
}

/** Saves each document in turn, and resolves to whether nothing of them is left unsaved. */
async function saveEach(
  workspace: Workspace,
  documents: readonly Document[],
  asksName = false,
): Promise<boolean> {
  const { saveAndWait } = await import("./saving.ts");
  let hasSucceeded = false;
  try {
    for (const document of documents) {
      if (document.isClosed) continue;
      if (workspace.document !== document) workspace.panes.active.show(document);
      await saveAndWait(document, asksName);
      if (document.modified) return false;
    }
    hasSucceeded = true;
    return true;
  } finally {
    // The keys that waited were pressed in the belief that the work is safe.
    if (!hasSucceeded) workspace.typeAhead.discard();
  }
}

async function leave(workspace: Workspace): Promise<void> {
  const { outputDocument, options } = workspace;
  const batches = outputDocument ? await (await import("./output.ts")).outputOf(outputDocument) : [];
  if (!batches) return;
  workspace.end("quit", async () => {
    for await (const batch of batches) await options.writeOnQuit?.(batch);
  });
}

export const quit: Run = async (workspace, { previous }) => {
  const { documents, outputDocument } = workspace;
  const warning = workspace.service(QuitWarning);
  const isAnswer = warning.isShown && previous === "quit";
  warning.close();
  if (!(await savesSucceed(workspace, documents))) return;
  const unsaved = documents.filter((document) => document.modified && document !== outputDocument);
  if (unsaved.length > 0 && !isAnswer) {
    for (const { disk } of unsaved) if (disk.saveFailure) workspace.warn(disk.saveFailure);
    if (!workspace.document.settings.ask_to_save)
      return warning.show(
        `${describeUnsaved(unsaved)} Press ${workspace.keyFor("quit")} again to discard them`,
      );
    const answer = await askToSave(workspace, unsaved);
    if (answer === "stay" || (answer === "save" && !(await saveEach(workspace, unsaved)))) return;
  }
  await leave(workspace);
};

/** In nano one key closes a buffer, and quits after the last. So its answer `n` never discards another buffer. */
export const quitAsNano: Run = async (workspace) => {
  const { outputDocument } = workspace;
  const others = () => workspace.documents.filter((each) => each !== outputDocument);
  const document = workspace.document === outputDocument ? others()[0] : workspace.document;
  if (!document) return leave(workspace);
  if (!(await savesSucceed(workspace, [document]))) return;
  if (document.modified) {
    if (document !== workspace.document) workspace.panes.active.show(document);
    if (document.disk.saveFailure) workspace.warn(document.disk.saveFailure);
    const answer = await askToSaveAsNano(document);
    if (answer === "stay" || (answer === "save" && !(await saveEach(workspace, [document], true)))) return;
  }
  await (workspace.documents.length === 1 ? leave(workspace) : workspace.remove(document));
};

/** `y` discards and `n` stays, with or without `ask_to_save`, so that neither habit is punished. */
async function mayClose(document: Document): Promise<boolean> {
  const { workspace } = document;
  const text = `Discard the unsaved changes in ${document.name}?`;
  if (!document.settings.ask_to_save) return confirm(workspace, text);
  for (;;) {
    const answer = await question(workspace, `${text} y/n, s save, d diff`, "ynsd");
    if (answer !== "d") return answer === "s" ? saveEach(workspace, [document]) : answer === "y";
    await showUnsavedChanges(workspace, [document]);
  }
}

export const closeBuffer: Run = async (workspace) => {
  const { document } = workspace;
  if (document === workspace.outputDocument)
    throw new Refusal("This buffer goes to standard output on quit, so it stays open");
  if (!(await savesSucceed(workspace, [document]))) return;
  if (document.modified && !(await mayClose(document))) return;
  await workspace.remove(document);
};

export const chooseBuffer: Run = async (workspace) => {
  const items = workspace.documents.map((document) => ({
    label: document.name,
    hint: document.modified ? "[+]" : "",
    value: document,
  }));
  const { pick } = await import("../../ui/picker.ts");
  const document = await pick(workspace, { label: "Buffer: ", items, current: workspace.document });
  if (document) workspace.panes.active.show(document);
};
