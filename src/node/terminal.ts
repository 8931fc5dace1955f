import fs from "node:fs";
import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import type { ReadStream } from "node:tty";
import type { InputEvent } from "../input/events.ts";
import { InputParser } from "../input/parser.ts";
import type { Size } from "../screen/frame.ts";
import { EventQueue } from "./event-queue.ts";
import { SigwinchWatcher } from "./sigwinch-watcher.ts";
import { TerminalOutput } from "./terminal-output.ts";
import { handleFor, isTerminal, ttyModule } from "./tty.ts";

const MOST_QUEUED_EVENTS = 65_536;
const READ_BYTES = 16_384;

/** The controlling terminal as events and an output, also when the standard streams are pipes. */
export class Terminal {
  readonly events: EventQueue<InputEvent>;
  readonly output = new TerminalOutput(
    () => this.#hangUp(),
    () => this.#listen(),
  );
  hasShown = false;
  readonly #descriptor = isTerminal(0) ? 0 : fs.openSync("/dev/tty", "r");
  readonly #handle = handleFor(this.#descriptor);
  #input: ReadStream | undefined;
  readonly #standardStreams = [0, 1, 2].filter((descriptor) => isTerminal(descriptor));
  readonly #parser = new InputParser();
  #watcher: SigwinchWatcher | undefined;
  #timer: NodeJS.Timeout | undefined;
  #gone = false;

  /** Throws if there is no terminal. */
  constructor() {
    this.events = new EventQueue(
      () => this.#watcher && this.#input?.resume(),
      // What is typed while the editor puts its history away is for the shell.
      () => void this.release(),
    );
  }

  get size(): Size {
    const size: number[] = [];
    this.#handle.getWindowSize(size);
    const [columns = 0, rows = 0] = size;
    return { columns, rows };
  }

  /** Takes the keyboard. Keys typed before are kept. */
  start(): void {
    this.setRaw(true);
    this.#watcher = new SigwinchWatcher(
      () => this.size,
      (size) => this.events.push({ type: "resize", ...size }),
    );
  }

  setRaw(raw: boolean): void {
    if (!this.#gone && this.#handle.setRawMode(raw) !== 0) this.#hangUp();
  }

  /** Gives the terminal back for good, once it has taken all output. */
  async release(): Promise<void> {
    await this.output.drained();
    this.#stop();
  }

  /** The same, for a process that is about to end. */
  releaseNow(): void {
    this.output.flushNow();
    this.#stop();
    // At exit Node.js resets the standard streams that were terminals, and aborts if one has hung up.
    for (const descriptor of this.#standardStreams.splice(0))
      if (!isTerminal(descriptor)) fs.closeSync(descriptor);
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#watcher?.stop();
    this.#watcher = undefined;
    this.setRaw(false);
    this.#gone = true;
    this.#input?.destroy();
  }

  /** Keys wait in the kernel until the first screen is out: the stream that reads them is slow to load. */
  #listen(): void {
    if (this.hasShown) return;
    this.hasShown = true;
    queueMicrotask(() => {
      if (this.#gone || !isTerminal(this.#descriptor)) return this.#hangUp();
      // One buffer for all reads: a paste comes in thousands of them, and a stream would allocate for each.
      const buffer = new Uint8Array(READ_BYTES);
      const callback = (count: number) => {
        this.#push(this.#parser.feed(buffer.subarray(0, count)));
        return true;
      };
      const options: SocketConstructorOpts & ConnectOpts = { onread: { buffer, callback } };
      this.#input = new (ttyModule().ReadStream)(this.#descriptor, options)
        .on("error", () => this.#hangUp())
        .on("end", () => this.#hangUp())
        .resume();
    });
  }

  #push(events: readonly InputEvent[]): void {
    clearTimeout(this.#timer);
    for (const event of events) this.events.push(event);
    const { timeout } = this.#parser;
    if (this.events.length > MOST_QUEUED_EVENTS) this.#input?.pause();
    else if (timeout !== undefined) {
      // After a long frame the timer is due before waiting bytes are read, so they get one more turn.
      const timer = setTimeout(
        () => setImmediate(() => timer === this.#timer && this.#push(this.#parser.flush())),
        timeout,
      );
      this.#timer = timer;
      return;
    }
    this.#timer = undefined;
  }

  #hangUp(): void {
    this.#gone = true;
    this.#push(this.#parser.end());
    this.events.end();
  }
}
