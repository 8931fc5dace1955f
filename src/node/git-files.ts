/**
 * Asks git which files a folder has, since only git knows its index and all of its configuration.
 *
 * A repository may come from a stranger, and its configuration can name programs. A listing would run the file
 * system monitor, and in a partial clone it would fetch a missing object through a transport command.
 * Both are switched off here by means that outrank that configuration, and so are hooks and the pager.
 */

import type { RepositoryEntry } from "../files/file-system.ts";
import { findProgram } from "./find-program.ts";
import { runHelper } from "./run-helper.ts";

const PATIENCE_MILLISECONDS = 5000;
/** The monitor's value is empty, as an older git would take "false" for the name of a program. */
const RUN_NOTHING = ["--no-pager", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"];
/** An empty list of protocols does for an older git what the first variable does for a newer one. */
const FETCH_NOTHING = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" };
/** Git sets these for its editor, and they would stand for every repository that is asked about. */
const CALLERS_REPOSITORY = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY)$/;
const LIST = ["ls-files", "-z", "-t", "--stage", "--cached", "--others", "--exclude-standard"];
const SUBMODULE_MODE = "160000";

/** A record is "? NAME" for an untracked name, and "TAG MODE HASH STAGE\tNAME" for a tracked one. */
function* entriesIn(output: string): Generator<RepositoryEntry> {
  let previous: string | undefined;
  for (const [record] of output.matchAll(/[^\0]+/g)) {
    const isTracked = record[0] !== "?";
    const name = record.slice(isTracked ? record.indexOf("\t") + 1 : 2);
    const isRepository = isTracked ? record.startsWith(SUBMODULE_MODE, 2) : name.endsWith("/");
    // A file in conflict comes once for each side, and an empty submodule lists itself as "./".
    if (name !== previous && name !== "./") yield { name: name.replace(/\/$/, ""), isRepository };
    previous = name;
  }
}

export async function listRepository(folder: string): Promise<Iterable<RepositoryEntry> | undefined> {
  const git = findProgram("git", process.env);
  if (git === undefined) return undefined;
  const inherited = Object.entries(process.env).filter(([name]) => !CALLERS_REPOSITORY.test(name));
  const env = { ...Object.fromEntries(inherited), ...FETCH_NOTHING };
  const options = { folder, env, milliseconds: PATIENCE_MILLISECONDS };
  const result = await runHelper([git, ...RUN_NOTHING, ...LIST], options).catch(() => undefined);
  return result?.succeeded ? entriesIn(result.output) : undefined;
}
