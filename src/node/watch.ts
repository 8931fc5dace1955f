/**
 * Follows whatever file has a name, through renames and links.
 *
 * Rejected: always watching the folder. Every write to a neighbour, as in a folder of logs, would cost CPU.
 */

import fs from "node:fs";
import type { Cancel } from "../text/scheduler.ts";
import { decode } from "../text/utf8.ts";
import { AS_BYTES, realpathNow, systemPath } from "./names.ts";
import { path } from "./path.ts";

type Listener = fs.WatchListener<Buffer>;

function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    // The file is not there, or no watch is to be had. A save still checks the disk.
    return undefined;
  }
}

function start(target: string, listener: Listener): fs.FSWatcher | undefined {
  const watcher = attempt(() => fs.watch(systemPath(target), { ...AS_BYTES, persistent: false }, listener));
  return watcher?.on("error", () => watcher.close());
}

function watchInFolder(file: string, listener: Listener): fs.FSWatcher | undefined {
  return start(path.dirname(file), (kind, name) => {
    if (name === null || decode(name) === path.basename(file)) listener(kind, name);
  });
}

export function watchFolder(folder: string, listener: (name: string) => void): Cancel | undefined {
  const watcher = start(folder, (_, name) => name && listener(decode(name)));
  return watcher && (() => watcher.close());
}

export function watch(file: string, listener: () => void): Cancel {
  let watchers: (fs.FSWatcher | undefined)[] = [];
  let watched: string | undefined;
  let target = file;
  const close = () => {
    for (const watcher of watchers.splice(0)) watcher?.close();
  };
  const identity = () =>
    [fs.lstatSync, fs.statSync]
      .map((stat) => attempt(() => stat(systemPath(file))))
      .map((stats) => stats && `${stats.dev} ${stats.ino}`)
      .join();
  const changed: Listener = (kind) => {
    // A deleted file's inode number may already belong to its successor.
    if (kind === "rename") watched = undefined;
    arm();
    listener();
  };

  /** A watch is on one inode, so it is moved whenever the name has come to mean another. */
  function arm(): void {
    for (let now = identity(); now !== watched; now = identity()) {
      watched = now;
      close();
      const isLink = attempt(() => fs.lstatSync(systemPath(file)).isSymbolicLink());
      target = isLink ? (attempt(() => realpathNow(file)) ?? target) : file;
      watchers = [start(target, changed) ?? watchInFolder(target, changed)];
      if (isLink) watchers.push(watchInFolder(file, changed));
    }
  }

  arm();
  return close;
}
