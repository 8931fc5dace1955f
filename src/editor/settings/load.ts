import { describeError } from "../../files/errors.ts";
import { readSmallFile } from "../../files/small-file.ts";
import type { Workspace } from "../workspace.ts";

const MOST_PROBLEMS_SHOWN = 4;

/** Reads the settings file, if there is one. What is wrong in it is said, and the rest applies. */
export async function loadSettings(workspace: Workspace): Promise<void> {
  const { settingsFile } = workspace.options;
  if (workspace.log.problem) workspace.warn(`KIRO_LOG: ${workspace.log.problem}`);
  if (!settingsFile) return;
  try {
    const source = await readSmallFile(workspace.files, settingsFile);
    if (source === undefined) return;
    const { configuration, problems } = (await import("./parse.ts")).parseSettings(source);
    workspace.preferences.configure(configuration);
    const name = workspace.files.fs.basename(settingsFile);
    for (const { line, message } of problems.slice(0, MOST_PROBLEMS_SHOWN))
      workspace.warn(`${name}:${line}: ${message}`);
    if (problems.length > MOST_PROBLEMS_SHOWN)
      workspace.warn(`${name}: ${problems.length - MOST_PROBLEMS_SHOWN} more mistakes`);
  } catch (error) {
    workspace.warn(`Cannot read ${settingsFile}: ${describeError(error)}`);
  }
}

export async function reloadIfSettings(workspace: Workspace, savedPath: string): Promise<void> {
  const { settingsFile } = workspace.options;
  if (!settingsFile || savedPath !== (await workspace.files.fs.realpath(settingsFile).catch(() => "")))
    return;
  workspace.say("Saved, and the settings are applied");
  await loadSettings(workspace);
}
