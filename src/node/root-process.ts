/**
 * Runs a command through sudo or doas. The tool stays in the editor's process group and opens the terminal itself,
 * so the password never passes through the editor.
 */

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { onExit } from "signal-exit";
import type { RootProcess } from "../editor/host.ts";
import { describeError, FileError } from "../files/errors.ts";
import { findProgram } from "./find-program.ts";
import { spawnExactly } from "./spawn-exactly.ts";
import type { Terminal } from "./terminal.ts";
import { lendTerminal } from "./terminal-loan.ts";

const KEPT_ERROR_OUTPUT = 2000;
/** A shell adds the number of the signal that has ended it to this. */
const SIGNALLED = 128;
/** The command's exit shows a Ctrl-C that sudo has passed to it alone. */
const INTERRUPTED = SIGNALLED + 2;

export async function startAsRoot(
  terminal: Terminal,
  env: NodeJS.ProcessEnv,
  tool: string,
  command: readonly string[],
  purpose: string,
): Promise<RootProcess> {
  const program = findProgram(tool, env);
  if (!program) throw new FileError("ENOSYS", `${tool} is not installed`);
  const loan = await lendTerminal(terminal, purpose);
  let wasInterrupted = false;
  let child: ChildProcessWithoutNullStreams;
  try {
    child = spawnExactly([program, ...command], "/", env, "pipe", false) as typeof child;
    if (child.pid === undefined) throw await new Promise((resolve) => child.on("error", resolve));
  } catch (error) {
    loan.end(true);
    throw new FileError("ENOEXEC", `${tool} cannot start (${describeError(error)})`);
  }
  const { stdin, stdout, stderr } = child;
  // A prompt that outlived the editor would take keys that are meant for the shell.
  const forgetPrompt = onExit(() => void child.kill());
  child.on("error", () => {}).on("close", forgetPrompt);
  let errors = "";
  stdin.on("error", () => {});
  stderr.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(-KEPT_ERROR_OUTPUT);
    // The user may have to act on it, as on "Sorry, try again".
    loan.show(text);
  });
  const closed = new Promise<boolean>((resolve) =>
    child.on("close", (code, signal) => {
      wasInterrupted ||= code === INTERRUPTED || signal === "SIGINT";
      resolve(code === null || code > SIGNALLED);
    }),
  );
  const output: AsyncIterator<Uint8Array, undefined> = stdout[Symbol.asyncIterator]();
  const read = () =>
    output.next().then(
      ({ value }) => {
        forgetPrompt();
        return value;
      },
      () => undefined,
    );
  return {
    read,
    write: (chunks) =>
      new Promise((resolve) => stdin.write(Buffer.concat(chunks), (error) => resolve(!error))),
    async finish(keepsKeys) {
      stdin.end();
      stdout.destroy();
      const wasKilled = await closed;
      // Bun may tell of a child's end before it tells of the Ctrl-C that has caused it.
      await new Promise((resolve) => setTimeout(resolve, 1));
      loan.end(keepsKeys);
      const lines = errors.split("\n").map((line) => line.trim());
      // This remark of sudo's follows the reason.
      const lastWords = lines.findLast((line) => line !== "" && !line.startsWith("This incident")) ?? "";
      return {
        how: wasInterrupted || loan.wasInterrupted ? "interrupted" : wasKilled ? "killed" : "exited",
        lastWords,
      };
    },
  };
}
