import fc from "fast-check";
import { Baseline } from "../../src/text/baseline.ts";
import { BreakCounter } from "../../src/text/break-counter.ts";
import { ChangeList } from "../../src/text/change-list.ts";
import { changedLines } from "../../src/text/changed-lines.ts";
import { compareTexts } from "../../src/text/compare.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { hunkAfter, hunkAt, hunkBefore, hunksFrom } from "../../src/text/hunk-search.ts";
import { joinAdjacent, lineHunks } from "../../src/text/hunks.ts";
import { Rope } from "../../src/text/rope.ts";
import { TextBuffer } from "../../src/text/text-buffer.ts";
import { scheduler } from "../support/scheduler.ts";

const textOf = (maxLength) => fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength, size: "max" });
const steps = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat(3), textOf(3)), { maxLength: 5 }), {
  maxLength: 5,
});
const diffOf = (text, edits) =>
  EditDiff.of(
    text,
    edits.map(([at, length, insert]) => {
      const from = at % (text.length + 1);
      return { from, to: Math.min(text.length, from + length), insert };
    }),
  );

function expectSearchToAgreeWithList(difference, offsets) {
  const { before, after, changes } = difference;
  const all = [...joinAdjacent(lineHunks(before, after, changes.toDiff()))];
  const atLine = (line, offset) =>
    all.find(({ afterFrom, afterTo }) => afterFrom <= line && (line < afterTo || afterFrom === line)) ??
    all.find(({ afterFrom }) => afterFrom === after.length && after.lineEndAt(offset) === after.length);
  expect([...hunksFrom(difference)]).toEqual(all);
  expect(offsets.map((at) => [hunkAfter, hunkBefore, hunkAt].map((find) => find(difference, at)))).toEqual(
    offsets.map((at) => [
      all.find(({ afterFrom }) => afterFrom > at),
      all.findLast(({ afterFrom }) => afterFrom < at),
      atLine(after.lineStartAt(at), at),
    ]),
  );
  return all;
}

test("composed blocks lead from one text to the other, and the hunks near any place are those of the whole list", () => {
  fc.assert(
    fc.property(textOf(30), steps, (start, edits) => {
      const before = Rope.of(start);
      let [after, changes] = [before, ChangeList.of(EditDiff.none, before.length, 2)];
      for (const each of edits) {
        const diff = diffOf(after, each);
        [after, changes] = [diff.apply(after), changes.compose(diff)];
      }
      expect(changes.toDiff().apply(before).toString()).toBe(after.toString());
      expect(changes.toDiff().invert().apply(after).toString()).toBe(start);
      const all = expectSearchToAgreeWithList({ before, after, changes }, [
        ...Array(after.length + 1).keys(),
      ]);
      const reverted = all.reduceRight(
        (text, hunk) => text.replace(hunk.afterFrom, hunk.afterTo, before.slice(hunk.from, hunk.to)),
        after,
      );
      expect(reverted.toString()).toBe(start);
    }),
    { numRuns: 120 },
  );
});

test("a run ends at an untouched line between two blocks", () => {
  const run = "an old one\n".repeat(512);
  expect(expectSearchToAgreeWithList(replacedIn(`${run}same\n${run}`, "new"), [0, 9000])).toHaveLength(2);
});

function replacedIn(content, insert) {
  const buffer = new TextBuffer(content);
  const baseline = new Baseline(buffer.text, buffer, EditDiff.none);
  const edits = [...content.matchAll(/old/g)].map(({ index }) => ({ from: index, to: index + 3, insert }));
  buffer.apply(EditDiff.of(buffer.text, edits));
  return baseline;
}

test.each(["newer", "", "x\ny", "\n"])("long runs of changes to %j end at an untouched line", (insert) => {
  const run = `${"an old old one\r\n".repeat(300)}same\r\n${"old\n".repeat(40)}\n`;
  const baseline = replacedIn(`${run}${run}${"old ".repeat(600)}`, insert);
  const { length } = baseline.after;
  const offsets = [0, 1, length >> 2, length >> 1, length - 9, length];
  expect(expectSearchToAgreeWithList(baseline, offsets).length).toBeGreaterThanOrEqual(5);
});

