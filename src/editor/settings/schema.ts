import type { SettingValues } from "./settings.ts";

interface Rule {
  readonly description: string;
  /** Completes "must be ...". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

const flag = (description: string): Rule => ({
  description,
  expected: "true or false",
  accepts: (value) => typeof value === "boolean",
});
const isWithin = (value: unknown, low: number, high: number) =>
  Number.isInteger(value) && Number(value) >= low && Number(value) <= high;
export const isStringList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === "string");

export const SCHEMA: Readonly<Record<Exclude<keyof SettingValues, "keys">, Rule>> = {
  keymap: {
    description: '"kiro", or "standard" for Ctrl-C/X/V/Z/Y/F/A as on the desktop',
    expected: '"kiro" or "standard"',
    accepts: (value) => value === "kiro" || value === "standard",
  },
  theme: {
    description: "The theme command previews them all",
    expected: "a theme's name",
    accepts: (value) => typeof value === "string",
  },
  line_numbers: flag("The gutter: line numbers, and marks for changes and diagnostics"),
  cursor_line: flag("Shade the cursor's line"),
  show_whitespace: flag("Show spaces and tabs"),
  wrap: flag("Wrap long lines at word boundaries"),
  mouse: flag("Click, drag and scroll with the mouse"),
  auto_indent: flag("Enter keeps the line's indentation"),
  indent: {
    description: '"auto" for the language\'s usual, "tab", or a number of spaces; the file\'s own style wins',
    expected: '"auto", "tab" or a number from 1 to 32',
    accepts: (value) => value === "auto" || value === "tab" || isWithin(value, 1, 32),
  },
  tab_width: {
    description: "Columns between tab stops",
    expected: "a number from 1 to 32",
    accepts: (value) => isWithin(value, 1, 32),
  },
  history_limit: {
    description: "Undo steps kept for each file",
    expected: "a number from 0 to 10000000",
    accepts: (value) => isWithin(value, 0, 10_000_000),
  },
  private_paths: {
    description: "Files whose text never goes to the state folder",
    expected: "a list of patterns",
    accepts: isStringList,
  },
  server: {
    description: "The language server's command line; [] for none",
    expected: 'a list such as ["pyright-langserver", "--stdio"]',
    accepts: isStringList,
  },
};
