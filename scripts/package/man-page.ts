import { FEATURES } from "../../src/app/features.ts";
import { Registry } from "../../src/editor/registry.ts";
import { keymapFor } from "../../src/editor/settings/preferences.ts";
import { VERSION } from "../../src/editor/version.ts";
import { OPTIONS, type Option, SUMMARY, SYNOPSIS } from "../../src/node/option-table.ts";
import { helpSections } from "../../src/ui/key-table.ts";

/** Makes text mean itself to roff, where a leading dot or apostrophe would start a request. */
const plain = (text: string): string =>
  text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("~", "\\(ti").replace(/^[.']/, "\\&$&");
const bold = (text: string): string => `\\fB${plain(text)}\\fR`;
const entry = (term: string, description: string): string => `.TP\n${term}\n${plain(description)}.\n`;
const entries = (rows: Record<string, string>): string =>
  Object.entries(rows)
    .map(([term, description]) => entry(bold(term), description))
    .join("");

function optionEntry({ name, letter, value, operands, description }: Option): string {
  const forms = [letter && `-${letter}`, `--${name}`].filter(Boolean).map(bold).join(", ");
  const takes = [value, operands].filter(Boolean).join(" ");
  return entry(takes ? `${forms} \\fI${plain(takes)}\\fR` : forms, description);
}

function keys(): string {
  const registry = new Registry(FEATURES);
  const sections = helpSections(keymapFor({ keymap: "kiro", keys: {} }, registry.commands), registry);
  return sections
    .map(({ title, entries: commands }) => {
      const bound = commands.filter((command) => command.keys.length > 0);
      const rows = bound.map((command) => entry(command.keys.map(bold).join(", "), command.description));
      return rows.length > 0 ? `.SS ${plain(title)}\n${rows.join("")}` : "";
    })
    .join("");
}

export function manPage(): string {
  return `.TH KIRO 1 "" "kiro ${VERSION}" "User Commands"
.SH NAME
kiro \\- ${SUMMARY}
.SH SYNOPSIS
.B kiro
${plain(SYNOPSIS)}
.SH DESCRIPTION
.B kiro
opens each file in a buffer, or reads a pipe.
Typing inserts text, Ctrl\\-S saves, and Ctrl\\-Q quits.
F1 shows the keys in force, and Ctrl\\-T runs any command by name.
.PP
A save changes no byte that was not edited.
Unsaved text is offered again after a crash, and the undo history outlives the process.
.PP
A FILE or DIRECTORY of the form ${bold("ssh://[USER@]HOST[:PORT]/PATH")} is on a server, and is reached through
.BR ssh (1).
After ${bold("--")}, the words are file names, even if they look like an option or end in a position.
.SH OPTIONS
${OPTIONS.map(optionEntry).join("")}.SH KEYS
These are the default keys.
The setting ${bold("keymap")} gives those of a desktop editor, or of nano.
${keys()}.SH FILES
${entries({
  "~/.config/kiro/config.toml": "The settings, below XDG_CONFIG_HOME if that is set",
  "~/.config/kiro/plugins": "The plug-ins",
  "~/.local/state/kiro": "Histories and unsaved text, below XDG_STATE_HOME if that is set",
})}.SH EXIT STATUS
${entries({
  0: "A quit, also one that discards changes",
  1: "The command abort, a terminal that has closed, or a fault",
  2: "A call that cannot be carried out; standard error names the cause",
})}.SH SEE ALSO
The manual is in the folder ${bold("docs")} of the package, which Debian has in ${bold("/usr/share/doc/kiro")}.
`;
}
