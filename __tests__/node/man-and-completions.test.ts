import { execFileSync, spawnSync } from "node:child_process";
import { bashCompletion, fishCompletion, zshCompletion } from "../../scripts/package/completions.ts";
import { licences } from "../../scripts/package/licences.ts";
import { manPage } from "../../scripts/package/man-page.ts";
import { OPTIONS } from "../../src/node/option-table.ts";
import { testWith } from "../support/needs.ts";
import { home } from "../support/pty.ts";

const FILES = {
  "notes.txt": "",
  "kiro.bash": bashCompletion(),
  _kiro: zshCompletion(),
  "kiro.fish": fishCompletion(),
};
const COMPLETED = [
  ["--print-c", "--print-config"],
  ["--encoding shift", "--encoding shift_jis"],
  ["--encoding=big", "--encoding=big5"],
  ["--config not", "--config notes.txt"],
  ["--follow not", "--follow notes.txt"],
];

async function expectCompletions(shell, setUp) {
  shell.type(`${setUp}; echo loaded$?\r`);
  await shell.sees("loaded0");
  for (const [typed, whole] of COMPLETED) {
    shell.type(`\x15kiro ${typed}\t`);
    await shell.sees(`kiro ${whole}`);
  }
}

testWith("bash")("bash completes options, encodings and files", () =>
  expectCompletions(home(FILES).bash(), ". ./kiro.bash"),
);

testWith("zsh")("zsh does too", () =>
  expectCompletions(home(FILES).start("zsh", ["-f"]), "fpath=(~ $fpath); autoload compinit; compinit -u -D"),
);

testWith("fish")("fish does too", () => {
  const { at, env } = home(FILES);
  const script = COMPLETED.map(([typed]) => `complete -C "kiro ${typed}" | cut -f1`).join("; ");
  const found = execFileSync("fish", ["-N", "-c", `source kiro.fish; ${script}`], { cwd: at(), env });
  expect(String(found).trim().split("\n")).toEqual(COMPLETED.map(([, whole]) => whole.split(" ").at(-1)));
});

testWith("groff")("the man page has every option and the keys, and no mistake in its markup", () => {
  const options = { input: manPage(), encoding: "utf8" };
  const { stdout, stderr } = spawnSync("groff", ["-man", "-ww", "-Tascii", "-P-cbu", "-rLL=200n"], options);
  expect(stderr).toBe("");
  for (const { name, description } of OPTIONS)
    expect(stdout).toMatch(new RegExp(`--${name}\\b.*\\s+${description.slice(0, 10)}`));
  expect(stdout).toMatch(/Ctrl-S\s+Save\./);
  expect(stdout).toContain("ssh://[USER@]HOST[:PORT]/PATH");
});

test("the licences take in a bundled development package, a dependency's own, and the dictionary", () => {
  const text = licences();
  for (const name of ["@eslint-community/regexpp", "minimatch", "dictionary-en"])
    expect(text).toMatch(new RegExp(`^${name} [\\d.]+ .*\\n\\n[^=]`, "m"));
});
