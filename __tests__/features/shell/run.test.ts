import { readFileSync, writeFileSync } from "node:fs";
import { locationsIn } from "../../../src/features/shell/locations.ts";
import { folderWith, live, look, play, until } from "../../support/editing.ts";
import { testWith } from "../../support/needs.ts";
import { home } from "../../support/pty.ts";
import { hanging, hostWithShell, isAlive, processIn, run } from "./shell.ts";

const host = hostWithShell();

test("both outputs come in order, with the exit status, and the buffer is read-only", async () => {
  const screen = await look({ host }, run("echo a; echo b >/dev/stderr; cat; echo c; exit 4"), "x");
  expect(screen.editor.text()).toBe("a\nb\nc\n");
  expect(screen.text).toContain("[exit 4]");
  expect(screen.text).toContain("The buffer is read-only");
});

testWith("/bin/bash")("the user's shell is used, unless it is missing", async () => {
  const shellOf = async (SHELL) => (await play({ host: hostWithShell({ SHELL }) }, run("echo $0"))).text();
  expect(await shellOf("/bin/bash")).toBe("/bin/bash\n");
  expect(await shellOf("/no/shell")).toBe("/bin/sh\n");
});

test("the view follows the output as it comes", async () => {
  const go = folderWith()("go");
  const kiro = live({ host });
  kiro.send(run(`seq 777; until [ -e ${go} ]; do sleep 0.02; done`));
  await kiro.sees(/777 +777[\s\S]*Running/);
  writeFileSync(go, "");
  await kiro.sees("exit status 0");
  await kiro.end();
});

test.each(["escape", "alt-w", "ctrl-q"])("%s ends a command with all that it started", async (key) => {
  const path = folderWith()("id");
  const kiro = live({ host });
  kiro.send(run(hanging(path)));
  const id = await processIn(path);
  kiro.send(key);
  await until(() => !isAlive(id));
  if (key === "escape") await kiro.sees("[stopped]");
  expect(await kiro.end()).toBe(key === "ctrl-q" ? "quit" : "end-of-input");
});

test("endless output is cut off at the limit", async () => {
  const screen = await look({ host }, run("yes $(seq 500)"));
  expect(screen.text).toContain("over the limit of 256 MiB");
  expect(screen.text).toContain("[stopped]");
});

test("the same command replaces its buffer, unless that was saved", async () => {
  const path = folderWith()("kept");
  expect((await look({ host }, run("echo a"), run("echo b"), run("echo a"))).text).toContain("2/3");
  const saved = [run("echo a"), "ctrl-s", `'${path}' enter`, "b enter ctrl-s", run("echo a")];
  expect((await look({ host }, ...saved)).text).toContain("3/3");
  expect(readFileSync(path, "utf8")).toBe("a\nb\n");
});

describe("Enter", () => {
  const at = folderWith({ "my dir/a.c": "one\ntwo\nthree\n", "b.c": "b\n" });
  const file = at("my dir/a.c");
  const opened = async (output, keys = "enter") => {
    writeFileSync(at("output"), `12:30:01 building\n${output}\n`);
    return look({ host }, run(`cat ${at("output")}`), keys, "'|'");
  };

  test.each([
    [`${file}:2:3: error: x`, "tw|o"],
    [`\x1b[35m\x1b[K${file}\x1b[m\x1b[K\x1b[36m:\x1b[m2:two`, "|two"],
    [`${file}:2:3rd`, "|two"],
    [`In file included from ${file}:2,`, "|two"],
    [`${file}(3,2): error TS2322`, "t|hree"],
    [`  File "${file}", line 3, in main`, "|three"],
    [`    at main (${file}:1:2)`, "o|ne"],
    [`    at file://${encodeURI(file)}:1:3`, "on|e"],
    [`make: Entering directory '${at("my dir")}'\na.c:2:2: error`, "t|wo"],
  ])("opens the first place, in %j", async (output, line) => {
    expect((await opened(output)).editor.text().split("\n")).toContain(line);
  });

  test("prefers the place under the cursor", async () => {
    expect((await opened(`${file}:1 and ${at("b.c")}:1`, "end enter")).editor.text()).toBe("|b\n");
  });

  test.each([`${at("missing")}:1`, "/dev/null:1", `${at()}:1`, "words"])(
    "opens nothing for %s",
    async (line) => {
      const screen = await look({ host }, run(`echo ${line}`), "up enter");
      expect(screen.text).toMatch(/This line (names no file|has no FILE:LINE)/);
      expect(screen.editor.text()).toBe(`${line}\n`);
    },
  );

  test("takes no address for a file, and few names from any line", () => {
    expect(locationsIn("ssh://host/a:1 file:///%zz:1")).toEqual([]);
    expect(locationsIn("a:1 ".repeat(1000)).length).toBeLessThanOrEqual(128);
  });
});

describe("on a terminal", () => {
  test("a command can neither reach the terminal nor learn its name", async () => {
    const { sh, read } = home({ "a.txt": "one\ntwo\n" });
    const kiro = sh("GPG_TTY=$(tty) kiro a.txt");
    await kiro.sees("two");
    kiro.type(
      `\x1b!printf 'X%sX' Y >/dev/tty; echo "[$GPG_TTY]"; printf '\\033]0;t\\007'; grep -Hn two a.txt | sed 's/^/ /'\r`,
    );
    await kiro.sees("exit status 0");
    expect(kiro.screen.text).toContain("[]");
    expect(kiro.output()).not.toMatch(/XYX|\x1b\]0;t/);
    kiro.type("\r!\x13");
    await kiro.sees("Saved");
    expect(await kiro.quit()).toBe(0);
    expect(read("a.txt")).toBe("one\n!two\n");
  });

  test.each(["a quit", "SIGKILL"])("no command outlives %s", async (how) => {
    const { kiro: start, at } = home({ a: "text" });
    const kiro = start("a");
    await kiro.sees("text");
    kiro.type(`\x1b!${hanging(at("id"))}\r`);
    const id = await processIn(at("id"));
    await kiro.sees("Running");
    if (how === "SIGKILL") kiro.child.kill("SIGKILL");
    else expect(await kiro.quit()).toBe(0);
    await until(() => !isAlive(id));
  });
});
