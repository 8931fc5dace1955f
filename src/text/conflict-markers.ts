import type { Rope } from "./rope.ts";

/** This is the usual size. git makes longer markers for nested conflicts, and where an attribute asks for them. */
export const MARKER_SIZE = 7;
const MAX_MARKER_SIZE = 200;

/** Whether a line is a marker depends on no more than this much of it. */
export const MARKER_REACH = MAX_MARKER_SIZE + 2;

/** A line that looks like a conflict's marker starts at `at`, with `size` times its `kind`. */
export interface Marker {
  readonly at: number;
  readonly kind: "<" | "|" | "=" | ">";
  readonly size: number;
}

const SIZES = `{${MARKER_SIZE},${MAX_MARKER_SIZE}}`;
const MARKER = new RegExp(
  `\\n(?:(?:<${SIZES}|\\|${SIZES}|>${SIZES})(?= |\\r?\\n|$)|=${SIZES}(?=\\r?\\n|$))`,
  "g",
);
const PIECE = 1 << 20;

/** Gives the markers whose lines start in `from..to`. */
export function markersIn(text: Rope, from: number, to: number): Marker[] {
  const markers: Marker[] = [];
  for (let start = from; start < to; start += PIECE) {
    const end = Math.min(to, start + PIECE);
    const piece = (start === 0 ? "\n" : "") + text.slice(start - 1, end + MARKER_REACH);
    for (const { 0: run, index } of piece.matchAll(MARKER)) {
      if (start + index < end)
        markers.push({ at: start + index, kind: run[1] as Marker["kind"], size: run.length - 1 });
    }
  }
  return markers;
}
