import { spawnSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { nodeGit } from "../../../src/node/git.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith } from "../../support/editing.ts";

export const TEXT = "one\ntwo\nthree\nfour\nfive\nsix\n";

/** A folder whose `repo` is a repository with these files staged. The user's own configuration is not read. */
export function repository(files = { a: TEXT }) {
  const outer = folderWith({
    ...Object.fromEntries(Object.entries(files).map(([name, content]) => [`repo/${name}`, content])),
    ".gitconfig": "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = trunk\n",
    "bin/.keep": "",
  });
  const at = (name = "") => outer(`repo/${name}`);
  const env = { HOME: outer(), PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };
  /** Runs a line of shell in the repository. */
  function sh(line) {
    const { status, stdout, stderr } = spawnSync("/bin/sh", ["-ec", line], {
      cwd: at(),
      env,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${line}: ${stderr}`);
    return stdout;
  }
  sh("git init -q --template= && git add .");
  return {
    at,
    outer,
    env,
    sh,
    write: (name, content) => writeFileSync(at(name), content),
    program(path, source) {
      writeFileSync(path, `#!/bin/sh\n${source}\n`);
      chmodSync(path, 0o755);
      return path;
    },
    options: (name = "a", variables = {}) => ({
      files: [at(name)],
      size: { columns: 200, rows: 10 },
      host: { ...createNodeHost(), git: async () => nodeGit({ ...env, ...variables }) },
    }),
  };
}

export const signsOn = (screen) =>
  screen.rows
    .slice(0, 7)
    .map((row) => row[0] ?? " ")
    .join("")
    .trimEnd();
