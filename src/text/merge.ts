/** A three-way merge by lines. Unlike git's, it lets edits on neighbouring lines both stand. */

import { atOnce, changesIn, narrow, type Ranges, startsLine, whole } from "./common-ends.ts";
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

function withMarkers(ours: Rope, theirs: Rope, differing: Ranges, lineBreak: string): Rope {
  const ended = (lines: Rope) => (startsLine(lines, lines.length) ? lines : lines.concat([lineBreak]));
  return ours
    .sub(0, differing.from)
    .concat([
      `<<<<<<< buffer${lineBreak}`,
      ended(ours.sub(differing.from, differing.to)),
      `=======${lineBreak}`,
      ended(theirs.sub(differing.afterFrom, differing.afterTo)),
      `>>>>>>> disk${lineBreak}`,
      ours.sub(differing.to),
    ]);
}
