import type { Document } from "../editor/document.ts";
import type { Rope } from "../text/rope.ts";
import { isAccept, letterOf } from "./keys.ts";
import { page } from "./pager.ts";
import { type UnifiedDiff, unifiedDiff } from "./unified-diff.ts";

const MAX_ROWS = 10_000;

export type Version = readonly [name: string, text: Rope];

/** Shows two versions as a unified diff. Returns the place in the newer one that the user chose with Enter. */
export async function showDifference(
  document: Document,
  [oldName, before]: Version,
  [newName, after]: Version,
): Promise<number | undefined> {
  const { workspace } = document;
  const diff = await workspace.tasks.stoppable(document.compare(before, after));
  if (diff.isEmpty) return void workspace.say("There is no difference");
  let hunks: UnifiedDiff["hunks"] = [];
  let chosen: number | undefined;
  await page(workspace, {
    title: `- ${oldName}  + ${newName}`,
    hint: "n/p next/previous hunk  Enter go  ",
    rows(columns) {
      const shown = unifiedDiff(before, after, diff, columns, MAX_ROWS);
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
