/** These commands answer "What have I changed?": they compare with the disk, and move among the unsaved hunks. */

import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { hunkAfter } from "../../text/hunk-search.ts";
import { showDifference } from "../../ui/diff-view.ts";
import { goToHunk, takeHunk } from "../../ui/hunk-moves.ts";
import { UnsavedChanges } from "./unsaved-changes.ts";

const NO_CHANGES = "Nothing has changed since the last save";

export async function showDiff({ document, view }: Workspace): Promise<void> {
  const disk = await document.checkDisk();
  const { text, buffer } = document;
  const gone = disk.state === "missing" && document.disk.size !== undefined;
  const old = disk.state === "changed" ? disk.text : gone ? text.sub(0, 0) : buffer.saved.text;
  const offset = await showDifference(document, ["on disk", old], ["in the buffer", text]);
  if (offset !== undefined && view.text === text) view.jumpTo(offset);
}

function move({ document, view }: Workspace, direction: 1 | -1): void {
  if (!goToHunk(view, document.service(UnsavedChanges).baseline, direction)) throw new Refusal(NO_CHANGES);
}

export const nextHunk = (workspace: Workspace): void => move(workspace, 1);
export const previousHunk = (workspace: Workspace): void => move(workspace, -1);

export function revertHunk({ document, view }: Workspace): void {
  const { baseline } = document.service(UnsavedChanges);
  if (takeHunk(view, baseline)) return;
  throw new Refusal(hunkAfter(baseline, -1) ? "This line has not changed since the last save" : NO_CHANGES);
}
