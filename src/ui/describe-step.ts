import type { Label } from "../screen/strip.ts";
import type { Revision } from "../text/history.ts";
import type { Span } from "../text/rope.ts";

const excerpt = (span: Span): string =>
  span
    .slice(0, 60)
    .replace(/\r?\n\s*/g, "↵")
    .replace(/\t/g, " ")
    .replace(/[\ud800-\udbff]$/, "");

/** Gives the name of a revision, and says what it did, in a few words. */
export function describeStep({ kind, diff, parent, label }: Revision): Label[] {
  const labels: Label[] = label ? [[`[${label}] `, "keyword"]] : [];
  const [first] = diff.changes;
  if (!parent || !first) return [...labels, [parent ? kind : "start", "faint"]];
  const { removed, inserted } = first;
  labels.push(`${kind}${diff.changes.length > 1 ? ` ×${diff.changes.length}` : ""}`);
  if (removed.length > 0)
    labels.push([` -${excerpt(removed).slice(0, inserted.length > 0 ? 12 : 60)}`, "deleted"]);
  if (inserted.length > 0) labels.push([` +${excerpt(inserted)}`, "inserted"]);
  return labels;
}
