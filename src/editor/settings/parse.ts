import { parse, TomlError } from "smol-toml";
import { allLanguages, findLanguage } from "../../highlight/languages.ts";
import { canonicalSequence, KEY_NAMES } from "../../input/key-names.ts";
import { Keymap } from "../../input/keymap.ts";
import { isHexColor, parseLook } from "../../screen/palette.ts";
import { COLOR_NAMES, DEFAULT_THEME, LOOKS, THEMES, type Theme } from "../../screen/themes.ts";
import { type Catalog, isStringList, isTable, mistakeIn, type Setting } from "./catalog.ts";
import { filePatternsOf } from "./file-patterns.ts";
import { nearest } from "./nearest.ts";
import type { Configuration, SettingValues } from "./settings.ts";

export interface Problem {
  readonly line: number;
  readonly message: string;
}

type Table = Record<string, unknown>;
type Path = readonly string[];

const MAX_SYNTAX_ERRORS = 20;

/** Gives the nearest key that can be pressed, spelled with the modifiers that were meant. */
function nearestKey(name: string): string {
  const parts = name.toLowerCase().split(/[-+](?=.)/);
  const key = parts.pop() ?? "";
  const modifiers = parts.map((part) => `${nearest(part, ["ctrl", "alt", "shift", "meta"])}-`).join("");
  return modifiers + (key.length === 1 ? key : nearest(key, KEY_NAMES));
}

/** Text from a web page or a word processor has spaces and quotes that only look like TOML's. */
function lookAlikeIn(line: string): string | undefined {
  const mended = line.replace(/[^\S\t]/g, " ").replace(/[“”„‘’]/g, '"');
  if (mended === line || !parses([mended])) return undefined;
  return /[“”„‘’]/.test(line) ? 'these quotes are curly; write " instead' : "a space here is not a plain one";
}

/** Checks a settings file, keeping all that is right in it. */
class Reader {
  readonly problems: Problem[] = [];
  readonly #lines: string[];
  #themeNames = THEMES.map(({ name }) => name);

  constructor(
    source: string,
    readonly catalog: Catalog,
  ) {
    this.#lines = source.split(/\r?\n/);
  }

