/**
 * Each write to zlib is awaited, and its output is taken as it comes.
 *
 * Rejected: piping through the zlib stream, which drops the output that it holds when it meets a fault.
 */

import type { Transform } from "node:stream";
import { FileError } from "../../files/errors.ts";
import type { ByteStream } from "../../files/streams.ts";

const OUTPUT_BYTES = 256 << 10;
/** A slice can unpack to a thousand times its size, all of which is held at once. */
const SLICE_BYTES = { least: 64, most: 32 << 10 };
/** A member ends with its checksum and its length. */
const TRAILER_BYTES = 8;

const zlib = () => process.getBuiltinModule("node:zlib");

/** Gives a function that converts one piece, or with no piece finishes, and yields the output. */
function converter(stream: Transform): (piece?: Uint8Array) => AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  let settle: (error?: Error | null) => void = () => {};
  stream.on("data", (bytes: Uint8Array) => output.push(bytes)).on("error", (error) => settle(error));
  return async function* (piece) {
    const error = await new Promise<Error | null | undefined>((resolve) => {
      settle = resolve;
      if (piece) stream.write(piece, resolve);
      else stream.once("end", resolve).end();
    });
    yield* output.splice(0);
    if (error) throw new FileError("EIO", `gzip: ${error.message}`);
  };
}

export async function* gzip(input: ByteStream): AsyncGenerator<Uint8Array> {
  const stream = zlib().createGzip({ chunkSize: OUTPUT_BYTES });
  const convert = converter(stream);
  try {
    for await (const piece of input) yield* convert(piece);
    yield* convert();
  } finally {
    stream.destroy();
  }
}

/** The output of a slice that holds a fault is lost. So slices start small, and a last trailer comes alone. */
async function* slicesOf(input: ByteStream): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const piece of input) {
    const trailer = piece.length - TRAILER_BYTES;
    for (let from = 0; from < piece.length; ) {
      const size = Math.min(SLICE_BYTES.most, Math.max(SLICE_BYTES.least, Math.floor(total / 8)));
      const to = from < trailer ? Math.min(from + size, trailer) : piece.length;
      yield piece.subarray(from, to);
      total += to - from;
      from = to;
    }
  }
}

export async function* gunzip(input: ByteStream): AsyncGenerator<Uint8Array> {
  const stream = zlib().createGunzip({ chunkSize: OUTPUT_BYTES });
  const convert = converter(stream);
  let given = 0;
  try {
    for await (const slice of slicesOf(input)) {
      const start = given;
      given += slice.length;
      if (stream.bytesWritten === start) yield* convert(slice);
      // At a zero after a member zlib ends silently, which is right only for padding.
      if (slice.subarray(Math.max(0, stream.bytesWritten - start)).some((byte) => byte !== 0))
        throw new FileError("EIO", "gzip: other data follows its end");
    }
    if (stream.bytesWritten === given) yield* convert();
  } finally {
    stream.destroy();
  }
}
