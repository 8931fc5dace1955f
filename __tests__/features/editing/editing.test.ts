import { createNodeHost } from "../../../src/node/host.ts";
import { look, paste, play } from "../../support/editing.ts";
import { check, editing } from "../../support/marked.ts";

const FAMILY = "👨‍👩‍👧";
const cases = (table, options) =>
  test.each(table)("%j, %j", (before, keys, after) => check(before, keys, after, options));

describe("moving", () => {
  cases([
    ["a‸\nb", "right", "a\n‸b"],
    ["a\r\n‸b", "left", "a‸\r\nb"],
    ["‸a", "left up", "‸a"],
    ["a‸", "right down", "a‸"],
    [`‸${FAMILY}b`, "right X", `${FAMILY}X‸b`],
    [`a${FAMILY}‸`, "ctrl-b", `a‸${FAMILY}`],
    ["🇯🇵🇫🇷🇩🇪‸", "left left", "🇯🇵‸🇫🇷🇩🇪"],
    [`${"🇯🇵".repeat(700)}‸`, "left", `${"🇯🇵".repeat(699)}‸🇯🇵`],
    ["‸e\u0301x", "ctrl-f", "e\u0301‸x"],
    ["‸किताब", "right", "कि‸ताब"],
    ["‸\u1112\u1161\u11abx", "right", "\u1112\u1161\u11ab‸x"],
    ["abcd‸\na\nabcdef", "down down", "abcd\na\nabcd‸ef"],
    ["日本‸語\nabcdef", "ctrl-n", "日本語\nabcd‸ef"],
    ["日本語\nabc‸def", "ctrl-p", "日‸本語\nabcdef"],
    ["\t‸x\n0123456789", "down", "\tx\n01234567‸89"],
    ["  a‸b\r\nc", "ctrl-a", "‸  ab\r\nc"],
    ["a‸b\r\nc", "ctrl-e", "ab‸\r\nc"],
    ["‸foo.bar  baz", "alt-f", "foo‸.bar  baz"],
    ["foo.‸bar \n baz", "alt-f", "foo.bar \n ‸baz"],
    ["‸привет мир", "ctrl-right", "привет ‸мир"],
    ["‸東京タワーに行く", "alt-f alt-b", "‸東京タワーに行く"],
    ["‸hello世界", "alt-f", "hello‸世界"],
    ["foo bar  ‸", "alt-b", "foo ‸bar  "],
    ["foo\n‸bar", "ctrl-left", "‸foo\nbar"],
    ["‸a\nb\n\n\nc\n\nd", "alt-n", "a\nb\n\n\n‸c\n\nd"],
    ["a\n‸\nc\n\nd", "alt-n", "a\n\n‸c\n\nd"],
    ["a\r\n\r\n‸c\r\nd", "ctrl-down", "a\r\n\r\nc\r\nd‸"],
    ["a\n\nb\nc‸", "alt-p", "a\n\n‸b\nc"],
    ["a\n\n‸b", "alt-p", "‸a\n\nb"],
    ["a‸\nb\n", "alt->", "a\nb\n‸"],
    ["a\nb‸", "alt-<", "‸a\nb"],
    [`‸${"x\n".repeat(50)}`, "ctrl-v", `${"x\n".repeat(21)}‸${"x\n".repeat(29)}`],
    [`‸${"x\n".repeat(50)}`, "pagedown pagedown ctrl-]", `${"x\n".repeat(21)}‸${"x\n".repeat(29)}`],
    ["‸a\n日本語\nc", "alt-g '2:3' enter", "a\n日本‸語\nc"],
    ["‸a\nbc", "alt-g '99:99' enter", "a\nbc‸"],
    ["f‸(a[1], (b))", ":matching-bracket", "f(a[1], (b)‸)"],
  ]);

  test("a line that is no number is refused", async () => {
    expect((await check("a‸", "alt-g 'x' enter", "a‸")).message).toMatch(/"x" is not LINE/);
  });
});

describe("deleting", () => {
  cases([
    [`a${FAMILY}‸`, "backspace", "a‸"],
    ["a\r\n‸b", "ctrl-h", "a‸b"],
    ["a‸\r\nb", "ctrl-d", "a‸b"],
    ["‸a", "backspace", "‸a"],
    ["\udcc3x‸\udca9", "backspace", "\udcc3‸\udca9"],
    ["\rx‸\n", "backspace", "‸\r\n"],
    ["a b.c  ‸d", "ctrl-w", "a ‸d"],
    ["a\n‸b", "ctrl-w", "a\n‸b"],
    ["a\n  ‸b", "alt-backspace", "a\n‸b"],
    ["a‸ bc d", "alt-d", "a‸ d"],
    ["a\nb‸c", "ctrl-j", "a\n‸c"],
    ["a\n‸c", "ctrl-j", "a‸c"],
    ["ab‸c", "ctrl-k", "ab‸"],
    ["a‸\r\nb", "ctrl-k", "a‸b"],
    ["a«bc‸d", "delete", "a‸d"],
  ]);
});

