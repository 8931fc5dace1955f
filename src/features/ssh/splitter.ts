import { concatBytes, NO_BYTES, startsWith } from "../../files/bytes.ts";
import { FileError } from "../../files/errors.ts";
import type { Message } from "../../files/shell-save.ts";
import { decode, encode } from "../../text/utf8.ts";

const SEPARATOR = 0x1e;
const LINE_FEED = 0x0a;
const MAX_WORD_BYTES = 16;
/** Only the list of a vast folder comes near this. */
const MAX_MESSAGE_BYTES = 64 << 20;

/** Divides the script's output into messages, wherever the pieces of that output happen to end. */
export class Splitter {
  readonly #prefix: Uint8Array;
  #chunks: Uint8Array[] = [];
  #size = 0;
  /** These last bytes may be the start of a mark. */
  #undecided = NO_BYTES;

  constructor(mark: string) {
    this.#prefix = encode(`\x1e${mark} `);
  }

  /** This output has had no word after it. */
  get rest(): Uint8Array {
    return concatBytes([...this.#chunks, this.#undecided]);
  }

  /** Throws if a message has no end. */
  push(piece: Uint8Array): Message[] {
    const prefix = this.#prefix;
    const messages: Message[] = [];
    const bytes = this.#undecided.length > 0 ? concatBytes([this.#undecided, piece]) : piece;
    let [start, end] = [0, bytes.length];
    for (let at = bytes.indexOf(SEPARATOR); at >= 0; at = bytes.indexOf(SEPARATOR, at + 1)) {
      if (at + 1 < bytes.length && bytes[at + 1] !== prefix[1]) continue;
      const line = bytes.subarray(at, at + prefix.length + MAX_WORD_BYTES);
      if (!startsWith(line, prefix.subarray(0, line.length))) continue;
      const lineEnd = line.indexOf(LINE_FEED);
      if (lineEnd < 0) {
        end = at;
        break;
      }
      const word = decode(line.subarray(prefix.length, lineEnd));
      messages.push({ word, bytes: concatBytes([...this.#chunks, bytes.subarray(start, at)]) });
      [this.#chunks, this.#size, start] = [[], 0, at + lineEnd + 1];
    }
    this.#chunks.push(bytes.subarray(start, end));
    this.#undecided = bytes.subarray(end);
    this.#size += end - start;
    if (this.#size + this.#undecided.length > MAX_MESSAGE_BYTES)
      throw new FileError("EFBIG", "the server's answer has no end");
    return messages;
  }
}
