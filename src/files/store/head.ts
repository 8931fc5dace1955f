/** A log, a record of early edits and the copy of a deleted file all begin with the path that they belong to. */

import { decode, encode } from "../../text/utf8.ts";
import { check, Decoder, Encoder, FormatError, MAGIC, Tag, versionOf } from "./format.ts";

export const COPY_MAGIC = "kiro-deleted ";
/** This holds the longest path, even one of stand-ins. */
export const HEAD_BYTES = 16_384;

const EARLY_START = /^(\{"format":"kiro-early 1","path":)("(?:[^"\\]|\\.)*")/;

export interface Head {
  readonly path: string;
  /** Of a log, this says that it has named revisions, and of a copy that it is a folder's. */
  readonly flag: boolean;
  /** The file holds edits from before the end of a count. */
  readonly isEarly?: true;
}

function readEarlyHead(bytes: Uint8Array): Head | undefined {
  try {
    const [, , quoted = ""] = EARLY_START.exec(decode(bytes)) ?? [];
    return { path: JSON.parse(quoted) as string, flag: false, isEarly: true };
  } catch {
    return undefined;
  }
}

/** `bytes` may end within the first frame, so the checksum is not looked at. */
export function readHead(bytes: Uint8Array): Head | undefined {
  const log = versionOf(bytes, MAGIC);
  const header = log ?? versionOf(bytes, COPY_MAGIC);
  if (!header) return readEarlyHead(bytes);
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
  if (!header) {
    const [start, format] = EARLY_START.exec(decode(bytes.subarray(0, HEAD_BYTES))) ?? [];
    check(start);
    return [encode(format + JSON.stringify(path)), bytes.subarray(encode(start).length)];
  }
  const frames = new Decoder(bytes, header.end);
  const records = frames.frame();
  check(records.number() === Tag.start);
  records.string();
  const first = new Encoder().number(Tag.start).string(path).bytes(records.bytes()).frame();
  return [bytes.subarray(0, header.end), first, frames.bytes()];
}
