/** Finds the bounds of lines in a text that may have gaps. Places are bytes, which measuring does not move. */

import type { Document } from "../../editor/document.ts";
import type { Rope } from "../../text/rope.ts";

/** Long work awaits this between its steps. It gives way to keys, and throws once the work is not wanted. */
export type Pause = () => Promise<void> | undefined;

/** A line takes in its break. The empty line after a final break is no line. */
export interface Line {
  readonly fromByte: number;
  readonly toByte: number;
  /** The line starts at the offset `from` of this snapshot. */
  readonly text: Rope;
  readonly from: number;
}

export const edgeOf = (line: Line, direction: 1 | -1): number =>
  direction === 1 ? line.toByte : line.fromByte;

/** Gives the line that holds the byte `position`. At the end of the text, that may be an empty one. */
export async function lineAt(document: Document, position: number, pause: Pause): Promise<Line> {
  const { counter } = document.disk.pages;
  counter.measureAround(position);
  for (;;) {
    const { text } = document;
    const offset = text.offsetAtByte(position);
    const from = text.lineStartAt(offset);
    const [fromByte, toByte] = [text.byteAt(from), text.byteAt(text.nextLineStart(offset) ?? text.length)];
    const [gap] = text.gaps(fromByte);
    if (!gap || gap.byte >= toByte) return { fromByte, toByte, text, from };
    await counter.measureNext(position, gap.byte < position ? -1 : 1);
    await pause();
  }
}

/** Gives the line that goes on from `edge`, which lies between two lines. */
export async function lineBeyond(
  document: Document,
  edge: number,
  direction: 1 | -1,
  pause: Pause,
): Promise<Line | undefined> {
  if (direction === 1 ? edge >= document.text.byteLength : edge <= 0) return undefined;
  return lineAt(document, direction === 1 ? edge : edge - 1, pause);
}

/** Gives the edge that is `count` lines away from `edge`, or an end of the text. */
export async function stepLines(
  document: Document,
  edge: number,
  direction: 1 | -1,
  count: number,
  pause: Pause,
): Promise<number> {
  let reached = edge;
  for (let left = count; left > 0; left--) {
    const line = await lineBeyond(document, reached, direction, pause);
    if (line) reached = edgeOf(line, direction);
  }
  return reached;
}
