import type { Writable } from "node:stream";
import { describeError, FileError } from "../../files/errors.ts";
import type { ByteStream } from "../../files/streams.ts";
import { path } from "../path.ts";
import { killGroup, spawnExactly } from "../spawn-exactly.ts";

const KEPT_ERROR_OUTPUT = 2000;

/** Resolves to whether the program took all of it. */
export async function feed(target: Writable, input: ByteStream): Promise<boolean> {
  for await (const piece of input) {
    if (await new Promise((resolve) => target.write(piece, resolve))) return false;
  }
  target.end();
  return true;
}

/** Programs start their complaint with their own path and a name for standard input. */
function complaintIn(errors: string): string | undefined {
  const [line] = errors.trim().split("\n");
  return line?.replace(/^(?:\S+ ?: +)+/, "").replace(/[\s;.]+$/, "") || undefined;
}

/** The program ends by itself if the editor is killed, since both of its pipes then close. */
export async function* through(
  command: readonly string[],
  input: ByteStream,
  fault?: RegExp,
): AsyncGenerator<Uint8Array> {
  const child = spawnExactly(command, "/", process.env);
  const kill = () => child.exitCode === null && child.signalCode === null && killGroup(child);
  const ending = new Promise<string | undefined>((resolve) => {
    child.on("error", (error) => resolve(`cannot start: ${describeError(error)}`));
    child.on("close", (code, signal) =>
      resolve(signal ? `ended by ${signal}` : code ? `exited with code ${code}` : undefined),
    );
  });
  let errors = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(0, KEPT_ERROR_OUTPUT);
  });
  child.stdin.on("error", () => {});
  const feeding = feed(child.stdin, input);
  feeding.catch(kill);
  try {
    yield* child.stdout;
    const failure = await ending;
    const tookAll = await feeding;
    if (!failure && tookAll && !fault?.test(errors)) return;
    const cause = complaintIn(errors) ?? failure ?? "did not read all of its input";
    throw new FileError("EIO", `${path.basename(command[0] ?? "")}: ${cause}`);
  } finally {
    kill();
  }
}
