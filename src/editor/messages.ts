import type { Cancel, Scheduler } from "../text/scheduler.ts";

export interface Message {
  readonly text: string;
  /** A `hint` stays until the next key, so that an idle start needs no timer. */
  readonly kind: "hint" | "info" | "warning";
}

export const SHOWN_MILLISECONDS = { info: 5000, warning: 15_000 };
const MAX_MESSAGES = 6;

/** Holds the message bar's text. Warnings pile up, so that none hides another; anything else is replaced. */
export class Messages {
  #shown: readonly Message[] = [];
  #cancelTimer: Cancel | undefined;
  #closed = false;

  constructor(
    readonly scheduler: Scheduler,
    readonly onChange: () => void,
  ) {}

  get shown(): readonly Message[] {
    return this.#shown;
  }

  show(text: string, kind: Message["kind"]): void {
    const warnings = this.#shown.filter((message) => message.kind === "warning" && message.text !== text);
    this.#shown = [...warnings, { text, kind }].slice(-MAX_MESSAGES);
    if (kind !== "hint" && !this.#closed) {
      this.#cancelTimer?.();
      this.#cancelTimer = this.scheduler.after(
        SHOWN_MILLISECONDS[warnings.length > 0 ? "warning" : kind],
        () => this.clear(),
      );
    }
    this.onChange();
  }

  /** Takes back a message that is no longer true. */
  withdraw(text: string): void {
    if (!this.#shown.some((message) => message.text === text)) return;
    this.#shown = this.#shown.filter((message) => message.text !== text);
    this.onChange();
  }

  clear(): void {
    if (this.#shown.length === 0) return;
    this.#cancelTimer?.();
    this.#shown = [];
    this.onChange();
  }

  close(): void {
    this.#closed = true;
    this.#cancelTimer?.();
  }
}
