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

export async function offer(document: Document, recovery: Recovery, movesCursor: boolean): Promise<void> {
  if (document.isClosed || document.isUnseen) return;
  const { workspace } = document;
  const former = workspace.document;
  workspace.panes.active.show(document);
  const answer = await askToRecover(document, recovery);
  if (answer === "recover") {
    const selection = recovery.accept();
    if (selection && movesCursor) workspace.view.select(selection);
    workspace.say("Recovered; not saved yet");
    return;
  }
  if (answer === "decline") recovery.decline();
  else workspace.say("The unsaved changes are kept, and offered again next time");
  if (!former.isClosed) workspace.panes.active.show(former);
}
