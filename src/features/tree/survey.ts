/** Finds out what a delete would remove, and reads what can be kept of it. */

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
  const names = [""];
  const found: Found[] = [];
  for (const name of names) {
    stopIfAsked();
    const stat = await fs.lstat(root + name);
    found.push({ name, stat });
    if (stat.kind !== "directory") continue;
    if (stat.device !== device) throw new FileError("EBUSY", "another file system is mounted there");
    const entries = await fs.readdir(root + name);
    if (names.length + entries.length > MAX_ENTRIES + 1)
      throw new FileError("EFBIG", `it holds more than ${MAX_ENTRIES} entries, which is work for the shell`);
    names.push(...entries.map((entry) => `${name}/${entry.name}`));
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
  const [entries, losses]: [CopiedEntry[], Loss[]] = [[], []];
  for (const { name, stat } of found) {
    stopIfAsked();
    const { kind, mode } = stat;
    if (kind === "stream") losses.push({ name, cause: "is a pipe, a socket or a device" });
    else if (kind !== "directory" && isPrivate(name)) losses.push({ name, cause: "is private" });
    else {
      const content = await contentOf(fs, root + name, stat);
      if (content) entries.push({ name, kind, mode, content });
      else losses.push({ name, cause: "cannot be read" });
    }
  }
  return { entries, losses };
}
