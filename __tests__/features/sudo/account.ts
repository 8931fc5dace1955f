/** Makes a throwaway user with rules of its own for sudo and doas, and removes all of that afterwards. */

import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chmodSync, existsSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isRoot, testIf, whereIs } from "../../support/needs.ts";
import { home, installedIn } from "../../support/pty.ts";

export const USER = `kiro-test-${process.pid}`;
export const PASSWORD = randomUUID();
const SUDO_RULES = `/etc/sudoers.d/${USER}`;
const DOAS_RULES = "/etc/doas.conf";

const PROGRAMS = ["sudo", "useradd", "chpasswd", "setpriv", "setfacl", "setfattr"];
const isPossible = isRoot && PROGRAMS.every(whereIs);
// doas has only one file of rules, and the machine's own is left alone.
const mayUseDoas = isPossible && whereIs("doas") !== "" && !existsSync(DOAS_RULES);

export const testWithSudo = testIf(isRoot, "root", ...PROGRAMS);
export const testWithDoas = testIf(
  isRoot && !existsSync(DOAS_RULES),
  `root, and no ${DOAS_RULES}`,
  ...PROGRAMS,
  "doas",
);

export const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });

let installed = "";
let kiro = [];

beforeAll(() => {
  if (!isPossible) return;
  installed = mkdtempSync(join(tmpdir(), "kiro-"));
  kiro = installedIn(installed);
  run("chmod", "-R", "a+rX", installed);
  run("useradd", "--no-create-home", "--user-group", "--shell", "/bin/false", USER);
  execFileSync("chpasswd", { input: `${USER}:${PASSWORD}\n` });
  if (mayUseDoas) writeFileSync(DOAS_RULES, `permit ${USER}\n`, { mode: 0o400 });
});

afterAll(() => {
  if (!isPossible) return;
  for (const path of [SUDO_RULES, installed, ...(mayUseDoas ? [DOAS_RULES] : [])])
    rmSync(path, { recursive: true, force: true });
  run("userdel", "--force", USER);
});

/** Makes a folder of root's with `files` in it. The user owns only `own` in it, and finds only `tools`. */
export function machine(files, { tools = ["sudo"], rule = "(root) /bin/sh", defaults = "use_pty" } = {}) {
  const place = home({ "own/.keep": "", ...files });
  const { at } = place;
  const quick = "timestamp_timeout=0, passwd_tries=1, !lecture, !mail_badpass, !mail_no_perms, !fqdn";
  writeFileSync(SUDO_RULES, `Defaults:${USER} ${quick}, ${defaults}\n${USER} ALL=${rule}\n`, { mode: 0o440 });
  chmodSync(at(), 0o755);
  run("chown", "-R", `${USER}:`, at("own"));
  for (const tool of tools) symlinkSync(whereIs(tool), at(`bin/${tool}`));
  const asUser = ["--reuid", USER, "--regid", USER, "--init-groups", "env", `HOME=${at("own")}`];
  const command = [`PATH=${at("bin")}`, ...kiro];
  place.program("edit", `exec setpriv ${[...asUser, ...command].map((word) => `'${word}'`).join(" ")} "$@"`);
  return { ...place, kiro: (...args) => place.start(at("bin/edit"), args) };
}
