/** Runs tasks one at a time, in the order in which they were given. A task that fails stops no later one. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => {});
    return result;
  }

  /** Resolves when every task that was given so far has ended. */
  drained(): Promise<void> {
    return this.run(() => {});
  }
}
