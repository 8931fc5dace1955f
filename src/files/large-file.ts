/**
 * The host offers these calls for a file that stays on disk. The file stays open, so a rename or an unlink does
 * it no harm. The calls that return a promise do their work on other threads.
 */

import type { ByteRange, PageSums, Sums, Tally } from "../text/pages.ts";
import type { Query } from "../text/search.ts";
import { boundaryBefore } from "../text/utf8.ts";
import type { FileHandle, FileStat } from "./file-system.ts";

export type { ByteRange, PageSums, Sums, Tally };

export interface LargeFile {
  stat(): Promise<FileStat>;
  /** A file of another machine has this. Its other calls can read only what this has brought. */
  fetch?(range: ByteRange): Promise<void>;
  /** The result is new unless `into` is given, and is shorter than the range if the file ends before it. */
  readNow(range: ByteRange, into?: Uint8Array): Uint8Array;
  sumsOf(bytes: Uint8Array): Sums;
  /** Divides `range` at `pageStart` of each multiple of `pageSize`. It rejects if the file ends before the range. */
  measure(range: ByteRange, pageSize: number): Promise<PageSums[]>;
  /**
   * Gives one tally for each page. A pattern may look beyond its page, but not beyond `text`, which is the part of
   * the file that is text. It rejects with a RangeError if the pattern runs away.
   */
  tally(pages: readonly ByteRange[], query: Query, text: ByteRange): Promise<Tally[]>;
  /** Copies `range` to the same place in `target`, leaving holes for zeros. It rejects if the file ends before. */
  copyTo(target: LargeFile, range: ByteRange): Promise<void>;
  /**
   * Writes the pages in a row from `position` on, and rejects with ESTALE or ENODATA at one that has changed. For a
   * handle that other threads cannot use, it writes nothing and resolves to false.
   */
  writePages(pages: readonly PageSums[], target: FileHandle, position: number): Promise<boolean>;
  /** Writes to a scratch file, by default at its end. */
  write(bytes: Uint8Array, position?: number): Promise<void>;
  /** Work that is under way is finished first. A file that nothing refers to any more is closed by itself. */
  close(): void;
}

export interface LargeFiles {
  open(path: string): Promise<LargeFile>;
  /**
   * Makes an empty file that has no name and that only this process can read, in the first of `folders` that is
   * on a disk with room for `bytes` and more to spare. Without such a folder it resolves to undefined.
   */
  scratch(folders: readonly string[], bytes: number): Promise<LargeFile | undefined>;
  /** Makes a scratch file that shares the blocks of `file`, where the file system of one of `folders` can. */
  clone(file: LargeFile, folders: readonly string[]): Promise<LargeFile | undefined>;
}

/** A page starts at most this far from its multiple of the page size. */
export const PAGE_SLACK = 4096;

/**
 * Says where the page starts that belongs at `bytes[at]`: at the next start of a line if one is near, and otherwise
 * where no character and no CRLF is divided. `bytes` holds four bytes before `at` and `PAGE_SLACK` after it, as far
 * as the range that is being divided has them.
 */
export function pageStart(bytes: Uint8Array, at: number, pageSize: number): number {
  const found = bytes.subarray(at - 1, at + Math.min(PAGE_SLACK, pageSize >> 1)).indexOf(0x0a);
  return found >= 0 ? at + found : boundaryBefore(bytes, at);
}
