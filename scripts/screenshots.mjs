// Records the built command on a pty, and has xterm.js in Chromium draw what it wrote into assets/.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";
import { chromium } from "playwright-core";

const SIZE = { cols: 116, rows: 28 };
const FILES = [
  "src/text/scheduler.ts",
  "src/files/load.ts",
  "src/files/decode.ts",
  "src/files/encode.ts",
  "src/files/paging.ts",
  "src/files/reread.ts",
  "src/editor/line-ends.ts",
  "package.json",
];
const [UNDO, HISTORY, TREE, ESC, END] = ["\x15", "\x1bu", "\x1bt", "\x1b", "\x05"];
const goTo = (line) => `\x1bg${line}\r`;

const SHOTS = {
  editing: [goTo(22), END, "\r// Any script: 日本語, русский, émoji 🎉", TREE, ESC],
  project: ["\x1bspacer\r", "\x1brpacer\rthrottle\r", "y", "y", "y"],
  history: [
    goTo(13),
    "\x0b",
    "export const SLICE_MILLISECONDS = 4;",
    UNDO,
    "export const SLICE_MILLISECONDS = 1;",
    "\x13",
    goTo(15),
    "\x0b\x0b",
    goTo(3),
    "\x1bf\x1bdThe clock",
    "\x1brdeadline\rsliceEnd\ra",
    HISTORY,
  ],
};

async function record(steps) {
  const home = mkdtempSync(join(tmpdir(), "kiro-shot-"));
  const folder = join(home, "kiro");
  const env = { HOME: home, PATH: process.env.PATH, COLORTERM: "truecolor" };
  for (const file of FILES) cpSync(file, join(folder, file));
  execFileSync("git", ["init", "--quiet", "--initial-branch=main"], { cwd: folder, env });
  execFileSync("git", ["add", "."], { cwd: folder, env });
  const command = [resolve("dist/bin/kiro.cjs"), ...FILES.slice(0, 2)];
  const child = pty.spawn(process.execPath, command, { ...SIZE, name: "xterm-256color", cwd: folder, env });
  let output = "";
  child.onData((data) => {
    output += data;
  });
  for (const keys of [...steps, ""]) {
    await sleep(1200);
    child.write(keys);
  }
  await new Promise((done) => {
    child.onExit(done);
    child.kill("SIGKILL");
  });
  rmSync(home, { recursive: true });
  return output;
}

const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
for (const [name, steps] of Object.entries(SHOTS)) {
  const page = await browser.newPage({ deviceScaleFactor: 1.5 });
  await page.setContent(
    '<div id="shot" style="display: inline-block; padding: 8px; background: #282828"></div>',
  );
  await page.addStyleTag({ path: "node_modules/@xterm/xterm/css/xterm.css" });
  await page.addScriptTag({ path: "node_modules/@xterm/xterm/lib/xterm.js" });
  await page.addScriptTag({
    path: "node_modules/@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.js",
  });
  await page.evaluate(
    ([size, output]) => {
      const terminal = new Terminal({
        ...size,
        fontFamily: "DejaVu Sans Mono",
        allowProposedApi: true,
        theme: { background: "#282828" },
      });
      terminal.loadAddon(new UnicodeGraphemesAddon.UnicodeGraphemesAddon());
      terminal.open(document.getElementById("shot"));
      terminal.focus();
      return new Promise((done) => terminal.write(output, done));
    },
    [SIZE, await record(steps)],
  );
  await page.locator("#shot").screenshot({ path: `assets/${name}.png` });
}
await browser.close();
