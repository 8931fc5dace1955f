/** Calls back once the input has been silent for a time. */
export class SilenceTimer {
  #timer: NodeJS.Timeout | undefined;
  #milliseconds: number | undefined;
  #restarts = 0;

  constructor(readonly onSilence: () => void) {}

  /** Without a time, it only stops. */
  restart(milliseconds: number | undefined): void {
    this.#restarts++;
    // A paste comes in hundreds of reads, and a new timer for each would cost as much as they do.
    if (milliseconds === this.#milliseconds) return void this.#timer?.refresh();
    clearTimeout(this.#timer);
    this.#milliseconds = milliseconds;
    this.#timer = milliseconds === undefined ? undefined : setTimeout(() => this.#expire(), milliseconds);
  }

  /** After a long frame the timer is due before waiting bytes are read, so they get one more turn. */
  #expire(): void {
    const restarts = this.#restarts;
    setImmediate(() => restarts === this.#restarts && this.onSilence());
  }
}
