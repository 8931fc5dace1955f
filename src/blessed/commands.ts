/** Which of the editor's commands a text area has, and their keys. */

import { CLIPBOARD } from "../editor/commands/clipboard.ts";
import type { Command, Run, Topic } from "../editor/commands/command.ts";
import { EDITING } from "../editor/commands/editing.ts";
import { COMMANDS } from "../editor/commands/index.ts";
import { LINES } from "../editor/commands/lines.ts";
import { MOVING } from "../editor/commands/moving.ts";
import { SEARCHING } from "../editor/commands/searching.ts";
import { SELECTING } from "../editor/commands/selecting.ts";
import { keymapFor } from "../editor/settings/preferences.ts";
import { refuseOption, type TextAreaOptions } from "./options.ts";

const namesIn = (...topics: Topic[]) => topics.flatMap(({ commands }) => commands.map(({ name }) => name));

/** Without these, a single-line field leaves Up, Down and Tab to its form. */
const NEEDS_ROWS = /^(newline|up|down|page-.*|.*-paragraph|go-to-line|add-cursor-.*)$/;

function available(singleLine: boolean | undefined): Command[] {
  const basic = [...namesIn(MOVING, EDITING, SELECTING, CLIPBOARD), "undo", "redo", "earlier", "later"];
  const names = singleLine
    ? basic.filter((name) => !NEEDS_ROWS.test(name))
    : [...basic, ...namesIn(LINES, SEARCHING), "toggle-wrap"];
  return COMMANDS.filter(({ name }) => names.includes(name));
}

export function commandsFor(options: TextAreaOptions, submit: Run): Command[] {
  const { singleLine, keymap = "kiro", keys = {} } = options;
  const submitKeys = singleLine ? ["enter", "ctrl-m"] : ["alt-enter", "ctrl-enter"];
  const commands = [
    ...available(singleLine),
    { name: "submit", description: "Submit the text", keys: submitKeys, run: submit },
  ];
  if (typeof keymap === "string" && !["kiro", "standard", "none"].includes(keymap)) {
    refuseOption("keymap", '"kiro", "standard", "none" or a Keymap', keymap);
  }
  for (const name of Object.keys(keys)) requireCommand(commands, name);
  const base =
    typeof keymap === "string"
      ? keymapFor({ keymap: keymap === "standard" ? keymap : "kiro", keys: {} }, commands)
      : keymap;
  const isKept = (sequence: string) => keymap !== "none" || !/(ctrl|alt)-/.test(sequence);
  const chosen = commands.map((command) => ({ ...command, keys: base.keysFor(command.name).filter(isKept) }));
  const patched = keymapFor({ keymap: "kiro", keys: {} }, chosen).patch(keys);
  return chosen.map((command) => ({ ...command, keys: patched.keysFor(command.name) }));
}

export function requireCommand(commands: readonly Command[], name: string): void {
  if (!commands.some((command) => command.name === name)) {
    throw new RangeError(`TextArea: there is no command "${name}" here`);
  }
}
