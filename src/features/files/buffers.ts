/** These commands choose, close and leave buffers, and never drop unsaved text without an answer. */

import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { SHOWN_MILLISECONDS } from "../../editor/messages.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { confirm } from "../../ui/question.ts";

/** Resolves to false if a save that was under way fails. Keys pressed in impatience must not then discard the work. */
async function savesSucceed(workspace: Workspace, documents: readonly Document[]): Promise<boolean> {
  const notFailedYet = documents.filter(({ disk }) => !disk.saveFailure);
  const cancelHint = workspace.host.after(100, () =>
    workspace.messages.show("Waiting for the disk…", "hint"),
  );
  try {
    await workspace.tasks.stoppable(Promise.all(documents.map(({ disk }) => disk.idle())));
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

export const quit: Run = async (workspace, { previous }) => {
  const { documents, outputDocument, options } = workspace;
  const warning = workspace.service(QuitWarning);
  const isAnswer = warning.isShown && previous === "quit";
  warning.close();
  if (!(await savesSucceed(workspace, documents))) return;
  const unsaved = documents.filter((document) => document.modified && document !== outputDocument);
  if (unsaved.length > 0 && !isAnswer) {
    const names =
      unsaved.length > 3 ? `${unsaved.length} buffers` : unsaved.map(({ name }) => name).join(", ");
    for (const { disk } of unsaved) if (disk.saveFailure) workspace.warn(disk.saveFailure);
    warning.show(`Unsaved changes in ${names}. Press ${workspace.keyFor("quit")} again to discard them`);
    return;
  }
  const batches = outputDocument ? await (await import("./output.ts")).outputOf(outputDocument) : [];
  if (!batches) return;
  workspace.end("quit", async () => {
    for await (const batch of batches) await options.writeOnQuit?.(batch);
  });
};

export const closeBuffer: Run = async (workspace) => {
  const { document } = workspace;
  if (document === workspace.outputDocument)
    throw new Refusal("This buffer goes to standard output on quit, so it stays open");
  if (!(await savesSucceed(workspace, [document]))) return;
  if (document.modified && !(await confirm(workspace, `Discard the unsaved changes in ${document.name}?`)))
    return;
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
