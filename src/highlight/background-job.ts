import { type Cancel, type Scheduler, SLICE_MILLISECONDS } from "../text/scheduler.ts";

/**
 * Work in small steps. A step yields nothing to go on, a number to pause for that many
 * milliseconds, or a promise to wait for.
 */
export type Steps<Result = void> = Generator<number | Promise<unknown> | undefined, Result, void>;

/** Runs steps in slices, one run at a time. */
export class BackgroundJob {
  readonly #scheduler: Scheduler;
  readonly #guard: (slice: () => void) => void;
  readonly #onError: (error: unknown) => void;
  #steps: Steps | undefined;
  #cancel: Cancel | undefined;
  #isPaused = false;
  #waiting: (() => void)[] = [];

  /** `guard` runs each slice, and throws if it has to be stopped. */
  constructor(scheduler: Scheduler, guard: (slice: () => void) => void, onError: (error: unknown) => void) {
    this.#scheduler = scheduler;
    this.#guard = guard;
    this.#onError = onError;
  }

  get isRunning(): boolean {
    return this.#steps !== undefined;
  }

  /** Takes the place of the run in progress. */
  start(steps: Steps, pause = 0): void {
    this.#steps = steps;
    this.#schedule(steps, pause);
  }

  stop(): void {
    this.#cancel?.();
    this.#steps = undefined;
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** Pauses are skipped while anyone waits. */
  finished(): Promise<void> {
    const steps = this.#steps;
    if (!steps) return Promise.resolve();
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      if (this.#isPaused) this.#schedule(steps, 0);
    });
  }

  #schedule(steps: Steps, pause: number): void {
    this.#cancel?.();
    this.#isPaused = pause > 0 && this.#waiting.length === 0;
    const run = () => {
      try {
        this.#guard(() => this.#runSlice(steps));
      } catch (error) {
        this.#onError(error);
      }
    };
    this.#cancel = this.#isPaused ? this.#scheduler.after(pause, run) : this.#scheduler.soon(run);
  }

  #runSlice(steps: Steps): void {
    this.#isPaused = false;
    const deadline = this.#scheduler.now() + SLICE_MILLISECONDS;
    const isCurrent = () => this.#steps === steps;
    for (;;) {
      const { done, value } = steps.next();
      if (!isCurrent()) return;
      if (done) this.stop();
      else if (typeof value === "object") {
        value.then(
          () => isCurrent() && this.#schedule(steps, 0),
          (error) => isCurrent() && this.#onError(error),
        );
      } else if (value !== undefined || this.#scheduler.now() >= deadline) this.#schedule(steps, value ?? 0);
      else continue;
      return;
    }
  }
}
