import { execFileSync } from "node:child_process";
import fs from "node:fs";
import iconv from "iconv-lite";
import { sniff } from "../../../src/files/file-search.ts";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { live, look, play } from "../../support/editing.ts";
import { failure } from "../../support/slow-disk.ts";
import { NO_WORKERS, open, project, row, search } from "./project.ts";

const PROSE = "Le café est très agréable à côté de la forêt";
const utf16 = (text) => Buffer.from(text, "utf16le");

describe.each([
  ["with workers", {}],
  ["without workers", NO_WORKERS],
])("%s", (_, calls) => {
  test("results are grouped by file, with the files' line numbers, and only of text that is not ignored", async () => {
    const { at, options } = project(
      {
        ".gitignore": "*.log\n",
        "a.txt": `one Word word\n${"filler\n".repeat(50_000)}last word`,
        "b.log": "word\n",
        "c.bin": "word\0\0\0\n",
        "d.bin": `word${"\x01\0\x02\x03".repeat(9)}\n`,
        "empty.txt": "",
        "sub/.gitignore": "!kept.log\n",
        "sub/kept.log": "\ufeffword\r\nno\r\n",
      },
      calls,
    );
    fs.symlinkSync("a.txt", at("link"));
    fs.linkSync(at("a.txt"), at("hard"));
    execFileSync("mkfifo", [at("pipe")]);
    const screen = await look(options, search("word"));
    expect(screen.editor.text()).toBe("a.txt\none Word word\nlast word\n\nsub/kept.log\nword\n\n");
    expect(screen.text).toMatch(/^ +a.txt\n +1 one Word word\n 50002 last word\n/);
    expect(screen.text).toContain("3 lines in 2 files");
  });

  test("every encoding and line end is searched as the editor reads it", async () => {
    const { options } = project(
      {
        ".editorconfig": "[told]\ncharset = latin1\n",
        cr: `no\r${PROSE}\rno\r`,
        latin: Buffer.from(`no\n${PROSE}\n`, "latin1"),
        sjis: iconv.encode("これは日本語の文章です。\n", "shift_jis"),
        told: Buffer.from("caf\xe9 \x80\n", "latin1"),
        wide: utf16(`\ufeff${PROSE}\r\n`),
        wideCjk: utf16("\ufeff日本語"),
        wideUnmarked: utf16(`${PROSE}\n`).swap16(),
      },
      calls,
    );
    const groups = async (...parts) => (await play(options, ...parts)).text().split("\n\n").slice(0, -1);
    const named = (name) => `${name}\n${name === "told" ? "café \x80" : PROSE}`;
    const expected = ["cr", "latin", "told", "wide", "wideUnmarked"].map(named);
    expect(await groups(search("café"))).toEqual(expected);
    expect(await groups(search("^(Le )?caf", "alt-e"))).toEqual(expected);
    expect(await groups(search("日本語"))).toEqual(["sjis\nこれは日本語の文章です。", "wideCjk\n日本語"]);
  });

  test("a line that is a part of another, or the same as another, has its own number", async () => {
    const { options } = project({ a: "x word\nword\n-\nword\nx word\nword" }, calls);
    expect((await look(options, search("^word", "alt-e"))).text).toMatch(/a\n +2 word\n +4 word\n +6 word\n/);
  });

  test("a match stays in its line, and may be empty", async () => {
    const { options } = project({ a: "x\n\ny \r\nZ" }, calls);
    const found = async (...parts) => (await play(options, ...parts)).text();
    expect(await found(search("^$", "alt-e"))).toBe("a\n\n\n");
    expect(await found(search("\\s$", "alt-e"))).toBe("a\ny \n\n");
    expect(await found(search("$", "alt-e"))).toBe("a\nx\n\ny \nZ\n\n");
    expect(await found(search("z"))).toBe("a\nZ\n\n");
    expect(await found(search("z", "alt-c"))).toBe("");
  });

  test("a file over the limit is named, and a long line is an excerpt that Enter opens", async () => {
    const long = `${"😀".repeat(9000)}!word${"y".repeat(9000)}\n`;
    const { at, options } = project({ big: "word\n".repeat(60_000), long }, calls);
    fs.truncateSync(at("big"), 33 << 20);
    const screen = await look(options, search("word"));
    expect(screen.text).toContain("Not searched: big (larger than 32 MiB)");
    expect(screen.text).toContain("1 line is too long to be edited here");
    expect(screen.editor.text()).toMatch(/^long\n…(😀){15}!wordy{166}…\n\n$/u);
    expect((await look(options, search("word"), "x")).text).toContain("too long to be edited here; open");
    expect((await play(options, search("word"), "enter '<'")).text()).toContain("!<word");
  });
});

test("compressed data is known for binary without being decoded", () => {
  const noise = Uint8Array.from({ length: 4000 }, (_, at) => (at * 7) % 251);
  expect([noise.includes(0), sniff(noise), sniff(utf16("😀 日本語\n".repeat(99)))]).toEqual([
    true,
    "binary",
    "perhaps-utf-16",
  ]);
});

