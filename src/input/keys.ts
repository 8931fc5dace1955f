import type { KeyEvent } from "./events.ts";
import { characterKey, isCharacter } from "./key-event.ts";
import { parseKey, splitSequence } from "./key-names.ts";

function isGrapheme(word: string): boolean {
  if (isCharacter(word)) return true;
  // The segmenter is slow to start, and no cluster is all ASCII.
  if (!/[^\0-\x7f]/.test(word)) return false;
  return new Intl.Segmenter().segment(word).containing(0)?.segment === word;
}

/**
 * The events for a script of key names, such as "h i enter ctrl-u". A grapheme on its own types
 * itself, capitals included, with one event for each code point as from a terminal.
 */
export function keys(script: string): KeyEvent[] {
  return splitSequence(script).flatMap((word) =>
    isGrapheme(word) ? Array.from(word, characterKey) : parseKey(word),
  );
}
