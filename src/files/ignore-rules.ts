/** Reads git's ignore files, for a tree of which git cannot be asked. */

import ignore, { type Ignore } from "ignore";
import { escapeRegex } from "../text/escape-regex.ts";
import type { FileEnvironment } from "./load.ts";
import { readSmallFile } from "./small-file.ts";

/** These are the patterns of one ignore file. */
export interface Rules {
  /** They count from this absolute folder, which ends in a slash. */
  readonly base: string;
  readonly patterns: Ignore;
  /** No pattern applies to a name that fails this. Trying each in turn takes longer than searching the file. */
  readonly sieve: RegExp;
}

const noPatterns = (): Ignore => ignore({ allowRelativePaths: true, ignorecase: false });

const PLAIN_SET = /\[(?:0-9|a-z|A-Z|\w)+\]/g;

/**
 * Gives a source that matches at least the names that the last part of a pattern does: its longest stretch without a
 * wildcard. Whatever is not simple counts as a wildcard.
 */
function sieveFor(line: string): string {
  if (/\\\/|\[.*\//.test(line)) return "";
  const unescaped = line.replace(/^!/, "").replace(/\\.?/gs, "?");
  const last = unescaped.replace(/\/?(\s*)$/, (_, blanks) => (blanks ? "*" : "")).replace(/^.*\//s, "");
  const hasOddSet = /[[\]]/.test(last.replace(PLAIN_SET, ""));
  const pieces = (hasOddSet ? last.replace(/[[\]].*/s, "*") : last).split(/[*?]+/);
  const longest = pieces.reduce((a, b) => (b.length > a.length ? b : a));
  const source = longest.replace(/\[.*?\]|[^[]+/g, (part) => (part[0] === "[" ? part : escapeRegex(part)));
  if (longest === pieces[0]) return `^${source}`;
  return longest === pieces.at(-1) ? `${source}$` : source;
}

export function parseRules(base: string, file: string): Rules {
  const lines = file.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#"));
  return { base, patterns: noPatterns().add(file), sieve: new RegExp(lines.map(sieveFor).join("|")) };
}

export async function readRules(
  env: FileEnvironment,
  base: string,
  path = `${base}.gitignore`,
): Promise<Rules[]> {
  const stat = await env.fs.stat(path).catch(() => undefined);
  const file = stat?.kind === "file" ? await readSmallFile(env, path).catch(() => "") : "";
  return file ? [parseRules(base, file)] : [];
}

const lastName = (path: string): string =>
  path.slice(path.lastIndexOf("/", path.length - 2) + 1, path.endsWith("/") ? -1 : undefined);

/** A weaker file that ignores `folder` has been overruled, and must not go on to ignore all that is in it. */
export function rulesWithin(folder: string, rules: readonly Rules[]): readonly Rules[] {
  return rules.map((each) => {
    const name = folder.slice(each.base.length);
    if (!each.sieve.test(lastName(folder)) || !each.patterns.test(name).ignored) return each;
    const exception = `!/${name.replace(/[\\*?[\]]/g, "\\$&")}`;
    return { ...each, patterns: noPatterns().add([each.patterns, exception]) };
  });
}

/** The deepest rules come first, as those win. No folder above `path` may be ignored. A folder ends in a slash. */
export function isIgnored(path: string, rules: readonly Rules[], name = lastName(path)): boolean {
  for (const { base, patterns, sieve } of rules) {
    if (!sieve.test(name)) continue;
    const { ignored, unignored } = patterns.test(path.slice(base.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}
