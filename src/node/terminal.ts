import fs from "node:fs";
import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import type { ReadStream } from "node:tty";
import type { InputEvent, KeyEvent } from "../input/events.ts";
import type { Size } from "../screen/frame.ts";
import type { Appearance } from "../screen/palette.ts";
import { namesOtherTerminal, terminalTraits } from "./capabilities.ts";
import { now } from "./clock.ts";
import { keysAfterEscape } from "./escape-prefix.ts";
import { EventQueue } from "./event-queue.ts";
import { Inquiry } from "./inquiry.ts";
import { ReplyReader } from "./reply-reader.ts";
import { SigwinchWatcher } from "./sigwinch-watcher.ts";
import { sleepNow, TerminalOutput } from "./terminal-output.ts";
import { handleFor, isTerminal, ttyModule, withoutBlocking } from "./tty.ts";

const MAX_QUEUED_EVENTS = 65_536;
const READ_BYTES = 16_384;
/** For this long after the queries, the keyboard is not given away while a reply is still due. */
const REPLY_WAIT_MILLISECONDS = 800;
const REPLY_POLL_MILLISECONDS = 5;
/** For this long after the queries, a reply counts. */
const REPLY_LIMIT_MILLISECONDS = 10_000;

/** This is what a terminal needs of the editor that it shows. */
interface Client {
  isBound(key: KeyEvent): boolean;
  ask(queries: string): boolean;
  adapt(appearance: Partial<Appearance>): void;
}

