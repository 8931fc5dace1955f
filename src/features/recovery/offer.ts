import type { Document } from "../../editor/document.ts";
import type { Recovery } from "../../files/store/store.ts";
import { describeAge } from "../../ui/age.ts";
import { askAboutVersions } from "../../ui/question.ts";

/** Without an answer, the work stays on offer for the next time. */
export async function askToRecover(
  document: Document,
  { text, time }: Pick<Recovery, "text" | "time">,
): Promise<"recover" | "decline" | "later"> {
  const about = `${document.name}, edited ${describeAge(document.workspace.host.now() - time)}`;
  const answer = await askAboutVersions(
    document,
    `Recover unsaved changes? y/n, d diff (${about})`,
    "yn",
    () => [
      ["now", document.text],
      ["recovered", text],
    ],
  );
  return answer === "y" ? "recover" : answer === "n" ? "decline" : "later";
}

/** `fits` turns false when a large file is replaced, as by a rotation, since its old text is then gone. */
export async function offer(
  document: Document,
  recovery: Recovery,
  movesCursor: boolean,
  fits: () => boolean,
): Promise<void> {
  if (document.isClosed || document.isUnseen) return;
  const { workspace } = document;
  const former = workspace.document;
  workspace.panes.active.show(document);
  const answer = fits() ? await askToRecover(document, recovery) : "later";
  if (answer === "recover" && fits()) {
    const selection = recovery.accept();
    if (selection && movesCursor) workspace.view.select(selection);
    workspace.say("Recovered; not saved yet");
    return;
  }
  if (!fits()) workspace.warn(`${document.name} has been replaced; its unsaved changes stay in the store`);
  else if (answer === "decline") recovery.decline();
  else workspace.say("The unsaved changes are kept, and offered again next time");
  if (!former.isClosed) workspace.panes.active.show(former);
}
