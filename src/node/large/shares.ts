/** A call is cut into shares, so that the threads finish together and another call need not wait long for its turn. */

import type { ByteRange } from "../../files/large-file.ts";
import { THREADS } from "./pool.ts";

const MAX_SHARE = 32 * 2 ** 20;

const shareOf = (bytes: number): number => Math.min(MAX_SHARE, bytes / THREADS);

/** Every cut is at a multiple of `unit`. */
export function shareRange({ start, end }: ByteRange, unit: number): ByteRange[] {
  const size = Math.ceil(shareOf(end - start) / unit) * unit;
  const shares: ByteRange[] = [];
  for (let at = start; at < end; ) {
    const next = Math.min(end, at - (at % unit) + size);
    shares.push({ start: at, end: next });
    at = next;
  }
  return shares;
}

/** Each share has the `fields` of its pages in a row. They are asked for in order. */
export function sharePages<T extends ByteRange>(
  pages: readonly T[],
  fields: (page: T) => number[],
): Float64Array[] {
  const size = shareOf(pages.reduce((sum, { start, end }) => sum + end - start, 0));
  const shares: number[][] = [];
  let room = 0;
  for (const page of pages) {
    if (room <= 0) {
      shares.push([]);
      room = size;
    }
    shares.at(-1)?.push(...fields(page));
    room -= page.end - page.start;
  }
  return shares.map((share) => Float64Array.from(share));
}
