import { folderWith, live, paste, play } from "../../support/editing.ts";
import { check, editing } from "../../support/marked.ts";
import { heldBack, TINY_PAGES } from "../../support/paging.ts";
import { home } from "../../support/pty.ts";

const ON = { auto_close: true, smart_indent: true };
const inCode = (before, keys, after, language = "javascript", settings = {}) =>
  check(before, keys, after, { language, settings: { ...ON, ...settings } });
const cases = (rows) => test.each(rows)("%j, %j", (before, keys, after) => inCode(before, keys, after));

describe("brackets and quotes close themselves", () =>
  cases([
    ["f‸", "(", "f(‸)"],
    ["‸;", '[ { "', '[{"‸"}];'],
    ["a‸\nb‸", "( x", "a(x‸)\nb(x‸)"],
    ["/* a */ ‸", "`", "/* a */ `‸`"],
    ["‸a", "(", "(‸a"],
    ["a‸", "'", "a'‸"],
    ["// ‸", '( "', '// ("‸'],
    ["/*\n‸\n*/", "(", "/*\n(‸\n*/"],
    ['"a ‸ b"', "( '", '"a (\'‸ b"'],
    ["`\n‸\n`", "{ enter", "`\n{\n‸\n`"],
    ["a = /‸", "[", "a = /[‸"],
  ]));

describe("only a closer that the editor added is typed over, or deleted with its opener", () =>
  cases([
    ["f‸", "( a )", "f(a)‸"],
    ["f(a‸)", ")", "f(a)‸)"],
    ["f‸", "( a right left )", "f(a)‸)"],
    ["‸", '" \\ "', '"\\"‸"'],
    ["‸", '( " )', '(")‸")'],
    ["f‸", "( enter / / space )", "f(\n  // )‸\n)"],
    ["f‸", "( backspace", "f‸"],
    ["f(‸)", "backspace", "f‸)"],
    ["a ‸", "( [ b ctrl-w", "a ‸"],
  ]));

describe("a selection is wrapped in code", () =>
  cases([
    ["«a b‸", '( "', '("«a b‸")'],
    ["‸a« «b‸", "[", "[‸a«] [«b‸]"],
    ["«a‸", ")", ")‸"],
    ["// «a‸", "(", "// (‸"],
    ["‸ab\n\ncd", "alt-c down down right (", "(«a‸)b\n‸\n(«c‸)d"],
  ]));

describe("Enter and closers indent", () =>
  cases([
    ["a ‸", "{ enter", "a {\n  ‸\n}"],
    ["a ‸", "{ enter b enter }", "a {\n  b\n}‸"],
    ["a {‸\r\n", "enter b enter }", "a {\r\n  b\r\n}‸\r\n"],
    ["a { // b‸", "enter", "a { // b\n  ‸"],
    ["// a {‸", "enter", "// a {\n‸"],
    ["if (a &&\n    b) {‸", "enter c enter }", "if (a &&\n    b) {\n  c\n}‸"],
    ["a {\n\tb {‸", "enter", "a {\n\tb {\n\t\t‸"],
    ["a {‸}\nb [‸]", "enter", "a {\n  ‸\n}\nb [\n  ‸\n]"],
    ["a {‸", "enter space }", "a {\n   }‸"],
  ]));

describe("no blanks are left on an empty line", () =>
  cases([
    ["  a‸", "enter enter b", "  a\n\n  b‸"],
    ["  a‸\nb", "enter up", "  ‸a\n\nb"],
    ["  a‸\nb", "enter down", "  a\n\nb‸"],
    ["  ‸a", "enter", "\n  ‸a"],
    ["a\n  ‸\nb", "up down down", "a\n  \nb‸"],
    ["  a‸", "enter ctrl-u ctrl-r up", "  ‸a\n  "],
    ["  a‸", ["enter", paste("\nb")], "  a\n  \nb‸"],
  ]));

