import { Thread } from "./thread.ts";

/** Lends a fixed number of threads, to callers in the order of their asking. */
export class ThreadQueue {
  /** The thread that was used last is taken first, so that a little work starts only one worker. */
  readonly idle: Thread[];
  readonly #waiting: ((thread: Thread) => void)[] = [];

  constructor(size: number) {
    this.idle = Array.from({ length: size }, () => new Thread());
  }

  acquire(): Thread | Promise<Thread> {
    return this.idle.pop() ?? new Promise((resolve) => this.#waiting.push(resolve));
  }

  release(thread: Thread): void {
    const next = this.#waiting.shift();
    if (next) next(thread);
    else this.idle.push(thread);
  }
}
