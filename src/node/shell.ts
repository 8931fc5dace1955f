/**
 * Runs a command line in the user's shell. Node.js gives a child sockets, on which opening /dev/stdin or /dev/stderr
 * fails. So a fixed script puts real pipes between, and reports the command's status on descriptor 3.
 * On Windows the shell is `cmd.exe`, which needs neither.
 *
 * Rejected: a pseudo-terminal, which needs a native add-on, and makes programs page and ask.
 */

import type { ChildProcess } from "node:child_process";
import { describeError } from "../files/errors.ts";
import type { ByteStream, Shell, ShellExit, ShellJob } from "../files/streams.ts";
import { findProgram } from "./find-program.ts";
import { resolvePath } from "./names.ts";
import { isWindows } from "./platform.ts";
import { killGroup, spawnExactly, spawnOnWindows } from "./spawn-exactly.ts";
import { feed } from "./streams/through.ts";
import { watchGroup } from "./watch-group.ts";
import { shellCall } from "./windows-programs.ts";

const COMMAND = '{ "$1" -c "$2" 3>&- 4>&-; echo $? >&3; }';
const WITH_INPUT = `{ cat 2>/dev/null 4>&- | ${COMMAND} 2>&1 >&4 | cat >&2 4>&-; } 4>&1 | cat`;
const WITHOUT_INPUT = `${COMMAND} 2>&1 </dev/null | cat`;
/** This much is kept of both the start and the end of the error output. */
const KEPT_ERROR_OUTPUT = 2000;

function spawnShell(line: string, hasInput: boolean, env: NodeJS.ProcessEnv): ChildProcess {
  const folder = resolvePath();
  if (isWindows) {
    const input = hasInput ? "pipe" : "ignore";
    return spawnOnWindows(shellCall(line, folder, !hasInput), folder, env, [input, "pipe", "pipe"]);
  }
  const script = hasInput ? WITH_INPUT : WITHOUT_INPUT;
  // These name the terminal, to programs that would open it by that name.
  const { GPG_TTY, SSH_TTY, ...passed } = env;
  const shell = findProgram(env.SHELL ?? "", env) ?? "/bin/sh";
  const pipes = ["pipe", "pipe", "pipe", "pipe"] as const;
  return spawnExactly(["/bin/sh", "-c", script, "kiro", shell, line], folder, passed, [...pipes]);
}

function start(line: string, input: ByteStream | undefined, env: NodeJS.ProcessEnv): ShellJob {
  const child = spawnShell(line, input !== undefined, env);
  const watcher = watchGroup(child);
  let state: "running" | "ended" = "running";
  let report: (exit: ShellExit) => void = () => {};
  const exit = new Promise<ShellExit>((resolve) => (report = resolve));

  /** Nothing waits for the processes, since one may be stuck in the kernel. */
  const stop = (errors: string) => {
    if (state === "ended") return;
    state = "ended";
    // The watcher sends SIGTERM before SIGKILL, so that git and make can remove their half-written files.
    if (watcher?.pid) watcher.stdin?.destroy();
    else killGroup(child);
    for (const stream of child.stdio ?? []) stream?.destroy();
    child.unref();
    watcher?.unref();
    report({ status: undefined, errors });
  };

  let [status, errors] = ["", ""];
  // The streams are missing when there were no descriptors to be had.
  child.stdio?.[3]?.on("error", () => {}).on("data", (digits: Buffer) => (status += digits));
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    errors += text;
    if (errors.length > 2 * KEPT_ERROR_OUTPUT)
      errors = `${errors.slice(0, KEPT_ERROR_OUTPUT)}…${errors.slice(-KEPT_ERROR_OUTPUT)}`;
  });
  child.on("error", (error) => stop(`Cannot start the shell: ${describeError(error)}`));
  child.on("close", (code) => {
    if (state === "ended") return;
    if (isWindows) status = String(code ?? "");
    if (status === "" || (code !== 0 && !isWindows)) return stop(errors);
    state = "ended";
    watcher?.kill("SIGKILL");
    report({ status: Number(status), errors });
  });
  child.stdin?.on("error", () => {});
  if (input && child.stdin) feed(child.stdin, input).catch((error) => stop(describeError(error)));

  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield* child.stdout ?? [];
      await exit;
    } catch (error) {
      if (state === "running") throw error;
    } finally {
      stop("");
    }
  }
  return { output: { [Symbol.asyncIterator]: pieces, close: () => stop("") }, exit };
}

export const nodeShell = (env: NodeJS.ProcessEnv): Shell => ({
  start: (line, input) => start(line, input, env),
});
