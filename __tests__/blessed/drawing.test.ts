import blessed from "blessed";
import fc from "fast-check";
import { until } from "../support/editing.ts";
import { stage } from "./stage.ts";

test("draws inside its border and padding, with line numbers, tabs and the cursor", async () => {
  const { area, look, send, emulator } = stage({ columns: 16, rows: 5 });
  area({
    top: 1,
    left: 1,
    border: "line",
    padding: { left: 1 },
    text: "a\tb\nc",
    lineNumbers: true,
    tabWidth: 2,
  });
  send("down end");
  expect(await look()).toEqual([
    "",
    " ┌─────────────┐",
    " │   1 a b     │",
    " │   2 c       │",
    " └─────────────┘",
  ]);
  expect(emulator.cursor).toEqual({ row: 3, column: 8 });
});

test("shows tags and control characters as text, also in the placeholder", async () => {
  const { area, look, send } = stage();
  area({ height: 1, tags: true, text: "{bold}a{/bold}\x1b[2J" });
  area({ top: 1, placeholder: "{red-fg}name\x07" }).focus();
  expect((await look()).slice(0, 2)).toEqual(["{bold}a{/bold}^[[2J", "{red-fg}name^G"]);
  send("x");
  expect((await look())[1]).toBe("x");
});

test("wraps anew when the terminal is resized, and survives having no room", async () => {
  const { area, look, resize, send } = stage({ columns: 20, rows: 5 });
  area({ text: "one two three", wrap: true, border: "line" });
  resize(2, 2);
  send("end down !");
  await look();
  resize(11, 5);
  send("home alt-<");
  expect((await look()).slice(1, 3)).toEqual(["│one two  │", "│three!   │"]);
});

test("grows and shrinks with its text, up to maxRows", async () => {
  const { area, look, send } = stage({ columns: 6 });
  const field = area({ maxRows: 3, wrap: true });
  const shown = async () => [(await look()).join("/").replace(/\/+$/, ""), field.height];
  expect(await shown()).toEqual(["", 1]);
  send("'aaa bbb'");
  expect(await shown()).toEqual(["aaa/bbb", 2]);
  send("enter c enter d");
  expect(await shown()).toEqual(["bbb/c/d", 3]);
  send("backspace backspace backspace backspace");
  expect(await shown()).toEqual(["aaa/bbb", 2]);
});

test("a single line scrolls sideways, and no message hides it", async () => {
  const { area, look, send } = stage({ columns: 10 });
  const field = area({ singleLine: true });
  send("'0123456789abc' ctrl-c");
  expect([(await look())[0], field.height]).toEqual([expect.stringMatching(/abc$/), 1]);
});

test("lays syntax, the cursor line, the selection and invalid text over its own style", async () => {
  const { area, look, send, emulator } = stage();
  area({ height: 2, text: "return x\ny", language: "c", style: { bg: "blue" }, cursorLine: { bg: "green" } });
  area({ top: 2, text: "bad", validate: () => "no", style: { invalid: { fg: "yellow" } } });
  await until(async () => (await look()) && emulator.cellOf("return").getFgColor() === 1);
  expect(["return", "x", "y"].map((text) => emulator.cellOf(text).getBgColor())).toEqual([2, 2, 4]);
  expect(emulator.cellOf("bad").getFgColor()).toBe(3);
  send("shift-right");
  await look();
  expect([0, 1].map((column) => Boolean(emulator.cell(0, column).isInverse()))).toEqual([true, false]);
});

test.each([
  ["xterm", "terminal", -1],
  ["xterm-256color", "terminal", 8],
  ["xterm-256color", "gruvbox", 138],
])("faint text can be seen on %s with the %s theme", async (terminal, theme, color) => {
  const { screen, area, look, emulator } = stage();
  screen.tput.colors = terminal === "xterm" ? 8 : 256;
  area({ placeholder: "name", theme });
  await look();
  expect(emulator.cellOf("name").getFgColor()).toBe(color);
});

test("a command that is run by name is drawn", async () => {
  const { area, sees } = stage();
  const field = area({ text: "a" });
  await sees("a");
  await field.run("search");
  await sees("Search:");
});

test("is clipped by a scrolled parent", async () => {
  const { screen, area, look } = stage();
  const parent = blessed.box({ parent: screen, top: 1, height: 2, scrollable: true });
  area({ parent, height: 5, text: "a\nb\nc\nd\ne" });
  await look();
  parent.childBase = 3;
  expect((await look()).slice(0, 4)).toEqual(["", "d", "e", ""]);
});

test.each([true, false])("wide glyphs never move the border (fullUnicode: %s)", async (fullUnicode) => {
  const { area, look, emulator } = stage({ columns: 12, rows: 3, fullUnicode });
  const field = area({ border: "line" });
  const glyph = fc.constantFrom("a", "語", "😀", "👨‍👩‍👧", "e\u0301", "🇯🇵", "⌨\ufe0f");
  const property = fc.asyncProperty(fc.array(glyph, { maxLength: 4 }), async (glyphs) => {
    field.setText(glyphs.join(""));
    const [, row] = await look();
    expect(row.replaceAll(" ", "")).toBe(`│${glyphs.join("")}│`);
    expect(emulator.cell(1, 11).getChars()).toBe("│");
  });
  await fc.assert(property, { numRuns: 60 });
});
