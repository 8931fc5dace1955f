import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { nodePrograms } from "../../src/node/programs.ts";
import { folderWith, play, until } from "../support/editing.ts";
import { testWith } from "../support/needs.ts";
import { home } from "../support/pty.ts";
import { isRunning, scripted } from "./support.ts";

const stubbornServer = () => scripted({ "a.txt": "" }, undefined, { stubborn: true });

test("a server that ignores the request to exit goes with its children, but the editor does not wait", async () => {
  const { options, received } = stubbornServer();
  const { programs } = options.host;
  let dismiss: (() => void) | undefined;
  const start = (...args) => {
    const program = programs.start(...args);
    return { ...program, dismiss: (time) => (dismiss = () => program.dismiss(time / 25)) };
  };
  await play(
    { ...options, host: { ...options.host, programs: { ...programs, start } } },
    ":start-server y ctrl-q",
  );
  const [{ pids }] = received("started");
  expect(pids.map(isRunning)).toEqual([true, true]);
  dismiss();
  await until(() => !pids.some(isRunning));
});

test("a host that cannot leave a server behind has it killed before the editor ends", async () => {
  const { options, received } = stubbornServer();
  const { programs } = options.host;
  const start = (...args) => ({ ...programs.start(...args), dismiss: undefined });
  await play(
    { ...options, host: { ...options.host, programs: { ...programs, start } } },
    ":start-server y ctrl-q",
  );
  expect(isRunning(received("started")[0].pids[0])).toBe(false);
});

test.each([false, true])(
  "with further pipes %s, a program gets its words as they are, and is heard to its end",
  async (further) => {
    const script = 'read -r line; printf "%s %s" "$1" "$line"; echo last >&2; exit 3';
    let output = "";
    const ending = await new Promise((resolve) => {
      const listener = { output: (bytes) => (output += bytes), ended: (...words) => resolve(words) };
      const command = ["/bin/sh", "-c", script, "sh", "$HOME; *"];
      nodePrograms(process.env, further).start(command, "/", listener).write(Buffer.from("in\n"));
    });
    expect([output, ending]).toEqual(["$HOME; * in", ["exited with code 3", "last"]]);
  },
);

/** Starts the server of the built command's first file. */
async function serving(editor) {
  await editor.sees("F1");
  editor.type("\x14start-server\r");
  await editor.sees("y/n");
  editor.type("y");
  await editor.sees("is running");
  return editor;
}

test("after a quit, a slow server can still write to its log and remove its files", async () => {
  const { server, received } = scripted({ "a.txt": "" });
  const slow = '"$@"; until [ -e go ]; do sleep 0.05; done; sleep 0.3; echo bye >&2; echo bye; rm temporary';
  const config = `[language.text]\nserver = ${JSON.stringify(["sh", "-c", slow, "sh", ...server])}`;
  const { at, kiro } = home({ "a.txt": "", temporary: "", ".config/kiro/config.toml": config });
  expect(await (await serving(kiro("a.txt"))).quit()).toBe(0);
  writeFileSync(at("go"), "");
  await until(() => !existsSync(at("temporary")));
  expect([received("shutdown").length, received("exit").length]).toEqual([1, 1]);
});

testWith("clangd")("clangd leaves nothing in the temporary folder", async () => {
  const temporary = folderWith();
  const { kiro } = home({ "a.c": "#include <stddef.h>\nint a = b;\n" }, { TMPDIR: temporary() });
  const editor = await serving(kiro("a.c"));
  await editor.sees(/^E/m);
  expect(readdirSync(temporary())).toEqual([expect.stringContaining("preamble")]);
  await editor.quit();
  await until(() => readdirSync(temporary()).length === 0);
});

describe("a server that ignores SIGTERM and the end of its input goes with its children", () => {
  const parent = folderWith()("parent.cjs");
  const contents = `
    import { nodePrograms } from "./programs.ts";
    nodePrograms().start(process.argv.slice(2), "/", { output() {}, ended() {} });
    process.stdin.on("data", () => { throw new Error("uncaught"); });`;
  beforeAll(() => {
    const resolveDir = join(__dirname, "../../src/node");
    buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: "node", outfile: parent });
  });

  test.each(["SIGTERM", "SIGKILL", "an uncaught error"])("after %s", async (ending) => {
    const { server, received } = stubbornServer();
    const child = spawn(process.execPath, [parent, ...server], { stdio: ["pipe", "ignore", "ignore"] });
    await until(() => received("started").length > 0);
    const [{ pids }] = received("started");
    expect(pids.map(isRunning)).toEqual([true, true]);
    if (ending.startsWith("SIG")) child.kill(ending);
    else child.stdin.write("\n");
    await once(child, "exit");
    await until(() => !pids.some(isRunning));
  });
});
