import fs from "node:fs";
import { onExit } from "signal-exit";
import { FEATURES } from "../app/features.ts";
import { Editor } from "../editor/editor.ts";
import type { Host } from "../editor/host.ts";
import type { WorkspaceOptions } from "../editor/options.ts";
import { Refusal } from "../editor/tasks.ts";
import { VERSION } from "../editor/version.ts";
import { describeError } from "../files/errors.ts";
import { canonicalEncoding } from "../files/format.ts";
import { readStream } from "../files/load.ts";
import { printable } from "../screen/glyphs.ts";
import { type Arguments, exists, parseArguments, refuseClashes, UsageError } from "./arguments.ts";
import { colorDepth } from "./capabilities.ts";
import { handleOf } from "./file-handle.ts";
import { nodeFileSystem } from "./file-system.ts";
import { createNodeHost } from "./host.ts";
import { exactArguments, exactVariable } from "./invocation.ts";
import { JobControl } from "./job-control.ts";
import type { Launcher } from "./launcher.ts";
import { resolvePath, systemPath, workingFolder } from "./names.ts";
import { path } from "./path.ts";
import { isWindows, USER_FOLDERS } from "./platform.ts";
import type { PluginFolder } from "./plugins.ts";
import { nodePrograms } from "./programs.ts";
import { startingFiles } from "./starting-files.ts";
import { nodeSuperuser } from "./superuser.ts";
import { systemClipboard } from "./system-clipboard.ts";
import { Terminal } from "./terminal.ts";
import { isTerminal } from "./tty.ts";

const { env } = process;

function writeLine(descriptor: number, line: string): void {
  try {
    const text = `${printable(line)}\n`;
    // A console of Windows would read the bytes in its code page.
    if (isWindows && descriptor === 2 && isTerminal(2)) process.stderr.write(text);
    else fs.writeSync(descriptor, text);
  } catch {
    // The terminal is gone or the disk is full, and there is nowhere else to say so.
  }
}

const complain = (message: string) => writeLine(2, `kiro: ${message}`);

/** A reader that has left, as `head` does, is no failure. */
function print(data: string | Uint8Array): Promise<void> {
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error?: NodeJS.ErrnoException | null) =>
      error && error.code !== "EPIPE" && error.code !== "ERR_STREAM_DESTROYED"
        ? reject(new UsageError(`cannot write standard output: ${describeError(error)}`))
        : resolve(),
    );
  });
}

function userFolder(kind: keyof typeof USER_FOLDERS): string {
  const { variables, usual } = USER_FOLDERS[kind];
  const base = variables.map((name) => exactVariable(name)).find((value) => value && path.isAbsolute(value));
  return resolvePath(base ?? `${nodeFileSystem.home}/${usual}`, "kiro");
}

const stateFolder = (): string => userFolder("state");

function logSink(): ((line: string) => void) | undefined {
  const file = exactVariable("KIRO_LOG_FILE");
  if (!file) return undefined;
  try {
    const descriptor = fs.openSync(systemPath(file), "a", 0o600);
    // At once, so that records keep their order and the last ones outlive a crash.
    return (line) => writeLine(descriptor, line);
  } catch (error) {
    throw new UsageError(`cannot write KIRO_LOG_FILE: ${describeError(error)}`);
  }
}

function isPipe(file: string): boolean {
  try {
    return fs.statSync(systemPath(file)).isFIFO();
  } catch {
    // Opening the file will name the cause.
    return false;
  }
}

/** The screen is taken only at the first byte, so that the writer can still ask for a password or be interrupted. */
async function readPiped(
  { stdin, files, encoding, resume }: Arguments,
  host: Host,
): Promise<WorkspaceOptions["piped"]> {
  if (!stdin.named && (files.length > 0 || resume || isTerminal(0))) return undefined;
  // Text that is typed at the terminal has to end before the keys can be the editor's.
  const reading = isTerminal(0)
    ? readStream({ fs: nodeFileSystem, scheduler: host }, handleOf(0), { encoding })
    : (await import("./streams/pipe.ts")).standardInput();
  const content = await reading.catch((error) => {
    throw new UsageError(`cannot read standard input: ${describeError(error)}`);
  });
  return { ...stdin, content };
}

function openTerminal(): Terminal {
  if (env.TERM === "dumb") throw new UsageError("cannot draw on a terminal whose TERM is dumb");
  try {
    return new Terminal();
  } catch {
    throw new UsageError("there is no terminal to draw on");
  }
}

