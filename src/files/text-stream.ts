import type { Rope } from "../text/rope.ts";
import { pacer } from "../text/scheduler.ts";
import type { Block } from "./block-reader.ts";
import { concatBytes, NO_BYTES } from "./bytes.ts";
import { type Beginning, begin, beginAs, type Decoded, type DecodeOptions, standInNotice } from "./decode.ts";
import { FileError } from "./errors.ts";
import type { FileEnvironment } from "./file-system.ts";
import { isVerbatim } from "./format.ts";
import { Gatherer, MAX_GATHERED_BYTES } from "./gatherer.ts";
import { describeSize, requireMemory, SPOOL_LIMIT, STREAM_LIMIT } from "./limits.ts";
import { Spool } from "./spool.ts";
import type { ByteStream } from "./streams.ts";

/** The format is judged by this much of the start. */
const SAMPLE_BYTES = 1 << 20;
/** What comes within this time of a byte is one part with it. */
const GATHER_MILLISECONDS = 20;
/** Text in memory leaves this much free for the rest of the editor. */
const SPARE_MEMORY = 64 << 20;
const CARRIAGE_RETURN = 0x0d;

export interface StreamOptions extends DecodeOptions {
  readonly former?: string;
  /** The sample may take this many milliseconds from its first byte. */
  readonly patience: number;
  /** This lowers the number of bytes after which the reading stops. */
  readonly limit?: number;
}

/** Gives the length without a last CR or unfinished UTF-8 character, whose rest may be still to come. */
function settledLength(bytes: Uint8Array): number {
  if (bytes.at(-1) === CARRIAGE_RETURN) return bytes.length - 1;
  for (let present = 1; present <= 3; present++) {
    const byte = bytes.at(-present) ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return present < Math.clz32(~byte << 24) ? bytes.length - present : bytes.length;
  }
  return bytes.length;
}

/** Decodes a stream as it comes. Call `begin` once, and then `next` until it gives nothing. */
export class TextStream {
  readonly #gatherer: Gatherer;
  readonly #spool: Spool;
  #beginning: Beginning | undefined;
  #carried = NO_BYTES;
  #isDrained = false;
  #bytes = 0;
  #invalidBytes = 0;

  constructor(
    private readonly env: FileEnvironment,
    source: ByteStream,
    private readonly options: StreamOptions,
  ) {
    this.#gatherer = new Gatherer(env.scheduler, source);
    this.#spool = new Spool(env);
  }

  /** Tells whether all of the text has been given, and nothing has failed. */
  get isComplete(): boolean {
    return this.#isDrained && this.#gatherer.failure === undefined;
  }

  /** Tells of stand-ins, if the parts after the first have any. */
  get laterNotice(): string | undefined {
    if (!this.#beginning || this.#invalidBytes === 0) return undefined;
    const { text, format } = this.#beginning;
    return standInNotice(text.invalidBytes + this.#invalidBytes, format);
  }

  /** Waits for the first byte or the end. A failure of the source is left for `next`. */
  async begin(): Promise<Decoded> {
    const { options } = this;
    const block = this.#settled(await this.#take(SAMPLE_BYTES, options.patience));
    const pace = pacer(this.env.scheduler);
    let beginning = await begin(block, pace, options);
    // The first few bytes of a progress meter also have CR and no LF.
    if (beginning.format.lineEnding === "cr" && !block.isLast && this.#bytes < SAMPLE_BYTES)
      beginning = await beginAs({ ...beginning.format, lineEnding: "lf" }, block, pace);
    this.#beginning = beginning;
    const { text, format, notice, decoder } = beginning;
    // From here on the decoder must hold nothing back, since the spool may get the next bytes.
    const held = isVerbatim(format) ? [await decoder.decode({ bytes: NO_BYTES, isLast: true })] : [];
    return { text: text.concat(held), format, notice };
  }

  /** Gives the next part, which is not empty. It rejects after the last part if that was not the end. */
  async next(): Promise<Rope | undefined> {
    while (!this.#isDrained) {
      const block = await this.#take(MAX_GATHERED_BYTES, GATHER_MILLISECONDS);
      const part = await this.#keep(block).catch((error) => {
        this.stop();
        throw error;
      });
      this.#invalidBytes += part.invalidBytes;
      if (part.length > 0) return part;
    }
    if (!this.isComplete) throw this.#gatherer.failure;
    return undefined;
  }

  /** Ends the source. `next` still gives what has been read. */
  stop(): void {
    this.#gatherer.stop();
  }

  async #take(size: number, milliseconds: number): Promise<Block> {
    const { bytes, isLast } = await this.#gatherer.take(size, milliseconds);
    this.#bytes += bytes.length;
    this.#isDrained = isLast;
    const carried = this.#carried;
    this.#carried = NO_BYTES;
    return { bytes: carried.length > 0 ? concatBytes([carried, bytes]) : bytes, isLast };
  }

  #settled({ bytes, isLast }: Block): Block {
    const end = isLast ? bytes.length : settledLength(bytes);
    this.#carried = bytes.slice(end);
    return { bytes: bytes.subarray(0, end), isLast };
  }

  async #keep(block: Block): Promise<Rope> {
    const { format, decoder } = this.#beginning as Beginning;
    const { fs, paging } = this.env;
    this.#requireWithin(Math.min(this.options.limit ?? Infinity, paging?.spoolLimit ?? SPOOL_LIMIT));
    const isPlain = isVerbatim(format);
    const { bytes } = isPlain ? this.#settled(block) : block;
    const spills = isPlain && bytes.length > 0 && this.#bytes > (paging?.threshold ?? Infinity);
    const spilled = spills ? await this.#spool.add(bytes) : undefined;
    if (spilled) return spilled;
    if (bytes.length > 0) this.#requireWithin(STREAM_LIMIT);
    if (bytes.length > 0 && this.#bytes > SPARE_MEMORY / 2) requireMemory(fs, SPARE_MEMORY);
    return decoder.decode({ bytes, isLast: isPlain || block.isLast });
  }

  #requireWithin(limit: number): void {
    if (this.#bytes > limit)
      throw new FileError("EFBIG", `its text is over the limit of ${describeSize(limit)}`);
  }
}
