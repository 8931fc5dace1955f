import { DEFAULT_PRIVATE_PATHS } from "../../files/store/private-paths.ts";
import type { Theme } from "../../screen/themes.ts";
import { DEFAULT_HISTORY_LIMIT } from "../../text/history.ts";

/** Named as in `config.toml`. */
export interface SettingValues {
  readonly keymap: "kiro" | "standard";
  readonly theme: string;
  readonly line_numbers: boolean;
  readonly cursor_line: boolean;
  readonly show_whitespace: boolean;
  readonly wrap: boolean;
  readonly mouse: boolean;
  readonly auto_indent: boolean;
  /** A number is that many spaces. */
  readonly indent: "auto" | "tab" | number;
  readonly tab_width: number;
  readonly history_limit: number;
  readonly private_paths: readonly string[];
  /** A language server's command line; empty for none. Absent, the language's usual one. */
  readonly server?: readonly string[];
  /** Key sequences by command name. */
  readonly keys: Readonly<Record<string, readonly string[]>>;
}

export const DEFAULT_SETTINGS: SettingValues = {
  keymap: "kiro",
  theme: "gruvbox",
  line_numbers: true,
  cursor_line: false,
  show_whitespace: false,
  wrap: false,
  mouse: true,
  auto_indent: true,
  indent: "auto",
  tab_width: 8,
  history_limit: DEFAULT_HISTORY_LIMIT,
  private_paths: DEFAULT_PRIVATE_PATHS,
  keys: {},
};

/** What a settings file says. */
export interface Configuration {
  readonly general: Partial<SettingValues>;
  /** By language id. */
  readonly languages: ReadonlyMap<string, Partial<SettingValues>>;
  readonly themes: readonly Theme[];
}

export const NO_CONFIGURATION: Configuration = { general: {}, languages: new Map(), themes: [] };
