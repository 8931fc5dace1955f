/** What happens when another program changes an open file. */

import { describeError } from "../../files/errors.ts";
import { rereadFile } from "../../files/load.ts";
import type { Reread } from "../../files/reread.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { Selection } from "../../text/selection.ts";
import { type Document, wantsFinalBreak } from "../document.ts";
import { Refusal } from "../tasks.ts";
import type { Workspace } from "../workspace.ts";
import { chooseFormat, FormatSteps } from "./format-steps.ts";
import { fileNamed } from "./opening.ts";
import { askUnforeseen, confirmUnforeseen } from "./unforeseen.ts";

/** Lets a program that empties the file and then fills it finish. */
const SETTLE_MILLISECONDS = 100;
/** Each change means reading the whole file, so a log that never stops growing gets a fifth of the time. */
const REST_FACTOR = 4;

export type DiskVersion = Pick<Extract<Reread, { state: "changed" }>, "text" | "format" | "stamp">;

export async function compare({ workspace }: Document, before: Rope, after: Rope): Promise<EditDiff> {
  return (await import("../../text/compare.ts")).compareTexts(before, after, workspace.host);
}

/** Call within `onDisk`. */
async function readDisk(document: Document): Promise<Reread> {
  const { workspace, file, buffer, diskFormat, stamp } = document;
  if (!file?.path) return { state: "missing" };
  await document.loading;
  const result = await rereadFile(workspace.files, file.path, {
    text: buffer.saved.text,
    format: diskFormat,
    stamp,
  });
  if (result.state === "same") {
    document.stamp = result.stamp;
    document.changedOnDisk = false;
  }
  return result;
}

export function checkDisk(document: Document): Promise<Reread> {
  return document
    .onDisk(() => readDisk(document))
    .catch((error) => {
      throw new Refusal(`Cannot read ${document.name}: ${describeError(error)}`);
    });
}

function record(document: Document, diff: EditDiff, kind: string): void {
  const before = document.lastView?.selection ?? Selection.at(0);
  document.buffer.edit({ diff, before, after: before.map(diff), kind, time: document.workspace.host.now() });
}

/** A link that was pointed elsewhere names another file, which may be a private one. */
async function followLink(document: Document): Promise<void> {
  const { file, workspace } = document;
  const now = file && (await fileNamed(workspace.files.fs, file.path ?? file.name));
  if (!file || !now || now.realPath === file.realPath) return;
  document.file = { ...file, realPath: now.realPath };
  await (await import("./recovery.ts")).reviewPrivacy(document);
}

/** Makes the disk's text the buffer's, as one step. False if the buffer was edited meanwhile. */
export async function adopt(document: Document, disk: DiskVersion): Promise<boolean> {
  const { text, format, workspace } = document;
  await followLink(document);
  const diff = await compare(document, text, disk.text);
  if (document.text !== text || document.isClosed) return false;
  record(document, diff, "reload");
  if (!diff.isEmpty && disk.format !== format)
    workspace.service(FormatSteps).add(document, format, disk.format);
  document.format = disk.format;
  document.endsInBreak = wantsFinalBreak(disk.text);
  document.loadFailure = undefined;
  document.markOnDisk(document.buffer.snapshot(), disk.format, disk.stamp);
  return true;
}

/** The disk's text becomes a saved branch beside the merge, so that one undo gives the user's own text back. */
async function merge(document: Document, disk: DiskVersion): Promise<void> {
  const { buffer, workspace, text, lineBreak, format, formatChanged } = document;
  const base = buffer.saved.text;
  const { mergeEdits } = await import("../../text/merge.ts");
  const ours = await compare(document, base, text);
  const { diff, conflicts } = mergeEdits(base, ours, await compare(document, base, disk.text), lineBreak);
  const own = buffer.history.current;
  const selections = Array.from(document.views, (view) => [view, view.selection] as const);
  const sameAsDisk = (await compare(document, diff.apply(text), disk.text)).isEmpty;
  if (!(await adopt(document, disk))) return;
  if (!sameAsDisk) {
    if (buffer.history.indexOf(own) >= 0) buffer.goTo(own);
    else record(document, await compare(document, disk.text, text), "merge");
    for (const [view, selection] of selections) view.select(selection);
    record(document, diff, "merge");
  }
  // The other program's format wins, unless the user has chosen one.
  chooseFormat(document, formatChanged ? format : disk.format);
  if (conflicts === 0) workspace.say("Merged with the file on disk");
  else workspace.warn(`Merged, with ${conflicts} conflict${conflicts === 1 ? "" : "s"}: search for <<<<<<<`);
}

