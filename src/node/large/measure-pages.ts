import { PAGE_SLACK, pageStart } from "../../files/large-file.ts";
import type { MeasureJob } from "./jobs.ts";
import type { Kernels } from "./kernels.ts";
import { load } from "./reading.ts";

/** `pageStart` looks this far back. */
const LEAD = 4;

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
      const { length, breaks, invalidBytes, checksum, isBlank } = kernels.sums(from, to);
      fields.push(origin + from, origin + to, length, breaks, invalidBytes, checksum, Number(isBlank));
    }
    at = next;
  }
  return Float64Array.from(fields);
}
