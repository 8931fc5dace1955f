/** Says which files a change has reached, and why it has left the others alone. */

import type { Workspace } from "../../editor/workspace.ts";
import { wrapLabel } from "../../screen/wrap.ts";
import { counted } from "../../text/plural.ts";
import { page, type Rows } from "../../ui/pager.ts";

/** A message has room for this many names in each of its lists. */
const MAX_NAMES = 3;

export interface Outcome {
  readonly name: string;
  readonly problem?: string | undefined;
  readonly hadUnsaved?: boolean;
}

const describe = ({ name, problem }: Outcome): string => (problem ? `${name} (${problem})` : name);

export function listOf(outcomes: readonly Outcome[]): string {
  const more = outcomes.length > MAX_NAMES ? ` and ${outcomes.length - MAX_NAMES} more` : "";
  return outcomes.slice(0, MAX_NAMES).map(describe).join(", ") + more;
}

/** If a file was left alone, every file is named, on a page if need be. */
export async function report(
  workspace: Workspace,
  verb: string,
  outcomes: readonly Outcome[],
  advice?: string,
): Promise<void> {
  const done = outcomes.filter(({ problem }) => !problem);
  const left = outcomes.filter(({ problem }) => problem);
  const unsaved = done.filter(({ hadUnsaved }) => hadUnsaved);
  const also = unsaved.length > 0 ? `, with the unsaved changes of ${listOf(unsaved)}` : "";
  if (left.length === 0)
    return workspace.say(`${verb} ${counted(done.length, "file")}${also}${advice ? `; ${advice}` : ""}`);
  const title = `${verb} ${done.length} of ${counted(outcomes.length, "file")}`;
  if (Math.max(done.length, left.length) > MAX_NAMES) {
    const section = (heading: string, some: readonly Outcome[], columns: number): Rows => [
      [[`${heading}: ${some.length}`, "accent"]],
      ...some.flatMap((each) => wrapLabel(describe(each), columns).map((row) => [row])),
      [],
    ];
    // Keys that were typed during the wait would close the page unseen.
    workspace.typeAhead.discard();
    await page(workspace, {
      title,
      rows: (columns) => [...section("Left alone", left, columns), ...section(verb, done, columns)],
    });
  }
  workspace.warn(`${title}${done.length > 0 ? `: ${listOf(done)}` : ""}${also}. Left alone: ${listOf(left)}`);
}
