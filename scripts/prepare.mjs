// npm runs this after `npm ci`, before `npm pack`, and in its own clone when it installs from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

// A global install from git leaves out the tools that the build needs.
if (!["assemblyscript", "esbuild", "typescript"].every((tool) => existsSync(`node_modules/${tool}`))) {
  const install = ["ci", "--global=false", "--prefix", ".", "--ignore-scripts", "--include=dev"];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: "inherit" });
}
await import("./build.mjs");
