/** This is what a search of many files finds. The workers and the main thread share it, and so find the same. */

import { splitsPair } from "../text/rope-nodes.ts";
import type { Query, Search } from "../text/search.ts";
import { searchableString } from "../text/string-view.ts";
import { describeSize, PAGING_THRESHOLD } from "./limits.ts";

export const MAX_FILE_BYTES = PAGING_THRESHOLD;
export const TOO_LARGE = `larger than ${describeSize(MAX_FILE_BYTES)}`;
export const MAX_LINES = 100_000;
export const MAX_CHARACTERS = 16_000_000;
/** Of a longer line, only the text around its first match is kept. */
export const MAX_LINE_LENGTH = 10_000;
const EXCERPT = { before: 30, after: 170 };
/** Git looks this far for a NUL. */
export const SNIFFED_BYTES = 8000;
const MAX_LONE_SHARE = 1 / 400;
/** A name with one of these errors is gone, or is no regular file. A symbolic link gives ELOOP, or on BSD EMLINK. */
export const NO_FILE = ["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "EMLINK", "ESPIPE", "ENXIO"];

export interface FoundLine {
  /** This counts from 0. */
  readonly number: number;
  /** The line break is not part of this. */
  readonly text: string;
  /** The text is only an excerpt, whose match is at this offset in the line. */
  readonly matchAt?: number;
}

/** A file without a match gives no finding. */
export type Finding = { readonly name: string } & (
  | { readonly kind: "lines"; readonly stamp: string; readonly lines: readonly FoundLine[] }
  | { readonly kind: "skipped"; readonly cause: string }
  /** The file is not plain UTF-8, and must be opened as the editor opens it. */
  | { readonly kind: "undecoded" }
);

/** A searcher reads and searches files on other threads, for one query. */
export interface FileSearcher {
  readonly threads: number;
  /** The findings are in the order of `names`, and end once they are over a limit. A runaway regex is a RangeError. */
  search(names: readonly string[]): Promise<readonly Finding[]>;
  /** Calls that are still waiting for a thread find nothing. */
  stop(): void;
}

export interface FileSearching {
  /** Starts the threads ahead of their work. They end by themselves if none comes. */
  warmUp(): void;
  /** The query's matches must stay in their lines. Names count from `folder`. */
  start(folder: string, query: Query): FileSearcher;
}

/** Compressed data has a lone surrogate in every few dozen units. */
function hasPairsOnly(bytes: Uint8Array, highByte: number): boolean {
  let lone = 0;
  for (let at = highByte; at + 2 < bytes.length; at += 2) {
    const isHigh = ((bytes[at] as number) & 0xfc) === 0xd8;
    if (isHigh !== (((bytes[at + 2] as number) & 0xfc) === 0xdc)) lone++;
  }
  return lone <= Math.max(2, bytes.length * MAX_LONE_SHARE);
}

/** Says what a file's start shows. Text with a NUL can only be UTF-16, in which no unit is 0. */
export function sniff(bytes: Uint8Array): "text" | "binary" | "perhaps-utf-16" {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const first = start.indexOf(0);
  if (first < 0) return "text";
  for (let at = first & ~1; at + 1 < start.length; at += 2)
    if (start[at] === 0 && start[at + 1] === 0) return "binary";
  return [0, 1].some((highByte) => hasPairsOnly(start, highByte)) ? "perhaps-utf-16" : "binary";
}

/** Counts what has been found against the limits. */
export class Quota {
  lines = 0;
  characters = 0;

  get isExceeded(): boolean {
    return this.lines > MAX_LINES || this.characters > MAX_CHARACTERS;
  }

  add({ text }: FoundLine): void {
    this.lines++;
    this.characters += text.length;
  }
}

function excerpt(number: number, line: string, matchAt: number): FoundLine {
  const whole = (at: number) => (splitsPair(line, at) ? at - 1 : at);
  const from = whole(Math.max(0, matchAt - EXCERPT.before));
  const to = whole(Math.min(line.length, matchAt + EXCERPT.after));
  // Joining makes a copy, where a slice would keep the whole line alive.
  const text = [from > 0 ? "…" : "", ...line.slice(from, to), to < line.length ? "…" : ""].join("");
  return { number, text, matchAt };
}

/** Gathers the matching lines of one file, block by block. */
export class LineCollector {
  readonly lines: FoundLine[] = [];

  constructor(
    readonly search: Search,
    readonly quota: Quota,
  ) {}

  /** The block is whole lines. `numberOf` is asked in order for each that matches, with its index and its line break. */
  add(block: string, numberOf: (index: number, line: string) => number): void {
    let index = 0;
    let start = 0;
    let next = 0;
    const after = (at: number) => block.indexOf("\n", at) + 1 || block.length + 1;
    for (const matches of this.search.scan(searchableString(block), 0, block.length)) {
      for (const { from } of matches) {
        if (from < next) continue;
        if (next === 0) next = after(0);
        for (; next <= from; next = after(next)) [start, index] = [next, index + 1];
        const number = numberOf(index, block.slice(start, next));
        const isCrlf = next <= block.length && block.charCodeAt(next - 2) === 0x0d;
        const text = block.slice(start, next - (isCrlf ? 2 : 1));
        const line = text.length > MAX_LINE_LENGTH ? excerpt(number, text, from - start) : { number, text };
        this.lines.push(line);
        this.quota.add(line);
        if (this.quota.isExceeded) return;
      }
      if (next >= block.length) return;
    }
  }
}
