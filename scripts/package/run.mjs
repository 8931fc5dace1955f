// Writes to `release` an executable for each target that is named, or for this machine, and for Linux its .deb.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { buildDeb, DEBIAN_ARCHITECTURES } from "./deb.mjs";
import { BUN_VERSION, buildExecutable, ownTarget, TARGETS } from "./executable.mjs";
import { allNotices } from "./notices.mjs";

process.chdir(join(import.meta.dirname, "../.."));

const named = process.argv.slice(2).flatMap((name) => (name === "all" ? Object.keys(TARGETS) : name));
const unknown = [ownTarget(), ...named].find((target) => !Object.hasOwn(TARGETS, target));
if (unknown) {
  console.error(`There is no target ${unknown}. These exist: all, ${Object.keys(TARGETS).join(", ")}`);
  process.exit(2);
}

const report = (file) => console.log(`${relative(".", file)}  ${(statSync(file).size / 1e6).toFixed(1)} MB`);

execFileSync(process.execPath, ["scripts/run.mjs", "scripts/package/write-share.ts"], { stdio: "inherit" });
const licences = allNotices(readFileSync("dist/share/doc/kiro/copyright", "utf8"), BUN_VERSION);
mkdirSync("release", { recursive: true });
writeFileSync("release/LICENCES.txt", licences);
for (const target of named.length > 0 ? named : [ownTarget()]) {
  const executable = await buildExecutable(target);
  report(executable);
  if (!DEBIAN_ARCHITECTURES[target]) continue;
  if (spawnSync("dpkg-deb", ["--version"]).error)
    console.log("There is no .deb, since dpkg-deb is not installed");
  else report(buildDeb(target, executable, licences));
}
