/** Finds out what a delete would remove, and reads what can be kept of it. */

import { inBatches } from "../../files/batches.ts";
import { readRange } from "../../files/block-reader.ts";
import { FileError, ignoring } from "../../files/errors.ts";
import type { FileStat, FileSystem } from "../../files/file-system.ts";
import { describeSize } from "../../files/limits.ts";
import { type CopiedEntry, MAX_COPY_BYTES } from "../../files/store/deleted-copy.ts";
import { encode } from "../../text/utf8.ts";

const MAX_ENTRIES = 10_000;

export interface Found {
  /** This follows the path that is to be deleted. */
  readonly name: string;
  readonly stat: FileStat;
}

export interface Loss {
  readonly name: string;
  readonly cause: string;
}

/** A folder comes before what it holds. No link is followed. */
export async function survey(fs: FileSystem, root: string, stopIfAsked: () => void): Promise<Found[]> {
  const { device } = await fs.stat(fs.dirname(root));
  const found: Found[] = [{ name: "", stat: await fs.lstat(root) }];
  for (const folder of found) {
    if (folder.stat.kind !== "directory") continue;
    if (folder.stat.device !== device) throw new FileError("EBUSY", "another file system is mounted there");
    const names = (await fs.readdir(root + folder.name)).map(({ name }) => `${folder.name}/${name}`);
    if (found.length + names.length > MAX_ENTRIES + 1)
      throw new FileError("EFBIG", `it holds more than ${MAX_ENTRIES} entries, which is work for the shell`);
    stopIfAsked();
    found.push(...(await inBatches(names, async (name) => ({ name, stat: await fs.lstat(root + name) }))));
  }
  return found;
}

async function contentOf(
  fs: FileSystem,
  path: string,
  { kind, size }: FileStat,
): Promise<Uint8Array[] | undefined> {
  if (kind !== "file") return kind === "symlink" ? [encode(await fs.readlink(path))] : [];
  const handle = await fs.open(path, "read").catch(ignoring("EACCES", "EPERM"));
  return handle && [await readRange(handle, 0, size).finally(() => handle.close())];
}

/** The names of the folders in a place such as `.ssh` are private too, unless something that is kept lies in them. */
function withoutPrivateFolders(entries: CopiedEntry[], isPrivate: (name: string) => boolean): CopiedEntry[] {
  const needed = new Set<string>();
  const isKept = ({ name, kind }: CopiedEntry) => {
    if (kind === "directory" && !needed.has(name) && isPrivate(`${name}/`)) return false;
    needed.add(name.slice(0, name.lastIndexOf("/")));
    return true;
  };
  return entries.toReversed().filter(isKept).reverse();
}

/** If the first entry is among the losses, nothing can be kept. */
export async function readForCopy(
  fs: FileSystem,
  root: string,
  found: readonly Found[],
  isPrivate: (name: string) => boolean,
  stopIfAsked: () => void,
): Promise<{ entries: CopiedEntry[]; losses: Loss[] }> {
  const nothing = (cause: string) => ({ entries: [], losses: [{ name: "", cause }] });
  if (isPrivate("")) return nothing("is private");
  const size = found.reduce((sum, { stat }) => sum + (stat.kind === "file" ? stat.size : 0), 0);
  if (size > MAX_COPY_BYTES) return nothing(`is larger than ${describeSize(MAX_COPY_BYTES)}`);
  const read = await inBatches(found, async ({ name, stat }): Promise<CopiedEntry | Loss> => {
    stopIfAsked();
    const { kind, mode } = stat;
    if (kind === "stream") return { name, cause: "is a pipe, a socket or a device" };
    if (kind !== "directory" && isPrivate(name)) return { name, cause: "is private" };
    const content = await contentOf(fs, root + name, stat);
    return content ? { name, kind, mode, content } : { name, cause: "cannot be read" };
  });
  const losses = read.filter((each) => "cause" in each);
  const entries = withoutPrivateFolders(
    read.filter((each) => "kind" in each),
    isPrivate,
  );
  return entries.length === 0 && found.length > losses.length ? nothing("is private") : { entries, losses };
}
