// Records the built command on a pty, and has xterm.js in Chromium draw what it wrote into assets/.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";
import { chromium } from "playwright-core";

const SIZE = { cols: 116, rows: 28 };
const [UNDO, HISTORY, DOWN, END] = ["\x15", "\x1bu", "\x1b[B", "\x05"];
const goTo = (line) => `\x1bg${line}\r`;

const SHOTS = {
  editing: [goTo(22), END, "\r// Any script: 日本語, русский, émoji 🎉", "\x07deadline", DOWN],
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
  const folder = mkdtempSync(join(tmpdir(), "kiro-shot-"));
  copyFileSync("src/text/scheduler.ts", join(folder, "scheduler.ts"));
  const env = { HOME: folder, COLORTERM: "truecolor" };
  const command = [resolve("dist/bin/kiro.cjs"), "scheduler.ts", "notes.md"];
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
  rmSync(folder, { recursive: true });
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
