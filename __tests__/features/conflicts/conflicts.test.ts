import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { MAX_MARKERS, MarkerIndex } from "../../../src/features/conflicts/marker-index.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { Rope } from "../../../src/text/rope.ts";
import { folderWith, live, look, until } from "../../support/editing.ts";
import { check, editing } from "../../support/marked.ts";
import { testWith } from "../../support/needs.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";
import "../../support/seed.ts";

const conflict = (ours, theirs, ancestor?, size = 7) => {
  const marker = (kind, label) => `${kind.repeat(size)}${label}\n`;
  const middle = ancestor === undefined ? "" : marker("|", " base") + ancestor;
  return marker("<", " HEAD") + ours + middle + marker("=", "") + theirs + marker(">", " topic");
};
const SIMPLE = conflict("o\n", "t\n");
const NESTED = conflict("x\n", "y\n", undefined, 9);

describe.each([
  ["the merge style", SIMPLE, "o\n", "t\n"],
  ["the diff3 style", conflict("o\n", "t\n", "b\n"), "o\n", "t\n"],
  ["an empty side", conflict("", "t\n"), "", "t\n"],
  ["CRLF", conflict("o\n", "t\n", "b\n").replaceAll("\n", "\r\n"), "o\r\n", "t\r\n"],
  ["longer markers around usual ones", conflict("=======\n", "t\n", undefined, 32), "=======\n", "t\n"],
  ["a conflict in the ancestor", conflict("o\n", "t\n", NESTED), "o\n", "t\n"],
  ["a conflict of the same size in a side", conflict(SIMPLE, "u\n"), SIMPLE, "u\n"],
  [
    "underlined headings",
    conflict("Install\n=======\no\n", "Licence\n=======\n"),
    "Install\n=======\no\n",
    "Licence\n=======\n",
  ],
])("%s", (_, text, ours, theirs) => {
  test.each([
    ["take-ours", ours],
    ["take-theirs", theirs],
    ["take-both", ours + theirs],
  ])("%s", async (command, kept) => {
    expect((await check(`a\n‸${text}z`, `:${command}`, `a\n‸${kept}z`)).steps).toBe(1);
  });
});

test.each([
  ["an underline", "‸Title\n=======\n"],
  ["markers in a line", `‸${SIMPLE.replaceAll("\n", "\n ")}`],
  ["markers of two sizes", "‸<<<<<<< a\no\n========\nt\n>>>>>>> b\n"],
  ["no divider", "‸<<<<<<< a\no\n>>>>>>> b\n"],
])("%s is no conflict", async (_, text) => {
  expect((await check(text, ":take-ours", text)).message).toBe("There is no conflict");
});

test("a stray opening marker does not swallow what follows", () =>
  check(`‸<<<<<<< old\na\n${SIMPLE}`, ":next-conflict :take-theirs", "<<<<<<< old\na\n‸t\n"));

test("a text that ends without a line break still does", async () => {
  await check(`a\n${SIMPLE.trimEnd()}‸`, ":take-ours", "a\n‸o");
  await check(`‸${SIMPLE.replaceAll("\n", "\r\n").trimEnd()}`, ":take-both", "‸o\r\nt");
});

test("a divider that is in doubt is chosen with the cursor, never guessed", async () => {
  const text = conflict("Usage\n=======\no\n", "t\n");
  expect((await check(`‸${text}`, ":take-ours", `‸${text}`)).message).toMatch(
    /^Line 3 or 5 divides the sides/,
  );
  await check(`‸${text}`, "down down down down :take-ours", "‸Usage\n=======\no\n");
  await check(`‸${conflict("o\n", "Usage\n=======\n", "b\n")}`, ":take-ours", "‸o\n");
});

