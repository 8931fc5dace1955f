import type { Rope, Span } from "../src/text/rope.ts";
import { isStep, type TextBuffer, type TextChange } from "../src/text/text-buffer.ts";
import { byteLength, encode } from "../src/text/utf8.ts";

/** Gives nothing for a text with a gap, or with a page that has changed on disk. */
export function bytesOf(text: Span): Buffer | undefined {
  try {
    return typeof text === "string" ? Buffer.from(encode(text)) : Buffer.concat([...text.byteChunks()]);
  } catch {
    return undefined;
  }
}

/** Repeats a buffer's steps on plain bytes in memory, which no later change of the file can reach. */
export class Shadow {
  /** The text must be one of these, since it may have been read from any version. Nothing is known if undefined. */
  now: Buffer[] | undefined;
  /** The same holds here for the text that undoing everything gives. */
  first: Buffer[] | undefined;

  constructor(
    readonly buffer: TextBuffer,
    readonly versions: readonly Buffer[],
  ) {
    this.now = this.first = this.#versionsFor(buffer.text);
    buffer.onChange((change) => this.#follow(change));
  }

  #follow({ diff, before, after, cause }: TextChange): void {
    const { history } = this.buffer;
    if (cause === "measure") return;
    if (!isStep(cause) || (cause === "record" && history.current.kind === "reload")) {
      this.now = this.#versionsFor(after);
      if (!isStep(cause)) this.first = history.revisions.length === 1 ? this.now : undefined;
      return;
    }
    for (const { from, removed, inserted } of diff.changes.toReversed()) {
      const start = before.byteAt(from);
      const end = start + (typeof removed === "string" ? byteLength(removed) : removed.byteLength);
      const bytes = bytesOf(inserted);
      this.now =
        bytes && this.now?.map((old) => Buffer.concat([old.subarray(0, start), bytes, old.subarray(end)]));
    }
  }

  #versionsFor({ byteLength }: Rope): Buffer[] {
    return this.versions
      .filter(({ length }) => length >= byteLength)
      .map((bytes) => bytes.subarray(0, byteLength));
  }
}
