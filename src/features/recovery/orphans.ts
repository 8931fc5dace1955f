import { Clipboard } from "../../editor/clipboard.ts";
import { Document } from "../../editor/document.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { Rope } from "../../text/rope.ts";
import { Journaling, SharedStore } from "./journaling.ts";
import { askToRecover } from "./offer.ts";

/** Offers the text of each unnamed buffer whose process has ended. */
export async function offerOrphans(workspace: Workspace): Promise<void> {
  const { store } = workspace.service(SharedStore);
  for (const orphan of store ? await workspace.tasks.stoppable(store.orphans()) : []) {
    const shown = workspace.document;
    const isBlank = !shown.file && shown.text.length === 0;
    const document = isBlank ? shown : new Document(workspace, Rope.of(""));
    const answer = await askToRecover(document, orphan);
    if (answer === "later") return;
    if (answer === "recover") {
      if (!isBlank) workspace.panes.active.show(workspace.add(document));
      await document.attachFeatures();
      workspace.view.edit("recover", [{ from: 0, to: 0, insert: orphan.text }]);
      // The old log may go only when the new one holds the text.
      if (!(await workspace.tasks.stoppable(document.service(Journaling).written()))) continue;
    } else {
      // No file's history keeps this text, and one key may have been a slip.
      workspace.service(Clipboard).kill([orphan.text]);
      workspace.say(`Discarded; ${workspace.keyFor("paste")} still pastes it until you quit`);
    }
    await orphan.discard();
  }
}
