// Compiles the command, with Bun's runtime, into one file for a target such as `linux-x64`.
//
// For this machine Bun makes machine code, which needs no warming up. For another it can only make bytecode.
//
// Rejected: a Node.js single executable, which is as large and starts no sooner than Node.js does.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";

export const BUN_VERSION = "1.5.0";
/** Each target has the name that Bun's packages give it. */
export const TARGETS = {
  "linux-x64": "linux-x64",
  "linux-arm64": "linux-aarch64",
  "linux-x64-musl": "linux-x64-musl",
  "linux-arm64-musl": "linux-aarch64-musl",
  "macos-x64": "darwin-x64",
  "macos-arm64": "darwin-aarch64",
};
const EMBEDDED = "/$bunfs/root/packages";
const WORK = resolve("node_modules/.cache/kiro-package");

export function ownTarget() {
  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  return `${process.platform.replace("darwin", "macos")}-${process.arch}${isMusl ? "-musl" : ""}`;
}

/** Each runtime is over 100 MB, so it is fetched here and not by `npm ci`. */
function runtimeFor(target) {
  const name = `@oven/bun-${TARGETS[target]}`;
  const folder = join(WORK, `${target}-${BUN_VERSION}`);
  const runtime = join(folder, "node_modules", name, "bin/bun");
  if (existsSync(runtime)) return runtime;
  // Without --force, npm refuses a package for another system.
  const flags = ["--force", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["install", "--prefix", folder, ...flags, `${name}@${BUN_VERSION}`], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  return runtime;
}

/** These are opened by their paths, so the compiler cannot find them. */
async function stagePackages() {
  const folder = join(WORK, "packages");
  rmSync(folder, { recursive: true, force: true });
  await build({
    stdin: { contents: 'export { loadModule } from "hunspell-asm";', resolveDir: "." },
    outfile: join(folder, "hunspell-asm/index.js"),
    bundle: true,
    minify: true,
    platform: "node",
    // Bun takes an embedded script for an ES module. The pragma keeps it from caching a translation in `~/.bun`.
    format: "esm",
    banner: { js: "// @bun\nconst require = import.meta.require, __dirname = import.meta.dir;" },
    logLevel: "error",
  });
  const words = ["index.aff", "index.dic"].map((name) => `dictionary-en/${name}`);
  cpSync("node_modules/@one-ini/wasm/one_ini_bg.wasm", join(folder, "one_ini_bg.wasm"));
  for (const file of words) cpSync(join("node_modules", file), join(folder, file));
}

const MACHINE_CODE = ["--aot", "--aot-allow-code-from-disk"];
const bytecodeFor = (target) => [
  "--bytecode",
  "--splitting",
  // Otherwise a plug-in could not import a package whose `package.json` names its main file.
  "--compile-autoload-package-json",
  `--target=bun-${TARGETS[target]}`,
  `--compile-executable-path=${runtimeFor(target)}`,
];

/** Writes `release/kiro-TARGET`, and gives its path. */
export async function buildExecutable(target) {
  const file = resolve(`release/kiro-${target}`);
  await stagePackages();
  const flags = [
    "--compile",
    ...(target === ownTarget() ? MACHINE_CODE : bytecodeFor(target)),
    // Otherwise a `bunfig.toml` in the folder being edited could run its code, and a `.env` could set variables.
    "--no-compile-autoload-bunfig",
    "--no-compile-autoload-dotenv",
    "--asset=packages",
    // EditorConfig's parser reads a file beside itself, and would look for it in this checkout.
    `--define=__dirname="${EMBEDDED}"`,
    "--format=esm",
    "--minify",
    // All locales stay: a plug-in that asks for a missing one ends the process, with no exit handler run.
    "--trim",
    `--outfile=${file}`,
  ];
  execFileSync(runtimeFor(ownTarget()), ["build", ...flags, join(import.meta.dirname, "entry.mjs")], {
    cwd: WORK,
    // Its many notes are shown only if it fails.
    stdio: "pipe",
    encoding: "utf8",
  });
  return file;
}