describe("typing", () => {
  cases([
    ["‸", "'a b'", "a b‸"],
    ["a«bc‸d", "X", "aX‸d"],
    ["\t a‸b", "enter", "\t a\n\t ‸b"],
    [" ‸  a", "ctrl-m", " \n ‸  a"],
    ["a‸\r\n", "enter", "a\r\n‸\r\n"],
    ["‸", "tab", "\t‸"],
    ["a\n   b\n‸", "tab", "a\n   b\n   ‸"],
    ["‸", [paste("a\nb\r\nc\rd\x11")], "a\nb\nc\nd\x11‸"],
    ["  ‸\r\n", [paste("  a\n  b")], "    a\r\n  b‸\r\n"],
    ["‸", [paste("\ud800")], "\ufffd‸"],
  ]);
  cases([["  a‸", "enter", "  a\n‸"]], { settings: { auto_indent: false } });

  test.each([
    ["go", "\t"],
    ["makefile", "\t"],
    ["javascript", "  "],
    ...["c", "cpp", "rust", "python", "julia"].map((language) => [language, "    "]),
  ])("Tab in %s", (language, unit) => check("‸", "tab", `${unit}‸`, { language }));

  test("a read-only buffer refuses edits", async () => {
    expect((await check("a‸", "x backspace", "a‸", { readOnly: true })).message).toMatch(/read-only/);
  });
});

describe("undo steps", () => {
  test.each([
    ["'ab cd'", "ab cd‸", 1],
    ["'ab' left right 'cd'", "abcd‸", 2],
    ["'ab' enter 'cd'", "ab\ncd‸", 3],
    ["'ab' backspace 'cd'", "acd‸", 3],
    [["a", { ...paste("b\n"), more: true }, paste("c"), "d"], "ab\ncd‸", 3],
  ])("%j", async (keys, after, steps) => {
    expect((await check("‸", keys, after)).steps).toBe(steps);
  });

  test("a pause of two seconds ends a run", async () => {
    let time = 0;
    const editor = editing("‸", { host: { ...createNodeHost(), now: () => time } });
    for (const [key, pause] of [
      ["a", 1999],
      ["b", 2000],
      ["c", 0],
    ]) {
      await editor.press(key);
      time += pause;
    }
    expect(await editor.press("ctrl-u")).toBe("ab‸");
    await editor.close();
  });

  cases([
    ["a‸b\nc", "X alt-> ctrl-u", "a‸b\nc"],
    ["a‸b\nc", "X ctrl-u alt-> ctrl-r", "aX‸b\nc"],
    ["«a‸ «b‸", "X ctrl-u", "«a‸ «b‸"],
    ["‸", "a ctrl-u b ctrl-u ctrl-r", "b‸"],
    ["‸", "a ctrl-u b :earlier", "a‸"],
    ["‸", "a ctrl-u b :earlier :earlier :later :later", "b‸"],
  ]);

  test("history_limit bounds the steps", async () => {
    const editor = await play({ settings: { history_limit: 2 } }, "a enter b enter", "ctrl-u ".repeat(5));
    expect(editor.text()).toBe("a\n");
  });
});

describe("selecting", () => {
  cases([
    ["a‸bc", "shift-right shift-right", "a«bc‸"],
    ["ab‸ cd", "shift-home", "‸ab« cd"],
    ["‸ab cd", "ctrl-shift-right", "«ab ‸cd"],
    ["‸a\n\nb", "alt-shift-n", "«a\n\n‸b"],
    ["a«bc‸d", "left", "a‸bcd"],
    ["‸ab\ncd", "ctrl-space ctrl-n ctrl-f", "«ab\nc‸d"],
    ["‸abc", "ctrl-space right X right", "Xb‸c"],
    ["a‸b", "alt-a", "«ab‸"],
    ["«a‸ «b‸", "escape", "a‸ b"],
  ]);
});

describe("several cursors", () => {
  cases([
    ["f‸oo bar foo", "alt-m alt-m X", "X‸ bar X‸"],
    ["i‸d width id", "alt-m alt-m", "«id‸ width «id‸"],
    ["i‸d idé id_ id.id", "alt-m alt-m alt-m alt-m", "«id‸ idé id_ «id‸.«id‸"],
    ["«id‸ width id", "alt-m", "«id‸ w«id‸th id"],
    ["‸+ a++", "alt-m alt-m", "«+‸ a«+‸+"],
    ["foo «foo‸", "alt-m alt-m", "«foo‸ «foo‸"],
    ["a‸b\ncd\nef", "alt-shift-down alt-shift-down '-'", "a-‸b\nc-‸d\ne-‸f"],
    ["abc\na\nab‸c", "alt-shift-up alt-shift-up", "ab‸c\na‸\nab‸c"],
    ["a‸b‸c", "backspace", "‸c"],
    ["a‸b\nc‸d", "end enter", "ab\n‸\ncd\n‸"],
    ["ab‸c‸d", "ctrl-k", "ab‸"],
    ["«a‸ «b‸", "ctrl-c right ctrl-y", "aa‸ bb‸"],
    ["«a‸ «b‸", "ctrl-c escape ctrl-y", "aa\nb‸ b"],
  ]);

  const long = "word ".repeat(40);
  cases(
    [
      [`wo‸${long}\nabc`, "alt-shift-down", `wo‸${long}\nab‸c`],
      [`${long}\nab‸c`, "alt-shift-up", `wo‸${long.slice(2)}\nab‸c`],
      [`${long}‸a\nb\n${long}c`, "alt-shift-down alt-shift-down", `${long}‸a\nb‸\n${long}‸c`],
    ],
    { settings: { wrap: true } },
  );

  test("an edit at all of them is one step", async () => {
    expect((await check("a‸\nb‸", "enter", "a\n‸\nb\n‸")).steps).toBe(1);
  });
});

