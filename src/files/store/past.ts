/** What earlier processes left for a file, and how it relates to the text that the file has now. */

import { coarseDiff } from "../../text/common-ends.ts";
import { compareTexts } from "../../text/compare.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import { type History, pathBetween, type Revision } from "../../text/history.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer, type Scheduler } from "../../text/scheduler.ts";
import { Selection } from "../../text/selection.ts";
import type { Snapshot } from "../../text/text-buffer.ts";
import { decode, encode, isHighSurrogate } from "../../text/utf8.ts";
import { quietly } from "../errors.ts";
import { Fingerprint } from "./fingerprint.ts";
import type { Folder } from "./folder.ts";
import type { FileForm } from "./form.ts";
import { type Log, readLog } from "./log-reader.ts";
import { sparseDiff } from "./sparse-diff.ts";

/** How many revisions are tried as the one that an interrupted save wrote. */
const MAX_CANDIDATES = 4;
/** A program that writes in blocks may have left this much of a character at the end of a file. */
const MAX_TORN_BYTES = 3;

interface Found extends Log {
  readonly file: string;
}

/** This is where a log ends. */
interface Tip {
  readonly text: Rope;
  readonly revision: Revision;
  readonly after: Selection;
  /** If there is one, it leads from the revision to the text. */
  readonly beyond: EditDiff | undefined;
}

/** Work that a process left unsaved. */
export interface Unsaved extends Tip {
  readonly file: string;
  readonly time: number;
  /** This leads from the file's text to the revision's, for when the buffer's history lacks that revision. */
  diff: () => EditDiff;
}

export interface Past {
  /** Its current revision has the file's text. */
  history?: History;
  settled?: number;
  form?: FileForm | undefined;
  /** What another program did to the file. */
  outsideChange?: EditDiff;
  /** Whether the history differs from the one in the file's closed log. */
  isNew?: boolean;
  unsaved?: Unsaved;
  /** Logs that can go once the history is in another. */
  readonly spent: string[];
}

/** Reads one log, and sets it aside if it is unfit. Only a log that was never closed may be torn. */
async function load(folder: Folder, file: string, closed: boolean): Promise<Found | undefined> {
  const bytes = await folder.read(file);
  if (!bytes) return undefined;
  const { log, flaw } = await readLog(bytes, folder.scheduler);
  if (closed ? flaw || !log : flaw && flaw !== "torn") {
    const problem = flaw === "newer" ? "is from a newer kiro" : "is damaged";
    folder.notify(`The stored history ${problem}; it is kept in ${await folder.setAside(file)}`);
  } else if (!log) await quietly(folder.remove([file]));
  return log && { ...log, file };
}

/** The last complete log of each session that ended without closing it, newest first. */
export async function abandonedLogs(folder: Folder, path: string | undefined): Promise<Found[]> {
  const sessions = new Map<string, Found>();
  const logs = await folder.openLogs(path);
  for (const { path: file, session } of logs) {
    if (logs.some((log) => log.live && log.session === session)) continue;
    if (sessions.has(session)) await quietly(folder.remove([file]));
    else {
      const found = await load(folder, file, false);
      if (found) sessions.set(session, found);
    }
  }
  return [...sessions.values()].sort((a, b) => b.time - a.time);
}

