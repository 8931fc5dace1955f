import type { CommentMarks } from "../text/indentation.ts";
import { FAMILIES, type Family } from "./language-table.ts";
import { TRAITS } from "./language-traits.ts";
import type { LineMode } from "./line-mode.ts";
import type { Grammar } from "./tree-engine.ts";

export interface Language {
  /** This is the key of `[language.X]` in the settings. */
  readonly id: string;
  readonly name: string;
  /** One level is usually this tab or these spaces. */
  readonly indent: string;
  /** Tabs are a syntax error in the indentation, whatever the settings say. */
  readonly forbidsTabs?: boolean;
  /** The text is sentences with some markup, so it is spelt and filled as plain text is. */
  readonly isProse?: boolean;
  readonly comment?: CommentMarks;
  /** A comment to the end of the line may also start with this. */
  readonly otherComment?: string;
  /**
   * The patterns are words in lower case: `*.ext`, a file's `name`, `name.*`, `folder/name`, `folder/*`,
   * `folder/**` for the settings anywhere below a folder, `#!interpreter`, and `=alias` for what a Markdown fence or
   * a mode line may call the language.
   */
  readonly patterns: string;
  readonly loadMode?: () => Promise<LineMode>;
  readonly loadGrammar?: () => Promise<Grammar>;
}

export const PLAIN_TEXT: Language = {
  id: "text",
  name: "Plain text",
  indent: "\t",
  patterns: "*.txt =plain =plaintext",
};

/** A language is made of its row on first use, which spares every start the making of all the others. */
const made = new Map<string, Language>();

function languageOf(row: string, [load]: Family): Language {
  const [id = "", name = "", width, marks, patterns = ""] = row.split(" |").map((cell) => cell.trim());
  const [open, close] = marks?.split(" .. ") ?? [];
  const language = made.get(id) ?? {
    id,
    name,
    indent: width === "tab" ? "\t" : " ".repeat(Number(width)),
    comment: open ? (close ? [open, close] : [open]) : undefined,
    patterns,
    loadMode: async () => (await load()).modes[id] as LineMode,
    ...TRAITS[id],
  };
  made.set(id, language);
  return language;
}

function rowsOf([, rows]: Family): string[] {
  return rows.trim().replaceAll("\n    ", " ").split("\n");
}

export function allLanguages(): Language[] {
  return [PLAIN_TEXT, ...FAMILIES.flatMap((family) => rowsOf(family).map((row) => languageOf(row, family)))];
}

/** Gives the first language that `fits`, of those whose row has `text` in it. */
function search(text: string, fits: (language: Language) => boolean): Language | undefined {
  if (fits(PLAIN_TEXT)) return PLAIN_TEXT;
  for (const family of FAMILIES) {
    if (!family[1].includes(text)) continue;
    const row = rowsOf(family).find((each) => each.includes(text) && fits(languageOf(each, family)));
    if (row) return languageOf(row, family);
  }
  return undefined;
}

function byName(word: string): Language | undefined {
  const isThere =
    word === PLAIN_TEXT.name.toLowerCase() ||
    FAMILIES.some(([, rows]) => rows.toLowerCase().includes(`| ${word} `));
  return isThere ? search("", ({ name }) => name.toLowerCase() === word) : undefined;
}

export function findLanguage(nameOrIdOrExtension: string): Language | undefined {
  const word = nameOrIdOrExtension.trim().toLowerCase();
  if (word === "") return undefined;
  return (
    search(`${word} `, ({ id }) => id === word) ??
    byName(word) ??
    byPattern(`=${word}`) ??
    byPattern(`*.${word.replace(/^\./, "")}`) ??
    byPattern(`#!${word}`)
  );
}

export function byPattern(pattern: string): Language | undefined {
  if (pattern === "" || pattern.includes(" ")) return undefined;
  return search(` ${pattern}`, ({ patterns }) => ` ${patterns} `.includes(` ${pattern} `));
}
