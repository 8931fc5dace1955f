import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Baseline } from "../../text/baseline.ts";
import { goToHunk, takeHunk } from "../../ui/hunk-moves.ts";
import { GitState } from "./state.ts";

/** Waits for git and for the comparison, so that nothing is reverted to what the index has ceased to hold. */
async function indexOf({ document, host, tasks, progress }: Workspace): Promise<Baseline> {
  if (!host.git) throw new Refusal("There is no git here");
  const asking = tasks.stoppable(document.service(GitState).current());
  const found = await progress.track("Comparing with git's index", () => "", asking);
  if (typeof found === "string") throw new Refusal(`No git marks for ${document.name}: ${found}`);
  return found;
}

async function move(workspace: Workspace, direction: 1 | -1): Promise<void> {
  const baseline = await indexOf(workspace);
  if (!goToHunk(workspace.view, baseline, direction)) throw new Refusal("Nothing differs from git's index");
}

export const nextGitHunk = (workspace: Workspace): Promise<void> => move(workspace, 1);
export const previousGitHunk = (workspace: Workspace): Promise<void> => move(workspace, -1);

export async function revertGitHunk(workspace: Workspace): Promise<void> {
  const baseline = await indexOf(workspace);
  if (!takeHunk(workspace.view, baseline)) throw new Refusal("This line is as git's index has it");
}