test("the commands go around the file, act on a selection, and count what is left", async () => {
  const text = `a\n${SIMPLE}b\n${SIMPLE}c\n`;
  expect((await check(`‸${text}`, ":take-ours", `‸${text}`)).message).toMatch(
    /^The cursor is in no conflict/,
  );
  const first = await check(`${text}‸`, ":next-conflict :take-ours", `a\n‸o\nb\n${SIMPLE}c\n`);
  expect(first.message).toBe("1 conflict left");
  await check(`‸${text}`, ":previous-conflict :take-ours", `a\n${SIMPLE}b\n‸o\nc\n`);
  await check(`«a\n${SIMPLE}b\n‸${SIMPLE}`, ":take-ours", `a\n‸o\nb\n${SIMPLE}`);
  expect(await check(`‸${text}`, "alt-a :take-theirs", "a\n‸t\nb\nt\nc\n")).toEqual({
    steps: 1,
    message: "No conflict is left",
  });
});

test("the sides are coloured under the syntax colours, and counted as they are edited", async () => {
  const at = folderWith({
    "a.js": `let plain;\n${conflict("let ours;\n", "let theirs;\n", "let base;\n")}${SIMPLE}`,
  });
  const { screen, send, sees, end } = live({ files: [at("a.js")] });
  send("down");
  await sees("Conflict 1 of 2");
  await until(() => screen.cellOf("let ours").getFgColor() !== screen.cellOf("ours;").getFgColor());
  const rows = [0, 1, 2, 4, 6];
  expect(new Set(rows.map((row) => screen.cell(row, 79).getBgColor())).size).toBe(5);
  expect(rows.map((row) => screen.rows[row][0]).join("")).toBe("  <|>");
  expect(screen.text).toMatch(/2 conflicts.*\nConflict 1 of 2: /);
  send("delete");
  await sees("1 conflict ");
  send("ctrl-u");
  await sees("2 conflicts");
  await end();
});

test("with 256 colours the sides still have hues of their own", async () => {
  const backgrounds = async (theme) => {
    const screen = await look({ text: SIMPLE, colors: "256", settings: { theme } });
    return [1, 3].map((row) => screen.cell(row, 40).getBgColor());
  };
  expect([await backgrounds("gruvbox"), await backgrounds("paper")]).toEqual([
    [22, 17],
    [194, 189],
  ]);
});

test("a save says how many are left, also far down a long file", async () => {
  const at = folderWith({ a: `${SIMPLE}${"line\n".repeat(70_000)}${SIMPLE}` });
  const size = { columns: 120, rows: 24 };
  expect((await look({ files: [at("a")], size }, "down 'x' ctrl-s")).text).toContain(
    "a still has 2 conflicts",
  );
  expect((await look({ files: [at("a")], size }, "alt-a :take-ours ctrl-s")).text).not.toContain("still has");
});

test("a large paste is searched after its key, not during it", async () => {
  const editor = editing("‸");
  const { view } = editor.workspace;
  await editor.workspace.document.attachFeatures();
  view.edit("paste", [{ from: 0, to: 0, insert: `${"line\n".repeat(70_000)}${SIMPLE}` }]);
  const status = () => view.ask((part) => part.status?.());
  expect(status()).toEqual([]);
  await editor.press("right");
  expect(status()).toEqual(["1 conflict"]);
  await editor.close();
});

test("a file that stays on disk is searched only when asked", async () => {
  const at = folderWith({ a: `${"line\n".repeat(100_000)}${SIMPLE}` });
  const options = { files: [at("a")], paging: { threshold: 1000 } };
  expect((await look(options, "ctrl-end")).text).not.toContain("1 conflict");
  const screen = await look(options, ":next-conflict");
  expect(screen.text).toMatch(/1 conflict .*100001:1/);
});

test("of a file on disk, only the pages that may hold a marker are read on this thread", async () => {
  const at = folderWith({
    a: logLines(0, 9000) + conflict(logLines(0, 500), "t\n") + logLines(0, 9000) + SIMPLE,
  });
  const slice = jest.spyOn(Rope.prototype, "slice");
  const screen = await look(
    { files: [at("a")], paging: { ...TINY_PAGES, pageSize: 1024 } },
    ":next-conflict",
  );
  expect(screen.text).toMatch(/2 conflicts .*9001:1/);
  expect(slice.mock.results.reduce((sum, { value }) => sum + value.length, 0)).toBeLessThan(100_000);
  jest.restoreAllMocks();
});

