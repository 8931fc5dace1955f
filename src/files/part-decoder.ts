import { Rope } from "../text/rope.ts";
import { boundaryBefore } from "../text/utf8.ts";
import type { Block } from "./block-reader.ts";
import { concatBytes, NO_BYTES } from "./bytes.ts";
import type { Codec } from "./codec.ts";
import { type FileFormat, isVerbatim } from "./format.ts";

/** Awaited between slices of work. */
export type Pace = () => Promise<void> | undefined;

const MEASURED_SLICE = 128 << 10;
const CONVERTED_SLICE = 16 << 10;
const CARRIAGE_RETURN = 0x0d;

/** Turns the blocks of one file, without its mark, into parts that divide no character and no CRLF. */
export class PartDecoder {
  /** How many stand-ins the parts so far hold. */
  invalidBytes = 0;
  #carried = NO_BYTES;
  #heldReturn = false;

  private constructor(
    private readonly codec: Codec | undefined,
    private readonly pace: Pace,
  ) {}

  static async of(format: FileFormat, pace: Pace): Promise<PartDecoder> {
    const codec = isVerbatim(format) ? undefined : await (await import("./codec.ts")).codecFor(format);
    return new PartDecoder(codec, pace);
  }

  /** A block of UTF-8 must end with a whole character, and never change afterwards. */
  async decode({ bytes: block, isLast }: Block): Promise<Rope> {
    const slices: Rope[] = [];
    let from = 0;
    do {
      if (from > 0) await this.pace();
      const limit = from + (this.codec ? CONVERTED_SLICE : MEASURED_SLICE);
      const to = limit < block.length ? boundaryBefore(block, limit) : block.length;
      slices.push(this.#decodeSlice(block.subarray(from, to), isLast && to === block.length));
      from = to;
    } while (from < block.length);
    const part = Rope.of(this.#heldReturn ? "\r" : "").concat(slices);
    this.invalidBytes += part.invalidBytes;
    this.#heldReturn = !isLast && part.charCodeAt(part.length - 1) === CARRIAGE_RETURN;
    return this.#heldReturn ? part.sub(0, part.length - 1) : part;
  }

  #decodeSlice(slice: Uint8Array, isLast: boolean): Rope {
    if (!this.codec) return Rope.ofBytes(slice);
    const bytes = concatBytes([this.#carried, slice]);
    const end = isLast ? bytes.length : this.codec.wholeLength(bytes);
    this.#carried = bytes.subarray(end);
    return Rope.of(this.codec.decode(bytes.subarray(0, end)));
  }
}
