import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { folderWith, play, until } from "../support/editing.ts";
import { isRunning, scripted } from "./support.ts";

const stubbornServer = () => scripted({ "a.txt": "" }, undefined, { stubborn: true });

test("a server that ignores the request to exit is gone with its children when the editor quits", async () => {
  const { options, received } = stubbornServer();
  await play(options, ":start-server y ctrl-q");
  const [{ pids }] = received("started");
  expect(isRunning(pids[0])).toBe(false);
  await until(() => !isRunning(pids[1]));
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
