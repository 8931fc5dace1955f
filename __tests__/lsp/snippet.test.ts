import fc from "fast-check";
import { expand } from "../../src/lsp/snippet.ts";

const SURROUNDINGS = { variable: (name) => ({ SET: "set", EMPTY: "" })[name], newLine: "\r\n>", level: "__" };

/** Gives the text, and the ranges of each stop in the order of the visit. */
function described(source) {
  const { text, stops } = expand(source, true, SURROUNDINGS);
  return [text, stops.map(({ ranges }) => ranges.map(({ from, to }) => `${from}-${to}`).join()).join(" ")];
}

test.each([
  ["a$2b${1}c$0d", "abcd", "2-2 1-1 3-3"],
  ["$10 $9", " ", "1-1 0-0 1-1"],
  ["${1:a ${2:b}}", "a b", "0-3 2-3 3-3"],
  ["$1=${1:x}", "x=x", "0-1,2-3 3-3"],
  ["${0:end}.", "end.", "0-3"],
  ["${1|a\\,b,c|}", "a,b", "0-3 3-3"],
  ["\\$1 \\} \\\\ \\n }", "$1 } \\ \\n }", "11-11"],
  ["$SET ${EMPTY:else} ${SET:else} $EMPTY.", "set else set .", "14-14"],
  ["$unknown$1", "unknown", "7-7 0-7 7-7"],
  ["${SET/(.*)\\//${1:/upcase}$1/g}!", "set!", "4-4"],
  ["{\r\n\t\t$0a\t\n}", "{\r\n>____a\t\r\n>}", "8-8"],
  ["$ ${ ${1 $", "$ ${ ${1 $", "10-10"],
  ["${1:open $2", "${1:open ", "9-9 9-9"],
  ["${1:a$1}", "a", "0-1 1-1"],
  ["😀${1:😀}", "😀😀", "2-4 4-4"],
])("%j expands to %j with the stops %s", (source, text, stops) => {
  expect(described(source)).toEqual([text, stops]);
});

test("a snippet whose stops multiply one another stays small", () => {
  const source = Array.from({ length: 800 }, (_, at) => `\${${at + 1}:x$${at + 2}$${at + 2}}`).join("");
  expect(expand(source, true, SURROUNDINGS).text.length).toBeLessThan(10_000);
  expect(expand("${1:".repeat(5000), true, SURROUNDINGS).stops).toHaveLength(1);
  expect(() => expand("${a/".repeat(5001), true, SURROUNDINGS)).toThrow("more than 20000 characters");
});

test("any text expands, with its stops inside it, and an escaped one to itself", () => {
  const pieces = fc.constantFrom(..."$ { } 1 2 0 : | , / \\ a ${1: ${2: SET".split(" "));
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 20 }), (parts) => {
      const source = parts.join("");
      const { text, stops } = expand(source, true, SURROUNDINGS);
      const isInside = ({ from, to }) => 0 <= from && from <= to && to <= text.length;
      expect(stops.every(({ ranges }) => ranges.length > 0 && ranges.every(isInside))).toBe(true);
      expect(expand(source.replace(/[$}\\]/g, "\\$&"), true, SURROUNDINGS).text).toBe(source);
    }),
    { numRuns: 300 },
  );
});
