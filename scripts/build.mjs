// Builds dist/bin, the command, and unless --command is given, dist/lib, the library.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
process.chdir(join(import.meta.dirname, ".."));
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** Finding a package on disk costs more than these do to run. The rest are required on first use. */
const BUNDLED = [
  "get-east-asian-width",
  "getopts",
  "signal-exit",
  "unicode-segmenter",
  "smol-toml",
  "fuzzysort",
];

/** The segmenter unpacks its tables when it is loaded, which a screen of ASCII never needs. */
const lazySegmenter = {
  name: "lazy-segmenter",
  setup(bundler) {
    bundler.onResolve({ filter: /^unicode-segmenter\/grapheme$/ }, ({ kind, path }) =>
      kind === "import-statement" ? { path, namespace: "lazy" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `let loaded; export const splitGraphemes = (text) => (loaded ??= require("${path}")).splitGraphemes(text);`,
      resolveDir: ".",
    }));
  },
};

/** By a rename, so that a kiro that is starting never reads half a file. */
function put(path, content, mode = 0o644) {
  writeFileSync(`${path}.${process.pid}`, content, { mode });
  renameSync(`${path}.${process.pid}`, path);
}

const { outputFiles } = await build({
  write: false,
  entryPoints: ["src/node/cli.ts"],
  outfile: "dist/bin/main.cjs",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  supported: { "dynamic-import": false },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  plugins: [lazySegmenter],
  banner: { js: '(function (module, require) {"use strict";' },
  footer: { js: "})" },
  logLevel: "warning",
});
mkdirSync("dist/bin", { recursive: true });
// The launcher reads one byte a character. What esbuild leaves unescaped is in regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const contents = outputFiles[0].text.replace(/[^\0-\x7f]/g, escaped);
const hash = createHash("sha256").update(contents).digest("hex").slice(0, 12);
put("dist/bin/main.cjs", contents);
put("dist/bin/kiro.cjs", readFileSync("src/node/launcher.cjs", "utf8").replace("BUILD_HASH", hash), 0o755);
for (const name of readdirSync("dist/bin"))
  if (name.endsWith(".cache")) rmSync(`dist/bin/${name}`, { force: true });
// The first run writes the code cache.
execFileSync(process.execPath, ["dist/bin/kiro.cjs", "--version"]);

if (!process.argv.includes("--command")) {
  rmSync("dist/lib", { recursive: true, force: true });
  const typescript = dirname(require.resolve("typescript/package.json"));
  execFileSync(process.execPath, [join(typescript, "bin/tsc")], { stdio: "inherit" });
}