describe("the clipboard", () => {
  cases([
    ["«ab‸c", "ctrl-w end ctrl-y", "cab‸"],
    ["«ab‸c", "ctrl-k ctrl-y ctrl-y", "abab‸c"],
    ["a‸b\nc", "ctrl-c home ctrl-y", "ab\n‸ab\nc"],
    ["a\nb‸\nc", ":cut alt-< ctrl-y", "b\n‸a\nc"],
    ["‸a\nb\nc", "ctrl-k ctrl-k ctrl-k alt-> ctrl-y", "\nca\nb‸"],
    ["a b c‸", "ctrl-w ctrl-w ctrl-y", "a b c‸"],
    ["‸a\nb", "ctrl-k down ctrl-k ctrl-y alt-y", "\na‸"],
    ["‸a\nb", "ctrl-k down ctrl-k ctrl-y alt-y alt-y", "\nb‸"],
    ["«a‸\nb\nc", "ctrl-c down shift-home ctrl-c home alt-shift-down shift-end ctrl-y alt-y", "a\na‸\na‸"],
    [
      "«a‸ b b",
      "ctrl-c end shift-left ctrl-c end ctrl-y home right right shift-right ctrl-y alt-y",
      "a a‸ bb",
    ],
    ["«a‸ b", "ctrl-c end shift-left ctrl-c ctrl-y alt-y", "a a‸"],
    ["‸a\nb\nb", "ctrl-k down ctrl-k down ctrl-k ctrl-y alt-y alt-y", "\n\na‸"],
    ["«a\r\nb\nc‸", "ctrl-w ctrl-y", "a\r\nb\nc‸"],
  ]);

  test("a copy goes to the terminal as OSC 52", async () => {
    const { written } = await look({ text: "é\x1b" }, "alt-a ctrl-c");
    expect(written).toContain(`\x1b]52;c;${Buffer.from("é\x1b").toString("base64")}\x07`);
  });

  test("the standard keymap has the desktop's keys", async () => {
    const options = { text: "ab", settings: { keymap: "standard" } };
    const editor = await play(options, "ctrl-a ctrl-x ctrl-v ctrl-v ctrl-z ctrl-y ctrl-f b enter X");
    expect(editor.text()).toBe("aXbab");
  });
});

describe("lines", () => {
  cases([
    ["«a\n\nb\n‸c", "tab", "«\ta\n\n\tb\n‸c"],
    ["\t\t«a\n\tb‸", "shift-tab", "\t«a\nb‸"],
    ["a\n  b\n    c‸", "shift-tab", "a\n  b\n  c‸"],
    ["a\nb‸", "alt-up", "b‸\na"],
    ["a‸\r\nb", "alt-down", "b\r\na‸"],
    ["«a\nb\n‸c\n", "alt-down", "c\n«a\nb\n‸"],
    ["a\nb‸\n", "alt-down", "a\nb‸\n"],
    ["a‸\nb", "alt-up", "a‸\nb"],
    ["a‸\nb\nc‸\nd", "alt-down", "b\na‸\nd\nc‸"],
    ["a\nb‸\nc\nd‸", "alt-up", "b‸\na\nd‸\nc"],
    ["a‸b", ":duplicate-line", "ab\na‸b"],
    ["«a\nb‸\n", ":duplicate-line", "a\nb\n«a\nb‸\n"],
  ]);
  cases(
    [
      ["  a‸", "alt-;", "  # a‸"],
      ["« a\n\n  b‸", "alt-;", "« # a\n\n #  b‸"],
      ["« # a\n\n #b‸", "alt-;", "« a\n\n b‸"],
      ["«# a\nb‸", "alt-;", "«# # a\n# b‸"],
    ],
    { language: "python" },
  );
  cases(
    [
      ["‸<p>", "alt-; home", "‸<!-- <p> -->"],
      ["‸<!-- <p> -->", "alt-;", "‸<p>"],
    ],
    { language: "html" },
  );
});

test.each(["\n", "\r\n"])(
  "a long paste into lines that end in %j divides no character or line end",
  async (end) => {
    const editor = await play({ text: end }, paste("😀\r\na\r\r".repeat(20_000)));
    expect(editor.text() === `😀${end}a${end}${end}`.repeat(20_000) + end).toBe(true);
  },
);
