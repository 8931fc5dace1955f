import { question } from "../layers/question.ts";
import type { Workspace } from "../workspace.ts";

/** A question that the user had no reason to expect, so that a letter in a run of typing is no answer to it. */
export async function askUnforeseen(
  workspace: Workspace,
  text: string,
  answers?: string,
): Promise<string | undefined> {
  workspace.tasks.isWary = true;
  try {
    return await question(workspace, text, answers);
  } finally {
    workspace.tasks.isWary = false;
  }
}

export async function confirmUnforeseen(workspace: Workspace, text: string): Promise<boolean> {
  return (await askUnforeseen(workspace, `${text} y/n`)) === "y";
}
