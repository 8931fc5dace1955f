import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { MAX_BYTES } from "../../../src/features/diff/live-difference.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { changedWords } from "../../../src/ui/changed-words.ts";
import { folderWith, live, look, mouse, paste, play, resize, until } from "../../support/editing.ts";
import { failing, project } from "../../support/project.ts";
import "../../support/seed.ts";

const NARROW = { size: { columns: 60, rows: 24 } };
const WIDE = { size: { columns: 160, rows: 24 } };
const numbered = (count, word = "line") =>
  Array.from({ length: count }, (_, at) => `${word} ${at + 1}\n`).join("");

function sides(left, right, options = {}, extension = "") {
  const at = folderWith({ [`a${extension}`]: left, [`b${extension}`]: right });
  const compared = ["a", "b"].map((name) => ({ path: at(name + extension) }));
  return { at, options: { compared, ...options } };
}

const compare = (left, right, options?, ...keys) => look(sides(left, right, options).options, ...keys);

/** Gives the rows of text, each as the words of its sides. */
const rowsOf = (screen) =>
  screen.rows
    .slice(0, -2)
    .map((row) => row.replace(/ +/g, " ").replace(/ ?│ ?/, "|").trim())
    .filter((row) => row !== "|" && row !== "");

const [OLD, NEW] = ["one\ntwo cats\nthree\ngone\nfour\n", "new\none\ntwo dogs\nthree\nfour\n"];
const SIDE_BY_SIDE = [
  "»|+ 1 new",
  "1 one|2 one",
  "- 2 two cats »|+ 3 two dogs",
  "3 three|4 three",
  "- 4 gone »|",
  "5 four|5 four",
  "6|6",
];
const UNIFIED = ["+ 1 new", "2 one", "- 2 two cats", "+ 3 two dogs", "4 three", "- 4 gone", "5 four", "6"];

describe("the layout", () => {
  test("is side by side from 80 columns, unified below, and follows the window", async () => {
    const kiro = live(sides(OLD, NEW).options);
    await kiro.sees("»");
    expect(rowsOf(kiro.screen)).toEqual(SIDE_BY_SIDE);
    kiro.send("ctrl-\\ o", resize(79, 24));
    await kiro.sees(/^\+ 1 new/);
    kiro.send("x");
    await kiro.sees("+ 1 xnew");
    expect(rowsOf(kiro.screen).slice(1)).toEqual(UNIFIED.slice(1));
    kiro.send("ctrl-u", resize(120, 24));
    await kiro.sees(/» *│\+ 1 new/);
    expect(rowsOf(kiro.screen)).toEqual(SIDE_BY_SIDE);
    await kiro.end();
  });

  test("can be chosen", async () => {
    expect(rowsOf(await compare(OLD, NEW, {}, ":toggle-unified"))).toEqual(UNIFIED);
    expect(rowsOf(await compare(OLD, NEW, {}, "ctrl-\\ o ctrl-\\ q :toggle-unified"))).toEqual(SIDE_BY_SIDE);
    expect((await compare(OLD, NEW, NARROW, ":toggle-unified")).text).toContain("needs 80 columns");
  });

  test.each([{}, NARROW])("marks changed words, and keeps the syntax colours: %j", async (size) => {
    const { options } = sides("let same;\nlet a = cats;\n", "let same;\nlet b = dogs;\n", size, ".js");
    const { screen, sees, end } = live(options);
    await sees("+ 2 let");
    const isColoured = (text) => screen.cellOf(text).getFgColor() !== screen.cellOf(";").getFgColor();
    await until(() => ["let same", "let a", "let b"].every(isColoured));
    const cells = ["let same", "let a", "cats", "let b", "dogs"].map((text) => screen.cellOf(text));
    expect(new Set(cells.map((cell) => cell.getBgColor())).size).toBe(5);
    await end();
  });

  test("stays in line where one side wraps, and wraps removed lines when unified", async () => {
    const [left, right] = [`${"word ".repeat(13)}last\nsame\n`, "short\nsame\n"];
    const rows = rowsOf(await compare(left, right, {}, ":toggle-wrap"));
    expect(rows.slice(1, 4)).toEqual([expect.stringMatching(/^- word.*\|$/), "2 same|2 same", "3|3"]);
    const unified = rowsOf(await compare(left, right, NARROW, ":toggle-wrap"));
    expect(unified.slice(1, 4)).toEqual(["- word word last", "+ 1 short", "2 same"]);
  });

  test("keeps wide characters within their side", async () => {
    const screen = await compare(`x${"日本".repeat(30)}\n`, `x${"日本".repeat(30)}語\n`);
    expect([39, 40, 41].map((column) => screen.cell(0, column).getChars())).toEqual(["»", "│", "+"]);
  });

  test("opens at a first hunk that is far down, and scrolls both sides to a change far along a line", async () => {
    const text = (word) => `${numbered(100)}${"x ".repeat(20_000)}${word}${" y".repeat(20_000)}\n`;
    const screen = await compare(text("cats"), text("dogs"));
    expect(screen.text).toMatch(/-101 .*cats.*│\+101 .*dogs/);
    expect(screen.cellOf("dogs").getBgColor()).not.toBe(screen.cellOf("y y").getBgColor());
  });

  test.each([{}, NARROW])(
    "pages through more removed lines than a screen has, and misses none: %j",
    async (size) => {
      const kiro = live(sides(`top\n${numbered(90)}end\n`, "top\nend\n", size).options);
      await kiro.sees(/- +2 line 1/);
      for (const last of [21, 42, 63, 84]) {
        await kiro.sees(`line ${last}`);
        expect(kiro.screen.text).toContain(`line ${last - 20}`);
        kiro.send("pagedown");
      }
      await kiro.end();
    },
  );
});

