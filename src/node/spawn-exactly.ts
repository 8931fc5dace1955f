/**
 * Starts a program with the exact bytes of its arguments, folder and variables. Node.js can pass only UTF-8,
 * so anything else travels in octal escapes to a fixed script, which unescapes it and becomes the program.
 * No text is ever a part of that script.
 */

import type { ChildProcess, ChildProcessWithoutNullStreams, StdioOptions } from "node:child_process";
import { hasStandIn, standInByte } from "../text/utf8.ts";
import { exactVariable } from "./invocation.ts";
import { isWindows } from "./platform.ts";
import { programCall, systemProgram, type WindowsCall } from "./windows-programs.ts";

/** It takes the names of the escaped variables, the folder and the command. The dot keeps final line breaks. */
const UNESCAPE = `unescape() { kiro_text=$(printf '%b.' "$1"); kiro_text=\${kiro_text%.}; }
for kiro_name in $1; do eval "unescape \\"\\$$kiro_name\\""; export "$kiro_name=$kiro_text"; done
unescape "$2"; cd -P "$kiro_text" || exit; shift 2
for kiro_word do unescape "$kiro_word"; set -- "$@" "$kiro_text"; shift; done
exec "$@"`;
const SHELL_NAME = /^[A-Za-z_]\w*$/;
const TASKKILL_MILLISECONDS = 2000;

const escaped = (text: string): string =>
  text.replace(/[\\\udc80-\udcff]/gu, (character) => {
    const byte = standInByte(character.charCodeAt(0));
    return byte === undefined ? "\\\\" : `\\0${byte.toString(8)}`;
  });

/** A hidden console does for a session of its own. The program ends with the editor, but what it has started does not. */
export function spawnOnWindows(
  { command: [program = "", ...args], variables, isVerbatim }: WindowsCall,
  folder: string,
  env: NodeJS.ProcessEnv,
  stdio: StdioOptions = "pipe",
  windowsHide = true,
): ChildProcess {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const options = { cwd: folder, stdio, windowsHide, windowsVerbatimArguments: isVerbatim };
  return spawn(program, args, { ...options, env: { ...env, ...variables } });
}

/** A session of its own keeps the program off the terminal, and makes one group of all that it starts. */
export function spawnExactly(
  command: readonly string[],
  folder: string,
  env: NodeJS.ProcessEnv,
): ChildProcessWithoutNullStreams;
export function spawnExactly(
  command: readonly string[],
  folder: string,
  env: NodeJS.ProcessEnv,
  stdio: StdioOptions,
  detached?: boolean,
): ChildProcess;
export function spawnExactly(
  command: readonly string[],
  folder: string,
  env: NodeJS.ProcessEnv,
  stdio: StdioOptions = "pipe",
  detached = true,
): ChildProcess {
  if (isWindows) return spawnOnWindows(programCall(command), folder, env, stdio, detached);
  const { spawn } = process.getBuiltinModule("node:child_process");
  const oddVariables = Object.keys(env)
    .map((name) => [name, exactVariable(name, env) ?? ""] as const)
    .filter(([name, value]) => hasStandIn(value) && SHELL_NAME.test(name));
  if (oddVariables.length === 0 && ![folder, ...command].some(hasStandIn))
    return spawn(command[0] ?? "", command.slice(1), { cwd: folder, env, stdio, detached });
  const names = oddVariables.map(([name]) => name).join(" ");
  return spawn("/bin/sh", ["-c", UNESCAPE, "kiro", names, ...[folder, ...command].map(escaped)], {
    cwd: "/",
    env: { ...env, ...Object.fromEntries(oddVariables.map(([name, value]) => [name, escaped(value)])) },
    stdio,
    detached,
  });
}

/** This waits, since `taskkill` finds the tree only while its top lives, and that ends with the editor. */
function killTree(child: ChildProcess): void {
  // Windows soon gives the number of an ended process to another.
  if (child.exitCode !== null || child.signalCode !== null) return;
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const options = { windowsHide: true, stdio: "ignore", timeout: TASKKILL_MILLISECONDS } as const;
  spawnSync(systemProgram("taskkill.exe"), ["/f", "/t", "/pid", String(child.pid)], options);
  child.kill();
}

/** Ends a program that `spawnExactly` started, with all that it has started. */
export function killGroup(child: ChildProcess): void {
  if (!child.pid) return;
  try {
    if (isWindows) killTree(child);
    else process.kill(-child.pid, "SIGKILL");
  } catch {
    // Nothing is left of it.
  }
}
