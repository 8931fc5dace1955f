import { describeError } from "../files/errors.ts";
import { readSmallFile } from "../files/small-file.ts";
import type { Workspace } from "./workspace.ts";

const MAX_PROBLEMS_SHOWN = 4;

/** Reads the settings file, if there is one, and applies all that is right in it. Resolves to what is wrong. */
export async function loadSettings(workspace: Workspace): Promise<string[]> {
  const { settingsFile } = workspace.options;
  if (!settingsFile) return [];
  try {
    const source = await readSmallFile(workspace.files, settingsFile);
    if (source === undefined) return [];
    const { parseSettings } = await import("./settings/parse.ts");
    const { configuration, problems } = parseSettings(source, workspace.registry);
    workspace.preferences.configure(configuration);
    for (const document of workspace.documents) document.followFilePatterns();
    const name = workspace.files.fs.basename(settingsFile);
    const shown = problems
      .slice(0, MAX_PROBLEMS_SHOWN)
      .map(({ line, message }) => `${name}:${line}: ${message}`);
    const more = problems.length - shown.length;
    return more > 0 ? [...shown, `${name}: ${more} more mistakes`] : shown;
  } catch (error) {
    return [`Cannot read ${settingsFile}: ${describeError(error)}`];
  }
}

export async function reloadSettings(workspace: Workspace): Promise<void> {
  for (const problem of await loadSettings(workspace)) workspace.warn(problem);
}
