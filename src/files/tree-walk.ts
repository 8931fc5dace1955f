/** Lists a tree's files. In a repository git is asked; where it cannot say, the ignore files are read here. */

import { pacer } from "../text/scheduler.ts";
import type { RepositoryEntry } from "./file-system.ts";
import { isIgnored, type Rules, readRules, rulesWithin } from "./ignore-rules.ts";
import type { FileEnvironment } from "./load.ts";

export const MAX_FILES = 500_000;
const FOLDERS_AT_ONCE = 16;
const BATCH = 64;

interface Folder {
  readonly path: string;
  /** The deepest first, as those win. */
  readonly rules: readonly Rules[];
}

const withSlash = (path: string): string => (path.endsWith("/") ? path : `${path}/`);

/** The folders from the top of the repository down to `root`, each ending in a slash; none outside of one. */
async function foldersFromTop({ fs }: FileEnvironment, root: string): Promise<string[]> {
  const folders: string[] = [];
  for (let folder = root; ; folder = fs.dirname(folder)) {
    folders.unshift(withSlash(folder));
    if (await fs.lstat(`${withSlash(folder)}.git`).catch(() => false)) return folders;
    if (folder === fs.dirname(folder)) return [];
  }
}

/** The rules that the user, the repository and the folders above lay on the last of `folders`. */
async function inheritedRules(
  env: FileEnvironment,
  [top, ...below]: readonly string[],
): Promise<readonly Rules[]> {
  if (top === undefined) return [];
  let rules: readonly Rules[] = [
    ...(await readRules(env, top, `${top}.git/info/exclude`)),
    ...(await readRules(env, top, `${env.fs.home}/.config/git/ignore`)),
  ];
  let parent = top;
  for (const folder of below) {
    rules = [...(await readRules(env, parent)), ...rules];
    // Whoever works inside an ignored folder wants to find its files.
    if (isIgnored(folder, rules)) return [];
    rules = rulesWithin(folder, rules);
    parent = folder;
  }
  return rules;
}

async function* walkFolders(
  env: FileEnvironment,
  root: string,
  outer: readonly Rules[],
): AsyncGenerator<string[]> {
  const pace = pacer(env.scheduler);
  const top = withSlash(root);
  const queue: Folder[] = [{ path: top, rules: outer }];
  for (let next = 0; next < queue.length; ) {
    const folders = queue.slice(next, next + FOLDERS_AT_ONCE);
    next += folders.length;
    const listings = await Promise.all(folders.map(({ path }) => env.fs.readdir(path).catch(() => [])));
    for (const [index, { path, rules: inherited }] of folders.entries()) {
      const entries = listings[index] ?? [];
      const own = entries.some(({ name }) => name === ".gitignore") ? await readRules(env, path) : [];
      const rules = [...own, ...inherited];
      const files: string[] = [];
      for (const { name, kind } of entries) {
        const full = path + name + (kind === "directory" ? "/" : "");
        if (name === ".git" || kind === "stream" || isIgnored(full, rules, name)) continue;
        if (kind === "directory") queue.push({ path: full, rules: rulesWithin(full, rules) });
        else files.push(full.slice(top.length));
        const pause = files.length % BATCH === 0 ? pace() : undefined;
        if (pause) {
          yield files.splice(0);
          await pause;
        }
      }
      yield files;
    }
  }
}

/** Sorts git's list. A level holds the files of one depth, and a depth without any is a hole. */
async function byDepth(env: FileEnvironment, entries: Iterable<RepositoryEntry>) {
  const pace = pacer(env.scheduler);
  const levels: (string[] | undefined)[] = [];
  const repositories: string[] = [];
  let count = 0;
  for (const { name, isRepository } of entries) {
    const depth = name.split("/").length;
    levels[depth] ??= [];
    (isRepository ? repositories : levels[depth]).push(name);
    if (++count % BATCH === 0) await pace();
  }
  return { levels, repositories, count };
}

/**
 * The files under `root`, nearest first, in batches. Those of repositories within a repository come last.
 * Links to folders are not followed.
 */
export async function* walkTree(env: FileEnvironment, root: string): AsyncGenerator<string[]> {
  const folders = await foldersFromTop(env, root);
  const entries = folders.length > 0 ? await env.fs.listRepository?.(root) : undefined;
  const { levels, repositories, count } = await byDepth(env, entries ?? []);
  // Git also lists nothing inside an ignored folder.
  if (count === 0) return yield* walkFolders(env, root, await inheritedRules(env, folders));
  const pace = pacer(env.scheduler);
  for (const names of levels) {
    for (let at = 0; names && at < names.length; at += BATCH) {
      yield names.slice(at, at + BATCH);
      await pace();
    }
  }
  yield* walkInner(env, root, repositories, walkTree);
}

async function* walkInner(
  env: FileEnvironment,
  root: string,
  repositories: readonly string[],
  walk: typeof walkTree,
): AsyncGenerator<string[]> {
  for (const name of repositories) {
    const folder = withSlash(root) + name;
    // A submodule's place can hold a link, which may lead back here.
    if ((await env.fs.lstat(folder).catch(() => undefined))?.kind !== "directory") continue;
    for await (const names of walk(env, folder)) yield names.map((inner) => `${name}/${inner}`);
  }
}

/** Gives the same files as `walkTree`, but each as soon as it is known: in a repository, the tracked ones first. */
export async function* streamTree(env: FileEnvironment, root: string): AsyncGenerator<string[]> {
  const folders = await foldersFromTop(env, root);
  const given: string[][] = [];
  const repositories: string[] = [];
  try {
    for await (const entries of (folders.length > 0 && env.fs.streamRepository?.(root)) || []) {
      const names: string[] = [];
      for (const { name, isRepository } of entries) (isRepository ? repositories : names).push(name);
      if (names.length > 0) given.push(names);
      yield names;
    }
  } catch {
    return yield* walkTheRest(env, root, folders, new Set(given.flat()));
  }
  // Git lists nothing inside an ignored folder.
  if (given.length + repositories.length === 0) yield* walkTheRest(env, root, folders, new Set());
  else yield* walkInner(env, root, repositories, streamTree);
}

async function* walkTheRest(
  env: FileEnvironment,
  root: string,
  folders: readonly string[],
  known: Set<string>,
) {
  for await (const names of walkFolders(env, root, await inheritedRules(env, folders)))
    yield known.size > 0 ? names.filter((name) => !known.has(name)) : names;
}
