import fc from "fast-check";
import { divides } from "../../src/text/common-ends.ts";
import { compareTexts } from "../../src/text/compare.ts";
import { Rope } from "../../src/text/rope.ts";
import { scheduler } from "../support/scheduler.ts";

const compare = (before, after) => compareTexts(Rope.of(before), Rope.of(after), scheduler);
const numbered = (count, make = (number) => `line ${number}\n`) =>
  Array.from({ length: count }, (_, number) => make(number)).join("");

test.each([
  ["same\n", "same\n", []],
  ["abc\n", "abd\nabc\n", [[0, "", "abd\n"]]],
  ["a\nb\nc\n", "a\nc\n", [[2, "b\n", ""]]],
  ["one two\n", "one 2 two\n", [[4, "", "2 "]]],
  [
    "a\nb\n",
    "  a\n  b\n",
    [
      [0, "", "  "],
      [2, "", "  "],
    ],
  ],
  ["😀", "😁", [[0, "😀", "😁"]]],
  ["a\r\n", "a\n", [[1, "\r\n", "\n"]]],
])("%j to %j", async (before, after, changes) => {
  expect((await compare(before, after)).toJSON().changes).toEqual(changes);
});

test("any diff gives the second text, inverts, and divides no pair and no CRLF", async () => {
  const unit = fc.constantFrom("a", "b", "\n", "\r", "\r\n", "😀", "😁", "🈀", "\udcff");
  const rope = fc
    .string({ unit, maxLength: 30, size: "max" })
    .map((text) => Rope.of(text, { view: 8, string: 4 }));
  await fc.assert(
    fc.asyncProperty(rope, rope, rope, async (shared, one, other) => {
      const [before, after] = [shared.concat([one, shared]), shared.concat([other, shared])];
      const diff = await compareTexts(before, after, scheduler);
      expect(diff.apply(before).toString()).toBe(after.toString());
      expect(diff.invert().apply(after).toString()).toBe(before.toString());
      for (const [text, { changes }] of [
        [before, diff],
        [after, diff.invert()],
      ]) {
        const ends = changes.flatMap(({ from, removed }) => [from, from + removed.length]);
        expect(ends.filter((at) => divides(text, at))).toEqual([]);
      }
    }),
    { numRuns: 500 },
  );
});

test("many lines that have changed places still give a tight diff", async () => {
  const after = numbered(3000, (number) => `line ${number % 10 < 2 ? number ^ 1 : number}\n`);
  const diff = await compare(numbered(3000), after);
  expect(diff.apply(Rope.of(numbered(3000))).toString()).toBe(after);
  expect(diff.changes.filter(({ removed }) => removed.length > 10)).toEqual([]);
});

test("edits far apart in a gigabyte are found without reading what lies between", async () => {
  const before = Rope.of("").concat(
    Array(1024).fill(Rope.of(numbered(1000, (number) => `${number}\n`.padStart(1024)))),
  );
  const [middle, end] = [2 ** 29 + 5, before.length - 3];
  const after = before.replace(end, end, "z").replace(middle, middle, "y").replace(1, 1, "x");
  const frozen = { ...scheduler, now: () => 0 };
  expect((await compareTexts(before, after, frozen)).toJSON().changes).toEqual([
    [1, "", "x"],
    [middle, "", "y"],
    [end, "", "z"],
  ]);
});

test("a pause of the machine does not change the result for a short text", async () => {
  const texts = ["a\nb\na\nb\nc\nc\na\n", "c\nb\nb\na\nc\na\nb\nb\nc\n"];
  const { changes } = await compare(...texts);
  let time = Date.now();
  const clock = jest.spyOn(Date, "now").mockImplementation(() => (time += 1000));
  const paused = await compare(...texts).finally(() => clock.mockRestore());
  expect(paused.changes).toEqual(changes);
});

test("when its time is up, the rest is one change", async () => {
  let time = 0;
  const hurried = { ...scheduler, now: () => (time += 5000) };
  const [before, after] = [Rope.of("a\nb\nc\nd\n"), Rope.of("x\nb\nc\n")];
  const diff = await compareTexts(before, after, hurried);
  expect([diff.changes.length, diff.apply(before).toString()]).toEqual([1, after.toString()]);
});