  read(): Configuration {
    const { language, themes: themeTables, ...general } = this.#parse();
    const themes = this.#entries(themeTables, ["themes"]).map(([name, table]) => this.#theme(name, table));
    this.#themeNames = [...this.#themeNames, ...themes.map(({ name }) => name)];
    const languages = new Map<string, Partial<SettingValues>>();
    for (const [name, table] of this.#entries(language, ["language"])) {
      const id = findLanguage(name)?.id;
      if (id) languages.set(id, { ...languages.get(id), ...this.#settings(table, ["language", name]) });
      else
        this.#isKnown(
          "language",
          name,
          allLanguages().map((each) => each.id),
          ["language", name],
        );
    }
    return {
      general: this.#settings(general, []),
      languages,
      themes,
      filePatterns: filePatternsOf(languages),
    };
  }

  /** A line that is no TOML is left out, and the rest is read again. */
  #parse(): Table {
    const lines = [...this.#lines];
    for (let attempt = 0; attempt < MAX_SYNTAX_ERRORS; attempt++) {
      try {
        return parse(lines.join("\n"));
      } catch (error) {
        if (!(error instanceof TomlError)) throw error;
        // An unclosed list or string is noticed only further down than where it is.
        const start = lines.slice(0, error.line).findLastIndex((_, at) => parses(lines.slice(0, at)));
        const message =
          lookAlikeIn(lines[start] ?? "") ??
          error.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ??
          "";
        this.problems.push({ line: start + 1, message });
        lines[start] = "";
      }
    }
    return {};
  }

  #settings(table: unknown, path: Path): Partial<SettingValues> {
    const settings: Table = {};
    const names = [...Object.keys(this.catalog.settings), "keys"];
    for (const [name, given] of this.#entries(table, path)) {
      const here = [...path, name];
      if (!this.#isKnown("setting", name, path.length === 0 ? [...names, "language", "themes"] : names, here))
        continue;
      const value = name === "keys" ? this.#keys(given, here) : this.#value(name, given, here);
      if (value !== undefined) settings[name] = value;
    }
    return settings;
  }

  /** A word that is wrong as it is written may be right in lower case. A wrong value is reported and left out. */
  #value(name: string, given: unknown, path: Path): unknown {
    const setting = this.catalog.settings[name] as Setting;
    const namesTheme = name === "theme" || name === "light_theme";
    let value = given;
    if (typeof given === "string" && namesTheme) value = this.#themeName(given);
    else if (typeof given === "string" && mistakeIn(setting, given)) value = given.toLowerCase();
    const expected = mistakeIn(setting, value);
    if (setting.perLanguage && path.length === 1)
      this.#report(path, `${name} belongs in a [language.NAME] table`);
    else if (expected) {
      const isQuoted =
        typeof value === "string" &&
        /^(?:\d+|true|false)$/.test(value) &&
        !mistakeIn(setting, parse(`v = ${value}`).v);
      this.#report(path, `${name} must be ${expected}${isQuoted ? ", without quotes" : ""}`);
    } else if (!namesTheme || this.#isKnown("theme", String(value), this.#themeNames, path)) return value;
    return undefined;
  }

  /** A theme is found in any letter case, though an exact name comes first. */
  #themeName(given: string): string {
    if (this.#themeNames.includes(given)) return given;
    return this.#themeNames.find((name) => name.toLowerCase() === given.toLowerCase()) ?? given;
  }

  #keys(table: unknown, path: Path): Record<string, string[]> {
    const keys: Record<string, string[]> = {};
    const commands = this.catalog.commands.map(({ name }) => name);
    for (const [command, value] of this.#entries(table, path)) {
      const here = [...path, command];
      const given = typeof value === "string" ? [value] : value;
      if (Object.hasOwn(this.catalog.settings, command) && !commands.includes(command)) {
        this.#report(here, `${command} is a setting: move it above [${path.join(".")}]`);
      } else if (!this.#isKnown("command", command, commands, here)) continue;
      else if (!isStringList(given))
        this.#report(here, `${command} must be a list of keys, such as ["ctrl-e"]`);
      else {
        const own: string[] = [];
        for (const sequence of given)
          if (this.#canBind(sequence, { ...keys, [command]: [...own, sequence] }, here)) own.push(sequence);
        if (own.length > 0 || given.length === 0) keys[command] = own;
      }
    }
    return keys;
  }

  #canBind(sequence: string, bindings: Record<string, string[]>, path: Path): boolean {
    const unknown = sequence
      .split(" ")
      .find((name) => name !== "" && errorFrom(() => canonicalSequence(name)));
    const problem = unknown
      ? `unknown key "${unknown}"; did you mean "${nearestKey(unknown)}"?`
      : errorFrom(() => new Keymap(bindings));
    if (problem) this.#report(path, problem);
    return !problem;
  }

  #theme(name: string, table: unknown): Theme {
    const path = ["themes", name];
    const entries = this.#entries(table, path).filter(([key]) =>
      this.#isKnown("part of a theme", key, ["base", "colors", "styles"], [...path, key]),
    );
    const parts = Object.fromEntries(entries);
    const baseName = this.#themeName(String(parts.base ?? DEFAULT_THEME.name));
    this.#isKnown("theme", baseName, this.#themeNames, [...path, "base"]);
    const base = THEMES.find((theme) => theme.name === baseName) ?? DEFAULT_THEME;
    const checked = (
      part: string,
      kind: string,
      names: readonly string[],
      check: (value: string) => string | undefined,
    ) =>
      Object.fromEntries(
        this.#entries(parts[part], [...path, part]).flatMap(([key, value]) => {
          const here = [...path, part, key];
          if (!this.#isKnown(kind, key, names, here)) return [];
          const text = typeof value === "string" && check(value) ? value.toLowerCase() : value;
          const problem = typeof text === "string" ? check(text) : `${key} must be a string`;
          if (problem) this.#report(here, problem);
          return problem ? [] : [[key, String(text)]];
        }),
      );
    const colors = checked("colors", "colour", COLOR_NAMES, (value) =>
      isHexColor(value) ? undefined : `"${value}" is no colour such as "#83a598"`,
    );
    const styles = checked("styles", "role", Object.keys(LOOKS), (value) =>
      errorFrom(() => parseLook(value)),
    );
    const baseColors = base.colors ?? DEFAULT_THEME.colors;
    return { name, styles, colors: baseColors && { ...baseColors, ...colors } };
  }

  #entries(table: unknown, path: Path): [string, unknown][] {
    if (isTable(table)) return Object.entries(table);
    if (table !== undefined) this.#report(path, `${path.at(-1)} must be a table: [${path.join(".")}]`);
    return [];
  }

  #isKnown(kind: string, name: string, valid: readonly string[], path: Path): boolean {
    if (valid.includes(name)) return true;
    this.#report(path, `unknown ${kind} "${name}"; did you mean "${nearest(name, valid)}"?`);
    return false;
  }

  #report(path: Path, message: string): void {
    this.problems.push({ line: this.#lineOf(path), message });
  }

  /** Finds the line whose table and key spell the most of `path`. The TOML parser keeps no positions. */
  #lineOf(path: Path): number {
    const split = (dotted: string) =>
      dotted.split(".").map((part) => part.trim().replace(/^["']|["']$/g, ""));
    let table: string[] = [];
    let best = { line: 1, depth: 0 };
    for (const [index, line] of this.#lines.entries()) {
      const [, header, key] = /^\s*(?:\[+([^\]]+)\]+\s*(?:#|$)|([^#=]+)=)/.exec(line) ?? [];
      if (header) table = split(header);
      const spelled = key ? [...table, ...split(key)] : header ? table : [];
      const depth = Math.min(spelled.length, path.length);
      if (depth > best.depth && path.slice(0, depth).every((part, at) => part === spelled[at]))
        best = { line: index + 1, depth };
    }
    return best.line;
  }
}

/** Gives the message of what `attempt` throws, if it throws. */
function errorFrom(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

const parses = (lines: readonly string[]): boolean => errorFrom(() => parse(lines.join("\n"))) === undefined;

export function parseSettings(
  source: string,
  catalog: Catalog,
): { configuration: Configuration; problems: Problem[] } {
  const reader = new Reader(source, catalog);
  const configuration = reader.read();
  return { configuration, problems: reader.problems.sort((a, b) => a.line - b.line) };
}
