/** Makes conflicts of the lines that look like markers. What does not add up to a whole conflict is plain text. */

import type { Marker } from "../../text/conflict-markers.ts";
import type { Rope } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

/** Each number is the start of a marker's line. */
export interface Conflict {
  readonly opener: number;
  /** The diff3 and zdiff3 styles have the ancestor's lines after this marker. */
  readonly ancestor: number | undefined;
  /** There are several if a side has such a line of its own, and it cannot be told which. */
  readonly dividers: readonly number[];
  readonly closer: number;
}

export const pastLine = (text: Rope, at: number): number => text.nextLineStart(at) ?? text.length;

/** In Markdown and reST, a heading is as long as the line of `=` below it. */
function underlinesHeading(text: Rope, { at, size }: Marker): boolean {
  const above = text.lineStartAt(at - 1);
  return text.lineEndAt(above) - above === size && /^[^\s<|=]/.test(text.slice(above, above + 1));
}

function conflictOf(
  text: Rope,
  opener: Marker,
  inner: readonly Marker[],
  closer: Marker,
): Conflict | undefined {
  const last = inner.findLast(({ kind }) => kind === "=");
  if (!last) return undefined;
  const ancestor = inner.find(({ kind, at }) => kind === "|" && at < last.at)?.at;
  const all = inner.filter(({ kind, at }) => kind === "=" && at > (ancestor ?? 0));
  const likely = all.length > 1 ? all.filter((marker) => !underlinesHeading(text, marker)) : all;
  const dividers = (likely.length === 1 ? likely : all).map(({ at }) => at);
  return { opener: opener.at, ancestor, dividers, closer: closer.at };
}

/** Gives the outermost conflicts, in order. One inside another is a part of that one's side, until the side is taken. */
export function conflictsOf(text: Rope, markers: readonly Marker[]): Conflict[] {
  const conflicts: Conflict[] = [];
  // The markers of one conflict have one size.
  const openBySize = new Map<number, { opener: Marker; inner: Marker[] }[]>();
  for (const marker of markers) {
    const open = openBySize.get(marker.size) ?? [];
    openBySize.set(marker.size, open);
    const innermost = open.at(-1);
    if (marker.kind === "<") open.push({ opener: marker, inner: [] });
    else if (marker.kind !== ">") innermost?.inner.push(marker);
    else if (innermost) {
      open.pop();
      const conflict = conflictOf(text, innermost.opener, innermost.inner, marker);
      if (!conflict) continue;
      const before = firstIndexWhere(conflicts, ({ closer }) => closer > conflict.opener);
      const crossesOther = (conflicts[before]?.opener ?? Infinity) < conflict.opener;
      if (!crossesOther) conflicts.splice(before, Infinity, conflict);
    }
  }
  return conflicts;
}

/** Gives the indices of the first conflict that has a line in `from..to`, and of the first one beyond. */
export function touchedBy(
  text: Rope,
  conflicts: readonly Conflict[],
  from: number,
  to: number,
): [number, number] {
  const lineStart = text.lineStartAt(from);
  return [
    firstIndexWhere(conflicts, ({ closer }) => closer >= lineStart),
    firstIndexWhere(conflicts, ({ opener }) => opener > to),
  ];
}
