import fs from "node:fs";
import { concatBytes, NO_BYTES } from "../files/bytes.ts";
import type { InputEvent, KeyEvent } from "../input/events.ts";
import type { Size } from "../screen/frame.ts";
import type { Appearance } from "../screen/palette.ts";
import { namesOtherTerminal, terminalTraits } from "./capabilities.ts";
import { now } from "./clock.ts";
import { keysAfterEscape } from "./escape-prefix.ts";
import { EventQueue } from "./event-queue.ts";
import { Inquiry } from "./inquiry.ts";
import { Keyboard } from "./keyboard.ts";
import { ReplyReader } from "./reply-reader.ts";
import { SigwinchWatcher } from "./sigwinch-watcher.ts";
import { SilenceTimer } from "./silence-timer.ts";
import { sleepNow, TerminalOutput } from "./terminal-output.ts";
import { isTerminal, windowSize } from "./tty.ts";

const MAX_QUEUED_EVENTS = 65_536;
/** For this long after the queries, the keyboard is not given away while a reply is still due. */
const REPLY_WAIT_MILLISECONDS = 800;
const REPLY_POLL_MILLISECONDS = 5;
/** For this long after the queries, a reply counts. */
const REPLY_LIMIT_MILLISECONDS = 10_000;
/** While the first screen is late, the keyboard is looked at this often. */
const LATE_SCREEN_MILLISECONDS = 1000;
const CTRL_C = 0x03;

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
  readonly #keyboard = new Keyboard(
    // A job that has just been continued may read before it has the keyboard again.
    (bytes) => (this.#isRaw ? this.#push(this.#reader.read(bytes)) : this.#pushEarly(bytes)),
    () => this.#hangUp(),
  );
  /** This is the keyboard, from the first screen until the terminal is given back. */
  #input: Keyboard | undefined;
  readonly #standardStreams = [0, 1, 2].filter((descriptor) => isTerminal(descriptor));
  readonly #reader = new ReplyReader({
    afterEscape: (key) =>
      keysAfterEscape(key, process.env, (altKey) => this.#client?.isBound(altKey) ?? false),
    onReport: (report) => this.#takeReport(report),
  });
  #client: Client | undefined;
  /** Until this time, a reply may be on its way. */
  #repliesDueUntil = 0;
  /** These were typed before raw mode, and wait for the first screen. */
  #earlyBytes: Uint8Array = NO_BYTES;
  /** These were typed in raw mode while the first screen was late. */
  #lateBytes: Uint8Array = NO_BYTES;
  #watcher: SigwinchWatcher | undefined;
  readonly #silence = new SilenceTimer(() => this.#push(this.#reader.flush()));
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
    return windowSize(this.output.descriptor);
  }

  /** Takes the keyboard. Keys typed before are kept. */
  start(client: Client): void {
    this.#client = client;
    this.setRaw(true);
    this.#earlyBytes = this.#keyboard.readWaiting();
    this.#watcher = new SigwinchWatcher(
      () => this.size,
      (size) => this.events.push({ type: "resize", ...size }),
    );
    this.#watchForInterrupt();
  }

  /** Takes the keyboard again, after another program has had it. */
  resume(): void {
    if (this.#isLent) return;
    // Node.js skips a change to the mode that it believes is set.
    this.setRaw(false);
    this.setRaw(true);
    this.events.push({ type: "resize", ...this.size });
    if (this.#input) this.#pushEarly(this.#keyboard.readWaiting());
  }

  /** Leaves the keyboard to a child, and reads nothing until `takeBack`. */
  async lend(): Promise<void> {
    await this.output.drained();
    this.#isLent = true;
    // These may be the start of a password.
    this.#lateBytes = NO_BYTES;
    this.#input?.pause();
    this.setRaw(false);
  }

  /** Unless `keepsKeys`, what the child has left unread is dropped. */
  takeBack(keepsKeys: boolean): void {
    this.#isLent = false;
    if (!keepsKeys) {
      // A line that has no end yet can be read only in raw mode.
      this.setRaw(true);
      this.#keyboard.readWaiting().fill(0);
    }
    this.resume();
    this.#input?.resume();
  }

  setRaw(raw: boolean): void {
    this.#isRaw = raw;
    if (!this.#gone) this.#keyboard.setRaw(raw);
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
      this.#reader.read(this.#keyboard.readWaiting());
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

  /** Raw mode makes no signal of Ctrl-C, and without a screen no key could end the wait for one. */
  #watchForInterrupt(): void {
    const look = () => {
      if (this.hasShown || this.#gone) return;
      if (!this.#isLent) this.#lateBytes = concatBytes([this.#lateBytes, this.#keyboard.readWaiting()]);
      if (this.#lateBytes.includes(CTRL_C)) process.kill(process.pid, "SIGINT");
      else this.#watchForInterrupt();
    };
    setTimeout(look, LATE_SCREEN_MILLISECONDS).unref();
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
    this.#silence.restart(undefined);
    this.#watcher?.stop();
    this.#watcher = undefined;
    this.setRaw(false);
    this.#gone = true;
    this.#input = undefined;
    this.#keyboard.close();
  }

  /** Keys wait in the kernel until the first screen is out. What is written during a loan is no screen. */
  #listen(): void {
    if (this.hasShown || this.#isLent) return;
    this.hasShown = true;
    queueMicrotask(() => {
      if (this.#gone || !isTerminal(this.#keyboard.descriptor)) return this.#hangUp();
      this.#inquire();
      this.#pushEarly(this.#earlyBytes);
      if (this.#lateBytes.length > 0) this.#push(this.#reader.read(this.#lateBytes));
      this.#input = this.#keyboard;
      this.#input.resume();
    });
  }

  #pushEarly(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#push(this.#reader.readEarly(bytes));
  }

  #takeReport(report: string): void {
    if (!this.traits.gnuScreen || !namesOtherTerminal(report)) return;
    this.traits.gnuScreen = false;
    // The frame that this asks for switches the mouse on.
    this.events.push({ type: "resize", ...this.size });
  }

  #push(events: readonly InputEvent[]): void {
    for (const event of events) this.events.push(event);
    const isFull = this.events.length > MAX_QUEUED_EVENTS;
    if (isFull) this.#input?.pause();
    this.#silence.restart(isFull ? undefined : this.#reader.timeout);
  }

  #hangUp(): void {
    this.#gone = true;
    this.#push(this.#reader.end());
    this.events.end();
  }
}
