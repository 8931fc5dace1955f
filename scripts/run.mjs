// Runs a TypeScript program of this repository (a benchmark, the fuzzer, an example) on Node.js 20.
import { mkdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import "./generate.mjs";

const [entry] = process.argv.splice(2, 1);
const folder = resolve(import.meta.dirname, "../node_modules/.cache/kiro");
const outfile = resolve(folder, `${process.pid}.mjs`);
mkdirSync(folder, { recursive: true });
process.on("exit", () => rmSync(outfile, { force: true }));
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  sourcemap: "inline",
  logLevel: "warning",
});
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile).href);
