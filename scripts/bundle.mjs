// Bundles the command in three parts: `main`, all that the first screen needs; `colours`, the tokenizers and
// parsers; and `rest`, all else that is behind an import().
// Each is a function of (module, require, link), which src/node/launcher.cjs calls.
//
// Rejected: esbuild's own splitting, which makes ES modules only, and those have no code cache on Node.js 20.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";

const ENTRY = "src/node/cli.ts";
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
const ownPath = ({ resolveDir, path }) => relative(".", join(resolveDir, path)).replaceAll("\\", "/");

/** A plug-in that stands `source(args)` in for each import that it gives a source for. */
function standIns(source) {
  return {
    name: "stand-ins",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, (args) => {
        // Otherwise esbuild copies the module's properties for every file that imports it.
        const isBuiltIn = args.path === "node:fs";
        const contents = isBuiltIn
          ? `export default process.getBuiltinModule(${quoted(args.path)});`
          : source(args);
        const path = args.path.startsWith(".") ? ownPath(args) : args.path;
        return contents && { path, namespace: "stand-in", pluginData: contents };
      });
      bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ pluginData }) => ({ contents: pluginData }));
    },
  };
}

/** Our modules that the entry imports statically, with their exports; and those that they load on demand. */
async function survey(options) {
  const quiet = { write: false, metafile: true, format: "esm", outdir: "unused", logLevel: "error" };
  const { metafile } = await build({ ...options, ...quiet, supported: {}, entryPoints: [ENTRY] });
  const importsOf = (file, kind) =>
    metafile.inputs[file].imports
      .filter((each) => each.kind === kind && each.path.startsWith("src/"))
      .map(({ path }) => path);
  const eager = new Set([ENTRY]);
  for (const file of eager) for (const path of importsOf(file, "import-statement")) eager.add(path);
  const { outputs } = (await build({ ...quiet, entryPoints: [...eager] })).metafile;
  return {
    eager: new Map(Object.values(outputs).map(({ entryPoint, exports }) => [entryPoint, exports])),
    lazy: new Set(
      [...eager].flatMap((file) => importsOf(file, "dynamic-import")).filter((path) => !eager.has(path)),
    ),
  };
}

export async function bundleCommand({ minify }) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const options = {
    bundle: true,
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  };
  const { eager, lazy } = await survey(options);

  async function part(contents, source) {
    const { outputFiles } = await build({
      ...options,
      minify,
      stdin: { contents, resolveDir: "." },
      format: "cjs",
      write: false,
      plugins: [standIns(source)],
      banner: { js: '(function (module, require, link) {"use strict";' },
      footer: { js: "})" },
      logLevel: "warning",
    });
    // The launcher reads one byte a character. What esbuild leaves unescaped is in regular expressions.
    return outputFiles[0].text.replace(
      /[^\0-\x7f]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }

  const shared = new Set();
  function lazyPart(paths) {
    const loaders = paths.map((path) => `${quoted(path)}: () => require(${quoted(path)})`);
    return part(`module.exports = { ${loaders} };`, (args) => {
      const path = ownPath(args);
      if (!eager.has(path)) return undefined;
      shared.add(path);
      return `export const { ${eager.get(path)} } = link[${quoted(path)}];`;
    });
  }
  const paths = [...lazy].map((path) => `./${path}`);
  const isColours = (path) => path.startsWith("./src/highlight/");
  const rest = await lazyPart([...paths.filter((path) => !isColours(path)), SEGMENTER]);
  const colours = await lazyPart(paths.filter(isColours));

  const imports = [...shared].map((path, index) => `import * as m${index} from "./${path}";`);
  const exportsOf = (path, index) =>
    `${quoted(path)}: { ${eager.get(path).map((name) => `${name}: m${index}.${name}`)} }`;
  const main = await part(
    `${imports.join("")} export { main } from "./${ENTRY}"; export const shared = () => ({ ${[...shared].map(exportsOf)} });`,
    (args) => {
      if (args.path === SEGMENTER) {
        return `let loaded; export const splitGraphemes = (text) => (loaded ??= link(${quoted(SEGMENTER)})).splitGraphemes(text);`;
      }
      return lazy.has(ownPath(args)) ? `module.exports = link(${quoted(`./${ownPath(args)}`)});` : undefined;
    },
  );
  return { main, rest, colours };
}
