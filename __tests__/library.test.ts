import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import fc from "fast-check";
import iconv from "iconv-lite";
import * as core from "../src/app/index.ts";
import * as blessed from "../src/blessed/index.ts";
import webCodePages from "../src/files/web-code-pages.ts";
import * as node from "../src/node/index.ts";
import { folderWith, live } from "./support/editing.ts";

const { Editor, keys } = node;
const output = { write() {} };

test("the entry points export these values and no more", () => {
  expect([node, core, blessed].map((entry) => Object.keys(entry).sort())).toEqual([
    ["EditDiff", "Editor", "History", "TextBuffer", "createNodeHost", "keys"],
    ["EditDiff", "Editor", "History", "TextBuffer", "keys", "portableHost"],
    ["TextArea"],
  ]);
});

test.each([
  ["kiro-ts", node],
  ["kiro-ts/core", core],
])("%s edits a text from a script into a Writable", async (_, entry) => {
  const sink = new Writable({ write: (_data, _encoding, done) => done() });
  const editor = new entry.Editor({ input: keys("h i enter ctrl-u"), output: sink, text: "abc" });
  expect(await editor.edit()).toBe("end-of-input");
  expect([...editor.lines()]).toEqual(["hiabc"]);
});

test("a buffer, its diffs and its history work without an editor", () => {
  const buffer = new core.TextBuffer("abc");
  const diff = core.EditDiff.of(buffer.text, [{ from: 1, to: 2, insert: "XY" }]);
  buffer.apply(diff);
  expect(() => buffer.apply(diff)).toThrow("for a text of length 3, not 4");
  expect([String(buffer.text), buffer.modified, buffer.history.revisions.length]).toEqual(["aXYc", true, 2]);
  buffer.undo();
  expect([String(buffer.text), buffer.history instanceof core.History]).toEqual(["abc", true]);
});

test("two editors share no text, history or clipboard", async () => {
  const [one, two] = [live({ text: "secret" }), live({ text: "other" })];
  one.send("ctrl-k X");
  await one.sees("X");
  two.send("ctrl-u ctrl-y");
  await two.sees("nothing to paste");
  await Promise.all([one.end(), two.end()]);
  expect([one.editor.text(), two.editor.text()]).toEqual(["X", "other"]);
});

test("the core reads no file, and saves by download", async () => {
  const path = folderWith({ "a.txt": "on disk" });
  const downloads = [];
  const download = (name, content) => downloads.push([name, Buffer.concat(content).toString("latin1")]);
  const editor = new core.Editor({
    input: keys("X ctrl-s"),
    output,
    host: { ...core.portableHost, download },
  });
  await editor.open(path("a.txt"), Buffer.from("\xef\xbb\xbfa\xff\r\n", "latin1"));
  await editor.edit();
  expect(downloads).toEqual([[path("a.txt"), "\xef\xbb\xbfXa\xff\r\n"]]);
  expect(readFileSync(path("a.txt"), "utf8")).toBe("on disk");
});

test("buffers that are opened before edit() are all kept", async () => {
  const editor = new core.Editor({ input: keys("X ctrl-x Y ctrl-x"), output });
  for (const name of ["a", "b"]) await editor.open(name, Buffer.from(name));
  await editor.edit();
  expect(editor.text()).toBe("Xa");
});

test.each([
  [{ input: "a b" }, "input must be an iterable"],
  [{ output: undefined }, "output must be"],
  [{ size: { columns: 10.5, rows: 3 } }, "size must be"],
  [{ text: 5 }, "text must be"],
  [{ files: "a.txt" }, "files must be a list"],
  [{ files: [{ name: "a.txt" }] }, "files must be a list"],
  [{ colors: 256 }, "colors must be"],
  [{ settings: { tab_width: 0 } }, "settings.tab_width must be a number from 1 to 32"],
  [{ settings: { tabWidth: 4 } }, "settings.tabWidth must be a known setting"],
  [{ settings: { keys: { exit: ["f3"] } } }, "settings.keys.exit must be a known command"],
])("refuses %j", (options, message) => {
  expect(() => new Editor({ input: [], output, ...options })).toThrow(message);
});

test("an editor edits only once", async () => {
  const editor = new Editor({ input: [], output });
  await editor.edit();
  await expect(editor.edit()).rejects.toThrow("only once");
});

describe("the browser's code pages", () => {
  test.each([
    ["iso-8859-1", "é\x80ÿ", "€"],
    ["koi8-r", "привет", "語"],
    ["shift_jis", "日本語ｱa", "é"],
    ["euc-jp", "日本語é", "😀"],
    ["gbk", "中文", "😀"],
    ["big5", "中文", "😀"],
    ["euc-kr", "한국어", "😀"],
    ["cp437", "plain", "é"],
    ["ascii", "plain", "é"],
  ])("%s agrees with iconv-lite, and has no bytes for what it lacks", (encoding, text, lacking) => {
    const bytes = new Uint8Array(iconv.encode(text, encoding));
    expect(webCodePages.encode(text, encoding)).toEqual(bytes);
    expect(webCodePages.decode(bytes, encoding)).toBe(text);
    expect([...webCodePages.encode(lacking, encoding)]).toEqual([0x3f]);
  });

  test("give any bytes back through the editor's codec", async () => {
    jest.resetModules();
    jest.doMock("iconv-lite", () => webCodePages);
    const { legacyCodec } = await import("../src/files/legacy-codec.ts");
    const encoding = fc.constantFrom("windows-1251", "iso-8859-9", "cp850", "shift_jis", "gb18030");
    // Unlike a browser's, Node's decoder swaps three control characters in Shift JIS.
    const someBytes = fc
      .uint8Array()
      .map((bytes) => bytes.filter((byte) => ![0x1a, 0x1c, 0x7f].includes(byte)));
    const property = fc.property(encoding, someBytes, (name, bytes) => {
      const codec = legacyCodec(name);
      expect([...codec.encode(codec.decode(bytes), true)]).toEqual([...bytes]);
    });
    fc.assert(property, { numRuns: 300 });
  });
});