async function edit(
  args: Arguments,
  nodeHost: Host,
  settingsFile: string,
  plugins: PluginFolder | undefined,
  launcher: Launcher,
): Promise<number> {
  const terminal = openTerminal();
  const jobs = new JobControl(terminal);
  const host: Host = {
    ...nodeHost,
    shell: async () => (await import("./shell.ts")).nodeShell(env),
    git: async () => (await import("./git.ts")).nodeGit(env),
    clipboard: systemClipboard(env),
    programs: nodePrograms(env),
    superuser: nodeSuperuser(terminal, env),
    ssh: {
      isLocalName: exists,
      start: async (...call) => (await import("./ssh.ts")).startSsh(terminal, env, ...call),
    },
    openDictionary: async () => (await import("./dictionary.ts")).openDictionary(env, launcher.resolve),
    files: startingFiles(() => !terminal.hasShown),
    suspend: isWindows ? undefined : () => jobs.suspend(),
  };
  const piped = await readPiped(args, host);
  const { columns, rows } = terminal.size;
  const takeKeyboard = () => {
    jobs.watch(editor);
    terminal.start(editor);
  };
  // The writer of a named pipe has the terminal until its first byte, and the window may change meanwhile.
  const waitsForWriter = args.files.some((file) => isPipe(file.path)) || (args.diff && args.stdin.named);
  const afterWriter = () => {
    takeKeyboard();
    if (terminal.size.columns > 0) terminal.events.push({ type: "resize", ...terminal.size });
  };
  const partingLines: string[] = [];
  const options: WorkspaceOptions = {
    tellAfterScreen: (line) => partingLines.push(line),
    beforeScreen: waitsForWriter ? afterWriter : undefined,
    isCommand: true,
    host,
    piped,
    settingsFile,
    loadPlugins:
      plugins && (async (workspace) => (await import("./plugins.ts")).addPlugins(workspace, plugins)),
    ...(args.diff ? { compared: args.files } : { files: args.files }),
    readOnly: args.readonly,
    follow: args.follow,
    resume: args.resume,
    encoding: args.encoding,
    // A serial line often reports no size at all.
    size: { columns: columns || Number(env.COLUMNS) || 80, rows: rows || Number(env.LINES) || 24 },
    colors: colorDepth(env),
    terminal: terminal.traits,
    stateFolder: args["no-history"] ? undefined : stateFolder(),
    log: { filter: env.KIRO_LOG, sink: logSink() },
    writeOnQuit:
      args.files.length > 0 || args.resume || isTerminal(1)
        ? undefined
        : async (chunks) => {
            await terminal.release();
            await print(Buffer.concat(chunks));
          },
  };
  const editor = new Editor({ ...options, input: terminal.events, output: terminal.output }, FEATURES);
  // Node.js prints an uncaught error after the exit handlers, so it lands on the restored screen.
  onExit(() => {
    editor.rescue();
    terminal.releaseNow();
  });
  // Under `ulimit -f` a write has to fail, not end the process, as it would with signal-exit alone listening.
  process.on("SIGXFSZ", () => {});
  // At this signal Node.js would open its debugger's port, and Bun would end with no exit handler run.
  process.on("SIGUSR1", () =>
    process.exit(128 + process.getBuiltinModule("node:os").constants.signals.SIGUSR1),
  );
  process.on("worker", async () => (await import("./thread-priority.ts")).lowerOtherThreads());
  if (!waitsForWriter) takeKeyboard();
  const ending = await editor.edit();
  await terminal.release();
  partingLines.forEach(complain);
  return ending === "quit" ? 0 : 1;
}

/** A settings file of another name may lie in a project, whose `plugins` folder is not meant for us. */
function pluginFolder(settingsFile: string, launcher: Launcher): PluginFolder | undefined {
  const folder = path.join(path.dirname(settingsFile), "plugins");
  return path.basename(settingsFile) === "config.toml" && fs.existsSync(systemPath(folder))
    ? { path: folder, importer: launcher.import }
    : undefined;
}

async function run(argv: readonly string[], launcher: Launcher): Promise<number> {
  const words = exactArguments(argv);
  if (!words) throw new UsageError("an argument is not UTF-8, and this system does not tell its bytes");
  const args = parseArguments(words);
  if (args.files.some((file) => !path.isAbsolute(file.path)) && workingFolder() === undefined)
    throw new UsageError("the working folder has been removed");
  refuseClashes(args);
  const host = createNodeHost();
  const settingsFile = resolvePath(args.config ?? path.join(userFolder("settings"), "config.toml"));
  if (args.config && !fs.existsSync(systemPath(settingsFile)))
    throw new UsageError(`cannot read ${args.config}: there is no such file`);
  if (args.encoding && !(await canonicalEncoding(args.encoding)))
    throw new UsageError(`unknown encoding ${args.encoding}`);
  const plugins = args["no-plugins"] ? undefined : pluginFolder(settingsFile, launcher);
  if (args.help || args["print-config"]) {
    const { describe } = await import("./printing.ts");
    const text = await describe(
      args.help ? "help" : "config",
      { fs: nodeFileSystem, scheduler: host },
      settingsFile,
      plugins,
      complain,
    );
    await print(text);
  } else if (args.version) await print(`kiro ${VERSION}\n`);
  else if (args.history || args.revision !== undefined) {
    const { historyOutput } = await import("./history-command.ts");
    const environment = { fs: nodeFileSystem, scheduler: host, folder: stateFolder(), notify: complain };
    for (const piece of await historyOutput(args, environment, settingsFile, isTerminal(1))) {
      await print(piece);
      if (process.stdout.destroyed) break;
    }
  } else {
    if (args.diff && args.files.length + Number(args.stdin.named) !== 2)
      throw new UsageError("--diff needs two files");
    launcher.onEditing?.();
    return edit(args, host, settingsFile, plugins, launcher);
  }
  return 0;
}

/** Ends the process: 0 after a quit, 1 after `abort` or a hang-up, 2 for a mistake in the call. */
export function main(argv: readonly string[], launcher: Launcher): void {
  run(argv, launcher).then(
    (code) => process.exit(code),
    (error) => {
      if (!(error instanceof UsageError || error instanceof Refusal)) throw error;
      complain(error.message);
      process.exit(2);
    },
  );
}
