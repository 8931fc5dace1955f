import type { Rope } from "../text/rope.ts";
import { pacer } from "../text/scheduler.ts";
import { type Block, BlockReader } from "./block-reader.ts";
import { NO_BYTES } from "./bytes.ts";
import {
  type Beginning,
  begin,
  type Decoded,
  type DecodeOptions,
  decodeBytes,
  standInNotice,
} from "./decode.ts";
import { FileError, ignoring, quietly } from "./errors.ts";
import type { FileEnvironment, FileHandle, FileStat } from "./file-system.ts";
import { isUtf16 } from "./format.ts";
import { requireMemory, requireWithinLimit, staysOnDisk } from "./limits.ts";
import type { KnownFile, Reread } from "./reread.ts";
import { type DiskStamp, stampOf } from "./stamp.ts";
import type { ByteStream } from "./streams.ts";

export type { Decoded, DiskStamp, FileEnvironment };
export { decodeBytes };

export interface OpenedFile extends Decoded {
  /** This is all of a small file, the first part of a larger one, and one gap for a file that stays on disk. */
  readonly text: Rope;
  /** Undefined if there is no such file yet. */
  readonly stamp: DiskStamp | undefined;
  readonly readOnly: boolean;
  readonly size: number;
  /**
   * Absent when `text` is the whole. Otherwise call it once, if only to cancel: it closes the file.
   * It rejects if the file cannot be read to its end, and tells whether the file was written to meanwhile.
   * `share` says how far it has come, where the text's size does not.
   */
  readonly rest?: (
    onPart: (part: Rope, share?: number) => void,
    cancelled: () => boolean,
  ) => Promise<{ notice?: string | undefined; wasWritten: boolean }>;
  /** Opens a pipe, of which nothing has been read. */
  readonly pipe?: () => ByteStream;
}

export interface OpenOptions extends DecodeOptions {
  /** A pipe is left for the caller to read, where the host can read one as it comes. */
  readonly leavesPipes?: boolean | undefined;
}

const WRITE_BITS = 0o222;
/** A byte of a code page takes up to three in the rope. */
const MAX_GROWTH = 3;
/** An empty pipe may only be waiting for its writer to start. */
const WRITER_WAIT = { tries: 40, milliseconds: 50 };

const isPipe = ({ kind, isDevice }: FileStat): boolean => kind === "stream" && !isDevice;

export const isReadOnly = ({ kind, mode }: FileStat, writable: boolean): boolean =>
  kind !== "file" || !writable || (mode & WRITE_BITS) === 0;

/** Returns a notice if the later parts give a reason for one. */
async function decodeRest(
  reader: BlockReader,
  { decoder, format, text }: Beginning,
  onPart: (part: Rope) => void,
  cancelled = () => false,
): Promise<string | undefined> {
  for await (const block of reader.rest()) {
    const part = await decoder.decode(block);
    if (cancelled()) return undefined;
    if (part.length > 0) onPart(part);
  }
  return decoder.invalidBytes > text.invalidBytes ? standInNotice(decoder.invalidBytes, format) : undefined;
}

/** Reads input of unknown size, up to `STREAM_LIMIT`. The handle stays open. */
export async function readStream(
  { fs, scheduler }: FileEnvironment,
  handle: FileHandle,
  options: DecodeOptions = {},
): Promise<Decoded> {
  const reader = new BlockReader(fs, handle, 0);
  const beginning = await begin(await reader.next(), pacer(scheduler), options);
  const parts: Rope[] = [];
  const notice = (await decodeRest(reader, beginning, (part) => parts.push(part))) ?? beginning.notice;
  return { text: beginning.text.concat(parts), format: beginning.format, notice };
}

