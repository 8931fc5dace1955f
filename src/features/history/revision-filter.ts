import type { Revision } from "../../text/history.ts";
import type { Span } from "../../text/rope.ts";

/** Ignores case until the query has a capital. */
export function containing(query: string): (span: Span) => boolean {
  const fold = query === query.toLowerCase() ? (text: string) => text.toLowerCase() : (text: string) => text;
  return (span) => {
    if (typeof span === "string") return span.length >= query.length && fold(span).includes(query);
    let tail = "";
    for (const chunk of span.chunks()) {
      tail = tail.slice(-query.length) + fold(chunk);
      if (tail.includes(query)) return true;
    }
    return false;
  };
}

/** The named revisions are listed with the saves, since the user has singled them out too. */
export function revisionFilter(query: string, savesOnly: boolean): (revision: Revision) => boolean {
  const has = containing(query);
  return ({ wasSaved, label, diff }) =>
    (!savesOnly || wasSaved || label !== undefined) &&
    (query === "" ||
      has(label ?? "") ||
      diff.changes.some(({ removed, inserted }) => has(removed) || has(inserted)));
}
