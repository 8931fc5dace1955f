import type { Job } from "./jobs.ts";
import { ThreadQueue } from "./thread-queue.ts";

export const THREADS = 2;
/** The editor is busy for about this long after it has opened a file. */
const OPENING_MILLISECONDS = 70;

const queue = new ThreadQueue(THREADS);
let hasWarmedUp = false;

/**
 * Starts one worker while the first large file is being opened, since a core is free then. The other is held back, as
 * its start would delay the first keys.
 */
export function warmUp(): void {
  const { idle } = queue;
  if (hasWarmedUp || idle.length < THREADS) return;
  hasWarmedUp = true;
  for (const thread of idle.splice(0, THREADS - 1))
    setTimeout(() => queue.release(thread), OPENING_MILLISECONDS).unref();
  idle[0]?.warmUp();
}

/**
 * Gives the result of each job. Calls take turns, a job at a time. After a failure no further job is started, and the
 * promise rejects once those under way have ended.
 */
export async function runJobs(jobs: readonly Job[]): Promise<Float64Array[]> {
  const results: Float64Array[] = [];
  const errors: unknown[] = [];
  let started = 0;
  async function work(): Promise<void> {
    while (started < jobs.length && errors.length === 0) {
      const index = started++;
      const thread = await queue.acquire();
      try {
        if (errors.length === 0) results[index] = await thread.run(jobs[index] as Job);
      } catch (error) {
        errors.push(error);
      }
      queue.release(thread);
    }
  }
  // Writes to one file take turns at its lock, so a second writer would only keep a core from the keys.
  const isWriting = jobs.some((job) => "target" in job);
  await Promise.all(Array.from({ length: isWriting ? 1 : THREADS }, work));
  if (errors.length > 0) throw errors[0];
  return results;
}
