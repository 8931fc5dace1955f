/** Recognises the files of settings that the patterns in the table of languages cannot describe. */

import { byPattern, findLanguage, type Language } from "./languages.ts";

/** These are the names of the copies that the system's tools give an editor. Each stands for its groups, joined. */
const TEMPORARY_NAMES = [
  // systemctl edit has `.#override.conf` and sixteen digits.
  /^(.*\/)?\.#([^/]+)[\da-f]{16}$/,
  // The crontab of systemd-cron has `crontab_` and eight random characters.
  /^(.*\/crontab)_\w{8}$/,
  // sudoedit puts eight random characters before the extension, or after a name that has none.
  /^((?:\/var|\/usr)\/tmp\/[^/]*?)(?=[a-z\d]{0,7}[A-Z]|[a-z\d]{0,6}\d[a-z])[A-Za-z\d]{8}(\.[^/.]+)$/,
  /^((?:\/var|\/usr)\/tmp\/[^/.]+)\.(?!\d+$)[A-Za-z\d]{8}$/,
  // Elsewhere they must look random, with a capital inside, and a digit too where they could be a word's end.
  /^(.*\/tmp\/(?:.*\/)?[^/.]+)\.(?=.[a-z\d]{0,6}[A-Z])[A-Za-z\d]{8}$/,
  /^(.*\/tmp\/.*?)(?=[a-z\d]{0,7}[A-Z])(?=\w{0,6}\d[A-Za-z])[A-Za-z\d]{8}(\.[^/.]+)$/,
];

/** Gives the name that a temporary copy stands for, if this is one. */
export function withoutTemporaryPart(path: string): string | undefined {
  if (!["/tmp/", ".#", "/crontab_"].some((sign) => path.includes(sign))) return undefined;
  for (const pattern of TEMPORARY_NAMES) {
    const found = pattern.exec(path);
    if (found) return found.slice(1).join("");
  }
  return undefined;
}

const SETTINGS_PATH =
  /(?:^|\/)(?:etc|crontabs|\.ssh)\/|(?:^|\/)(?:[^/]+\.d|default|sites-(?:available|enabled)|cron\.\w+)\/[^/]+$|(?:^|\/)\.[^/.]+rc$/;
const PROSE_NAME = /(?:^|\/)(?:authors|change|copying|licen[cs]e|news|notes?|readme|todo)[^/]*$/;
const PROSE_LINE = /^(?:[A-Za-z',.]+ ){6}|^[-*] [A-Za-z]/m;

/** The path is in lower case, and says nothing else about the language. */
export function looksLikeSettings(path: string, head: string): boolean {
  if (path === "") return false;
  if (SETTINGS_PATH.test(path)) return path.includes("/etc/") || !PROSE_NAME.test(path);
  if (!head.trimStart().startsWith("#") || PROSE_NAME.test(path) || PROSE_LINE.test(head)) return false;
  // One `#` line above some text may as well be a heading.
  return /^#.*\r?\n#|^[\w.-]+ ?=/m.test(head);
}

const SERVERS: readonly (readonly [RegExp, string])[] = [
  [
    /^[ \t]*(?:(?:server|http|events|upstream \S+)[ \t]*\{[^{}]*;[ \t]*\r?$|location [^{}\n]+\{|(?:fastcgi|proxy)_pa(?:ss|ram)\s.*;)/m,
    "nginx",
  ],
  [/^[ \t]*<(?:VirtualHost|IfModule|Directory|Location|Files)\b/m, "apache"],
  [/^\$(?:TTL|ORIGIN)\s|^\S*\s+(?:\d+\s+)?IN\s+SOA\s/m, "dns-zone"],
];

/** The first thing in a file often shows its comment mark. */
const OPENINGS: readonly (readonly [RegExp, string])[] = [
  [/^\s*<!/, "xml"],
  [/^(?:APT|Acquire|DPkg|Dir|Unattended-Upgrade)::/m, "apt-conf"],
  [/^\s*(?:\/\/|\/\*(?:\*|\s))/, "conf-c"],
  [/^\s*![!\s]/, "xresources"],
  [/^\s*-- /, "sql"],
  [/^\s*dnl\b/, "m4"],
  [/^\s*% /, "latex"],
];

/** Tells which language a file of settings is in. Sections make it INI, unless its name says `conf`. */
export function kindOfSettings(path: string, head: string, isNamedConf: boolean): Language | undefined {
  const matching = (table: typeof SERVERS) =>
    findLanguage(table.find(([pattern]) => pattern.test(head))?.[1] ?? "");
  if (PROSE_NAME.test(path)) return findLanguage("conf");
  const byFolder = path
    .split("/")
    .slice(0, -1)
    .reduce<Language | undefined>((outer, folder) => byPattern(`${folder}/**`) ?? outer, undefined);
  const isIni = !isNamedConf && /^\[[\w "-]+\]/.test(head.replace(/^\s*[#;].*/gm, "").trim());
  return matching(SERVERS) ?? byFolder ?? matching(OPENINGS) ?? findLanguage(isIni ? "ini" : "conf");
}
