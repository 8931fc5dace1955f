// Writes src/node/large/generated.ts, which holds the WebAssembly kernels and the worker's bundled source as strings.
// Strings work alike under jest, in a bundle, in dist/lib and in a single executable, where files beside a module do not.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const root = join(import.meta.dirname, "..");
const folder = join(root, "src/node/large");
const assembly = join(folder, "assembly");
const target = join(folder, "generated.ts");
const OPTIONS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--initialMemory", "3"];

async function compileKernels() {
  const { default: compiler } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await compiler.main(
    ["index.ts", "--baseDir", assembly, "--outFile", "kernels.wasm", ...OPTIONS],
    {
      writeFile(_name, contents) {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

function hashOfKernels() {
  const sources = readdirSync(assembly).map((name) => join(assembly, name));
  const hash = createHash("sha256").update(OPTIONS.join(" "));
  for (const file of [...sources, join(root, "node_modules/assemblyscript/package.json")])
    hash.update(readFileSync(file));
  return hash.digest("hex");
}

async function bundleWorker() {
  const { outputFiles } = await build({
    entryPoints: [join(folder, "worker.ts")],
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    write: false,
    logLevel: "warning",
  });
  return outputFiles[0].text;
}

const previous = existsSync(target) ? readFileSync(target, "utf8") : "";
const head = `// scripts/generate.mjs wrote this file. The source of the kernels had the hash ${hashOfKernels()}.\n`;
// The compiler takes seconds, so its last result is kept while its source stays the same.
const wasm =
  (previous.startsWith(head) && /WASM: string = "(.*)"/.exec(previous)?.[1]) || (await compileKernels());
const contents = `${head}export const WASM: string = "${wasm}";
export const WORKER_SOURCE: string = ${JSON.stringify(await bundleWorker())};
`;
if (contents !== previous) {
  writeFileSync(`${target}.${process.pid}`, contents);
  renameSync(`${target}.${process.pid}`, target);
}
