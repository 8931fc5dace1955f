import type { Rope } from "./rope.ts";
import { Leaf } from "./rope-nodes.ts";

/**
 * Offers a string to `Search`, which uses only these members of a rope, and none of a leaf's sums. `Rope.of` was
 * rejected because it measures the text, which costs several times as much as the search.
 */
export function searchableString(text: string): Rope {
  const view: Pick<Rope, "length" | "slice" | "leafAt"> = {
    length: text.length,
    slice: (from, to) => text.slice(from, to),
    leafAt: () => ({ from: 0, leaf: new Leaf(text, text.length, 0, 0, 0) }),
  };
  return view as Rope;
}