test("a runaway regex ends the search", async () => {
  const { options } = project({ a: `${"a".repeat(50)}!\n` });
  expect((await look(options, search("(a+)+$", "alt-e"))).text).toContain(
    "Search stopped: the regex takes too",
  );
});

test("a bad pattern, and one without a match, open no buffer", async () => {
  const { options } = project({ a: "x\n" });
  expect((await look(options, search("(", "alt-e"))).text).toMatch(/\[No Name\].*\nBad regex: unterminated/);
  expect((await look(options, search("y"))).text).toMatch(/\[No Name\].*\nNo match for "y"/);
  expect((await look(options, search("x\ny"))).text).toContain("A project search matches within one line");
});

test("the search stops at the limit of lines", async () => {
  const { options } = project({ a: "x\n".repeat(99_999), b: "x\nx\n", c: "x\n" });
  const { text } = await look(options, search("x"));
  expect(text).toContain("100000 lines in 2 files [stopped]");
  expect(text).toContain("Stopped at the limit of 100000 lines");
});

test("a second link that reaches the limit hides no file in silence", async () => {
  const { at, options } = project({ a: "x\n".repeat(50_001), c: "x\n" });
  fs.linkSync(at("a"), at("b"));
  expect((await look(options, search("x"))).text).toContain("Stopped at the limit");
});

test("buffers are searched as they are in memory, also new ones and those of a hard link", async () => {
  const { at, options } = project({ a: "word on disk\n", b: "word\n" });
  fs.linkSync(at("b"), at("c"));
  const edits = [open("a"), "ctrl-k 'no'", open("c"), "'a '", open("new"), "'new word'"];
  expect((await play(options, ...edits, search("word"))).text()).toBe("b\na word\n\nnew\nnew word\n\n");
});

test("a buffer whose file has been deleted is searched, and a save of the results leaves it gone", async () => {
  const { at, options } = project({ a: "word\n" });
  const { send, sees, end } = live({ ...options, files: ["a"] });
  send("'my '");
  await sees("my word");
  fs.rmSync(at("a"));
  await sees("no longer on disk");
  send(...search("word"));
  await sees("1 line in 1 file");
  send("'x' ctrl-s");
  await sees("a (it is gone)");
  await end();
});

test("Enter opens a line at its match, or at the cursor's column, and a new search replaces the results", async () => {
  const { options } = project({ a: "no\nthe word\n", "b\nc": "word\n" });
  const after = async (...parts) => (await play(options, search("word"), ...parts, "enter '|'")).text();
  expect(await after()).toBe("no\nthe |word\n");
  expect(await after("right")).toBe("no\nt|he word\n");
  expect(await after(row(4))).toBe("|word\n");
  expect((await look(options, search("word"), row(3), "enter")).text).toContain("This row is no result");
  expect((await look(options, search("word"), "alt-s enter")).text).toMatch(/\[Search: word\].* 1\/1/);
  expect((await look(options, search("word"), "x", search("no"))).text).toMatch(/\[Search: no\].* 2\/2/);
});

describe("while a folder is slow", () => {
  function slow(files) {
    const gate = {};
    gate.promise = new Promise((resolve) => (gate.resolve = resolve));
    const readdir = async (path) => {
      if (path.endsWith("/slow/")) await gate.promise;
      return nodeFileSystem.readdir(path);
    };
    const made = project(files, { readdir });
    return { ...made, kiro: live(made.options), release: gate.resolve };
  }

  test("results stream in, can be edited at once, and a replace waits for all", async () => {
    const { kiro, release, readAll } = slow({ a: "word\n", "slow/b": "word\n" });
    kiro.send(search("word"));
    await kiro.sees(/\[Search: word\].*Searching…/s);
    kiro.send("'1'");
    await kiro.sees("1word");
    kiro.send("alt-r 'word' enter 'x' enter");
    await kiro.sees("Reading…");
    release();
    await kiro.sees("Replace? y/n");
    kiro.send("a ctrl-s");
    await kiro.sees("Changed 2 files");
    expect(readAll()).toEqual({ a: "1x\n", "slow/b": "x\n" });
    await kiro.end();
  });

  test("Esc stops the search at once, and keeps what has come", async () => {
    const { kiro, release } = slow({ a: "word\n", "slow/b": "word\n" });
    kiro.send(search("word"));
    await kiro.sees(/\[Search: word\].*Searching…/s);
    kiro.send("escape");
    await kiro.sees(/\[Search: word\] +1 line in 1 file \[stopped\]/);
    release();
    await kiro.end();
    expect(kiro.editor.text()).toBe("a\nword\n\n");
  });
});

test("a file that cannot be read is named", async () => {
  const denying = (path, ...rest) =>
    path.endsWith("/b") ? Promise.reject(failure("EACCES")) : nodeFileSystem.open(path, ...rest);
  const { options } = project({ a: "word\n", b: "word\n" }, { ...NO_WORKERS, open: denying });
  expect((await look(options, search("word"))).text).toContain("Not searched: b (permission denied)");
});
