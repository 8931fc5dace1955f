import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { folderWith } from "../support/editing.ts";

function tsc(...args) {
  const { status, stdout } = spawnSync(resolve("node_modules/.bin/tsc"), args, { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
}

test("the declarations still compile without their internal members, and type a plug-in", () => {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: false,
  };
  const at = folderWith({
    "package.json": readFileSync("package.json"),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, noEmit: true },
      include: ["*.ts"],
    }),
    "extension.ts": readFileSync("examples/extension.ts"),
    "buffer.ts": readFileSync("examples/buffer.ts"),
    "entries.ts": 'import "kiro-ts"; import "kiro-ts/blessed"; import "kiro-ts/input";',
  });
  symlinkSync(resolve("node_modules"), at("node_modules"));
  tsc("--emitDeclarationOnly", "--outDir", at("dist/lib"));
  tsc("-p", at());
});
