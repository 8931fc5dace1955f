import type { Widgets } from "blessed";
import type { Host } from "../editor/host.ts";
import { mistakeIn, type Setting } from "../editor/settings/catalog.ts";
import { CORE_SETTINGS, type SettingValues } from "../editor/settings/settings.ts";
import { findLanguage, type Language, PLAIN_TEXT } from "../highlight/languages.ts";
import type { Bindings, Keymap } from "../input/keymap.ts";
import { THEMES } from "../screen/themes.ts";
import type { TextStyle } from "./internals.ts";

/** The area draws and scrolls its own text, so these have no meaning for it. */
type Replaced =
  "content" | "tags" | "scrollable" | "scrollbar" | "shrink" | "align" | "valign" | "keys" | "vi";

export interface TextAreaOptions extends Omit<Widgets.BoxOptions, Replaced> {
  readonly text?: string;
  /** Shown while the text is empty. */
  readonly placeholder?: string;
  readonly readOnly?: boolean;
  /** Enter submits, and line breaks that are pasted or set become spaces. */
  readonly singleLine?: boolean;
  /** Returns what is wrong with a text, if anything. Such a text can be typed, but not submitted. */
  readonly validate?: (text: string) => string | undefined;
  /** The height follows the text, from one row up to this many. */
  readonly maxRows?: number;
  /** A language's name or extension. */
  readonly language?: string;
  /** Without one, the element's own style and the terminal's 16 colours. */
  readonly theme?: string;
  readonly lineNumbers?: boolean;
  /** `true` for the theme's look. */
  readonly cursorLine?: boolean | TextStyle;
  readonly wrap?: boolean;
  readonly tabWidth?: number;
  /** Undo steps kept; 0 turns undo off. */
  readonly historyLimit?: number;
  /** "none" leaves the keys that need no Ctrl or Alt. A `Keymap`'s actions are command names. */
  readonly keymap?: "kiro" | "standard" | "none" | Keymap<string>;
  /** Replaces the keys of the commands named. */
  readonly keys?: Bindings<string>;
  readonly mouse?: boolean;
  /** For a system clipboard, or a time limit on regular expressions. */
  readonly host?: Host;
}

export function refuseOption(option: string, expected: string, value: unknown): never {
  throw new RangeError(`TextArea: ${option} must be ${expected}, not ${JSON.stringify(value)}`);
}

export function requireText(text: unknown): void {
  if (typeof text !== "string") refuseOption("the text", "a string", text);
}

function requireSetting(option: string, setting: Setting, value: unknown): void {
  const expected = mistakeIn(setting, value);
  if (expected) refuseOption(option, expected, value);
}

export function settingsOf(options: TextAreaOptions): Partial<SettingValues> {
  const { theme = "terminal", tabWidth = 8, historyLimit = 1000, maxRows = 1 } = options;
  const themes = THEMES.map(({ name }) => name);
  if (!themes.includes(theme)) refuseOption("theme", `one of ${themes.join(", ")}`, theme);
  requireSetting("tabWidth", CORE_SETTINGS.tab_width, tabWidth);
  requireSetting("historyLimit", CORE_SETTINGS.history_limit, historyLimit);
  if (!Number.isInteger(maxRows) || maxRows < 1) refuseOption("maxRows", "a whole number from 1", maxRows);
  return {
    theme,
    tab_width: tabWidth,
    history_limit: historyLimit,
    line_numbers: options.lineNumbers ?? false,
    wrap: !options.singleLine && (options.wrap ?? false),
  };
}

export function languageOf({ language }: TextAreaOptions): Language {
  if (language === undefined) return PLAIN_TEXT;
  return findLanguage(language) ?? refuseOption("language", "a known language's name or extension", language);
}

/** A final break is dropped, as it comes with any copied line. */
export const asOneLine = (text: string): string => text.replace(/\r?\n$|\r$/, "").replace(/\r\n?|\n/g, " ");
