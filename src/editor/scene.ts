import type { Mark } from "../screen/row-painter.ts";
import type { Scene } from "../screen/text-view.ts";
import { matchBracket } from "../text/brackets.ts";
import { codeAround, endOfCodes, startOfCodes } from "../text/color-codes.ts";
import type { Extent } from "../text/motions.ts";
import { endOf, isCursor, startOf } from "../text/selection.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import type { View } from "./view.ts";

const BRACKET_REACH = 8192;

export function bracketPair(
  { text, document }: View,
  offset: number,
  within: Extent,
): [number, number] | undefined {
  const { hidesCodes = false } = document.viewOptions;
  const isQuoted = (at: number) =>
    (hidesCodes && codeAround(text, at) !== undefined) ||
    document.highlighting.tokens(at, at + 1).some(({ kind }) => kind === "string" || kind === "comment");
  const match = (at: number) => matchBracket(text, at, within, isQuoted);
  return hidesCodes ? (match(endOfCodes(text, offset)) ?? match(startOfCodes(text, offset))) : match(offset);
}

function bracketMarks(view: View, { from, to }: Extent): Mark[] {
  const { cursor } = view;
  const within = { from: Math.max(from, cursor - BRACKET_REACH), to: Math.min(to, cursor + BRACKET_REACH) };
  return bracketPair(view, cursor, within)?.map((at) => ({ from: at, to: at + 1, role: "bracket" })) ?? [];
}

function selectionMarks({ selection }: View, { from, to }: Extent): Mark[] {
  const { ranges, primary } = selection;
  const first = firstIndexWhere(ranges, (range) => endOf(range) >= from);
  const beyond = firstIndexWhere(ranges, (range) => startOf(range) > to);
  return ranges.slice(first, beyond).flatMap((range): Mark | [] => {
    if (!isCursor(range)) return { from: startOf(range), to: endOf(range), role: "selection" };
    // The terminal has one cursor; the others are drawn.
    return range === primary ? [] : { from: range.head, to: range.head + 1, role: "cursor" };
  });
}

/** Says what is drawn on a view's text in this frame. */
export function sceneOf(view: View, active: boolean): Scene {
  const { document } = view;
  const { workspace, highlighting } = document;
  return {
    cursor: view.cursor,
    cursorLine: active && document.settings.cursor_line ? workspace.palette.style("cursor-line") : undefined,
    tokens: (from, to) => highlighting.tokens(from, to),
    marks(visible) {
      const span = { from: visible[0]?.from ?? 0, to: visible.at(-1)?.to ?? 0 };
      let marks: readonly Mark[] = active ? bracketMarks(view, span) : [];
      for (const more of view.ask((part) => part.marks?.(visible))) marks = marks.concat(more);
      marks = marks.concat(selectionMarks(view, span));
      for (const layer of active ? workspace.layers : []) marks = marks.concat(layer.marks?.(visible) ?? []);
      return marks;
    },
    bands: (visible) => visible.flatMap((stretch) => view.ask((part) => part.bands?.(stretch)).flat()),
    signs(visible) {
      const all = visible.flatMap((stretch) => view.ask((part) => part.signs?.(stretch)).flat());
      all.sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
      return new Map(all.map(({ at, sign }) => [view.text.lineOf(at), sign]));
    },
  };
}
