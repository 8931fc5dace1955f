import { runCommand } from "../../editor/commands.ts";
import { arrange } from "../../editor/render.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { takeHunk } from "../../ui/hunk-moves.ts";
import type { Alignment, Hunk, Side } from "./alignment.ts";
import type { Comparison } from "./comparison.ts";
import { hunkBeyond, showHunk } from "./moving.ts";
import { MIN_COLUMNS } from "./pair.ts";

function focusRight(comparison: Comparison): View {
  const { panes, view } = comparison.workspace;
  if (view.document === comparison.documents.right) return view;
  const pane = comparison.paneOf("right");
  if (pane) panes.active = pane;
  else panes.active.show(comparison.documents.right);
  return panes.active.view;
}

/** Only the first comparison is waited for: later, the user means the hunks that are on the screen. */
async function alignmentOf(comparison: Comparison): Promise<Alignment> {
  const { workspace, difference } = comparison;
  const { progress, tasks } = workspace;
  if (!comparison.look) await progress.track("Comparing", () => "", tasks.stoppable(difference.settled()));
  arrange(workspace);
  const alignment = comparison.look?.alignment;
  if (!alignment?.hunkFrom("right", 0)) throw new Refusal("There is no difference");
  return alignment;
}

async function move(comparison: Comparison, view: View, side: Side, direction: 1 | -1): Promise<void> {
  const alignment = await alignmentOf(comparison);
  const hunk = hunkBeyond(alignment, side, view.text.lineOf(view.cursor), direction) as Hunk;
  showHunk(view, alignment, side, hunk);
  const { starts = [] } = comparison.difference;
  const index = firstIndexWhere(starts, (start) => start >= hunk.left.from);
  if (starts[index] === hunk.left.from) comparison.workspace.say(`Hunk ${index + 1} of ${starts.length}`);
}

export function take(comparison: Comparison, { ranges }: Hunk): void {
  const { current } = comparison.difference;
  if (current) takeHunk(focusRight(comparison), current, ranges);
}

async function takeAtCursor(comparison: Comparison, view: View, side: Side): Promise<void> {
  const hunk = (await alignmentOf(comparison)).hunkAt(side, view.text.lineOf(view.cursor));
  const advice = `${comparison.workspace.keyFor("next-hunk")} goes to a hunk`;
  if (!hunk) throw new Refusal(`This line is the same on both sides; ${advice}`);
  take(comparison, hunk);
}

function toggleUnified(comparison: Comparison): void {
  const { panes } = comparison.workspace;
  focusRight(comparison);
  const left = comparison.paneOf("left");
  if (left && !left.isCollapsed) panes.close(left);
  else if (panes.active.area.columns < 2 * MIN_COLUMNS)
    throw new Refusal(`Side by side needs ${2 * MIN_COLUMNS} columns`);
  else panes.addLeftOf(panes.active, comparison.documents.left);
}

/** The left side has no file and no history, and takes its layout from the right one. */
function isForRight({ workspace }: Comparison, command: string): boolean {
  const topic = workspace.registry.find(command)?.command.topic;
  return (
    topic === "files" || topic === "history" || command === "toggle-wrap" || command === "toggle-escapes"
  );
}

/** Gives what a command does in a view of a comparison, where that is not the usual. */
export function insteadOf(
  comparison: Comparison,
  command: string,
  view: View,
  side: Side,
): (() => void | Promise<void>) | undefined {
  const { workspace } = comparison;
  switch (command) {
    case "next-hunk":
      return () => move(comparison, view, side, 1);
    case "previous-hunk":
      return () => move(comparison, view, side, -1);
    case "take-hunk":
    case "revert-hunk":
      return () => takeAtCursor(comparison, view, side);
    case "toggle-unified":
      return () => toggleUnified(comparison);
    case "toggle-fold":
    case "fold-all":
      return () => workspace.warn("Lines are not folded in a comparison: the sides would fall out of line");
  }
  if (side === "right" || !isForRight(comparison, command)) return undefined;
  return () => {
    focusRight(comparison);
    runCommand(workspace, command);
  };
}
