import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { detectLanguage } from "../../../src/highlight/detection.ts";
import { keys } from "../../../src/input/keys.ts";
import { editing } from "../../support/marked.ts";

const SAMPLES = readdirSync(`${__dirname}/samples`).map((name) => name.replace(/\.txt$/, ""));
const sample = (name) => readFileSync(`${__dirname}/samples/${name}.txt`, "utf8");
const SOURCES = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => readFileSync(`src/${name}`, "utf8"))
  .filter(({ length }) => length < 5000);

const NAMES = { "\n": "enter", " ": "space" };
/** A tab is given as text, since the Tab key inserts a level. */
const keysFor = (text) =>
  [...text].flatMap((character) =>
    character === "\t" ? { type: "paste", text: "\t" } : [...keys(NAMES[character] ?? character)],
  );
const flat = (text) => text.replace(/^[ \t]+/gm, "");

/** Types the source between the two parts of `around`, and gives the whole text. */
async function typed(name, source, settings = {}, around = ["", ""]) {
  const editor = editing(around.join("‸"), {
    language: detectLanguage(name, "").id,
    settings: { auto_close: true, smart_indent: true, ...settings },
  });
  await editor.press(keysFor(source));
  await editor.close();
  return editor.marked.replace("‸", "");
}

describe.each(SAMPLES)("%s", (name) => {
  const source = sample(name);

  test("typed in full, with its indentation, is the same text", async () =>
    expect(await typed(name, source, { auto_indent: false })).toBe(source));

  test("typed without its indentation is the same text, and indented as it was", async () =>
    expect((await typed(name, flat(source))).trimEnd()).toBe(source.trimEnd()));
});

test("the project's own sources come out as they are, also in the middle of another", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...SOURCES), fc.constantFrom(...SOURCES), async (source, other) => {
      expect(await typed("a.ts", source, { auto_indent: false })).toBe(source);
      const around = [`${other}{\n`, `\n}\n${other}`];
      expect(flat(await typed("a.ts", flat(source), {}, around))).toBe(flat(around.join(source)));
    }),
    { numRuns: 6, endOnFailure: true },
  ));

test("whatever is typed stands before the cursor, with nothing but closers after it", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...SAMPLES),
      fc.string({ unit: fc.constantFrom(..."()[]{}\"'`\\/*#:a \n"), maxLength: 30, size: "max" }),
      async (name, source) => {
        const text = flat(await typed(name, source));
        expect(text.slice(0, flat(source).length)).toBe(flat(source));
        expect(text.slice(flat(source).length)).toMatch(/^[)\]}"'`\n]*$/);
      },
    ),
    { numRuns: 150 },
  ));
