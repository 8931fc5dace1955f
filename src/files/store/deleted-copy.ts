/** The exact copy of a file or a folder that the user has deleted. See docs/contributing/store-format.md. */

import { pacer, type Scheduler } from "../../text/scheduler.ts";
import { encode } from "../../text/utf8.ts";
import { FileError, ignoring, quietly } from "../errors.ts";
import { type Folder, randomName } from "./folder.ts";
import { check, Decoder, Encoder, FormatError, Tag, versionOf } from "./format.ts";
import { COPY_MAGIC } from "./head.ts";
import { LogFile } from "./log-file.ts";

const VERSION = 1;
const KINDS = ["file", "directory", "symlink"] as const;
const CopyTag = { entry: 2, bytes: 3, end: 4 } as const;
const PIECE_BYTES = 2 ** 17;

export const MAX_COPY_BYTES = 64 * 2 ** 20;

export interface CopiedEntry {
  /** This follows the deleted path. It is empty for the first entry, and otherwise starts with a slash. */
  readonly name: string;
  readonly kind: (typeof KINDS)[number];
  readonly mode: number;
  /** A file has its bytes here, and a link those of its target. */
  readonly content: readonly Uint8Array[];
}

/** A folder must come before what it holds. */
export function* encodeCopy(path: string, entries: readonly CopiedEntry[]): Generator<Uint8Array> {
  const out = new Encoder();
  yield encode(`${COPY_MAGIC}${VERSION}\n`);
  yield out
    .number(Tag.start)
    .string(path)
    .number(Number(entries[0]?.kind === "directory"))
    .frame();
  for (const { name, kind, mode, content } of entries) {
    out.number(CopyTag.entry).string(name).number(KINDS.indexOf(kind)).number(mode);
    for (const chunk of content) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = chunk.subarray(at, at + PIECE_BYTES);
        out.number(CopyTag.bytes).number(piece.length).bytes(piece);
        if (out.size >= PIECE_BYTES) yield out.frame();
      }
    }
  }
  yield out.number(CopyTag.end).frame();
}

/** Each name lies in a folder that came before it, so nothing is ever written through a link or outside the path. */
function readEntry(record: Decoder, earlier: ReadonlyMap<string, CopiedEntry>) {
  const [name, kind, mode] = [record.string(), KINDS[record.number()], record.number()];
  check(kind && mode <= 0o7777 && !earlier.has(name));
  const [, parent] = /^(.*)\/(?!\.\.?$)[^/\0]+$/s.exec(name) ?? [];
  check(earlier.size === 0 ? name === "" : parent !== undefined && earlier.get(parent)?.kind === "directory");
  return { name, kind, mode, content: [] as Uint8Array[] };
}

/** `bytes` may be anything. Unless they are a whole copy, this throws a `FileError`. */
export async function decodeCopy(bytes: Uint8Array, scheduler: Scheduler): Promise<CopiedEntry[]> {
  const header = versionOf(bytes, COPY_MAGIC);
  if (header && header.version > VERSION) throw new FileError("EIO", "its copy is from a newer kiro");
  const pace = pacer(scheduler);
  const entries = new Map<string, CopiedEntry>();
  let content: Uint8Array[] | undefined;
  try {
    check(header);
    const frames = new Decoder(bytes, header.end);
    check(frames.frame().number() === Tag.start);
    for (let records = frames.frame(); ; await pace()) {
      if (records.done) records = frames.frame();
      const tag = records.number();
      if (tag === CopyTag.entry) {
        const entry = readEntry(records, entries);
        entries.set(entry.name, entry);
        content = entry.content;
        continue;
      }
      check(content && (tag === CopyTag.bytes || tag === CopyTag.end));
      if (tag === CopyTag.end) return [...entries.values()];
      content.push(records.bytes(records.number()));
    }
  } catch (error) {
    throw error instanceof FormatError ? new FileError("EIO", "its copy is damaged") : error;
  }
}

/** Resolves to the copy's file, once that is on the disk. */
export async function keepCopy(
  folder: Folder,
  path: string,
  entries: readonly CopiedEntry[],
): Promise<string> {
  const { fs } = folder;
  const name = randomName();
  const part = new LogFile(fs, folder.fileOf(path, `${name}.part`));
  const file = folder.fileOf(path, `${name}.deleted`);
  await folder.prepare();
  try {
    await part.add(encodeCopy(path, entries)).write();
    await fs.rename(part.path, file);
  } catch (error) {
    await quietly(folder.remove([part.path]));
    throw error;
  }
  await folder.sync();
  await folder.prune(part.size);
  if (!(await fs.lstat(file).catch(ignoring("ENOENT")))) throw new FileError("ENOSPC", "the store is full");
  return file;
}

export async function readCopy(folder: Folder, file: string): Promise<CopiedEntry[]> {
  const bytes = await folder.read(file);
  if (!bytes) throw new FileError("ENOENT", "its copy is gone");
  return decodeCopy(bytes, folder.scheduler);
}
