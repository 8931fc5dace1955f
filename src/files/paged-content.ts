/** Gives a save the text's pages as transfers, so that other threads read, check and write them. */

import { Page } from "../text/pages.ts";
import type { Rope } from "../text/rope.ts";
import { pacer, type Scheduler } from "../text/scheduler.ts";
import { BATCH_BYTES, BATCH_PIECES } from "./encode.ts";
import { type FileFormat, markOf } from "./format.ts";
import { PagedFile } from "./paged-file.ts";
import type { Transfer } from "./writing.ts";

/** Progress is shown, and Esc is heeded, between two transfers. */
const TRANSFER_BYTES = 64 << 20;

/** Blank pages are left out, since they cost no read and become holes. */
const fileOf = (part: Uint8Array | Page): PagedFile | undefined =>
  part instanceof Page && !part.isBlank && part.source instanceof PagedFile ? part.source : undefined;

/** The format must be a verbatim one. */
export async function* pagedContent(
  text: Rope,
  format: FileFormat,
  scheduler: Scheduler,
): AsyncGenerator<Uint8Array[] | Transfer> {
  const pace = pacer(scheduler);
  let parts: (Uint8Array | Page)[] = [Uint8Array.from(markOf(format))];
  let file: PagedFile | undefined;
  let bytes = 0;
  const batch = (): Uint8Array[] | Transfer => {
    const [source, pages] = [file, parts.filter((part) => part instanceof Page)];
    if (source) return { bytes, writeTo: (handle, position) => source.writePages(pages, handle, position) };
    return parts.map((part) => (part instanceof Page ? part.source.bytesOf(part) : part));
  };
  for (const part of text.chunksAndPages()) {
    if (
      fileOf(part) !== file ||
      bytes >= (file ? TRANSFER_BYTES : BATCH_BYTES) ||
      parts.length >= BATCH_PIECES
    ) {
      yield batch();
      [parts, file, bytes] = [[], fileOf(part), 0];
    }
    parts.push(part);
    bytes += part instanceof Page ? part.bytes : part.length;
    await pace();
  }
  yield batch();
}
