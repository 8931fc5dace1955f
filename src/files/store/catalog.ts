/** Tells which files the store knows. It changes nothing. */

import { isAbsolutePath } from "../../text/path-form.ts";
import { inBatches } from "../batches.ts";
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
  if (!isAbsolutePath(path)) return false;
  const found = fs.lstat(path).catch(ignoring("ENOENT", "ENOTDIR"));
  return (await found.catch(() => true)) === undefined;
}

/** Lists each file that has a history, and each copy of something deleted, the latest first. */
export async function listKnown(folder: Folder, isPrivate: (path: string) => boolean): Promise<Known[]> {
  const stored = (await folder.stored()).filter(({ path }) => !isPrivate(path));
  const copies = stored.filter(isCopy);
  const latest = new Map(
    stored.toReversed().flatMap((each) => (isCopy(each) ? [] : [[each.path, each.time]])),
  );
  const histories = await inBatches([...latest], async ([path, time]) => ({
    path,
    time,
    isDeleted: await isGone(folder, path),
    copy: undefined,
  }));
  // A copy is exact, so it stands for the histories that ended with it.
  const isCopied = ({ path, time, isDeleted }: Known) =>
    isDeleted && copies.some((copy) => copy.time >= time && isWithin(path, copy.path));
  return [
    ...copies.map((copy) => ({ path: copy.path, time: copy.time, isDeleted: true, copy })),
    ...histories.filter((history) => !isCopied(history)),
  ].sort((a, b) => b.time - a.time);
}
