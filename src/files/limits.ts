import { FileError } from "./errors.ts";
import type { FileEnvironment, FileStat, FileSystem, Paging } from "./file-system.ts";

const GIBIBYTE = 2 ** 30;
const FILE_LIMIT = 4 * GIBIBYTE;
/** For input whose size is not known beforehand, and which may never end. */
export const STREAM_LIMIT = GIBIBYTE;
/** A pipe or an archive may give this much where its text can go to a scratch file. */
export const SPOOL_LIMIT = 16 * GIBIBYTE;
/** The rope's nodes and the garbage of loading come on top of the bytes. */
const OVERHEAD = 1.1;
/** Asking the host costs more than such a file does. */
const ALWAYS_FITS = 4 << 20;

export function describeSize(bytes: number): string {
  const [unit, name] = bytes >= GIBIBYTE ? [GIBIBYTE, "GiB"] : [1 << 20, "MiB"];
  return `${Number((bytes / unit).toFixed(1))} ${name}`;
}

/** A UTF-8 file of more bytes than this stays on disk. */
export const PAGING_THRESHOLD = 32 << 20;

export function staysOnDisk(
  env: FileEnvironment,
  { kind, size }: FileStat,
): env is FileEnvironment & { paging: Paging } {
  return kind === "file" && env.fs.largeFiles !== undefined && size > (env.paging?.threshold ?? Infinity);
}

export function requireWithinLimit(size: number): void {
  if (size > FILE_LIMIT) throw new FileError("EFBIG", `it is over the limit of ${describeSize(FILE_LIMIT)}`);
}

export function requireMemory(fs: FileSystem, bytes: number): void {
  if (bytes <= ALWAYS_FITS) return;
  const available = fs.availableMemory();
  if (bytes * OVERHEAD <= available) return;
  const needed = describeSize(bytes * OVERHEAD);
  throw new FileError("ENOMEM", `it needs ${needed} of memory, and ${describeSize(available)} is free`);
}