describe("editing", () => {
  test("hunks are taken one by one, each an undo step, and the right file alone is saved", async () => {
    const { at, options } = sides(OLD, NEW);
    expect((await play(options, "f6 f6 f9")).text()).toBe("new\none\ntwo dogs\nthree\ngone\nfour\n");
    expect((await play(options, "f5 f5 f9 f5 f9 ctrl-u")).text()).toBe("new\none\ntwo cats\nthree\nfour\n");
    expect((await look(options, "down f9")).text).toContain("This line is the same on both sides");
    expect((await look(options, "f9 f6 f9 f6 f9 ctrl-s f6")).text).toContain("There is no difference");
    expect([readFileSync(at("a"), "utf8"), readFileSync(at("b"), "utf8")]).toEqual([OLD, OLD]);
  });

  test.each([
    ["a\n", "a"],
    ["a", "a\n"],
  ])("a final line break is taken too: %j to %j", async (left, right) => {
    const { at, options } = sides(left, right);
    await play(options, "f9 ctrl-s");
    expect(readFileSync(at("b"), "utf8")).toBe(left);
  });

  test("text that is pasted over everything is compared afresh", async () => {
    const screen = await compare(OLD, "other\n", WIDE, "alt-a", paste(NEW), "ctrl-home");
    expect(rowsOf(screen)).toEqual(SIDE_BY_SIDE);
    expect(screen.text).toContain("3 hunks");
  });

  test("the left side can be searched and copied from, but not edited, and its save is the right side's", async () => {
    const { at, options } = sides(OLD, NEW);
    expect((await look(options, "ctrl-\\ o 'x'")).text).toContain("The buffer is read-only");
    await play(
      options,
      "ctrl-\\ o ctrl-g 'gone' enter home shift-end ctrl-c ctrl-\\ o ctrl-y ctrl-\\ o ctrl-s",
    );
    expect([readFileSync(at("a"), "utf8"), readFileSync(at("b"), "utf8")]).toEqual([OLD, `gone${NEW}`]);
  });

  test("the mouse takes a hunk by its arrow, places the cursor below fillers, and scrolls from either side", async () => {
    const click = (column, row) => [mouse("press", column, row), mouse("release", column, row)];
    expect((await compare(OLD, NEW, {}, click(39, 4))).editor.text()).toContain("three\ngone\nfour");
    expect((await compare(OLD, NEW, {}, click(39, 3), click(47, 5), "'x'")).editor.text()).toBe(
      NEW.replace("four", "foxur"),
    );
    const wheel = (column) => mouse("press", column, 3, { button: "wheel-down" });
    const screen = await compare(numbered(50), `new\n${numbered(50)}`, {}, wheel(5), wheel(60), wheel(5));
    expect(rowsOf(screen)[0]).toBe("9 line 9|10 line 9");
  });

  test("going to the other side does not go back to where its cursor was left", async () => {
    const screen = await compare(numbered(99), `new\n${numbered(99)}`, {}, "alt-g '60' enter ctrl-\\ o down");
    expect(screen.rows[screen.cursor.row]).toMatch(/^ +60 line 60 .* 61 line 60/);
    expect(screen.cursor.column).toBe(5);
  });

  test("a change by another program is compared, and closing the buffer ends the comparison", async () => {
    const { at, options } = sides(OLD, NEW, WIDE);
    const kiro = live(options);
    await kiro.sees("3 hunks");
    writeFileSync(at("b"), OLD);
    kiro.send(":reload");
    await kiro.sees(" same ");
    kiro.send("ctrl-\\ o alt-w :take-hunk");
    await kiro.sees("is in no comparison");
    expect(kiro.screen.text).not.toMatch(/│|cats/);
    await kiro.end();
  });

  test("a right side that grows far beyond the limit ends the comparison, and stays", async () => {
    const { at, options } = sides(OLD, NEW, WIDE);
    const kiro = live(options);
    await kiro.sees("3 hunks");
    writeFileSync(at("b"), Buffer.alloc(2 * MAX_BYTES + 1, "grown\n"));
    kiro.send(":reload");
    await kiro.sees(/^ +1 grown\n.*The comparison has ended/s);
    expect(kiro.screen.text).not.toMatch(/│|Internal error/);
    await kiro.end();
  });

  test("the keys give way to the user's own, and are free elsewhere", async () => {
    const settings = { key_bar: true, keys: { "line-end": ["f9 e"], "next-hunk": ["f4"] } };
    const screen = await compare(OLD, NEW, { settings }, "f4 f9 e 'x'");
    expect(screen.editor.text()).toBe(NEW.replace("dogs", "dogsx"));
    expect(screen.rows[23]).toContain("F4 Next hunk  F5 Previous");
    expect((await look({}, "f6")).text).toContain("F6 is not mapped");
  });

  test("folding is refused, and --readonly takes nothing", async () => {
    expect((await compare("a\n  b\n", "a\n  c\n", {}, "alt-z")).text).toContain("not folded");
    const screen = await compare(OLD, NEW, { readOnly: true }, "f9");
    expect([screen.editor.text(), screen.text.includes("»")]).toEqual([NEW, false]);
  });
});

