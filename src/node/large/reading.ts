import fs from "node:fs";
import { FileError } from "../../files/errors.ts";
import type { Kernels } from "./kernels.ts";

/** Fills `bytes` as far as the file goes, and returns the count. */
export function readInto(descriptor: number, bytes: Uint8Array, position: number): number {
  let done = 0;
  while (done < bytes.length) {
    const count = fs.readSync(descriptor, bytes, done, bytes.length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** Puts `start..end` of the file at the start of the kernels' buffer. */
export function load(kernels: Kernels, descriptor: number, start: number, end: number): Uint8Array {
  const bytes = kernels.buffer(end - start);
  if (readInto(descriptor, bytes, start) < bytes.length)
    throw new FileError("ENODATA", "the file has become shorter");
  return bytes;
}
