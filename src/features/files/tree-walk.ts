import ignore, { type Ignore } from "ignore";
import type { FileEnvironment } from "../../files/load.ts";
import { readSmallFile } from "../../files/small-file.ts";
import { pacer } from "../../text/scheduler.ts";

export const MOST_FILES = 500_000;
const FOLDERS_AT_ONCE = 16;

/** The patterns of one ignore file, and the absolute folder that they count from, ending in a slash. */
interface Rules {
  readonly base: string;
  readonly patterns: Ignore;
}

interface Folder {
  readonly path: string;
  /** The deepest first, as those win. */
  readonly rules: readonly Rules[];
}

const withSlash = (path: string): string => (path.endsWith("/") ? path : `${path}/`);

async function readRules(env: FileEnvironment, base: string, name: string): Promise<Rules[]> {
  const stat = await env.fs.stat(base + name).catch(() => undefined);
  const file = stat?.kind === "file" ? await readSmallFile(env, base + name).catch(() => "") : "";
  return file ? [{ base, patterns: ignore({ allowRelativePaths: true, ignorecase: false }).add(file) }] : [];
}

/** The rules that folders above `root` lay on it, up to the top of its repository; none outside of one. */
async function inheritedRules(env: FileEnvironment, root: string): Promise<Rules[]> {
  const rules: Rules[] = [];
  for (let folder = root; ; folder = env.fs.dirname(folder)) {
    const base = withSlash(folder);
    if (folder !== root) rules.push(...(await readRules(env, base, ".gitignore")));
    if (await env.fs.lstat(`${base}.git`).catch(() => false)) {
      const all = [...rules, ...(await readRules(env, base, ".git/info/exclude"))];
      // Whoever works inside an ignored folder wants to find its files.
      return folder !== root && isIgnored(withSlash(root), all) ? [] : all;
    }
    if (folder === env.fs.dirname(folder)) return [];
  }
}

function isIgnored(path: string, rules: readonly Rules[]): boolean {
  for (const { base, patterns } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(base.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The files under `root`, nearest first, in batches. Links to folders are not followed. */
export async function* walkTree(env: FileEnvironment, root: string): AsyncGenerator<string[]> {
  const pace = pacer(env.scheduler);
  const top = withSlash(root);
  const queue: Folder[] = [{ path: top, rules: await inheritedRules(env, root) }];
  for (let next = 0; next < queue.length; ) {
    const folders = queue.slice(next, next + FOLDERS_AT_ONCE);
    next += folders.length;
    const listings = await Promise.all(folders.map(({ path }) => env.fs.readdir(path).catch(() => [])));
    for (const [index, { path, rules: inherited }] of folders.entries()) {
      const entries = listings[index] ?? [];
      const own = entries.some(({ name }) => name === ".gitignore")
        ? await readRules(env, path, ".gitignore")
        : [];
      const rules = [...own, ...inherited];
      const files: string[] = [];
      for (const { name, kind } of entries) {
        const full = path + name + (kind === "directory" ? "/" : "");
        if (name === ".git" || kind === "stream" || isIgnored(full, rules)) continue;
        if (kind === "directory") queue.push({ path: full, rules });
        else files.push(full.slice(top.length));
        const pause = files.length % 64 === 0 ? pace() : undefined;
        if (pause) {
          yield files.splice(0);
          await pause;
        }
      }
      yield files;
    }
  }
}
