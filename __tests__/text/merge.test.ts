import fc from "fast-check";
import { compareTexts } from "../../src/text/compare.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { mergeEdits } from "../../src/text/merge.ts";
import { Rope } from "../../src/text/rope.ts";
import { scheduler } from "../support/scheduler.ts";

async function merge(base, ours, theirs, lineBreak = "\n") {
  const rope = Rope.of(base);
  const diffTo = (side) =>
    typeof side === "string" ? compareTexts(rope, Rope.of(side), scheduler) : EditDiff.of(rope, side);
  const own = await diffTo(ours);
  const { diff, conflicts } = mergeEdits(rope, own, await diffTo(theirs), lineBreak);
  return [diff.apply(own.apply(rope)).toString(), conflicts];
}

const conflict = (ours, theirs) => `<<<<<<< buffer\n${ours}=======\n${theirs}>>>>>>> disk\n`;

test.each([
  ["neighbouring lines", "a\nb\n", "A\nb\n", "a\nB\n", "A\nB\n", 0],
  ["the same edit", "a\nb\nc\n", "A\nb\nc\n", "A\nb\nC\n", "A\nb\nC\n", 0],
  ["the same line, typed", "a\nb\n", [{ from: 1, to: 1, insert: "\nx" }], "a\nx\nb\n", "a\nx\nb\n", 0],
  ["one line", "a b\nc\n", "A b\nc\n", "a B\nc\n", `${conflict("A b\n", "a B\n")}c\n`, 1],
  ["one place", "a\n", "a\nx\ny\n", "a\nx\nz\n", `a\nx\n${conflict("y\n", "z\n")}`, 1],
  ["a removed line", "a\nb\n", "b\n", "A\nb\n", `${conflict("", "A\n")}b\n`, 1],
  ["no final break", "a", "b", "c", conflict("b\n", "c\n").trimEnd(), 1],
  [
    "a side that has a marker's look",
    "a\n",
    "b\n=======\n",
    "c\n",
    "<<<<<<<< buffer\nb\n=======\n========\nc\n>>>>>>>> disk\n",
    1,
  ],
  ["a removed final break", "a\n", "a", "a\nb\n", conflict("a\n", "a\nb\n"), 1],
  [
    "an insertion within the other's",
    "a\nb\n",
    "a\nx\nb\n",
    "a\nx\nB\n",
    `a\nx\n${conflict("b\n", "B\n")}`,
    1,
  ],
])("%s", async (_, base, ours, theirs, text, conflicts) => {
  expect(await merge(base, ours, theirs)).toEqual([text, conflicts]);
});

test("markers take the file's line break", async () => {
  expect(await merge("a\r\n", "b\r\n", "c\r\n", "\r\n")).toEqual([
    conflict("b\n", "c\n").replaceAll("\n", "\r\n"),
    1,
  ]);
});

test("edits to different lines are all kept", async () => {
  const line = fc.record({ side: fc.constantFrom("ours", "theirs", "neither"), removes: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(line), async (lines) => {
      const textOf = (...sides) =>
        lines
          .map(({ side, removes }, at) =>
            !sides.includes(side) ? `${at}\n` : removes ? "" : `${at}${side}\n`,
          )
          .join("");
      expect(await merge(textOf(), textOf("ours"), textOf("theirs"))).toEqual([textOf("ours", "theirs"), 0]);
    }),
  );
});

test("any edits merge with none or with themselves, and no new line of either side is lost", async () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength, size: "max" });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), text(3)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(text(14), edits, edits, async (base, ...raw) => {
      const [ours, theirs] = raw.map((side) =>
        side.map(([place, size, insert]) => {
          const from = place % (base.length + 1);
          return { from, to: Math.min(base.length, from + size), insert };
        }),
      );
      const textOf = (side) => EditDiff.of(Rope.of(base), side).apply(Rope.of(base)).toString();
      for (const pair of [
        [ours, []],
        [[], ours],
        [ours, ours],
      ])
        expect(await merge(base, ...pair)).toEqual([textOf(ours), 0]);
      const added = [ours, theirs]
        .flatMap((side) => textOf(side).split("\n"))
        .filter((line) => line && !base.split("\n").includes(line));
      const [merged] = await merge(base, ours, theirs);
      expect(merged.split("\n")).toEqual(expect.arrayContaining(added));
    }),
    { numRuns: Number(process.env.RUNS ?? 500) },
  );
});
