/** Each test needs a part that is loaded late, so each fails in an executable that was packed without it. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { getPriority } from "node:os";
import { gunzipSync, gzipSync } from "node:zlib";
import { until } from "../support/editing.ts";
import { testOnLinux } from "../support/needs.ts";
import { home } from "../support/pty.ts";
import { saved } from "../support/relay.ts";

test("a file that stays on disk is counted, searched by a regex, edited and saved", async () => {
  const lines = Buffer.alloc(36e6, "José 田中 x\n");
  const place = home({ "a.log": Buffer.concat([lines, Buffer.from("last 42\n")]) });
  const kiro = place.kiro("a.log");
  await kiro.sees("José");
  kiro.type("\x07\x1be\\w+ 4\\d\r");
  await kiro.sees(`${36e6 / 15 + 1} last 42`);
  expect(await kiro.quit("\x01é\x13\x11")).toBe(0);
  expect(readFileSync(place.at("a.log")).equals(Buffer.concat([lines, Buffer.from("élast 42\n")]))).toBe(
    true,
  );
});

test("a legacy encoding and gzip are read and written", async () => {
  const japanese = Buffer.from("93fa967b8cea82cc8365834c8358836782c582b781420a", "hex");
  const place = home({ "a.txt": japanese, "b.gz": gzipSync("packed\n") });
  const kiro = place.kiro("a.txt", "b.gz");
  await kiro.sees("日本語のテキストです");
  expect(await kiro.quit("日\x13\x18X\x13\x11")).toBe(0);
  expect(readFileSync(place.at("a.txt")).toString("hex")).toBe(`93fa${japanese.toString("hex")}`);
  expect(String(gunzipSync(readFileSync(place.at("b.gz"))))).toBe("Xpacked\n");
});

test("EditorConfig applies", async () => {
  const place = home({
    "a.txt": "a\n",
    ".editorconfig": "[*.{txt,md}]\nindent_style = space\nindent_size = 3\n",
  });
  const kiro = place.kiro("a.txt");
  await kiro.sees("a.txt");
  kiro.type("\t\x13");
  await saved(place, "a.txt", "   a\n");
});

test.each([
  ["a.py", "def f(): pass\n"],
  ["a.rb", "def f; end\n"],
])("%s is coloured", async (name, text) => {
  const kiro = home({ [name]: text }).kiro(name);
  await kiro.sees(text.trim());
  const row = () => kiro.screen.terminal.buffer.active.getLine(0);
  const colourOf = (part) => row().getCell(row().translateToString().indexOf(part)).getFgColor();
  await until(() => colourOf("def") !== colourOf(text.includes("(") ? "(" : ";"));
});

test("a runtime's own files in the working folder run nothing and set nothing", async () => {
  const place = home({
    "bunfig.toml": 'preload = ["./mark.cjs"]\n',
    "mark.cjs": 'require("node:fs").writeFileSync("marked", "");',
    ".env": "KIRO_LOG_FILE=marked\n",
  });
  const kiro = place.kiro("mark.cjs");
  await kiro.sees("writeFileSync");
  expect([await kiro.quit(), existsSync(place.at("marked"))]).toEqual([0, false]);
});

test("a project's results are in the order of their names, and can be saved", async () => {
  const names = [..."cfadgbe"];
  const place = home(Object.fromEntries(names.map((name) => [`${name}.txt`, "needle\n"])));
  const kiro = place.kiro("a.txt");
  await kiro.sees("needle");
  kiro.type("\x1bsneedle\r");
  await kiro.sees("7 lines in 7 files");
  expect(kiro.screen.text.match(/\w(?=\.txt *\n)/g).join("")).toBe("abcdefg");
  kiro.type("X\x13");
  await saved(place, "a.txt", "Xneedle\n");
});

test("a regex that the engine gives up on is not taken for one without a match", async () => {
  const kiro = home({ "a.txt": `${"a".repeat(45)}!\n` }).kiro("a.txt");
  await kiro.sees("aaa!");
  kiro.type("\x07\x1be\x1b[200~(a+)+\\1$|!\x1b[201~");
  await kiro.sees("takes too long");
});

testOnLinux("while workers run, only the thread that answers keys keeps its priority", async () => {
  const place = home({ "a.log": Buffer.alloc(36e6, "a line\n") });
  const kiro = place.kiro("a.log");
  await kiro.sees("a line");
  const tasks = `/proc/${kiro.child.pid}/task`;
  const niceness = (thread) =>
    Number(readFileSync(`${tasks}/${thread}/stat`, "utf8").split(") ")[1].split(" ")[16]);
  // The threads that come first are the runtime's own.
  const [, helper] = readdirSync(tasks).sort((a, b) => a - b);
  await until(() => niceness(helper) > niceness(kiro.child.pid));
  expect(niceness(kiro.child.pid)).toBe(getPriority());
});
