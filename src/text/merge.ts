/** A three-way merge by lines. Unlike git's, it lets edits on neighbouring lines both stand. */

import { atOnce, changesIn, narrow, type Ranges, startsLine, whole } from "./common-ends.ts";
import { MARKER_SIZE, markersIn } from "./conflict-markers.ts";
import { type Change, EditDiff } from "./edit-diff.ts";
import { isEmpty, lineHunks } from "./hunks.ts";
import type { Rope } from "./rope.ts";

/** Whole lines of the base, and what one side made of them. */
interface Hunk {
  readonly from: number;
  readonly to: number;
  readonly text: Rope;
  readonly ours: boolean;
}

/**
 * Both diffs apply to `base`; the result applies to our text. Equal edits are best recognised
 * when both diffs come from `compareTexts`.
 */
export function mergeEdits(
  base: Rope,
  ours: EditDiff,
  theirs: EditDiff,
  lineBreak: string,
): { diff: EditDiff; conflicts: number } {
  const hunks = [...hunksOf(base, ours, true), ...hunksOf(base, theirs, false)];
  const changes: Change[] = [];
  let conflicts = 0;
  let shift = 0;
  for (const group of groupsOf(hunks.sort((a, b) => a.from - b.from || a.to - b.to))) {
    const { from, to } = group;
    const [own = [], other = []] = [true, false].map((side) =>
      group.hunks.filter((each) => each.ours === side),
    );
    const version = (side: Hunk[]) =>
      side.reduceRight(
        (text, hunk) => text.replace(hunk.from - from, hunk.to - from, hunk.text),
        base.sub(from, to),
      );
    const ourLines = version(own);
    if (other.length > 0) {
      let merged = version(other);
      const differing = atOnce(narrow(ourLines, merged, whole(ourLines, merged), Infinity));
      if (own.length > 0 && !isEmpty(differing)) {
        merged = withMarkers(ourLines, merged, differing, lineBreak);
        conflicts++;
      }
      for (const change of atOnce(changesIn(ourLines, merged, whole(ourLines, merged)))) {
        changes.push({ ...change, from: change.from + from + shift });
      }
    }
    shift += ourLines.length - (to - from);
  }
  return { diff: new EditDiff(changes, base.length + ours.growth), conflicts };
}

function hunksOf(base: Rope, diff: EditDiff, ours: boolean): Hunk[] {
  const text = diff.apply(base);
  return Array.from(lineHunks(base, text, diff), ({ from, to, afterFrom, afterTo }) => ({
    from,
    to,
    text: text.sub(afterFrom, afterTo),
    ours,
  }));
}

function groupsOf(hunks: readonly Hunk[]): { from: number; to: number; hunks: Hunk[] }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  for (const hunk of hunks) {
    const group = groups.at(-1);
    if (group && (hunk.from < group.to || group.hunks.some((earlier) => clash(earlier, hunk)))) {
      group.hunks.push(hunk);
      group.to = Math.max(group.to, hunk.to);
    } else groups.push({ from: hunk.from, to: hunk.to, hunks: [hunk] });
  }
  return groups;
}

/** Whether hunks that merely meet would, one after the other, fuse two lines or repeat an insertion. */
function clash(first: Hunk, second: Hunk): boolean {
  if (first.to !== second.from) return false;
  const [one, other] = [first.text, second.text];
  if (first.from === second.to || !startsLine(one, one.length)) return true;
  if (first.from === first.to) return other.slice(0, one.length) === one.toString();
  return second.from === second.to && one.slice(one.length - other.length) === other.toString();
}

/** Gives a size that no line of the sides has, so that an underline of `=======` cannot be taken for a marker. */
function markerSizeFor(sides: readonly Rope[]): number {
  const taken = new Set(sides.flatMap((side) => markersIn(side, 0, side.length).map(({ size }) => size)));
  let size = MARKER_SIZE;
  while (taken.has(size)) size++;
  return size;
}

function withMarkers(ours: Rope, theirs: Rope, differing: Ranges, lineBreak: string): Rope {
  const own = ours.sub(differing.from, differing.to);
  const other = theirs.sub(differing.afterFrom, differing.afterTo);
  const size = markerSizeFor([own, other]);
  const isEnded = (lines: Rope) => startsLine(lines, lines.length);
  const ended = (lines: Rope) => (isEnded(lines) ? lines : lines.concat([lineBreak]));
  // Where neither side has a final break, the last marker has none, and so taking a side adds none.
  const hasFinalBreak = [own, other].some((lines) => lines.length > 0 && isEnded(lines));
  return ours
    .sub(0, differing.from)
    .concat([
      `${"<".repeat(size)} buffer${lineBreak}`,
      ended(own),
      `${"=".repeat(size)}${lineBreak}`,
      ended(other),
      `${">".repeat(size)} disk${hasFinalBreak ? lineBreak : ""}`,
      ours.sub(differing.to),
    ]);
}
