/** A link is one run of ssh with the script at its far end. Once it has failed, it stays so. */

import type { Ssh, SshProcess } from "../../editor/host.ts";
import { FileError } from "../../files/errors.ts";
import type { Message } from "../../files/shell-save.ts";
import { Queue } from "../../text/queue.ts";
import type { Cancel, Scheduler } from "../../text/scheduler.ts";
import { decode } from "../../text/utf8.ts";
import { PieceSize } from "./piece-size.ts";
import { COMMAND, greeting, parseFailure, request, type Verb } from "./script.ts";
import { Splitter } from "./splitter.ts";
import type { Target } from "./url.ts";

/** Seconds are counted one by one, so that the time for which the editor was suspended is not taken for silence. */
const SECOND = 1000;
const SILENT_SECONDS = { noticed: 2, fatal: 15 };
const KEPT_ERROR_OUTPUT = 2000;
/** ssh exits with this when it has failed itself, and otherwise as the far command has. */
const SSH_FAILED = 255;
/** As with scp, what a configuration has for a person's sessions does not apply. A shared connection is still used. */
const OPTIONS = [
  "ClearAllForwardings=yes",
  "ControlMaster=no",
  "ForwardAgent=no",
  "ForwardX11=no",
  "PermitLocalCommand=no",
  "RemoteCommand=none",
  "RequestTTY=no",
];

/** The link has failed, so what became of the request is not known. */
export class LinkFailure extends FileError {}

export interface LinkOwner {
  readonly ssh: Ssh;
  readonly scheduler: Scheduler;
  /** The link has failed, has gone silent, or answers again. */
  changed(): void;
}

function argumentsFor({ user, host, port }: Target, mayAsk: boolean): string[] {
  const options = mayAsk ? OPTIONS : [...OPTIONS, "BatchMode=yes"];
  return [
    ...options.flatMap((option) => ["-o", option]),
    ...(user ? ["-l", user] : []),
    ...(port ? ["-p", port] : []),
    ...["--", host, COMMAND],
  ];
}

const lastLine = (text: string): string =>
  text.trim().split("\n").at(-1)?.trim().slice(0, 200).replace(/\.$/, "") ?? "";

export class Link {
  readonly uploads = new PieceSize(64 << 10);
  readonly downloads = new PieceSize(256 << 10);
  /** The script serves one request at a time. */
  readonly queue = new Queue();
  readonly #mark = `kiro-${crypto.randomUUID()}`;
  readonly #splitter = new Splitter(this.#mark);
  readonly #messages: Message[] = [];
  #process: SshProcess | undefined;
  #failure: LinkFailure | undefined;
  #wake = () => {};
  #errors = "";
  #home: string | undefined;
  #silentSeconds = 0;
  /** The script has all that it needs from here, so its heartbeat shows that the whole link is alive. */
  #isBusy = false;

  constructor(
    private readonly owner: LinkOwner,
    readonly target: Target,
  ) {}

  get isOpen(): boolean {
    return this.#home !== undefined && !this.#failure;
  }

  get isSilent(): boolean {
    return this.#silentSeconds >= SILENT_SECONDS.noticed;
  }

  /** This is the user's home folder on the server. */
  get home(): string {
    return this.#home ?? "/";
  }

  /** This is the end of what ssh and the server have complained of. */
  get errors(): string {
    return this.#errors;
  }

  /** With `mayAsk`, ssh has the terminal and all the time that the user needs. */
  async open(mayAsk: boolean): Promise<void> {
    const listener = {
      output: (bytes: Uint8Array) => this.#receive(bytes),
      errors: (text: string) => {
        this.#errors = (this.#errors + text).slice(-KEPT_ERROR_OUTPUT);
        if (this.#isBusy) this.#resetSilence();
      },
      ended: (code: number | undefined) => this.#fail("ECONNRESET", this.#whyEnded(code)),
    };
    const purpose = mayAsk ? `connecting to ${this.target.authority}` : undefined;
    const process = await this.owner.ssh.start(argumentsFor(this.target, mayAsk), listener, purpose);
    this.#process = process;
    if (this.#failure) process.end();
    try {
      process.write([greeting(this.#mark)]);
      // What the login scripts print comes before this message.
      await this.#next(!mayAsk);
      this.#home = decode((await this.hear()).bytes);
    } finally {
      process.endLogin(this.isOpen);
    }
  }

  now(): number {
    return this.owner.scheduler.now();
  }

  close(): void {
    this.#fail("ECANCELED", "the connection was closed");
  }

  /** Makes a request, whose messages must then be heard. Call it within `queue`. */
  begin(verb: Verb, path: string, ...values: (number | string)[]): void {
    this.send([request(this.#mark, verb, path, values)]);
  }

  send(chunks: readonly Uint8Array[]): void {
    if (this.#failure) throw this.#failure;
    this.#process?.write(chunks);
  }

  /** Gives the next message. It rejects with the cause if the request has failed, which is then over. */
  async hear(): Promise<Message> {
    let message = await this.#next();
    for (; message.word === "busy"; message = await this.#next()) this.#isBusy = true;
    this.#isBusy = false;
    if (message.word === "failed") throw parseFailure(decode((await this.#next()).bytes));
    return message;
  }

  /** Makes a request in its turn, and gives the bytes of each of its messages. */
  ask(verb: Verb, path: string, ...values: number[]): Promise<Uint8Array[]> {
    return this.queue.run(async () => {
      this.begin(verb, path, ...values);
      for (const parts: Uint8Array[] = []; ; ) {
        const { word, bytes } = await this.hear();
        parts.push(bytes);
        if (word === "done") return parts;
      }
    });
  }

  async #next(isTimed = true): Promise<Message> {
    let cancel: Cancel | undefined;
    const tick = () => {
      if (++this.#silentSeconds === SILENT_SECONDS.noticed) this.owner.changed();
      if (this.#silentSeconds < SILENT_SECONDS.fatal) cancel = this.owner.scheduler.after(SECOND, tick);
      else this.#fail("ETIMEDOUT", `${this.target.host} does not answer`);
    };
    while (this.#messages.length === 0) {
      if (this.#failure) throw this.#failure;
      if (isTimed) cancel = this.owner.scheduler.after(SECOND, tick);
      await new Promise<void>((resolve) => (this.#wake = resolve));
      cancel?.();
    }
    return this.#messages.shift() as Message;
  }

  #receive(bytes: Uint8Array): void {
    if (this.#failure) return;
    this.#resetSilence();
    try {
      this.#messages.push(...this.#splitter.push(bytes));
    } catch (error) {
      this.#fail("EFBIG", (error as Error).message);
    }
    if (this.#messages.length > 0) this.#wake();
  }

  #resetSilence(): void {
    const { isSilent } = this;
    this.#silentSeconds = 0;
    if (isSilent) this.owner.changed();
  }

  #whyEnded(code: number | undefined): string {
    if (this.#home !== undefined) return `the connection to ${this.target.host} was lost`;
    if (code === undefined) return "ssh was interrupted";
    const words = lastLine(this.#errors).replace(/^ssh: /, "");
    if (code === SSH_FAILED) return words || "ssh ended without giving a reason";
    const said = lastLine(decode(this.#splitter.rest)) || words || `exit code ${code}`;
    return `the server does not run the editor's shell script (${said})`;
  }

  #fail(code: string, message: string): void {
    if (this.#failure) return;
    this.#failure = new LinkFailure(code, message);
    this.#process?.end();
    this.#wake();
    this.owner.changed();
  }
}
