import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { parseArguments } from "../../src/node/arguments.ts";
import { OPTIONS } from "../../src/node/option-table.ts";
import { folderWith } from "../support/editing.ts";
import { testIf, testWith } from "../support/needs.ts";
import { COMMAND, home } from "../support/pty.ts";

describe("arguments", () => {
  test.each([
    ["a b", [{ path: "a" }, { path: "b" }]],
    ["+3 a b", [{ path: "a", line: 3, column: 1 }, { path: "b" }]],
    ["a +3:4", [{ path: "a", line: 3, column: 4 }]],
    [
      "a:3:4: b:0",
      [
        { path: "a", line: 3, column: 4 },
        { path: "b", line: 1, column: 1 },
      ],
    ],
    ["-- -x +3 --help", [{ path: "-x" }, { path: "+3" }, { path: "--help" }]],
    ["--readonly 007 --no-history false", [{ path: "007" }, { path: "false" }]],
    ["--readonly false --encoding 1252 1e3", [{ path: "false" }, { path: "1e3" }]],
    ["a - +3", [{ path: "a" }]],
  ])("%s", (line, files) => expect(parseArguments(line.split(" ")).files).toEqual(files));

  test.each(["+3 -", "- +3", "+3", "--readonly - +3"])("%s places the cursor in standard input", (line) => {
    expect(parseArguments(line.split(" "))).toMatchObject({ files: [], stdin: { line: 3 } });
  });

  test.each(OPTIONS)("--$name sets itself alone, and is in the manual", ({ name, letter, value }) => {
    const none = parseArguments([]);
    const given = { ...none, [name]: value ? "7" : true };
    expect(none[name]).toBe(value ? undefined : false);
    expect(parseArguments([`--${name}`, ...(value ? ["7"] : [])])).toEqual(given);
    if (value) expect(parseArguments([`--${name}=6`, `--${name}=7`])).toEqual(given);
    else expect(() => parseArguments([`--${name}=7`])).toThrow("unknown option");
    if (letter) expect(parseArguments([`-${letter}${letter}`])).toEqual(given);
    expect(readFileSync("docs/command-line.md", "utf8")).toContain(`\`--${name}`);
  });

  test("a file that has the very name wins over a position", () => {
    const at = folderWith({ "a:2": "" });
    expect(parseArguments([at("a:2"), at("a:2:5")]).files).toEqual([
      { path: at("a:2") },
      { path: at("a:2"), line: 5, column: 1 },
    ]);
  });
});

describe("without a terminal", () => {
  const run = (...args) => {
    const { at, env } = home();
    // A session of its own has no controlling terminal.
    return spawnSync(COMMAND[0], [...COMMAND.slice(1), ...args], {
      cwd: at(),
      env,
      encoding: "utf8",
      detached: true,
    });
  };

  test.each([
    [["--frob"], "unknown option --frob"],
    [["--encoding"], "--encoding needs a value"],
    [["--encoding", "klingon"], "unknown encoding klingon"],
    [["--config", "none.toml"], "cannot read none.toml"],
    [["--no-history", "--history"], "--history and --no-history cannot be used together"],
    [["a.txt"], "no terminal"],
  ])("%j gets one line and exit code 2", (args, cause) => {
    const stderr = expect.stringMatching(new RegExp(`^kiro: .*${cause}.*\n$`));
    expect(run(...args)).toMatchObject({ status: 2, stdout: "", stderr });
  });

  test.each([
    ["--help", /Usage: kiro.*Ctrl-S/s],
    ["-v", /^kiro \d+\.\d+\.\d+\n$/],
  ])("%s prints and leaves", (option, text) => {
    expect(run(option)).toMatchObject({ status: 0, stdout: expect.stringMatching(text), stderr: "" });
  });
});

