import type { CommentMarks } from "../text/indentation.ts";
import { LANGUAGES, PLAIN_TEXT } from "./language-table.ts";
import type { LineMode } from "./line-mode.ts";
import type { Grammar } from "./tree-engine.ts";

export { LANGUAGES, PLAIN_TEXT };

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

export function findLanguage(nameOrIdOrExtension: string): Language | undefined {
  const word = nameOrIdOrExtension.trim().toLowerCase();
  if (word === "") return undefined;
  return (
    LANGUAGES.find(({ id, name }) => id === word || name.toLowerCase() === word) ??
    byPattern(`=${word}`) ??
    byPattern(`*.${word.replace(/^\./, "")}`) ??
    byPattern(`#!${word}`)
  );
}

export function byPattern(pattern: string): Language | undefined {
  if (pattern === "" || pattern.includes(" ")) return undefined;
  const word = ` ${pattern} `;
  return LANGUAGES.find(({ patterns }) => patterns.includes(pattern) && ` ${patterns} `.includes(word));
}
