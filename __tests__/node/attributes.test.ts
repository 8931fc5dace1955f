import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { DEFAULT_FORMAT } from "../../src/files/format.ts";
import { saveFile } from "../../src/files/save.ts";
import { mayHaveAttributes } from "../../src/node/attributes.ts";
import * as finding from "../../src/node/find-program.ts";
import { Rope } from "../../src/text/rope.ts";
import { env, NO_RECOVERY, raw, scratchFolder } from "../files/disk.ts";
import { isRunning } from "../lsp/support.ts";
import { until } from "../support/editing.ts";
import { testOnLinux, testWith, whereIs } from "../support/needs.ts";

// The BSDs' own ls has a fixed path, so a test can supply it only here.
jest.mock("../../src/node/find-program.ts", () => ({ findProgram: jest.fn() }));
const { findProgram } = jest.requireActual("../../src/node/find-program.ts");

const file = scratchFolder();

/** Leaves only these helpers to be found. Each is the name of a real program, or a script. */
function install(helpers) {
  fs.mkdirSync(file("bin"));
  for (const [name, source] of Object.entries(helpers)) {
    if (/^\w+$/.test(source)) fs.symlinkSync(whereIs(source), file(`bin/${name}`));
    else fs.writeFileSync(file(`bin/${name}`), `#!/bin/sh\n${source}\n`, { mode: 0o755 });
  }
  finding.findProgram.mockImplementation((name) =>
    findProgram(name.replace("/bin/", ""), { PATH: file("bin") }),
  );
}

async function howSaved(name = "d/a", environment = env) {
  const inode = () => fs.statSync(raw(file(name))).ino;
  const before = inode();
  await saveFile(
    environment,
    file(name.replace("\xe9", "\udce9")),
    Rope.of("new"),
    DEFAULT_FORMAT,
    NO_RECOVERY,
  );
  expect(fs.readFileSync(raw(file(name)), "utf8")).toBe("new");
  return inode() === before ? "in place" : "by rename";
}

beforeEach(() => fs.chmodSync(file("d/a", "old"), 0o600));

describe.each([
  ["getfattr", { getfattr: "getfattr" }, "by rename"],
  ["GNU's ls", { ls: "ls" }, "by rename"],
  ["GNU's ls and a getfattr that fails", { ls: "ls", getfattr: "exit 1" }, "by rename"],
  ["BusyBox's ls and getfacl", { ls: "busybox", getfacl: "getfacl" }, "by rename"],
  ["BusyBox's ls", { ls: "busybox" }, "in place"],
  ["no helper", {}, "in place"],
  ["helpers that fail", { ls: "exit 1", getfattr: "kill -9 $$", getfacl: "exit 1" }, "in place"],
  ["a getfattr that prints something else", { getfattr: "echo usage" }, "in place"],
])("with %s", (_, helpers, ordinarily) => {
  const check = testWith("setfacl", ...Object.values(helpers).filter((source) => /^\w+$/.test(source)));
  const acl = () => String(execFileSync("getfacl", ["-p", file("d/a")]));

  check(`an ordinary file is saved ${ordinarily}`, async () => {
    install(helpers);
    fs.writeFileSync(raw(file("d/caf\xe9")), "old");
    expect([await howSaved(), await howSaved("d/caf\xe9")]).toEqual([ordinarily, ordinarily]);
  });

  for (const [whose, options, name] of [
    ["its own ACL", "-m", "d/a"],
    ["its folder's default ACL", "-dm", "d"],
  ]) {
    check(`nobody gains or loses access to a file through ${whose}`, async () => {
      install(helpers);
      execFileSync("setfacl", [options, "u:12345:rw", file(name)]);
      const before = acl();
      expect([await howSaved(), acl()]).toEqual(["in place", before]);
    });
  }
});

testOnLinux("a helper that hangs is killed with its children, and the file is written in place", async () => {
  install({ getfattr: `trap "" TERM; sleep 600 & echo $! > "${file("pid")}"; wait`, ls: "ls" });
  expect(await howSaved()).toBe("in place");
  await until(() => !isRunning(Number(fs.readFileSync(file("pid"), "utf8"))));
});

testOnLinux("a file system without attributes is saved to by rename", async () => {
  install({ getfattr: 'printf "%s: Operation not supported\\n" "$5" "$6" >&2; exit 1' });
  expect(await howSaved()).toBe("by rename");
});

test("a host whose check fails has the file written in place", async () => {
  const hasExtendedAttributes = () => Promise.reject(new Error("no answer"));
  expect(await howSaved("d/a", { ...env, fs: { ...env.fs, hasExtendedAttributes } })).toBe("in place");
});

const listing = (own, folders, entry = "") =>
  `-rw-------${own} 1 u g 3 a\ndrwxr-xr-x${folders} 2 u g 64 d\n${entry}`;

test.each([
  ["freebsd", "", listing(" ", " "), false],
  ["freebsd", "", listing("+", " "), true],
  ["freebsd", "", listing(" ", "+"), true],
  ["freebsd", "", "", true],
  ["darwin", "", listing(" ", "@", " 0: group:everyone deny delete"), false],
  ["darwin", "", listing(" ", "@", " 0: user:b allow read,file_inherit"), true],
  ["darwin", "", listing("@", " "), true],
  ["linux", "ls (GNU coreutils) 9.6", listing(".", "."), false],
  ["linux", "ls (GNU coreutils) 9.6", listing("?", " "), true],
  ["linux", "ls (uutils coreutils) 0.2.2", listing(" ", " "), false],
  ["linux", "ls (uutils coreutils) 0.2.2", listing(".", "."), true],
  ["linux", "ls (uutils coreutils) 0.0.17", listing(" ", " "), true],
])("on %s, an ls of version %j that prints %j means %s", async (platform, version, lines, expected) => {
  install({ ls: `if [ "$1" = --version ]; then echo "${version}"; else echo "${lines}"; fi` });
  expect(await mayHaveAttributes(file("d/a"), platform)).toBe(expected);
});
