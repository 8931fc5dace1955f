import type { Document } from "../../editor/document.ts";
import type { DocumentPart } from "../../editor/extension.ts";
import { describeError } from "../../files/errors.ts";
import type { Cancel } from "../../text/scheduler.ts";

/** This pause lets a program that empties the file and then fills it finish. */
const SETTLE_MILLISECONDS = 100;
/** Each change means reading the whole file, so a log that never stops growing gets a fifth of the time. */
const REST_FACTOR = 4;

/** Watches a document's file. An unmodified buffer takes the file's new text, and a modified one gets one notice. */
export class Following implements DocumentPart {
  #stopWatching: Cancel | undefined;
  #cancelTimer: Cancel | undefined;
  #hasChanged = false;

  constructor(readonly document: Document) {}

  opened(): void {
    this.renamed();
    // The file may have changed before the watch began.
    void this.document.workspace.tasks.background(this.#follow());
  }

  renamed(): void {
    this.#stopWatching?.();
    this.#stopWatching = this.document.disk.watch(() => this.#schedule(SETTLE_MILLISECONDS));
  }

  /** A new file's folder may exist only now. */
  saved(): void {
    this.renamed();
  }

  /** A change that no watch reported is most likely to have been made while the user was away. */
  focused(): Promise<void> {
    return this.#follow();
  }

  closed(): void {
    this.#stopWatching?.();
    this.#cancelTimer?.();
  }

  #schedule(pause: number): void {
    const { disk, workspace } = this.document;
    const { host, tasks } = workspace;
    this.#hasChanged = true;
    this.#cancelTimer ??= host.after(pause, async () => {
      this.#hasChanged = false;
      await disk.arriving;
      const start = host.now();
      await tasks.background(this.#follow());
      this.#cancelTimer = undefined;
      if (this.#hasChanged && !this.document.isClosed)
        this.#schedule(Math.max(SETTLE_MILLISECONDS, (host.now() - start) * REST_FACTOR));
    });
  }

  async #follow(): Promise<void> {
    const { document } = this;
    const { workspace } = document;
    try {
      const outcome = await document.disk.follow();
      if (outcome === "reloaded") workspace.say(`Reloaded ${document.name}`);
      else if (outcome === "missing") workspace.warn(`${document.name} is no longer on disk`);
      else if (outcome === "diverged")
        workspace.warn(`${document.name} changed on disk. To reload or merge: ${workspace.keyFor("reload")}`);
    } catch (error) {
      workspace.log.write("warn", "files", () => `following a file: ${describeError(error)}`);
    }
  }
}
