/** A server's settings are one tree, of which it asks for sections by dotted names. */

import type { Fields } from "./shapes.ts";

const isBranch = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

const branch = (tree: unknown, name: string): unknown =>
  isBranch(tree) && Object.hasOwn(tree, name) ? tree[name] : undefined;

function merge(earlier: unknown, later: unknown): unknown {
  if (!isBranch(earlier) || !isBranch(later)) return later;
  const own = Object.entries(later).map(([name, value]) => [name, merge(branch(earlier, name), value)]);
  return { ...earlier, ...Object.fromEntries(own) };
}

/**
 * Makes one tree, in which later tables win. A dotted name at the top is a path, as servers' manuals write it.
 * Further down it stays whole, since there it may be a file's name or an address.
 */
export function settingsTree(tables: readonly Fields[]): Fields {
  return tables
    .flatMap((table) => Object.entries(table))
    .map(([name, value]) => name.split(".").reduceRight((inner, part) => ({ [part]: inner }), value))
    .reduce(merge, {}) as Fields;
}

/** Gives null for a section that is not set, as the protocol asks. */
export function sectionOf(tree: Fields, section: string): unknown {
  return (section === "" ? tree : section.split(".").reduce<unknown>(branch, tree)) ?? null;
}

/** Some servers read their settings only at the start. One with a section of its own name wants only that. */
export function optionsAtStart(tree: Fields, program: string): Fields | undefined {
  const own = branch(tree, program);
  if (isBranch(own)) return own;
  return Object.keys(tree).length > 0 ? tree : undefined;
}
