import { readFileSync } from "node:fs";
import fc from "fast-check";
import { DEFAULT_FORMAT } from "../../../src/files/format.ts";
import { withoutCodes } from "../../../src/text/color-codes.ts";
import { Rope } from "../../../src/text/rope.ts";
import { folderWith, live, look, mouse, play, until } from "../../support/editing.ts";

const sgr = (parameters) => `\x1b[${parameters}m`;
const [RED, OFF] = [sgr(31), sgr(0)];

const piped = (text, { settings = {}, colors = "truecolor", columns = 40, rows = 8 } = {}) => ({
  piped: { content: { text: Rope.of(text), format: DEFAULT_FORMAT }, index: 0 },
  settings: { line_numbers: false, cursor_line: false, ...settings },
  colors,
  size: { columns, rows },
});

describe("where codes show as colours", () => {
  const text = `a ${RED}b${OFF} c\n`;

  test("in a log, whose bytes stay as they are", async () => {
    const at = folderWith({ "a.log": text });
    const screen = await look({ files: [at("a.log")] }, "ctrl-e x ctrl-s");
    expect(screen.rows[0]).toMatch(/ a b cx$/);
    expect(readFileSync(at("a.log"), "utf8")).toBe(`a ${RED}b${OFF} cx\n`);
  });

  test("in piped text, until toggle-escapes", async () => {
    expect((await look(piped(text))).rows[0]).toBe("a b c");
    expect((await look(piped(text), ":toggle-escapes")).rows[0]).toBe("a ^[[31mb^[[0m c");
  });

  test("in any other buffer after toggle-escapes, which moves the cursor out of a code", async () => {
    expect((await look({ text })).text).toContain("a ^[[31mb");
    const screen = await look({ text }, "right right right right :toggle-escapes x");
    expect(screen.text).toContain("a xb c");
    expect(screen.editor.text()).toBe(`a ${RED}xb${OFF} c\n`);
  });

  test("choosing the language log moves the cursor out of a code too", async () => {
    const editor = await play({ text }, "right right right right :set-language 'Log' enter x");
    expect(editor.text()).toBe(`a ${RED}xb${OFF} c\n`);
  });

  test("every other escape stays a stand-in", async () => {
    const screen = await look(piped("\x1b[2J\x1b]0;t\x07\x1b[K\x1b[>4;2m\x1b[3\n\x1b[1m\x1b[Ka\x1b[m\x1b[K"));
    expect(screen.rows.slice(0, 2)).toEqual(["^[[2J^[]0;t^G^[[K^[[>4;2m^[[3", "a"]);
  });
});

describe("colours", () => {
  const cellWith = async (parameters, options) =>
    (await look(piped(`${sgr(parameters)}x`, options))).cell(0, 0);

  test.each([
    ["31", "truecolor", 0xfb4934],
    ["38;5;208", "truecolor", 208],
    ["38:5:208", "256", 208],
    ["38;2;255;135;0", "truecolor", 0xff8700],
    ["38:2::255:135:0", "truecolor", 0xff8700],
    ["1;38:2:255:135:0;4", "truecolor", 0xff8700],
    ["38;2;255;135;0", "256", 208],
    ["38;2;0;255;9", "16", 10],
    ["38;5;196", "16", 9],
    ["92", "16", 10],
    ["31", "none", -1],
    ["31;39", "truecolor", 0xebdbb2],
    ["31;", "truecolor", 0xebdbb2],
    ["38;5;999", "truecolor", 0xebdbb2],
    ["58;5;31", "truecolor", 0xebdbb2],
  ])("%s at the depth %s", async (parameters, colors, expected) => {
    expect((await cellWith(parameters, { colors })).getFgColor()).toBe(expected);
  });

  test.each([
    ["1;3;4;7", [true, true, true, true]],
    ["1;3;4;7;22;24", [false, true, false, true]],
    ["4:3", [false, false, true, false]],
    ["4;4:0;48;2;1;3;7", [false, false, false, false]],
  ])("%s sets attributes", async (parameters, expected) => {
    const cell = await cellWith(parameters, { colors: "none" });
    expect([cell.isBold(), cell.isItalic(), cell.isUnderline(), cell.isInverse()].map(Boolean)).toEqual(
      expected,
    );
  });

  test.each(["truecolor", "256", "16"])("text never vanishes at the depth %s", async (colors) => {
    const codes = [
      "8",
      "30",
      "97",
      "31;41",
      "7;34;44",
      "38;2;40;40;40",
      "48;2;235;219;178",
      "38;5;17;48;5;17",
    ];
    for (const theme of ["gruvbox", "paper", "terminal"]) {
      const text = codes.map((code) => `${sgr(code)}x${OFF}`).join("");
      const screen = await look(piped(text, { colors, settings: { theme } }));
      for (const cell of codes.map((_, column) => screen.cell(0, column))) {
        expect([cell.getChars(), cell.isInvisible()]).toEqual(["x", 0]);
        if (!cell.isFgDefault()) expect(cell.getFgColor()).not.toBe(cell.getBgColor());
      }
    }
  });

  test("a colour goes on through wrapped rows, ends with its line, and follows an edit above", async () => {
    const session = live(piped(`${RED}${"word ".repeat(20)}last\nnext`, { settings: { wrap: true } }));
    const colorOf = (word) => session.screen.cellOf(word).getFgColor();
    await session.sees("next");
    expect([colorOf("last"), colorOf("next")]).toEqual([0xfb4934, 0xebdbb2]);
    session.send("right right", { type: "paste", text: sgr(32) });
    await until(() => colorOf("last") === 0xb8bb26);
    await session.end();
  });

  test("a selection and a match show on inverse text, on their own cells", async () => {
    const options = piped(`${sgr("7;41")}abc${sgr(1)}def`);
    const plain = piped("abcdef");
    for (const keys of ["right right shift-right shift-right", "ctrl-g d"]) {
      const cells = async (each) => (await look(each, keys)).picture[0].split(" ").slice(0, 6);
      const [colored, bare] = [await cells(options), await cells(plain)];
      const marked = colored.filter((cell, at) => cell === bare[at]).map((cell) => cell[0]);
      expect(marked.join("")).toBe(keys.startsWith("right") ? "cd" : "d");
    }
  });
});

