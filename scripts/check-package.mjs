// Installs the last commit as a user would, from a tarball and from a git URL, and uses what was installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import pty from "@lydell/node-pty";
import { build } from "esbuild";
import { checkLinks } from "./package/links.mjs";

const root = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "kiro-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// What `npm run` adds would point the installs below back at this checkout.
const ADDED_BY_NPM = /^(INIT_CWD|npm_(?!config_)|npm_config_(local_|global_)?prefix)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED_BY_NPM.test(name))),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  DICTIONARY: "en",
  TERM: "xterm-256color",
  XDG_CONFIG_HOME: join(scratch, "config"),
  XDG_STATE_HOME: join(scratch, "state"),
};

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")}\n${error.stdout}${error.stderr}`);
  }
}

/** The steps are prompts, each followed by the keys to type once it is on the terminal. Gives all that was written. */
function onTerminal(cwd, [command, ...args], ...steps) {
  return new Promise((resolve, reject) => {
    const child = pty.spawn(command, args, { cwd, env, cols: 80, rows: 24 });
    const timer = setTimeout(() => child.kill("SIGKILL"), 60_000);
    let written = "";
    child.onData((data) => {
      written += data;
      if (steps.length > 0 && written.includes(steps[0])) child.write(steps.splice(0, 2)[1]);
    });
    child.onExit(({ exitCode, signal }) => {
      clearTimeout(timer);
      if (exitCode === 0 && !signal) resolve(written);
      else reject(new Error(`${command} ended with ${signal || exitCode}: ${JSON.stringify(written)}`));
    });
  });
}

/** The second file is in Latin-1, which needs packages that are loaded on first use. */
async function checkEditing(how, ...command) {
  const folder = mkdtempSync(join(scratch, "files-"));
  writeFileSync(join(folder, "a.txt"), "first\n");
  writeFileSync(join(folder, "b.txt"), "café crème\n", "latin1");
  await onTerminal(folder, [...command, "a.txt", "b.txt"], "first", "X\x13\x18é\x13\x11");
  assert.equal(readFileSync(join(folder, "a.txt"), "utf8"), "Xfirst\n");
  assert.equal(readFileSync(join(folder, "b.txt"), "latin1"), "écafé crème\n");
  writeFileSync(join(folder, "c.txt"), "recieve\n");
  const correcting = ["recieve", "\x1bOQspelling\r", "receive", "\r\x13\x11"];
  await onTerminal(folder, [...command, "c.txt"], ...correcting);
  assert.equal(readFileSync(join(folder, "c.txt"), "utf8"), "receive\n");
  console.log(`ok: ${how} edits, corrects a word and saves`);
}

async function checkGlobalInstall(how, ...source) {
  const prefix = mkdtempSync(join(scratch, "prefix-"));
  run(scratch, "npm", "install", "--global", "--prefix", prefix, ...source);
  checkLinks(join(prefix, "lib/node_modules/kiro-ts"));
  await checkEditing(`kiro from ${how}`, join(prefix, "bin/kiro"));
}

async function checkConsumer(tarball) {
  const folder = join(scratch, "consumer");
  mkdirSync(folder);
  const write = (name, value) => writeFileSync(join(folder, name), JSON.stringify(value));
  const examples = readdirSync(join(clone, "examples")).filter((name) => name.endsWith(".ts"));
  for (const name of examples) cpSync(join(clone, "examples", name), join(folder, name));
  write("package.json", { private: true, type: "module" });
  write("tsconfig.json", {
    compilerOptions: {
      strict: true,
      module: "nodenext",
      target: "es2023",
      types: ["node"],
      skipLibCheck: false,
    },
  });
  const { devDependencies } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
  run(folder, "npm", "install", tarball, "blessed", `@types/node@${devDependencies["@types/node"]}`);
  run(folder, join(clone, "node_modules/.bin/tsc"));

  const node = (...args) => run(folder, process.execPath, ...args);
  assert.equal(node("script.js", "new.txt", "h i"), "hi\n\n");
  assert.equal(node("keymap.js"), "save F2\nquit Ctrl-Q\n");
  assert.match(await onTerminal(folder, [process.execPath, "minimal.js"], "Ctrl-Q", "b\x01a\x11"), /ab\r\n/);
  assert.equal(node("core.js"), "hiabc\n");
  assert.equal(node("extension.js"), "7) tea\n8) milk\n");
  const bundle = { entryPoints: ["core.js"], outfile: "browser.js", bundle: true, format: "esm" };
  assert.deepEqual((await build({ ...bundle, absWorkingDir: folder, platform: "browser" })).warnings, []);
  assert.equal(node("browser.js"), "hiabc\n");
  console.log("ok: a strict project uses all four entry points, and bundles the core for a browser");
}

const clone = join(scratch, "clone");
run(scratch, "git", "clone", root, clone);
run(clone, "npm", "ci");
await checkEditing("npm start in a fresh clone", "npm", "--prefix", clone, "start", "--");
// `npm ci` has just run the script that packing would run.
run(clone, "npm", "pack", "--ignore-scripts", "--pack-destination", scratch);
const tarball = join(
  scratch,
  readdirSync(scratch).find((name) => name.endsWith(".tgz")),
);
await checkGlobalInstall("a tarball", tarball);
await checkGlobalInstall("a git URL", "--install-links", `git+${pathToFileURL(clone)}`);
await checkConsumer(tarball);
