/**
 * Tells an Alt key from Esc and another key, which tmux, a slow link or a stall can join in one read.
 * The bytes are the same, so the answer comes from what this terminal sends and what the user has bound.
 */

import type { KeyEvent } from "../input/events.ts";
import { keyEvent, SHIFT, withAlt } from "../input/key-event.ts";
import { isWindows } from "./platform.ts";

/** Whether Alt with an arrow or a function key is ESC and that key. Other terminals put Alt in the sequence. */
function prefixesSequences({ TERM = "", TERM_PROGRAM }: NodeJS.ProcessEnv): boolean {
  // On Windows, Node.js 20 makes the sequences itself.
  return isWindows || /rxvt|Eterm|putty/.test(TERM) || TERM_PROGRAM === "Apple_Terminal";
}

function isOneCharacter({ key, ctrl }: KeyEvent): boolean {
  return /^(?:enter|tab|backspace)$/.test(key) || (ctrl && (key.length === 1 || key === "space"));
}

/** The keys that ESC and then `key` stand for. */
export function keysAfterEscape(
  key: KeyEvent,
  env: NodeJS.ProcessEnv,
  isBound: (key: KeyEvent) => boolean,
): KeyEvent[] {
  // The Linux console sends this for Shift-Tab.
  if (key.key === "tab" && !key.shift && env.TERM?.includes("linux")) return [keyEvent("tab", SHIFT)];
  const altKey = withAlt(key);
  if (key.text !== undefined) return [altKey];
  const isAlt = isOneCharacter(key) ? isBound(altKey) : prefixesSequences(env);
  return isAlt ? [altKey] : [keyEvent("escape"), key];
}
