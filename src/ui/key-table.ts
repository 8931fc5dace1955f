import { byTopic, type Catalog } from "../editor/settings/catalog.ts";
import { formatKeys } from "../input/key-names.ts";
import type { Keymap } from "../input/keymap.ts";

export interface HelpEntry {
  readonly keys: readonly string[];
  /** The name is empty unless the entry is a command. */
  readonly name: string;
  readonly description: string;
}

export interface HelpSection {
  readonly title: string;
  readonly entries: readonly HelpEntry[];
}

const KEY_COLUMN = 28;

/** Lists the keys in force, by topic. */
export function helpSections(keymap: Keymap<string>, catalog: Catalog): HelpSection[] {
  const keysOf = (...names: string[]) =>
    names.flatMap((name) => keymap.keysFor(name)).map((keys) => formatKeys(keys));
  const inPrompt = (keys: readonly string[], description: string) => ({ keys, name: "", description });
  return [
    ...byTopic(catalog.commands).map(({ title, commands }) => ({
      title,
      entries: commands.map(({ name, description }) => ({ keys: keysOf(name), name, description })),
    })),
    {
      title: "In a prompt",
      entries: [
        inPrompt(["Enter"], "Accept"),
        inPrompt(["Esc", "Ctrl-G", "Ctrl-C"], "Cancel"),
        inPrompt(["Tab"], "Complete a path"),
        inPrompt(keysOf("down", "right"), "Search: to the next match"),
        inPrompt(keysOf("up", "left"), "Search: to the match before"),
        inPrompt(keysOf("previous-paragraph"), "Recall an earlier query"),
        inPrompt(["Alt-C", "Alt-E"], "Toggle exact case; regular expression (nano: Alt-R)"),
        inPrompt(keysOf("palette"), "Step through those four modes"),
      ],
    },
  ];
}

/** Each row is its key column and its description; a title has no description. */
export function helpRows(
  keymap: Keymap<string>,
  catalog: Catalog,
): (readonly [keys: string, description?: string])[] {
  const [palette = "palette"] = keymap.keysFor("palette").map((keys) => formatKeys(keys));
  return helpSections(keymap, catalog).flatMap(({ title, entries }) => [
    [title] as const,
    ...entries.flatMap(({ keys, name, description }) => {
      const column = `  ${keys.join(", ") || `${palette} ${name}`}  `;
      const row = (text: string) => [text.padEnd(KEY_COLUMN + 2), description] as const;
      return column.length > KEY_COLUMN + 2 ? [[column, ""] as const, row("")] : [row(column)];
    }),
    [""] as const,
  ]);
}
