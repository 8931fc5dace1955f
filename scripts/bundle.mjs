// Bundles the command in parts: one with all that the entry imports statically, and one for each import() and for
// what several of those share. Each is a function of (require, link) that returns its exports, which
// src/node/launcher.cjs calls. They are not ES modules, since those have no code cache on Node.js 20.
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build, transform } from "esbuild";

const ENTRY = resolve("src/node/cli.ts");
/** It unpacks its tables when it is loaded, which a screen of ASCII never needs. */
const SEGMENTER = "unicode-segmenter/grapheme";
/** Finding a package on disk costs more than these do to run. The others are required on first use. */
const BUNDLED = [
  "get-east-asian-width",
  "getopts",
  "signal-exit",
  "unicode-segmenter",
  "smol-toml",
  "fuzzysort",
  "diff",
];

const quoted = JSON.stringify;

function standInFor({ path, kind, resolveDir }) {
  // Otherwise esbuild copies the module's properties, which loads its streams and promises.
  if (path === "node:fs") return `export default process.getBuiltinModule(${quoted(path)});`;
  if (path === SEGMENTER && kind === "import-statement")
    return `export const splitGraphemes = (text) => require(${quoted(path)}).splitGraphemes(text);`;
  // esbuild puts together the modules that the same entries reach, so this keeps those of the start in one part.
  if (kind === "dynamic-import" && path.startsWith("."))
    return `import ${quoted(ENTRY)}; export * from ${quoted(join(resolveDir, path))};`;
  return undefined;
}

const standIns = {
  name: "stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, (args) => {
      const contents = standInFor(args);
      const path = args.path.startsWith(".") ? join(args.resolveDir, args.path) : args.path;
      return contents && { path, namespace: "stand-in", pluginData: contents };
    });
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ pluginData }) => ({
      contents: pluginData,
      resolveDir: ".",
    }));
  },
};

/** Links the parts by plain values. esbuild's own CommonJS would put a getter in the way of every use. */
function linked(module) {
  const exportsOf = (names) => names.replace(/(\S+) as ([^\s,]+)/g, "$2: $1");
  return module
    .replace(/^import "\.\/(.+)\.js";$/gm, 'link("$1");')
    .replace(
      /^import (\{[^}]*\}) from "\.\/(.+)\.js";$/gm,
      (_, names, part) => `const ${names.replaceAll(" as ", ": ")} = link("${part}");`,
    )
    .replace(/\bimport\("\.\/([^"]+)\.js"\)/g, 'Promise.resolve("$1").then(link)')
    .replace(/^export (\{[^}]*\});$/m, (_, names) => `provided = ${exportsOf(names)};`);
}

async function asFunction(module, minify) {
  const { code } = await transform(linked(module), {
    format: "cjs",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    minify,
    banner: '(function (require, link, provided) {"use strict";',
    footer: "return provided})",
  });
  // The launcher reads one byte a character. What esbuild leaves unescaped is in regular expressions.
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Gives the source of each part by its name. The entry's is "cli". */
export async function bundleCommand({ minify }) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const { outputFiles } = await build({
    entryPoints: [ENTRY],
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    plugins: [standIns],
    outdir: "unused",
    write: false,
    logLevel: "warning",
  });
  const parts = outputFiles.map(async ({ path, text }) => [
    basename(path, ".js"),
    await asFunction(text, minify),
  ]);
  return new Map(await Promise.all(parts));
}
