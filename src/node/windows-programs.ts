/**
 * How Windows finds and starts a program. It has no `exec`, no mode for programs and no process groups, and a
 * batch file, as npm installs for every command, runs only through `cmd.exe`, which reads its arguments as code.
 */

import { windowsPath } from "./path.ts";

/** A command for `spawn`, with the variables that it adds. */
export interface WindowsCall {
  readonly command: readonly string[];
  readonly variables?: NodeJS.ProcessEnv;
  /** The words are quoted already. */
  readonly isVerbatim?: boolean;
}

/** `PATHEXT` also lists scripts, which only a shell can start. */
const PROGRAM = /\.(?:com|exe|bat|cmd)$/i;
const BATCH_FILE = /\.(?:bat|cmd)$/i;
/** No quoting keeps these as text through every batch file. */
const READ_AS_CODE = /["%!\r\n]/;

/** A copy of `process.env` no longer finds `Path` when it is asked for `PATH`. */
export function windowsVariable(name: string, env: NodeJS.ProcessEnv): string | undefined {
  return env[name] ?? Object.entries(env).find(([key]) => key.toUpperCase() === name)?.[1];
}

/** Gives the files that `name` may stand for, in order. The working folder, where Windows would look first, is left out. */
export function windowsCandidates(name: string, env: NodeJS.ProcessEnv): string[] {
  const listed = (variable: string) => windowsVariable(variable, env)?.replaceAll('"', "").split(";");
  const endings = PROGRAM.test(name)
    ? [""]
    : (listed("PATHEXT") ?? [".com", ".exe", ".bat", ".cmd"]).filter((ending) => PROGRAM.test(ending));
  const folders = /[\\/:]/.test(name) ? [] : (listed("PATH") ?? []).filter(windowsPath.isAbsolute);
  const files = windowsPath.isAbsolute(name)
    ? [windowsPath.normalize(name)]
    : folders.map((folder) => windowsPath.join(folder, name));
  return files.flatMap((file) => endings.map((ending) => file + ending.toLowerCase()));
}

export const systemProgram = (name: string): string =>
  `${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\${name}`;

/** `command` starts with a path. This throws for words that would not reach the program as they are. */
export function programCall([program = "", ...args]: readonly string[]): WindowsCall {
  // Some of Windows' own programs take a slash in their name for an option.
  const command = [program.replaceAll("/", "\\"), ...args];
  if (!BATCH_FILE.test(program)) return { command };
  const [unsafe] = READ_AS_CODE.exec(command.join(" ")) ?? [];
  if (unsafe)
    throw new Error(`a batch file cannot be given ${unsafe < " " ? "a line break" : unsafe} as text`);
  // The program behind the batch file would take a backslash before the closing quote for an escape.
  const line = command.map((word) => `"${word.replace(/\\+$/, "$&$&")}"`).join(" ");
  return {
    command: [systemProgram("cmd.exe"), "/d", "/v:off", "/s", "/c", `"${line}"`],
    // npm's batch files call `node`, which the folder being edited could otherwise supply.
    variables: { NoDefaultCurrentDirectoryInExePath: "1" },
    isVerbatim: true,
  };
}

/**
 * Runs a line that the user has typed. A first `cmd.exe` sets its hidden console to UTF-8, which only a later one heeds.
 * It does not read the line, since it expands a variable between exclamation marks after it has parsed its own.
 */
export function shellCall(line: string, folder: string, joinsErrors: boolean): WindowsCall {
  // It would run the line in the folder of Windows itself.
  if (folder.startsWith("//"))
    throw new Error("cmd.exe cannot work in a network folder that has no drive letter");
  const [cmd, chcp] = [systemProgram("cmd.exe"), systemProgram("chcp.com")];
  // A redirection at the end would leave its space on the line, which `echo` writes.
  const script = `${chcp} 65001 <nul >nul & ${cmd}${joinsErrors ? " 2>&1" : ""} /d /s /c "!KIRO_LINE!"`;
  return {
    command: [cmd, "/d", "/v:on", "/s", "/c", `"${script}"`],
    variables: { KIRO_LINE: line },
    isVerbatim: true,
  };
}
