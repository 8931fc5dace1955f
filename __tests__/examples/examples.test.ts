import { readFileSync } from "node:fs";
import { home } from "../support/pty.ts";

/** Starts an example by its npm script, from another folder, on a pty. */
function example(name, args = "", files = {}) {
  const place = home(files, { LANG: "C.UTF-8", npm_config_update_notifier: "false" });
  return {
    ...place.sh(`exec npm --prefix "${process.cwd()}" run -s example:${name} -- ${args}`),
    read: place.read,
  };
}

test("minimal prints what was typed, and restores the terminal", async () => {
  const app = example("minimal");
  await app.sees("Ctrl-Q");
  app.type("語b\x1b<a");
  await app.sees("│a語b ");
  app.resize(40, 10);
  await app.sees(/^└─{38}┘$/m);
  expect(await app.quit()).toBe(0);
  expect([app.screen.text.trim(), app.screen.terminal.modes.bracketedPasteMode]).toEqual(["a語b", false]);
});

test("form refuses a bad port, grows with its notes, and submits", async () => {
  const app = example("form");
  await app.sees("8080");
  app.type("\x13");
  await app.sees("A port is 1 to 65535");
  app.type("80\rone\rtwo");
  await app.sees(/│one +│\n│two +│\n└─+┘\nTab: next/);
  expect(await app.quit("\x13")).toBe(0);
  expect(JSON.parse(app.screen.text)).toEqual({ port: "80", notes: "one\ntwo" });
});

test("split types into the area that has the focus", async () => {
  const app = example("split");
  await app.sees("{bold}hello{/bold}");
  app.type("L\x18R\x18l");
  await app.sees(/Llfn main.*Rdef main/);
  expect(await app.quit()).toBe(0);
});

test("script edits a file, and fails if it cannot save", async () => {
  const files = { "a.txt": "one\ntwo\n" };
  const app = example("script", 'a.txt "alt-down X"', files);
  expect((await app.exited).exitCode).toBe(0);
  expect(app.read("a.txt")).toBe("two\nXone\n");
  const failing = example("script", "a.txt/b.txt X", files);
  expect((await failing.exited).exitCode).toBe(1);
  expect(failing.screen.text).toContain("was not saved");
});

test.each([
  ["core", "hiabc"],
  ["extension", "7) tea\n8) milk"],
  ["buffer", "1 two 2\none two false"],
  ["keymap", "save F2\nquit Ctrl-Q"],
])("%s prints its result", async (name, printed) => {
  const app = example(name);
  expect([(await app.exited).exitCode, app.screen.text.trim()]).toEqual([0, printed]);
});

test("the manual's code is that of the examples", () => {
  const blocks = [...readFileSync("docs/library.md", "utf8").matchAll(/```ts\n(.*?)```/gs)];
  const sources = ["core", "buffer", "minimal", "keymap"].map((name) =>
    readFileSync(`examples/${name}.ts`, "utf8"),
  );
  expect(blocks.map(([, code]) => code)).toEqual(sources);
});
