import type { ChildProcess, StdioOptions } from "node:child_process";
import type { Readable } from "node:stream";
import type { Programs } from "../editor/host.ts";
import { describeError } from "../files/errors.ts";
import type { Program, ProgramListener } from "../lsp/program.ts";
import { bun } from "./bun.ts";
import { findProgram } from "./find-program.ts";
import { isWindows } from "./platform.ts";
import { killGroup, spawnExactly } from "./spawn-exactly.ts";
import { END_GROUP, watchGroup } from "./watch-group.ts";

const KEPT_ERROR_OUTPUT = 2000;
/** A process that has left the program's group can hold its pipes open for ever. */
const LAST_OUTPUT_MILLISECONDS = 100;

/** Counts tenths of a second while the group lives, and then ends it. */
const AWAIT_END = `left=$2
while [ "$left" -gt 0 ]; do kill -s 0 -- "-$1" || exit; sleep 0.1; left=$((left - 1)); done
${END_GROUP}`;

/** Becomes the program, with its output on the fourth and the fifth pipe. No text is ever a part of this script. */
const REDIRECT = 'exec "$@" >&3 2>&4 3>&- 4>&-';

interface Started {
  readonly child: ChildProcess;
  /** These are its output and its error output. They are missing when there were no descriptors to be had. */
  readonly outputs: readonly Readable[];
}

/** Bun can pass a child's pipe on to another child only if it is none of the three usual ones. */
function spawnServer(
  command: readonly string[],
  folder: string,
  env: NodeJS.ProcessEnv,
  usesFurtherPipes: boolean,
): Started {
  const stdio: StdioOptions = ["pipe", "ignore", "ignore", "pipe", "pipe"];
  const child = usesFurtherPipes
    ? spawnExactly(["/bin/sh", "-c", REDIRECT, "kiro", ...command], folder, env, stdio)
    : spawnExactly(command, folder, env);
  return { child, outputs: (child.stdio ?? []).slice(-2).filter(Boolean) as Readable[] };
}

/**
 * Hands a program over to a process that outlives this one. That holds the program's output open too: a write to a
 * closed pipe, even of a line of its log, would kill it before it has removed its temporary files.
 */
function handOver({ child, outputs }: Started, milliseconds: number): boolean {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const args = ["-c", AWAIT_END, "kiro-watch", String(child.pid), String(Math.ceil(milliseconds / 100))];
  try {
    const stdio: StdioOptions = ["ignore", "ignore", "ignore", ...outputs];
    const keeper = spawn("/bin/sh", args, { cwd: "/", detached: true, stdio }).on("error", () => {});
    keeper.unref();
    return keeper.pid !== undefined;
  } catch {
    // The program has closed its output, or there is no process to be had.
    return false;
  }
}

function follow(started: Started, listener: ProgramListener): Program {
  const { child, outputs } = started;
  const [output, errorOutput] = outputs;
  const watcher = watchGroup(child);
  let errors = "";
  let failure: string | undefined;
  let hasExited = false;
  let timer: NodeJS.Timeout | undefined;
  child.on("error", (error) => (failure = `cannot start: ${describeError(error)}`));
  child.on("exit", () => {
    hasExited = true;
    killGroup(child);
    watcher?.kill("SIGKILL");
    timer = setTimeout(() => {
      for (const stream of child.stdio) stream?.destroy();
    }, LAST_OUTPUT_MILLISECONDS);
  });
  // Bun's own event does not wait for further pipes.
  const drained = Promise.all(outputs.map((stream) => new Promise((resolve) => stream.on("close", resolve))));
  child.on("close", async (code, signal) => {
    if (hasExited) await drained;
    clearTimeout(timer);
    const how = failure ?? (signal ? `was ended by ${signal}` : `exited with code ${code}`);
    listener.ended(how, errors.trim().split("\n").at(-1)?.slice(0, 200) ?? "");
  });
  for (const stream of [child.stdin, ...outputs]) stream?.on("error", () => {});
  output?.on("data", (bytes: Buffer) => {
    // One piece a turn, so that keys come between those of a flood.
    output.pause();
    setImmediate(() => output.resume());
    listener.output(bytes);
  });
  errorOutput?.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(-KEPT_ERROR_OUTPUT);
  });
  const dismiss = (milliseconds: number) => {
    if (hasExited) return;
    if (!handOver(started, milliseconds)) return killGroup(child);
    watcher?.kill("SIGKILL");
    for (const stream of child.stdio) stream?.destroy();
    child.unref();
  };
  return {
    write: (bytes) => void child.stdin?.write(bytes),
    get backlog() {
      return child.stdin?.writableLength ?? 0;
    },
    kill() {
      // By now the number could be another's.
      if (!hasExited) killGroup(child);
    },
    // On Windows a program ends with the editor, so the client has to wait for it.
    ...(!isWindows && { dismiss }),
  };
}

/** Lets an editor start language servers, none of which outlives this process by more than a few seconds. */
export function nodePrograms(
  env: NodeJS.ProcessEnv = process.env,
  usesFurtherPipes = bun !== undefined && !isWindows,
): Programs {
  return {
    find: (name) => findProgram(name, env),
    start: (command, folder, listener) =>
      follow(spawnServer(command, folder, env, usesFurtherPipes), listener),
  };
}
