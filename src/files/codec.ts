import * as utf8 from "../text/utf8.ts";
import { type FileFormat, isUtf16 } from "./format.ts";
import { utf16Codec } from "./utf16-codec.ts";

/** Whatever the bytes, `encode(decode(bytes))` gives them back: what is no character becomes stand-ins. */
export interface Codec {
  /** How many of the bytes, which start with a character, can be decoded before more have come. */
  wholeLength(bytes: Uint8Array): number;
  decode(bytes: Uint8Array): string;
  /** The bytes, or the index of the first character that has none. `isLast`: no text follows. */
  encode(text: string, isLast: boolean): Uint8Array | number;
}

const UTF8: Codec = {
  wholeLength: (bytes) => utf8.boundaryBefore(bytes, bytes.length),
  decode: utf8.decode,
  encode: utf8.encode,
};

const swapBreaks = (text: string) => text.replace(/[\r\n]/g, (found) => (found === "\r" ? "\n" : "\r"));

export async function codecFor({ encoding, lineEnding }: FileFormat): Promise<Codec> {
  let codec = UTF8;
  if (isUtf16(encoding)) codec = utf16Codec(encoding === "utf-16le");
  else if (encoding !== "utf-8") codec = (await import("./legacy-codec.ts")).legacyCodec(encoding);
  if (lineEnding !== "cr") return codec;
  return {
    wholeLength: codec.wholeLength,
    decode: (bytes) => swapBreaks(codec.decode(bytes)),
    encode: (text, isLast) => codec.encode(swapBreaks(text), isLast),
  };
}
