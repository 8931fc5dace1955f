import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import fc from "fast-check";
import { Palette } from "../../src/screen/palette.ts";
import { THEMES } from "../../src/screen/themes.ts";
import { folderWith, live, look, mouse, paste, script, until } from "../support/editing.ts";
import { Emulator } from "../support/emulator.ts";

const size = (columns, rows) => ({ size: { columns, rows } });
const plain = (more = {}) => ({ settings: { line_numbers: false, ...more } });
const numbered = (count) => Array.from({ length: count }, (_, line) => `line ${line + 1}`).join("\n");

describe("the bars", () => {
  test("an empty start shows the version and the keys for help, save and quit", async () => {
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    const { text } = await look({});
    for (const part of [`kiro ${version}`, /F1 +help/, /Ctrl-S +save/, /Ctrl-Q +quit/])
      expect(text).toMatch(part);
    expect((await look({}, "a")).text).not.toContain("Ctrl-S");
  });

  test("the status bar", async () => {
    const at = folderWith({ "a.rs": "\ufeffa\r\n日本", "b.txt": "" });
    const screen = await look({ files: [at("a.rs"), at("b.txt")] }, "down right x");
    expect(screen.rows[22]).toMatch(/a\.rs \[\+\] +Rust {2}UTF-8 BOM {2}CRLF {2}1\/2 {2}2:3$/);
  });

  test("an unmapped key says so, and the message closes by itself", async () => {
    const timers = [];
    const host = {
      now: () => 0,
      soon: (task) => setImmediate(task) && (() => {}),
      after: (_, task) => timers.push(task) && (() => {}),
    };
    const session = live({ host });
    session.send("f9");
    await session.sees("F9 is not mapped");
    timers.at(-1)();
    await until(() => session.screen.rows[23] === "");
    await session.end();
  });

  test("help opens with save and quit, not with what is seldom needed", async () => {
    expect((await look({}, "f1")).text).toMatch(/^Files and buffers\n +Ctrl-S +Save\n +Ctrl-Q +Quit/);
  });

  test("help scrolls, and shows the keys in force", async () => {
    const options = { settings: { keys: { save: ["f4 s"] } } };
    expect((await look(options, "ctrl-?")).text).toMatch(/F4 s +Save\n/);
    expect((await look(options, "f1 alt->")).text).toContain("In a prompt");
    expect((await look(options, "f4")).rows[23]).toBe("F4 then:  s save");
  });
});

describe("text that could steer a terminal", () => {
  const HOSTILE = "a\x1b[2J\x9b\x01b\u202e";
  const SHOWN = "a^[[2J<U+009B>^Ab<U+202E>";

  test("in a file, its name, a prompt and a message", async () => {
    const at = folderWith({ [HOSTILE]: Buffer.concat([Buffer.from(HOSTILE), Buffer.from([0xff, 0, 0x7f])]) });
    const screen = await look({ files: [at(HOSTILE), at(`${HOSTILE}/x`)], ...size(150, 10) });
    expect(screen.rows[0]).toBe(`  1 ${SHOWN}<FF>^@^?`);
    expect(screen.rows.filter((row) => row.includes(`/${SHOWN}`)).length).toBeGreaterThanOrEqual(2);
    const prompted = await look({}, "ctrl-g", paste(HOSTILE));
    expect(prompted.rows[23]).toContain(SHOWN);
    for (const { written } of [screen, prompted])
      expect(written.join("")).not.toMatch(/[\x9b\x01\u202e\0\x7f]/);
  });
});

describe("widths", () => {
  test.each([
    ["日", 2],
    ["👨‍👩‍👧", 2],
    ["🇯🇵", 2],
    ["👍🏽", 2],
    ["\u2328\ufe0f", 2],
    ["1\ufe0f\u20e3", 2],
    ["e\u0301", 1],
    ["\u0301", 1],
    ["ｶ", 1],
    ["\t", 8],
    ["\u200b", 8],
  ])("%j takes %i cells", async (cluster, width) => {
    const screen = await look({ text: `${cluster}|ab`, ...plain() }, "right");
    expect(screen.cursor.column).toBe(width);
    expect(screen.cell(0, width).getChars()).toBe("|");
  });

  test("a wide character at an edge is left out whole", async () => {
    const options = { text: "a日本語日本語日本語", ...plain(), ...size(8, 4) };
    expect((await look(options)).rows[0]).toBe("a日本語");
    expect((await look(options, "end")).rows[0]).toBe("日本語");
    expect((await look({ ...options, ...plain({ wrap: true }), ...size(9, 6) })).rows.slice(0, 3)).toEqual([
      "a日本語",
      "日本語日",
      "本語",
    ]);
  });
});

