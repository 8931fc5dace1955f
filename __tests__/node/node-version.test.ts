import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { folderWith } from "../support/editing.ts";
import { KIRO } from "../support/pty.ts";

test("a Node.js that is too old gets one line with the versions that package.json names", () => {
  const at = folderWith({ "old.cjs": "delete process.getBuiltinModule;" });
  const { status, stdout, stderr } = spawnSync(process.execPath, ["-r", at("old.cjs"), KIRO], {
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^kiro: needs Node\.js .*\n$/);
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(stderr.split(";")[0].match(/\d+\.\d+/g)).toEqual(engines.node.match(/\d+\.\d+/g));
});

test("the launcher has no syntax that an old Node.js would stop at before it can say so", () => {
  const source = readFileSync("src/node/launcher.cjs", "utf8");
  const compiled = (target) => transformSync(source, { target }).code;
  expect(compiled("es2019")).toBe(compiled("esnext"));
});
