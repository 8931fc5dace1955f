import fc from "fast-check";
import { factsOf } from "../../../src/node/large/pattern-facts.ts";
import { Sieve } from "../../../src/node/large/sieve.ts";
import { Rope } from "../../../src/text/rope.ts";
import { Search } from "../../../src/text/search.ts";
import { decode } from "../../../src/text/utf8.ts";
import { bothKernels, content, query } from "./samples.ts";

const kernels = bothKernels();
const regex = (text, caseSensitive = true) => ({ text, regex: true, caseSensitive });

function linesPassed(bytes, prepare) {
  const [fast, plain] = kernels.map((each) => {
    const buffer = each.buffer(bytes.length);
    buffer.set(bytes);
    prepare(each, buffer);
    const lines = each.decodeLinesWithNeedle(0, bytes.length);
    expect(each.holdsNeedle(0, bytes.length)).toBe(lines !== "");
    return lines;
  });
  expect(fast).toBe(plain);
  return fast;
}

test("both sets of kernels find the outline in every match", () => {
  const repeated = fc
    .tuple(
      query,
      fc.constantFrom("_", "_", "(?:_){2}", ".(_)+.", "(?:_){1,2}\\w", "\\d{3}|_", "(?:_|é.)\\s?"),
    )
    .map(([{ text, caseSensitive }, form]) =>
      regex(
        form.replace("_", () => text),
        caseSensitive,
      ),
    );
  let checked = 0;
  fc.assert(
    fc.property(content, repeated, (bytes, wanted) => {
      const { outline } = factsOf(wanted);
      if (!outline) return;
      const text = Rope.of(decode(bytes));
      for (const { from, to } of [...new Search(wanted).scan(text, 0, text.length)].flat().slice(0, 5)) {
        const match = bytes.subarray(text.byteAt(from), text.byteAt(to));
        expect(linesPassed(match, (each) => each.setOutline(outline))).not.toBe("");
        checked++;
      }
    }),
    { numRuns: 2000 },
  );
  expect(checked).toBeGreaterThan(200);
});

test.each([
  ["\\b5\\d\\d\\b", "a 503", "a 50 3"],
  ["(\\d+\\.){3}\\d", "10.20.30.4", "10.20.30"],
  ["[a-f]{40}z", `${"a".repeat(40)}z`, `${"a".repeat(31)}z`],
  ["x?[A-Z]{3}(a|b)\\d", "ABCa1", "ABa1"],
  ["\\d.\\d", "1😀2", "1😀a2"],
  ["\\d[a-z]\\d", "1\u212a2", "1é2", false],
  ["\\d\\d\\s\\d", "12 3", "1 2 3"],
  ["\\d{4}|[a-f]{5}", "x 1234", "123abcd"],
  ["\\d{4}|[a-f]{5}", "x abcde", "abcd123"],
  ["\\d{40}|[a-f]{40}", "a".repeat(40), "a".repeat(15)],
  [".(?:\\d\\d|x?(?:[A-C]{3}|[D-F]{3}))+", "-DEF", "-1ABD"],
])("the outline of /%s/ lets %j pass, and not %j", (text, match, other, ...[caseSensitive]) => {
  const { outline } = factsOf(regex(text, caseSensitive));
  const lines = Buffer.from(`${other}\n${match}\n${other}`);
  expect(linesPassed(lines, (each) => each.setOutline(outline))).toBe(`${match}\n`);
});

test.each(["\\d{4}|", "\\d{4}|\\s", "a|b|c|d|e|f|g|h|i"])("/%s/ has no outline", (text) => {
  expect(factsOf(regex(text))).toMatchObject({ outline: undefined, looksBehind: false });
});

test.each([
  ["an outline where the literal is in every line", "\\d\\.\\d{3}", "1.234\n", false],
  ["a literal that is rare enough", "v\\d\\d", "v1.2\n", true],
])("the sieve takes %s", (_, text, passed, fitsAnyEncoding) => {
  const sieve = new Sieve(regex(text));
  const lines = Buffer.from(`${"a line. And more.\n".repeat(20)}1.234\nv1.2\n`);
  expect(linesPassed(lines, (each, buffer) => sieve.set(each, buffer))).toBe(passed);
  expect(sieve.fitsAnyEncoding).toBe(fitsAnyEncoding);
});
