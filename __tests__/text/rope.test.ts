import fc from "fast-check";
import { composeAll, EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import * as utf8 from "../../src/text/utf8.ts";

const TINY = { view: 8, string: 4 };
const unit = fc.constantFrom("a", "b", " ", "\n", "\r", "é", "語", "😀", "\udcc3", "\udca9", "\ufeff");
const text = (maxLength) => fc.string({ unit, maxLength, size: "max" });
const rawEdit = fc.tuple(fc.nat(), fc.nat(5), text(12));
const bytesOf = (rope) => Buffer.concat([...rope.byteChunks()]);

function editAt(model, [place, size, insert]) {
  const characters = [...model];
  const index = place % (characters.length + 1);
  const from = characters.slice(0, index).join("").length;
  return { from, to: from + characters.slice(index, index + size).join("").length, insert };
}

function diffOn(model, rawEdits) {
  const edits = [];
  for (const edit of rawEdits.map((raw) => editAt(model, raw)).sort((a, b) => a.from - b.from)) {
    if (edit.from >= (edits.at(-1)?.to ?? 0)) edits.push(edit);
  }
  const result = edits.reduceRight(
    (s, { from, to, insert }) => s.slice(0, from) + insert + s.slice(to),
    model,
  );
  return { diff: EditDiff.of(Rope.of(model, TINY), edits), result };
}

describe("Rope", () => {
  test("any bytes come back as they were", () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x0a, 0xf0, 0x9f, 0x98, 0x80, 0xe2, 0xed, 0xc3));
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 200, size: "max" }), (values) => {
        const bytes = Buffer.from(values);
        const rope = Rope.ofBytes(bytes, TINY);
        expect(bytesOf(rope)).toEqual(bytes);
        expect(rope.toString()).toBe(utf8.decode(bytes));
        expect(rope.length).toBe(rope.toString().length);
        expect(Buffer.from(utf8.encode(rope.toString()))).toEqual(bytes);
      }),
    );
  });

  test.each([utf8.measure, utf8.measureByDecoding])(
    "%p counts as a string does, at any alignment",
    (measure) => {
      const run = fc.tuple(fc.constantFrom("\n", "a\x0b\t\n\x7f", "\0"), fc.nat(1500));
      const odd = fc.constantFrom("", "", "é", "😀", "\ufffd", "\udc8a");
      fc.assert(
        fc.property(run, odd, run, fc.nat(4), ([head, heads], middle, [tail, tails], skip) => {
          const model = head.repeat(heads) + middle + tail.repeat(tails);
          expect(measure(utf8.encode("x".repeat(skip) + model).subarray(skip))).toEqual({
            length: model.length,
            breaks: model.split("\n").length - 1,
            invalidBytes: middle === "\udc8a" ? 1 : 0,
          });
        }),
      );
    },
  );

  test("random edits agree with a plain string", () => {
    fc.assert(
      fc.property(text(60), fc.array(rawEdit, { maxLength: 12 }), (start, edits) => {
        let model = start;
        let rope = Rope.of(start, TINY);
        for (const raw of edits) {
          const { from, to, insert } = editAt(model, raw);
          rope = rope.replace(from, to, raw[0] % 3 ? insert : Rope.of(insert, TINY));
          model = model.slice(0, from) + insert + model.slice(to);
        }
        expect(rope.toString()).toBe(model);
        expect(bytesOf(rope)).toEqual(Buffer.from(utf8.encode(model)));
        expect(rope.byteLength).toBe(bytesOf(rope).length);
        const lines = model.split(/\r?\n/);
        expect(Array.from({ length: rope.lineCount }, (_, line) => rope.line(line))).toEqual(lines);
        for (let at = 0; at <= model.length; at++) {
          const head = model.slice(0, at);
          const next = model.indexOf("\n", at) + 1 || undefined;
          expect([rope.lineOf(at), rope.lineStartAt(at), rope.nextLineStart(at)]).toEqual([
            head.split("\n").length - 1,
            head.lastIndexOf("\n") + 1,
            next,
          ]);
        }
      }),
    );
  });

  test("an edit outside the text or inside a character is refused", () => {
    expect(() => Rope.of("ab").replace(1, 3, "")).toThrow(/outside/);
    expect(() => Rope.of("a😀").replace(2, 2, "x")).toThrow(/surrogate/);
  });
});

