import { stringify } from "smol-toml";
import { byTopic, type Catalog } from "./catalog.ts";
import { keymapFor } from "./preferences.ts";
import { type Configuration, defaultsOf } from "./settings.ts";

function toml(value: unknown): string {
  if (!Array.isArray(value)) return JSON.stringify(value);
  const items = value.map(toml);
  const inOneLine = `[${items.join(", ")}]`;
  return inOneLine.length < 80 ? inOneLine : `[\n${items.map((item) => `  ${item},\n`).join("")}]`;
}

const EXAMPLES = `# Any setting above, and the language server, for one language:
# [language.python]
# files = ["*.tac", "SConstruct.*"]
# server = ["pyright-langserver", "--stdio"]
# server_settings = { python = { analysis = { typeCheckingMode = "strict" } } }
`;

/** Writes a commented settings file that means the same as `configuration`. */
export function printSettings({ general, languages, themes }: Configuration, catalog: Catalog): string {
  const settings = { ...defaultsOf(catalog), ...general };
  const keymap = keymapFor(settings, catalog.commands);
  const lines: string[] = [];
  for (const [name, { description, languageDefaults }] of Object.entries(catalog.settings)) {
    const value = settings[name as keyof typeof settings];
    if (value === undefined) continue;
    // A line that only repeated the default would take the languages' own defaults away.
    const exceptions = Object.entries((!(name in general) && languageDefaults) || {});
    const note = exceptions.map(([id, own]) => `${toml(own)} in ${id}`).join(", ");
    const line = `${name} = ${toml(value)}`;
    // One that named the default theme would keep a light terminal from getting `light_theme`.
    const isComment = note !== "" || (name === "theme" && general.theme === undefined);
    lines.push(`# ${description}`, `${isComment ? "# " : ""}${line}${note && `  # ${note}`}`, "");
  }
  // Defaults are comments, so that a change of `keymap` above still takes effect.
  lines.push(
    "# A line here replaces that command's keys. A space separates the keys of a sequence.",
    "[keys]",
  );
  for (const { title, commands } of byTopic(catalog.commands)) {
    lines.push("", `## ${title}`);
    for (const { name, description } of commands) {
      const binding = `${Object.hasOwn(settings.keys, name) ? "" : "# "}${name} = ${toml(settings.keys[name] ?? keymap.keysFor(name))}`;
      lines.push(`${binding.padEnd(48)}  # ${description}`);
    }
  }
  const tables = {
    ...(languages.size > 0 && { language: Object.fromEntries(languages) }),
    ...(themes.length > 0 && {
      themes: Object.fromEntries(themes.map(({ name, ...theme }) => [name, theme])),
    }),
  };
  return `${lines.join("\n")}\n\n${EXAMPLES}${stringify(tables)}`.replace(/\n*$/, "\n");
}
