import { DEFAULT_PRIVATE_PATHS } from "../../files/store/private-paths.ts";
import type { Theme } from "../../screen/themes.ts";
import { DEFAULT_HISTORY_LIMIT } from "../../text/history.ts";
import { type Catalog, isStringList, type Setting } from "./catalog.ts";

interface CoreSettings {
  readonly keymap: "kiro" | "standard" | "nano";
  readonly theme: string;
  readonly light_theme: string;
  readonly line_numbers: boolean;
  readonly cursor_line: boolean;
  readonly show_whitespace: boolean;
  readonly wrap: boolean;
  readonly scroll_margin: number;
  readonly mouse: boolean;
  /** A number is that many spaces. */
  readonly indent: "auto" | "tab" | number;
  readonly tab_width: number;
  readonly history_limit: number;
  readonly private_paths: readonly string[];
  /** The files that these patterns match are in the language of the table. */
  readonly files?: readonly string[];
}

/** The names are those of `config.toml`. A feature adds its own settings by declaring them in this interface. */
export interface SettingValues extends CoreSettings {
  /** This maps a command's name to its key sequences. */
  readonly keys: Readonly<Record<string, readonly string[]>>;
}

const isWithin = (value: unknown, low: number, high: number) =>
  Number.isInteger(value) && Number(value) >= low && Number(value) <= high;

export function wholeNumber(low: number, high: number): Pick<Setting, "expected" | "accepts"> {
  return { expected: `a number from ${low} to ${high}`, accepts: (value) => isWithin(value, low, high) };
}

export const CORE_SETTINGS: Readonly<Record<keyof CoreSettings, Setting>> = {
  keymap: {
    description: '"kiro", "standard" for Ctrl-C/X/V/Z/Y/F/A as on the desktop, or "nano"',
    default: "kiro",
    expected: '"kiro", "standard" or "nano"',
    accepts: (value) => value === "kiro" || value === "standard" || value === "nano",
  },
  theme: {
    description: "The theme command previews them all. Leave this out to get light_theme on a light terminal",
    default: "gruvbox",
    expected: "a theme's name",
  },
  light_theme: {
    description: "The theme on a light terminal, unless theme is set",
    default: "gruvbox-light",
    expected: "a theme's name",
  },
  line_numbers: {
    description: "The gutter: line numbers, and marks for changes and diagnostics",
    default: true,
  },
  cursor_line: { description: "Shade the cursor's line", default: false },
  show_whitespace: { description: "Show spaces and tabs", default: false },
  wrap: {
    description: "Wrap long lines at word boundaries",
    default: false,
    languageDefaults: { markdown: true },
    libraryDefault: false,
  },
  scroll_margin: {
    description: "Rows kept in view above and below the cursor",
    default: 0,
    ...wholeNumber(0, 999),
  },
  mouse: { description: "Click, drag and scroll with the mouse", default: true },
  indent: {
    description: '"auto" for the language\'s usual, "tab", or a number of spaces; the file\'s own style wins',
    default: "auto",
    expected: '"auto", "tab" or a number from 1 to 32',
    accepts: (value) => value === "auto" || value === "tab" || isWithin(value, 1, 32),
  },
  tab_width: { description: "Columns between tab stops", default: 8, ...wholeNumber(1, 32) },
  history_limit: {
    description: "Undo steps kept for each file",
    default: DEFAULT_HISTORY_LIMIT,
    ...wholeNumber(0, 10_000_000),
  },
  private_paths: {
    description: "Files whose text never goes to the state folder",
    default: DEFAULT_PRIVATE_PATHS,
    expected: "a list of patterns",
    accepts: isStringList,
  },
  files: {
    description: "Patterns for the files that are in this language",
    default: undefined,
    expected: 'a list of patterns such as ["*.vhost", "/srv/sites/**"], with no ~ for the home folder',
    accepts: (value) => isStringList(value) && value.every((glob) => glob !== "" && !glob.startsWith("~/")),
    perLanguage: true,
  },
};

export function defaultsOf({ settings }: Catalog): SettingValues {
  const defaults: Record<string, unknown> = { keys: {} };
  for (const [name, setting] of Object.entries(settings)) {
    if (setting.default !== undefined) defaults[name] = setting.default;
  }
  return defaults as unknown as SettingValues;
}

/** Gives the defaults that differ in one language. */
export function languageDefaultsOf({ settings }: Catalog, id: string): Partial<SettingValues> {
  const values = Object.entries(settings).map(([name, setting]) => [name, setting.languageDefaults?.[id]]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

/** Gives the defaults that differ outside the `kiro` command. */
export function libraryDefaultsOf({ settings }: Catalog): Partial<SettingValues> {
  const differing = Object.entries(settings).filter(([, setting]) => "libraryDefault" in setting);
  return Object.fromEntries(differing.map(([name, { libraryDefault }]) => [name, libraryDefault]));
}

/** A configuration is what a settings file says. */
export interface Configuration {
  readonly general: Partial<SettingValues>;
  /** The keys are language ids. */
  readonly languages: ReadonlyMap<string, Partial<SettingValues>>;
  readonly themes: readonly Theme[];
  /** The first pattern that matches a path gives the id of its language. */
  readonly filePatterns?: readonly (readonly [RegExp, string])[];
}

export const NO_CONFIGURATION: Configuration = { general: {}, languages: new Map(), themes: [] };
