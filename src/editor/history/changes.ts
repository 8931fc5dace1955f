/** "What have I changed?": the diff against the disk, and moving among the unsaved hunks. */

import type { Ranges } from "../../text/common-ends.ts";
import { joinAdjacent, lineHunks } from "../../text/hunks.ts";
import type { Rope } from "../../text/rope.ts";
import { Selection } from "../../text/selection.ts";
import { checkDisk, compare } from "../disk/following.ts";
import type { Document } from "../document.ts";
import { isAccept, letterOf } from "../layers/layer.ts";
import { page } from "../layers/pager.ts";
import { Refusal } from "../tasks.ts";
import type { Workspace } from "../workspace.ts";
import { type UnifiedDiff, unifiedDiff } from "./unified-diff.ts";

const MOST_ROWS = 10_000;

type Version = readonly [name: string, text: Rope];

/** Shows two versions as a unified diff. Returns the place in the newer one that the user chose with Enter. */
export async function showDifference(
  document: Document,
  [oldName, before]: Version,
  [newName, after]: Version,
): Promise<number | undefined> {
  const { workspace } = document;
  const diff = await compare(document, before, after);
  if (diff.isEmpty) return void workspace.say("There is no difference");
  let hunks: UnifiedDiff["hunks"] = [];
  let chosen: number | undefined;
  await page(workspace, {
    title: `- ${oldName}  + ${newName}`,
    hint: "n/p next/previous hunk  Enter go  ",
    rows(columns) {
      const shown = unifiedDiff(before, after, diff, columns, MOST_ROWS);
      hunks = shown.hunks;
      return shown.rows;
    },
    intercept(event, pager) {
      const letter = letterOf(event);
      if (letter === "n") pager.top = hunks.find(({ row }) => row > pager.top)?.row ?? pager.top;
      if (letter === "p") pager.top = hunks.findLast(({ row }) => row < pager.top)?.row ?? 0;
      if (isAccept(event)) chosen = hunks.findLast(({ row }) => row <= pager.top)?.offset;
      return letter === "n" || letter === "p";
    },
  });
  return chosen;
}

export async function showDiff({ document, view }: Workspace): Promise<void> {
  const disk = await checkDisk(document);
  const { text, buffer } = document;
  const gone = disk.state === "missing" && document.stamp !== undefined;
  const old = disk.state === "changed" ? disk.text : gone ? text.sub(0, 0) : buffer.saved.text;
  const offset = await showDifference(document, ["on disk", old], ["in the buffer", text]);
  if (offset !== undefined && view.text === text) view.jumpTo(offset);
}

function unsavedHunks({ buffer, unsaved }: Document): Ranges[] {
  const hunks = [...joinAdjacent(lineHunks(buffer.saved.text, buffer.text, unsaved.diff))];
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
