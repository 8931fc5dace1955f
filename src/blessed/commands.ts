/** Which of the editor's commands a text area has, and their keys. */

import { FEATURES } from "../app/features.ts";
import type { Command as AnyCommand } from "../editor/extension.ts";
import { type Core, type Extension, inTopic, type Run } from "../editor/feature.ts";
import type { CommandInfo, TopicName } from "../editor/settings/catalog.ts";
import { keymapFor } from "../editor/settings/preferences.ts";
import { refuseOption, type TextAreaOptions } from "./options.ts";

type Command = AnyCommand<Core>;

const COMMANDS = FEATURES.flatMap(({ commands = [] }) => commands);

const namesIn = (...topics: TopicName[]) =>
  COMMANDS.filter(({ topic }) => topic && topics.includes(topic)).map(({ name }) => name);

/** Without these, a single-line field leaves Up, Down and Tab to its form. */
const NEEDS_ROWS = /^(newline|up|down|page-.*|.*-paragraph|go-to-line|add-cursor-.*)$/;

function available(singleLine: boolean | undefined): Command[] {
  const basic = [
    ...namesIn("moving", "editing", "selecting", "clipboard"),
    "undo",
    "redo",
    "earlier",
    "later",
  ];
  const names = singleLine
    ? basic.filter((name) => !NEEDS_ROWS.test(name))
    : [...basic, ...namesIn("lines", "searching"), "toggle-wrap"];
  return COMMANDS.filter(({ name }) => names.includes(name));
}

function commandsFor(options: TextAreaOptions, submit: Run): Command[] {
  const { singleLine, keymap = "kiro", keys = {} } = options;
  const submitKeys = singleLine ? ["enter", "ctrl-m"] : ["alt-enter", "ctrl-enter"];
  const commands = [
    ...available(singleLine),
    ...inTopic("editing", [
      { name: "submit", description: "Submit the text", keys: submitKeys, run: submit },
    ]),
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

/** A text area takes some of the features' commands and all of their settings, but none of their parts. */
export function extensionFor(options: TextAreaOptions, submit: Run): Extension<Core> {
  const settings = Object.fromEntries(FEATURES.flatMap((feature) => Object.entries(feature.settings ?? {})));
  return { name: "text-area", commands: commandsFor(options, submit), settings };
}

export function requireCommand(commands: readonly CommandInfo[], name: string): void {
  if (!commands.some((command) => command.name === name)) {
    throw new RangeError(`TextArea: there is no command "${name}" here`);
  }
}
