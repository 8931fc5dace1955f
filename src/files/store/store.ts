/**
 * Undo history and unsaved work that outlive the process. docs/store.md has the promises, and
 * docs/contributing/store-format.md the format.
 */

import type { Rope } from "../../text/rope.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import type { FileFormat } from "../format.ts";
import { EarlyEdits, earlyRecovery } from "./early-edits.ts";
import { earlyKey, Folder, type StoreOptions } from "./folder.ts";
import { Journal } from "./journal.ts";
import { abandonedLogs, hasUnsavedWork, tipOf } from "./past.ts";
import type { Recovery } from "./recovery.ts";

export type { Journal, Restored } from "./journal.ts";
export type { EarlyEdits, Recovery };

/** The text of an unnamed buffer whose process has ended. */
export interface Orphan {
  readonly text: Rope;
  readonly time: number;
  /** Until this is called, the text is offered again. */
  discard(): Promise<void>;
}

export class Store {
  readonly #folder: Folder;
  readonly #journals = new Set<Journal>();

  constructor(options: StoreOptions) {
    this.#folder = new Folder(options);
  }

  /** The buffer must be wholly loaded. `path` is its file's real path, if it has one. */
  track(
    buffer: TextBuffer,
    path: string | undefined,
    formatOnDisk: () => FileFormat | undefined = () => undefined,
  ): Journal {
    const journal = new Journal(this.#folder, buffer, path, formatOnDisk, () =>
      this.#journals.delete(journal),
    );
    this.#journals.add(journal);
    return journal;
  }

  /** Keeps the edits of a buffer that is still being counted, until `track` can. */
  trackEarly(buffer: TextBuffer, path: string, stamp: () => string): EarlyEdits {
    return new EarlyEdits(this.#folder, buffer, path, stamp);
  }

  /** Finds what `trackEarly` kept in a process that has ended. It never rejects. */
  recoverEarly(
    buffer: TextBuffer,
    path: string,
    stamp: string,
    journal: Journal,
  ): Promise<Recovery | undefined> {
    return earlyRecovery(this.#folder, buffer, path, stamp, (files) => journal.supersede(files)).catch(
      (error) => void this.#folder.fail(error),
    );
  }

  /** Tells, without reading a log, whether an editor has ended with edits to the file. It never rejects. */
  async wasInterrupted(path: string): Promise<boolean> {
    const logs = await Promise.all(
      [path, earlyKey(path)].map((key) => this.#folder.openLogs(key).catch(() => [])),
    );
    return logs.flat().some(({ live, serial }) => !live && serial > 0);
  }

  /** Newest first. Never rejects. */
  async orphans(): Promise<Orphan[]> {
    const folder = this.#folder;
    const orphans: Orphan[] = [];
    try {
      for (const log of await abandonedLogs(folder, undefined)) {
        const { file, time, anchor } = log;
        const discard = () => folder.remove([file]).catch((error) => folder.fail(error));
        const text = (await tipOf(log, anchor, folder.scheduler))?.text;
        if (!hasUnsavedWork(log) || text?.length === 0) await discard();
        else if (text) orphans.push({ text, time, discard });
        else
          folder.notify(
            `An unnamed buffer cannot be rebuilt; its edits are kept in ${await folder.setAside(file)}`,
          );
      }
    } catch (error) {
      folder.fail(error);
    }
    return orphans;
  }

  /** Writes all that is pending before it returns, for a process that is about to end. */
  flushNow(): void {
    for (const journal of this.#journals) journal.flushNow();
  }
}
