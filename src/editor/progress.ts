import type { Cancel, Scheduler } from "../text/scheduler.ts";
import type { Messages } from "./messages.ts";

const TICK_MILLISECONDS = 300;

export const percent = (share: number): string => `${Math.min(99, Math.floor(share * 100))}%`;

/** Shows in the message bar how far work has come, once it has taken more than a moment. Esc then stops it. */
export class Progress {
  readonly #shown = new Set<object>();

  constructor(
    readonly scheduler: Scheduler,
    readonly messages: Messages,
  ) {}

  get isShown(): boolean {
    return this.#shown.size > 0;
  }

  /** `share` says how much of `work` is done, from 0 to 1 or in words. The work must heed `Tasks.interrupt`. */
  async track<T>(label: string, share: () => number | string, work: Promise<T>): Promise<T> {
    const { scheduler, messages } = this;
    let text: string | undefined;
    let cancel: Cancel;
    const tick = () => {
      // A message that the user may not have read stays.
      if (messages.shown.every(({ kind }) => kind === "hint")) {
        const done = share();
        text = `${label}… ${typeof done === "string" ? done : percent(done)}  Esc stops`;
        messages.show(text, "hint");
        this.#shown.add(work);
      } else this.#shown.delete(work);
      cancel = scheduler.after(TICK_MILLISECONDS, tick);
    };
    cancel = scheduler.after(TICK_MILLISECONDS, tick);
    try {
      return await work;
    } finally {
      cancel();
      this.#shown.delete(work);
      if (messages.shown.every((message) => message.text === text)) messages.clear();
    }
  }
}
