import type { Cancel } from "../text/scheduler.ts";

/** This is what git's index holds for a file. */
export interface Staged {
  /** Equal ids mean equal bytes. */
  readonly id: string;
  readonly bytes: Uint8Array;
  /** Git takes CRLF in the file for the LF that it stores. */
  readonly convertsLineEnds: boolean;
  /** Git stores the text as UTF-8, whatever encoding the file has. */
  readonly convertsEncoding: boolean;
  /** Git takes `$Id: ... $` in the file for the `$Id$` that it stores. */
  readonly convertsIds: boolean;
}

/** These are the reasons for which the index has no text to compare a file with. */
export type Unstaged = "untracked" | "unmerged" | "filtered" | "too large";

/** Calls reject with git's own words if it fails. */
export interface Repository {
  /** Names the branch, or else the commit, together with any rebase or merge that is under way. */
  head(): Promise<string>;
  /** With `known`, bytes that have not changed are not read again. */
  staged(realPath: string, maxBytes: number, known?: Staged): Promise<Staged | Unstaged>;
  /** Calls back when the index or the head has changed. It keeps no process alive. */
  watch(listener: () => void): Cancel;
  /** Looks for a change that no watch has reported, without starting a program. */
  check(): void;
}

export interface Git {
  /** Gives the same object for all files of a repository. Outside of one, it starts no program. */
  repositoryOf(realPath: string): Promise<Repository | undefined>;
}
