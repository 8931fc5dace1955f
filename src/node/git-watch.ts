/**
 * Tells when some names in git's folder have changed. Git replaces its files by renaming, so the folder is watched.
 * A timer runs only for a moment after a change.
 */

import fs from "node:fs";
import type { Cancel } from "../text/scheduler.ts";
import { systemPath } from "./names.ts";

/** One command of git changes several files in a row. */
const SETTLE_MILLISECONDS = 50;

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(systemPath(file), { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}

export class GitWatch {
  readonly #listeners = new Set<() => void>();
  #watchers: fs.FSWatcher[] = [];
  #timer: NodeJS.Timeout | undefined;
  #reported = "";

  constructor(
    readonly folder: string,
    readonly names: readonly string[],
  ) {}

  /** While this stays equal, the files are taken to be the same. */
  stamp(): string {
    return this.names.map((name) => stampOf(`${this.folder}/${name}`)).join();
  }

  add(listener: () => void): Cancel {
    if (this.#listeners.size === 0) {
      // A repository in the newer format keeps its head in a folder of tables.
      this.#watchers = [this.folder, `${this.folder}/reftable`].flatMap((folder) => this.#watch(folder));
      this.#reported = this.stamp();
    }
    this.#listeners.add(listener);
    return () => {
      if (!this.#listeners.delete(listener) || this.#listeners.size > 0) return;
      for (const watcher of this.#watchers) watcher.close();
    };
  }

  check(): void {
    const stamp = this.stamp();
    if (stamp === this.#reported) return;
    this.#reported = stamp;
    for (const listener of this.#listeners) listener();
  }

  #watch(folder: string): fs.FSWatcher | [] {
    try {
      const watcher = fs.watch(systemPath(folder), { persistent: false }, () => {
        this.#timer ??= setTimeout(() => {
          this.#timer = undefined;
          this.check();
        }, SETTLE_MILLISECONDS).unref();
      });
      return watcher.on("error", () => watcher.close());
    } catch {
      // The folder is not there, or no watch is to be had. `check` still finds a change.
      return [];
    }
  }
}
