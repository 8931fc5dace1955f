/**
 * Runs the user's own `ssh`. To ask for a password it stays in the editor's process group and opens the terminal itself,
 * so the password never passes through the editor. Otherwise it has a session of its own, where neither it nor a proxy
 * or jump host can reach the terminal.
 */

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { onExit } from "signal-exit";
import type { SshListener, SshProcess } from "../editor/host.ts";
import { describeError, FileError } from "../files/errors.ts";
import { findProgram } from "./find-program.ts";
import { workingFolder } from "./names.ts";
import { killGroup, spawnExactly } from "./spawn-exactly.ts";
import { refusingAskpass } from "./ssh-askpass.ts";
import type { Terminal } from "./terminal.ts";
import { lendTerminal } from "./terminal-loan.ts";

/** A proxy that outlives ssh can hold its pipes open for ever. */
const LAST_OUTPUT_MILLISECONDS = 100;

export async function startSsh(
  terminal: Terminal,
  env: NodeJS.ProcessEnv,
  args: readonly string[],
  listener: SshListener,
  purpose?: string,
): Promise<SshProcess> {
  const program = findProgram("ssh", env);
  if (!program) throw new FileError("ENOSYS", "ssh is not installed");
  // A reply of the terminal that is still on its way would be read as the start of the password.
  if (purpose) await terminal.settled();
  let loan = purpose ? await lendTerminal(terminal, purpose) : undefined;
  const isQuiet = !loan;
  const askpass = isQuiet ? refusingAskpass() : undefined;
  const variables = { ...env, ...askpass?.variables };
  let isLoggingIn = true;
  const endLogin = (keepsKeys: boolean) => {
    isLoggingIn = false;
    askpass?.remove();
    loan?.end(keepsKeys);
    loan = undefined;
  };
  let child: ChildProcessWithoutNullStreams;
  try {
    child = spawnExactly(
      [program, ...args],
      workingFolder() ?? "/",
      variables,
      "pipe",
      isQuiet,
    ) as typeof child;
    if (child.pid === undefined) throw await new Promise((resolve) => child.on("error", resolve));
  } catch (error) {
    endLogin(true);
    throw new FileError("ENOEXEC", `ssh cannot start (${describeError(error)})`);
  }
  const { stdin, stdout, stderr } = child;
  let hasExited = false;
  const end = () => {
    stdin.destroy();
    // By now the number could be another's.
    if (hasExited) return;
    if (isQuiet) killGroup(child);
    // At a prompt, ssh must get the chance to switch the echo on again.
    else child.kill(loan ? "SIGTERM" : "SIGKILL");
  };
  // A prompt that outlived the editor would take the shell's keys, and a login would wait for a silent server for ever.
  const forget = onExit(() => {
    if (isLoggingIn || !isQuiet) end();
    askpass?.remove();
  });
  let timer: NodeJS.Timeout | undefined;
  child.on("error", () => {});
  child.on("exit", () => {
    hasExited = true;
    timer = setTimeout(() => {
      for (const stream of child.stdio) stream?.destroy();
    }, LAST_OUTPUT_MILLISECONDS);
  });
  child.on("close", (code) => {
    clearTimeout(timer);
    forget();
    listener.ended(loan?.wasInterrupted ? undefined : (code ?? undefined));
  });
  stdin.on("error", () => {});
  stdout.on("data", listener.output);
  stderr.setEncoding("utf8").on("data", (text: string) => {
    loan?.show(text);
    listener.errors(text);
  });
  return { write: (chunks) => void stdin.write(Buffer.concat(chunks)), endLogin, end };
}
