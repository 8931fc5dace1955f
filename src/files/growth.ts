/** Reads only the new bytes of a file that has grown: it has the same inode, a larger size, and its old end. */

import { Rope } from "../text/rope.ts";
import { boundaryBefore } from "../text/utf8.ts";
import { readRange } from "./block-reader.ts";
import { concatBytes, startsWith } from "./bytes.ts";
import { quietly } from "./errors.ts";
import type { FileEnvironment, FileStat } from "./file-system.ts";
import { isVerbatim } from "./format.ts";
import { staysOnDisk } from "./limits.ts";
import type { KnownFile } from "./reread.ts";
import { type DiskStamp, sameFile, stampOf } from "./stamp.ts";

/** A smaller file is read whole, which also shows a change in its middle. */
const MIN_BYTES = 1 << 20;
/** More new bytes than this are measured in slices, by reading the whole file again. */
const MAX_BYTES_AT_ONCE = 1 << 20;
const COMPARED_BYTES = 16 << 10;

/** Gives the last bytes of a text, as far back as it has been measured. A page that has changed gives none. */
function endOf(text: Rope): Uint8Array | undefined {
  const [gap] = text.gaps(text.byteLength, -1);
  const from = Math.max(
    text.offsetAtByte(text.byteLength - COMPARED_BYTES),
    gap ? gap.from + gap.node.length : 0,
  );
  try {
    return from < text.length ? concatBytes([...text.sub(from).byteChunks()]) : undefined;
  } catch {
    return undefined;
  }
}

/** Resolves to undefined unless the file has only grown. A character that is half written is left for next time. */
export async function readGrowth(
  env: FileEnvironment,
  path: string,
  stat: FileStat,
  { text, format, stamp }: KnownFile,
): Promise<{ readonly part: Rope; readonly stamp: DiskStamp } | undefined> {
  if (!stamp || !sameFile(stamp, stat) || stat.size <= stamp.size || !isVerbatim(format)) return undefined;
  const start = stamp.size;
  const isPaged = staysOnDisk(env, stat);
  if (!isPaged && (start <= MIN_BYTES || stat.size - start > MAX_BYTES_AT_ONCE)) return undefined;
  const oldEnd = endOf(text);
  if (!oldEnd || oldEnd.length > start || boundaryBefore(oldEnd, oldEnd.length) < oldEnd.length)
    return undefined;
  const handle = await env.fs.open(path, "read");
  try {
    if (!startsWith(await readRange(handle, start - oldEnd.length, start), oldEnd)) return undefined;
    const from = isPaged ? Math.max(start, stat.size - 4) : start;
    const fresh = await readRange(handle, from, stat.size);
    const end = from + boundaryBefore(fresh, fresh.length);
    if (end === start) return undefined;
    const part = staysOnDisk(env, stat)
      ? await (await import("./paging.ts")).pagedGrowth(env, path, stat, text, start, end)
      : Rope.ofBytes(fresh.subarray(0, end - start));
    return part && { part, stamp: { ...stampOf(stat), size: end } };
  } finally {
    await quietly(handle.close());
  }
}