/** The controlling terminal as events and an output, also when the standard streams are pipes. */
export class Terminal {
  readonly events: EventQueue<InputEvent>;
  readonly output = new TerminalOutput(
    () => this.#hangUp(),
    () => this.#listen(),
  );
  readonly traits = { ...terminalTraits(process.env) };
  hasShown = false;
  readonly #descriptor = isTerminal(0) ? 0 : fs.openSync("/dev/tty", "r");
  readonly #handle = handleFor(this.#descriptor);
  #input: ReadStream | undefined;
  readonly #standardStreams = [0, 1, 2].filter((descriptor) => isTerminal(descriptor));
  readonly #reader = new ReplyReader({
    afterEscape: (key) =>
      keysAfterEscape(key, process.env, (altKey) => this.#client?.isBound(altKey) ?? false),
    onReport: (report) => this.#takeReport(report),
  });
  #client: Client | undefined;
  /** Until this time, a reply may be on its way. */
  #repliesDueUntil = 0;
  /** One buffer serves all reads: a paste comes in thousands of them, and a stream would allocate for each. */
  readonly #buffer = new Uint8Array(READ_BYTES);
  /** How many bytes of the buffer were typed before raw mode, and wait for the first screen. */
  #earlyBytes = 0;
  #watcher: SigwinchWatcher | undefined;
  #timer: NodeJS.Timeout | undefined;
  #gone = false;
  #isRaw = false;
  #isLent = false;

  /** Throws if there is no terminal. */
  constructor() {
    this.events = new EventQueue(
      () => this.#watcher && !this.#isLent && this.#input?.resume(),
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
  start(client: Client): void {
    this.#client = client;
    this.setRaw(true);
    this.#earlyBytes = this.#readWaiting();
    this.#watcher = new SigwinchWatcher(
      () => this.size,
      (size) => this.events.push({ type: "resize", ...size }),
    );
  }

  /** Takes the keyboard again, after another program has had it. */
  resume(): void {
    if (this.#isLent) return;
    // Node.js skips a change to the mode that it believes is set.
    this.setRaw(false);
    this.setRaw(true);
    this.events.push({ type: "resize", ...this.size });
    if (this.#input) this.#pushEarly(this.#readWaiting());
  }

  /** Leaves the keyboard to a child, and reads nothing until `takeBack`. */
  async lend(): Promise<void> {
    await this.output.drained();
    this.#isLent = true;
    this.#input?.pause();
    this.setRaw(false);
  }

  /** Unless `keepsKeys`, what the child has left unread is dropped. */
  takeBack(keepsKeys: boolean): void {
    this.#isLent = false;
    if (!keepsKeys) {
      // A line that has no end yet can be read only in raw mode.
      this.setRaw(true);
      this.#buffer.fill(0, 0, this.#readWaiting());
    }
    this.resume();
    this.#input?.resume();
  }

  setRaw(raw: boolean): void {
    this.#isRaw = raw;
    if (!this.#gone && this.#handle.setRawMode(raw) !== 0) this.#hangUp();
  }

  /** Resolves when the terminal has taken all output and owes no reply, which would go to its next reader. */
  async settled(): Promise<void> {
    await this.#replies();
    await this.output.drained();
  }

  /** Gives the terminal back for good, once it has settled. */
  async release(): Promise<void> {
    // The editor's screen stays meanwhile, since keys that are typed for the shell would be read here.
    if (this.#owesReply) await this.output.holdDuring(this.#replies());
    await this.settled();
    this.#stop();
  }

  /** The same, for a process that is about to end. */
  releaseNow(): void {
    this.output.flushNow();
    while (this.#owesReply) {
      sleepNow(REPLY_POLL_MILLISECONDS);
      this.#reader.read(this.#buffer.subarray(0, this.#readWaiting()));
    }
    this.#stop();
    // At exit Node.js resets the standard streams that were terminals, and aborts if one has hung up.
    for (const descriptor of this.#standardStreams.splice(0))
      if (!isTerminal(descriptor)) fs.closeSync(descriptor);
  }

  get #owesReply(): boolean {
    return !this.#gone && this.#isRaw && now() < this.#repliesDueUntil;
  }

  async #replies(): Promise<void> {
    while (this.#owesReply) await new Promise((resolve) => setTimeout(resolve, REPLY_POLL_MILLISECONDS));
  }

  #inquire(): void {
    const inquiry = new Inquiry(process.env);
    if (!inquiry.queries || !this.#client?.ask(inquiry.queries)) return;
    this.#repliesDueUntil = now() + REPLY_WAIT_MILLISECONDS;
    const stopListening = () => {
      this.#reader.onReply = undefined;
    };
    setTimeout(stopListening, REPLY_LIMIT_MILLISECONDS).unref();
    this.#reader.onReply = (reply) => {
      const appearance = inquiry.take(reply);
      if (appearance) this.#client?.adapt(appearance);
      if (inquiry.isAnswered) this.#repliesDueUntil = 0;
      if (inquiry.mayHavePrinted) this.events.push({ type: "resize", ...this.size });
    };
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
      this.#inquire();
      this.#pushEarly(this.#earlyBytes);
      const buffer = this.#buffer;
      const callback = (count: number) => {
        // A job that has just been continued may read before it has the keyboard again.
        if (this.#isRaw) this.#push(this.#reader.read(buffer.subarray(0, count)));
        else this.#pushEarly(count);
        return true;
      };
      const options: SocketConstructorOpts & ConnectOpts = { onread: { buffer, callback } };
      this.#input = new (ttyModule().ReadStream)(this.#descriptor, options)
        .on("error", () => this.#hangUp())
        .on("end", () => this.#hangUp())
        .resume();
    });
  }

  /** Reads into the buffer what the kernel holds at this moment, and gives the count. */
  #readWaiting(): number {
    try {
      return withoutBlocking(this.#handle, (descriptor) => fs.readSync(descriptor, this.#buffer));
    } catch {
      // Nothing waits, or the terminal has gone, which the stream will report.
      return 0;
    }
  }

  #pushEarly(count: number): void {
    if (count > 0) this.#push(this.#reader.readEarly(this.#buffer.subarray(0, count)));
  }

  #takeReport(report: string): void {
    if (!this.traits.gnuScreen || !namesOtherTerminal(report)) return;
    this.traits.gnuScreen = false;
    // The frame that this asks for switches the mouse on.
    this.events.push({ type: "resize", ...this.size });
  }

  #push(events: readonly InputEvent[]): void {
    clearTimeout(this.#timer);
    for (const event of events) this.events.push(event);
    const { timeout } = this.#reader;
    if (this.events.length > MAX_QUEUED_EVENTS) this.#input?.pause();
    else if (timeout !== undefined) {
      // After a long frame the timer is due before waiting bytes are read, so they get one more turn.
      const timer = setTimeout(
        () => setImmediate(() => timer === this.#timer && this.#push(this.#reader.flush())),
        timeout,
      );
      this.#timer = timer;
      return;
    }
    this.#timer = undefined;
  }

  #hangUp(): void {
    this.#gone = true;
    this.#push(this.#reader.end());
    this.events.end();
  }
}
