import { check } from "../../support/marked.ts";
import { home } from "../../support/pty.ts";

/** Gives the level that Tab inserts at the end of `text`. */
const level = (language, text, unit, settings = {}) =>
  check(`${text}‸`, "tab", `${text}${unit}‸`, { language, settings });

describe("the level that a file uses", () => {
  test.each([
    ["go", "package a\n\n   // a\n   // b\nfunc f() {\n\tg()\n}\n", "\t"],
    ["go", "/*\n   a\n   b\n*/\npackage a\n", "\t"],
    ["go", "var a = `\n  b\n  c\n`\nfunc f() {\n\tg()\n}\n", "\t"],
    ["go", "var a = b +\n   c\n", "\t"],
    ["c", "int f(int a,\n      int b,\n      int c)\n{\n\tg();\n}\n", "\t"],
    ["c", "if (a &&\n    b) {\n  c;\n}\n", "  "],
    ["c", "#define A \\\n   b\n", "    "],
    ["shell", "a \\\n   b \\\n   c\nif a; then\n\tb ${#c}\nfi\n", "\t"],
    ["python", "def f(a,\n      b):\n  pass\n", "  "],
    ["python", "a = f(\n        b)\nc = f(\n        d)\nif a:\n  b\n", "  "],
    ["python", '"""\n   a\n   b\n"""\nif a:  # why,\n\tb\n', "\t"],
    ["python", "if a == '(':\n  b\n", "  "],
    ["python", 'def f():\n  """A."""\n', "  "],
    ["yaml", "a:\n    - b: 1\n      c: 2\n    - d: 1\n      e: 2\n", "    "],
    ["yaml", "a: sad :-(\nb: |\n    c\n", "    "],
    ["yaml", "a:\n   # b\n  c: 1\n", "  "],
    ["json", "[\n    1,\n    2\n]\n", "    "],
    ["javascript", 'test("a", () => {\n    b();\n});\n', "    "],
    ["lua", "setup(function()\n    a()\nend)\n", "    "],
    ["html", "<!--\n   a\n-->\n<p>\n\t<b>\n", "\t"],
  ])("%s: %j", (language, text, unit) => level(language, text, unit));

  test("YAML never gets a tab", () => level("yaml", "a:\n", "  ", { indent: "tab" }));
});

describe("a Makefile with indent = 4", () => {
  test.each([
    ["all:\n", "\t"],
    ["A = a \\\n  b \\\n  c\nall: $(A)\n", "\t"],
    ["all: a \\\n  b\n\tc\n\n# d\nifdef E\n", "\t"],
    ["$(A:.c=.o): b\r\n", "\t"],
    ["all:\n  echo a=b\n", "\t"],
    ["all: a\nB := c\nifdef B\n", "    "],
    ["A := b:c\nifdef A\n", "    "],
    ["A = $(B:.c=.o) \\\n", "    "],
  ])("%j", (text, unit) => level("makefile", text, unit, { indent: 4 }));

  test("selected commands get tabs", () =>
    check("all:\n«a\nb‸", "tab", "all:\n«\ta\n\tb‸", { language: "makefile", settings: { indent: 4 } }));
});

describe("smart_indent", () => {
  const settings = { indent: 4, smart_indent: true };

  test.each([
    [" ‸c", "    ‸c"],
    ["‸c", "    ‸c"],
    ["日‸c", "日  ‸c"],
    ["a‸\nabc‸", "a   ‸\nabc ‸"],
    ["«a\n b‸", "«    a\n     b‸"],
    ["\ta\n\tb\n ‸c", "\ta\n\tb\n\t‸c"],
    ["\ta\n\tb\n ‸ ‸c", "\ta\n\tb\n\t‸ \t‸c"],
  ])("Tab on %j", (before, after) => check(before, "tab", after, { settings }));

  test("it is off in the library unless set", () =>
    check(" ‸c", "tab", "     ‸c", { settings: { indent: 4 } }));

  test("it is on in the command", async () => {
    const { kiro: start, read } = home({ "a.c": " c\n" });
    const kiro = start("a.c:1:2");
    await kiro.sees("1:2");
    expect(await kiro.quit("\t\x13\x11")).toBe(0);
    expect(read("a.c")).toBe("    c\n");
  });

  test("it needs auto_indent", () =>
    check(" ‸c", "tab", "     ‸c", { settings: { ...settings, auto_indent: false } }));
});
