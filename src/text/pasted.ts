/** Gives text from outside, whose lines may end in any way, the line ends of a buffer. */

import { Rope, type Span } from "./rope.ts";
import { DEFAULT_LEAF_SIZES, Leaf, splitsPair } from "./rope-nodes.ts";
import { LONGEST_STRING, SpanBuilder } from "./span.ts";
import { countBreaks, encode, hasStandIn, storable } from "./utf8.ts";

/** The bytes of this many code units, and one more, fit in a leaf. */
const PIECE = Math.floor(DEFAULT_LEAF_SIZES.view / 3) - 1;
const [LF, CR] = [0x0a, 0x0d];

/** Terminals paste each line end as a CR. Changing those in the bytes takes half the time that strings do. */
function withLineFeeds(piece: string): Rope {
  const bytes = encode(piece);
  let breaks = countBreaks(piece);
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1), breaks++) bytes[at] = LF;
  return Rope.ofNodes([new Leaf(bytes, piece.length, bytes.length, breaks, 0)]);
}

export function withLineBreak(text: string, lineBreak: string): Span {
  const built = new SpanBuilder();
  const goesByBytes = lineBreak === "\n" && text.length > LONGEST_STRING;
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = from + PIECE;
    if (splitsPair(text, to) || text.startsWith("\r\n", to - 1)) to++;
    let piece = storable(text.slice(from, to));
    if (piece.includes("\n")) piece = piece.replace(/\r\n/g, "\n");
    if (goesByBytes && !hasStandIn(piece)) built.add(withLineFeeds(piece));
    // A pattern that is a plain string is replaced several times as fast as one with alternatives.
    else built.add(piece.replace(/\r/g, "\n").replace(/\n/g, lineBreak));
  }
  return built.finish();
}
