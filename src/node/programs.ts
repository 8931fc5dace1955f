import type { ChildProcessWithoutNullStreams, StdioOptions } from "node:child_process";
import type { Programs } from "../editor/host.ts";
import { describeError } from "../files/errors.ts";
import type { Program, ProgramListener } from "../lsp/program.ts";
import { bun } from "./bun.ts";
import { findProgram } from "./find-program.ts";
import { isWindows } from "./platform.ts";
import { killGroup, spawnExactly } from "./spawn-exactly.ts";
import { watchGroup } from "./watch-group.ts";

const KEPT_ERROR_OUTPUT = 2000;
/** A process that has left the program's group can hold its pipes open for ever. */
const LAST_OUTPUT_MILLISECONDS = 100;

/** Counts tenths of a second while the group lives, and then ends it. */
const AWAIT_END = `left=$2
while [ "$left" -gt 0 ]; do kill -s 0 -- "-$1" || exit; sleep 0.1; left=$((left - 1)); done
kill -s TERM -- "-$1" || exit; sleep 0.2; kill -s KILL -- "-$1"`;

/**
 * Hands a program over to a process that outlives this one. That holds the program's output open too: a write to a
 * closed pipe, even of a line of its log, would kill it before it has removed its temporary files.
 */
function handOver(child: ChildProcessWithoutNullStreams, milliseconds: number): boolean {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const args = ["-c", AWAIT_END, "kiro-watch", String(child.pid), String(Math.ceil(milliseconds / 100))];
  try {
    const stdio: StdioOptions = ["ignore", "ignore", "ignore", child.stdout, child.stderr];
    const keeper = spawn("/bin/sh", args, { cwd: "/", detached: true, stdio }).on("error", () => {});
    keeper.unref();
    return keeper.pid !== undefined;
  } catch {
    // The program has closed its output, or there is no process to be had.
    return false;
  }
}

function start(
  command: readonly string[],
  folder: string,
  listener: ProgramListener,
  env: NodeJS.ProcessEnv,
): Program {
  const child = spawnExactly(command, folder, env);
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
  child.on("close", (code, signal) => {
    clearTimeout(timer);
    const how = failure ?? (signal ? `was ended by ${signal}` : `exited with code ${code}`);
    listener.ended(how, errors.trim().split("\n").at(-1)?.slice(0, 200) ?? "");
  });
  // The streams are missing when there were no descriptors to be had.
  child.stdin?.on("error", () => {});
  child.stdout?.on("data", (bytes: Buffer) => {
    // One piece a turn, so that keys come between those of a flood.
    child.stdout.pause();
    setImmediate(() => child.stdout.resume());
    listener.output(bytes);
  });
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(-KEPT_ERROR_OUTPUT);
  });
  const program: Program = {
    write: (bytes) => void child.stdin?.write(bytes),
    get backlog() {
      return child.stdin?.writableLength ?? 0;
    },
    kill() {
      // By now the number could be another's.
      if (!hasExited) killGroup(child);
    },
  };
  // Bun cannot pass one child's output on to another.
  if (!bun)
    program.dismiss = (milliseconds) => {
      if (hasExited) return;
      if (isWindows || !handOver(child, milliseconds)) return killGroup(child);
      watcher?.kill("SIGKILL");
      for (const stream of child.stdio) stream?.destroy();
      child.unref();
    };
  return program;
}

/** Lets an editor start language servers, none of which outlives this process by more than a few seconds. */
export function nodePrograms(env: NodeJS.ProcessEnv = process.env): Programs {
  return {
    find: (name) => findProgram(name, env),
    start: (command, folder, listener) => start(command, folder, listener, env),
  };
}
