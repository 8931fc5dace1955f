import fc from "fast-check";
import { Rope } from "../../../src/text/rope.ts";
import { Search } from "../../../src/text/search.ts";
import { paste } from "../../support/editing.ts";
import { check, editing } from "../../support/marked.ts";

const replacing = (pattern, template) => ["alt-r alt-e", paste(pattern), "enter", paste(template), "enter"];

/** Gives each answer only while the question is open, since it would otherwise be typed. */
async function replaced(text, pattern, template, answers = "a") {
  const editor = editing(`‸${text}`);
  await editor.press(...replacing(pattern, template));
  for (const answer of answers.split(" ")) if (editor.workspace.layers.length > 0) await editor.press(answer);
  await editor.close();
  return editor.workspace.document.text.toString();
}

const ATOMS = String.raw`a , . \n [\n] \x0a \u{a} \cJ [^\n] [^a] [^] \s \S \W \D \P{L} \p{Cc} [\s,] [\0-\x20] [^\S\n]`;
const atom = fc.constantFrom(...ATOMS.split(" "));
const term = fc.oneof(
  fc.tuple(atom, fc.constantFrom("", "", "*", "+", "?", "{2}", "*?")).map((parts) => parts.join("")),
  fc.tuple(fc.constantFrom("?=", "?!", "?<=", "?<!"), atom).map(([kind, inner]) => `(${kind}${inner})`),
  fc.constantFrom("^", "$", "\\b", "\\B", "|"),
);
const patterns = fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join(""));
const texts = fc.string({ unit: fc.constantFrom("a", ",", " ", "\n", "\n", "😀"), maxLength: 8 });
const crlf = (text) => text.replaceAll("\n", "\r\n");

describe("a CRLF", () => {
  test.each([
    ["a,b\r\n", ",[^\\n]*", "", "a\r\n"],
    ["a,b\r\nc", ",[^x]*?$", "", "a\r\nc"],
    ["a \r\nb", "[^\\S\\n]+", "", "a\r\nb"],
    ["a\r\nb", "\\s", "_", "a_b"],
    ["a\r\nb", "[\\n]", "_", "a_b"],
    ["a\r\nb", "(?<!a)\\n", "_", "a\r\nb"],
    ["a\r\nb", "[^\\r]+", "_", "_\r\n_"],
    ["a\r\nb", "([^\\r\\n]+)\\s", "$1;", "a;b"],
    ["a\r\nb", "(\\W)", "[$1]", "a[\r\n]b"],
    ["a\r\r\nb", "(\\s)\\1", "", "a\r\r\nb"],
    ["a\rb\r\n", "[^\\n]+", "_", "_\r\n"],
  ])("is never divided unasked: %j, %s", async (text, pattern, template, result) => {
    expect(await replaced(text, pattern, template)).toBe(result);
  });

  test.each([
    ["\\r", "a\nb"],
    ["\\x0D", "a\nb"],
    ["[a\\r]", "\nb"],
    ["\\r\\n", "ab"],
    ["\\r?\\n", "ab"],
    ["[\\r\\n]+", "ab"],
    ["\\\\r|a[^\\n]*", "\r\nb"],
  ])("gives its CR only to a pattern that names it: %s", async (pattern, result) => {
    expect(await replaced("a\r\nb", pattern, "")).toBe(result);
  });

  test("is matched as an LF is, by any pattern", () => {
    const found = (pattern, text) =>
      [...new Search({ text: pattern, regex: true, caseSensitive: true }).scan(Rope.of(text), 0, text.length)]
        .flat()
        .map(({ from, to }) => [text.slice(0, from), text.slice(from, to)]);
    fc.assert(
      fc.property(patterns, texts, (pattern, text) => {
        expect(found(pattern, crlf(text))).toEqual(found(pattern, text).map((parts) => parts.map(crlf)));
      }),
      { numRuns: 3000 },
    );
  });

  test("is not found by its LF alone from a start inside it", () => {
    const search = new Search({ text: "\n", regex: false, caseSensitive: true });
    expect([...search.scanBack(Rope.of("a\r\nb"), 2, 4)].flat()).toEqual([]);
  });
});

describe("replacing one by one", () => {
  test.each([
    ["## a", "^#", "", "y a", "# a"],
    ["## a\n## b", "^#", "", "y a", "# a\n# b"],
    ["aa aa", "\\ba", "", "y y", "a a"],
    ["aaa", "(?<=a)a", "b", "y y", "abb"],
    ["abb", "(?<=a)b", "a", "y a", "aab"],
    ["a\nb", "b|$", "\\n", "y y y", "a\n\n\n\n"],
    ["a a a", "a", "bb", "y n a", "bb a bb"],
  ])("looks at the original text: %j, %s", async (text, pattern, template, answers, result) => {
    expect(await replaced(text, pattern, template, answers)).toBe(result);
  });

  test("looks at the original text after going round the end", () =>
    check("a‸aa", "alt-r alt-e 'a(?=a)' enter b enter y y", "‸bba"));

  test("follows each of several selections", () =>
    check("«a a‸ a «a a‸", "alt-r a enter 'bb' enter y n y a", "bb a a bb ‸bb"));

  test("gives what replacing all gives, from any cursor", async () => {
    const run = async (marked, keys, yeses) => {
      const editor = editing(marked);
      await editor.press(...keys);
      for (let count = 0; editor.workspace.layers.length > 0; count++)
        await editor.press(count < yeses ? "y" : "a");
      await editor.close();
      return [editor.workspace.document.text.toString(), editor.message];
    };
    const templates = fc.constantFrom("", "a", "$&$&", "\\n", ", ");
    await fc.assert(
      fc.asyncProperty(
        texts,
        texts,
        patterns,
        templates,
        fc.nat(9),
        async (head, tail, pattern, to, yeses) => {
          const [marked, keys] = [crlf(`${head}‸${tail}`), replacing(pattern, to)];
          expect(await run(marked, keys, yeses)).toEqual(await run(marked, keys, 0));
        },
      ),
      { numRuns: 150 },
    );
  });

  test("stops if the text changes under the question", async () => {
    const editor = editing("‸a a");
    await editor.press("alt-r a enter b enter y");
    editor.workspace.view.edit("edit", [{ from: 0, to: 0, insert: "a" }]);
    await editor.press("y");
    expect([editor.workspace.document.text.toString(), editor.message]).toEqual([
      "ab a",
      "Replace stopped: the file changed on disk",
    ]);
    await editor.close();
  });
});
