/** Gathers the licence of every package that the source imports or the command opens, and of all that those need. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const PACKAGE_IMPORT = /(?:from |import\()"((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^"]*)?"/g;
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice)/i;

const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function folderOf(name: string, from: string): string {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (from === ".") throw new Error(`The package ${name} is not installed`);
  return folderOf(name, dirname(from));
}

function packageFolders(): string[] {
  const imported = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !name.endsWith("generated.ts"))
    .flatMap((name) => [...readFileSync(join("src", name), "utf8").matchAll(PACKAGE_IMPORT)])
    .map(([, name]) => name);
  const { dependencies, devDependencies } = manifestIn(".");
  const names = [...Object.keys(dependencies), ...imported.filter((name) => name in devDependencies)];
  const folders = new Set(names.map((name) => folderOf(name, ".")));
  for (const folder of folders)
    for (const name of Object.keys(manifestIn(folder).dependencies ?? {}))
      folders.add(folderOf(name, folder));
  return [...folders].filter((folder) => !folder.includes("@types")).sort();
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifestIn(folder);
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && !license) throw new Error(`The package ${name} names no licence`);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

export function licences(): string {
  const own = `kiro\n\n${readFileSync("LICENSE", "utf8").trim()}`;
  return `${[own, ...packageFolders().map(noticeOf)].join(`\n\n${"=".repeat(78)}\n`)}\n`;
}
