import { displayWidth, LABEL_TAB_WIDTH } from "../../screen/glyphs.ts";
import type { Label } from "../../screen/strip.ts";
import { wrapPoints } from "../../screen/wrap.ts";

export type Run = Exclude<Label, string>;

export const textOf = (runs: readonly Run[]): string => runs.map(([text]) => text).join("");
export const widthOf = (runs: readonly Run[]): number => displayWidth(textOf(runs));

export function sliceRuns(runs: readonly Run[], from: number, to: number): Run[] {
  const slice: Run[] = [];
  let at = 0;
  for (const [text, ...roles] of runs) {
    if (at >= to) break;
    if (at + text.length > from) slice.push([text.slice(Math.max(0, from - at), to - at), ...roles]);
    at += text.length;
  }
  return slice;
}

/** Wraps the runs into rows of at most `width` cells. A line feed always starts a row. */
export function wrapRuns(runs: readonly Run[], width: number): Run[][] {
  let origin = 0;
  return textOf(runs)
    .split("\n")
    .flatMap((line) => {
      const rows = wrapPoints(line, Math.max(1, width), 0, LABEL_TAB_WIDTH).map((from, index, starts) =>
        sliceRuns(runs, origin + from, origin + from + line.slice(from, starts[index + 1]).trimEnd().length),
      );
      origin += line.length + 1;
      return rows;
    });
}
