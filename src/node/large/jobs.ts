/** These messages pass between the main thread and a worker. Descriptors belong to the process, so both can use them. */

import type { Finding } from "../../files/file-search.ts";
import type { ByteRange } from "../../files/large-file.ts";
import type { Query } from "../../text/search.ts";

/** It gives `SUMS_FIELDS` numbers for each page: start, end, length, breaks, invalid bytes, checksum and two flags. */
export interface MeasureJob {
  readonly kind: "measure";
  readonly descriptor: number;
  readonly range: ByteRange;
  readonly pageSize: number;
  /** The job has the pages that belong at this share of `range`, which is cut at multiples of the page size. */
  readonly share: ByteRange;
}

/** It gives the matches and the lines of each page. */
export interface TallyJob {
  readonly kind: "tally";
  readonly descriptor: number;
  /** The start and the end of each page alternate. */
  readonly pages: Float64Array;
  readonly query: Query;
  readonly text: ByteRange;
  /** This shared number is set once nobody wants the result. The job then fails at its next page. */
  readonly aborted?: Int32Array;
}

export interface CopyJob {
  readonly kind: "copy";
  readonly descriptor: number;
  readonly target: number;
  readonly range: ByteRange;
}

/** It fails with ESTALE at the first page that has another checksum. */
export interface WriteJob {
  readonly kind: "write";
  readonly descriptor: number;
  readonly target: number;
  /** Each page has four numbers: its start, its end, its checksum and its place in the target. */
  readonly pages: Float64Array;
}

export type Job = MeasureJob | TallyJob | CopyJob | WriteJob;

/** It gives findings in the place of numbers. */
export interface SearchJob {
  readonly kind: "search";
  readonly folder: string;
  readonly names: readonly string[];
  readonly query: Query;
}

export type Result<J> = J extends SearchJob ? Finding[] : Float64Array;

export const SUMS_FIELDS = 8;

/** An error loses its code on the way between threads, so the code travels beside it. */
export type Reply = Result<Job | SearchJob> | { readonly error: Error; readonly code: string | undefined };

export interface WorkerData {
  readonly wasm: string;
  /** The worker adds one before and after each run of a pattern, so the count is odd while a pattern runs. */
  readonly patternSteps: Int32Array;
}
