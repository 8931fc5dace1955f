/**
 * The `nano` keymap follows the defaults of GNU nano 7. Each of nano's keys does the same here, or nothing: it never
 * keeps the meaning that it has in the other keymaps. Keys that nano lacks keep theirs.
 */

import type { Keymap } from "../../input/keymap.ts";
import type { CommandInfo } from "./catalog.ts";

/** Spaces separate the keys, since nano has no sequences. */
const NANO_KEYS: Readonly<Record<string, string>> = {
  help: "ctrl-g f1",
  quit: "ctrl-x f2",
  "save-as": "ctrl-o f3",
  "insert-file": "ctrl-r f5 insert",
  search: "ctrl-w f6",
  "search-backward": "ctrl-q",
  // nano 8 has these two on Alt-F and Alt-B.
  "search-next": "alt-w alt-f",
  "search-previous": "alt-q alt-b",
  replace: "ctrl-\\ alt-r",
  cut: "ctrl-k f9",
  paste: "ctrl-u f10",
  copy: "alt-6 alt-^",
  "cut-to-bottom": "alt-t",
  erase: "alt-delete",
  mark: "alt-a ctrl-^ ctrl-6",
  undo: "alt-u",
  redo: "alt-e",
  run: "ctrl-t",
  reflow: "ctrl-j f4",
  spelling: "f12",
  position: "ctrl-c f11",
  "go-to-line": "ctrl-_ ctrl-/ ctrl-? ctrl-- alt-g",
  "matching-bracket": "alt-]",
  "line-start": "ctrl-a home",
  "line-end": "ctrl-e end",
  "previous-word": "ctrl-left alt-space",
  "next-word": "ctrl-right ctrl-space",
  "previous-paragraph": "ctrl-up alt-7 alt-9 alt-(",
  "next-paragraph": "ctrl-down alt-8 alt-0 alt-)",
  "page-up": "ctrl-y pageup f7",
  "page-down": "ctrl-v pagedown f8",
  "scroll-up": "alt-up alt-- alt-_",
  "scroll-down": "alt-down alt-+ alt-=",
  top: "alt-\\ ctrl-home alt-|",
  bottom: "alt-/ ctrl-end alt-?",
  "previous-buffer": "alt-, alt-< alt-left",
  "next-buffer": "alt-. alt-> alt-right",
  "delete-word": "alt-backspace ctrl-shift-delete",
  "delete-next-word": "ctrl-delete",
  "insert-verbatim": "alt-v",
  "indent-lines": "alt-}",
  outdent: "alt-{ shift-tab",
  "toggle-comment": "alt-3",
  complete: "ctrl-]",
  "record-macro": "alt-:",
  "play-macro": "alt-;",
  "toggle-bookmark": "alt-insert",
  "previous-bookmark": "alt-pageup",
  "next-bookmark": "alt-pagedown",
  "toggle-wrap": "alt-s alt-$",
  // In nano this key only hides the list of keys.
  palette: "alt-x",
};

/** These are nano's switches, its word count and its filling of a whole file. */
const WITHOUT_COUNTERPART =
  "alt-c alt-d alt-h alt-i alt-j alt-k alt-l alt-m alt-n alt-o alt-p alt-y alt-z alt-#";

/** The keys of a command that this editor lacks do nothing. */
export function withNanoKeys(keymap: Keymap<string>, commands: readonly CommandInfo[]): Keymap<string> {
  const bindings = Object.entries({ ...NANO_KEYS, "": WITHOUT_COUNTERPART });
  const absent = bindings.filter(([name]) => !commands.some((command) => command.name === name));
  return keymap
    .patch(Object.fromEntries(bindings.map(([name, keys]) => [name, keys.split(" ")])))
    .patch(Object.fromEntries(absent.map(([name]) => [name, []])));
}
