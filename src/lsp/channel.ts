/**
 * JSON-RPC over a program's standard streams.
 *
 * Rejected: the package's own stream reader, which has no bound on a header or a body, and keeps a
 * timer going while a message is incomplete.
 */

import {
  AbstractMessageBuffer,
  AbstractMessageReader,
  AbstractMessageWriter,
  createMessageConnection,
  type DataCallback,
  type Disposable,
  type Message,
  type MessageConnection,
  RAL,
} from "vscode-jsonrpc";
import { decodeValid, encode } from "../text/utf8.ts";
import { ServerFault } from "./program.ts";

const MAX_HEADER_BYTES = 4096;
const MAX_BODY_MEGABYTES = 16;

class Bytes extends AbstractMessageBuffer {
  protected emptyBuffer = () => new Uint8Array();
  protected fromString = encode;
  protected override toString = decodeValid;
  protected asNative = (bytes: Uint8Array, length?: number) => bytes.subarray(0, length);
  protected allocNative = (length: number) => new Uint8Array(length);
}

export class Reader extends AbstractMessageReader {
  readonly #bytes = new Bytes();
  #bodyLength: number | undefined;
  #deliver: DataCallback | undefined;

  listen(deliver: DataCallback): Disposable {
    this.#deliver = deliver;
    return { dispose: () => (this.#deliver = undefined) };
  }

  /** Throws a `ServerFault` at rubbish, after which there is no telling where a message starts. */
  feed(chunk: Uint8Array): void {
    this.#bytes.append(chunk);
    try {
      for (let message = this.#next(); message; message = this.#next()) this.#deliver?.(message);
    } catch (error) {
      throw error instanceof ServerFault ? error : notProtocol();
    }
  }

  #next(): Message | undefined {
    if (this.#bodyLength === undefined) {
      const headers = this.#bytes.tryReadHeaders(true);
      if (!headers && this.#bytes.numberOfBytes <= MAX_HEADER_BYTES) return undefined;
      const length = headers?.get("content-length") ?? "";
      if (!/^\d+$/.test(length)) throw notProtocol();
      if (Number(length) > MAX_BODY_MEGABYTES * 2 ** 20)
        throw new ServerFault(`sent a message of more than ${MAX_BODY_MEGABYTES} MB`);
      this.#bodyLength = Number(length);
    }
    const body = this.#bytes.tryReadBody(this.#bodyLength);
    if (!body) return undefined;
    this.#bodyLength = undefined;
    const message: unknown = JSON.parse(decodeValid(body));
    if (typeof message !== "object" || !message || Array.isArray(message)) throw notProtocol();
    return message as Message;
  }
}

const notProtocol = () => new ServerFault("sent something that is not the Language Server Protocol");

class Writer extends AbstractMessageWriter {
  constructor(readonly send: (bytes: Uint8Array) => void) {
    super();
  }

  async write(message: Message): Promise<void> {
    const body = encode(JSON.stringify(message));
    this.send(encode(`Content-Length: ${body.length}\r\n\r\n`));
    this.send(body);
  }

  end(): void {}
}

/** The package's portable part needs one thing of a platform: a way to take the next message later. */
function ensureRuntime(): void {
  try {
    RAL();
  } catch {
    const later = (task: () => void): Disposable => {
      queueMicrotask(task);
      return { dispose() {} };
    };
    RAL.install({ timer: { setImmediate: later } } as unknown as RAL);
  }
}

export function openChannel(reader: Reader, send: (bytes: Uint8Array) => void): MessageConnection {
  ensureRuntime();
  return createMessageConnection(reader, new Writer(send));
}
