import fs from "node:fs";
import { FileError } from "../../files/errors.ts";
import type { CopyJob, WriteJob } from "./jobs.ts";
import type { Kernels } from "./kernels.ts";
import { load, readInto } from "./reading.ts";

const BLOCK = 256 * 1024;
const ZEROS = Buffer.alloc(BLOCK);
const present = Buffer.alloc(BLOCK);

const isBlank = (bytes: Uint8Array): boolean => ZEROS.subarray(0, bytes.length).equals(bytes);

function write(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length; )
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

function isBlankAt(descriptor: number, start: number, end: number): boolean {
  return isBlank(present.subarray(0, readInto(descriptor, present.subarray(0, end - start), start)));
}

export function copyRange(kernels: Kernels, { descriptor, target, range }: CopyJob): void {
  for (let at = range.start; at < range.end; ) {
    const next = Math.min(range.end, at - (at % BLOCK) + BLOCK);
    const bytes = load(kernels, descriptor, at, next);
    if (!isBlank(bytes) || !isBlankAt(target, at, next)) write(target, bytes, at);
    // The last byte gives the target its size. A truncate could cut off what another thread has just written.
    else if (next === range.end) write(target, bytes.subarray(-1), next - 1);
    at = next;
  }
}

export function writePages(kernels: Kernels, { descriptor, target, pages }: WriteJob): void {
  for (let at = 0; at < pages.length; at += 4) {
    const [start = 0, end = 0, checksum, position = 0] = pages.subarray(at, at + 4);
    const bytes = load(kernels, descriptor, start, end);
    if (kernels.sums(0, bytes.length).checksum !== checksum)
      throw new FileError("ESTALE", "a page has changed");
    write(target, bytes, position);
  }
}
