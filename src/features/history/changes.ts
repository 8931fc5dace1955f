/** These commands answer "What have I changed?": they compare with the disk, and move among the unsaved hunks. */

import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Ranges } from "../../text/common-ends.ts";
import { joinAdjacent, lineHunks } from "../../text/hunks.ts";
import { Selection } from "../../text/selection.ts";
import { showDifference } from "../../ui/diff-view.ts";
import { UnsavedChanges } from "./unsaved-changes.ts";

export async function showDiff({ document, view }: Workspace): Promise<void> {
  const disk = await document.checkDisk();
  const { text, buffer } = document;
  const gone = disk.state === "missing" && document.disk.size !== undefined;
  const old = disk.state === "changed" ? disk.text : gone ? text.sub(0, 0) : buffer.saved.text;
  const offset = await showDifference(document, ["on disk", old], ["in the buffer", text]);
  if (offset !== undefined && view.text === text) view.jumpTo(offset);
}

function unsavedHunks(document: Document): Ranges[] {
  const { buffer } = document;
  const hunks = [
    ...joinAdjacent(lineHunks(buffer.saved.text, buffer.text, document.service(UnsavedChanges).diff)),
  ];
  if (hunks.length === 0) throw new Refusal("Nothing has changed since the last save");
  return hunks;
}

export function nextHunk({ document, view }: Workspace): void {
  const hunks = unsavedHunks(document);
  view.jumpTo((hunks.find(({ afterFrom }) => afterFrom > view.cursor) ?? (hunks[0] as Ranges)).afterFrom);
}

export function previousHunk({ document, view }: Workspace): void {
  const hunks = unsavedHunks(document);
  view.jumpTo(
    (hunks.findLast(({ afterFrom }) => afterFrom < view.cursor) ?? (hunks.at(-1) as Ranges)).afterFrom,
  );
}

export function revertHunk({ document, view }: Workspace): void {
  const { text, cursor } = view;
  const line = text.lineStartAt(cursor);
  const hunks = unsavedHunks(document);
  const hunk =
    hunks.find(({ afterFrom, afterTo }) => afterFrom <= line && (line < afterTo || afterFrom === line)) ??
    hunks.find(({ afterFrom }) => afterFrom === text.length && text.lineEndAt(cursor) === text.length);
  if (!hunk) throw new Refusal("This line has not changed since the last save");
  const insert = document.buffer.saved.text.span(hunk.from, hunk.to);
  view.edit("revert", [{ from: hunk.afterFrom, to: hunk.afterTo, insert }], {
    select: () => Selection.at(hunk.afterFrom),
  });
}
