import type { Rope } from "../text/rope.ts";
import type { TextBuffer, TextChange } from "../text/text-buffer.ts";

/** Tells whether a change of `buffer` is more of its file or pipe. After a save, what a pipe gives is a step. */
export function isGrowth({ history }: TextBuffer, { cause, diff, before }: TextChange): boolean {
  if (cause !== "record" && cause !== "amend") return cause === "load" || cause === "grow";
  // The tidying of a save, or the edits of a macro, may join a pipe's step and so take its kind.
  return history.current.kind === "pipe" && diff.changes[0]?.from === before.length;
}

/** Knows the texts that a buffer has had since its last edit, so that a command can outlast growth and the count. */
export class Growth {
  #texts: WeakSet<Rope>;

  constructor(private readonly buffer: TextBuffer) {
    this.#texts = new WeakSet([buffer.text]);
    buffer.onChange((change) => {
      if (change.cause !== "measure" && !isGrowth(buffer, change)) this.#texts = new WeakSet();
      this.#texts.add(change.after);
    });
  }

  /** Tells whether the buffer still begins with the bytes of `former`. */
  continues(former: Rope): boolean {
    return this.#texts.has(former);
  }

  /** Tells whether the offsets of `former` still hold too. The count moves those of a text with gaps. */
  keepsOffsets(former: Rope): boolean {
    return former === this.buffer.text || (former.gapBytes === 0 && this.continues(former));
  }

  /** Gives the present place of an offset in a text that the buffer continues. */
  placeOf(former: Rope, offset: number): number {
    return former.gapBytes === 0 ? offset : this.buffer.text.offsetAtByte(former.byteAt(offset));
  }
}
