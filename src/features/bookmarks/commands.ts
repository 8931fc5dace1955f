import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { followLine } from "./following.ts";
import { markedLines } from "./signs.ts";

function mark(document: Document, starts: readonly number[]): void {
  markedLines.set(
    document,
    [...new Set(starts)].sort((a, b) => a - b),
  );
}

const marksOf = (document: Document): readonly number[] => markedLines.get(document) ?? [];

export const toggleBookmark: Run = (workspace) => {
  const { document, view } = workspace;
  if (!markedLines.has(document)) {
    document.buffer.onChange((change) => {
      const followed = marksOf(document).map((start) => followLine(change, start));
      mark(document, followed);
    });
  }
  const start = view.text.lineStartAt(view.cursor);
  const marks = marksOf(document);
  const wasMarked = marks.includes(start);
  mark(document, wasMarked ? marks.filter((other) => other !== start) : [...marks, start]);
  workspace.say(wasMarked ? "Bookmark removed" : "Bookmark set");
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