describe("the files", () => {
  test("may be equal, or the same file", async () => {
    const { at, options } = sides(OLD, OLD);
    expect((await look(options)).text).toContain("The files are the same");
    const same = await look({ compared: [{ path: at("a") }, { path: at("a") }] }, "'x'");
    expect(rowsOf(same)[0]).toBe("- 1 one »|+ 1 xone");
  });

  test("may differ in encoding and line ends, which the right one keeps", async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
    const { at, options } = sides("é\nü\n", utf16("é\r\n"), WIDE);
    const screen = await look(options);
    expect(rowsOf(screen).slice(0, 2)).toEqual(["1 é|1 é", "- 2 ü »|"]);
    expect(screen.text).toContain(
      "also differ in their encodings (UTF-8, UTF-16LE BOM) and line ends (LF, CRLF)",
    );
    await play(options, "f6 f9 ctrl-s");
    expect(readFileSync(at("b"))).toEqual(utf16("é\r\nü\r\n"));
  });

  test.each([
    ["\n", "\r\n", ":set-line-ending 'lf' enter", "\n"],
    ["\n", "\n", ":set-line-ending 'crlf' enter", "\r\n"],
    ["\n", "\r\n", ":set-line-ending 'lf' enter ctrl-u", "\r\n"],
  ])("with the line ends %j and %j are compared by their text after %s", async (left, right, keys, end) => {
    const { at, options } = sides(`a${left}b${left}c${left}`, `a${right}c${right}`);
    expect(rowsOf(await look(options, keys))).toEqual(
      ["1 a|1 a", "- 2 b »|", "3 c|2 c", "4|3"].map((row) =>
        expect.stringMatching(row.replace("|", "\\|(~ )?")),
      ),
    );
    await play(options, keys, "f6 f9 ctrl-s");
    expect(readFileSync(at("b"), "utf8")).toBe(`a${end}b${end}c${end}`);
  });

  test("with mixed line ends are compared as they are", async () => {
    const screen = await compare("a\r\nb\r\nc\r\n", "a\nb\nc\r\n");
    expect(rowsOf(screen).slice(0, 3)).toEqual(["- 1 a »|+ 1 a", "- 2 b|+ 2 b", "3 c|3 c"]);
    expect(screen.cell(0, 5).getBgColor()).not.toBe(screen.cell(0, 4).getBgColor());
  });

  test.each(["a", "b"])(
    "are refused if %s cannot be read, and nobody is asked for more rights",
    async (name) => {
      const { at, look } = project({ a: OLD, b: NEW });
      const { open } = createNodeHost().files;
      const disk = {
        open: (path, ...rest) => (path === at(name) ? failing("EACCES")() : open(path, ...rest)),
      };
      const write = jest.fn();
      await expect(
        look({ compared: [{ path: "a" }, { path: "b" }], disk, output: { write } }),
      ).rejects.toThrow(`Cannot open ${name}: permission denied`);
      expect(write).not.toHaveBeenCalled();
    },
  );

  test("may be a file and a folder that has its name", async () => {
    const at = folderWith({ a: OLD, "new/a": NEW });
    expect(rowsOf(await look({ compared: [{ path: at("a") }, { path: at("new") }] }))).toEqual(SIDE_BY_SIDE);
  });

  test.each([
    ["text", "missing", /^Cannot open .*missing: there is no such file$/],
    ["one", "two", /^Cannot compare .*one: it is a folder$/],
    ["text", "binary", /^Cannot compare .*binary: it is binary. The files differ$/],
    ["huge", "text", /^Cannot compare .*huge: it is over the limit of 16 MiB$/],
  ])("%s and %s are refused before anything is drawn", async (left, right, message) => {
    const at = folderWith({
      text: "a\n",
      "one/a": "",
      "two/a": "",
      binary: "\x7fELF\0\x01\x02",
      huge: numbered(9000),
    });
    truncateSync(at("huge"), MAX_BYTES + 1);
    const write = jest.fn();
    await expect(
      play({ compared: [{ path: at(left) }, { path: at(right) }], output: { write } }),
    ).rejects.toThrow(message);
    expect(write).not.toHaveBeenCalled();
  });
});

