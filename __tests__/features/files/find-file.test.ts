import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import { isIgnored, parseRules } from "../../../src/files/ignore-rules.ts";
import { streamTree, walkTree } from "../../../src/files/tree-walk.ts";
import { decode } from "../../../src/text/utf8.ts";
import { env, raw } from "../../files/disk.ts";
import { folderWith } from "../../support/editing.ts";
import { testWith, whereIs } from "../../support/needs.ts";

const withGit = testWith("git");
const GIT = whereIs("git");
const original = process.env;
afterEach(() => {
  process.env = original;
});

/** A repository in `work`, below a home folder of its own. */
function repository(files, homeFiles = {}) {
  const inWork = Object.entries(files).map(([name, text]) => [`work/${name}`, text]);
  const home = folderWith({ ...Object.fromEntries(inWork), ...homeFiles });
  const clean = { PATH: original.PATH, HOME: home(), GIT_CONFIG_NOSYSTEM: "1" };
  process.env = { ...clean };
  const at = (name = "") => home(`work/${name}`).replace(/\/$/, "");
  const options = { cwd: at(), env: clean, stdio: "pipe" };
  const git = (...args) =>
    decode(execFileSync(GIT, ["-c", "user.name=a", "-c", "user.email=a@b", ...args], options));
  git("init");
  const LIST = ["ls-files", "-z", "-co", "--exclude-standard"];
  return {
    at,
    home,
    git,
    runPlainGit: () => spawnSync(GIT, LIST, options),
    gitLists: (folder = ".") =>
      git("-C", folder, ...LIST)
        .split("\0")
        .slice(0, -1)
        .sort(),
    async found(folder = "") {
      const [names, streamed] = [[], []];
      const own = { ...env, fs: { ...env.fs, home: home() } };
      for await (const batch of walkTree(own, at(folder))) names.push(...batch);
      for await (const batch of streamTree(own, at(folder))) streamed.push(...batch);
      expect(streamed.sort()).toEqual(names.toSorted());
      return names;
    },
  };
}

const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

for (const way of ["with git", "with no git installed", "with a git that fails"]) {
  withGit(`${way}, the ignore files mean what they mean to git`, async () => {
    const { found, gitLists, home } = repository(
      {
        ".gitignore": "build/\n*.log\n/top\nb?x*/\n!wanted.swp\n",
        "src/.gitignore": "!build/\n!keep.log\n!b?x*/\n",
        ...empty("a.swp wanted.swp top build/a src/top src/keep.log src/other.log src/b[x]*/a"),
        ...empty("src/build/a src/build/b.log src/build/deep/c src/build/deep/d.swp lib/build/a"),
      },
      { ".config/git/ignore": "*.swp\n" },
    );
    if (way !== "with git") process.env.PATH = home();
    if (way === "with a git that fails")
      fs.writeFileSync(home("git"), "#!/bin/sh\necho '? a'; exit 128", { mode: 0o755 });
    expect(gitLists()).toContain("src/build/deep/c");
    for (const folder of [".", "src", "src/build"])
      expect((await found(folder)).sort()).toEqual(gitLists(folder));
    expect(await found("build")).toEqual(["a"]);
  });
}

withGit("tracked files, the configured ignore file and odd names agree with git, nearest first", async () => {
  const { at, git, found, gitLists } = repository(
    { ".gitignore": "*.log\nout/\n", ...empty('a/b/c kept.log lost.log out/kept out/lost x.bak z\t"\n語') },
    { ".gitconfig": "[core]\nexcludesFile = ~/ignored\n", ignored: "*.bak\n" },
  );
  if (process.platform === "linux") fs.writeFileSync(raw(at("caf\xe9")), "");
  git("add", "-f", "kept.log", "out/kept", "z*");
  const names = await found();
  expect(names.slice(-2)).toEqual(["out/kept", "a/b/c"]);
  expect(names.sort()).toEqual(gitLists());
});

