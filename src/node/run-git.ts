/**
 * Runs the user's git in a repository that may come from a stranger, whose configuration can name programs.
 *
 * Reading the index would run the file system monitor, and in a partial clone a missing object would be fetched through
 * a transport command. Both are switched off here by means that outrank that configuration and all that it includes,
 * and so are hooks and the pager. Filters and text conversions have no such switch, so a caller must use no command
 * that looks at the content of the work tree: no `status`, no `diff`, and no `cat-file --filters`.
 */

import { findProgram } from "./find-program.ts";
import { exactVariable } from "./invocation.ts";
import { path } from "./path.ts";
import { type HelperOptions, type HelperResult, runHelper } from "./run-helper.ts";

const PATIENCE_MILLISECONDS = 5000;
/** The monitor's value is empty, as an older git would take "false" for the name of a program. */
const RUN_NOTHING = ["--no-pager", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"];
/** An empty list of protocols does for an older git what the first variable does for a newer one. */
const FETCH_NOTHING = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" };
/** Git sets these for its editor, and they would stand for every repository that is asked about. */
const CALLERS_OWN = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|\w+_PATHSPECS)$/;

/** This rejects if git is not installed, takes too long or prints more than `maxBytes`. */
export async function runGit(
  words: readonly string[],
  folder: string,
  inherited: NodeJS.ProcessEnv,
  output: Pick<HelperOptions, "maxBytes" | "onOutput"> = {},
): Promise<HelperResult> {
  const git = findProgram("git", inherited);
  if (git === undefined) throw new Error("git is not installed");
  // The user's git may be a script, which would find its own programs in the repository through a relative entry.
  const folders = exactVariable("PATH", inherited)?.split(path.delimiter).filter(path.isAbsolute);
  const env = {
    ...Object.fromEntries(Object.entries(inherited).filter(([name]) => !CALLERS_OWN.test(name))),
    ...FETCH_NOTHING,
    GIT_LITERAL_PATHSPECS: "1",
    PATH: folders?.join(path.delimiter),
  };
  const options = { folder, env, milliseconds: PATIENCE_MILLISECONDS, ...output };
  return runHelper([git, ...RUN_NOTHING, ...words], options);
}
