import type { StdioOptions } from "node:child_process";
import type { HelperCall } from "./clipboard-helpers.ts";
import { findProgram } from "./find-program.ts";
import { killGroup, spawnExactly } from "./spawn-exactly.ts";

const MAX_OUTPUT_BYTES = 256 << 20;
/** A helper gets another millisecond for this much input. */
const BYTES_PER_MILLISECOND = 50_000;

/** A helper's output, or why there is none. */
export type Outcome = Buffer | "failed" | "late";

export interface HelperProcess {
  /** Settles when the helper ends, or as "late" when the patience is used up. */
  readonly inTime: Promise<Outcome>;
  /** Settles when the helper ends, however long that takes. */
  readonly ended: Promise<Outcome>;
  /** Ends the helper with its children, unless it has ended by itself. */
  kill(): void;
}

const NOT_STARTED: HelperProcess = {
  inTime: Promise.resolve("failed"),
  ended: Promise.resolve("failed"),
  kill() {},
};

function spawnHelper({ command: [program, ...args], input, variables }: HelperCall, env: NodeJS.ProcessEnv) {
  const file = findProgram(program, env);
  if (!file) return undefined;
  try {
    // A helper that copies stays behind to own the selection, and must hold no pipe or folder of ours open.
    const stdio: StdioOptions = input ? ["pipe", "ignore", "ignore"] : ["ignore", "pipe", "ignore"];
    return spawnExactly([file, ...args], "/", { ...env, ...variables }, stdio);
  } catch {
    return undefined;
  }
}

/** Starts a clipboard helper. A steady flow of output renews the `patience`, which is in milliseconds. */
export function startHelper(call: HelperCall, env: NodeJS.ProcessEnv, patience: number): HelperProcess {
  const child = spawnHelper(call, env);
  if (!child) return NOT_STARTED;
  const chunks: Buffer[] = [];
  let size = 0;
  let hasEnded = false;
  const kill = () => {
    if (!hasEnded) killGroup(child);
    child.stdout?.destroy();
  };
  const ended = new Promise<Outcome>((resolve) => {
    child.on("error", () => resolve("failed"));
    child.on("close", (code) => {
      hasEnded = true;
      resolve(code === 0 && size <= MAX_OUTPUT_BYTES ? Buffer.concat(chunks) : "failed");
    });
  });
  const inTime = new Promise<Outcome>((resolve) => {
    const timer = setTimeout(resolve, patience + (call.input?.length ?? 0) / BYTES_PER_MILLISECOND, "late");
    void ended.then(resolve).then(() => clearTimeout(timer));
    child.stdout?.on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_OUTPUT_BYTES) kill();
      else if (chunk.length >= 4096) timer.refresh();
    });
  });
  child.stdin?.on("error", () => {}).end(call.input);
  return { inTime, ended, kill };
}