withGit("a listing that comes in pieces, and then fails, loses and repeats no name", async () => {
  const { home, found } = repository(empty("a bb c"));
  const records = "printf '? a\\0? b'; /bin/sleep 0.02; printf 'b\\0? '; exit 1";
  fs.writeFileSync(home("git"), `#!/bin/sh\n${records}`, { mode: 0o755 });
  process.env.PATH = home();
  expect(await found()).toEqual(["a", "bb", "c"]);
});

test("passing over the patterns that a name cannot match changes no answer", () => {
  const text = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength });
  const pattern = text([..."ab.*?/!# \\[]", "**", "[ab]", "[a-z]", "[!a]", "[[:alpha:]]"], 5);
  const letters = [..."ab.*# ["];
  const names = ["", ...letters].flatMap((a) =>
    letters.flatMap((b) => [`/${a}${b}`, `/${a}${b}/`, `/${a}.${b}`]),
  );
  const property = fc.property(pattern, (line) => {
    const rules = parseRules("/", line);
    const unsieved = { ...rules, sieve: /^/ };
    expect(names.filter((name) => isIgnored(name, [rules]) !== isIgnored(name, [unsieved]))).toEqual([]);
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 200) });
});

withGit("a file in conflict is listed once", async () => {
  const { at, git, found } = repository({ a: "base\n" });
  git("add", "a");
  git("commit", "-m", "base");
  fs.writeFileSync(at("a"), "one\n");
  git("stash");
  fs.writeFileSync(at("a"), "two\n");
  git("commit", "-am", "two");
  expect(() => git("stash", "pop")).toThrow();
  expect(await found()).toEqual(["a"]);
});

withGit(
  "submodules and inner repositories give their files, also when git has started the editor",
  async () => {
    const { at, git, found } = repository({
      "inner/.gitignore": "*.o\n",
      ...empty("a inner/b inner/b.o module/c"),
    });
    for (const name of ["inner", "module"]) git("init", name);
    for (const name of ["module", "unused", "loop"])
      git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},${name}`);
    git("add", "a");
    fs.mkdirSync(at("unused"));
    fs.symlinkSync(".", at("loop"));
    Object.assign(process.env, { GIT_DIR: at(".git"), GIT_INDEX_FILE: at(".git/index") });
    expect((await found()).sort()).toEqual(["a", "inner/.gitignore", "inner/b", "module/c"]);
  },
);

withGit("outside a repository, only the tree's own ignore files count", async () => {
  const { at, found } = repository({ ".gitignore": "b\n", ...empty("a b") }, { ".config/git/ignore": "a\n" });
  fs.rmSync(at(".git"), { recursive: true });
  expect((await found()).sort()).toEqual([".gitignore", "a"]);
});

describe("a repository's configuration runs no program", () => {
  async function expectNoRun(configure) {
    const made = repository({ ".gitignore": "*.o\n", a: "" });
    const { home, git, found, runPlainGit } = made;
    fs.writeFileSync(home("program"), `#!/bin/sh\n: > "${home("ran")}"; exit 1\n`, { mode: 0o755 });
    git("add", ".");
    fs.writeFileSync(made.at("untracked"), "");
    configure(made, home("program"));
    expect(await found()).toContain("a");
    expect(fs.existsSync(home("ran"))).toBe(false);
    runPlainGit();
    expect(fs.existsSync(home("ran"))).toBe(true);
  }

  withGit("as its file system monitor", () =>
    expectNoRun(({ git }, program) => git("config", "core.fsmonitor", program)),
  );

  withGit("to fetch an ignore file that a partial clone lacks", () =>
    expectNoRun(({ git, at, home }, program) => {
      const hash = git("hash-object", ".gitignore").trim();
      git("update-index", "--skip-worktree", ".gitignore");
      for (const name of [".gitignore", `.git/objects/${hash.slice(0, 2)}/${hash.slice(2)}`])
        fs.rmSync(at(name));
      const settings = { url: home(), promisor: "true", uploadpack: program };
      for (const [name, value] of Object.entries(settings)) git("config", `remote.origin.${name}`, value);
      git("config", "protocol.file.allow", "always");
    }),
  );
});
