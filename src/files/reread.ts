import { Rope } from "../text/rope.ts";
import { pacer } from "../text/scheduler.ts";
import { isHighSurrogate } from "../text/utf8.ts";
import { type Block, BlockReader, readRange } from "./block-reader.ts";
import { concatBytes, NO_BYTES, startsWith } from "./bytes.ts";
import { type Beginning, begin, beginAs } from "./decode.ts";
import { FileError, ignoring, quietly } from "./errors.ts";
import type { FileEnvironment } from "./file-system.ts";
import { type FileFormat, isVerbatim, markOf } from "./format.ts";
import { readGrowth } from "./growth.ts";
import { requireMemory, requireWithinLimit, staysOnDisk } from "./limits.ts";
import type { Pace } from "./part-decoder.ts";
import { type DiskStamp, sameStamp, stampOf } from "./stamp.ts";

/** The file as it was last loaded or saved. */
export interface KnownFile {
  readonly text: Rope;
  readonly format: FileFormat;
  readonly stamp: DiskStamp | undefined;
}

export type Reread =
  | { readonly state: "same"; readonly stamp: DiskStamp }
  | { readonly state: "missing" }
  | {
      readonly state: "changed";
      readonly text: Rope;
      readonly format: FileFormat;
      readonly stamp: DiskStamp;
      /** The text up to here is the known rope's own, so a diff need not look at it. */
      readonly shared: number;
    };

function sameStart(a: Uint8Array, b: Uint8Array, size: number): boolean {
  const left = new DataView(a.buffer, a.byteOffset, size);
  const right = new DataView(b.buffer, b.byteOffset, size);
  let at = 0;
  for (; at + 4 <= size; at += 4) if (left.getInt32(at, true) !== right.getInt32(at, true)) return false;
  for (; at < size; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Whether the bytes of the shorter text begin the other. */
export async function agree(a: Rope, b: Rope, pace: Pace): Promise<boolean> {
  const others = b.byteChunks();
  let other = NO_BYTES;
  for (let chunk of a.byteChunks()) {
    while (chunk.length > 0) {
      if (other.length === 0) other = others.next().value ?? NO_BYTES;
      const size = Math.min(chunk.length, other.length);
      if (size === 0) return true;
      if (!sameStart(chunk, other, size)) return false;
      chunk = chunk.subarray(size);
      other = other.subarray(size);
    }
    await pace();
  }
  return true;
}

const isAscii = (text: Rope) => text.invalidBytes === 0 && text.byteLength === text.length;
const sameBytes = async (a: Rope, b: Rope, pace: Pace) => a.byteLength === b.byteLength && agree(a, b, pace);

/** How much of `part` stands in `known` at `from`: all, all that `known` has left, or nothing. */
async function matchedLength(known: Rope, from: number, part: Rope, pace: Pace): Promise<number> {
  const length = Math.min(part.length, known.length - from);
  if (isHighSurrogate(known.charCodeAt(from + length - 1))) return 0;
  if (length < part.length && isHighSurrogate(part.charCodeAt(length - 1))) return 0;
  return (await sameBytes(known.sub(from, from + length), part.sub(0, length), pace)) ? length : 0;
}

/** A file that starts as it did keeps its format, which the user may have chosen. */
async function beginAgain(first: Block, known: KnownFile, pace: Pace): Promise<Beginning> {
  if (startsWith(first.bytes, markOf(known.format))) {
    const kept = await beginAs(known.format, first, pace);
    const tellsLineEnding = known.text.lineCount > 1 || kept.text.byteLength <= known.text.byteLength;
    // ASCII says nothing of the encoding, so the first other bytes may.
    const isSettled =
      known.format.encoding !== "utf-8" || kept.text.invalidBytes === 0 || !isAscii(known.text);
    if (tellsLineEnding && isSettled && (await agree(kept.text, known.text, pace))) return kept;
  }
  return begin(first, pace, { former: known.format.encoding });
}

/** Tells whether a file on disk has the known bytes, as it does after a `touch`. Known text that is lost has not. */
async function holdsKnown(
  { fs, scheduler }: FileEnvironment,
  path: string,
  size: number,
  { text, format }: KnownFile,
) {
  if (text.gapBytes > 0 || !isVerbatim(format) || size !== markOf(format).length + text.byteLength)
    return false;
  const pace = pacer(scheduler);
  const handle = await fs.open(path, "read");
  try {
    let position = 0;
    for (const chunks of [[Uint8Array.from(markOf(format))], text.byteChunks()]) {
      for (const chunk of chunks) {
        if (!sameStart(await readRange(handle, position, position + chunk.length), chunk, chunk.length))
          return false;
        position += chunk.length;
        await pace();
      }
    }
    return true;
  } catch {
    return false;
  } finally {
    await quietly(handle.close());
  }
}

export async function reread(env: FileEnvironment, path: string, known: KnownFile): Promise<Reread> {
  const { fs, scheduler } = env;
  const stat = await fs.stat(path).catch(ignoring("ENOENT", "ENOTDIR"));
  if (!stat) return { state: "missing" };
  if (stat.kind === "directory") throw new FileError("EISDIR");
  const stamp = stampOf(stat);
  // What came through a pipe cannot be read twice.
  if (stat.kind !== "file" || (known.stamp && sameStamp(known.stamp, stamp))) return { state: "same", stamp };
  const growth = await readGrowth(env, path, stat, known);
  if (growth) {
    const { text, format } = known;
    return {
      state: "changed",
      text: text.concat([growth.part]),
      format,
      stamp: growth.stamp,
      shared: text.length,
    };
  }
  if (staysOnDisk(env, stat)) {
    if (await holdsKnown(env, path, stat.size, known)) return { state: "same", stamp };
    const { openPaged } = await import("./paging.ts");
    const paged = await openPaged(env, path, { former: known.format.encoding });
    if (paged) return { state: "changed", ...paged, shared: 0 };
  }
  requireWithinLimit(stat.size);
  // Pages may have changed with their file, so nothing is shared with a text on disk.
  const base = known.text.diskBytes > 0 ? { ...known, text: Rope.of("") } : known;

  const handle = await fs.open(path, "read").catch(ignoring("ENOENT"));
  if (!handle) return { state: "missing" };
  try {
    const pace = pacer(scheduler);
    const reader = new BlockReader(fs, handle, stat.size);
    const { text: start, format, decoder } = await beginAgain(await reader.next(), base, pace);
    const fresh: Rope[] = [];
    let shared = 0;
    const take = async (part: Rope) => {
      const matched = fresh.length === 0 ? await matchedLength(base.text, shared, part, pace) : 0;
      shared += matched;
      if (matched === part.length) return;
      if (fresh.length === 0) requireMemory(fs, stat.size - reader.bytesRead);
      fresh.push(matched > 0 ? detached(part, matched) : part);
    };
    await take(start);
    for await (const block of reader.rest()) await take(await decoder.decode(block));

    const text = base.text.sub(0, shared).concat(fresh);
    // Stand-ins that an edit brought together read back as a character: other text, but the same bytes.
    const isSame =
      base === known &&
      format === known.format &&
      (await sameBytes(text.sub(shared), known.text.sub(shared), pace));
    return isSame ? { state: "same", stamp } : { state: "changed", text, format, stamp, shared };
  } finally {
    await quietly(handle.close());
  }
}

/** A copy of the end of `part`, so that a line added to a log does not keep a whole block alive. */
function detached(part: Rope, from: number): Rope {
  const end = part.sub(from);
  return end.byteLength * 2 > part.byteLength ? end : Rope.ofBytes(concatBytes([...end.byteChunks()]));
}