describe("hidden codes", () => {
  test("deleting a character keeps the codes beside it", async () => {
    const text = `a${RED}bc${OFF}`;
    expect((await play(piped(text), "ctrl-e backspace")).text()).toBe(`a${RED}b${OFF}`);
    expect((await play(piped(text), "right delete")).text()).toBe(`a${RED}c${OFF}`);
  });

  test("a double click selects the word without a part of its code", async () => {
    const click = mouse("press", 3, 0);
    expect((await play(piped(`a ${RED}bcd${OFF} e`), click, click, "x")).text()).toBe(`a ${RED}x${OFF} e`);
  });

  test.each([false, true])("a long line shows its end in colour, with wrap %s", async (wrap) => {
    const text = `${`${sgr("38;2;200;100;50")}o`.repeat(3000)}${RED}end${OFF}`;
    const screen = await look(piped(text, { settings: { wrap } }), "ctrl-e left left left");
    const { row, column } = screen.cursor;
    expect([screen.cell(row, column).getChars(), screen.cell(row, column).getFgColor()]).toEqual([
      "e",
      0xfb4934,
    ]);
    expect(screen.rows.slice(0, 6).join("")).toMatch(/^o+end$/);
  });

  test("keys and the mouse act as they do on the same text without codes", async () => {
    const piece = fc.constantFrom(
      "a",
      "word",
      " ",
      " ",
      "\t",
      "日本",
      "-",
      "[",
      "]",
      "\n",
      "\r\n",
      "longerword",
    );
    const code = fc.constantFrom(sgr(22), OFF, `${sgr("")}\x1b[K`, sgr("39;49"));
    const moves = "left right up down home end alt-f alt-b shift-left shift-right shift-down alt-shift-down";
    const edits = "backspace delete ctrl-w alt-d ctrl-k ctrl-j x";
    const action = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...`${moves} ${edits}`.split(" ")) },
      fc.tuple(fc.nat(15), fc.nat(4)).map(([column, row]) => mouse("press", column, row, { shift: true })),
    );
    const property = fc.asyncProperty(
      fc.array(fc.oneof(piece, piece, code), { maxLength: 40, size: "max" }),
      fc.array(action, { maxLength: 8, size: "max" }),
      fc.boolean(),
      async (pieces, actions, wrap) => {
        const text = `${pieces.join("")}.`;
        const run = (each) => look(piped(each, { columns: 16, settings: { wrap } }), ...actions);
        const [colored, plain] = [await run(text), await run(withoutCodes(text))];
        expect(withoutCodes(colored.editor.text())).toBe(plain.editor.text());
        expect(colored.picture.slice(0, 6)).toEqual(plain.picture.slice(0, 6));
        expect(colored.cursor).toEqual(plain.cursor);
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });
});