/** The text of `target`; nothing if a step would remove other text than it did when it was made. */
export async function textAt(
  target: Revision,
  start: Snapshot | undefined,
  scheduler: Scheduler,
): Promise<Rope | undefined> {
  if (!start) return undefined;
  const pace = pacer(scheduler);
  const { undone, redone } = pathBetween(start.revision, target);
  let { text } = start;
  for (const [index, revision] of undone.concat(redone).entries()) {
    const diff = index < undone.length ? revision.diff.invert() : revision.diff;
    for (const { from, removed } of diff.changes) {
      if (text.slice(from, from + removed.length) !== removed.toString()) return undefined;
      await pace();
    }
    try {
      text = diff.apply(text);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }
  return text;
}

export const hasUnsavedWork = ({ history, saved, shortcut }: Log, onDisk = saved): boolean =>
  shortcut !== undefined || history.current !== onDisk;

export async function tipOf(
  { history, saved, shortcut }: Log,
  start: Snapshot | undefined,
  scheduler: Scheduler,
): Promise<Tip | undefined> {
  const revision = shortcut ? saved : history.current;
  const text = await textAt(revision, start, scheduler);
  if (!text) return undefined;
  const beyond = shortcut && EditDiff.of(text, shortcut.edits);
  return { text: beyond?.apply(text) ?? text, revision, after: (shortcut ?? revision).after, beyond };
}

/** The revision whose text the file has: the saved one, or one whose save the process did not outlive. */
export async function revisionOnDisk(
  folder: Folder,
  log: Log,
  disk: Fingerprint,
): Promise<Revision | undefined> {
  if (await disk.matches(log.identity)) return log.saved;
  const candidates = log.visited.filter(
    ({ revision, length }) => length === disk.length && revision !== log.saved,
  );
  for (const { revision } of candidates.slice(-MAX_CANDIDATES).reverse()) {
    const text = await textAt(log.saved, { text: disk.text, revision }, folder.scheduler);
    if (text && (await new Fingerprint(folder, text, undefined, disk.limit).matches(log.identity)))
      return revision;
  }
  return undefined;
}

/**
 * The saved revision, if the file has its text and more at the end. Every revision then gains that end, so that
 * unsaved work can be replayed. This is for a log without a text, which could give the user nothing else to read.
 */
async function revisionBeforeGrowth(
  folder: Folder,
  log: Log,
  disk: Fingerprint,
): Promise<Revision | undefined> {
  const { history, saved, identity, anchor, shortcut } = log;
  const grown = disk.length - identity.length;
  if (anchor || !hasUnsavedWork(log) || grown <= 0) return undefined;
  for (let torn = 0; torn <= MAX_TORN_BYTES; torn++) {
    if ((shortcut?.edits.at(-1)?.to ?? 0) + torn > identity.length) break;
    const start = beginningOf(disk.text, identity.length - torn, torn);
    if (!start || !history.revisions.every(({ diff }) => sparesEnd(diff, torn))) continue;
    if (!(await new Fingerprint(folder, start, undefined, disk.limit).matches(identity))) continue;
    history.lengthen(grown);
    return saved;
  }
  return undefined;
}

/** Gives `length` code units of a longer text and `torn` bytes of its next character, if it can be cut there. */
function beginningOf(text: Rope, length: number, torn: number): Rope | undefined {
  if (length < 0 || isHighSurrogate(text.charCodeAt(length - 1))) return undefined;
  const [next = ""] = text.slice(length, length + 2);
  const bytes = encode(next);
  return torn < bytes.length ? text.sub(0, length).concat([decode(bytes.subarray(0, torn))]) : undefined;
}

function sparesEnd({ changes, length = Infinity }: EditDiff, count: number): boolean {
  const last = changes.at(-1);
  return !last || last.from + last.removed.length + count <= length;
}

/** Sorts first the log that holds the most of a file's past. */
export const byPreference = (a: Log, b: Log): number =>
  Number(b.grafted) - Number(a.grafted) || b.time - a.time;

/** Nothing if the time for hashing ran out, and then all that could be of use is left as it was. */
export async function readPast(folder: Folder, path: string, disk: Fingerprint): Promise<Past | undefined> {
  const { scheduler } = folder;
  const name = folder.fs.basename(path);
  const closed = await load(folder, folder.fileOf(path, "log"), true);
  const logs = [...(await abandonedLogs(folder, path)), ...(closed ? [closed] : [])];
  const past: Past = { spent: [] };
  if (logs.length > 0) disk.computeIfShort();
  let startsAfresh = false;

  for (const log of logs.sort(byPreference)) {
    if (log === closed && past.history) continue;
    const { history, file, time } = log;
    const base = (await revisionOnDisk(folder, log, disk)) ?? (await revisionBeforeGrowth(folder, log, disk));
    const needsHashing = !disk.hash || !log.anchor;
    if (!base && needsHashing && scheduler.now() >= disk.limit.deadline) return undefined;
    const start = base ? { text: disk.text, revision: base } : log.anchor;
    const isUnsaved = hasUnsavedWork(log, base);
    const tip = isUnsaved ? await tipOf(log, start, scheduler) : undefined;

    if (base && tip && !coarseDiff(disk.text, tip.text).isEmpty) {
      const diff = () => history.route(base, tip.revision).diff;
      if (time > (past.unsaved?.time ?? -1)) past.unsaved = { ...tip, file, time, diff };
    } else {
      if (isUnsaved && !(base && tip)) {
        const kept = await (tip ? folder.keepText(file, tip.text.byteChunks()) : folder.setAside(file));
        folder.notify(`${name} has changed since its unsaved edits were made; they are kept in ${kept}`);
      }
      if (log !== closed) past.spent.push(file);
    }

    if (past.history) continue;
    const earlier = base ? disk.text : await textAt(log.saved, start, scheduler);
    if (!earlier) {
      startsAfresh ||= !isUnsaved;
      if (log === closed) await folder.remove([file]);
      continue;
    }
    history.moveTo(base ?? log.saved);
    if (!base) {
      const diff = await compareTexts(earlier, disk.text, scheduler);
      const at = Selection.at(diff.changes[0]?.from ?? 0);
      if (!diff.isEmpty)
        history.record({ diff, before: at, after: at, time: scheduler.now(), kind: "reload" });
      past.outsideChange = diff;
    }
    // Grafting takes this history apart, and may prune the steps to the unsaved work.
    if (past.unsaved?.file === file && past.unsaved.revision !== base) {
      const { text, beyond } = past.unsaved;
      past.unsaved.diff = () => sparseDiff(disk.text, beyond?.invert().apply(text) ?? text);
    }
    Object.assign(past, { history, settled: log.settled, form: log.form, isNew: log !== closed || !base });
  }
  if (startsAfresh && !past.history)
    folder.notify(`${name} was changed by another program; its history starts afresh`);
  return past;
}
