/**
 * Keeps the unsaved edits of a buffer whose lines are still being counted. A journal cannot, since its offsets count
 * code units, which are not known yet. These count the file's bytes. docs/contributing/store-format.md has the format.
 */

import { type Change, type Edit, EditDiff } from "../../text/edit-diff.ts";
import { Queue } from "../../text/queue.ts";
import type { Rope, Span } from "../../text/rope.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { Selection } from "../../text/selection.ts";
import { isStep, type TextBuffer } from "../../text/text-buffer.ts";
import { byteLength, decodeValid, encode } from "../../text/utf8.ts";
import { earlyKey, type Folder, randomName } from "./folder.ts";
import { LogFile } from "./log-file.ts";
import { MAX_TEXT } from "./log-writer.ts";
import { declinedNotice, leaveToRedo, type Recovery } from "./recovery.ts";
import { sparseDiff } from "./sparse-diff.ts";
import { hasSurroundings, type Surroundings, surroundingsOf } from "./surroundings.ts";
import { WRITE_DELAY_MILLISECONDS } from "./write-timing.ts";

const FORMAT = "kiro-early 1";

interface EarlyRecord {
  readonly format: typeof FORMAT;
  readonly path: string;
  readonly stamp: string;
  readonly time: number;
  readonly edits: readonly (readonly [fromByte: number, toByte: number, insert: string])[];
  readonly around?: Surroundings | undefined;
}

function parse(bytes: Uint8Array | undefined): EarlyRecord | undefined {
  try {
    const record = JSON.parse(decodeValid(bytes as Uint8Array)) as EarlyRecord;
    const isEdit = ([from, to, insert]: EarlyRecord["edits"][0]) =>
      Number.isSafeInteger(from) &&
      Number.isSafeInteger(to) &&
      from >= 0 &&
      from <= to &&
      typeof insert === "string";
    return record.format === FORMAT && record.edits.every(isEdit) ? record : undefined;
  } catch {
    return undefined;
  }
}

/**
 * `edited` is the text after the changes. It has their pages in memory, whereas the saved text would have to read them
 * again, which may fail.
 */
function inBytes(changes: readonly Change[], edited: Rope): EarlyRecord["edits"] {
  const bytesOf = (span: Span) => (typeof span === "string" ? byteLength(span) : span.byteLength);
  const growth = { units: 0, bytes: 0 };
  return changes.map(({ from, removed, inserted }) => {
    const start = edited.byteAt(from + growth.units) - growth.bytes;
    growth.units += inserted.length - removed.length;
    growth.bytes += bytesOf(inserted) - bytesOf(removed);
    return [start, start + bytesOf(removed), inserted.toString()];
  });
}

/** No method rejects or throws: a failure of the store is one notice. */
export class EarlyEdits {
  readonly #session = randomName();
  readonly #queue = new Queue();
  readonly #stopListening: Cancel;
  #serial = 0;
  #written: string[] = [];
  #timer: Cancel | undefined;

  /** `stamp` gives that of the file when it held the saved text. */
  constructor(
    private readonly folder: Folder,
    private readonly buffer: TextBuffer,
    private readonly path: string,
    private readonly stamp: () => string,
  ) {
    const schedule = () => {
      this.#timer ??= folder.scheduler.after(WRITE_DELAY_MILLISECONDS, () => void this.#flush(true));
    };
    this.#stopListening = buffer.onChange(({ cause }) => isStep(cause) && schedule());
    if (buffer.modified) schedule();
    void this.#inTurn(() => folder.prepare());
  }

  flushNow(): void {
    try {
      this.#nextLog(true)?.writeNow();
    } catch (error) {
      this.folder.fail(error);
    }
  }

