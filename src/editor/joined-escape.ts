/**
 * Esc and another key that arrive in one read are the bytes of an Alt key. Where the user has a reason to press
 * Esc and the Alt key has no meaning, it is taken apart again.
 *
 * Rejected: deciding this as the bytes are read, since a key that is still queued may open or close a prompt.
 */

import type { InputEvent, KeyEvent } from "../input/events.ts";
import { keyEvent } from "../input/key-event.ts";
import { commandOf, intentOf } from "./intent.ts";
import type { Workspace } from "./workspace.ts";

export const ESCAPE = keyEvent("escape");

export const isAltKey = (event: InputEvent): event is KeyEvent =>
  event.type === "key" && event.alt && !event.meta && event.action !== "release";

export const withoutAlt = (key: KeyEvent): KeyEvent => keyEvent(key.key, { ...key, alt: false });

export function layerUses({ layers, keymap }: Workspace, key: KeyEvent): boolean {
  return layers.at(-1)?.usesAltKey?.(key, commandOf(intentOf(keymap, [key]))) ?? false;
}

/** Tells whether the event is Esc for the open layer, and then a key. A mere warning needs no Esc. */
export function isJoinedEscape(workspace: Workspace, event: InputEvent): event is KeyEvent {
  // nano's prompts have many Alt keys of their own. Were one to close the prompt, the entry would go into the text.
  if (workspace.document.settings.keymap === "nano") return false;
  const layer = workspace.layers.at(-1);
  return isAltKey(event) && layer !== undefined && !layer.warning && !layerUses(workspace, event);
}

/** If the Esc has led to a further question, the user cannot have seen it, so the key is no answer. */
export const takesKeyAfterEscape = ({ layers, ending }: Workspace): boolean =>
  !ending && layers.every(({ warning }) => warning);
