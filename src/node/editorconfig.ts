/**
 * Reads the `.editorconfig` files above a file. The library parses each one and compiles its globs. Its own search
 * is not used: that takes only UTF-8, blocks on a pipe, and reads braces in a folder's name as a glob.
 */

import { type ProcessedFileConfig, parseFromFilesSync } from "editorconfig";
import { ignoring } from "../files/errors.ts";
import type { FileEnvironment } from "../files/load.ts";
import { readSmallFile } from "../files/small-file.ts";
import type { Guard } from "../text/search.ts";
import { path } from "./path.ts";

type Properties = Record<string, unknown>;

/** The library is told that every file lies in this folder, whose name means nothing in a glob. */
const NEUTRAL_FOLDER = "/project";
/** A section whose name ends in a slash matches no file. */
const UNMATCHED_SECTION = "[none/]";
const CASE_INSENSITIVE_VALUES = [
  "root",
  "indent_style",
  "indent_size",
  "tab_width",
  "end_of_line",
  "charset",
  "trim_trailing_whitespace",
  "insert_final_newline",
];

/** The library stops at the first invalid line and knows `true` only in lower case, so each line is tidied for it. */
function normalizeLine(line: string): string {
  if (/^\[.+\]$/.test(line)) return line;
  // The pairs under a broken header must not join the section before it.
  if (line.startsWith("[")) return /^(\[.+?\])\s*[#;]/.exec(line)?.[1] ?? UNMATCHED_SECTION;
  const equals = line.indexOf("=");
  if (equals < 1 || /^[#;]/.test(line)) return "";
  const key = line.slice(0, equals).trim().toLowerCase();
  const value = line.slice(equals + 1).trim();
  return `${key}=${CASE_INSENSITIVE_VALUES.includes(key) ? value.toLowerCase() : value}`;
}

/** Gives what one file says about the file at `relativePath` below it. */
function parse(source: string, relativePath: string): { isRoot: boolean; sections: Properties[] } {
  const lines = source.split(/\r\n?|\n/).map((line) => normalizeLine(line.trim()));
  const name = `${NEUTRAL_FOLDER}/.editorconfig`;
  const target = `${NEUTRAL_FOLDER}/${relativePath}`;
  // The call's own result has defaults filled in, which would hide the values of the files further up.
  const cache = new Map<string, ProcessedFileConfig>();
  parseFromFilesSync(name, [{ name, contents: Buffer.from(`${lines.join("\n")}\n`) }], { cache });
  const sections = cache.get(name)?.config ?? [];
  return {
    isRoot: sections[0]?.[1].root === true,
    sections: sections.filter(([, , glob]) => glob?.match(target)).map(([, properties]) => properties),
  };
}

/** Anything but a regular file that the user may read counts as no file. */
async function readIn(env: FileEnvironment, folder: string): Promise<string | undefined> {
  const file = `${folder.replace(/\/$/, "")}/.editorconfig`;
  const stat = await env.fs.stat(file).catch(() => undefined);
  if (stat?.kind !== "file" || stat.size === 0) return undefined;
  return readSmallFile(env, file).catch(ignoring("EACCES", "EPERM"));
}

/** Drops what is `unset`, and lets the two widths default to each other as the specification says. */
function withDefaults(given: Properties): Properties {
  const properties = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== "unset"));
  if (properties.indent_style === "tab") properties.indent_size ??= "tab";
  if (properties.indent_size === "tab") properties.indent_size = properties.tab_width ?? "tab";
  else if (properties.indent_size !== undefined) properties.tab_width ??= properties.indent_size;
  return properties;
}

/** `guard` bounds the time for each file, since a short glob can expand to a great many patterns. */
export async function readEditorConfig(
  env: FileEnvironment,
  name: string,
  guard: Guard,
): Promise<Properties> {
  const file = env.fs.resolve(name);
  let properties: Properties = {};
  for (let below = file; below !== path.dirname(below); below = path.dirname(below)) {
    const folder = path.dirname(below);
    const source = await readIn(env, folder);
    if (source === undefined) continue;
    const { isRoot, sections } = guard(() => parse(source, file.slice(folder.length).replace(/^\//, "")));
    for (const section of sections.toReversed()) properties = { ...section, ...properties };
    if (isRoot) break;
  }
  return withDefaults(properties);
}
