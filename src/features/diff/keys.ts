/** These keys hold only in a comparison, so that they stay free for the user's own settings and plug-ins. */

import type { Keymap } from "../../input/keymap.ts";
import { keys } from "../../input/keys.ts";

const OWN_KEYS = [
  { command: "next-hunk", key: "f6", label: "Next hunk" },
  { command: "previous-hunk", key: "f5", label: "Previous" },
  { command: "take-hunk", key: "f9", label: "Take hunk" },
];

export const MAIN_COMMANDS = OWN_KEYS.map(({ command, label }) => [command, label] as const);

const patched = new WeakMap<Keymap<string>, Keymap<string>>();

/** Adds each key that means nothing yet, for a command that has none. */
export function withOwnKeys(usual: Keymap<string>): Keymap<string> {
  const known = patched.get(usual);
  if (known) return known;
  const free = OWN_KEYS.filter(
    ({ command, key }) => usual.keysFor(command).length === 0 && usual.lookup([...keys(key)]).type === "none",
  );
  const keymap = usual.patch(Object.fromEntries(free.map(({ command, key }) => [command, [key]])));
  patched.set(usual, keymap);
  return keymap;
}
