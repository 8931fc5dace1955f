/** Each repository here would leave a mark file, as a plain call of git first shows. */

import { existsSync, rmSync } from "node:fs";
import { look } from "../../support/editing.ts";
import { testWith, whereIs } from "../../support/needs.ts";
import { repository, signsOn, TEXT } from "./repository.ts";

const test = testWith("git", "script");

function marking() {
  const repo = repository();
  repo.write("a", TEXT.replace("one", "ONE"));
  const mark = repo.outer("mark");
  const leaveMark = repo.program(repo.outer("leave-mark"), `: > '${mark}'; exit 1`);
  async function expectNoMark(plainCall, variables = {}) {
    repo.sh(`${plainCall} || true`);
    expect(existsSync(mark)).toBe(true);
    rmSync(mark);
    const screen = await look(repo.options("a", variables), ":next-git-hunk");
    expect(existsSync(mark)).toBe(false);
    return screen;
  }
  return { ...repo, mark, leaveMark, expectNoMark };
}

const CASES = [
  ["a file system monitor", "git config core.fsmonitor $MARK", "git ls-files"],
  [
    "a monitor from an included file",
    "git config -f .git/more core.fsmonitor $MARK; git config includeIf.onbranch:trunk.path more",
    "git ls-files",
  ],
  ["a text conversion", "echo 'a diff=x' > .gitattributes; git config diff.x.textconv $MARK", "git diff"],
  ["an external diff", "git config diff.external $MARK", "git diff"],
  [
    "a hook",
    "mkdir .git/hooks; cp $MARK .git/hooks/post-index-change",
    "git update-index --force-write-index",
  ],
  [
    "a pager",
    "for name in rev-parse symbolic-ref ls-files check-attr cat-file config; do git config pager.$name $MARK; done",
    "script -qc 'git ls-files' /dev/null",
  ],
];

for (const [name, setUp, plainCall] of CASES) {
  test(`${name} is not run`, async () => {
    const { sh, leaveMark, expectNoMark } = marking();
    sh(`MARK='${leaveMark}'; ${setUp}`);
    expect(signsOn(await expectNoMark(plainCall))).toBe("┇");
  });
}

for (const key of ["clean", "smudge", "process"]) {
  test(`a ${key} filter is not run, and its file gets no marks`, async () => {
    const { sh, leaveMark, expectNoMark } = marking();
    sh(`echo 'a filter=x' > .gitattributes; git config filter.x.${key} '${leaveMark}'`);
    const screen = await expectNoMark(key === "clean" ? "git diff" : "git cat-file --filters :a");
    expect(screen.text).toContain("through a filter");
    expect(signsOn(screen)).toBe("");
  });
}

test("a partial clone fetches no missing object", async () => {
  const { sh, leaveMark, expectNoMark, outer } = marking();
  sh(`rm -rf .git/objects/??; git config remote.origin.url '${outer("nowhere")}'; git config remote.origin.promisor true
    git config remote.origin.uploadpack '${leaveMark}'; git config protocol.file.allow always`);
  expect((await expectNoMark("git cat-file blob :a")).text).toContain("No git marks for");
});

test("a relative entry of PATH supplies neither git nor a program that git's wrapper calls", async () => {
  const { sh, leaveMark, expectNoMark, program, outer } = marking();
  sh(`cp '${leaveMark}' git; cp '${leaveMark}' env`);
  program(outer("bin/git"), `exec env '${whereIs("git")}' "$@"`);
  const PATH = `.::${outer("bin")}:${process.env.PATH}`;
  expect(signsOn(await expectNoMark(`PATH='${PATH}' '${outer("bin/git")}' version`, { PATH }))).toBe("┇");
});
