/** A filter changes the text only after every run of it has succeeded, and only where its output differs. */

import type { Document } from "../../editor/document.ts";
import { heedEarlyEscape } from "../../editor/early-escape.ts";
import type { Run } from "../../editor/feature.ts";
import { isGrowth } from "../../editor/growth.ts";
import { Inflow } from "../../editor/inflow.ts";
import { Refusal, Stopped } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { describeSize } from "../../files/limits.ts";
import type { Pace } from "../../files/part-decoder.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import { endOf, isCursor, type Range, Selection, startOf } from "../../text/selection.ts";
import { askCommand, MAX_BYTES } from "./asking.ts";
import { FilterJob } from "./filter-job.ts";
import { endingLike, withCrlf, withLf } from "./line-breaks.ts";

const MAX_SELECTIONS = 1000;

/** Gives the ranges to filter, and refuses too much. */
function rangesOf({ selection, text, document }: View): readonly Range[] {
  const ranges = selection.isEmpty ? [{ anchor: 0, head: text.length }] : selection.ranges;
  const bytes =
    selection.isEmpty && document.disk.loading
      ? (document.disk.size ?? 0)
      : ranges.reduce((sum, range) => sum + text.byteAt(endOf(range)) - text.byteAt(startOf(range)), 0);
  if (bytes > MAX_BYTES) throw new Refusal(`A filter takes at most ${describeSize(MAX_BYTES)}; select less`);
  if (ranges.length > MAX_SELECTIONS)
    throw new Refusal(`A filter takes at most ${MAX_SELECTIONS} selections`);
  return ranges;
}

async function filtered(document: Document, job: FilterJob, input: Rope, pace: Pace): Promise<Rope> {
  const converted = document.lineBreak === "\r\n" ? await withLf(input, pace) : undefined;
  await pace();
  const output = endingLike(input, await job.pass(converted ?? input));
  return converted ? withCrlf(output, pace) : output;
}

/** Gives the diff, and the ranges as they lie after it. A cursor among selections is passed over. */
async function filterRanges(view: View, job: FilterJob): Promise<{ diff: EditDiff; results: Range[] }> {
  const { document, text, selection } = view;
  const { host, tasks } = document.workspace;
  const [pause, stopIfAsked] = [pacer(host), tasks.interruptible()];
  const pace = () => {
    stopIfAsked();
    return pause();
  };
  const changes: Change[] = [];
  const results: Range[] = [];
  let shift = 0;
  for (const range of rangesOf(view)) {
    const from = startOf(range);
    const input = text.sub(from, endOf(range));
    const output = isCursor(range) && !selection.isEmpty ? input : await filtered(document, job, input, pace);
    for (const change of (await document.compare(input, output)).changes)
      changes.push({ ...change, from: from + change.from });
    const [start, end] = [from + shift, from + shift + output.length];
    results.push(range.head < range.anchor ? { anchor: end, head: start } : { anchor: start, head: end });
    shift += output.length - input.length;
  }
  const diff = new EditDiff(changes, text.length);
  if (text.diskBytes > 0 && !diff.isEmpty) await diff.prepare(text, pace);
  return { diff, results };
}

export const filterThrough: Run = async (workspace) => {
  const { view, document, tasks, progress } = workspace;
  view.requireEditable();
  rangesOf(view);
  const label = view.selection.isEmpty ? "Filter all through: " : "Filter the selection through: ";
  const command = await askCommand(workspace, label, "filters");
  if (!command) return;
  await document.wholeText("filter");
  await document.service(Inflow).catchUp();

  const { selection, text } = view;
  const job = new FilterJob(workspace, command);
  const stopHeeding = heedEarlyEscape(workspace);
  let hasChanged = false;
  const stopListening = document.buffer.onChange((change) => {
    // The text is whole, so only what it has gained since can be measured.
    hasChanged ||= !change.diff.isEmpty && change.cause !== "measure" && !isGrowth(document.buffer, change);
  });
  const { diff, results } = await progress
    .track("Filtering", () => describeSize(job.bytes), tasks.stoppable(filterRanges(view, job)))
    .catch((error) => {
      if (error instanceof Stopped) workspace.typeAhead.discardThroughEscape();
      throw error;
    })
    .finally(() => {
      stopHeeding();
      stopListening();
      job.finish();
    });
  if (hasChanged) throw new Refusal("The output was not used: the text changed while the command ran");
  if (diff.isEmpty) return workspace.say("The output is the same as the text");
  const select = selection.isEmpty ? undefined : () => Selection.of(results, selection.primaryIndex);
  view.edit("filter", diff.lengthened(view.text.length - text.length), { select });
  if (job.bytes === 0)
    workspace.say(`The command printed nothing; ${workspace.keyFor("undo")} brings the text back`);
};
