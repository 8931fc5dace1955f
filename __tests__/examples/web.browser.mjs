// npm run test:browser. Needs Chromium: CHROMIUM names it, if it is not /usr/bin/chromium.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { chromium } from "playwright-core";

let server;
let address;
let browser;
let page;
let errors;

before(async () => {
  server = spawn(process.execPath, ["examples/web/serve.mjs"], {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  address = String(said).trim();
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});

after(async () => {
  server.kill();
  await browser?.close();
});

beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 900, height: 500 } });
  page.setDefaultTimeout(15_000);
  errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(address);
  await sees("[No Name]");
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(errors, []);
});

const rows = () => page.locator(".xterm-rows > div");
const rowWith = (text) => rows().filter({ hasText: text }).first();
const sees = (text) => rowWith(text).waitFor();

async function open(name, buffer) {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
  await sees(name);
}

async function save() {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}

test("types, undoes, redoes and searches", async () => {
  await page.keyboard.type("first\nsecond <b>語</b>");
  await sees("second <b>語</b>");
  await page.keyboard.press("Control+u");
  await rowWith("second").waitFor({ state: "detached" });
  await sees("first");
  await page.keyboard.press("Control+r");
  await page.keyboard.press("Control+g");
  await page.keyboard.type("s");
  await sees("1/2");
});

test("follows the window's size", async () => {
  const before = await rows().count();
  await page.setViewportSize({ width: 500, height: 250 });
  await rows()
    .nth(before - 10)
    .waitFor({ state: "detached" });
  await rows()
    .nth(-2)
    .filter({ hasText: /No Name.*1:1/ })
    .waitFor();
});

test("opens a file, colours it, and downloads every byte", async () => {
  const source = readFileSync("examples/web/main.ts", "utf8").replaceAll("\n", "\r\n");
  await open("main.ts", Buffer.from(source));
  await page.locator('.xterm-rows span[style*="rgb(251, 73, 52)"]', { hasText: "const" }).first().waitFor();
  await page.keyboard.type("// 語\n");
  assert.deepEqual(await save(), { name: "main.ts", content: Buffer.from(`// 語\r\n${source}`) });
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
});

for (const [encoding, hex, shown, typed, typedHex] of [
  ["windows-1252", "636166e9206372e86d650a", "café crème", "ü", "fc"],
  ["shift_jis", "82b182ea82cd93fa967b8cea82cc95b68fcd82c582b781420a", "これは日本語の文章です", "語", "8cea"],
  ["euc-jp", "b2f1b5c4a4cfbdbdbbfea1c1bdbdc6f3bbfea4c7a4b90a", "会議は十時〜十二時です", "〜", "a1c1"],
  ["utf-8", "61ff00620a", "a", "é", "c3a9"],
]) {
  test(`keeps a file in ${encoding}`, async () => {
    await open("old.txt", Buffer.from(hex, "hex"));
    await sees(shown);
    await page.keyboard.type(typed);
    assert.equal((await save()).content.toString("hex"), typedHex + hex);
  });
}

test("asks for a name for a new buffer, and quits", async () => {
  await page.keyboard.type("note");
  await page.keyboard.press("Control+s");
  await sees("Save as");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.type("new.txt\n")]);
  assert.equal(download.suggestedFilename(), "new.txt");
  assert.equal(readFileSync(await download.path(), "utf8"), "note\n");
  await page.keyboard.press("Control+q");
  await sees("The editor has ended");
});
