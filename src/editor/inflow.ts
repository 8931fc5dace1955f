import type { Decoded } from "../files/decode.ts";
import { describeError } from "../files/errors.ts";
import { describeSize } from "../files/limits.ts";
import type { TextStream } from "../files/text-stream.ts";
import { offsetOf, type Position } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import type { Document } from "./document.ts";
import type { View } from "./view.ts";

/** A pipe that gives less than this many bytes in this time has no backlog. */
const TRICKLE = { bytes: 16 << 10, milliseconds: 250 };

/** `cut-off` means that a limit or a failure has ended the reading, and not the writer or the user. */
type State =
  | { readonly kind: "reading"; readonly stream: TextStream; readonly done: Promise<void> }
  | { readonly kind: "ended" }
  | { readonly kind: "cut-off"; readonly cause: string };

/** Brings what a pipe gives into a document. Every document has this service, and most never start it. */
export class Inflow {
  #state: State = { kind: "ended" };
  #bytes = 0;

  constructor(readonly document: Document) {}

  get isReading(): boolean {
    return this.#state.kind === "reading";
  }

  /** Says why the text is only a part of what the pipe had, unless the user chose that. */
  get failure(): string | undefined {
    return this.#state.kind === "cut-off" ? this.#state.cause : undefined;
  }

  /** Gives a promise while the pipe is read. It never rejects. */
  get reading(): Promise<void> | undefined {
    return this.#state.kind === "reading" ? this.#state.done : undefined;
  }

  /** Says how much has come. */
  get amount(): string {
    const bytes = this.#bytes;
    return bytes < 1 << 20 ? `${Math.ceil(bytes / 1024)} KiB` : describeSize(bytes);
  }

  /** `beginning` is given if the document was made before the first byte. */
  start(stream: TextStream, beginning?: Promise<Decoded>): void {
    const { workspace, text } = this.document;
    const stop = () => stream.stop();
    workspace.onClose.add(stop);
    this.#bytes = text.byteLength;
    const done = this.#read(stream, beginning).finally(() => workspace.onClose.delete(stop));
    this.#state = { kind: "reading", stream, done };
    void workspace.tasks.background(done);
  }

  /** Reads no more, and resolves when all that was read is in the buffer. */
  async stop(): Promise<void> {
    if (this.#state.kind !== "reading") return;
    this.#state.stream.stop();
    await this.#state.done;
  }

  /** Waits for the pipe's end. Esc stops the wait, and the reading goes on. */
  async waitForEnd(): Promise<void> {
    if (this.#state.kind === "reading")
      await this.#waitFor("Waiting for the end of the pipe", this.#state.done);
  }

  /** Waits while the pipe floods, so that a command does not act on a part of what was there all along. */
  async catchUp(isEnough = () => false): Promise<void> {
    if (this.#state.kind !== "reading") return;
    const { done } = this.#state;
    const { tasks } = this.document.workspace;
    const watch = async () => {
      for (let before = -Infinity; this.#bytes - before >= TRICKLE.bytes && !isEnough(); ) {
        before = this.#bytes;
        if (await tasks.briefly(done, TRICKLE.milliseconds)) return;
      }
    };
    await this.#waitFor("Reading", watch());
  }

  /** Goes to `position` once its line has come, unless the user has moved by then. */
  goTo(view: View, position: Position): Promise<void> | undefined {
    if (this.#state.kind !== "reading") return undefined;
    const arrive = () => {
      stopListening();
      if (!view.hasMoved) view.jumpTo(offsetOf(view.text, position));
    };
    const check = () => position.line < view.text.lineCount && arrive();
    const stopListening = this.document.buffer.onChange(check);
    void this.#state.done.then(arrive);
    check();
    return view.hasMoved ? undefined : this.catchUp(() => view.hasMoved);
  }

  #waitFor(label: string, work: Promise<void>): Promise<void> {
    const { progress, tasks } = this.document.workspace;
    return progress.track(label, () => this.amount, tasks.stoppable(work));
  }

  async #read(stream: TextStream, beginning: Promise<Decoded> | undefined): Promise<void> {
    const { document } = this;
    try {
      if (beginning) await this.#begin(await beginning);
      for (let part = await stream.next(); part && !document.isClosed; part = await stream.next())
        await this.#add(part);
      this.#state = { kind: "ended" };
      if (stream.laterNotice) document.warn(stream.laterNotice);
    } catch (error) {
      this.#state = { kind: "cut-off", cause: describeError(error) };
      document.warn(`Stopped reading the pipe: ${describeError(error)}`);
    }
    stream.stop();
    if (!document.file && !document.isClosed) document.notify("reloaded");
  }

  async #begin({ text, format, notice }: Decoded): Promise<void> {
    const { document } = this;
    if (document.isClosed) return;
    document.disk.format.read(format, false);
    if (notice) document.warn(notice);
    if (text.length > 0) await this.#add(text);
  }

  async #add(part: Rope): Promise<void> {
    const { disk } = this.document;
    this.#bytes += part.byteLength;
    await disk.grow(part);
    disk.pages.counter.mergeSmallPages();
  }
}
