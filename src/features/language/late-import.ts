/**
 * Some servers name the import that a completion needs only once it is chosen. No key waits for that: the import goes
 * in when it comes, unless the completion has been undone or the import's place has been edited.
 */

import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Completion } from "../../lsp/completions.ts";
import { editsFrom } from "../../lsp/positions.ts";
import { fields, textEdits } from "../../lsp/shapes.ts";
import { composeAll, type Edit, EditDiff } from "../../text/edit-diff.ts";
import { report } from "./asking.ts";
import type { Link } from "./link.ts";

export const carried = (edits: readonly Edit[], since: EditDiff): Edit[] =>
  edits.map((edit) => ({ ...edit, from: since.mapPosition(edit.from), to: since.mapPosition(edit.to) }));

/** A server that was sent a change meanwhile may mean either text, and they agree only up to that change. */
function stillFit(edits: readonly Edit[], since: EditDiff, wasSent: boolean): boolean {
  const agreed = wasSent ? (since.changes[0]?.from ?? Infinity) : Infinity;
  return edits.every(({ from, to }) => to <= agreed && (from === to || !since.touches(from, to)));
}

/** Calls `insert`, and asks the server for the rest of the completion. */
export function withImport(
  view: View,
  { server, shared }: Link,
  { item }: Completion,
  insert: () => void,
): void {
  const { document } = view;
  const { text, buffer, lineBreak, workspace } = document;
  const { tasks } = workspace;
  const changes: EditDiff[] = [];
  let isUndone = false;
  // The server is asked about the text as it is before the completion goes in.
  server.client.flush();
  const { version } = shared;
  const stopFollowing = buffer.onChange(({ diff, cause }) => {
    changes.push(diff);
    isUndone ||= cause === "travel" || cause === "reset";
  });
  try {
    insert();
  } catch (error) {
    stopFollowing();
    throw error;
  }
  const completed = document.text;
  const add = (edits: readonly Edit[], wasSent: boolean) => {
    stopFollowing();
    if (isUndone || document.isClosed) return;
    const since = composeAll(changes);
    if (!stillFit(edits, since, wasSent))
      throw new Refusal("The completion's import was left out, as the text had changed");
    const diff = EditDiff.of(document.text, carried(edits, since));
    view.hiding.permit(diff);
    // A name that was typed in full has no step of its own to join.
    if (document.text === completed && completed !== text) buffer.touchUp(document.stepFor(diff, "complete"));
    else view.edit("complete", diff);
  };
  const resolving = server.client.request("completionItem/resolve", item).then((reply) => {
    const edits = editsFrom(text, textEdits(fields(reply ?? {}).additionalTextEdits), lineBreak);
    const wasSent = shared.version !== version;
    if (edits.length === 0) stopFollowing();
    else tasks.runAtRest(() => add(edits, wasSent));
  });
  void tasks.background(
    resolving.catch((error) => {
      stopFollowing();
      report(workspace, server, error);
    }),
  );
}
