import type { InputEvent } from "../input/events.ts";
import type { Scheduler } from "../text/scheduler.ts";

/** Keys that follow one another sooner than this are one run of typing. */
export const TYPING_PAUSE_MILLISECONDS = 600;

export const isEscape = (event: InputEvent): boolean => event.type === "key" && event.key === "escape";

/** Holds the live events that wait for their turn, and knows whether the user is in a run of typing. */
export class TypeAhead {
  #events: InputEvent[] = [];
  #next = 0;
  #typedAt = -Infinity;

  constructor(readonly scheduler: Scheduler) {}

  get length(): number {
    return this.#events.length - this.#next;
  }

  get next(): InputEvent | undefined {
    return this.#events[this.#next];
  }

  get hasEscape(): boolean {
    return this.#events.findLastIndex(isEscape) >= this.#next;
  }

  get isTyping(): boolean {
    return this.scheduler.now() - this.#typedAt < TYPING_PAUSE_MILLISECONDS;
  }

  push(event: InputEvent): void {
    this.#events.push(event);
  }

  /** Makes an event that has been taken the next one again. */
  putBack(event: InputEvent): void {
    this.#events.splice(this.#next, 0, event);
  }

  take(): InputEvent | undefined {
    const event = this.#events[this.#next++];
    if (this.length <= 0) this.discard();
    return event;
  }

  /** A command calls this when the keys that waited for it no longer make sense. */
  discard(): void {
    this.#events = [];
    this.#next = 0;
  }

  /** Keys that begin with a command, such as a quit, still make sense when typed text no longer does. */
  discardIfText(): void {
    const { next } = this;
    if (next?.type === "paste" || (next?.type === "key" && next.text !== undefined)) this.discard();
  }

  /** A command that Esc has stopped calls this, if the keys up to that Esc counted on its result. */
  discardThroughEscape(): void {
    this.#next = Math.max(this.#next, this.#events.findLastIndex(isEscape) + 1);
  }

  /** A command or an answer ends a run of typing. */
  noteKey(kind: "typing" | "other"): void {
    this.#typedAt = kind === "typing" ? this.scheduler.now() : -Infinity;
  }
}
