/** Without a server, completion offers the words of the open buffers. */

import type { View } from "../../editor/view.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { Offer } from "./completion-menu.ts";

const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const MAX_WORD_LENGTH = 100;
/** A buffer is read this far on each side of its cursor. */
const MAX_SCAN_DISTANCE = 500_000;
const CHUNK_LENGTH = 8192;
const MAX_WORDS = 1000;

export const isWord = (text: string): boolean => new RegExp(`^${LETTER}+$`, "u").test(text);

/** Gives the range of the letters on both sides of `offset`, which is empty if there are none. */
export function wordAround(text: Rope, offset: number): Extent {
  const [before = ""] =
    new RegExp(`${LETTER}*$`, "u").exec(text.slice(offset - MAX_WORD_LENGTH, offset)) ?? [];
  const [after = ""] =
    new RegExp(`^${LETTER}*`, "u").exec(text.slice(offset, offset + MAX_WORD_LENGTH)) ?? [];
  return { from: offset - before.length, to: offset + after.length };
}

/** Gives the texts before `offset` that reach back beyond its word and start inside no other, the longest first. */
export function longerPrefixes(text: Rope, offset: number): string[] {
  const before = text.slice(Math.max(text.lineStartAt(offset), offset - MAX_WORD_LENGTH), offset);
  const wordLength = offset - wordAround(text, offset).from;
  return Array.from(before.matchAll(new RegExp(`${LETTER}+|\\S`, "gu")), ({ index }) =>
    before.slice(index),
  ).filter(({ length }) => length > wordLength);
}

/** Gives the words that start in a range. It reads beyond both ends, so as to cut none. */
function* wordsIn(text: Rope, from: number, to: number): Generator<readonly [word: string, at: number]> {
  const origin = Math.max(0, from - 2);
  for (const match of text.slice(origin, to + MAX_WORD_LENGTH + 2).matchAll(new RegExp(`${LETTER}+`, "gu"))) {
    const at = origin + match.index;
    if (at >= from && at < to && match[0].length <= MAX_WORD_LENGTH) yield [match[0], at];
  }
}

/** Offers the words that go on from the one before the cursor, in any letter case and the nearest first. */
export async function offerWords(view: View): Promise<Offer> {
  const { text, cursor, document } = view;
  const { workspace } = document;
  const { from } = wordAround(text, cursor);
  const typed = text.slice(from, cursor);
  const prefix = typed.toLowerCase();
  const pace = pacer(workspace.host);
  const words = new Set<string>();
  for (const source of new Set([document, ...workspace.documents])) {
    const [content, centre] =
      source === document ? [text, from] : [source.text, source.lastView?.cursor ?? 0];
    const farthest = Math.min(MAX_SCAN_DISTANCE, Math.max(centre, content.length - centre));
    for (let near = 0; near < farthest && words.size < MAX_WORDS && !workspace.ending; near += CHUNK_LENGTH) {
      const found = [
        ...wordsIn(content, centre - near - CHUNK_LENGTH, centre - near),
        ...wordsIn(content, centre + near, centre + near + CHUNK_LENGTH),
      ]
        .filter(([word]) => word.length > 1 && word !== typed && word.toLowerCase().startsWith(prefix))
        .filter(([, at]) => source !== document || at !== from)
        .sort(([, a], [, b]) => Math.abs(a - centre) - Math.abs(b - centre));
      for (const [word] of found) words.add(word);
      await pace();
    }
  }
  return {
    isIncomplete: words.size >= MAX_WORDS,
    candidates: Array.from(words, (word) => ({
      label: word,
      detail: "",
      filter: word,
      from,
      to: cursor,
      insert: word,
    })),
  };
}
