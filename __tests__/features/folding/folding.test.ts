import { renameSync, writeFileSync } from "node:fs";
import { range, scripted } from "../../lsp/support.ts";
import { folderWith, live, look, mouse, play, resize } from "../../support/editing.ts";
import { heldBack, TINY_PAGES } from "../../support/paging.ts";

const CODE = "top\nif a\n  one\n  if b\n\ttwo\n\n  three\n\nend\n";
const size = { columns: 80, rows: 12 };
const OPEN = ["  1 top", "  2 if a", "  3   one", "  4   if b"];
const FOLDED = ["  1 top", "▸ 2 if a … 5 lines", "  8", "  9 end"];
const REFUSED = "Nothing changed: that reaches hidden lines";

const see = (text, ...parts) => look({ text, size }, ...parts);
const seeFile = (name, text, ...parts) =>
  look({ files: [folderWith({ [name]: text })(name)], size }, ...parts);
const top = ({ rows }, count = 4) => rows.slice(0, count);
const numbers = ({ rows }) => rows.flatMap((row) => Number(/^.\s*(\d+)(?: |$)/.exec(row)?.[1]) || []);

describe.each([
  ["LF", CODE, false],
  ["CRLF", CODE.replaceAll("\n", "\r\n"), false],
  ["LF and wrap", CODE, true],
  ["CRLF and wrap", CODE.replaceAll("\n", "\r\n"), true],
])("with %s", (_, text, wrap) => {
  const folded = (...parts) => look({ text, size, settings: { wrap } }, "down alt-z", ...parts);

  test("a fold has a sign and a note, and the same key opens it", async () => {
    const screen = await folded();
    expect(top(screen)).toEqual(FOLDED);
    expect(screen.text).toContain("5 lines folded");
    expect(top(await folded("alt-z"))).toEqual(OPEN);
  });

  test.each([
    ["down", 2, 4],
    ["down down up up", 1, 4],
    ["end right", 2, 4],
    ["down left", 1, 8],
    ["end alt-f", 2, 4],
    ["down down alt-b", 1, 8],
    ["pagedown pageup down", 1, 4],
    [[mouse("press", 5, 3)], 3, 5],
    [[mouse("press", 8, 1)], 1, 8],
    [[mouse("press", 18, 1)], 1, 8],
    [[mouse("press", 1, 1)], 1, 4],
    [[mouse("press", 0, 2)], 2, 4],
    [[mouse("press", 12, 1, { shift: true })], 1, 8],
    [[mouse("press", 4, 0), mouse("move", 6, 3)], 3, 6],
  ])("%j passes over it", async (keys, row, column) => {
    const screen = await folded(keys);
    expect([top(screen), screen.cursor]).toEqual([FOLDED, { row, column }]);
  });

  test.each([0, 9, 17])("a click in column %d, on its sign or its note, opens it", async (column) => {
    const screen = await folded("up", mouse("press", column, 1));
    expect([top(screen), screen.cursor]).toEqual([OPEN, { row: 0, column: 4 }]);
  });

  test("a second cursor is added beyond it", async () => {
    expect(top(await folded("alt-shift-down x")).slice(1, 3)).toEqual(["▸ 2 xif a … 5 lines", "~ 8 x"]);
  });

  test.each([
    "end delete",
    "down backspace",
    "end ctrl-k",
    ":cut",
    "alt-down",
    "down alt-up",
    "up alt-down alt-down",
    "shift-down x",
    "shift-down ctrl-w",
  ])("%s shows the lines in place of removing them", async (keys) => {
    const screen = await folded(keys);
    const isMove = keys.startsWith("up");
    expect(screen.text).toContain("three");
    expect(screen.text.includes(REFUSED)).toBe(!isMove);
    if (!isMove) expect(screen.editor.text()).toBe(text);
  });
});

test("a refused key works the second time", async () => {
  expect((await play({ text: CODE }, "down alt-z shift-down x x")).text()).toBe("top\nx\nend\n");
});

test("inside a block, the innermost one folds and the cursor goes to its header", async () => {
  const screen = await see("a\n b\n  c\n  d\n e\n", "down down down alt-z");
  expect([top(screen, 3), screen.cursor]).toEqual([
    ["  1 a", "▸ 2  b … 2 lines", "  5  e"],
    { row: 1, column: 6 },
  ]);
});

