import { chmodSync, existsSync, statSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../../src/node/host.ts";
import { hostWith, isRunning, scripted } from "../../lsp/support.ts";
import { folderWith, live, look, play, until } from "../../support/editing.ts";

function project() {
  const made = scripted({ "a.txt": "alpha\n", "sub/b.txt": "beta\n" });
  return { ...made, options: { ...made.options, stateFolder: made.own("state") } };
}

const asks = async (options) =>
  (await look(options, "alt-k")).text.replace(/\s/g, "").includes("project'scode");

test("opening a file neither asks nor starts anything, and Esc is no answer", async () => {
  const { options, received } = project();
  expect((await look(options)).text).not.toContain("y/n");
  await play(options, "alt-k escape");
  expect(await asks(options)).toBe(true);
  expect(received("started")).toEqual([]);
});

test("a yes is kept privately, for one project and command, until it is taken back", async () => {
  const { options, received, own, path, server } = project();
  await play(options, "alt-k y");
  expect(received("started")[0].folder).toBe(path());
  expect([own("state"), own("state/trusted.jsonl")].map((each) => statSync(each).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  expect(await asks({ ...options, settings: { server: [...server, "--other"] } })).toBe(true);
  expect(await asks({ ...options, files: [folderWith({ "a.txt": "" })("a.txt")] })).toBe(true);

  const { send, sees, end } = live({ ...options, files: [path("sub/b.txt")] });
  await until(() => received("didOpen").some(({ textDocument }) => textDocument.text === "beta\n"));
  send(":forget-trust");
  await sees("No server runs in");
  await until(() => !isRunning(received("started")[1].pids[0]));
  await end();
  expect(await asks(options)).toBe(true);
});

test("a no is kept too; words are still completed, and start-server asks again", async () => {
  const { options, received } = project();
  expect((await play(options, "alt-> a alt-/ n enter")).text()).toBe("alpha\nalpha");
  const again = { ...options, files: [options.files[0].replace("a.txt", "sub/b.txt")] };
  expect((await look(again, "alt-k")).text).toContain("This project is not trusted");
  expect(received("started")).toEqual([]);
  expect((await look(again, ":start-server y")).text).toContain("is running in");
});

test("without a state folder the answer lasts as long as the editor, and start-server restarts", async () => {
  const { options, received, path } = scripted({ "a.txt": "", "b.txt": "beta" });
  await play(options, "alt-k y ctrl-o ctrl-j", `'${path("b.txt")}' enter :start-server alt-k`);
  expect(received("started")).toHaveLength(2);
  expect(received("hover")).toHaveLength(2);
  expect(await asks(options)).toBe(true);
});

test("a damaged file of answers gives no trust", async () => {
  const { options, own, path, server } = project();
  await play(options, "alt-k n");
  const almost = JSON.stringify({ root: path(), command: server, trusted: "yes" });
  writeFileSync(own("state/trusted.jsonl"), `null\n{\n${almost}\n`);
  expect(await asks(options)).toBe(true);
});

test("a repository in the home folder is not the project of every file below it", async () => {
  const { options, path, received } = project();
  const host = { ...options.host, files: { ...options.host.files, home: path() } };
  await play({ ...options, host, files: [path("sub/b.txt")] }, "alt-k y");
  expect(received("started")[0].folder).toBe(path("sub"));
});

test("a program in the project is not found through a relative PATH", async () => {
  const path = folderWith({ "a.go": "", gopls: "#!/bin/sh\n: > ran\n" });
  chmodSync(path("gopls"), 0o755);
  const relative = `${"../".repeat(20)}${path()}`;
  const screen = await look({ host: hostWith({ PATH: `.::${relative}` }), files: [path("a.go")] }, "alt-k");
  expect(screen.text).toContain("gopls is not on PATH");
  expect(existsSync(path("ran"))).toBe(false);
});

test("a ninth server starts only when one of eight has no file open", async () => {
  const names = [..."123456789"].map((digit) => `${digit}/a.txt`);
  const path = folderWith(Object.fromEntries(names.map((name) => [name, ""])));
  const settings = { server: ["sleep", "60"] };
  const { send, sees, end } = live({ host: hostWith(), files: names.map((name) => path(name)), settings });
  send(":start-server y ctrl-x ".repeat(8), ":start-server y");
  await sees("No more than 8 language servers");
  send("alt-x alt-w alt-x ctrl-x ctrl-x :start-server");
  await sees(/9\/a\.txt.*\nStarting sleep/);
  await end();
});

test("the library's own host starts nothing", async () => {
  const screen = await look({ ...project().options, host: createNodeHost() }, "alt-k");
  expect(screen.text).toContain("starts no language servers");
});
