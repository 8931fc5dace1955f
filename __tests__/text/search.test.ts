import fc from "fast-check";
import { Rope } from "../../src/text/rope.ts";
import { Search } from "../../src/text/search.ts";

const TINY = { view: 8, string: 2 };
const starts = (batches) => [...batches].flat().map(({ from }) => from);

test("a literal is found where a plain string has it, however the leaves fall", () => {
  const letters = fc.constantFrom("a", "A", "b", "[", "{", " ", "é");
  const query = fc.record({
    text: fc.string({ unit: letters, minLength: 1, maxLength: 4 }),
    caseSensitive: fc.boolean(),
  });
  fc.assert(
    fc.property(
      fc.string({ unit: letters, maxLength: 200, size: "max" }),
      query,
      (text, { text: word, caseSensitive }) => {
        const fold = (each) => (caseSensitive ? each : each.toLowerCase());
        const expected = [];
        for (let at = 0; at < text.length; at++) {
          if (!fold(text).startsWith(fold(word), at)) continue;
          expected.push(at);
          at += word.length - 1;
        }
        const search = new Search({ text: word, caseSensitive, regex: false });
        const rope = Rope.ofBytes(Buffer.from(text), TINY);
        expect(starts(search.scan(rope, 0, rope.length))).toEqual(expected);
        expect(starts(search.scanBack(rope, 0, rope.length))).toEqual(expected);
      },
    ),
    { numRuns: 500 },
  );
});

test("a regex's match may be longer than a window", () => {
  const rope = Rope.of(`${"x".repeat(65_530)}${"ab".repeat(100_000)}x\nab`);
  const matches = [
    ...new Search({ text: "[ab]+", regex: true, caseSensitive: true }).scan(rope, 0, rope.length),
  ].flat();
  expect(matches.map(({ from, to }) => [from, to])).toEqual([
    [65_530, 265_530],
    [265_532, 265_534],
  ]);
});

test("word boundaries in any case are those of Unicode mode, whatever the text holds", () => {
  const unit = fc.constantFrom("k", "S", " ", "é", "\u212a", "\u017f", "😀", "\n");
  const pattern = fc.constantFrom("\\bk", "s\\b", "\\B.", "\\b\\W", "\\b[^k]{2}", "\\b\\p{Lu}");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 8 }), pattern, (text, source) => {
      const expected = Array.from(text.matchAll(new RegExp(source, "giu")), ({ index }) => index);
      const search = new Search({ text: source, caseSensitive: false, regex: true });
      expect(starts(search.scan(Rope.of(text), 0, text.length))).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});