test("beyond the limit of markers the commands refuse, and underlines alone do not count", async () => {
  const underlines = "=======\n".repeat(MAX_MARKERS);
  expect((await look({ text: SIMPLE + underlines }, ":next-conflict")).text).toContain(
    "More than 20000 lines",
  );
  expect((await look({ text: underlines + underlines }, ":next-conflict")).text).toContain(
    "There is no conflict",
  );
});

test("the editor's own merge is resolved in the same way", async () => {
  const at = folderWith({ a: "one\ntwo" });
  const kiro = live({ files: [at("a")], size: { columns: 120, rows: 24 } });
  kiro.send("ctrl-end 'x'");
  await kiro.sees("twox");
  writeFileSync(at("a"), "one\nTWO");
  kiro.send(":reload");
  await kiro.sees("m merge");
  kiro.send("m");
  await kiro.sees("next-conflict");
  kiro.send(":next-conflict :take-theirs");
  await kiro.sees("No conflict is left");
  expect(kiro.editor.text()).toBe("one\nTWO");
  await kiro.end();
});

for (const style of [[], ["--diff3"], ["--zdiff3"], ["--diff3", "--marker-size=12"]])
  testWith("git")(`taking a side gives what git gives, with merge-file ${style.join(" ")}`, async () => {
    const middle = "1\n2\n3\n4\n5\n";
    const at = folderWith({
      base: `a\n${middle}b\n`,
      ours: `same\nours\n${middle}`,
      theirs: `same\ntheirs\n${middle}B\n`,
    });
    const args = (...more) => ["merge-file", "-p", ...style, ...more, at("ours"), at("base"), at("theirs")];
    writeFileSync(at("merged"), spawnSync("git", args()).stdout);
    for (const [side, flag] of [
      ["ours", "--ours"],
      ["theirs", "--theirs"],
      ["both", "--union"],
    ]) {
      const { editor } = await look({ text: readFileSync(at("merged"), "utf8") }, `alt-a :take-${side}`);
      expect(editor.text()).toBe(execFileSync("git", args(flag), { encoding: "utf8" }));
    }
  });

test("after any edits, searched at any pace, the index has the markers that the lines have", () => {
  const piece = fc.constantFrom(
    "<<<<<<<",
    "=======",
    ">>>>>>> b",
    "=",
    "\n",
    "\n",
    "\r\n",
    " ",
    "x".repeat(300),
  );
  const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(""));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(9), text), { maxLength: 70, size: "max" });
  fc.assert(
    fc.property(text, fc.array(fc.tuple(edits, fc.nat(80)), { maxLength: 3 }), (start, rounds) => {
      const first = "<<<<<<< a\n";
      let rope = Rope.of(first + start);
      const index = new MarkerIndex(rope.length);
      for (const [raw, steps] of rounds) {
        const changes = raw.map(([place, size, insert]) => {
          const from = first.length + (place % (rope.length + 1 - first.length));
          return { from, to: Math.min(rope.length, from + size), insert };
        });
        const diff = EditDiff.of(rope, changes);
        rope = diff.apply(rope);
        index.follow(diff);
        for (let step = 0; step < steps; step++) index.step(rope);
      }
      while (!index.isComplete) index.step(rope);
      const expected = [
        ...rope.toString().matchAll(/(?<=^|\n)(?:(?:<{7,}|>{7,})(?= |\r?\n|$)|={7,}(?=\r?\n|$))/g),
      ];
      expect(index.markers.map(({ at, size }) => [at, size])).toEqual(
        expected.map((found) => [found.index, found[0].length]),
      );
    }),
    { numRuns: 80 },
  );
});
