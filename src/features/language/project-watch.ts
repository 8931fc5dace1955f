/**
 * Notices the files that come, change and go below a project's folder.
 *
 * Rejected: the runtime's recursive watch, which on Linux watches every file, has no limit and skips no folder.
 */

import type { FileEnvironment } from "../../files/load.ts";
import type { FileChange } from "../../lsp/watchers.ts";
import { Queue } from "../../text/queue.ts";
import { type Cancel, pacer } from "../../text/scheduler.ts";

export const WATCH_LIMITS = { folders: 4000, names: 200_000 };
/** A save or a checkout comes as many events, which go out together after this long. */
const GATHER_MILLISECONDS = 150;
const BATCH_SIZE = 200;
/** What tools keep in these is much, and changes often. Only the entries right in them are noticed. */
const SHALLOW = /^(?:\..*|node_modules|target|venv)$/;
const UNWATCHED = /^(?:\.git|\.hg|\.jj|\.svn|__pycache__)$/;

interface Folder {
  readonly names: Set<string>;
  readonly stopWatching: Cancel;
}

export interface WatchListener {
  onChanges(changes: readonly (readonly [path: string, change: FileChange])[]): void;
  /** A folder is left out, for a limit of ours or of the system. This is called once at most. */
  onLimit(): void;
}

const inside = (folder: string, name: string): string => folder + (folder.endsWith("/") ? "" : "/") + name;

export class ProjectWatch {
  /** Resolves when the folders that were there at the start are watched. */
  readonly ready: Promise<void>;
  readonly #folders = new Map<string, Folder>();
  readonly #queue = new Queue();
  /** These paths have had an event, and have not been looked at yet. */
  readonly #suspects = new Set<string>();
  #nameCount = 0;
  #cancelTimer: Cancel | undefined;
  #isStopped = false;
  #isWhole = true;

  constructor(
    readonly files: FileEnvironment,
    readonly root: string,
    readonly listener: WatchListener,
    readonly limits = WATCH_LIMITS,
  ) {
    this.ready = this.#queue.run(() => this.#enter(root, () => {}));
  }

  stop(): void {
    this.#isStopped = true;
    this.#cancelTimer?.();
    for (const { stopWatching } of this.#folders.values()) stopWatching();
    this.#folders.clear();
  }

  #leaveOut(): void {
    if (this.#isWhole) this.listener.onLimit();
    this.#isWhole = false;
  }

  #isWanted(path: string): boolean {
    const { fs } = this.files;
    const parent = fs.dirname(path);
    return !UNWATCHED.test(fs.basename(path)) && (parent === this.root || !SHALLOW.test(fs.basename(parent)));
  }

  /** Watches a folder and those below it, the nearest first. Links to folders are not followed. */
  async #enter(top: string, onFound: (path: string) => void): Promise<void> {
    const { fs } = this.files;
    const waiting = [top];
    for (const path of waiting) {
      if (this.#isStopped) return;
      if (this.#folders.size >= this.limits.folders || this.#nameCount >= this.limits.names)
        return this.#leaveOut();
      // The watch comes first, so that nothing falls between it and the listing.
      const stopWatching = fs.watchFolder?.(path, (name) => this.#suspect(inside(path, name)));
      if (!stopWatching) {
        this.#leaveOut();
        continue;
      }
      const names = new Set<string>();
      this.#folders.set(path, { names, stopWatching });
      for (const { name, kind } of await fs.readdir(path).catch(() => [])) {
        const entry = inside(path, name);
        names.add(name);
        onFound(entry);
        if (kind === "directory" && this.#isWanted(entry)) waiting.push(entry);
      }
      this.#nameCount += names.size;
    }
  }

  #leave(path: string, onLost: (path: string) => void): void {
    const folder = this.#folders.get(path);
    if (!folder) return;
    folder.stopWatching();
    this.#folders.delete(path);
    this.#nameCount -= folder.names.size;
    for (const name of folder.names) {
      onLost(inside(path, name));
      this.#leave(inside(path, name), onLost);
    }
  }

  #suspect(path: string): void {
    this.#suspects.add(path);
    this.#cancelTimer ??= this.files.scheduler.after(GATHER_MILLISECONDS, () => {
      void this.#queue.run(() => this.#report());
    });
  }

  async #report(): Promise<void> {
    const changes = new Map<string, FileChange>();
    const paths = [...this.#suspects];
    this.#suspects.clear();
    this.#cancelTimer = undefined;
    for (const path of paths) await this.#examine(path, changes);
    const pace = pacer(this.files.scheduler);
    const all = [...changes];
    for (let at = 0; at < all.length && !this.#isStopped; at += BATCH_SIZE) {
      this.listener.onChanges(all.slice(at, at + BATCH_SIZE));
      await pace();
    }
  }

  /** Events do not say what happened, so that is read from what is there now and what was there before. */
  async #examine(path: string, changes: Map<string, FileChange>): Promise<void> {
    const { fs } = this.files;
    const name = fs.basename(path);
    const names = this.#folders.get(fs.dirname(path))?.names;
    if (!names) return;
    const stat = await fs.lstat(path).catch(() => undefined);
    const lost = (each: string) =>
      void (changes.get(each) === "created" ? changes.delete(each) : changes.set(each, "deleted"));
    const found = (each: string) => void changes.set(each, changes.has(each) ? "changed" : "created");
    if (names.delete(name)) {
      this.#nameCount--;
      lost(path);
    }
    // A folder of the same name may be another one, so it is read again.
    this.#leave(path, lost);
    if (!stat) return;
    names.add(name);
    this.#nameCount++;
    found(path);
    if (stat.kind === "directory" && this.#isWanted(path)) await this.#enter(path, found);
  }
}
