import type { Rope } from "../text/rope.ts";
import { pacer, type Scheduler } from "../text/scheduler.ts";
import { isHighSurrogate } from "../text/utf8.ts";
import { codecFor } from "./codec.ts";
import { UnencodableError } from "./errors.ts";
import { type FileFormat, isVerbatim, markOf } from "./format.ts";

export { UnencodableError };

const PIECE_LENGTH = 16_384;
export const BATCH_BYTES = 8 << 20;
/** Systems take no more than this many pieces in one write. */
export const BATCH_PIECES = 1024;

/** Near `end`, but not inside a pair, an escape of UTF-16, or a Big5 letter with its accent. */
function pieceEnd(text: Rope, end: number): number {
  if (end >= text.length) return text.length;
  for (let at = end; at > end - 3; at--) {
    const continues = /\u0304|\u030c|[\udc80-\udcbf]/.test(text.slice(at, at + 1));
    if (!continues && !isHighSurrogate(text.charCodeAt(at - 1))) return at;
  }
  return end;
}

async function convertedPieces(text: Rope, format: FileFormat): Promise<Iterable<Uint8Array>> {
  const codec = await codecFor(format);
  return (function* () {
    for (let from = 0; from < text.length; ) {
      const to = pieceEnd(text, from + PIECE_LENGTH);
      const piece = text.slice(from, to);
      const bytes = codec.encode(piece, to === text.length);
      if (typeof bytes === "number") {
        const character = String.fromCodePoint(piece.codePointAt(bytes) as number);
        throw new UnencodableError(from + bytes, character, format.encoding);
      }
      yield bytes;
      from = to;
    }
  })();
}

/**
 * The file's bytes, in batches that suit one write each. They may be views of the rope: do not change
 * them. Throws an `UnencodableError` on reaching a character that the encoding cannot hold.
 */
export async function* encodeText(
  text: Rope,
  format: FileFormat,
  scheduler: Scheduler,
): AsyncGenerator<Uint8Array[]> {
  const pace = pacer(scheduler);
  const mark = markOf(format);
  let batch: Uint8Array[] = mark.length > 0 ? [Uint8Array.from(mark)] : [];
  let size = 0;
  for (const piece of isVerbatim(format) ? text.byteChunks() : await convertedPieces(text, format)) {
    batch.push(piece);
    size += piece.length;
    if (size >= BATCH_BYTES || batch.length >= BATCH_PIECES) {
      yield batch;
      batch = [];
      size = 0;
    }
    await pace();
  }
  if (batch.length > 0) yield batch;
}
