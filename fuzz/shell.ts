// A random command line must never reach a real shell. This one picks a harmless behaviour by the line's first letter.

import type { ByteStream, Shell } from "../src/files/streams.ts";

const OUTPUT = Buffer.from(
  "package.json:2:3: \x1b[31m日本\x1b[m\r\n\xff\0\x1b]0;a\x07\r  at (/dev/null:1:1)\n",
);

const BEHAVIOURS: readonly ((input: Buffer) => Uint8Array | undefined)[] = [
  () => undefined,
  (input) => input.reverse(),
  (input) => Buffer.from(input.toString("latin1").split("\n").sort().join("\n"), "latin1"),
  (input) => Buffer.concat([input.subarray(1), OUTPUT]),
];

function start(line: string, input: ByteStream | undefined) {
  const answer = (async () => {
    const pieces: Uint8Array[] = [];
    for await (const piece of input ?? [OUTPUT]) pieces.push(piece);
    return BEHAVIOURS[line.charCodeAt(0) % BEHAVIOURS.length]?.(Buffer.concat(pieces));
  })().catch(() => undefined);
  return {
    output: {
      async *[Symbol.asyncIterator]() {
        const bytes = await answer;
        if (bytes) yield* [bytes.subarray(0, 7), bytes.subarray(7)];
      },
      close() {},
    },
    exit: answer.then((bytes) => ({ status: bytes ? 0 : 1, errors: bytes ? "" : OUTPUT.toString() })),
  };
}

export const shell = async (): Promise<Shell> => ({ start });
