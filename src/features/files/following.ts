import type { Document } from "../../editor/document.ts";
import type { DocumentPart } from "../../editor/extension.ts";
import { describeError } from "../../files/errors.ts";
import type { Cancel } from "../../text/scheduler.ts";

/** Growth is looked for this soon after a change. */
const GROWTH_MILLISECONDS = 15;
/** This pause lets a program that empties the file and then fills it finish. */
const SETTLE_MILLISECONDS = 100;
/** A file that never stops changing is read for at most a fifth of the time. */
const REST_FACTOR = 4;

export function sayReloaded({ workspace, name, parts }: Document): void {
  workspace.say([`Reloaded ${name}`, ...parts.collect((part) => part.reloadHint?.())].join("; "));
}

/** Watches a document's file. An unmodified buffer takes the file's new text, and a modified one gets one notice. */
export class Following implements DocumentPart {
  #stopWatching: Cancel | undefined;
  #cancelTimer: Cancel | undefined;
  #hasChanged = false;
  /** This warning says why the buffer does not follow. It is given once, and taken back when it is no longer true. */
  #obstacle: string | undefined;

  constructor(readonly document: Document) {}

  opened(): void {
    this.renamed();
    // The file may have changed before the watch began.
    void this.document.workspace.tasks.background(this.#follow());
  }

  renamed(): void {
    this.#stopWatching?.();
    this.#stopWatching = this.document.disk.watch(() => this.#schedule(GROWTH_MILLISECONDS, true));
  }

  /** A new file's folder may exist only now. */
  saved(): void {
    this.#report(undefined);
    this.renamed();
  }

  /** The file may have changed again while the user was asked about it. */
  reloaded(): void {
    this.#report(undefined);
    this.#schedule(SETTLE_MILLISECONDS, false);
  }

  /** A change that no watch reported is most likely to have been made while the user was away. */
  async focused(): Promise<void> {
    // Another machine's files are polled anyway, and a quit would have to wait for a silent one.
    if (!this.document.file?.remote) await this.#follow();
  }

  closed(): void {
    this.#stopWatching?.();
    this.#cancelTimer?.();
  }

  #schedule(pause: number, onlyGrowth: boolean): void {
    const { disk, workspace } = this.document;
    const { host, tasks } = workspace;
    this.#hasChanged = true;
    this.#cancelTimer ??= host.after(pause, async () => {
      this.#hasChanged = false;
      await disk.loading;
      // The time of our own save must not count as reading, for which a rest is due.
      await disk.idle();
      const start = host.now();
      const following = this.#follow(onlyGrowth);
      await tasks.background(following);
      if ((await following) === "later" && !onlyGrowth) await disk.arriving;
      this.#cancelTimer = undefined;
      if (this.document.isClosed) return;
      const rest = (host.now() - start) * REST_FACTOR;
      if ((await following) === "later") this.#schedule(SETTLE_MILLISECONDS, false);
      else if (this.#hasChanged) this.#schedule(Math.max(GROWTH_MILLISECONDS, rest), true);
    });
  }

  async #follow(onlyGrowth = false): Promise<"later" | undefined> {
    const { document } = this;
    const { workspace, disk } = document;
    try {
      const outcome = await disk.follow(onlyGrowth);
      if (outcome === "later") return outcome;
      const missing = `${document.name} is no longer on disk`;
      const wasMissing = this.#obstacle === missing && disk.status === "missing";
      // A modified buffer's file is not read again, so its status does not tell that the file is back.
      const isMissing =
        outcome === "missing" || (wasMissing && !(document.modified && (await this.#exists())));
      this.#report(isMissing ? missing : undefined);
      if (outcome === "reloaded") sayReloaded(document);
      else if (outcome === "diverged")
        workspace.warn(`${document.name} changed on disk. To reload or merge: ${workspace.keyFor("reload")}`);
    } catch (error) {
      workspace.log.write("warn", "files", () => `following a file: ${describeError(error)}`);
      // A lost connection is reported by its own feature, and a pipe is not followed.
      if (!document.file?.path || document.namesPipe || document.isClosed || workspace.ending)
        return undefined;
      // The writer may still have to finish an archive, or to give a new file its permissions.
      if (onlyGrowth) return "later";
      this.#report(`Cannot follow ${document.name}: ${describeError(error)}`);
    }
    return undefined;
  }

  async #exists(): Promise<boolean> {
    const { file, workspace } = this.document;
    return Boolean(file?.path && (await workspace.files.fs.stat(file.path).catch(() => false)));
  }

  #report(obstacle: string | undefined): void {
    const { workspace } = this.document;
    if (obstacle === this.#obstacle) return;
    if (this.#obstacle) workspace.messages.withdraw(this.#obstacle);
    this.#obstacle = obstacle;
    if (obstacle) workspace.warn(obstacle);
  }
}
