/**
 * A worker searches a list of files here. A file costs three system calls and one pass of the kernels, unless it holds
 * what the pattern requires. Then only the lines that hold it are decoded.
 */

import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { describeError } from "../../files/errors.ts";
import {
  type Finding,
  type FoundLine,
  LineCollector,
  MAX_FILE_BYTES,
  NO_FILE,
  Quota,
  sniff,
  TOO_LARGE,
} from "../../files/file-search.ts";
import { errorCode } from "../../files/file-system.ts";
import { formatStamp } from "../../files/stamp.ts";
import { type Guard, type Query, Search } from "../../text/search.ts";
import { toStat } from "../file-handle.ts";
import type { SearchJob } from "../large/jobs.ts";
import type { Kernels } from "../large/kernels.ts";
import { readInto } from "../large/reading.ts";
import { Sieve } from "../large/sieve.ts";
import { systemPath } from "../names.ts";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const FIRST_READ = 256 << 10;
const PAGE = 4096;
const SAMPLE = 16_384;
/** Strings of this size die young, which keeps the heap small. */
const BLOCK = 49_152;
/** A pipe must not block, and a link's target is found under its own name if it is in the project. */
const FLAGS = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOFOLLOW;

class FileScanner {
  readonly #search: Search;
  readonly #sieve: Sieve;
  readonly #buffer: Buffer;
  #sampledBytes = 0;

  constructor(
    readonly kernels: Kernels,
    query: Query,
    guard: Guard,
  ) {
    this.#search = new Search(query, guard);
    this.#sieve = new Sieve(query);
    // Memory that no file reaches is never touched, and so costs nothing.
    const { buffer, byteOffset, length } = kernels.buffer(MAX_FILE_BYTES + 1);
    this.#buffer = Buffer.from(buffer, byteOffset, length);
  }

  /** Runs the loops of a search once, since they are slow until the engine has compiled them. */
  rehearse(): void {
    const bytes = this.#buffer.subarray(0, SAMPLE).fill("A line for a rehearsal, and a second.\n");
    this.#sample(bytes);
    this.#matchingLines(bytes.subarray(0, PAGE), new Quota());
  }

  scan(folder: string, name: string, quota: Quota): Finding | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(systemPath(`${folder}/${name}`), FLAGS);
      return this.#scanOpen(descriptor, name, quota);
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      const isNoFile = NO_FILE.includes(errorCode(error) ?? "");
      return isNoFile ? undefined : { name, kind: "skipped", cause: describeError(error) };
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  #scanOpen(descriptor: number, name: string, quota: Quota): Finding | undefined {
    const buffer = this.#buffer;
    let size = fs.readSync(descriptor, buffer, 0, FIRST_READ, 0);
    let bytes = buffer.subarray(0, size);
    const kind = sniff(bytes);
    if (size === 0 || kind === "binary") return undefined;
    // UTF-16 without any ASCII has no NUL, but it has a mark.
    if (kind === "perhaps-utf-16" || (bytes[0] as number) >= 0xfe) return { name, kind: "undecoded" };
    // A file system may end a read early, but only at the end of a page.
    if (size % PAGE === 0) {
      const fits = fs.fstatSync(descriptor).size <= MAX_FILE_BYTES;
      if (fits) size += readInto(descriptor, buffer.subarray(size), size);
      if (!fits || size > MAX_FILE_BYTES) return { name, kind: "skipped", cause: TOO_LARGE };
      bytes = buffer.subarray(0, size);
    }
    this.#sample(bytes);
    const mayMatch = this.#mayMatch(0, size);
    if (!mayMatch && this.#sieve.fitsAnyEncoding) return undefined;
    if (!isUtf8(bytes) || (!bytes.includes(LINE_FEED) && bytes.includes(CARRIAGE_RETURN)))
      return { name, kind: "undecoded" };
    const lines = mayMatch ? this.#matchingLines(bytes, quota) : [];
    if (lines.length === 0) return undefined;
    return { name, kind: "lines", stamp: formatStamp(toStat(fs.fstatSync(descriptor))), lines };
  }

  /** The needles' rare bytes are chosen from the first file, and again from larger ones until one is a fair sample. */
  #sample(bytes: Buffer): void {
    const isBetter = this.#sampledBytes < SAMPLE && bytes.length > this.#sampledBytes * 4;
    if (!isBetter) return;
    this.#sampledBytes = bytes.length;
    this.#sieve.set(this.kernels, bytes.subarray(0, SAMPLE));
  }

  #mayMatch(from: number, to: number): boolean {
    return this.#sieve.passesAll || this.kernels.holdsNeedle(from, to);
  }

  #matchingLines(bytes: Buffer, quota: Quota): FoundLine[] {
    const { kernels } = this;
    const collector = new LineCollector(this.#search, quota);
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    let counted = 0;
    let number = 0;
    const numberAt = (position: number) => {
      if (position > counted) number += kernels.sums(counted, position).breaks;
      counted = position;
      return number;
    };
    for (let from = hasMark ? 3 : 0, to = from; from < bytes.length && !quota.isExceeded; from = to) {
      to = (from + BLOCK < bytes.length && bytes.indexOf(LINE_FEED, from + BLOCK) + 1) || bytes.length;
      if (this.#sieve.passesAll) {
        collector.add(bytes.toString("utf8", from, to), (index) => numberAt(from) + index);
        continue;
      }
      // An earlier line with the same text has matched too, so a line is the next one that has its text.
      let at = from - 1;
      const lines = kernels.decodeLinesWithNeedle(from, to);
      if (lines === "") continue;
      collector.add(lines, (_, line) => {
        if (!line.endsWith("\n")) return numberAt(to);
        do at = bytes.indexOf(line, at + 1);
        while (at > from && bytes[at - 1] !== LINE_FEED);
        return numberAt(at);
      });
    }
    return collector.lines;
  }
}

let last: { readonly key: string; readonly scanner: FileScanner } | undefined;

/** The kernels keep their needles between jobs, so they must serve no other kind of job. A job without names rehearses. */
export function searchFiles(kernels: Kernels, { folder, names, query }: SearchJob, guard: Guard): Finding[] {
  const key = JSON.stringify(query);
  if (last?.key !== key || last.scanner.kernels !== kernels) {
    last = { key, scanner: new FileScanner(kernels, query, guard) };
    if (names.length === 0) last.scanner.rehearse();
  }
  const quota = new Quota();
  const findings: Finding[] = [];
  for (const name of names) {
    const finding = last.scanner.scan(folder, name, quota);
    if (finding) findings.push(finding);
    if (quota.isExceeded) break;
  }
  return findings;
}
