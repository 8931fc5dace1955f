/** Both of these make one undo step of what happens to a document until the returned function is called. */

import type { Document } from "../../editor/document.ts";
import { pathBetween } from "../../text/history.ts";
import type { Cancel } from "../../text/scheduler.ts";

export const joinAsTheyCome = ({ buffer }: Document): Cancel => buffer.groupSteps();

/** An undo within the macro needs the single steps, so they are made as usual, and left behind as a branch. */
export function joinAfterwards(document: Document): Cancel {
  const { buffer } = document;
  const { history } = buffer;
  const start = history.current;
  buffer.endRun();
  return () => {
    const end = history.current;
    buffer.endRun();
    // A saved text must stay the saved revision, or the buffer would count as modified.
    if (document.isClosed || !buffer.modified || history.indexOf(start) < 0) return;
    const { undone, redone } = pathBetween(start, end);
    const [first] = redone;
    if (undone.length > 0 || !first || first === end) return;
    const { diff } = history.route(start, end);
    const places = document.views.map((view) => ({ view, selection: view.selection }));
    buffer.goTo(start);
    buffer.edit({ diff, before: first.before, after: end.after, time: end.time, kind: "macro" });
    // Selecting makes a view the last one used, so the order is from the oldest.
    for (const { view, selection } of places.toReversed()) view.select(selection);
  };
}
