// Builds dist/bin, the command, dist/lib, the library, and dist/share, the man page and its like.
// --command builds the command alone; --readable keeps the command's names, for a profile.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bundleCommand } from "./bundle.mjs";
import "./generate.mjs";

const require = createRequire(import.meta.url);
process.chdir(join(import.meta.dirname, ".."));

/** These go to the end of a large file, and then type, delete, move and paste in a small one. */
const FIRST_KEYS = ["\x1b[B\x1b[1;5F", "\x18", "a", "b(\r", "\x7f\x1b[A\x1b[C", "\x1b[200~c\rd\x1b[201~"];

/** The first start on a terminal writes the launcher's code cache, of the code that it ran. */
async function runOnce() {
  const home = mkdtempSync(join(tmpdir(), "kiro-build-"));
  try {
    const file = join(home, "a.c");
    writeFileSync(file, '/* A comment. */\nint main() { return puts("text") + 1; }\n'.repeat(100));
    // This one is large enough to stay on disk, and is not ASCII.
    const log = join(home, "a.log");
    writeFileSync(log, Buffer.alloc(33 << 20, "2026-01-01T00:00:00Z INFO  José 田中 ✓\n"));
    const env = { HOME: home, COLORTERM: "truecolor" };
    const { spawn } = require("@lydell/node-pty");
    const child = spawn(process.execPath, [resolve("dist/bin/kiro.cjs"), log, file], {
      name: "xterm-256color",
      env,
    });
    const timer = setTimeout(() => child.kill("SIGKILL"), 20_000);
    const exited = new Promise((resolve) => child.onExit(resolve));
    let onDrawn;
    child.onData(() => onDrawn?.());
    const drawn = () =>
      new Promise((resolve) => {
        onDrawn = resolve;
        void exited.then(resolve);
      });
    // Each key waits for the screen, so that a busy machine gives the same cache.
    for (const keys of FIRST_KEYS) {
      await drawn();
      await sleep(50);
      child.write(keys);
    }
    // The journal writes in this time.
    await sleep(400);
    child.write("\x11\x11");
    await exited;
    clearTimeout(timer);
  } finally {
    rmSync(home, { recursive: true });
  }
}

const places = {};
let sources = "";
for (const [name, source] of await bundleCommand({ minify: !process.argv.includes("--readable") })) {
  places[name] = [sources.length, source.length];
  sources += source;
}
const launcher = readFileSync("src/node/launcher.cjs", "utf8")
  .replace("BUILD_HASH", createHash("sha256").update(sources).digest("hex").slice(0, 12))
  .replace('"PART_PLACES"', JSON.stringify(JSON.stringify(places)));
rmSync("dist/bin", { recursive: true, force: true });
mkdirSync("dist/bin", { recursive: true });
writeFileSync("dist/bin/parts.js", sources);
writeFileSync("dist/bin/kiro.cjs", launcher, { mode: 0o755 });
// On Windows the first real start writes it, as that console needs other variables and keys.
if (process.platform !== "win32")
  await runOnce().catch((error) =>
    console.warn(`No code cache yet; the first start will write it (${error.message})`),
  );

if (!process.argv.includes("--command")) {
  rmSync("dist/lib", { recursive: true, force: true });
  const typescript = dirname(require.resolve("typescript/package.json"));
  execFileSync(process.execPath, [join(typescript, "bin/tsc")], { stdio: "inherit" });
  execFileSync(process.execPath, ["scripts/run.mjs", "scripts/package/write-share.ts"], { stdio: "inherit" });
}
