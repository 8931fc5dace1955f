import { describeError } from "../files/errors.ts";
import { errorCode } from "../files/file-system.ts";
import type { Cancel, Scheduler } from "../text/scheduler.ts";
import { TYPING_PAUSE_MILLISECONDS, type TypeAhead } from "./type-ahead.ts";

/** Stops a command with a message for the user. Any other error is a fault of ours. */
export class Refusal extends Error {}

/** For `catch`: a failure of a file becomes a refusal, in which its cause follows `what`. */
export const refusingAs =
  (what: string) =>
  (error: unknown): never => {
    throw errorCode(error) ? new Refusal(`${what}: ${describeError(error)}`) : error;
  };

/** The user has pressed Esc to end a long wait. */
export class Stopped extends Refusal {
  constructor() {
    super("Stopped");
  }
}

export type Task = () => void | Promise<void>;

/**
 * - `working`: a command is under way, and keys wait for it.
 * - `asking`: every command that is under way waits for the user, so keys go through.
 * - `resting`: no command is under way, though there may be work in the background.
 */
export type Activity = "working" | "asking" | "resting";

export interface TaskListener {
  onError(error: unknown): void;
  /** A task that took time has ended. */
  onProgress(): void;
  /** The last command has ended. */
  onRest(): void;
}

/** Keeps keys in order around commands that take time. */
export class Tasks {
  #deferred: Task[] = [];
  #running = 0;
  #asking = 0;
  #inBackground = 0;
  #feeding = 0;
  /** A task may run another before it has returned. */
  #depth = 0;
  #interruptions = 0;
  readonly #onInterrupt = new Set<() => void>();
  #waiters: (() => void)[] = [];

  constructor(
    readonly scheduler: Scheduler,
    readonly typeAhead: TypeAhead,
    readonly listener: TaskListener,
  ) {}

  get activity(): Activity {
    if (this.#running > this.#asking) return "working";
    return this.#running > 0 ? "asking" : "resting";
  }

  get isHolding(): boolean {
    return this.activity === "working";
  }

  /** Tells whether the user's keys have to wait, for a command or for the events of `feed`. */
  get holdsKeys(): boolean {
    return this.isHolding || this.#feeding > 0;
  }

  /** Tells whether anything but a `feed` goes on in the background. */
  get hasOtherWork(): boolean {
    return this.#inBackground > this.#feeding;
  }

  get isIdle(): boolean {
    return !this.isHolding && this.#inBackground === 0;
  }

  /** Runs `task` once no command or prompt is under way and typing has paused. Background work asks this way. */
  runAtRest(task: Task): void {
    this.#deferred.push(task);
    this.#runDeferred();
  }

  run(task: Task): void {
    this.#depth++;
    try {
      const work = task();
      if (work) {
        this.#running++;
        void this.#follow(work, () => this.#running--);
      }
    } catch (error) {
      this.listener.onError(error);
    }
    if (this.#depth === 1 && this.#running === 0) this.listener.onRest();
    this.#depth--;
  }

  /** `work` must not wait for the user; to ask something it calls `run`. This never rejects. */
  background(work: Promise<unknown>): Promise<void> {
    this.#inBackground++;
    return this.#follow(work, () => this.#inBackground--);
  }

  /** `work` sends events in the user's place. Until it ends, the user's keys and the tasks of `runAtRest` wait. */
  feed(work: Promise<void>): void {
    this.#feeding++;
    void this.background(work.finally(() => this.#feeding--));
  }

  /** Lets input through until the returned function is called. Only a task of `run` may call this. */
  ask(): () => void {
    this.#asking++;
    this.#wake();
    return () => this.#asking--;
  }

  /** This scheduler is for work that nobody waits for. Its slices stand back while a command holds input. */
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

  /** Starts `work` in the background once the keys that a command holds up have had their turn. This never rejects. */
  afterKeys(work: () => Promise<unknown>): Promise<void> {
    return this.background(new Promise<void>((resolve) => this.yielding.soon(resolve)).then(work));
  }

  /** Waits for `work`, but no longer than `milliseconds`. Resolves to whether the work has ended. */
  briefly(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
    return new Promise((resolve) => {
      const cancel = this.scheduler.after(milliseconds, () => resolve(false));
      const done = () => {
        cancel();
        resolve(true);
      };
      work.then(done, done);
    });
  }

  /** Returns a check for a long loop to call: it throws once the user has asked to stop. */
  interruptible(): () => void {
    const atStart = this.#interruptions;
    return () => {
      if (this.#interruptions !== atStart) throw new Stopped();
    };
  }

  /** Waits for `work` until the user asks to stop. The work itself goes on. */
  stoppable<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const stop = () => reject(new Stopped());
      this.#onInterrupt.add(stop);
      work.then(resolve, reject).finally(() => this.#onInterrupt.delete(stop));
    });
  }

  /** Stops every wait and loop that can be stopped. */
  interrupt(): void {
    this.#interruptions++;
    for (const stop of this.#onInterrupt) stop();
    this.#onInterrupt.clear();
  }

  /** Resolves when any task has ended or begun to ask. */
  progress(): Promise<void> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  async #follow(work: Promise<unknown>, done: () => void): Promise<void> {
    await work.catch(this.listener.onError);
    done();
    if (this.#running === 0) this.listener.onRest();
    this.#runDeferred();
    this.listener.onProgress();
    this.#wake();
  }

  #runDeferred(): void {
    while (this.#deferred.length > 0 && this.activity === "resting" && this.#feeding === 0) {
      if (this.typeAhead.isTyping)
        return void this.scheduler.after(TYPING_PAUSE_MILLISECONDS, () => this.#runDeferred());
      this.run(this.#deferred.shift() as Task);
    }
  }

  #wake(): void {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}
