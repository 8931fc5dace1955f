import { execFileSync, execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { pause } from "../support/editing.ts";
import { testWith } from "../support/needs.ts";
import { env, scratchFolder } from "./disk.ts";

const file = scratchFolder();

describe("the Node file system", () => {
  test("a watch follows renames, and a link to wherever it points", async () => {
    fs.symlinkSync(file("one/a", "1"), file("link"));
    let wake;
    const cancel = env.fs.watch(file("link"), () => wake());
    const seen = async (change) => {
      const woken = new Promise((resolve) => {
        wake = resolve;
      });
      change();
      await woken;
      return fs.readFileSync(file("link"), "utf8");
    };
    expect(await seen(() => fs.renameSync(file("new", "2"), file("one/a")))).toBe("2");
    fs.symlinkSync(file("two/b", "3"), file("new"));
    expect(await seen(() => fs.renameSync(file("new"), file("link")))).toBe("3");
    expect(await seen(() => fs.renameSync(file("new", "4"), file("two/b")))).toBe("4");
    cancel();
  });

  test("a watch outlasts its file, however often that is replaced, and sees a write through a hard link", async () => {
    let wake;
    const cancel = env.fs.watch(file("a", "0"), () => wake?.());
    const settled = async (change) => {
      await new Promise((resolve) => {
        wake = resolve;
        change();
      });
      await pause(30);
    };
    const changes = [
      () => fs.renameSync(file("new", "1"), file("a")),
      () => [fs.unlinkSync(file("a")), file("a", "2")],
      () => fs.appendFileSync(file("a"), "3"),
      () => fs.renameSync(file("a"), file("a.1")),
      () => file("a", "4"),
      () => fs.linkSync(file("a"), file("other")),
      () => fs.appendFileSync(file("other"), "5"),
      () => fs.renameSync(file("new", "6"), file("a")),
      () => fs.appendFileSync(file("a"), "7"),
    ];
    for (const change of changes) await settled(change);
    wake = jest.fn();
    fs.appendFileSync(file("a.1"), "rotated");
    fs.appendFileSync(file("other"), "unlinked");
    await pause(30);
    cancel();
    expect(wake).not.toHaveBeenCalled();
  });

  describe.each(["the tools that are installed", "ls alone"])("with %s", (tools) => {
    const { PATH } = process.env;
    beforeEach(() => {
      spawnSync("setfattr", ["-n", "user.note", "-v", "x", file()]);
      if (tools !== "ls alone") return;
      fs.mkdirSync(file("bin"));
      fs.symlinkSync(String(execSync("command -v ls")).trim(), file("bin/ls"));
      process.env.PATH = file("bin");
    });
    afterEach(() => {
      process.env.PATH = PATH;
    });

    test("no name makes a plain file seem to have attributes, nor does its folder's", async () => {
      for (const name of ["a", "-d", "a\n\n# file: b\nuser.c", "a\n\n-rw-r--r--+", "$(exit 1)"]) {
        expect(await env.fs.hasExtendedAttributes(file(name, ""))).toBe(false);
      }
    });

    testWith("setfacl")("an ACL is seen", async () => {
      execFileSync("setfacl", ["-m", "u:12345:r", file("a", "")], { env: { PATH } });
      expect(await env.fs.hasExtendedAttributes(file("a"))).toBe(true);
    });
  });
});
