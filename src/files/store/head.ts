/** A log and the copy of a deleted file both begin with the path that they belong to. */

import { check, Decoder, Encoder, FormatError, MAGIC, Tag, versionOf } from "./format.ts";

export const COPY_MAGIC = "kiro-deleted ";
/** This holds the longest path, even one of stand-ins. */
export const HEAD_BYTES = 16_384;

export interface Head {
  readonly path: string;
  /** Of a log, this says that it has named revisions, and of a copy that it is a folder's. */
  readonly flag: boolean;
}

/** `bytes` may end within the first frame, so the checksum is not looked at. */
export function readHead(bytes: Uint8Array): Head | undefined {
  const log = versionOf(bytes, MAGIC);
  const header = log ?? versionOf(bytes, COPY_MAGIC);
  if (!header) return undefined;
  try {
    const record = new Decoder(bytes, header.end);
    record.number();
    record.at++;
    check(record.number() === Tag.start);
    return { path: record.string(), flag: log?.version !== 1 && record.number() === 1 };
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

/** Gives the same file for another path. It throws a `FormatError` if the first frame is damaged. */
export function withPath(bytes: Uint8Array, path: string): Uint8Array[] {
  const header = versionOf(bytes, MAGIC) ?? versionOf(bytes, COPY_MAGIC);
  check(header);
  const frames = new Decoder(bytes, header.end);
  const records = frames.frame();
  check(records.number() === Tag.start);
  records.string();
  const first = new Encoder().number(Tag.start).string(path).bytes(records.bytes()).frame();
  return [bytes.subarray(0, header.end), first, frames.bytes()];
}
