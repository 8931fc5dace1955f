import { PAGE_SLACK, pageStart } from "../../files/large-file.ts";
import type { MeasureJob } from "./jobs.ts";
import type { Kernels } from "./kernels.ts";
import { load } from "./reading.ts";

/**
 * `pageStart` looks four bytes back. But a read that starts under 32 bytes before a multiple of 4 KiB takes four
 * times as long on AMD's Zen 3, whose block copy slows down when its target lies just ahead of its source.
 */
const LEAD = 64;

export function measurePages(kernels: Kernels, job: MeasureJob): Float64Array {
  const { descriptor, range, pageSize, share } = job;
  const fields: number[] = [];
  for (let at = share.start; at < share.end; ) {
    const next = Math.min(share.end, at - (at % pageSize) + pageSize);
    const origin = Math.max(range.start, at - LEAD);
    const bytes = load(kernels, descriptor, origin, Math.min(range.end, next + PAGE_SLACK));
    const from = at === range.start ? 0 : pageStart(bytes, at - origin, pageSize);
    const to = next === range.end ? bytes.length : pageStart(bytes, next - origin, pageSize);
    if (from < to) {
      const { length, breaks, invalidBytes, checksum, isBlank, endsLine } = kernels.sums(from, to);
      fields.push(origin + from, origin + to, length, breaks, invalidBytes, checksum);
      fields.push(Number(isBlank), Number(endsLine));
    }
    at = next;
  }
  return Float64Array.from(fields);
}
