import fc from "fast-check";
import { allLanguages, findLanguage } from "../../src/highlight/languages.ts";
import { linesOnly, View } from "./view.ts";

const SNIPPETS = [
  ...[
    "/*",
    "*/",
    "//",
    "#",
    '"',
    "'",
    "`",
    '"""',
    "${",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "\\",
    "<",
    ">",
    ":",
    "/",
  ],
  ...[
    "\n",
    "\n",
    "\r\n",
    "\n\n",
    " ",
    "    ",
    "x",
    "1",
    "語",
    "```js\n",
    "```sh\n",
    'r#"',
    "<<A\n",
    "<?php ",
    "<!--",
  ],
  'int f(int a) { return g("s", 1.5); }\n',
  "def f(a):\n    return a\n",
  "let x = [1, 2];\n",
  '<a b="c">d</a>\n',
  "key: value\n",
  ...["key: |\n", "\nA\n", "s{", "$$", "<script>", "</script>", "---\n", ","],
];

const snippet = fc.constantFrom(...SNIPPETS);
const phrase = fc.array(snippet, { maxLength: 12 }).map((parts) => parts.join(""));
/** Repeats make texts that span checkpoints, and lines longer than the window. */
const passage = (most) =>
  fc
    .tuple(phrase, fc.integer({ min: 1, max: most }), fc.boolean())
    .map(([text, count, isOneLine]) => (isOneLine ? text.replace(/[\r\n]/g, " ") : text).repeat(count));

function settlesAsFresh(language, repeats, numRuns) {
  const edit = fc.record({
    at: fc.nat(1000),
    removed: fc.oneof(fc.nat(2), fc.nat(repeats * 20)),
    insert: fc.oneof(snippet, snippet, passage(repeats)),
  });
  const step = fc.record({
    edits: fc.array(edit, { minLength: 1, maxLength: 3 }),
    wait: fc.constantFrom("not", "a slice", "to the end"),
  });
  const property = fc.asyncProperty(
    fc.array(passage(repeats), { minLength: 2, maxLength: 5 }),
    fc.array(step, { minLength: 1, maxLength: 5 }),
    async (passages, steps) => {
      const view = new View(language, passages.join(""));
      await view.drawSettled();
      for (const { edits, wait } of steps) {
        const { length } = view.text;
        view.edit(
          ...edits.map(({ at, removed, insert }) => {
            const from = Math.floor((length * at) / 1000);
            return { from, to: Math.min(length, from + removed), insert };
          }),
        );
        view.draw();
        const settled = wait !== "not" && view.highlighting.settled();
        if (wait === "a slice") await new Promise(setImmediate);
        else await settled;
      }
      const kinds = await view.drawSettled();
      const fresh = await new View(language, view.text).drawSettled();
      expect(view.errors).toEqual([]);
      expect(fresh.findIndex((kind, at) => kind !== kinds[at])).toBe(-1);
    },
  );
  return fc.assert(property, { numRuns: numRuns * Number(process.env.EFFORT ?? 1) });
}

describe("after any edits, what the screen holds once settled equals a fresh open", () => {
  const scanned = ["c", "rust", "go", "javascript", "python", "json", "shell", "markdown", "html", "julia"];
  test.each([...scanned, "perl", "ruby", "sql", "yaml", "csv"])("with the tokenizer for %s", (id) =>
    settlesAsFresh(linesOnly(id), 80, 10),
  );

  const parsed = allLanguages()
    .filter((language) => language.loadGrammar)
    .map(({ id }) => id);
  test.each(parsed)("with the parser for %s", (id) => settlesAsFresh(findLanguage(id), 5, 3));
});