describe("wrap", () => {
  const options = { text: "  alpha beta gamma delta\nend", ...plain({ wrap: true }), ...size(16, 8) };

  test("breaks at words and keeps the indent", async () => {
    expect((await look(options)).rows.slice(0, 3)).toEqual(["  alpha beta", "  gamma delta", "end"]);
  });

  test("up, down and clicks go by visual row", async () => {
    expect((await look(options, "right right right down X")).rows[1]).toBe("  gXamma delta");
    expect((await look(options, mouse("press", 8, 1), "X")).rows[1]).toBe("  gamma Xdelta");
    expect((await look(options, mouse("press", 15, 0), "X")).rows[0]).toBe("  alpha betaX");
  });

  test("loses no character, whatever the text and width", async () => {
    const unit = fc.constantFrom("a", "bc", " ", "日", "é", "word ");
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit, maxLength: 40, size: "max" }),
        fc.integer({ min: 5, max: 30 }),
        async (text, columns) => {
          const screen = await look({ text: `x${text}`, ...plain({ wrap: true }), ...size(columns, 120) });
          expect(screen.rows.slice(0, -2).join("").replaceAll(" ", "")).toBe(`x${text}`.replaceAll(" ", ""));
        },
      ),
      { numRuns: 25 },
    );
  });
});

describe("scrolling", () => {
  test("follows the cursor down and sideways", async () => {
    const screen = await look({ text: `${numbered(99)}\n${"-".repeat(200)}end` }, "alt->");
    expect(screen.rows[21]).toMatch(/^ 100 -+end$/);
    expect(screen.cursor).toEqual({ row: 21, column: screen.rows[21].length });
  });

  test.each([false, true])("reaches the end of a very long line, with wrap %s", async (wrap) => {
    const screen = await look(
      { text: `${'{"é":"日本"},'.repeat(50_000)}end`, ...plain({ wrap }) },
      "end X left left Y",
    );
    expect(screen.text.replace(/\n/g, "")).toContain('"日本"},enYdX');
    expect(screen.cell(screen.cursor.row, screen.cursor.column).getChars()).toBe("d");
  });

  test("the wheel leaves the cursor behind, and a key brings it back", async () => {
    const wheel = mouse("press", 5, 5, { button: "wheel-down" });
    expect((await look({ text: numbered(99) }, wheel, wheel)).rows[0]).toBe("  7 line 7");
    expect((await look({ text: numbered(99) }, wheel, wheel, "right")).rows[0]).toBe("  1 line 1");
  });
});

describe("output", () => {
  async function bytesFor(options, before, key) {
    let written = "";
    const session = live({ ...options, output: { write: (data) => (written += data) } });
    const quiet = async () => {
      const length = written.length;
      await new Promise((resolve) => setTimeout(resolve, 30));
      return length > 0 && written.length === length;
    };
    session.send(before);
    await until(quiet);
    written = "";
    session.send(key);
    await until(quiet);
    const frame = written;
    await session.end();
    return frame;
  }

  test("a typed key writes its cell and the column, not the row", async () => {
    const frame = await bytesFor({ text: numbered(99) }, "end a", "Z");
    expect(frame.replace(/\x1b\[[\d;?]*[a-zA-Z]/g, "")).toBe("Z9");
  });

  test("scrolling by a line writes that line alone", async () => {
    const frame = await bytesFor({ text: numbered(99) }, "down ".repeat(21), "down");
    expect(frame.match(/line/g)).toHaveLength(1);
  });

  test("frames are skipped while the output is backed up", async () => {
    const screen = new Emulator();
    const waiting = [];
    const output = new Writable({
      highWaterMark: 1,
      write: (chunk, _, done) => screen.write(chunk).then(() => waiting.push(done)),
    });
    const session = live({ output });
    await until(() => waiting.length === 1);
    const queued = output.writableLength;
    for (const key of "abc") {
      session.send(key);
      await until(() => session.editor.text().endsWith(key));
    }
    expect(output.writableLength).toBe(queued);
    waiting[0]();
    await until(() => screen.rows[0].endsWith("abc"));
    await session.end();
  });

  const KEYS = (
    'a 日 👨‍👩‍👧 ( ) / * " space enter enter tab backspace delete up down down left right end home pagedown pageup ' +
    "shift-down shift-right ctrl-k ctrl-y ctrl-u ctrl-r alt-up alt-down alt-shift-down alt-< alt-> ctrl-g escape f1 ctrl-t alt-u"
  ).split(" ");
  const action = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...KEYS) },
    fc.constantFrom(
      "ctrl-\\ v",
      "ctrl-\\ s",
      "ctrl-\\ o",
      "ctrl-\\ q",
      ":toggle-wrap",
      mouse("press", 3, 2, { button: "wheel-down" }),
    ),
  );

  test("any run of frames ends as a full redraw does", async () => {
    const { editing } = await import("../support/marked.ts");
    const { Screen } = await import("../../src/screen/screen.ts");
    const { render } = await import("../../src/editor/render.ts");
    const text = `‸${'int f(a) { /* é */\n\treturn "日本語" + 12; // 👍🏽 a long line that goes on and on\n}\n\n'.repeat(12)}`;
    const traits = fc.record({
      erases: fc.boolean(),
      cursor_line: fc.boolean(),
      colors: fc.constantFrom("truecolor", "16", "none"),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(action, { maxLength: 40, size: "max" }),
        traits,
        async (actions, { erases, cursor_line, colors }) => {
          const editor = editing(text, { language: "c", colors, settings: { cursor_line }, ...size(44, 14) });
          const { workspace } = editor;
          const [stepwise, atOnce] = [new Emulator(44, 14), new Emulator(44, 14)];
          const screen = new Screen(erases);
          let output = "\x1b[?7l";
          for (const each of actions) {
            await editor.press(script(each));
            output += screen.draw(render(workspace));
          }
          await workspace.document.highlighting.settled();
          await stepwise.write(output + screen.draw(render(workspace)));
          // A new palette makes every row dirty, so this frame owes nothing to earlier ones.
          workspace.preferences.configure({ general: {}, languages: new Map(), themes: [] });
          await atOnce.write(`\x1b[?7l${new Screen(erases).draw(render(workspace))}`);
          await editor.close();
          const timeless = (picture) => (workspace.layers.length > 0 ? picture.slice(0, 3) : picture);
          expect(timeless(stepwise.picture)).toEqual(timeless(atOnce.picture));
        },
      ),
      { numRuns: 40 },
    );
  });
});

