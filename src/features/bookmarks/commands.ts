import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { isGrowth } from "../../editor/growth.ts";
import { Refusal } from "../../editor/tasks.ts";
import { followLine } from "./following.ts";
import { markedLines } from "./signs.ts";

/** Each edit moves every bookmark. */
const MAX_BOOKMARKS = 1000;

function mark(document: Document, starts: readonly number[]): void {
  markedLines.set(
    document,
    [...new Set(starts)].sort((a, b) => a - b),
  );
}

const marksOf = (document: Document): readonly number[] => markedLines.get(document) ?? [];

function followChanges(document: Document): void {
  document.buffer.onChange((change) => {
    // A reset gives another text without saying how it differs, so no line can be found in it.
    const kept = change.cause === "reset" ? [] : marksOf(document);
    mark(
      document,
      kept.map((start) => followLine(change, start, isGrowth(document.buffer, change))),
    );
  });
}

/** Marks the line of every cursor, or if all of them are marked, removes those marks. */
export const toggleBookmark: Run = (workspace) => {
  const { document, view } = workspace;
  const lines = new Set(view.selection.ranges.map(({ head }) => view.text.lineStartAt(head)));
  const marks = marksOf(document);
  const others = marks.filter((start) => !lines.has(start));
  const wereMarked = marks.length - others.length === lines.size;
  const wanted = wereMarked ? others : [...others, ...lines];
  if (wanted.length > MAX_BOOKMARKS) throw new Refusal(`A buffer takes at most ${MAX_BOOKMARKS} bookmarks`);
  if (!markedLines.has(document)) followChanges(document);
  mark(document, wanted);
  const subject = lines.size === 1 ? "Bookmark" : `${lines.size} bookmarks`;
  workspace.say(`${subject} ${wereMarked ? "removed" : "set"}`);
};

/** `choose` gives the index of the bookmark to go to from the line that starts at `start`. */
function jump(choose: (marks: readonly number[], start: number) => number): Run {
  return (workspace) => {
    const { document, view } = workspace;
    const marks = marksOf(document);
    if (marks.length === 0) throw new Refusal("This buffer has no bookmarks");
    const index = choose(marks, view.text.lineStartAt(view.cursor));
    view.jumpTo(marks[index] as number);
    workspace.say(`Bookmark ${index + 1} of ${marks.length}`);
  };
}

export const nextBookmark = jump(
  (marks, start) => (marks.findLastIndex((at) => at <= start) + 1) % marks.length,
);

export const previousBookmark = jump(
  (marks, start) => (marks.findLastIndex((at) => at < start) + marks.length) % marks.length,
);
