/** Opens, and reads again, a file that is too large to hold in memory. Only UTF-8 can stay on disk. */

import type { Rope } from "../text/rope.ts";
import { pacer } from "../text/scheduler.ts";
import { boundaryBefore } from "../text/utf8.ts";
import { begin, type Decoded, type DecodeOptions } from "./decode.ts";
import type { FileEnvironment, FileStat, Paging } from "./file-system.ts";
import { isVerbatim, markOf } from "./format.ts";
import type { LargeFiles } from "./large-file.ts";
import { PagedFile } from "./paged-file.ts";
import { type DiskStamp, stampOf } from "./stamp.ts";

/** The format is judged by this much of the start. */
const SAMPLE_BYTES = 64 << 10;

export interface PagingEnvironment extends FileEnvironment {
  readonly paging: Paging;
}

const largeFiles = ({ fs }: FileEnvironment) => fs.largeFiles?.() as Promise<LargeFiles>;

/** Resolves to undefined for a file in another encoding. The text is all one gap. */
export async function openPaged(
  env: PagingEnvironment,
  path: string,
  options: DecodeOptions & { readonly former?: string },
): Promise<(Decoded & { readonly stamp: DiskStamp }) | undefined> {
  const files = await largeFiles(env);
  const file = await files.open(path);
  try {
    const stat = await file.stat();
    const head = { start: 0, end: Math.min(stat.size, SAMPLE_BYTES) };
    await file.fetch?.(head);
    const sample = file.readNow(head);
    const bytes = sample.subarray(0, boundaryBefore(sample, sample.length));
    const { format, notice } = await begin({ bytes, isLast: false }, pacer(env.scheduler), options);
    if (isVerbatim(format)) {
      const paged = new PagedFile(files, file, stat, markOf(format).length, env.paging);
      for (const edge of [0, stat.size]) await paged.fetchAround(edge);
      return { text: paged.extend(stat.size), format, notice, stamp: stampOf(stat) };
    }
  } catch (error) {
    file.close();
    throw error;
  }
  file.close();
  return undefined;
}

/** Gives the bytes `start..end` of a file that has grown, as a gap. `known` is the text of the bytes before. */
export async function pagedGrowth(
  env: PagingEnvironment,
  path: string,
  stat: FileStat,
  known: Rope,
  start: number,
  end: number,
): Promise<Rope | undefined> {
  const [last] = known.pieces(known.byteLength, -1);
  const source = last?.node.source;
  if (
    source instanceof PagedFile &&
    source.reads(stat) &&
    // What was fetched stays as it was when a save has written the file in place.
    (source.isRemote ? source.extent.end : source.extent.start) <= start &&
    start <= source.extent.end
  ) {
    await source.fetchAround(end);
    return source.extend(end, start);
  }
  const files = await largeFiles(env);
  const file = await files.open(path);
  const paged = new PagedFile(files, file, await file.stat(), start, env.paging);
  try {
    await paged.fetchAround(end);
    if (paged.reads(stat)) return paged.extend(end);
  } catch (error) {
    paged.release();
    throw error;
  }
  paged.release();
  return undefined;
}
