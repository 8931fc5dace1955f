/** A search has threads of its own, so that it neither waits for the count of a large file nor takes its needles. */

import type { FileSearching, Finding } from "../../files/file-search.ts";
import type { SearchJob } from "../large/jobs.ts";
import { ThreadQueue } from "../large/thread-queue.ts";

const MAX_THREADS = 8;
const WARM_THREADS = 2;
/** A search that is repeated at once, or sent by a script, must not wait for the rehearsal. */
const REHEARSAL_DELAY_MILLISECONDS = 100;
/** A worker's first pattern costs it more than its first hundred files. */
const REHEARSAL: SearchJob = {
  kind: "search",
  folder: "",
  names: [],
  query: { text: "rehearsal\\b", regex: true, caseSensitive: false },
};

const threads = Math.min(MAX_THREADS, process.getBuiltinModule("node:os").availableParallelism());
const queue = new ThreadQueue(threads);
const { idle } = queue;

async function run(job: SearchJob, isWanted: () => boolean): Promise<readonly Finding[]> {
  const thread = await queue.acquire();
  try {
    return isWanted() ? await thread.run(job) : [];
  } finally {
    queue.release(thread);
  }
}

let rehearsalTimer: NodeJS.Timeout | undefined;

function rehearse(): void {
  rehearsalTimer = undefined;
  if (idle.length < threads) return;
  // A failure here will come again with the real work, and is reported then.
  for (const _ of idle.slice(-WARM_THREADS)) run(REHEARSAL, () => true).catch(() => {});
}

export const nodeFileSearching: FileSearching = {
  warmUp() {
    for (const thread of idle.slice(-WARM_THREADS)) thread.warmUp();
    process.getBuiltinModule("node:child_process");
    rehearsalTimer ??= setTimeout(rehearse, REHEARSAL_DELAY_MILLISECONDS).unref();
  },
  start(folder, query) {
    clearTimeout(rehearsalTimer);
    rehearsalTimer = undefined;
    let isStopped = false;
    return {
      threads,
      search: (names) => run({ kind: "search", folder, names, query }, () => !isStopped),
      stop() {
        isStopped = true;
      },
    };
  },
};
