import type { CommentMarks } from "../text/indentation.ts";
import { LANGUAGES, PLAIN_TEXT } from "./language-table.ts";
import type { LineMode } from "./line-mode.ts";
import { isLogLine, isLogPath } from "./log-detection.ts";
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
  readonly comment?: CommentMarks;
  /** A comment to the end of the line may also start with this. */
  readonly otherComment?: string;
  /**
   * The patterns are words in lower case: `*.ext`, a file's `name`, `name.*`, `folder/name`, `#!interpreter`, and
   * `=alias` for what a Markdown fence may call the language.
   */
  readonly patterns: string;
  readonly loadMode?: () => Promise<LineMode>;
  readonly loadGrammar?: () => Promise<Grammar>;
}

/** Endings of copies and templates, behind which the real name stands. */
const COPY_SUFFIX = /(?:~|\.(?:bak|dist|example|in|new|old|orig|sample|tmpl))$/;

/** A compressed file opens as its text, so it has the language of the name without this ending. */
const ARCHIVE_SUFFIX = /\.(?:gz|zst|xz|bz2)$/;

/** By the file's name, and failing that by its first line. */
export function detectLanguage(fileName: string | undefined, firstLine: string): Language {
  const path = fileName?.toLowerCase().replace(ARCHIVE_SUFFIX, "") ?? "";
  const line = firstLine.slice(0, 200);
  const known = byPath(path) ?? byFirstLine(line);
  if (known) return known;
  const isLog = path === "" ? isLogLine(line) : isLogPath(path);
  return (isLog && findLanguage("log")) || PLAIN_TEXT;
}

export function findLanguage(nameOrIdOrExtension: string): Language | undefined {
  const word = nameOrIdOrExtension.trim().toLowerCase();
  return (
    LANGUAGES.find(({ id, name }) => id === word || name.toLowerCase() === word) ??
    byPattern(`=${word}`) ??
    byPattern(`*.${word.replace(/^\./, "")}`) ??
    byPattern(`#!${word}`)
  );
}

function byPattern(pattern: string): Language | undefined {
  if (pattern === "" || pattern.includes(" ")) return undefined;
  const word = ` ${pattern} `;
  return LANGUAGES.find(({ patterns }) => patterns.includes(pattern) && ` ${patterns} `.includes(word));
}

function byPath(path: string): Language | undefined {
  const [name = "", folder = ""] = path.split(/[\\/]/).reverse();
  const dot = name.lastIndexOf(".");
  return (
    byPattern(`${folder}/${name}`) ??
    (/^[=#]/.test(name) ? undefined : byPattern(name)) ??
    (dot < 0 ? undefined : byPattern(`*${name.slice(dot)}`)) ??
    (COPY_SUFFIX.test(name) ? byPath(path.replace(COPY_SUFFIX, "")) : undefined) ??
    (dot > 0 ? byPattern(`${name.slice(0, name.indexOf(".", 1))}.*`) : undefined)
  );
}

function byFirstLine(line: string): Language | undefined {
  if (line.startsWith("#!")) {
    const words = line.slice(2).trim().split(/\s+/);
    const program = words
      .filter((word) => !/^-|=/.test(word))
      .map((word) => word.slice(word.lastIndexOf("/") + 1))
      .find((word) => word !== "env");
    return byPattern(`#!${program?.toLowerCase().replace(/[\d.-]+$/, "")}`);
  }
  if (/^<\?xml\s/.test(line)) return findLanguage("xml");
  if (/^<\?php\b/.test(line)) return findLanguage("php");
  if (/^<!doctype html/i.test(line)) return findLanguage("html");
  return /^(?:diff -|--- \S|commit [\da-f]{40})/.test(line) ? findLanguage("diff") : undefined;
}
