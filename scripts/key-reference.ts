import { FEATURES } from "../src/app/features.ts";
import { Registry } from "../src/editor/registry.ts";
import { keymapFor } from "../src/editor/settings/preferences.ts";
import type { SettingValues } from "../src/editor/settings/settings.ts";
import { helpSections } from "../src/ui/key-table.ts";

const INTRODUCTION = `# Keys

F1 shows the keys in force, and Ctrl-T or F2 runs any command by name, so none needs Alt.
[Settings](settings.md#keys) tells how to change them. Where \`keymap = "standard"\` or [\`"nano"\`](settings.md#nanos-keys)
differs, its keys are in the last columns. Ctrl-[, Ctrl-Backspace and Ctrl-Shift with a letter need a terminal that tells them
apart from other keys. \`npm run docs\` writes this page from the command table.
`;

export function keyReference(): string {
  const registry = new Registry(FEATURES);
  const sectionsOf = (keymap: SettingValues["keymap"]) =>
    helpSections(keymapFor({ keymap, keys: {} }, registry.commands), registry);
  const presets = [sectionsOf("standard"), sectionsOf("nano")];
  const list = (keys: readonly string[]) => keys.map((key) => `\`${key.replace("|", "\\|")}\``).join(", ");
  const sections = sectionsOf("kiro").map(({ title, entries }, section) => {
    const rows = entries.map(({ keys, name, description }, entry) => {
      const others = presets
        .map((preset) => list(preset[section].entries[entry].keys))
        .map((other) => (other === list(keys) ? "" : other || "none"));
      return `| ${list(keys)} | ${name} | ${description} | ${others.join(" | ")} |\n`;
    });
    return `\n## ${title}\n\n| keys | command | | standard | nano |\n| --- | --- | --- | --- | --- |\n${rows.join("")}`;
  });
  return INTRODUCTION + sections.join("");
}
