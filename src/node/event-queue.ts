/** Turns pushed values into an async iterator for one reader. */
export class EventQueue<T> implements AsyncIterableIterator<T> {
  #items: T[] = [];
  #next = 0;
  #ended = false;
  #wake: ((result: IteratorResult<T>) => void) | undefined;

  /** `onEmpty` lets a source that paused go on; `onLeft` tells it that the reader wants no more. */
  constructor(
    readonly onEmpty: () => void = () => {},
    readonly onLeft: () => void = () => {},
  ) {}

  get length(): number {
    return this.#items.length - this.#next;
  }

  push(item: T): void {
    if (this.#ended) return;
    const wake = this.#wake;
    this.#wake = undefined;
    if (wake) wake({ value: item });
    else this.#items.push(item);
  }

  /** What is queued is still read. */
  end(): void {
    this.#ended = true;
    this.#wake?.({ done: true, value: undefined });
  }

  next(): Promise<IteratorResult<T>> {
    if (this.length > 0) return Promise.resolve({ value: this.#items[this.#next++] as T });
    if (this.#ended) return Promise.resolve({ done: true, value: undefined });
    this.#items = [];
    this.#next = 0;
    this.onEmpty();
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  async return(): Promise<IteratorResult<T>> {
    this.end();
    this.onLeft();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
