export type Cancel = () => void;

/** Time as the host tells it. Work that grows with a file runs in slices through `soon`. */
export interface Scheduler {
  /** Milliseconds since the epoch, with fractions. */
  now(): number;
  /** Runs `task` after pending input has had its turn. */
  soon(task: () => void): Cancel;
  after(milliseconds: number, task: () => void): Cancel;
}

/** How long background work may hold the thread. */
export const SLICE_MILLISECONDS = 2;

/** Returns a function to await inside a long loop: it gives way whenever a slice is used up. */
export function pacer(scheduler: Scheduler): () => Promise<void> | undefined {
  let deadline = scheduler.now() + SLICE_MILLISECONDS;
  return () => {
    if (scheduler.now() < deadline) return undefined;
    return new Promise((resolve) => {
      scheduler.soon(() => {
        deadline = scheduler.now() + SLICE_MILLISECONDS;
        resolve();
      });
    });
  };
}