async function readUnsized(env: FileEnvironment, path: string, stat: FileStat, options: DecodeOptions) {
  if (stat.isDevice && (await env.fs.realpath(path)) !== "/dev/null") {
    throw new FileError("EINVAL", "it is a device, which may never end");
  }
  const handle = await env.fs.open(path, "read");
  try {
    for (let tries = 1; ; tries++) {
      const decoded = await readStream(env, handle, { encoding: options.encoding });
      if (!isPipe(stat) || decoded.text.length > 0) return decoded;
      if (tries === WRITER_WAIT.tries) return { ...decoded, notice: "Nothing came through the pipe" };
      await new Promise<void>((resolve) => env.scheduler.after(WRITER_WAIT.milliseconds, resolve));
    }
  } finally {
    await quietly(handle.close());
  }
}

async function readSized(env: FileEnvironment, path: string, stat: FileStat, options: DecodeOptions) {
  const { size } = stat;
  const { fs, scheduler } = env;
  requireWithinLimit(size);
  requireMemory(fs, size);
  const handle = await fs.open(path, "read");
  const reader = new BlockReader(fs, handle, size, true);
  let first: Block;
  let beginning: Beginning;
  try {
    first = await reader.next();
    beginning = await begin(first, pacer(scheduler), options);
    const { encoding } = beginning.format;
    if (encoding !== "utf-8") requireMemory(fs, size * (isUtf16(encoding) ? MAX_GROWTH / 2 : MAX_GROWTH));
  } catch (error) {
    await quietly(handle.close());
    throw error;
  }
  const { text, format, notice } = beginning;
  if (first.isLast) {
    void quietly(handle.close());
    return { text, format, notice };
  }
  const rest: OpenedFile["rest"] = async (onPart, cancelled) => {
    try {
      // The caller's first screen comes before any more reading.
      await new Promise<void>((resolve) => scheduler.soon(resolve));
      const later = await decodeRest(reader, beginning, onPart, cancelled);
      if (reader.bytesRead < size && !cancelled()) throw new FileError("EIO", "it shrank while it was read");
      if (cancelled()) return { notice: later, wasWritten: false };
      const now = await handle.stat();
      return { notice: later, wasWritten: now.modifiedAt !== stat.modifiedAt || now.size !== size };
    } finally {
      await quietly(handle.close());
    }
  };
  return { text, format, notice, rest };
}

export async function openFile(
  env: FileEnvironment,
  path: string,
  options: OpenOptions = {},
): Promise<OpenedFile> {
  // The stamp is taken before any byte is read, so a change during the read shows later.
  const [stat, writable] = await Promise.all([
    env.fs.stat(path).catch(ignoring("ENOENT")),
    env.fs.isWritable(path),
  ]);
  if (!stat) {
    const { text, format } = await begin({ bytes: NO_BYTES, isLast: true }, () => undefined, options);
    const bom = isUtf16(format.encoding);
    return {
      text,
      format: { ...format, bom },
      notice: undefined,
      stamp: undefined,
      readOnly: false,
      size: 0,
    };
  }
  if (stat.kind === "directory") throw new FileError("EISDIR");
  const readOnly = isReadOnly(stat, writable);
  const streams = options.leavesPipes && isPipe(stat) ? await env.fs.streams?.() : undefined;
  if (streams) {
    const pipe = () => streams.openPipe(path);
    return { ...(await decodeBytes(NO_BYTES)), stamp: undefined, readOnly, size: 0, pipe };
  }
  if (staysOnDisk(env, stat)) {
    const paged = await (await import("./paging.ts")).openPaged(env, path, options);
    if (paged) return { ...paged, readOnly, size: paged.stamp.size };
  }
  const isSized = stat.kind === "file" && stat.size > 0;
  const content = await (isSized
    ? readSized(env, path, stat, options)
    : readUnsized(env, path, stat, options));
  return { ...content, stamp: stampOf(stat), readOnly, size: isSized ? stat.size : content.text.byteLength };
}

/** Tells whether the file still holds what is known of it, and if not, what it holds now. */
export async function rereadFile(env: FileEnvironment, path: string, known: KnownFile): Promise<Reread> {
  return (await import("./reread.ts")).reread(env, path, known);
}