describe("colours", () => {
  const at = folderWith({ "a.c": "return 12; // note\n" });

  test.each([
    ["truecolor", 0xfb4934, 0x282828],
    ["256", 203, 235],
    ["16", 9, 0],
  ])("a keyword in gruvbox at %s", async (colors, foreground, background) => {
    const session = live({ files: [at("a.c")], colors });
    await session.sees("return");
    await until(() => session.screen.cellOf("return").getFgColor() === foreground);
    expect(session.screen.cellOf("return").getBgColor()).toBe(background);
    await session.end();
  });

  test("without colours, a selection and the status bar still show", async () => {
    const screen = await look({ files: [at("a.c")], colors: "none" }, "shift-end");
    expect(screen.written.join("")).not.toMatch(/\x1b\[(\d+;)*(3[0-8]|4[0-8]|9\d)(;\d+)*m/);
    for (const text of ["note", "a.c"]) expect(screen.cellOf(text).isInverse()).toBeTruthy();
  });

  test("the language follows a save under a new name", async () => {
    expect((await look({}, "x ctrl-s", paste(at("new.py")), "enter")).rows[22]).toContain("Python");
  });

  test("whitespace, the cursor line and the matching bracket", async () => {
    const screen = await look({
      text: "(a b)\tc\nd",
      ...plain({ show_whitespace: true, cursor_line: true }),
    });
    expect(screen.rows[0]).toBe("(a·b)→  c");
    expect([0, 1, 4].map((column) => Boolean(screen.cell(0, column).isUnderline()))).toEqual([
      true,
      false,
      true,
    ]);
    expect(screen.cell(0, 70).getBgColor()).not.toBe(screen.cell(1, 70).getBgColor());
  });

  function rgbOf(parameters) {
    const [, mode, ...values] = parameters.split(";").map(Number);
    if (mode === 2) return values;
    const [index] = values;
    if (index >= 232) return [0, 0, 0].fill(8 + (index - 232) * 10);
    return [36, 6, 1]
      .map((step) => Math.floor((index - 16) / step) % 6)
      .map((level) => level && 55 + level * 40);
  }

  function contrast({ foreground, background }) {
    const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
    const light = (color) =>
      rgbOf(color).reduce((sum, value, at) => sum + linear(value) * [0.2126, 0.7152, 0.0722][at], 0.05);
    return Math.max(light(foreground) / light(background), light(background) / light(foreground));
  }

  test.each(THEMES.filter(({ colors }) => colors).map((theme) => [theme.name, theme]))(
    "%s is readable",
    async (_, theme) => {
      const { LOOKS } = await import("../../src/screen/themes.ts");
      for (const role of Object.keys(LOOKS)) {
        for (const depth of ["truecolor", "256"]) {
          expect([role, depth, contrast(new Palette(theme, depth).style(role)) >= 3.5]).toEqual([
            role,
            depth,
            true,
          ]);
        }
        const { foreground, background } = new Palette(theme, "16").style(role);
        expect(Number(foreground) + 10).not.toBe(Number(background));
      }
      const basic = new Palette(theme, "16");
      expect(basic.style("faint", basic.style("selection"))).toBe(basic.style("selection"));
    },
  );
});
