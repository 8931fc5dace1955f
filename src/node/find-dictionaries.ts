import fs from "node:fs";
import { resolvePath } from "./names.ts";
import { path } from "./path.ts";
import { isWindows } from "./platform.ts";

type Environment = Readonly<Record<string, string | undefined>>;

const SYSTEM_FOLDERS = [
  "/usr/local/share/hunspell",
  "/usr/share/hunspell",
  "/usr/share/myspell",
  "/usr/share/myspell/dicts",
  "/Library/Spelling",
];

/**
 * Gives the Hunspell dictionaries to use, as paths without `.aff` and `.dic`. `DICTIONARY` and `DICPATH` mean what
 * they mean to the hunspell program. `english` stands in where the system has no English.
 */
export function findDictionaries(env: Environment, english: string): string[] {
  const own = env.HOME
    ? [".local/share/hunspell", "Library/Spelling"].map((name) => `${env.HOME}/${name}`)
    : [];
  const folders = [
    ...(env.DICPATH?.split(path.delimiter).filter(Boolean) ?? []),
    ...own,
    ...(isWindows ? [] : SYSTEM_FOLDERS),
  ];
  const find = (name: string) =>
    folders
      .map((folder) => resolvePath(folder, name))
      .find((base) => fs.existsSync(`${base}.aff`) && fs.existsSync(`${base}.dic`));

  const named = env.DICTIONARY?.split(",").filter(Boolean) ?? [];
  if (named.length > 0) {
    return named.map((name) => {
      const found = find(name) ?? (name === "en" || name === "en_US" ? english : undefined);
      if (!found) throw new Error(`DICTIONARY names ${name}, which is not installed`);
      return found;
    });
  }
  const [locale, language] =
    /^([a-z]{2,3})(?:_[A-Z]{2})?/.exec(env.LC_ALL || env.LC_MESSAGES || env.LANG || "") ?? [];
  const names = locale && language ? [locale, language, `${language}_${language.toUpperCase()}`] : [];
  const local = names.map(find).find(Boolean);
  if (!local) return [english];
  // Commit messages and comments are often in English, whatever the locale.
  return language === "en" ? [local] : [local, english];
}
