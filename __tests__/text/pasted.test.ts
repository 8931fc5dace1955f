import fc from "fast-check";
import { withLineBreak } from "../../src/text/pasted.ts";
import { Rope } from "../../src/text/rope.ts";

const sumsOf = ({ length, byteLength, lineCount, invalidBytes }) => [
  length,
  byteLength,
  lineCount,
  invalidBytes,
];

test("a text of any length gets the buffer's line ends, and the sums of that text", () => {
  const phrase = fc.string({
    unit: fc.constantFrom(..."a\r\né田😀", "\r\n", "\udcff", "\ud800"),
    maxLength: 7,
  });
  const runs = fc.array(fc.tuple(phrase, fc.constantFrom(1, 3000, 12_000)), { maxLength: 3 });
  fc.assert(
    fc.property(runs, fc.constantFrom("\n", "\n", "\r\n"), (parts, lineBreak) => {
      const text = parts.map(([each, count]) => each.repeat(count)).join("");
      const expected = text.replace(/\r\n?|\n/g, lineBreak).replace(/\ud800/gu, "\ufffd");
      const pasted = Rope.of("").concat([withLineBreak(text, lineBreak)]);
      expect(String(pasted) === expected).toBe(true);
      expect(sumsOf(pasted)).toEqual(sumsOf(Rope.of(expected)));
    }),
    { numRuns: 150 },
  );
});
