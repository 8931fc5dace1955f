/** Saves edited results to their files, and takes that back. Each file succeeds or fails by itself. */

import type { Run } from "../../editor/feature.ts";
import { Refusal, Stopped } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import { confirm, confirmUnforeseen } from "../../ui/question.ts";
import { type Changed, changeFile, type FileChange } from "./change-file.ts";
import { diffOfLines, type LineEnds } from "./line-edits.ts";
import type { ListedFile } from "./listing.ts";
import { listOf, type Outcome, report } from "./report.ts";
import type { Results } from "./results.ts";

/** A save mostly waits for the disk. */
const FILES_AT_ONCE = 4;
/** The store keeps about twice this many histories. */
const MANY_FILES = 1000;
const STOPPED = "stopped";

interface Touched extends Pick<Changed, "version" | "format"> {
  /** This leads from the text that was searched to what the file holds, unless that is the same text again. */
  readonly diff: EditDiff | undefined;
  readonly ends: LineEnds;
}

/** Remembers what each search has written, the latest last. It outlasts the buffers of results. */
class ProjectEdits {
  readonly all = new Map<Results, Map<ListedFile, Touched>>();

  /** Makes these results the latest. */
  of(results: Results): Map<ListedFile, Touched> {
    const touched = this.all.get(results) ?? new Map();
    this.all.delete(results);
    this.all.set(results, touched);
    return touched;
  }
}

interface Job extends FileChange {
  readonly file: ListedFile;
  done(changed: Changed): void;
}

/** Esc lets the files that are under way finish, and leaves the others alone. */
async function runJobs(results: Results, label: string, jobs: readonly Job[]): Promise<Outcome[]> {
  const { workspace } = results.document;
  const stopIfAsked = workspace.tasks.interruptible();
  // A buffer that has never been shown has no history yet, and may have a question to ask first.
  const paths = new Set(jobs.map(({ name }) => workspace.files.fs.resolve(name)));
  for (const document of workspace.documents)
    if (paths.has(document.file?.realPath ?? "")) await document.attachFeatures();
  const outcomes: Outcome[] = [];
  let next = 0;
  async function work(): Promise<void> {
    for (let index = next++, job = jobs[index]; job; index = next++, job = jobs[index]) {
      try {
        stopIfAsked();
        if (workspace.ending) throw new Stopped();
        const changed = await changeFile(workspace, job);
        job.done(changed);
        outcomes[index] = { name: job.name, hadUnsaved: changed.hadUnsaved };
      } catch (error) {
        const problem = error instanceof Stopped ? STOPPED : describeError(error);
        results.problems.set(job.file, problem);
        outcomes[index] = { name: job.name, problem };
      }
    }
  }
  results.problems.clear();
  const working = Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  await workspace.progress.track(label, () => next / jobs.length, working);
  if (!results.document.isClosed) await results.markSaved();
  return outcomes;
}

export async function saveResults(results: Results, asksName: boolean): Promise<void> {
  const { document } = results;
  const { workspace } = document;
  // In nano, the key that saves always asks for a name.
  if (asksName && document.settings.keymap !== "nano")
    throw new Refusal(`Results have no name; ${workspace.keyFor("save")} writes them to their files`);
  results.requireArrangement();
  const unwritten = await results.unwritten(document.buffer.snapshot());
  if (unwritten.size === 0) {
    results.problems.clear();
    await results.markSaved();
    return workspace.say("No line differs from its file");
  }
  const warning = `Change ${unwritten.size} files? The oldest histories of other files may have to make room.`;
  if (unwritten.size > MANY_FILES && !(await confirm(workspace, warning))) return workspace.say("Not saved");
  const touched = workspace.service(ProjectEdits).of(results);
  const jobs = Array.from(unwritten, ([file, edits]): Job => {
    const { version = file.version, format, diff: earlier, ends = new Map() } = touched.get(file) ?? {};
    return {
      file,
      name: file.name,
      version,
      format,
      kind: "project edit",
      diffFor: (text, lineBreak) => diffOfLines(text, edits, lineBreak, ends),
      done(changed) {
        const sum = earlier?.compose(changed.diff) ?? changed.diff;
        touched.set(file, { ...changed, diff: sum.isEmpty ? undefined : sum, ends });
        results.noteWritten(file, edits);
      },
    };
  });
  const outcomes = await runJobs(results, "Saving", jobs);
  await report(workspace, "Changed", outcomes, `${workspace.keyFor("undo-project-edit")} takes it back`);
}

function takeBack(results: Results, touched: Map<ListedFile, Touched>): Promise<Outcome[]> {
  const jobs = [...touched].flatMap(([file, { version, format, diff, ends }]): Job | [] => {
    if (!diff) return [];
    const done = (changed: Changed) => {
      touched.set(file, { ...changed, diff: undefined, ends });
      results.written.delete(file);
    };
    return {
      file,
      name: file.name,
      version,
      format,
      kind: "undo project edit",
      diffFor: () => diff.invert(),
      done,
    };
  });
  jobs.sort((a, b) => a.file.header - b.file.header);
  return runJobs(results, "Restoring", jobs);
}

export const undoProjectEdit: Run = async (workspace: Workspace) => {
  const { all } = workspace.service(ProjectEdits);
  const left = [...all].filter(([, touched]) => [...touched.values()].some(({ diff }) => diff));
  if (left.length === 0) throw new Refusal("No saved results are left to take back");
  for (let latest = left.pop(); latest; latest = left.pop()) {
    const outcomes = await takeBack(...latest);
    // A file that can never be restored must not bar the way to earlier results.
    const isStuck = left.length > 0 && outcomes.every(({ problem }) => problem && problem !== STOPPED);
    const text = `Go on to the results before? Cannot restore ${listOf(outcomes)}.`;
    if (!(isStuck && (await confirmUnforeseen(workspace, text))))
      return report(workspace, "Restored", outcomes);
  }
};
