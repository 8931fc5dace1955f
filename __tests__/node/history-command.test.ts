import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { parseArguments } from "../../src/node/arguments.ts";
import { nodeFileSystem } from "../../src/node/file-system.ts";
import { historyOutput } from "../../src/node/history-command.ts";
import { paste } from "../support/editing.ts";
import { contents, project } from "../support/project.ts";
import { COMMAND, home } from "../support/pty.ts";
import { scheduler } from "../support/scheduler.ts";

const ODD = "odd\x1b[31m\n";
const folder = project({
  a: Buffer.from("caf\xe9 cr\xe8me br\xfbl\xe9e\r\n", "latin1"),
  [ODD]: "\x1b]0;title\x07\ttext\r\n",
  "dir/never": Buffer.of(0, 0xff),
  large: `X${"0123456789abcde\n".repeat(70_000)}`,
  "config.toml": 'private_paths = ["a"]',
});
const { at, state, look } = folder;

beforeAll(async () => {
  await look({ files: ["a"] }, "X ctrl-s :label-revision 'v1' enter", paste("語"), "ctrl-u Y ctrl-s ctrl-q");
  await look({ files: [ODD] }, paste("\x1b[2J"), "ctrl-s ctrl-q");
  await look({}, "alt-t down d y");
  folder.inherit("large", "large");
  folder.inherit("large", "changed");
  fs.writeFileSync(at("changed"), "other");
  fs.rmSync(at("a"));
});

/** Runs the command's own code in this process. Gives its output as Latin-1, without the times. */
async function history(words, settings = at("none")) {
  const notices = [];
  const resolve = (...parts) => nodeFileSystem.resolve(at(), ...parts);
  const options = {
    fs: { ...nodeFileSystem, resolve },
    scheduler,
    folder: state("kiro"),
    notify: (line) => notices.push(line),
  };
  const pieces = await historyOutput(parseArguments(["--history", ...words]), options, settings, false);
  const output = Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))).toString("latin1");
  return (
    output.replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/g, "TIME") + notices.map((line) => `(${line})`).join("")
  );
}

const utf8 = (text) => Buffer.from(text).toString("latin1");

test.each([
  [
    ["a"],
    utf8(
      "3  TIME  saved    type +Y\n2  TIME           paste +語\n1  TIME  saved    [v1] type +X\n0  TIME  saved    start\n",
    ),
  ],
  [["a", "--revision", "0"], "caf\xe9 cr\xe8me br\xfbl\xe9e\r\n"],
  [["--revision=v1", "./a"], "Xcaf\xe9 cr\xe8me br\xfbl\xe9e\r\n"],
  [
    ["a", "--revision", "2"],
    `${utf8("X語café crème brûlée\r\n")}(windows-1252 cannot hold U+8A9E, so this revision is printed as UTF-8)`,
  ],
  [[ODD], "1  TIME  saved    paste +^[[2J\n0  TIME  saved    start\n"],
  [["dir/never"], "0  TIME  deleted  the file as it was\n"],
  [["dir/never", "--revision", "0"], "\0\xff"],
])("--history %j", async (words, output) => {
  const before = contents(state());
  expect(await history(words)).toBe(output);
  expect(contents(state())).toEqual(before);
});

test("without a file, all are listed but the private ones", async () => {
  const lines = async (settings) => (await history([], settings)).replaceAll(at(), "").split("\n").sort();
  const others = ["", "TIME           /changed", "TIME           /large", "TIME           /odd^[[31m^J"];
  expect(await lines()).toEqual([...others, "TIME  deleted  /a", "TIME  deleted  /dir/"]);
  expect(await lines(at("config.toml"))).toEqual([...others, "TIME  deleted  /dir/"]);
  await expect(history(["a"], at("config.toml"))).rejects.toThrow("a is private");
});

test.each([
  [["none"], "none has no history"],
  [
    ["ssh://host/~/a"],
    "ssh://host/~/a has no history under this URL; kiro --history lists the URLs that have one",
  ],
  [["a", "b"], "--history takes one file"],
  [["--revision", "1"], "--revision needs --history FILE"],
  [["a", "--revision", "4"], "a has no revision 4"],
  [["dir", "--revision", "0"], "was a folder; restore-file in the editor brings it back"],
  [
    ["changed", "--revision", "0"],
    "too large for its text to be stored, and another program has changed it since",
  ],
])("--history %j says why not", (words, cause) => expect(history(words)).rejects.toThrow(cause));

describe("the command", () => {
  const variables = { XDG_STATE_HOME: state() };

  test("needs no terminal, rebuilds a large file's text from the file, and outlives its reader", () => {
    const line = `("$@" --history large --revision 0; echo $? >&2) | head -1`;
    const options = { cwd: at(), env: { ...home().env, ...variables }, encoding: "utf8", detached: true };
    expect(spawnSync("sh", ["-c", line, "sh", ...COMMAND], options)).toMatchObject({
      stdout: "0123456789abcde\n",
      stderr: "0\n",
    });
  });

  test("prints no control code of the text to a terminal", async () => {
    const kiro = home({}, variables).kiro("--history", at(ODD), "--revision", "1");
    await kiro.sees("text");
    expect(kiro.output()).toBe("^[[2J^[]0;title^G\ttext\r\n");
  });

  test("--resume has the panes of a run that a signal has ended", async () => {
    const { kiro: start } = home({ a: "one\ntwo\n" });
    const first = start("a");
    await first.sees("Ctrl-Q");
    first.type("\x1cv\x1b[B");
    await first.sees(/1:1.*2:1/);
    first.child.kill("SIGTERM");
    await first.exited;
    const second = start("--resume");
    await second.sees(/1:1.*2:1/);
    expect(await second.quit()).toBe(0);
  });
});
