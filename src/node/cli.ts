import fs from "node:fs";
import path from "node:path";
import { onExit } from "signal-exit";
import { Editor } from "../editor/editor.ts";
import type { Host } from "../editor/host.ts";
import type { WorkspaceOptions } from "../editor/options.ts";
import { VERSION } from "../editor/version.ts";
import { describeError } from "../files/errors.ts";
import { canonicalEncoding } from "../files/format.ts";
import { readStream } from "../files/load.ts";
import { printable } from "../screen/glyphs.ts";
import { type Arguments, parseArguments, UsageError } from "./arguments.ts";
import { colorDepth } from "./capabilities.ts";
import { handleOf, nodeFileSystem } from "./file-system.ts";
import { createNodeHost } from "./host.ts";
import { JobControl } from "./job-control.ts";
import { nodePrograms } from "./programs.ts";
import { startingFiles } from "./starting-files.ts";
import { systemClipboard } from "./system-clipboard.ts";
import { Terminal } from "./terminal.ts";
import { isTerminal } from "./tty.ts";

const { env } = process;

function writeLine(descriptor: number, line: string): void {
  try {
    fs.writeSync(descriptor, `${printable(line)}\n`);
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
      error && error.code !== "EPIPE" && error.code !== "ERR_STREAM_DESTROYED" ? reject(error) : resolve(),
    );
  });
}

function xdgFolder(variable: string, fallback: string): string {
  const base = env[variable];
  return path.join(base && path.isAbsolute(base) ? base : path.join(nodeFileSystem.home, fallback), "kiro");
}

function logSink(): ((line: string) => void) | undefined {
  if (!env.KIRO_LOG_FILE) return undefined;
  try {
    const descriptor = fs.openSync(env.KIRO_LOG_FILE, "a", 0o600);
    // At once, so that records keep their order and the last ones outlive a crash.
    return (line) => writeLine(descriptor, line);
  } catch (error) {
    throw new UsageError(`cannot write KIRO_LOG_FILE: ${describeError(error)}`);
  }
}

/** Read before the screen is taken, so that the writer can still ask for a password or be interrupted. */
async function readPiped(
  { stdin, files, encoding }: Arguments,
  host: Host,
): Promise<WorkspaceOptions["piped"]> {
  if (!stdin.named && (files.length > 0 || isTerminal(0))) return undefined;
  const content = await readStream({ fs: nodeFileSystem, scheduler: host }, handleOf(0), { encoding }).catch(
    (error) => {
      throw new UsageError(`cannot read standard input: ${describeError(error)}`);
    },
  );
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

async function edit(args: Arguments, nodeHost: Host, settingsFile: string): Promise<number> {
  const terminal = openTerminal();
  const jobs = new JobControl(terminal);
  const host: Host = {
    ...nodeHost,
    clipboard: systemClipboard(env),
    programs: nodePrograms(env),
    files: startingFiles(() => !terminal.hasShown),
    suspend: () => jobs.suspend(),
  };
  const piped = await readPiped(args, host);
  const { columns, rows } = terminal.size;
  const options: WorkspaceOptions = {
    host,
    piped,
    settingsFile,
    files: args.files,
    readOnly: args.readOnly,
    encoding: args.encoding,
    // A serial line often reports no size at all.
    size: { columns: columns || Number(env.COLUMNS) || 80, rows: rows || Number(env.LINES) || 24 },
    colors: colorDepth(env),
    terminal: terminal.traits,
    stateFolder: args.history ? xdgFolder("XDG_STATE_HOME", ".local/state") : undefined,
    log: { filter: env.KIRO_LOG, sink: logSink() },
    writeOnQuit:
      args.files.length > 0 || isTerminal(1)
        ? undefined
        : async (chunks) => {
            await terminal.release();
            await print(Buffer.concat(chunks)).catch((error) => {
              throw new UsageError(`cannot write standard output: ${describeError(error)}`);
            });
          },
  };
  const editor = new Editor({ ...options, input: terminal.events, output: terminal.output });
  // Node.js prints an uncaught error after the exit handlers, so it lands on the restored screen.
  onExit(() => {
    editor.rescue();
    terminal.releaseNow();
  });
  // Under `ulimit -f` a write has to fail, not end the process, as it would with signal-exit alone listening.
  process.on("SIGXFSZ", () => {});
  jobs.watch(editor);
  terminal.start((key) => editor.isBound(key));
  const ending = await editor.edit();
  await terminal.release();
  return ending === "quit" ? 0 : 1;
}

async function run(argv: readonly string[], onEditing: () => void): Promise<number> {
  const args = parseArguments(argv);
  const host = createNodeHost();
  const settingsFile = path.resolve(
    args.config ?? path.join(xdgFolder("XDG_CONFIG_HOME", ".config"), "config.toml"),
  );
  if (args.config && !fs.existsSync(settingsFile))
    throw new UsageError(`cannot read ${args.config}: there is no such file`);
  if (args.encoding && !(await canonicalEncoding(args.encoding)))
    throw new UsageError(`unknown encoding ${args.encoding}`);
  if (args.help || args.printConfig) {
    const { describe } = await import("./printing.ts");
    const { text, problems } = await describe(
      args.help ? "help" : "config",
      { fs: nodeFileSystem, scheduler: host },
      settingsFile,
    );
    problems.forEach(complain);
    await print(text);
  } else if (args.version) await print(`kiro ${VERSION}\n`);
  else {
    onEditing();
    return edit(args, host, settingsFile);
  }
  return 0;
}

/** Ends the process: 0 after a quit, 1 after `abort` or a hang-up, 2 for a mistake in the call. */
export function main(argv: readonly string[], onEditing: () => void): void {
  run(argv, onEditing).then(
    (code) => process.exit(code),
    (error) => {
      if (!(error instanceof UsageError)) throw error;
      complain(error.message);
      process.exit(2);
    },
  );
}