  /** Without `keepUnsaved`, the edits are erased. */
  async close(keepUnsaved: boolean): Promise<void> {
    await this.stop();
    await (keepUnsaved
      ? this.#flush(false)
      : this.#inTurn(() => this.folder.remove(this.#written.splice(0))));
  }

  /** Resolves to the files that have been written, for a journal that takes over. */
  async stop(): Promise<readonly string[]> {
    this.#stopListening();
    this.#timer?.();
    await this.#queue.drained();
    return this.#written;
  }

  #flush(owned: boolean): Promise<void> {
    this.#timer = undefined;
    return this.#inTurn(async () => {
      const older = [...this.#written];
      const log = this.#nextLog(owned);
      if (!log && this.buffer.modified) return;
      await log?.write();
      await this.folder.sync();
      await this.folder.remove(older);
      this.#written = this.#written.filter((file) => !older.includes(file));
    });
  }

  #nextLog(owned: boolean): LogFile | undefined {
    const { folder, path } = this;
    const { history, saved, text, modified } = this.buffer;
    if (!modified) return undefined;
    const isPruned = history.indexOf(saved.revision) < 0;
    const { changes } = isPruned
      ? sparseDiff(saved.text, text)
      : history.route(saved.revision, history.current).diff;
    if (changes.reduce((sum, { inserted }) => sum + inserted.length, 0) > MAX_TEXT) {
      folder.notify("This much text is too large for crash recovery, which resumes at the next save");
      return undefined;
    }
    const edits = inBytes(changes, text);
    const record: EarlyRecord = {
      format: FORMAT,
      path,
      stamp: this.stamp(),
      time: folder.scheduler.now(),
      edits,
      around: surroundingsOf(
        folder.fs,
        saved.text,
        edits.map(([from, to]) => [from, to]),
      ),
    };
    const file = folder.logOf(earlyKey(path), this.#session, ++this.#serial, owned);
    this.#written.push(file);
    return new LogFile(folder.fs, file).add([encode(`${JSON.stringify(record)}\n`)]);
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    return this.#queue.run(task).catch((error) => this.folder.fail(error));
  }
}

/** Gives the last whole record of each editor that has ended, with all of that editor's files, the newest first. */
async function abandoned(folder: Folder, path: string): Promise<{ record: EarlyRecord; files: string[] }[]> {
  const logs = await folder.openLogs(earlyKey(path));
  const found = [];
  for (const session of new Set(logs.map((log) => log.session))) {
    const own = logs.filter((log) => log.session === session);
    if (own.some(({ live }) => live)) continue;
    const files = own.map((log) => log.path);
    let record: EarlyRecord | undefined;
    // Only the newest can have been cut short.
    while (files[0] && !record) {
      record = parse(await folder.read(files[0]));
      if (!record)
        folder.notify(
          `A record of unsaved edits is damaged; it is kept in ${await folder.setAside(files.shift() as string, path)}`,
        );
    }
    if (record) found.push({ record, files });
  }
  return found.sort((a, b) => b.record.time - a.record.time);
}

/** No edit may lie inside a character that the file's growth has completed. */
function fits({ around, edits }: EarlyRecord, { fs }: Folder, text: Rope): boolean {
  const isBoundary = (byte: number) => text.byteAt(text.offsetAtByte(byte)) === byte;
  return hasSurroundings(fs, text, around) && edits.every(([from, to]) => isBoundary(from) && isBoundary(to));
}

/**
 * Finds what a crash left of a file that was still being counted. The buffer must be whole, and `stamp` that of its
 * saved text. `supersede` removes files once the buffer's journal holds all edits so far.
 */
export async function earlyRecovery(
  folder: Folder,
  buffer: TextBuffer,
  path: string,
  stamp: string,
  supersede: (files: readonly string[]) => Promise<void>,
): Promise<Recovery | undefined> {
  const { saved, history } = buffer;
  for (const { record, files } of await abandoned(folder, path)) {
    if (record.stamp !== stamp && !fits(record, folder, saved.text)) {
      const kept = await folder.setAside(files[0] as string, path);
      await folder.remove(files);
      folder.notify(
        `${folder.fs.basename(path)} has changed since its unsaved edits were made; they are kept in ${kept}`,
      );
      continue;
    }
    const edits = record.edits.map(
      ([from, to, insert]): Edit => ({
        from: saved.text.offsetAtByte(from),
        to: saved.text.offsetAtByte(to),
        insert,
      }),
    );
    const diff = EditDiff.of(saved.text, edits);
    const text = diff.apply(saved.text);
    const replay = () => {
      const back =
        history.indexOf(saved.revision) >= 0
          ? history.route(history.current, saved.revision).diff
          : undefined;
      // A file that is followed may have grown while the question was open.
      const grown = back ? buffer.text.length + back.growth - saved.text.length : -1;
      const way = back && grown >= 0 ? back.compose(diff.lengthened(grown)) : sparseDiff(buffer.text, text);
      const after = Selection.at(diff.mapPosition(edits.at(-1)?.to ?? 0, "after"));
      const step = { before: history.current.after, after, time: folder.scheduler.now(), kind: "recover" };
      buffer.edit({ ...step, diff: way });
      return after;
    };
    const answered = async (isOnlyInRecord: boolean) => {
      if (isOnlyInRecord) folder.notify(declinedNotice(await folder.setAside(files[0] as string, path)));
      await supersede(files);
    };
    const accept = () => {
      const after = replay();
      answered(false).catch((error) => folder.fail(error));
      return after;
    };
    const decline = () => void answered(!leaveToRedo(buffer, replay)).catch((error) => folder.fail(error));
    return { text, time: record.time, accept, decline };
  }
  return undefined;
}