/** Whether the user said yes. A merge is done here, and counts as no. */
async function decide(document: Document, disk: DiskVersion, text: string): Promise<boolean> {
  const { workspace } = document;
  for (;;) {
    const answer = await askUnforeseen(workspace, `${text} y/n, m merge, d diff`, "ynmd");
    if (answer === "m") await document.onDisk(() => merge(document, disk));
    if (answer !== "d") return answer === "y";
    const { showDifference } = await import("../history/changes.ts");
    await showDifference(document, ["on disk", disk.text], ["in the buffer", document.text]);
  }
}

export async function mayOverwrite(document: Document): Promise<boolean> {
  const disk = await checkDisk(document).catch((error: Error) => error);
  if (disk instanceof Error)
    return confirmUnforeseen(document.workspace, `${disk.message}. Save all the same?`);
  if (disk.state !== "changed") return true;
  document.changedOnDisk = true;
  return decide(document, disk, `${document.name} changed on disk. Overwrite?`);
}

export async function reload({ document, view }: Workspace): Promise<void> {
  const { workspace, buffer, stamp, diskFormat } = document;
  const disk = await checkDisk(document);
  if (disk.state === "missing" || (disk.state === "same" && !stamp))
    throw new Refusal(`${document.name} is not on disk`);
  const version =
    disk.state === "changed" ? disk : { text: buffer.saved.text, format: diskFormat, stamp: disk.stamp };
  if (document.modified && !(await decide(document, version, "Replace your unsaved changes with the file?")))
    return;
  const wasModified = document.modified;
  if (disk.state === "same" && !wasModified) return workspace.say("The file has not changed");
  await document.onDisk(() => adopt(document, version));
  view.wantsReveal = true;
  workspace.say(
    `Reloaded ${document.name}${wasModified ? `; ${workspace.keyFor("undo")} brings your changes back` : ""}`,
  );
}

/** An unmodified buffer takes its file's new text; a modified one gets one notice. Never rejects. */
export async function followFile(document: Document): Promise<void> {
  const { workspace } = document;
  // Waiting in the queue would make a quit wait for the whole file.
  await document.loading;
  return document
    .onDisk(async () => {
      if (!document.file?.path || document.isClosed || document.loadFailure) return;
      if (document.changedOnDisk && document.modified) return;
      const disk = await readDisk(document);
      if (disk.state === "same" || (disk.state === "missing" && !document.stamp)) return;
      if (disk.state === "changed" && !document.modified && (await adopt(document, disk))) {
        return workspace.say(`Reloaded ${document.name}`);
      }
      if (document.changedOnDisk) return;
      document.changedOnDisk = true;
      const advice = `changed on disk. To reload or merge: ${workspace.keyFor("reload")}`;
      workspace.warn(`${document.name} ${disk.state === "missing" ? "is no longer on disk" : advice}`);
    })
    .catch((error) =>
      workspace.log.write("warn", "files", () => `following a file: ${describeError(error)}`),
    );
}

export function watchFile(document: Document): void {
  const { workspace, file } = document;
  const { host } = workspace;
  document.stopWatching?.();
  if (!file?.path || document.isClosed) return;
  let cancelTimer: Cancel | undefined;
  let again = false;
  let pause = SETTLE_MILLISECONDS;
  const changed = () => {
    again = true;
    cancelTimer ??= host.after(pause, async () => {
      again = false;
      await document.loading;
      const start = host.now();
      await workspace.tasks.background(followFile(document));
      pause = again ? Math.max(SETTLE_MILLISECONDS, (host.now() - start) * REST_FACTOR) : SETTLE_MILLISECONDS;
      cancelTimer = undefined;
      if (again && !document.isClosed) changed();
    });
  };
  const stop = workspace.files.fs.watch(file.path, changed);
  document.stopWatching = () => {
    stop();
    cancelTimer?.();
  };
}
