/**
 * Reads pipes through the event loop.
 *
 * Rejected: a read on the thread pool, which a silent writer would block so that the process could not end.
 */

import fs from "node:fs";
import { errorCode } from "../../files/file-system.ts";
import type { ByteStream } from "../../files/streams.ts";
import { bun, type Pieces, piecesOf } from "../bun.ts";
import { systemPath } from "../names.ts";

const READ_BYTES = 256 << 10;
/** An empty pipe may only be waiting for its writer to start. */
const WRITER_WAIT = { tries: 40, milliseconds: 50 };

/** Destroying the result closes the descriptor. */
function socketOf(fd: number): Pieces {
  if (!bun) return new (process.getBuiltinModule("node:net").Socket)({ fd, readable: true, writable: false });
  const pieces = piecesOf(bun, fd);
  let isOpen = true;
  return {
    ...pieces,
    destroy() {
      pieces.destroy();
      if (isOpen && fd > 0) fs.closeSync(fd);
      isOpen = false;
    },
  };
}

/** Gives what the pipe holds, which is empty while its writer is silent, or undefined if it has no writer. */
function readWaiting(descriptor: number): Uint8Array | undefined {
  const bytes = new Uint8Array(READ_BYTES);
  try {
    const count = fs.readSync(descriptor, bytes);
    return count > 0 ? bytes.subarray(0, count) : undefined;
  } catch (error) {
    if (errorCode(error) !== "EAGAIN") throw error;
    return bytes.subarray(0, 0);
  }
}

/** It throws if the pipe cannot be opened. */
export function openPipe(path: string): ByteStream {
  const descriptor = fs.openSync(systemPath(path), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  let socket: Pieces | undefined;
  let isClosed = false;
  return {
    async *[Symbol.asyncIterator]() {
      try {
        for (let tries = 0; tries < WRITER_WAIT.tries && !isClosed; tries++) {
          const first = readWaiting(descriptor);
          if (first) {
            socket = socketOf(descriptor);
            yield first;
            return yield* socket;
          }
          await new Promise((resolve) => setTimeout(resolve, WRITER_WAIT.milliseconds));
        }
      } finally {
        if (socket) socket.destroy();
        else fs.closeSync(descriptor);
      }
    },
    close() {
      isClosed = true;
      socket?.destroy();
    },
  };
}

async function* piecesOfFile(descriptor: number): AsyncGenerator<Uint8Array> {
  for (;;) {
    const bytes = new Uint8Array(READ_BYTES);
    const count = await new Promise<number>((resolve, reject) =>
      fs.read(descriptor, bytes, 0, bytes.length, null, (error, read) =>
        error ? reject(error) : resolve(read),
      ),
    );
    if (count === 0) return;
    yield count < READ_BYTES ? bytes.slice(0, count) : bytes;
  }
}

/** Resolves at the first byte of standard input, or at its end. It rejects if the first read fails. */
export async function standardInput(): Promise<ByteStream> {
  const stats = fs.fstatSync(0);
  const socket = stats.isFIFO() || stats.isSocket() ? socketOf(0) : undefined;
  const pieces: AsyncIterator<Uint8Array> = (socket ?? piecesOfFile(0))[Symbol.asyncIterator]();
  const first = await pieces.next();
  return {
    async *[Symbol.asyncIterator]() {
      for (let piece = first; !piece.done; piece = await pieces.next()) yield piece.value;
    },
    close: () => void socket?.destroy(),
  };
}
