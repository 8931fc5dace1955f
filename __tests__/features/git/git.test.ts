import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { nodeGit } from "../../../src/node/git.ts";
import { live, look, play, until } from "../../support/editing.ts";
import { testWith, whereIs } from "../../support/needs.ts";
import { home } from "../../support/pty.ts";
import { repository, signsOn, TEXT } from "./repository.ts";

const test = testWith("git");
const CHANGED = "ONE\ntwo\nfour\nfive\nnew\nsix\n";
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const REVERT = ":next-git-hunk :revert-git-hunk";

function changed(files = { a: TEXT }, content = CHANGED) {
  const repo = repository(files);
  repo.write("a", content);
  return repo;
}

describe("git marks", () => {
  test("differ from those of unsaved changes, follow edits, and stay after a save", async () => {
    const { options } = changed();
    expect(signsOn(await look(options(), "down X"))).toBe("┇~▔ ┃");
    const screen = await look(options(), "enter ctrl-s");
    expect(signsOn(screen)).toMatch(/^[┇┃]{2} ▔ ┃$/);
    expect(screen.text).toContain("trunk");
  });

  test("are walked in a circle and reverted one by one", async () => {
    const { options } = changed();
    const text = async (keys) => (await play(options(), keys)).text();
    expect(await text(`${REVERT} ${REVERT} ${REVERT}`)).toBe(TEXT);
    expect(await text(":previous-git-hunk :revert-git-hunk")).toBe(CHANGED.replace("new\n", ""));
    expect((await look(options(), "down :revert-git-hunk")).text).toContain(
      "This line is as git's index has it",
    );
  });

  test("the commands for unsaved hunks turn to git's only while there are none", async () => {
    const { options } = changed();
    expect((await play(options(), ":next-hunk :revert-hunk")).text()).toContain("two\nthree\n");
    expect((await play(options(), "X down :next-hunk :revert-hunk")).text()).toBe(CHANGED);
  });

  test("follow the index and the head, with no timer in between", async () => {
    const { options, sh } = changed();
    const own = options();
    const timers = new Set();
    const after = (milliseconds, task) => {
      const cancel = own.host.after(milliseconds, () => timers.delete(cancel) && task());
      timers.add(cancel);
      return () => timers.delete(cancel) && cancel();
    };
    const kiro = live({ ...own, host: { ...own.host, after } });
    await kiro.sees("┇");
    sh("git add a; git checkout -qb topic");
    await until(() => signsOn(kiro.screen) === "" && kiro.screen.text.includes("topic") && timers.size === 0);
    await kiro.end();
  });

  test("a file in a folder, with a name like an option and a pattern", async () => {
    const name = ":a dir/-*\n[é]";
    const { options, write } = repository({ [name]: TEXT, ":a dir/-\né": "other\n" });
    write(name, CHANGED);
    expect(signsOn(await look(options(name)))).toBe("┇ ▔ ┃");
  });

  test("the setting turns git off", async () => {
    const screen = await look({ ...changed().options(), settings: { git: false } }, ":next-git-hunk");
    expect(signsOn(screen)).toBe("");
    expect(screen.text).not.toContain("trunk");
  });
});

describe("what git converts is no change, and a revert gives the file's own bytes", () => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const latin = (text) => Buffer.from(text.replace("two", "déjà été à côté"), "latin1");
  const cases = [
    ["autocrlf", "git config core.autocrlf true", crlf],
    [
      "autocrlf on input, with mixed ends",
      "git config core.autocrlf input",
      (text) => text.replace("two\n", "two\r\n"),
    ],
    ["the eol attribute", "echo 'a eol=crlf' > .gitattributes", crlf],
    ["CRLF in the index", "git add a; echo '* text=auto' > .gitattributes", crlf],
    ["a legacy encoding", "git add a", latin],
    ["UTF-16", "git add a", utf16],
    ["a byte order mark", "git add a", (text) => `\ufeff${text}`],
    ["working-tree-encoding", "echo 'a working-tree-encoding=UTF-16' > .gitattributes", utf16],
    ["ident", "echo 'a ident' > .gitattributes; git add a", (text) => text.replace("two", "$Id: 1234 $")],
  ];
  for (const [name, setUp, convert] of cases) {
    test(name, async () => {
      const { options, sh, write, at } = changed({ a: TEXT }, convert(TEXT));
      sh(setUp);
      write("a", convert(TEXT.replace("four\n", "4\n4\n")));
      expect(signsOn(await look(options(), REVERT, "ctrl-s"))).toBe("");
      expect(readFileSync(at("a"))).toEqual(Buffer.from(convert(TEXT)));
    });
  }

  test("but line ends that git does not convert are a change", async () => {
    const { options, sh } = changed({ a: TEXT }, crlf(TEXT));
    sh("git config core.autocrlf off");
    expect(signsOn(await look(options()))).toBe("┇┇┇┇┇┇");
  });
});

