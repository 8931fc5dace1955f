import fs from "node:fs";
import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import type { ReadStream } from "node:tty";
import { bun, type Pieces, piecesOf } from "./bun.ts";
import { isWindows } from "./platform.ts";
import { reopen, terminalFor, tty } from "./tty.ts";

const READ_BYTES = 16_384;

/** Node.js 20 reads Backspace on Windows as Ctrl-H. */
const withBackspace = (bytes: Uint8Array): Uint8Array => bytes.map((byte) => (byte === 0x08 ? 0x7f : byte));

/** Reads the bytes of a terminal. While it is paused, they stay in the kernel for whoever reads next. */
export class Keyboard {
  readonly descriptor = terminalFor(0);
  readonly #unblocked = reopen(this.descriptor, "O_RDONLY");
  /** One buffer serves all reads: a paste comes in thousands of them, and a stream would allocate for each. */
  readonly #buffer = new Uint8Array(READ_BYTES);
  readonly #stream: ReadStream;
  #pieces: Pieces | undefined;

  /** The bytes are only lent to `onBytes`. It throws if there is no terminal. */
  constructor(
    readonly onBytes: (bytes: Uint8Array) => void,
    readonly onGone: () => void,
  ) {
    const callback = (count: number) => {
      const bytes = this.#buffer.subarray(0, count);
      onBytes(isWindows ? withBackspace(bytes) : bytes);
      return true;
    };
    const options: SocketConstructorOpts & ConnectOpts = { onread: { buffer: this.#buffer, callback } };
    this.#stream = new tty.ReadStream(this.descriptor, options).on("error", onGone).on("end", onGone);
  }

  setRaw(raw: boolean): void {
    this.#stream.setRawMode(raw);
  }

  resume(): void {
    if (!bun) this.#stream.resume();
    // Bun takes any other descriptor that blocks for a file.
    else if (!this.#pieces)
      void this.#read(piecesOf(bun, this.descriptor === 0 ? 0 : (this.#unblocked ?? this.descriptor)));
  }

  pause(): void {
    this.#stream.pause();
    this.#pieces?.destroy();
    this.#pieces = undefined;
  }

  close(): void {
    this.pause();
    if (!bun) this.#stream.destroy();
  }

  /** Gives what the kernel holds at this moment. That is nothing if the terminal cannot be asked without waiting. */
  readWaiting(): Uint8Array {
    const bytes = new Uint8Array(READ_BYTES);
    try {
      return bytes.subarray(0, this.#unblocked === undefined ? 0 : fs.readSync(this.#unblocked, bytes));
    } catch {
      // Nothing waits, or the terminal has gone, which the stream will report.
      return bytes.subarray(0, 0);
    }
  }

  async #read(pieces: Pieces): Promise<void> {
    this.#pieces = pieces;
    const iterator = pieces[Symbol.asyncIterator]();
    const next = () => iterator.next().catch(() => undefined);
    for (let piece = await next(); piece && !piece.done; piece = await next()) this.onBytes(piece.value);
    if (this.#pieces === pieces) this.onGone();
  }
}