test.each([
  ["python", "if a:‸", "enter", "if a:\n    ‸"],
  ["python", "# a:‸", "enter", "# a:\n‸"],
  ["python", "a = f‸", '"', 'a = f"‸"'],
  ["python", '"""\na:‸', "enter (", '"""\na:\n(‸'],
  ["yaml", "- a:‸", "enter", "- a:\n    ‸"],
  ["rust", "&‸", "'", "&'‸"],
  ["text", "  a ‸", '( " { enter enter', '  a ("{\n  \n  ‸'],
  ["markdown", "«a‸", "(", "(‸"],
  ["git-commit", "‸", "(", "(‸"],
])("in %s: %j, %j", (language, before, keys, after) => inCode(before, keys, after, language));

test.each([
  [{ auto_close: false }, "{\n  ‸"],
  [{ smart_indent: false }, "{\n‸}"],
  [{ auto_indent: false }, "{\n‸}"],
])("with %j", (settings, after) => inCode("‸", "{ enter", after, "javascript", settings));

test("both are off in the library unless set", () => check("‸", "{ enter", "{\n‸", { language: "c" }));

test("a paste stays as it is", () => inCode("‸", [paste('f("{\n')], 'f("{\n‸'));

test("a call with its arguments is one undo step", async () =>
  expect((await inCode("‸", 'f ( " a " )', 'f("a")‸')).steps).toBe(1));

test("taking blanks away is no undo step of its own", async () =>
  expect((await inCode("  a‸", "enter up", "  ‸a\n")).steps).toBe(1));

test("a read-only buffer refuses", async () => {
  const { message } = await check("‸", "( enter", "‸", { language: "c", settings: ON, readOnly: true });
  expect(message).toMatch(/read-only/);
});

test("a move after a save leaves the buffer unmodified", async () => {
  const at = folderWith({ "a.c": "  a" });
  const editor = await play({ files: [at("a.c")], settings: ON }, "ctrl-e enter ctrl-s up");
  expect(editor.text()).toBe("  a\n  ");
});

test("a comment that is opened far above is noticed", async () => {
  const editor = editing(`‸${"a();\n".repeat(200)}`, { language: "c", settings: ON });
  expect(await editor.press("ctrl-end ( ctrl-home '/*' ctrl-end [")).toMatch(/\(\)\[‸$/);
  await editor.close();
});

test("the end of a large file gets help before its lines are counted", async () => {
  const { host, release } = heldBack("measure");
  const at = folderWith({ "a.c": "a();\n".repeat(200_000) });
  const paging = { ...TINY_PAGES, pageSize: 65_536 };
  const kiro = live({ files: [at("a.c")], host, paging, settings: ON });
  kiro.send("ctrl-end b { enter c (");
  await kiro.sees(/b\{\n.* {4}c\(\).*counting/s);
  release();
  await kiro.end();
  expect(kiro.editor.text().slice(-14)).toBe(";\nb{\n    c()\n}");
});

describe("in the command", () => {
  test("both are on", async () => {
    const { kiro: start, read } = home({ "a.c": "" });
    const kiro = start("a.c");
    await kiro.sees("1:1");
    expect(await kiro.quit("a{\rb(\x13\x11")).toBe(0);
    expect(read("a.c")).toBe("a{\n    b()\n}\n");
  });

  test.each([
    ["f(a, [{ b", "1:10"],
    ['if (a) {\r  b("\r\r  }\r(', "5:2"],
  ])("the unmarked paste %j stays as it is", async (text, place) => {
    const { kiro: start, read } = home({ "a.c": "" });
    const kiro = start("a.c");
    await kiro.sees("1:1");
    kiro.type(text);
    await kiro.sees(place);
    expect(await kiro.quit("\x13\x11")).toBe(0);
    expect(read("a.c")).toBe(`${text.replaceAll("\r", "\n")}\n`);
  });
});