describe("a file has no marks, and a command says why, if", () => {
  const cases = [
    ["git does not track it", ({ sh }) => sh("git rm -qf --cached a")],
    [
      "it is unmerged",
      ({ sh }) =>
        sh(
          `git ls-files -s | sed 's/ 0\t/ 2\t/' > ../x; git rm -qf --cached a; git update-index --index-info < ../x`,
        ),
    ],
    ["it is binary", ({ sh }) => sh("printf '\\211PNG\\0\\0\\0\\1\\0\\377' > a; git add a; echo x > a")],
    ["it is over 8 MiB", ({ sh }) => sh("head -c 8400000 /dev/zero > a; git add a; echo x > a")],
    ["it is compressed", ({ sh, write }) => [write("a", gzipSync(TEXT)), sh("git add a")]],
    [
      "it is compressed",
      ({ sh, write }) => [write("a", gzipSync(utf16("one\n"))), sh("git add a")],
      ", in UTF-16",
    ],
    [
      "it is binary",
      ({ sh, write }) => [write("a", gzipSync(TEXT)), sh("git add a"), write("a", utf16(TEXT))],
      " in the index, and UTF-16 in the work tree",
    ],
    ["bad config line", ({ write }) => write(".git/config", "[")],
  ];
  for (const [reason, setUp, variant = ""] of cases) {
    test(reason + variant, async () => {
      const repo = changed();
      setUp(repo);
      const screen = await look(repo.options(), ":revert-git-hunk");
      expect(screen.text).toContain(reason);
      expect(signsOn(screen)).toBe("");
    });
  }
});

describe("the branch", () => {
  const headOf = async (env, path) => (await nodeGit(env).repositoryOf(path)).head();

  test("unborn, detached, merging and rebasing", async () => {
    const { sh, env, at } = repository();
    const head = () => headOf(env, at("a"));
    expect(await head()).toBe("trunk");
    sh("git commit -qm 1; git branch topic/x; echo a > a; git commit -qam 2; git checkout -q --detach");
    expect(await head()).toBe(`${sh("git rev-parse HEAD").slice(0, 7)} (detached)`);
    sh("git checkout -q topic/x; echo b > a; git commit -qam 3; ! git merge trunk");
    expect(await head()).toBe("topic/x (merging)");
    sh("git merge --abort; ! git rebase trunk");
    expect(await head()).toBe("topic/x (rebasing)");
  });

  test("of a linked work tree, of its commit message, and of a submodule", async () => {
    const { sh, env, at, outer } = repository();
    sh("git commit -qm 1; git worktree add -qb side ../side");
    sh(
      'git -c protocol.file.allow=always submodule -q add -b side "$PWD" inner; git -C inner switch -qc deep',
    );
    expect(await headOf(env, outer("side/a"))).toBe("side");
    expect(await headOf(env, at(".git/worktrees/side/COMMIT_EDITMSG"))).toBe("side");
    expect(await headOf(env, at("inner/a"))).toBe("deep");
    expect(await headOf(env, at("a"))).toBe("trunk");
  });
});

describe("the variables that git sets for its editor", () => {
  test("do not stand for the repository of another file", async () => {
    const other = repository({ a: CHANGED });
    const variables = {
      GIT_DIR: other.at(".git"),
      GIT_WORK_TREE: other.at(),
      GIT_INDEX_FILE: other.at(".git/index"),
    };
    expect(signsOn(await look(changed().options("a", variables)))).toBe("┇ ▔ ┃");
  });

  test("name a work tree that has no .git", async () => {
    const { options, sh, at, outer } = changed();
    sh("mv .git ../apart");
    expect(signsOn(await look(options("a", { GIT_DIR: outer("apart"), GIT_WORK_TREE: at() })))).toBe("┇ ▔ ┃");
  });
});

test("outside a repository no git is started, and inside one only for the files that are shown", async () => {
  const { options, outer, program, at } = repository({ a: TEXT, hidden: TEXT });
  program(outer("bin/git"), `echo "$@" >> '${outer("calls")}'; exec '${whereIs("git")}' "$@"`);
  const variables = { PATH: outer("bin") };
  expect((await look(options("../.gitconfig", variables), ":next-git-hunk")).text).toContain(
    "in no repository",
  );
  expect(existsSync(outer("calls"))).toBe(false);
  await play({ ...options("a", variables), files: [at("a"), at("hidden")] }, "X ctrl-s");
  const calls = readFileSync(outer("calls"), "utf8");
  expect(calls.match(/ls-files.*/g)).toEqual(["ls-files -z --stage -- a"]);
});

test("as git's own editor, the command shows the branch, and compares with the index that stays", async () => {
  const { at } = changed();
  const commit = "git -c user.name=Test -c user.email=test@example.com commit -a";
  const kiro = home().sh(`cd '${at()}' && GIT_EDITOR='kiro a' ${commit}`);
  await kiro.sees(/┇ 1 ONE.*trunk/s);
  await kiro.quit();
});
