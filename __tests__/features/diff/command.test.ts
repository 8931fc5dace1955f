import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { testWith } from "../../support/needs.ts";
import { home } from "../../support/pty.ts";

const [F2, F6, F9, SAVE] = ["\x1bOQ", "\x1b[17~", "\x1b[20~", "\x13"];
const command = (name) => `${F2}${name}\r`;

/** The manual's own settings are the ones that are tested. */
const SETTINGS = /```gitconfig\n(.*?)```/s.exec(readFileSync("docs/diff.md", "utf8"))[1];

function repository(files) {
  const user = home({ ".gitconfig": `[user]\nname = Test\nemail = test@example.org\n${SETTINGS}`, ...files });
  const git = (...args) =>
    execFileSync("git", args, { cwd: user.at(), env: user.env, encoding: "utf8", stdio: "pipe" });
  git("init", "-b", "main");
  git("add", ...Object.keys(files));
  git("commit", "-m", "First");
  return { ...user, git, write: (name, text) => writeFileSync(user.at(name), text) };
}

testWith("git")(
  "as git's difftool, it edits the working file, and shows a new file across from /dev/null",
  async () => {
    const user = repository({ "a b.txt": "one\ntwo\nthree\n" });
    user.write("a b.txt", "one\nTWO\nthree\nfour\n");
    user.write("new.txt", "fresh\n");
    user.git("add", "new.txt");
    const tool = user.start("git", ["difftool", "HEAD"]);
    await tool.sees(/- 2 two .*│\+ 2 TWO/);
    tool.type(`${F6}${F9}${SAVE}`);
    await tool.sees("Saved");
    tool.type("\x11");
    await tool.sees(/│\+ 1 fresh.*\/dev\/null/s);
    expect(await tool.quit()).toBe(0);
    expect(user.read("a b.txt")).toBe("one\ntwo\nthree\nfour\n");
  },
);

testWith("git")(
  "as git's mergetool, abort and saved markers leave a file unresolved, and a resolution is staged",
  async () => {
    const user = repository({ a: "one\ntwo\n" });
    user.git("checkout", "-b", "topic");
    user.write("a", "one\ntheirs\n");
    user.git("commit", "-am", "Theirs");
    user.git("checkout", "main");
    user.write("a", "one\nours\n");
    user.git("commit", "-am", "Ours");
    expect(() => user.git("-c", "merge.conflictStyle=zdiff3", "merge", "topic")).toThrow();
    const merge = async (keys, shown, leave) => {
      const tool = user.start("git", ["mergetool"]);
      await tool.sees("1 conflict");
      tool.type(keys);
      await tool.sees(shown);
      return {
        code: await tool.quit(leave),
        status: user.git("status", "--porcelain", "a"),
        text: tool.screen.text,
      };
    };
    const resolve = command("next-conflict") + command("take-both") + SAVE;
    expect(await merge(resolve, "Saved", command("abort"))).toMatchObject({ code: 1, status: "UU a\n" });
    const text = expect.stringContaining("kiro: a still has 1 conflict");
    expect(await merge("\x1b[1;5Hx\x11", "Unsaved", "y")).toMatchObject({ code: 1, status: "UU a\n", text });
    expect(await merge(resolve, "Saved", "\x11")).toMatchObject({ code: 0, status: "M  a\n" });
    expect(user.git("show", ":a")).toBe("one\nours\ntheirs\n");
  },
);

testWith("bash")("a slow pipe and standard input can be the sides", async () => {
  const kiro = home().start("bash", ["-c", "printf 'a\\nc\\n' | kiro --diff <(echo a; sleep 0.3; echo b) -"]);
  await kiro.sees(/- 2 b .*│\+ 2 c/);
  expect(await kiro.quit()).toBe(0);
});

test("the right side's unsaved work outlives a hang-up", async () => {
  const user = home({ a: "one\n", b: "two\n" });
  const first = user.kiro("--diff", "a", "b");
  await first.sees("Take hunk");
  first.type("more ");
  await first.sees("more two");
  first.child.kill("SIGHUP");
  await first.exited;
  const second = user.kiro("--diff", "a", "b");
  await second.sees(/recover/i);
  second.type("y");
  await second.sees(/- 1 one .*│\+ 1 more two/);
});

test.each([
  ["kiro --diff a", "kiro: --diff needs two files"],
  ["yes | kiro --diff - a", "kiro: Cannot compare standard input: it is over the limit of 16 MiB"],
])("%s is refused", async (line, message) => {
  const kiro = home({ a: "a\n" }).sh(line);
  expect([(await kiro.exited).exitCode, kiro.screen.rows[0]]).toEqual([2, message]);
});
