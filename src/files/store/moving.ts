/** Makes what is stored for a path follow a rename. The logs of open buffers are their journals' to move. */

import { ignoring } from "../errors.ts";
import { isWithin } from "../paths.ts";
import { isCopy } from "./catalog.ts";
import { earlyKey, type Folder, keyOf, randomName, type StoredFile } from "./folder.ts";
import { FormatError } from "./format.ts";
import { withPath } from "./head.ts";
import { LogFile } from "./log-file.ts";

/** The new file is whole before the old one goes. A damaged one stays where it is. */
async function moveFile(folder: Folder, stored: StoredFile, path: string): Promise<void> {
  const { fs } = folder;
  const { file } = stored;
  const bytes = await folder.read(file);
  if (!bytes) return;
  const part = folder.fileOf(path, `${randomName()}.part`);
  const target = folder.fileOf(keyOf({ ...stored, path }), fs.basename(file).replace(/^\w+\./, ""));
  try {
    await new LogFile(fs, part).add(withPath(bytes, path)).write();
  } catch (error) {
    await folder.remove([part]);
    if (error instanceof FormatError) return;
    throw error;
  }
  const kept = await fs.lstat(target).then(() => folder.setAside(target), ignoring("ENOENT"));
  if (kept) folder.notify(`An earlier ${fs.basename(path)} had a history too; it is kept in ${kept}`);
  await fs.rename(part, target);
  await folder.sync();
  await folder.remove([file]);
}

/** Gives the paths at or below `path` of which `Folder.erase` would take more than a cursor. */
export async function storedWithin(folder: Folder, path: string, isFolder: boolean): Promise<string[]> {
  const stored = (await folder.storedWithEarly(isFolder ? undefined : path)).map((each) => each.path);
  const aside = (await folder.remainsOf(path)).length > 0 ? [path] : [];
  return [...stored.filter((each) => isWithin(each, path)), ...aside];
}

/** `from` and `to` are real paths. What would get a private name is erased. */
export async function moveStored(
  folder: Folder,
  { from, to, isFolder }: { from: string; to: string; isFolder: boolean },
  isPrivate: (path: string) => boolean,
): Promise<void> {
  // A copy under the name itself is of an earlier file.
  const stored = (await folder.storedWithEarly(isFolder ? undefined : from)).filter(
    (each) => isWithin(each.path, from) && !(isCopy(each) && each.path === from),
  );
  for (const path of new Set([from, ...stored.map((each) => each.path)])) {
    const target = to + path.slice(from.length);
    if (isPrivate(target)) {
      await folder.erase(path);
      continue;
    }
    const logs = [...(await folder.openLogs(path)), ...(await folder.openLogs(earlyKey(path)))];
    const live = logs.filter((log) => log.live).map((log) => log.path);
    for (const each of stored)
      if (each.path === path && !live.includes(each.file)) await moveFile(folder, each, target);
    await folder.moveRemains(path, target);
    await folder.fs
      .rename(folder.fileOf(path, "cursor"), folder.fileOf(target, "cursor"))
      .catch(ignoring("ENOENT"));
  }
}
