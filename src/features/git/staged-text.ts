/**
 * Makes the index's version of a file look as it would in the buffer. `git cat-file --filters` would do that, but it
 * also runs the programs that the repository's configuration names.
 */

import type { Document } from "../../editor/document.ts";
import { decodeBytes } from "../../files/decode.ts";
import { isUtf16, markOf } from "../../files/format.ts";
import type { Staged } from "../../files/repository.ts";
import { type Edit, EditDiff } from "../../text/edit-diff.ts";
import { lineHunks } from "../../text/hunks.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";

/** Git looks this far for a NUL, to tell whether a file is binary. */
const BINARY_SAMPLE = 8000;
const SLICE_LENGTH = 2 ** 16;

/** Gives the text in slices that end where a line does. */
function* slicesOf(text: Rope): Generator<string> {
  for (let at = 0; at < text.length; ) {
    const end = text.nextLineStart(Math.min(text.length, at + SLICE_LENGTH)) ?? text.length;
    yield text.slice(at, end);
    at = end;
  }
}

async function rewritten(document: Document, text: Rope, rewrite: (lines: string) => string): Promise<Rope> {
  const pace = pacer(document.workspace.host);
  const parts: string[] = [];
  let isSame = true;
  for (const lines of slicesOf(text)) {
    parts.push(rewrite(lines));
    isSame &&= parts.at(-1) === lines;
    await pace();
  }
  return isSame ? text : text.sub(0, 0).concat(parts);
}

/** A line that the buffer has keeps the end that it has there, and any other gets the buffer's usual one. */
async function withBufferLineEnds(document: Document, stored: Rope): Promise<Rope> {
  const { text, lineBreak } = document;
  const plain = await rewritten(document, text, (lines) => lines.replaceAll("\r\n", "\n"));
  if (plain === text && lineBreak === "\n") return stored;
  const inText = (offset: number) =>
    offset === plain.length ? text.length : text.lineStart(plain.lineOf(offset));
  const diff = await document.compare(stored, plain);
  const pace = pacer(document.workspace.host);
  const edits: Edit[] = [];
  for (const { from, to, afterFrom, afterTo } of lineHunks(stored, plain, diff)) {
    const insert = stored.slice(from, to).replace(/(?<!\r)\n/g, lineBreak);
    edits.push({ from: inText(afterFrom), to: inText(afterTo), insert });
    await pace();
  }
  return EditDiff.of(text, edits).apply(text);
}

function withBufferIds(document: Document, stored: Rope): Promise<Rope> | Rope {
  for (const lines of slicesOf(document.buffer.saved.text)) {
    const [id] = /\$Id:[^$\n]*\$/.exec(lines) ?? [];
    if (id) return rewritten(document, stored, (each) => each.replaceAll("$Id$", () => id));
  }
  return stored;
}

/** Gives nothing for a binary file. */
export async function stagedText(document: Document, staged: Staged): Promise<Rope | undefined> {
  const { onDisk } = document.disk.format;
  const own = staged.convertsEncoding ? "utf-8" : onDisk.encoding;
  const hasNul = staged.bytes.subarray(0, BINARY_SAMPLE).includes(0);
  // Any bytes can be read as UTF-16, so only the file's own mark shows that the index holds the same kind.
  const lacksMark = isUtf16(own) && markOf(onDisk).some((byte, at) => staged.bytes[at] !== byte);
  // A file that has been converted to UTF-16, or from it, since it was staged is read as its bytes suggest.
  const encoding = isUtf16(own) === hasNul && !lacksMark ? own : undefined;
  const decoded = await decodeBytes(staged.bytes, { encoding, scheduler: document.workspace.host });
  if (hasNul && !isUtf16(decoded.format.encoding)) return undefined;
  const text = staged.convertsIds ? await withBufferIds(document, decoded.text) : decoded.text;
  return staged.convertsLineEnds ? withBufferLineEnds(document, text) : text;
}
