import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { DEFAULT_FORMAT } from "../../src/files/format.ts";
import { saveFile } from "../../src/files/save.ts";
import { Rope } from "../../src/text/rope.ts";
import { env, NO_RECOVERY } from "../files/disk.ts";
import { folderWith } from "../support/editing.ts";
import { isRoot, testIf, testOnLinux, whereIs } from "../support/needs.ts";
import { home } from "../support/pty.ts";

testOnLinux("a caller that keeps the file open reads the new text, through a wrapper too", async () => {
  const { sh, read } = home({ a: "old\n" });
  const kiro = sh(`exec 7<a; sh -c 'exec 7<&-; kiro a; :'; cat <&7 >seen`);
  await kiro.sees("old");
  await kiro.quit("X\x13\x11");
  expect(read("seen")).toBe("Xold\n");
});

const applets = String(spawnSync("busybox", ["--list"]).stdout).split("\n");

testIf(
  isRoot && (!whereIs("busybox") || applets.includes("crontab")),
  "root and busybox-static",
  "busybox",
)("BusyBox's crontab -e finds the new text in the file that it made", async () => {
  const { sh, read, at } = home({ "crontabs/root": "# old\n" }, { EDITOR: "kiro" });
  const kiro = sh(`"${whereIs("busybox")}" crontab -c "${at("crontabs")}" -e`);
  await kiro.sees("# old");
  // Some versions open the name again afterwards, so only the inode shows what the others would read.
  const copy = at(fs.readdirSync(at()).find((name) => name.startsWith("crontabs.")));
  const { ino } = fs.statSync(copy);
  kiro.type("#\x13");
  await kiro.sees(/\d+ bytes/);
  expect(fs.statSync(copy).ino).toBe(ino);
  await kiro.quit();
  expect(read("crontabs/root")).toBe("## old\n");
});

test.each([
  ["crontab.Ab3dEf9h1K", 0o644, "in place"],
  ["crontab.Ab3dEf/crontab", 0o600, "in place"],
  ["spool/crontabs.4711", 0o600, "in place"],
  ["tmp/tmpk3j_x9a1.txt", 0o600, "in place"],
  ["tmp/notes.txt", 0o644, "by rename"],
  ["tmp/project/notes.txt", 0o600, "by rename"],
  ["etc/crontab", 0o600, "by rename"],
])("where no caller can be seen, %s of mode %d is saved %s", async (name, mode, expected) => {
  const at = folderWith({ [name]: "old" });
  fs.chmodSync(at(name), mode);
  const files = { ...env.fs, isHeldByCaller: undefined, temporaryFolder: at("tmp/") };
  const { ino } = fs.statSync(at(name));
  await saveFile({ ...env, fs: files }, at(name), Rope.of("new"), DEFAULT_FORMAT, NO_RECOVERY);
  expect(fs.statSync(at(name)).ino === ino ? "in place" : "by rename").toBe(expected);
});
