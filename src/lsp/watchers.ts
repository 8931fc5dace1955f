import { Minimatch } from "minimatch";
import { fromWindows, isWindowsPath } from "../text/path-form.ts";
import { count, fields, list, string } from "./shapes.ts";
import { pathOf } from "./uris.ts";

/** These are the values of `FileChangeType`. */
export const CHANGE_TYPES = { created: 1, changed: 2, deleted: 3 } as const;
export type FileChange = keyof typeof CHANGE_TYPES;

export const WATCHED_FILES = "workspace/didChangeWatchedFiles";
const MAX_PATTERNS = 1000;
const ALL_KINDS = 7;

/** The protocol's patterns have no negation and no comments. One server puts them in lower case on macOS. */
const SYNTAX = { dot: true, nocase: true, nocomment: true, noext: true, nonegate: true };

interface Watcher {
  /** The pattern counts from this folder, which ends in a slash. */
  readonly base: string;
  readonly pattern: Minimatch;
  /** This has one bit for each kind of change. */
  readonly kinds: number;
}

const withSlash = (folder: string): string => folder.replace(/\/?$/, "/");

/** Knows which changes of files a server has asked to be told of. */
export class Watchers {
  readonly #byId = new Map<string, readonly Watcher[]>();
  readonly #root: string;

  constructor(root: string) {
    this.#root = withSlash(root);
  }

  get isEmpty(): boolean {
    return this.#byId.size === 0;
  }

  /** Any other kind of registration is passed over, since the client has offered none. */
  register(params: unknown): void {
    for (const { id, method, registerOptions } of list(fields(params).registrations).map(fields)) {
      if (method !== WATCHED_FILES) continue;
      this.#byId.delete(string(id));
      const room = MAX_PATTERNS - [...this.#byId.values()].flat().length;
      const wanted = list(fields(registerOptions).watchers).flatMap((each) => this.#watcher(each) ?? []);
      if (room > 0 && wanted.length > 0) this.#byId.set(string(id), wanted.slice(0, room));
    }
  }

  /** The protocol misspells this list's name, and some servers do not. */
  unregister(params: unknown): void {
    const { unregisterations, unregistrations } = fields(params);
    for (const each of list(unregisterations ?? unregistrations)) this.#byId.delete(string(fields(each).id));
  }

  wants(path: string, change: FileChange): boolean {
    const bit = 1 << (CHANGE_TYPES[change] - 1);
    const matches = ({ base, pattern, kinds }: Watcher) =>
      kinds & bit && path.startsWith(base) && pattern.match(path.slice(base.length));
    return [...this.#byId.values()].some((watchers) => watchers.some(matches));
  }

  /** Only the project is watched, so a pattern for a place beside it is left out. */
  #watcher(wanted: unknown): Watcher | undefined {
    const { globPattern, kind } = fields(wanted);
    const [base, pattern] = this.#split(globPattern);
    if (!base || !(base.startsWith(this.#root) || this.#root.startsWith(base))) return undefined;
    return { base, pattern: new Minimatch(pattern, SYNTAX), kinds: count(kind ?? ALL_KINDS) };
  }

  #split(given: unknown): [base: string | undefined, pattern: string] {
    const root = this.#root;
    const glob = typeof given === "string" && isWindowsPath(root) ? fromWindows(given) : given;
    if (typeof glob === "string") {
      // The project's own path is taken off, as it may hold brackets that the server has not escaped.
      if (glob.startsWith(root)) return [root, glob.slice(root.length)];
      return glob.startsWith("/") ? ["/", glob.slice(1)] : [root, glob];
    }
    const { baseUri, pattern } = fields(glob);
    const base = pathOf(string(typeof baseUri === "string" ? baseUri : fields(baseUri).uri), root);
    return [base && withSlash(base), string(pattern)];
  }
}
