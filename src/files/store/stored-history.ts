/** Reads a file's history without opening the file in a buffer. Unlike `past.ts`, it changes nothing in the store. */

import type { Revision } from "../../text/history.ts";
import { Rope } from "../../text/rope.ts";
import type { Snapshot } from "../../text/text-buffer.ts";
import { FileError, ignoring } from "../errors.ts";
import { DEFAULT_FORMAT, type FileFormat } from "../format.ts";
import { describeSize } from "../limits.ts";
import { openFile } from "../load.ts";
import { isUrl } from "../paths.ts";
import { Fingerprint } from "./fingerprint.ts";
import type { Folder } from "./folder.ts";
import { type Log, readLog } from "./log-reader.ts";
import { byPreference, revisionOnDisk, textAt } from "./past.ts";

/** A log without a text needs the file in memory, which is refused beyond this size. */
const MAX_READ_BYTES = 256 * 2 ** 20;

/** This includes what an open editor has written. It throws if there are logs, but none that can be read. */
export async function readHistory(folder: Folder, path: string): Promise<Log | undefined> {
  const closed = folder.fileOf(path, "log");
  const logs: Log[] = [];
  let problem: string | undefined;
  // An editor that is closing renames its log to the closed one, so that one is read last.
  for (const file of [...(await folder.openLogs(path)).map((log) => log.path), closed]) {
    const bytes = await folder.read(file);
    if (!bytes) continue;
    const { log, flaw } = await readLog(bytes, folder.scheduler);
    if (flaw && (flaw !== "torn" || file === closed))
      problem = flaw === "newer" ? "its history is from a newer kiro" : "its history is damaged";
    else if (log) logs.push(log);
  }
  if (logs.length === 0 && problem) throw new FileError("EIO", problem);
  return logs.sort(byPreference)[0];
}

/** Opening the name of a deleted file adds a step that empties the text. The file never held that. */
export function lastContentOf({ saved, identity }: Log): Revision {
  return identity.length === 0 && saved.kind === "reload" ? (saved.parent ?? saved) : saved;
}

/** Version 1 does not record the format, but the file's size shows whether it can have been UTF-8. */
function formatBySize({ identity }: Log, saved: Rope): FileFormat | undefined {
  const surplus = Number(identity.stamp.split(" ")[2]) - saved.byteLength;
  return surplus === 0 || surplus === 3 ? { ...DEFAULT_FORMAT, bom: surplus === 3 } : undefined;
}

/** The history of a file that was created in the editor starts from nothing. */
function emptyStart({ history, saved, identity }: Log): Snapshot | undefined {
  let { length } = identity;
  for (let revision = saved; revision.parent; revision = revision.parent) length -= revision.diff.growth;
  return length === 0 ? { text: Rope.of(""), revision: history.root } : undefined;
}

const withoutText = (cause: string) =>
  new FileError("ENOENT", `it was too large for its text to be stored, and ${cause}`);

async function startOnDisk(folder: Folder, path: string, log: Log): Promise<Snapshot> {
  const { fs, scheduler } = folder;
  const stat = isUrl(path) ? undefined : await fs.stat(path).catch(ignoring("ENOENT", "ENOTDIR"));
  if (stat?.kind !== "file") throw withoutText("its edits alone cannot rebuild it");
  if (stat.size > MAX_READ_BYTES)
    throw withoutText(`one of over ${describeSize(MAX_READ_BYTES)} is read only by the editor`);
  const opened = await openFile({ fs, scheduler }, path, { encoding: log.form?.format.encoding });
  const parts: Rope[] = [];
  await opened.rest?.(
    (part) => parts.push(part),
    () => false,
  );
  const text = opened.text.concat(parts);
  const revision = await revisionOnDisk(folder, log, new Fingerprint(folder, text, path));
  if (!revision) throw withoutText("another program has changed it since");
  return { text, revision };
}

export interface Rebuilt {
  readonly text: Rope;
  /** This is the format of the last save, unless the log does not tell it. */
  readonly format: FileFormat | undefined;
}

/** This throws, with the reason in plain words, if the text cannot be rebuilt. */
export async function rebuild(folder: Folder, path: string, log: Log, revision: Revision): Promise<Rebuilt> {
  const start = log.anchor ?? emptyStart(log) ?? (await startOnDisk(folder, path, log));
  const saved = await textAt(log.saved, start, folder.scheduler);
  const text = saved && (await textAt(revision, { text: saved, revision: log.saved }, folder.scheduler));
  if (!saved || !text) throw new FileError("EIO", "its history is damaged");
  return { text, format: log.form?.format ?? formatBySize(log, saved) };
}
