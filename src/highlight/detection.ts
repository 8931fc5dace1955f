/** Tells a text's language from its file's name and from its first and last lines. */

import { byPattern, findLanguage, type Language, PLAIN_TEXT } from "./languages.ts";
import { isLogLine, isLogPath } from "./log-detection.ts";
import { modeLineName } from "./mode-lines.ts";
import { kindOfSettings, looksLikeSettings, withoutTemporaryPart } from "./settings-detection.ts";

/** So much of each end of a text is looked at. */
export const SAMPLE_LENGTH = 4096;

/** Endings of copies and templates, behind which the real name stands. */
const COPY_SUFFIX =
  /(?:~|\.(?:bak|dist|example|in|new|old|orig|sample|tmpl?|(?:dpkg|ucf)-[a-z]+|(?:rpm|pac)(?:new|save)))$/;

/** A compressed file opens as its text, so it has the language of the name without this ending. */
const ARCHIVE_SUFFIX = /\.(?:gz|zst|xz|bz2)$/i;

/** Several languages use these endings, or they are also plain words. A shebang knows better. */
const AMBIGUOUS_ENDINGS =
  " d f m r s t v y ad bb cl cls cmd ent ex fs gp http ld ll man mc org pl pp pro ps reg res sources spec ss st tab zone ";
const GENERAL = ["text", "conf", "ini"];

/** These quote other files, whose mode lines are not theirs. */
const QUOTING = ["diff", "git-commit", "git-rebase", "log", "mail"];

interface Named {
  readonly language: Language;
  readonly isAmbiguous: boolean;
}

/** The text is `head`, or starts with it and ends with `tail`. */
export function detectLanguage(fileName: string | undefined, head: string, tail = head): Language {
  if (fileName === undefined && head === "") return PLAIN_TEXT;
  const given = fileName?.replace(ARCHIVE_SUFFIX, "") ?? "";
  // `CMakeLists.txt` only looks as if it had random letters in it.
  const isKnown = byPattern(given.slice(given.lastIndexOf("/") + 1).toLowerCase()) !== undefined;
  const original = isKnown ? undefined : withoutTemporaryPart(given);
  const path = (original ?? given).toLowerCase();
  const named = byPath(path) ?? (original ? byPath(given.toLowerCase()) : undefined);
  const firstLine = head.slice(0, 200).split("\n", 1)[0] ?? "";
  let language = byNameAndFirstLine(named, firstLine);
  if (named?.isAmbiguous && language === named.language) language = rivalOf(path, head) ?? language;
  if (!language && (path === "" ? isLogLine(firstLine) : isLogPath(path))) language = findLanguage("log");
  const isInEtc = path.startsWith("/etc/");
  const isSettings = language
    ? language.id === "conf" || (isInEtc && ["text", "log"].includes(language.id))
    : original !== undefined || looksLikeSettings(path, head);
  if (isSettings) language = kindOfSettings(path, head, language?.id === "conf");
  if (language && QUOTING.includes(language.id)) return language;
  const declared = findLanguage(modeLineName(head, tail) ?? "");
  // Settings that call themselves text still have comments.
  return (
    ((isSettings || isInEtc) && declared === PLAIN_TEXT ? undefined : declared) ?? language ?? PLAIN_TEXT
  );
}

function byPath(path: string): Named | undefined {
  const [name = "", folder = ""] = path.split(/[\\/]/).reverse();
  const dot = name.lastIndexOf(".");
  const exact = byPattern(`${folder}/${name}`) ?? (/^[=#]/.test(name) ? undefined : byPattern(name));
  const language = exact ?? (dot < 0 ? undefined : byPattern(`*${name.slice(dot)}`));
  if (language)
    return {
      language,
      isAmbiguous:
        GENERAL.includes(language.id) || (!exact && AMBIGUOUS_ENDINGS.includes(` ${name.slice(dot + 1)} `)),
    };
  if (COPY_SUFFIX.test(name)) return byPath(path.replace(COPY_SUFFIX, ""));
  const likely =
    (dot > 0 ? byPattern(`${name.slice(0, name.indexOf(".", 1))}.*`) : undefined) ?? byPattern(`${folder}/*`);
  return likely && !isLogPath(path) ? { language: likely, isAmbiguous: true } : undefined;
}

function byNameAndFirstLine(named: Named | undefined, line: string): Language | undefined {
  const language = named?.language;
  // A page or a template may start with a declaration too.
  if (line.startsWith("<?xml") && /^<\?xml\s/.test(line))
    return language && (language.id === "php" || language.comment?.[1]) ? language : findLanguage("xml");
  if (line.startsWith("#!")) return (named?.isAmbiguous === false ? undefined : byShebang(line)) ?? language;
  return (
    language ??
    findLanguage(FIRST_LINES.find(([sign, pattern]) => line.includes(sign) && pattern.test(line))?.[2] ?? "")
  );
}

/** Another language has the same extension, and its files show themselves by a line that the first never has. */
const RIVALS: readonly (readonly [ending: string, sign: RegExp, id: string])[] = [
  [".m", /^(?:%|function\b|## )/m, "octave"],
  [".pl", /^:- ?\w/m, "prolog"],
  [".pp", /^\s*\{|(?:^|\n)\s*(?:unit|program|library) [\w.]+;/i, "pascal"],
];

function rivalOf(path: string, head: string): Language | undefined {
  return findLanguage(RIVALS.find(([ending, sign]) => path.endsWith(ending) && sign.test(head))?.[2] ?? "");
}

function byShebang(line: string): Language | undefined {
  const program = line
    .slice(2)
    .trim()
    .split(/\s+/)
    .filter((word) => !/^-|=/.test(word))
    .map((word) => word.slice(word.lastIndexOf("/") + 1))
    .find((word) => word !== "env" && word !== "busybox");
  return byPattern(`#!${program?.toLowerCase().replace(/[\d.-]+$/, "")}`);
}

/** A pattern is tried only on a line that has its sign, since compiling them all would slow every start. */
const FIRST_LINES: readonly (readonly [sign: string, pattern: RegExp, id: string])[] = [
  ["<?php", /^<\?php\b/, "php"],
  ["<!", /^<!doctype html/i, "html"],
  [" ", /^(?:diff -|--- \S|commit [\da-f]{40})/, "diff"],
  ["#compdef", /^#compdef /, "shell"],
  ['\\"', /^[.']\\"/, "roff"],
  [".TH", /^\.TH /, "roff"],
  ["%!PS", /^%!PS/, "postscript"],
  ["%YAML", /^%YAML /, "yaml"],
  ["-BEGIN", /^-----BEGIN [A-Z\d ]+-----/, "pem"],
  ["urgency=", /^\S+ \(\S+\) [^;]+; urgency=/, "debian-changelog"],
];
