/** Asks git which files a folder has, since only git knows its index and all of its configuration. */

import type { RepositoryEntry } from "../files/file-system.ts";
import { decode } from "../text/utf8.ts";
import { EventQueue } from "./event-queue.ts";
import { runGit } from "./run-git.ts";

const LIST = ["ls-files", "-z", "-t"];
const TRACKED = ["--stage", "--cached"];
const UNTRACKED = ["--others", "--exclude-standard"];
const SUBMODULE_MODE = "160000";

/** A record is "? NAME" for an untracked name, and "TAG MODE HASH STAGE\tNAME" for a tracked one. */
function* entriesIn(output: string, previous?: string): Generator<RepositoryEntry> {
  let last = previous;
  for (let from = 0, to = 0; from < output.length; from = to + 1) {
    to = output.indexOf("\0", from);
    if (to < 0) return;
    const isTracked = output[from] !== "?";
    const isRepository = isTracked ? output.startsWith(SUBMODULE_MODE, from + 2) : output[to - 1] === "/";
    const start = isTracked ? output.indexOf("\t", from) + 1 : from + 2;
    const name = output.slice(start, output[to - 1] === "/" ? to - 1 : to);
    // A file in conflict comes once for each side, and an empty submodule lists itself as "./".
    if (name !== last && name !== ".") yield { name, isRepository };
    last = name;
  }
}

export async function listRepository(folder: string): Promise<Iterable<RepositoryEntry> | undefined> {
  const result = await runGit([...LIST, ...TRACKED, ...UNTRACKED], folder, process.env).catch(
    () => undefined,
  );
  return result?.succeeded ? entriesIn(result.output) : undefined;
}

/** Gives whole records as they come, and throws at their end if git has failed. */
async function* recordsOf(words: readonly string[], folder: string): AsyncGenerator<string> {
  let release = () => {};
  // Git rests until its first names have been dealt with, or it would take the processor from that work.
  const head = new Promise<void>((resolve) => (release = resolve));
  const chunks = new EventQueue<Buffer>();
  let count = 0;
  const onOutput = (chunk: Buffer) => {
    chunks.push(chunk);
    return count++ === 0 ? head : undefined;
  };
  const running = runGit(words, folder, process.env, { onOutput })
    .catch(() => undefined)
    .finally(() => chunks.end());
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.lastIndexOf(0) + 1;
    rest = bytes.subarray(end);
    try {
      yield decode(bytes.subarray(0, end));
    } finally {
      release();
    }
  }
  if (!(await running)?.succeeded) throw new Error("git has failed");
}

/** Git has the tracked files at hand, but would first look for the others if it were asked for both. */
export async function* streamRepository(folder: string): AsyncGenerator<RepositoryEntry[]> {
  let last: string | undefined;
  for (const part of [TRACKED, UNTRACKED]) {
    for await (const records of recordsOf([...LIST, ...part], folder)) {
      const entries = [...entriesIn(records, last)];
      last = entries.at(-1)?.name ?? last;
      yield entries;
    }
  }
}
