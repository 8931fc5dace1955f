import type { Rope } from "./rope.ts";

export interface TextLine {
  readonly from: number;
  /** The line break is not part of this. */
  readonly text: string;
}

/** Reads a range as lines. The first and the last are cut where the range is. */
export function splitLines(text: Rope, from: number, to: number): TextLine[] {
  let next = from;
  return text
    .slice(from, to)
    .split("\n")
    .map((line) => {
      const start = next;
      next += line.length + 1;
      return { from: start, text: line.endsWith("\r") ? line.slice(0, -1) : line };
    });
}
