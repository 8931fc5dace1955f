/** Tells which files the store knows. It changes nothing. */

import { ignoring } from "../errors.ts";
import { isWithin } from "../paths.ts";
import type { Folder, StoredFile } from "./folder.ts";

export interface Known {
  readonly path: string;
  /** The store last heard of it then. */
  readonly time: number;
  readonly isDeleted: boolean;
  /** This is the copy that was made when it was deleted. Without one, there is a history. */
  readonly copy: StoredFile | undefined;
}

export const isCopy = ({ file }: StoredFile): boolean => file.endsWith(".deleted");

/** A path that cannot be looked at does not count as gone. */
export async function isGone({ fs }: Pick<Folder, "fs">, path: string): Promise<boolean> {
  if (!path.startsWith("/")) return false;
  const found = fs.lstat(path).catch(ignoring("ENOENT", "ENOTDIR"));
  return (await found.catch(() => true)) === undefined;
}

/** Lists each file that has a history, and each copy of something deleted, the latest first. */
export async function listKnown(folder: Folder, isPrivate: (path: string) => boolean): Promise<Known[]> {
  const stored = (await folder.stored()).filter(({ path }) => !isPrivate(path));
  const copies = stored.filter(isCopy);
  const known: Known[] = copies.map((copy) => ({ path: copy.path, time: copy.time, isDeleted: true, copy }));
  const seen = new Set<string>();
  for (const log of stored) {
    const { path, time } = log;
    if (isCopy(log) || seen.has(path)) continue;
    seen.add(path);
    const isDeleted = await isGone(folder, path);
    // A copy is exact, so it stands for the histories that ended with it.
    if (!isDeleted || !copies.some((copy) => copy.time >= time && isWithin(path, copy.path)))
      known.push({ path, time, isDeleted, copy: undefined });
  }
  return known.sort((a, b) => b.time - a.time);
}
