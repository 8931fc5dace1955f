import type { Size } from "../screen/frame.ts";

/** Reports the window's size whenever the terminal signals a change. */
export class SigwinchWatcher {
  readonly #listener: () => void;

  constructor(measure: () => Size, onResize: (size: Size) => void) {
    this.#listener = () => onResize(measure());
    process.on("SIGWINCH", this.#listener);
  }

  stop(): void {
    process.off("SIGWINCH", this.#listener);
  }
}