test.each([
  ["apart", "an old one\nsame\n"],
  ["on every line", "an old one\n"],
  ["on one line", "an old one "],
])("among 20,000 changes %s, only a few lines are looked at", (_, unit) => {
  const baseline = replacedIn(unit.repeat(20_000), "new");
  const looks = jest.spyOn(baseline.before, "lineStartAt");
  expect(hunkAt(baseline, baseline.after.length >> 1)).toBeDefined();
  expect(looks.mock.calls.length).toBeLessThan(30);
});

test.each(["an old one\n", "an old one "])(
  "the end of one long hunk of %j is found without decoding it",
  (unit) => {
    const baseline = replacedIn(unit.repeat(40_000), "new");
    const reads = jest.spyOn(baseline.before, "chunkAt");
    expect(hunkAfter(baseline, -1)).toMatchObject({ from: 0, to: baseline.before.length });
    expect(new Set(reads.mock.results.map(({ value }) => value.from)).size).toBeLessThanOrEqual(2);
  },
);

test("line breaks are counted in any range of any bytes, up to what is enough", () => {
  const pieces = fc.array(fc.constantFrom([97], [10], [11], [0x8a], [0xc3, 0xa9], [97, 98, 99, 100]), {
    maxLength: 40,
    size: "max",
  });
  const ranges = fc.array(fc.tuple(fc.nat(), fc.nat(30), fc.integer({ min: 1, max: 4 })));
  fc.assert(
    fc.property(pieces, ranges, (bytes, asked) => {
      const text = Rope.ofBytes(Uint8Array.from(bytes.flat()), { view: 16, string: 4 }).concat(["a\n\n"]);
      const counter = new BreakCounter(text);
      for (const [start, length, enough] of asked) {
        const from = start % text.length;
        const to = Math.min(text.length, from + length);
        const count = text.slice(from, to).split("\n").length - 1;
        expect(Math.min(enough, counter.between(from, to, enough))).toBe(Math.min(enough, count));
      }
    }),
  );
});

test("edits that are made while the texts are compared are not lost", async () => {
  const buffer = new TextBuffer("a\nB\nc\n");
  const comparing = Baseline.compare(Rope.of("a\nb\nc\n"), buffer, (a, b) => compareTexts(a, b, scheduler));
  buffer.apply(EditDiff.of(buffer.text, [{ from: 0, to: 0, insert: "new\n" }]));
  const baseline = await comparing;
  const marked = () => Object.fromEntries(changedLines(baseline, { from: 0, to: buffer.text.length }));
  expect(marked()).toEqual({ 0: "added", 2: "changed" });
  buffer.undo();
  expect(marked()).toEqual({ 1: "changed" });
});

test("a long text that is put back leaves no mark", () => {
  const buffer = new TextBuffer("a line\n".repeat(30_000));
  const baseline = new Baseline(buffer.text, buffer, EditDiff.none);
  buffer.apply(EditDiff.of(buffer.text, [{ from: 0, to: buffer.text.length, insert: "x" }]));
  buffer.apply(EditDiff.of(buffer.text, [{ from: 0, to: 1, insert: baseline.before.sub(0) }]));
  expect(baseline.changes.isEmpty).toBe(true);
});

test.each([
  ["\r\n", { 0: "changed" }],
  ["\nnew\n", { 1: "added" }],
])("a line break that becomes %j leaves the line below it unmarked", (insert, expected) => {
  const buffer = new TextBuffer("a\nb\n");
  const baseline = new Baseline(buffer.text, buffer, EditDiff.none);
  buffer.apply(EditDiff.of(buffer.text, [{ from: 1, to: 2, insert }]));
  expect(Object.fromEntries(changedLines(baseline, { from: 0, to: buffer.text.length }))).toEqual(expected);
});
