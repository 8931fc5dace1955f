import type { Cancel, Scheduler } from "../text/scheduler.ts";

/** Stops a command with a message for the user. Any other error is a fault of ours. */
export class Refusal extends Error {}

export type Task = () => void | Promise<void>;

/** Keys that follow one another sooner than this are one run of typing. */
const TYPING_PAUSE_MILLISECONDS = 600;

/**
 * Keeps keys in order around commands that take time. Input is held while a command works, but not
 * while it waits for the user's answer, nor for work that it left to the background.
 */
export class Tasks {
  /** Rises with each Esc that was pressed to stop a long wait. */
  interruptions = 0;
  /** When live input last typed a key, unless a command or an answer has come since. */
  typedAt = -Infinity;
  /** Whether the question that is open was unforeseen. */
  isWary = false;
  /** Set by a command after which the keys that waited for it make no sense. */
  dropsTypedAhead = false;
  #deferred: Task[] = [];
  #running = 0;
  #asking = 0;
  #inBackground = 0;
  #waiters: (() => void)[] = [];

  constructor(
    readonly scheduler: Scheduler,
    readonly onError: (error: unknown) => void,
    readonly onProgress: () => void,
  ) {}

  get isHolding(): boolean {
    return this.#running > this.#asking;
  }

  get isIdle(): boolean {
    return !this.isHolding && this.#inBackground === 0;
  }

  get isTyping(): boolean {
    return this.scheduler.now() - this.typedAt < TYPING_PAUSE_MILLISECONDS;
  }

  /** For news from the background: runs `task` once no command or prompt is under way and typing has paused. */
  runAtRest(task: Task): void {
    this.#deferred.push(task);
    this.#runDeferred();
  }

  run(task: Task): void {
    try {
      const work = task();
      if (!work) return;
      this.#running++;
      void this.#follow(work, () => this.#running--);
    } catch (error) {
      this.onError(error);
    }
  }

  /** `work` must not wait for the user; to ask something it calls `run`. Never rejects. */
  background(work: Promise<unknown>): Promise<void> {
    this.#inBackground++;
    return this.#follow(work, () => this.#inBackground--);
  }

  /** Lets input through until the returned function is called. Only for use within `run`. */
  ask(): () => void {
    this.#asking++;
    this.#wake();
    return () => this.#asking--;
  }

  /** The scheduler for work that nobody waits for: its slices stand back while a command holds input. */
  get yielding(): Scheduler {
    const { scheduler } = this;
    const soon = (task: () => void): Cancel => {
      let cancelled = false;
      const attempt = () => {
        if (cancelled) return;
        if (this.isHolding) void this.progress().then(() => scheduler.soon(attempt));
        else task();
      };
      scheduler.soon(attempt);
      return () => {
        cancelled = true;
      };
    };
    return {
      now: () => scheduler.now(),
      after: (milliseconds, task) => scheduler.after(milliseconds, task),
      soon,
    };
  }

  /** Waits for `work`, but no longer than `milliseconds`. */
  briefly(work: Promise<unknown>, milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.scheduler.after(milliseconds, resolve);
      const done = () => {
        cancel();
        resolve();
      };
      work.then(done, done);
    });
  }

  /** Returns a check for a long loop to call: it throws once the user has asked to stop. */
  interruptible(): () => void {
    const atStart = this.interruptions;
    return () => {
      if (this.interruptions !== atStart) throw new Refusal("Stopped");
    };
  }

  /** Resolves when any task has ended or begun to ask. */
  progress(): Promise<void> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  async #follow(work: Promise<unknown>, done: () => void): Promise<void> {
    await work.catch(this.onError);
    done();
    this.#runDeferred();
    this.onProgress();
    this.#wake();
  }

  #runDeferred(): void {
    while (this.#deferred.length > 0 && this.#running === 0) {
      if (this.isTyping)
        return void this.scheduler.after(TYPING_PAUSE_MILLISECONDS, () => this.#runDeferred());
      this.run(this.#deferred.shift() as Task);
    }
  }

  #wake(): void {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}
