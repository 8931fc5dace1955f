/**
 * Starts a program with the exact bytes of its arguments, folder and variables. Node.js can pass only UTF-8,
 * so anything else travels in octal escapes to a fixed script, which unescapes it and becomes the program.
 * No text is ever a part of that script.
 */

import type { ChildProcess, ChildProcessWithoutNullStreams, StdioOptions } from "node:child_process";
import { hasStandIn, standInByte } from "../text/utf8.ts";
import { exactVariable } from "./invocation.ts";

/** It takes the names of the escaped variables, the folder and the command. The dot keeps final line breaks. */
const UNESCAPE = `unescape() { kiro_text=$(printf '%b.' "$1"); kiro_text=\${kiro_text%.}; }
for kiro_name in $1; do eval "unescape \\"\\$$kiro_name\\""; export "$kiro_name=$kiro_text"; done
unescape "$2"; cd -P "$kiro_text" || exit; shift 2
for kiro_word do unescape "$kiro_word"; set -- "$@" "$kiro_text"; shift; done
exec "$@"`;
const SHELL_NAME = /^[A-Za-z_]\w*$/;

const escaped = (text: string): string =>
  text.replace(/[\\\udc80-\udcff]/gu, (character) => {
    const byte = standInByte(character.charCodeAt(0));
    return byte === undefined ? "\\\\" : `\\0${byte.toString(8)}`;
  });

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

/** Ends a program that `spawnExactly` started, with all that it has started. */
export function killGroup({ pid }: { readonly pid?: number | undefined }): void {
  try {
    if (pid) process.kill(-pid, "SIGKILL");
  } catch {
    // Nothing is left of it.
  }
}
