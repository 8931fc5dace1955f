import type { KeyEvent, MouseEvent } from "../input/events.ts";
import { formatKeys } from "../input/key-names.ts";
import type { Keymap } from "../input/keymap.ts";
import type { Choice } from "./sequence-hint.ts";

/** An intent is what an event means to the editor, unless a layer or a panel takes it. */
export type Intent =
  | { readonly kind: "command"; readonly name: string; readonly extend: boolean }
  | { readonly kind: "prefix"; readonly keys: readonly KeyEvent[]; readonly choices: readonly Choice[] }
  | { readonly kind: "unmapped"; readonly keys: readonly KeyEvent[] }
  | { readonly kind: "type" | "paste"; readonly text: string; readonly inBurst?: boolean | undefined }
  | { readonly kind: "mouse"; readonly event: MouseEvent };

/** A key that is not bound with Shift does what it does without, and a motion then selects. */
export function intentOf(keymap: Keymap<string>, keys: readonly KeyEvent[]): Intent {
  const last = keys.at(-1) as KeyEvent;
  const exact = keymap.lookup(keys);
  const extend = exact.type === "none" && last.shift && last.text === undefined;
  const found = extend ? keymap.lookup(keys.with(-1, { ...last, shift: false })) : exact;
  if (found.type === "action") return { kind: "command", name: found.action, extend };
  if (found.type === "prefix") {
    return {
      kind: "prefix",
      keys,
      choices: found.next.map(({ key, action }) => [formatKeys(key), action]),
    };
  }
  return keys.length === 1 && last.text !== undefined
    ? { kind: "type", text: last.text, inBurst: last.inBurst }
    : { kind: "unmapped", keys };
}

export const commandOf = (intent: Intent): string | undefined =>
  intent.kind === "command" ? intent.name : undefined;
