import type { Job } from "./jobs.ts";
import { Thread } from "./thread.ts";

export const THREADS = 2;

/** The thread that was used last is taken first, so that small calls start only one worker. */
const idle = Array.from({ length: THREADS }, () => new Thread());
const waiting: ((thread: Thread) => void)[] = [];

const acquire = (): Thread | Promise<Thread> => idle.pop() ?? new Promise((resolve) => waiting.push(resolve));

function release(thread: Thread): void {
  const next = waiting.shift();
  if (next) next(thread);
  else idle.push(thread);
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
      const thread = await acquire();
      try {
        if (errors.length === 0) results[index] = await thread.run(jobs[index] as Job);
      } catch (error) {
        errors.push(error);
      }
      release(thread);
    }
  }
  await Promise.all(Array.from({ length: THREADS }, work));
  if (errors.length > 0) throw errors[0];
  return results;
}
