import { spawnSync } from "node:child_process";
import fs from "node:fs";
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

  test("no name makes a plain file seem to have attributes, nor does its folder's", async () => {
    spawnSync("setfattr", ["-n", "user.note", "-v", "x", file()]);
    for (const name of ["a", "-d", "a\n\n# file: b\nuser.c", "$(exit 1)"]) {
      expect(await env.fs.hasExtendedAttributes(file(name, ""))).toBe(false);
    }
  });
});