test.each([
  ["a b c d", "a x y d", "x y"],
  ["привет мир", "привет миры", "миры"],
  ["日本語です", "日本人です", "人"],
  ["a 👩‍💻 b", "a 👩‍🚀 b", "👩‍🚀"],
  ["keep 1\n", "all new\nkeep 2\n", "2"],
])("from %j to %j, the changed words are %j", (old, now, words) => {
  expect(changedWords(old, now).added.map(({ from, to }) => now.slice(from, to))).toEqual([words]);
});

describe("for any two texts", () => {
  const line = fc.constantFrom("a", "b", "c", "", "wide words ".repeat(7));
  const block = fc.tuple(
    fc.constantFrom("both", "both", "left", "right"),
    line,
    fc.constantFrom(1, 1, 2, 14),
  );
  const texts = fc
    .tuple(fc.array(block, { maxLength: 9 }), fc.boolean(), fc.boolean())
    .map(([blocks, ...ends]) =>
      ["left", "right"].map((side, index) => {
        const own = blocks.filter(([where]) => where === side || where === "both");
        return own.map(([, text, count]) => `${text}\n`.repeat(count)).join("") + (ends[index] ? "" : "z");
      }),
    );
  const wheel = (column, button) => mouse("press", column, 1, { button });
  const steps = fc.array(
    fc.constantFrom(
      ...[
        "pagedown",
        "pageup",
        "down",
        "f6",
        "f5",
        "f9",
        "enter",
        "backspace",
        "a",
        "ctrl-u",
        "ctrl-\\ o",
        "ctrl-end",
      ],
      wheel(3, "wheel-down"),
      wheel(60, "wheel-down"),
      wheel(3, "wheel-up"),
    ),
    { maxLength: 10 },
  );

  test("and any keys, a line without a sign has its equal across from it", () =>
    fc.assert(
      fc.asyncProperty(texts, fc.boolean(), steps, async ([left, right], wrap, keys) => {
        const screen = await compare(
          left,
          right,
          { size: { columns: 80, rows: 10 }, settings: { wrap } },
          ...keys,
        );
        expect(screen.text).not.toContain("Internal error");
        for (const row of screen.rows.slice(0, 8)) {
          const halves = [row.slice(0, 39), row.slice(41)].map((half) => half.padEnd(39));
          const [one, other] = halves.map((half) =>
            /^ +\d+ /.test(half.slice(0, 5)) && half[0] === " " ? half.slice(4).trim() : undefined,
          );
          // After a final line break comes an empty line, which is no line of the file.
          if (one || other) expect([row, one]).toEqual([row, other]);
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 15) },
    ));

  test("the unified view holds both, and taking every hunk gives the left one", () =>
    fc.assert(
      fc.asyncProperty(texts, async ([left, right]) => {
        const { options } = sides(left, right, { size: { columns: 79, rows: 140 } });
        const rows = (await look(options)).rows.slice(0, -2);
        const without = (sign) =>
          rows.filter((row) => row && row[0] !== sign).map((row) => row.replace(/^. *\d+ ?/, "").slice(0, 9));
        const starts = (text) =>
          text
            .split("\n")
            .map((each) => each.slice(0, 9))
            .join("\n")
            .trimEnd();
        expect([without("+"), without("-")].map((lines) => lines.join("\n").trimEnd())).toEqual([
          starts(left),
          starts(right),
        ]);
        expect((await play({ ...options, size: WIDE.size }, "f6 f9 ".repeat(12))).text()).toBe(left);
      }),
      { numRuns: Number(process.env.RUNS ?? 6) },
    ));
});

test.each([
  ["new.txt", /│ new\.txt +3 hunks {2}1\/1 {2}1:1/],
  ["git-blob-123456/new.txt", /\/new\.txt +3 hunks {2}1:1/],
])("half of 80 columns has room for the count of hunks beside %s", async (name, status) => {
  const { look } = project({ "old.txt": OLD, [name]: NEW });
  expect((await look({ compared: [{ path: "old.txt" }, { path: name }] })).rows.at(-2)).toMatch(status);
});

test("a comparison leaves the unnamed buffer of a crash for a start without files", async () => {
  const { look } = project({ a: OLD, b: NEW });
  await look({}, "'draft'");
  expect((await look({ compared: [{ path: "a" }, { path: "b" }] })).text).not.toContain("Recover");
  expect((await look({}, "y")).editor.text()).toBe("draft");
});
