/** Settles a file's format from its first block. Clean UTF-8 is decided here, without any library. */

import type { Rope } from "../text/rope.ts";
import { pacer, type Scheduler } from "../text/scheduler.ts";
import type { Block } from "./block-reader.ts";
import { startsWith } from "./bytes.ts";
import { FileError } from "./errors.ts";
import {
  BYTE_ORDER_MARKS,
  canonicalEncoding,
  type FileFormat,
  isUtf16,
  MULTI_BYTE_ENCODINGS,
  markOf,
} from "./format.ts";
import { type Pace, PartDecoder } from "./part-decoder.ts";

export interface DecodeOptions {
  /** Any spelling that `canonicalEncoding` knows. Without it, the bytes decide. */
  readonly encoding?: string | undefined;
  /** @internal This sees the first block before anything is made of it. It ends the reading by throwing. */
  readonly inspect?: ((bytes: Uint8Array) => void) | undefined;
}

export interface Decoded {
  readonly text: Rope;
  readonly format: FileFormat;
  readonly notice: string | undefined;
}

export interface Beginning extends Decoded {
  /** For the blocks that follow. */
  readonly decoder: PartDecoder;
}

const LINE_ENDING_SAMPLE = 32_768;
const MAX_FIRST_LINE = 262_144;
/** Of the bytes that are not UTF-8, this share may be stand-ins in a guessed multi-byte encoding. */
const MAX_STAND_IN_SHARE = 0.1;
const UTF32_MARK = [0xff, 0xfe, 0, 0];

export function standInNotice(count: number, { encoding }: FileFormat): string | undefined {
  if (count === 0) return undefined;
  if (isUtf16(encoding)) return `Some bytes are not valid ${encoding}; they are kept as they are`;
  const [subject, kept] =
    count === 1 ? ["byte is", "it is kept as it is"] : ["bytes are", "they are kept as they are"];
  return `${count} ${subject} not valid ${encoding}; ${kept}`;
}

export function usualLineEnding(text: Rope): FileFormat["lineEnding"] {
  if (text.lineCount === 1) {
    const sample = text.slice(0, MAX_FIRST_LINE);
    return sample.includes("\r") && !sample.includes("\0") ? "cr" : "lf";
  }
  const from = Math.max(0, text.lineEndAt(0) - 1);
  const sample = text.slice(from, from + LINE_ENDING_SAMPLE);
  if (!sample.includes("\r")) return "lf";
  const count = (ending: string) => sample.split(ending).length - 1;
  return count("\r\n") * 2 > count("\n") ? "crlf" : "lf";
}

export async function beginAs(format: FileFormat, { bytes, isLast }: Block, pace: Pace): Promise<Beginning> {
  const decoder = await PartDecoder.of(format, pace);
  const text = await decoder.decode({ bytes: bytes.subarray(markOf(format).length), isLast });
  return { text, format, decoder, notice: standInNotice(text.invalidBytes, format) };
}

async function beginIn(encoding: string, block: Block, pace: Pace): Promise<Beginning> {
  const mark = BYTE_ORDER_MARKS[encoding];
  const bom = mark !== undefined && startsWith(block.bytes, mark);
  const plain = await beginAs({ encoding, bom, lineEnding: "lf" }, block, pace);
  const format = { encoding, bom, lineEnding: usualLineEnding(plain.text) };
  return format.lineEnding === "cr" ? beginAs(format, block, pace) : { ...plain, format };
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, UTF32_MARK)) return undefined;
  return Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => startsWith(bytes, mark))?.[0];
}

/** GB18030 is GBK with more characters, which the guess may not have come across. */
async function beginInGuess(guess: string, block: Block, pace: Pace): Promise<Beginning> {
  const guessed = await beginIn(guess, block, pace);
  if (guess !== "gbk" || guessed.text.invalidBytes === 0) return guessed;
  const wider = await beginIn("gb18030", block, pace);
  return wider.text.invalidBytes < guessed.text.invalidBytes ? wider : guessed;
}

/** `former` is the encoding that the file had until now: it comes before any guess. */
export async function begin(
  block: Block,
  pace: Pace,
  options: DecodeOptions & { readonly former?: string },
): Promise<Beginning> {
  options.inspect?.(block.bytes);
  const marked = markedEncoding(block.bytes);
  if (options.encoding !== undefined) {
    const chosen = await canonicalEncoding(options.encoding);
    if (!chosen) throw new FileError("EINVAL", `there is no encoding "${options.encoding}"`);
    return beginIn(marked && isUtf16(marked) && isUtf16(chosen) ? marked : chosen, block, pace);
  }
  const plain = await beginIn(marked ?? "utf-8", block, pace);
  const former = options.former === "utf-8" ? undefined : options.former;
  if (marked || (plain.text.invalidBytes === 0 && !former && !block.bytes.includes(0))) return plain;

  const { guessEncoding } = await import("./guess-encoding.ts");
  const guess = await guessEncoding(block.bytes, plain.text, former, pace);
  if (!guess) return plain;
  const guessed = await beginInGuess(guess, block, pace);
  const { encoding } = guessed.format;
  if (guessed.notice && isUtf16(guess)) return guessed;
  const told = `Read as ${encoding}, which is a guess`;
  if (guessed.text.invalidBytes === 0) return encoding === former ? guessed : { ...guessed, notice: told };
  // A byte that a code page lacks points to another code page. A multi-byte text may just have a character
  // that was cut in two, or one in its second spelling.
  const isNearlyValid = guessed.text.invalidBytes <= plain.text.invalidBytes * MAX_STAND_IN_SHARE;
  if (isNearlyValid && MULTI_BYTE_ENCODINGS.includes(encoding)) {
    return { ...guessed, notice: `${told}; ${guessed.notice}` };
  }
  return { ...plain, notice: `Not all of it is valid ${guess}: read as utf-8, with every byte kept` };
}

/** The text may be a view of `bytes`, which must never change afterwards. A scheduler slices the work. */
export async function decodeBytes(
  bytes: Uint8Array,
  options: DecodeOptions & { readonly scheduler?: Scheduler } = {},
): Promise<Decoded> {
  const pace = options.scheduler ? pacer(options.scheduler) : () => undefined;
  const { text, format, notice } = await begin({ bytes, isLast: true }, pace, options);
  return { text, format, notice };
}
