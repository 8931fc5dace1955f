import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { dirname } from "node:path";
import { home, KIRO } from "../support/pty.ts";

test.each([
  ["a.py", "x = 1\n", /Python parser failed \(the package @lezer\/\w+ is missing\s+from\s+node_modules\)/],
  [
    "a.txt",
    Buffer.from("caf\xe9 cr\xe8me\n", "latin1"),
    "the package iconv-lite is missing from node_modules",
  ],
])("a command that was copied without its packages names the one that %s needs", async (name, text, said) => {
  const { at, start } = home({ [name]: text });
  cpSync(dirname(KIRO), at("copy"), { recursive: true });
  const kiro = start(process.execPath, [at("copy/kiro.cjs"), name]);
  await kiro.sees(said);
  expect(kiro.screen.text).not.toContain("Require stack");
});

test("a command that was copied by itself says so in one line", () => {
  const { at } = home();
  cpSync(KIRO, at("kiro.cjs"));
  const { status, stderr } = spawnSync(process.execPath, [at("kiro.cjs")], { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^kiro: .*parts\.js is missing; link .*\n$/)]);
});
