import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { folderWith } from "./support/editing.ts";

const tool = (name, args, cwd) =>
  spawnSync(resolve("node_modules/.bin", name), args, { cwd, encoding: "utf8" });

/** Type-only and dynamic imports count too. */
const imports = new Map(
  readdirSync("src", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => {
      const found = readFileSync(join("src", name), "utf8").matchAll(/(?:from |import ?\(?)"(\.[^"]+\.ts)"/g);
      return [name, Array.from(found, ([, path]) => join(dirname(name), path))];
    }),
);

function reachableFrom(file) {
  const reached = new Set(imports.get(file));
  for (const each of reached) for (const next of imports.get(each)) reached.add(next);
  return reached;
}

test("no circle of imports crosses a folder, or has more than a dozen files", () => {
  const reached = new Map(Array.from(imports.keys(), (file) => [file, reachableFrom(file)]));
  expect(reached.get("node/cli.ts")).toContain("features/search/replace.ts");
  for (const [file, own] of reached) {
    const circle = [...own].filter((other) => reached.get(other).has(file));
    expect([file, circle.filter((other) => dirname(other) !== dirname(file))]).toEqual([file, []]);
    expect(circle.length <= 12 ? [] : circle).toEqual([]);
  }
});

test("Biome refuses each import that the table forbids, in every form", () => {
  const forbidden = [
    ["text", "../editor/view.ts"],
    ["files/store", "../../ui/prompt.ts"],
    ["editor", "../ui/prompt.ts"],
    ["editor/settings", "../../features/log/index.ts"],
    ["ui", "../features/log/index.ts"],
    ["features/log", "../search/finder.ts"],
    ["features/log", "../../features/search/finder.ts"],
    ["features/log", "../../app/features.ts"],
    ["features/log", "node:fs"],
    ["app", "../node/host.ts"],
    ["node", "../blessed/index.ts"],
  ];
  const allowed = [
    ["features/log", "../search/index.ts"],
    ["features/log", "../../ui/prompt.ts"],
  ];
  const forms = (path) => [
    `export { a } from "${path}";`,
    `export const a = () => import("${path}");`,
    ...(path.startsWith(".") ? [`import type { A } from "${path}";\nexport type B = A;`] : []),
  ];
  const filesFor = (prefix, cases) =>
    cases.flatMap(([folder, path], index) =>
      forms(path).map((source, form) => [`src/${folder}/${prefix}-${index}-${form}.ts`, source]),
    );
  const bad = filesFor("bad", forbidden);
  const at = folderWith({
    ...Object.fromEntries([...bad, ...filesFor("good", allowed)]),
    "biome.json": readFileSync("biome.json"),
  });
  const { stdout } = tool(
    "biome",
    ["lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none", "src"],
    at(),
  );
  const refused = stdout.matchAll(/(?:noRestrictedImports|noNodejsModules),file=[^,]*?(src\/[^,]+)/g);
  expect(new Set(Array.from(refused, ([, file]) => file))).toEqual(new Set(bad.map(([file]) => file)));
});

describe("a feature is removed by deleting its folder and its line", () => {
  const features = readdirSync("src/features");

  test.each(features)("nothing else imports %s", (feature) => {
    const isInside = (file) => file.startsWith(`features/${feature}/`);
    const users = [...imports].filter(([file, paths]) => !isInside(file) && paths.some(isInside));
    expect(users.map(([file]) => file)).toEqual(["app/feature-list.ts"]);
  });

  test("without all but one, the source still compiles and the editor runs", () => {
    const at = folderWith({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": readFileSync("tsconfig.json"),
    });
    cpSync("src", at("src"), { recursive: true });
    symlinkSync(resolve("node_modules"), at("node_modules"));
    const list = readFileSync(at("src/app/feature-list.ts"), "utf8").split("\n");
    writeFileSync(
      at("src/app/feature-list.ts"),
      list.filter((line) => line.includes("/history/")).join("\n"),
    );
    for (const feature of features)
      if (feature !== "history") rmSync(at(`src/features/${feature}`), { recursive: true });
    expect(tool("tsc", ["--noEmit"], at())).toMatchObject({ status: 0, stdout: "" });

    const contents = `import { Editor, keys } from "./src/node/index.ts";
      const editor = new Editor({ input: keys("a ctrl-u b left c"), output: { write() {} } });
      await editor.edit();
      console.log(editor.text());`;
    const options = { bundle: true, platform: "node", format: "esm", packages: "external" };
    buildSync({ ...options, stdin: { contents, resolveDir: at() }, outfile: at("main.js") });
    expect(spawnSync(process.execPath, [at("main.js")], { encoding: "utf8" }).stdout).toBe("bc\n");
  });
});