test("every cursor folds its block, and opens it", async () => {
  const text = "a\n b\n c\nd\ne\n f\ng\n h\n";
  const cursors = "down alt-shift-down alt-shift-down alt-shift-down alt-z";
  expect(numbers(await see(text, cursors))).toEqual([1, 4, 5, 7, 8, 9]);
  expect(numbers(await see(text, cursors, "alt-z"))).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test("a click opens one level, and below the text it opens nothing", async () => {
  const text = "a\n b\n  c\nd\n e";
  expect(numbers(await see(text, ":fold-all", mouse("press", 0, 0)))).toEqual([1, 2, 4]);
  expect(numbers(await see(text, ":fold-all", mouse("press", 0, 5)))).toEqual([1, 4]);
});

test("copying across a fold takes its lines along", async () => {
  const editor = await play({ text: "a\n b\nc\n" }, "alt-z shift-down ctrl-c ctrl-end ctrl-y");
  expect(editor.text()).toBe("a\n b\nc\na\n b\n");
});

test("folds stay through another buffer, a resize and a change of wrap", async () => {
  const at = folderWith({ a: CODE, b: "other" });
  const keys = ["down alt-z :next-buffer :next-buffer :toggle-wrap", resize(60, 12), resize(80, 12)];
  expect(top(await look({ files: [at("a"), at("b")], size }, ...keys))).toEqual(FOLDED);
});

test("fold-all folds every level, and a jump opens only what holds its place", async () => {
  const text = "a\n b\n  c\n d\n  e\nf\n g";
  expect(numbers(await see(text, ":fold-all"))).toEqual([1, 6]);
  expect(numbers(await see(text, ":fold-all alt-z"))).toEqual([1, 2, 4, 6]);
  expect(numbers(await see(text, ":fold-all alt-g 5 enter"))).toEqual([1, 2, 4, 5, 6]);
  expect(numbers(await see(text, ":fold-all ctrl-g c enter"))).toEqual([1, 2, 3, 4, 6]);
  expect(numbers(await see(text, ":fold-all down down end right"))).toEqual([1, 6]);
  expect(numbers(await see(text, ":fold-all ctrl-end"))).toEqual([1, 6, 7]);
  expect(numbers(await see(text, ":fold-all :unfold-all"))).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test("undo opens the fold that it lands in, and first shows lines that it would remove", async () => {
  const typed = await see(CODE, "down down end x alt-z ctrl-u");
  expect([top(typed), typed.editor.text()]).toEqual([OPEN, CODE]);
  const added = await see(CODE, "down down :duplicate-line alt-z ctrl-u");
  expect([added.text.includes(REFUSED), added.rows[3]]).toEqual([true, expect.stringContaining("one")]);
});

test("an undo that is refused goes to its lines, however far they are", async () => {
  const text = `${CODE}${"x\n".repeat(50)}`;
  const keys = "down down :duplicate-line alt-z ctrl-end ctrl-u";
  expect((await see(text, keys)).text).toMatch(/3 {3}one\n.*4 {3}one/);
  expect((await play({ text }, keys, "ctrl-u")).text()).toBe(text);
});

test("replacing all shows the folds that it changed, and no others", async () => {
  const screen = await see("x\n x\nb\n c\n", ":fold-all alt-r x enter y enter a");
  expect(top(screen, 3)).toEqual(["~ 1 y", "~ 2  y", "▸ 3 b … 1 line"]);
});

test("a fold follows edits around it and in its header, but not a break in its header", async () => {
  const screen = await see(CODE, "down alt-z enter end '!!' backspace down x");
  expect(screen.rows.slice(2, 4)).toEqual(["▸ 3 if a! … 5 lines", "~ 9 x"]);
  expect((await see(CODE, "down alt-z end enter")).text).toContain("three");
});

test("each pane has its own folds, and an edit in one opens the fold in another", async () => {
  const options = { text: CODE, size: { columns: 80, rows: 24 } };
  const split = "down alt-z :split-right";
  const count = ({ text }) => text.split("three").length - 1;
  const before = await look(options, split);
  expect(count(before)).toBe(1);
  expect(count(await look(options, split, mouse("press", 47, 2), "x"))).toBe(2);
});

test("the wheel and paging count rows, and a wrapped header has its note on its last row", async () => {
  const text = Array.from({ length: 40 }, (_, index) => `h${index}\n a\n b\n`).join("");
  expect((await see(text, ":fold-all pagedown")).rows[0]).toContain("h9 …");
  const wheel = mouse("press", 5, 2, { button: "wheel-down" });
  expect((await see(text, ":fold-all", wheel)).rows[0]).toContain("h3 …");
  const options = { text: "aaaa bbbb cccc dddd eeee\n x\nz", size: { columns: 20, rows: 8 } };
  const wrapped = await look({ ...options, settings: { wrap: true } }, "alt-z");
  expect(top(wrapped, 3).map((row) => row.slice(4))).toEqual(["aaaa bbbb cccc", "dddd eeee …", "z"]);
  expect((await look(options, "alt-z")).rows[0]).toBe("▸ 1 aaaa bbbb cccc d");
});

test.each([
  ["# a\n## b\nx\n\n## c\ny\n# d\nz", [1, 2, 4, 5, 7]],
  ["# a\n```sh\n# no\n~~~\n# no\n```\n## b\nx", [1, 2, 3, 4, 5, 6, 7]],
  ["# a\n````\n```\n# no\n````\n```x```\n# b\nx", [1, 2, 3, 4, 5, 6, 7]],
  ["# a\n#no\n    # no\n\nb\n---\nx", [1, 2, 3, 4, 5]],
  ["---\n# no\na: 1\n---\nb\n===\nx", [1, 2, 3, 4, 5]],
])("in Markdown, the first section of %j opens to the lines %j", async (text, lines) => {
  const toFirst = text.startsWith("#") ? "alt-z" : "";
  expect(numbers(await seeFile("a.md", text, ":fold-all", toFirst))).toEqual(lines);
});

test("a rename that would remove hidden lines of one file changes no file", async () => {
  const { options, path } = scripted({ "a.txt": "old", "b.txt": "a\n b\nc" }, (uri) => {
    const joining = { start: { line: 0, character: 1 }, end: { line: 1, character: 2 } };
    const changes = {
      [uri("a.txt")]: [{ range: range(0, 0, 3), newText: "new" }],
      [uri("b.txt")]: [{ range: joining, newText: "" }],
    };
    return { rename: { result: { changes } } };
  });
  const files = [path("a.txt"), path("b.txt")];
  const screen = await look({ ...options, files }, "ctrl-x alt-z ctrl-x :rename y ctrl-j 'new' enter");
  expect([screen.text.includes(REFUSED), screen.editor.text()]).toEqual([true, "old"]);
});

test("cursors that are too far apart are refused", async () => {
  const long = `${"a".repeat(2_100_000)}\n b\n`;
  expect((await see(long, "alt-shift-down alt-z")).text).toContain("more than 2 million characters apart");
});

test("a fold follows a reload", async () => {
  const at = folderWith({ a: CODE });
  const { send, sees, end } = live({ files: [at("a")], size });
  send("down alt-z");
  await sees("▸ 2 if a … 5 lines");
  writeFileSync(at("a"), `new\n${CODE}more\n`);
  send(":reload");
  await sees("▸ 3 if a … 5 lines");
  await end();
});

test("a fold and a bookmark stay on their lines while a file on disk is measured", async () => {
  const { host, release } = heldBack("measure");
  const at = folderWith({ a: `${"é語 filler\n".repeat(5000)}head\n é\n 語\ntail\n` });
  const { send, sees, screen, end } = live({ files: [at("a")], paging: TINY_PAGES, host, size });
  send("ctrl-end up :toggle-bookmark up alt-z");
  await sees("head … 2 lines");
  expect(screen.text).not.toContain("5001");
  release();
  await sees(/▸ *5001 head … 2 lines\n◆ *5004 tail/);
  await end();
});

test("a block that reaches far into uncounted text folds without the count", async () => {
  const { host, release } = heldBack("measure");
  const at = folderWith({ a: `${"x\n".repeat(50_000)}head\n${" é語\n".repeat(6000)}tail\n` });
  const { send, sees, end } = live({
    files: [at("a")],
    paging: { ...TINY_PAGES, pageSize: 4096 },
    host,
    size,
  });
  send("ctrl-end up up alt-z");
  await sees(/head … 6000 lines\n.*tail/);
  release();
  await end();
});

test("a file on disk that is replaced loses its folds and bookmarks", async () => {
  const at = folderWith({ a: CODE.repeat(50) });
  const { send, sees, screen, end } = live({ files: [at("a")], paging: TINY_PAGES, size });
  send(":toggle-bookmark down alt-z");
  await sees("if a … 5 lines");
  writeFileSync(at("b"), "fresh\n text\n".repeat(500));
  renameSync(at("b"), at("a"));
  send(":reload");
  await sees("fresh");
  send(":next-bookmark");
  await sees("This buffer has no bookmarks");
  expect(screen.text).not.toMatch(/[▸…◆]/);
  await end();
});

test.each([
  ["a", "a\nb\n", "alt-z", "Nothing to fold: this line is in no indented block"],
  ["a", "a\r\n\r\n".repeat(450_000), "alt-g '50000' enter alt-z", "Nothing to fold"],
  ["a", `b\n${"a".repeat(40_000)}\n b\n`, "down end alt-z", "1 line folded"],
  ["a", "a\nb\n", ":fold-all", "Nothing to fold"],
  ["a", "a\n b\n", ":unfold-all", "Nothing is folded"],
  ["a", `a\n${` ${"b".repeat(98)}\n`.repeat(19_000)}`, "alt-z", "19000 lines folded"],
  ["a", `a\n${` ${"b".repeat(98)}\n`.repeat(21_000)}`, "alt-z", "within 2 million characters"],
  ["a", `a\n${` ${"b".repeat(98)}\n`.repeat(21_000)}`, ":fold-all", "a text of 2 million characters"],
  ["a", "a\n b\n".repeat(20_001), ":fold-all", "the limit is 20000"],
  ["a.md", `${"b".repeat(99)}\n`.repeat(21_000), "ctrl-end alt-z", "only in its first 2 million"],
])("limit %#", async (name, text, keys, message) => {
  expect((await seeFile(name, text, keys)).text).toContain(message);
});
