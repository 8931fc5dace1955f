import { FEATURES } from "../src/app/features.ts";
import { Registry } from "../src/editor/registry.ts";
import { keymapFor } from "../src/editor/settings/preferences.ts";
import { helpSections } from "../src/ui/key-table.ts";

const INTRODUCTION = `# Keys

F1 shows the keys in force, and Ctrl-T or F2 runs any command by name, so none needs Alt.
[Settings](settings.md#keys) tells how to change them. Where \`keymap = "standard"\` differs, its keys are
in the last column. Ctrl-[, Ctrl-Backspace and Ctrl-Shift with a letter need a terminal that tells them
apart from other keys. \`npm run docs\` writes this page from the command table.
`;

export function keyReference(): string {
  const registry = new Registry(FEATURES);
  const standard = helpSections(keymapFor({ keymap: "standard", keys: {} }, registry.commands), registry);
  const list = (keys: readonly string[]) => keys.map((key) => `\`${key}\``).join(", ");
  const sections = helpSections(keymapFor({ keymap: "kiro", keys: {} }, registry.commands), registry).map(
    ({ title, entries }, section) => {
      const rows = entries.map(({ keys, name, description }, entry) => {
        const other = list(standard[section].entries[entry].keys);
        return `| ${list(keys)} | ${name} | ${description} | ${other === list(keys) ? "" : other || "none"} |\n`;
      });
      return `\n## ${title}\n\n| keys | command | | standard |\n| --- | --- | --- | --- |\n${rows.join("")}`;
    },
  );
  return INTRODUCTION + sections.join("");
}
