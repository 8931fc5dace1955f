import type { ChildProcess } from "node:child_process";
import { decode } from "../text/utf8.ts";
import { killGroup, spawnExactly } from "./spawn-exactly.ts";

const MAX_OUTPUT_BYTES = 128 << 20;

/** A helper has a session of its own, so nothing else would end one that hangs when the editor quits. */
const running = new Set<ChildProcess>();
process.on("exit", () => running.forEach(killGroup));

export interface HelperResult {
  readonly succeeded: boolean;
  readonly bytes: Uint8Array;
  readonly output: string;
  readonly errors: string;
}

export interface HelperOptions {
  readonly folder: string;
  readonly env: NodeJS.ProcessEnv;
  readonly milliseconds: number;
  readonly maxBytes?: number | undefined;
  /** This takes the output as it comes, in the place of the result. No more is read until a returned promise resolves. */
  onOutput?(chunk: Buffer): Promise<void> | undefined;
}

export class TooMuchOutput extends Error {}

/**
 * Runs a program for its output, which comes in the C locale. This rejects if the program cannot start, takes
 * too long or prints too much. It is then killed and not waited for, as it may be stuck in the kernel.
 */
export function runHelper(command: readonly string[], options: HelperOptions): Promise<HelperResult> {
  return new Promise((resolve, reject) => {
    const child = spawnExactly(command, options.folder, { ...options.env, LC_ALL: "C" });
    const stopWaiting = () => {
      clearTimeout(timer);
      running.delete(child);
    };
    const giveUp = (cause: string, Failure: new (message: string) => Error = Error) => {
      stopWaiting();
      killGroup(child);
      for (const stream of child.stdio ?? []) stream?.destroy();
      child.unref();
      reject(new Failure(`${command[0]} ${cause}`));
    };
    const timer = setTimeout(giveUp, options.milliseconds, "takes too long");
    running.add(child);
    child.on("error", () => giveUp("cannot start"));

    let size = 0;
    // The streams are missing when there were no descriptors to be had.
    const [output = [], errors = []] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream?.on("data", (chunk: Buffer) => {
        const onOutput = stream === child.stdout ? options.onOutput : undefined;
        const pause = onOutput ? onOutput(chunk) : void chunks.push(chunk);
        if (pause) stream.pause();
        void pause?.then(() => stream.resume());
        size += chunk.length;
        if (size > (options.maxBytes ?? MAX_OUTPUT_BYTES)) giveUp("prints too much", TooMuchOutput);
      });
      return chunks;
    });
    child.stdin?.destroy();
    child.on("close", (code) => {
      stopWaiting();
      const bytes = Buffer.concat(output);
      resolve({
        succeeded: code === 0,
        bytes,
        get output() {
          return decode(bytes);
        },
        errors: decode(Buffer.concat(errors)),
      });
    });
  });
}