describe("EditDiff", () => {
  const rounds = fc.array(fc.array(rawEdit, { maxLength: 4 }), { maxLength: 6 });

  test("applies, inverts, composes and serialises as plain strings do", () => {
    fc.assert(
      fc.property(text(40), rounds, (start, allEdits) => {
        let model = start;
        const diffs = allEdits.map((edits) => {
          const { diff, result } = diffOn(model, edits);
          expect(diff.apply(Rope.of(model, TINY)).toString()).toBe(result);
          model = result;
          return diff;
        });
        const whole = EditDiff.fromJSON(JSON.parse(JSON.stringify(composeAll(diffs))));
        expect(whole.apply(Rope.of(start, TINY)).toString()).toBe(model);
        expect(whole.invert().apply(Rope.of(model, TINY)).toString()).toBe(start);
      }),
      { numRuns: 400 },
    );
  });

  test.each([
    ["nothing else", [], [], [[1, "", "xy"]]],
    ["an earlier change", [{ from: 1, to: 2, insert: "B" }], [], [[1, "b", "xyB"]]],
    ["a later change", [], [{ from: 2, to: 3, insert: "B" }], [[1, "b", "xyB"]]],
  ])(
    "typing at the end of a change, where %s touches it, composes to one change",
    (_, earlier, later, changes) => {
      const text = Rope.of("abc");
      const first = EditDiff.of(text, [{ from: 1, to: 1, insert: "x" }, ...earlier]);
      const second = EditDiff.of(first.apply(text), [{ from: 2, to: 2, insert: "y" }, ...later]);
      expect(first.compose(second).toJSON().changes).toEqual(changes);
    },
  );

  test("thousands of changes, and very long ones, apply and invert", () => {
    const model = "é line\n".repeat(20_000);
    const rope = Rope.of(model);
    const edits = Array.from({ length: 5000 }, (_, i) => ({ from: i * 7, to: i * 7 + 1, insert: "ee" }));
    const diff = EditDiff.of(rope, [...edits, { from: 70_000, to: 139_993, insert: "" }]);
    const result = diff.apply(rope);
    expect(result.toString()).toBe("ee line\n".repeat(5000) + "é line\n".repeat(5001));
    expect(diff.invert().apply(result).toString()).toBe(model);
  });

  test.each(["plain", "😀", "\udcc3"])("a replace-all over text with %j keeps every other unit", (odd) => {
    const inserts = ["", "new", "é", "\udca9", "x".repeat(3000)];
    const gaps = Array.from(
      { length: 3000 },
      (_, index) => `${index % 997 === 0 ? odd : ""}${".".repeat(index % 500 === 0 ? 5000 : 90)}`,
    );
    const insertAt = (index) => inserts[index % 700 < 5 ? index % 700 : 1];
    let from = -3;
    const edits = gaps.map((gap, index) => {
      from += 3 + gap.length;
      return { from, to: from + 3, insert: insertAt(index) };
    });
    const rope = Rope.of(gaps.map((gap) => `${gap}old`).join(""));
    const diff = EditDiff.of(rope, edits);
    expect(diff.apply(rope).toString()).toBe(gaps.map((gap, index) => gap + insertAt(index)).join(""));
    expect(bytesOf(diff.invert().apply(diff.apply(rope))).equals(bytesOf(rope))).toBe(true);
  });

  test.each([
    [1, "before", 1],
    [1, "after", 3],
    [3, "after", 5],
    [4, "before", 5],
    [4, "after", 6],
    [5, "before", 6],
    [6, "before", 7],
  ])("maps %i, keeping %s, to %i", (position, side, expected) => {
    const edits = [
      { from: 1, to: 1, insert: "XY" },
      { from: 3, to: 5, insert: "Z" },
    ];
    expect(EditDiff.of(Rope.of("abcdef"), edits).mapPosition(position, side)).toBe(expected);
  });
});

describe("a diff refuses a text of another length", () => {
  const diff = EditDiff.of(Rope.of("abc"), [{ from: 0, to: 1, insert: "xy" }]);

  test.each([
    ["when it is applied", () => diff.apply(Rope.of("abcd"))],
    ["when it is inverted", () => diff.invert().apply(Rope.of("abc"))],
    ["when it is composed", () => diff.compose(diff)],
    ["when it is empty", () => EditDiff.of(Rope.of("abc"), []).apply(Rope.of(""))],
    ["after JSON", () => EditDiff.fromJSON(JSON.parse(JSON.stringify(diff))).apply(Rope.of("abcd"))],
    ["in JSON that does not fit its own", () => EditDiff.fromJSON({ length: 1, changes: [[1, "a", ""]] })],
  ])("%s", (_, misuse) => {
    expect(misuse).toThrow(RangeError);
  });
});

test("offsets and bytes agree at every place of a long leaf, with and without invalid bytes", () => {
  for (const unit of ["aé語😀", "aé語😀\udc80"]) {
    const source = unit.repeat(200);
    const text = Rope.ofBytes(utf8.encode(source));
    const [offsets, bytes] = [[], []];
    let offset = 0;
    for (const character of source) {
      bytes.push([offset, offsets.length]);
      offsets.push(...Array(utf8.encode(character).length).fill(offset));
      offset += character.length;
    }
    expect(offsets.map((_, byte) => text.offsetAtByte(byte))).toEqual(offsets);
    expect(bytes.map(([at]) => [at, text.byteAt(at)])).toEqual(bytes);
  }
});
