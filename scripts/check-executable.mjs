// Builds the executable and its .deb, installs that into an empty root, and runs the tests on a pty against it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { checkLinks } from "./package/links.mjs";

process.chdir(join(import.meta.dirname, ".."));
const root = mkdtempSync(join(tmpdir(), "kiro-root-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

function run(variables, command, ...args) {
  const env = { ...process.env, ...variables };
  return execFileSync(command, args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

const dpkg = (...args) =>
  run(
    { PATH: `${process.env.PATH}:/usr/sbin:/sbin` },
    "dpkg",
    `--root=${root}`,
    `--log=${root}/var/dpkg.log`,
    "--force-script-chrootless,not-root",
    "--ignore-depends=libc6",
    ...args,
  );

// Compressing would take most of a minute.
const built = run({ DPKG_DEB_COMPRESSOR_TYPE: "none" }, process.execPath, "scripts/package/run.mjs");
const [deb] = /^\S+\.deb/m.exec(built);
for (const folder of ["var/lib/dpkg/alternatives", "var/log", "etc/alternatives"])
  mkdirSync(join(root, folder), { recursive: true });
dpkg("--install", deb);
assert.equal(readlinkSync(join(root, "etc/alternatives/editor")), "/usr/bin/kiro");
assert.equal(readlinkSync(join(root, "etc/alternatives/editor.1.gz")), "/usr/share/man/man1/kiro.1.gz");

const manual = join(root, "usr/share/doc/kiro");
checkLinks(manual);
const changelog = String(gunzipSync(readFileSync(join(manual, "changelog.gz"))));
assert(changelog.startsWith(`kiro (${deb.split("_")[1]}) `), "the changelog is of another version");

// The tests would not notice a file that is read from here, since it exists on this machine.
const executable = join(root, "usr/bin/kiro");
assert(!readFileSync(executable).includes(join(process.cwd(), "node_modules")), "it names an installed file");

/** These have a pty too, but are about Node.js or about other programs. */
const NOT_THE_COMMAND = /examples|node-version|code-cache|missing-packages|man-and-completions/;
const tests = readdirSync("__tests__", { recursive: true })
  .map((name) => join("__tests__", name))
  .filter((file) => file.endsWith(".test.ts") && !NOT_THE_COMMAND.test(file))
  .filter((file) => /support\/pty\.ts|\.\/account\.ts/.test(readFileSync(file, "utf8")));
run({ KIRO_EXECUTABLE: executable }, "npx", "jest", ...tests);

dpkg("--purge", "kiro");
const left = readdirSync(root, { recursive: true }).filter((name) => /kiro|editor/.test(name));
assert.deepEqual(left, []);
rmSync(deb);
console.log("ok: the .deb installs, offers itself as the editor, passes the tests and goes without a trace");
