/** Programs expect LF, and most end their output in one. These keep that from changing a text's own breaks. */

import type { Pace } from "../../files/part-decoder.ts";
import { Rope } from "../../text/rope.ts";
import { SpanBuilder } from "../../text/span.ts";

/** No piece ends in a CR that has more text after it. */
async function* piecesOf(text: Rope, pace: Pace): AsyncGenerator<string> {
  let held = "";
  for (const chunk of text.chunks()) {
    held += chunk;
    await pace();
    if (chunk.endsWith("\r")) continue;
    yield held;
    held = "";
  }
  yield held;
}

/** Gives the text with LF for CRLF, unless `withCrlf` would not make the same text of that again. */
export async function withLf(text: Rope, pace: Pace): Promise<Rope | undefined> {
  const built = new SpanBuilder();
  for await (const piece of piecesOf(text, pace)) {
    if (/(?<!\r)\n|\r\r\n/.test(piece)) return undefined;
    built.add(piece.replaceAll("\r\n", "\n"));
  }
  return Rope.of("").concat([built.finish()]);
}

export async function withCrlf(text: Rope, pace: Pace): Promise<Rope> {
  const built = new SpanBuilder();
  for await (const piece of piecesOf(text, pace)) built.add(piece.replace(/\r?\n/g, "\r\n"));
  return Rope.of("").concat([built.finish()]);
}

/** Takes one final break off the output, if the input had none. */
export function endingLike(input: Rope, output: Rope): Rope {
  const last = input.slice(input.length - 1);
  if (last === "" || last === "\n") return output;
  const [added = ""] = (last === "\r" ? /\n$/ : /\r?\n$/).exec(output.slice(output.length - 2)) ?? [];
  return output.sub(0, output.length - added.length);
}
