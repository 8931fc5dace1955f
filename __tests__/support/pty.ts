import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { spawn } from "@lydell/node-pty";
import { folderWith, until } from "./editing.ts";
import { Emulator } from "./emulator.ts";

export const KIRO = resolve("dist/bin/kiro.cjs");

export const EXECUTABLE = process.env.KIRO_EXECUTABLE && resolve(process.env.KIRO_EXECUTABLE);
export const COMMAND = EXECUTABLE ? [EXECUTABLE] : [process.execPath, KIRO];

/** Copies the command into `folder`, for a user to whom the checkout is closed, and gives the words that run it. */
export function installedIn(folder) {
  const program = join(folder, "bin/program");
  cpSync(COMMAND[0], program);
  if (EXECUTABLE) return [program];
  // A Node.js with shared libraries of its own, such as conda's, looks for them beside its `bin`.
  const libraries = resolve(process.execPath, "../../lib");
  for (const file of process.report.getReport().sharedObjects)
    if (resolve(dirname(file)) === libraries) cpSync(realpathSync(file), join(folder, "lib", basename(file)));
  cpSync(dirname(KIRO), folder, { recursive: true });
  return [program, join(folder, "kiro.cjs")];
}

/** With this plug-in, SIGWINCH throws an error that nothing catches. */
export const FAULT = {
  ".config/kiro/plugins/fault.mjs": `export default { name: "fault" };
    process.off("uncaughtException", process.listeners("uncaughtException").at(-1));
    process.on("SIGWINCH", () => { throw new Error("planted"); });
    console.log("armed");`,
};

/** These variables are for a test of what the command does within a second or more. The executable ignores them. */
export const PATIENT = { NODE_OPTIONS: `--require "${resolve("__tests__/support/patient.cjs")}"` };

const running = new Set<{ kill(signal: string): void }>();
afterEach(() => {
  for (const child of running) child.kill("SIGKILL");
});

/** A folder that is both home and working directory, with `kiro` on its PATH. */
export function home(files = {}, variables = {}) {
  const at = folderWith(files);
  const program = (name, source) => {
    writeFileSync(at(`bin/${name}`), `#!/bin/sh\n${source}\n`);
    chmodSync(at(`bin/${name}`), 0o755);
  };
  mkdirSync(at("bin"));
  program("kiro", `exec ${COMMAND.map((word) => `"${word}"`).join(" ")} "$@"`);
  const env = {
    HOME: at(),
    PATH: `${at("bin")}:${process.env.KIRO_PROGRAMS ?? `${dirname(process.execPath)}:/usr/bin:/bin`}`,
    TERM: "xterm-256color",
    PS1: "ready$ ",
    ...variables,
  };
  const start = (file, args) => onPty(file, args, { cwd: at(), env });
  return {
    at,
    env,
    program,
    /** Runs any program on a terminal of its own. */
    start,
    read: (name) => readFileSync(at(name), "utf8"),
    kiro: (...args) => start(at("bin/kiro"), args),
    /** With no job control. */
    sh: (line) => start("/bin/sh", ["-c", line]),
    bash: () => start("bash", ["--norc", "--noprofile", "-i"]),
  };
}

/** Tells whether a process in the session of `leader`, other than itself, is doing anything but wait. */
function isChildBusy(leader) {
  return (existsSync("/proc") ? readdirSync("/proc") : []).some((id) => {
    try {
      const [state, , , session] = readFileSync(`/proc/${id}/stat`, "utf8").split(") ").at(-1).split(" ");
      return Number(session) === leader && Number(id) !== leader && /[RD]/.test(state);
    } catch {
      // It is no process, or has ended.
      return false;
    }
  });
}

function onPty(file, args, { cwd, env }) {
  const screen = new Emulator();
  const child = spawn(file, args, { cols: 80, rows: 24, cwd, env });
  let output = "";
  child.onData((data) => {
    output += data;
    void screen.write(data);
  });
  const answering = screen.terminal.onData((reply) => running.has(child) && child.write(reply));
  running.add(child);
  const exited = new Promise<{ exitCode: number; signal?: number }>((done) =>
    child.onExit((status) => {
      running.delete(child);
      void screen.write("").then(() => done(status));
    }),
  );
  const shows = (wanted) =>
    typeof wanted === "string" ? screen.text.includes(wanted) : wanted.test(screen.text);
  const eventually = (test, what) => until(test, () => `${what} in\n${screen.text}`);
  return {
    child,
    screen,
    exited,
    output: () => output,
    /** From now on the terminal replies to no query. */
    mute: () => answering.dispose(),
    type: (bytes) => child.write(bytes),
    /** A program that has written its prompt, but does not read yet, misses a Ctrl-C. */
    async interruptPrompt(typed = "") {
      await eventually(() => !isChildBusy(child.pid), "a busy child");
      child.write(`${typed}\x03`);
    },
    sees: (wanted) => eventually(() => shows(wanted), `no ${wanted}`),
    onScreen: (kind) => eventually(() => screen.terminal.buffer.active.type === kind, `no ${kind} screen`),
    resize(columns, rows) {
      screen.terminal.resize(columns, rows);
      child.resize(columns, rows);
    },
    async quit(keys = "\x11") {
      child.write(keys);
      return (await exited).exitCode;
    },
  };
}
