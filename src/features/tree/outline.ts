/** Holds the folders that the tree has open, and keeps their rows in step with the disk. */

import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { isWithin } from "../../files/paths.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { isFolder } from "../../ui/path-prompt.ts";

const MAX_ENTRIES = 10_000;
/** A folder in which a program keeps writing is read no more often than this. */
const REFRESH_MILLISECONDS = 250;

interface Entry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

export interface Row extends Entry {
  /** A note, such as why a folder cannot be listed, has the path of its folder. */
  readonly path: string;
  readonly depth: number;
  readonly isNote?: boolean;
}

interface OpenFolder {
  entries: readonly Entry[];
  note?: string | undefined;
  /** This counts the readings, so that a slow one cannot replace a later one. */
  readings: number;
  readonly stopWatching: Cancel;
  cancelTimer?: Cancel | undefined;
}

async function list(fs: FileSystem, folder: string): Promise<Pick<OpenFolder, "entries" | "note">> {
  const all = await fs.readdir(folder);
  const keyed = await Promise.all(
    all.slice(0, MAX_ENTRIES).map(async ({ name, kind }) => {
      const isLink = kind === "symlink";
      const opens = kind === "directory" || (isLink && (await isFolder(fs, fs.resolve(folder, name))));
      return { name, isFolder: opens, isLink, key: `${opens ? 0 : 1}${name.toLowerCase()}\0${name}` };
    }),
  );
  const note = all.length > MAX_ENTRIES ? `and ${all.length - MAX_ENTRIES} more` : undefined;
  return { entries: keyed.sort((a, b) => (a.key < b.key ? -1 : 1)), note };
}

export class Outline {
  #root: string;
  #showsHidden = false;
  readonly #open = new Map<string, OpenFolder>();
  #rows: Row[] | undefined;
  readonly #fs: FileSystem;

  constructor(readonly workspace: Workspace) {
    this.#fs = workspace.files.fs;
    this.#root = this.#fs.resolve(".");
  }

  get root(): string {
    return this.#root;
  }

  /** The root is the first row. The result is the same object for as long as nothing changes. */
  get rows(): readonly Row[] {
    if (this.#rows) return this.#rows;
    const rows: Row[] = [];
    const add = (row: Row) => {
      rows.push(row);
      const folder = row.isFolder ? this.#open.get(row.path) : undefined;
      const [prefix, depth] = [row.path.replace(/\/?$/, "/"), row.depth + 1];
      for (const { name, isFolder, isLink } of folder?.entries ?? [])
        if (this.#showsHidden || !name.startsWith("."))
          add({ name, isFolder, isLink, path: prefix + name, depth });
      if (folder?.note) rows.push({ ...row, name: folder.note, isFolder: false, isNote: true, depth });
    };
    add({ name: this.#fs.basename(this.#root), path: this.#root, depth: 0, isFolder: true, isLink: false });
    this.#rows = rows;
    return rows;
  }

  isOpen(path: string): boolean {
    return this.#open.has(path);
  }

  toggleHidden(): void {
    this.#showsHidden = !this.#showsHidden;
    this.#changed();
  }

  /** This reads the folder again if it is open already. */
  async open(path: string): Promise<void> {
    const folder = this.#open.get(path) ?? { entries: [], readings: 0, stopWatching: this.#watch(path) };
    this.#open.set(path, folder);
    const reading = ++folder.readings;
    const found = await list(this.#fs, path).catch((error) => ({ entries: [], note: describeError(error) }));
    if (reading !== folder.readings) return;
    Object.assign(folder, found);
    this.#changed();
  }

  /** Closes the folder with all that are below it, or else every folder, and returns their paths. */
  close(path?: string): string[] {
    const closed = [...this.#open].filter(([each]) => !path || isWithin(each, path));
    for (const [each, { stopWatching, cancelTimer }] of closed) {
      stopWatching();
      cancelTimer?.();
      this.#open.delete(each);
    }
    this.#changed();
    return closed.map(([each]) => each);
  }

  /** Opens the folders from the root down to `path`, unless it lies elsewhere. */
  async reveal(path: string): Promise<void> {
    if (path === this.#root || !isWithin(path, this.#root)) return;
    const folder = this.#fs.dirname(path);
    this.#showsHidden ||= this.#fs.basename(path).startsWith(".");
    await this.reveal(folder);
    await this.open(folder);
  }

  async widen(): Promise<void> {
    this.#root = this.#fs.dirname(this.#root);
    await this.open(this.#root);
  }

  #watch(path: string): Cancel {
    const { host, tasks } = this.workspace;
    return this.#fs.watch(path, () => {
      const folder = this.#open.get(path);
      if (!folder) return;
      folder.cancelTimer ??= host.after(REFRESH_MILLISECONDS, () => {
        folder.cancelTimer = undefined;
        void tasks.background(this.open(path));
      });
    });
  }

  #changed(): void {
    this.#rows = undefined;
    this.workspace.requestFrame();
  }
}