describe("pipes", () => {
  test("on both sides, with a writer that is slow", async () => {
    const { sh, read } = home();
    const kiro = sh("(echo b; sleep 0.2; echo c) | kiro +2 | sort > out");
    await kiro.sees("2:1");
    expect(await kiro.quit("a\r\x11")).toBe(0);
    expect(read("out")).toBe("a\nb\nc\n");
  });

  test.each(["true | kiro", "kiro < /dev/null", "kiro"])("%s starts empty", async (command) => {
    const { sh, read } = home();
    const kiro = sh(`${command} > out`);
    await kiro.sees("[No Name]");
    expect(await kiro.quit("hi\x11")).toBe(0);
    expect(read("out")).toBe("hi\n");
  });

  test("any bytes pass through, and the buffer for the pipe cannot be closed", async () => {
    const { sh } = home({ in: Buffer.from("a\r\n\xff\x00b", "latin1") });
    const kiro = sh("cat in | kiro | cmp - in");
    await kiro.sees("[No Name]");
    kiro.type("\x1bw");
    await kiro.sees("stays open");
    expect(await kiro.quit()).toBe(0);
  });

  test.each([
    ["a file is named", "kiro a.txt", "\x11", "0\n"],
    ["abort", "echo text | kiro", "\x14abort\r", "1\n"],
  ])("stdout gets nothing when %s", async (_, command, keys, status) => {
    const { sh, read } = home({ "a.txt": "text\n" });
    const kiro = sh(`${command} > out; echo $? > status`);
    await kiro.sees("text");
    await kiro.quit(keys);
    expect([read("out"), read("status")]).toEqual(["", status]);
  });

  test("a reader that has left is no failure", async () => {
    const { sh, read } = home();
    const kiro = sh("seq 200000 | (kiro 2> errors; echo $? > status) | true");
    await kiro.sees("[No Name]");
    await kiro.quit();
    expect([read("status"), read("errors")]).toEqual(["0\n", ""]);
  });

  testIf(existsSync("/dev/full"), "/dev/full")("text that stdout cannot take stays recoverable", async () => {
    const { sh, read } = home();
    const first = sh("echo piped | kiro > /dev/full");
    await first.sees("piped");
    expect(await first.quit("my \x11")).toBe(2);
    expect(first.screen.text).toContain("cannot write standard output: no space left");
    const second = sh("kiro > out");
    await second.sees("Recover unsaved changes? y/n");
    await second.quit("y\x11");
    expect(read("out")).toBe("my piped\n");
  });
});

describe("options", () => {
  test("--readonly refuses edits, and a file that cannot be read leaves the others open", async () => {
    const { kiro: start, read } = home({ "a.txt": "one\ntwo\n" });
    const kiro = start("--readonly", "/dev/zero", "a.txt:2:3");
    await kiro.sees(/a\.txt \[read-only\].*2:3.*\nCannot open \/dev\/zero: it is a device/);
    kiro.type("x\x13");
    await kiro.sees("The buffer is read-only");
    expect(await kiro.quit()).toBe(0);
    expect(read("a.txt")).toBe("one\ntwo\n");
  });

  test("--no-history makes no state folder, and KIRO_LOG_FILE gets every record but no text", async () => {
    const { kiro: start, read, at } = home({}, { KIRO_LOG: "debug", KIRO_LOG_FILE: "log" });
    const kiro = start("--no-history", "a.txt");
    await kiro.sees("a.txt");
    kiro.type("secret\x13");
    await kiro.sees("Saved");
    await kiro.quit();
    expect(read("a.txt")).toBe("secret\n");
    expect(existsSync(at(".local"))).toBe(false);
    expect(read("log")).toMatch(/opened.*save.*saved.*quit\n$/s);
    expect(read("log")).not.toContain("secret");
    expect(statSync(at("log")).mode & 0o777).toBe(0o600);
  });
});

testWith("git")("it is git's editor for a commit, an aborted one and an interactive rebase", async () => {
  const { sh, read } = home(
    { ".gitconfig": "[user]\nname = test\nemail = test@example.invalid\n" },
    { EDITOR: "kiro" },
  );
  const git = sh(`git init -q repository && cd repository && echo 1 > a && git add a && git commit -qm root
    echo 2 > b && git add b && git commit -q
    echo 3 > c && git add c && git commit -q || git commit -qm third
    git rebase -qi HEAD~2 && git log --format=%s > ../log`);
  await git.sees("new file:   b");
  git.type("second\x13\x11");
  await git.sees("new file:   c");
  git.type("never\x13\x14abort\r");
  await git.sees("git-rebase-todo");
  expect(await git.quit("\x1b[1;3B\x13\x11")).toBe(0);
  expect(read("log")).toBe("second\nthird\nroot\n");
});
