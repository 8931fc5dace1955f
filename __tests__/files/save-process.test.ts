/** Saves from a process of its own, which can be another user, have a limit, or see a small disk. */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { buildSync } from "esbuild";
import { testAsRoot, testIf } from "../support/needs.ts";
import { scratchFolder } from "./disk.ts";

const file = scratchFolder();
const USER = 12_345;
const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", __dirname]).status === 0;
const withMounts = testIf(canMount, "unshare, and the right to mount");

const [{ text: program }] = buildSync({
  stdin: {
    resolveDir: __dirname,
    contents: `
      import { describeError } from "../../src/files/errors.ts";
      import { openFile } from "../../src/files/load.ts";
      import { saveFile } from "../../src/files/save.ts";
      import { env } from "./disk.ts";

      const { USER_ID, ADDED = 1, RECOVERY } = process.env;
      process.on("SIGXFSZ", () => {});
      if (USER_ID) for (const set of [process.setgid, process.setuid]) set(Number(USER_ID));
      openFile(env, "folder/a").then(async ({ text, format, readOnly }) => {
        if (readOnly) console.log("read-only");
        const saving = saveFile(env, "folder/a", text.replace(0, 0, "X".repeat(ADDED)), format, { recoveryFolder: RECOVERY });
        console.log(await saving.then(() => "saved", describeError));
      });`,
  },
  bundle: true,
  platform: "node",
  external: ["iconv-lite"],
  write: false,
}).outputFiles;

/** Runs a shell script in which `save` adds X to the start of folder/a. Returns the lines printed. */
function run(script, launcher = []) {
  fs.chmodSync(file(), 0o755);
  file("save.cjs", program);
  file("folder/a", "old\n");
  const prelude = `set -e; save() { env "$@" "$0" save.cjs; }; show() { cat folder/a; ls -A folder; }`;
  const [command, ...args] = [...launcher, "sh", "-c", `${prelude}\n${script}`, process.execPath];
  const { stdout, stderr } = spawnSync(command, args, { cwd: file(), encoding: "utf8" });
  return (stdout + stderr).trim().split("\n");
}

const identity = () => {
  const { uid, gid, mode } = fs.statSync(file("folder/a"));
  return [uid, gid, mode & 0o7777];
};

describe("permissions", () => {
  testAsRoot("root keeps another user's owner, group and mode", () => {
    expect(run(`chown ${USER}:54321 folder/a; chmod 2750 folder/a; save; show`)).toEqual([
      "saved",
      "Xold",
      "a",
    ]);
    expect(identity()).toEqual([USER, 54_321, 0o2750]);
  });

  testAsRoot("a file that may not be written is refused, though its folder allows a rename", () => {
    const lines = run(`chown -R ${USER} folder; chmod 444 folder/a; save USER_ID=${USER}; show`);
    expect(lines).toEqual(["read-only", "permission denied", "old", "a"]);
  });

  testAsRoot.each(["777", "1777"])("another user's file in a folder of mode %s keeps its owner", (mode) => {
    const lines = run(`chmod ${mode} folder; chmod 666 folder/a; save USER_ID=${USER}; show`);
    expect([lines, identity()]).toEqual([
      ["saved", "Xold", "a"],
      [0, 0, 0o666],
    ]);
  });

  testAsRoot("a folder that may not be written leads to a write in place", () => {
    const setup = `mkdir state; chown ${USER} state folder/a`;
    const lines = run(
      `${setup}; save USER_ID=${USER} RECOVERY=state; save USER_ID=${USER} TMPDIR=state; save USER_ID=${USER} TMPDIR=folder; ls -A state; show`,
    );
    expect(lines).toEqual([
      "saved",
      "saved",
      "no folder takes a recovery copy (permission denied)",
      "XXold",
      "a",
    ]);
  });

  testAsRoot("a folder that may not be listed takes a save", () => {
    const lines = run(`chown -R ${USER}:${USER} folder; chmod 300 folder; save USER_ID=${USER}; show`);
    expect(lines).toEqual(["saved", "Xold", "a"]);
  });
});

describe("real limits", () => {
  const TOO_LARGE = "the file is larger than the system allows";
  const FULL = "no space left on the device";
  const mounted = (script) => run(script, ["unshare", "-rm"]);
  const SMALL_DISK = "mount -t tmpfs -o size=64k none folder; echo old > folder/a";

  test("a limit on file size leaves the old file, by rename and in place", () => {
    const lines = run("ulimit -f 8; save ADDED=100000; ln folder/a b; save ADDED=100000; show");
    expect(lines).toEqual([TOO_LARGE, TOO_LARGE, "old", "a"]);
  });

  withMounts("a disk that fills leaves the old file, by rename and in place", () => {
    const lines = mounted(`${SMALL_DISK}; save ADDED=100000; ln folder/a folder/b; save ADDED=100000; show`);
    expect(lines).toEqual([FULL, FULL, "old", "a", "b"]);
  });

  withMounts("a full disk does not lead to a write in place, though that would fit", () => {
    const fill = "cat /dev/zero > folder/fill 2>/dev/null || true";
    const lines = mounted(`${SMALL_DISK}; ${fill}; save RECOVERY=state; ln folder/a folder/b; save; show`);
    expect(lines).toEqual([FULL, FULL, "old", "a", "b", "fill"]);
  });

  withMounts("a bind mount is written through", () => {
    const lines = mounted("echo bound > real; mount --bind real folder/a; save; cat real; ls -A folder");
    expect(lines).toEqual(["saved", "Xbound", "a"]);
  });

  withMounts("a read-only file system is named", () => {
    const lines = mounted(`${SMALL_DISK}; mount -o remount,ro,bind folder; save`);
    expect(lines).toEqual(["read-only", "the file system is read-only"]);
  });
});
