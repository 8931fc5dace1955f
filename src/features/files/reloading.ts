/** The user decides here between the buffer's text and another that its file has. */

import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import type { KnownFile } from "../../files/reread.ts";
import { counted } from "../../text/plural.ts";
import type { Rope } from "../../text/rope.ts";
import { askAboutVersions } from "../../ui/question.ts";
import { sayReloaded } from "./following.ts";

export async function askAboutDisk(
  document: Document,
  version: KnownFile,
  text: string,
): Promise<"yes" | "merge" | "cancel"> {
  const answer = await askAboutVersions(document, `${text} y/n, m merge, d diff`, "ynm", () => [
    ["on disk", version.text],
    ["in the buffer", document.text],
  ]);
  return answer === "y" ? "yes" : answer === "m" ? "merge" : "cancel";
}

/** The disk's text becomes a saved branch beside the merge, so that one undo gives the user's own text back. */
export async function merge(document: Document, version: KnownFile): Promise<void> {
  const { buffer, workspace, text, lineBreak, format, disk } = document;
  const isChosen = disk.format.isUnsaved;
  const base = buffer.saved.text;
  const own = buffer.history.current;
  const selections = document.views.map((view) => [view, view.selection] as const);
  const { mergeEdits } = await import("../../text/merge.ts");
  const compare = (one: Rope, other: Rope) => document.whileComparing(document.compare(one, other));
  const ours = await compare(base, text);
  const { diff, conflicts } = mergeEdits(base, ours, await compare(base, version.text), lineBreak);
  const fromDisk = await compare(version.text, diff.apply(text));
  if (document.text !== text || !(await disk.adopt(version)))
    throw new Refusal("Nothing was merged: the buffer has changed meanwhile");
  if (!fromDisk.isEmpty && buffer.history.indexOf(own) >= 0) {
    buffer.goTo(own);
    for (const [view, selection] of selections.toReversed()) view.select(selection);
    buffer.edit(document.stepFor(diff, "merge"));
  } else buffer.edit(document.stepFor(fromDisk, "merge"));
  // The other program's format wins, unless the user has chosen one.
  disk.format.choose(isChosen ? format : version.format);
  if (conflicts === 0) workspace.say("Merged with the file on disk");
  else
    workspace.warn(
      `Merged, with ${counted(conflicts, "conflict")}: ${workspace.keyFor("next-conflict")} goes there`,
    );
}

export async function reload(workspace: Workspace): Promise<void> {
  const { document, view } = workspace;
  const { buffer, disk, name } = document;
  const wasPartial = !disk.isWhole && !disk.arriving && !disk.pages.isPutOff;
  const { source, file } = disk;
  if (file) await source?.connect?.(file.name);
  if (file && source?.refresh)
    await disk
      .exclusively(() => source.refresh?.(file))
      .catch((error) => {
        throw new Refusal(`Cannot read ${name}: ${describeError(error)}`);
      });
  const found = await document.checkDisk();
  if (found.state === "missing") throw new Refusal(`${name} is not on disk`);
  const { modified } = document;
  if (found.state === "same" && !modified)
    return workspace.say(wasPartial ? `Read the rest of ${name}` : "The file has not changed");
  const version =
    found.state === "changed"
      ? found
      : { text: buffer.saved.text, format: disk.format.onDisk, stamp: found.stamp };
  // An undo would lead back to a part of the file, so there is none.
  const isFinal = !disk.isWhole;
  const text = `Replace your unsaved changes with the file${isFinal ? ", for good" : ""}?`;
  const answer = modified ? await askAboutDisk(document, version, text) : "yes";
  if (answer === "merge") await merge(document, version);
  if (answer !== "yes" || !(await disk.adopt(version))) return;
  view.wantsReveal = true;
  if (!modified || isFinal) sayReloaded(document);
  else workspace.say(`Reloaded ${name}; ${workspace.keyFor("undo")} brings your changes back`);
}
