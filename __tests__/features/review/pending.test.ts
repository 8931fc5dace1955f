import fc from "fast-check";
import { Pending } from "../../../src/features/review/pending.ts";
import { compareTexts } from "../../../src/text/compare.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { hunkAfter, hunksFrom } from "../../../src/text/hunk-search.ts";
import { Rope } from "../../../src/text/rope.ts";
import { scheduler } from "../../support/scheduler.ts";

const RUNS = { numRuns: 150 };
const textOf = (maxLength) => fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength, size: "max" });

test("reverting every hunk gives the text before all rewrites, and each decision settles one hunk", () =>
  fc.assert(
    fc.asyncProperty(textOf(25), fc.array(textOf(25), { maxLength: 3 }), async (first, rewrites) => {
      let pending = Pending.of(Rope.of(first));
      for (const text of rewrites.map((each) => Rope.of(each)))
        pending = pending.withOutside(await compareTexts(pending.after, text, scheduler), text);
      pending = Pending.of(pending.after, await compareTexts(pending.before, pending.after, scheduler));
      for (let left = [...hunksFrom(pending)].length; left > 0; left--) {
        const hunk = hunkAfter(pending, -1);
        const insert = pending.before.slice(hunk.from, hunk.to);
        const diff = EditDiff.of(pending.after, [{ from: hunk.afterFrom, to: hunk.afterTo, insert }]);
        pending = pending.without(hunk).withOwn(diff, diff.apply(pending.after));
      }
      expect([pending.after.toString(), hunkAfter(pending, -1)]).toEqual([first, undefined]);
    }),
    RUNS,
  ));

test("whatever the user edits, the changes still lead from the older side to the text", () =>
  fc.assert(
    fc.asyncProperty(
      textOf(25),
      textOf(25),
      fc.array(fc.array(fc.tuple(fc.nat(), fc.nat(4), textOf(3)), { maxLength: 3 }), { maxLength: 4 }),
      async (first, second, steps) => {
        let text = Rope.of(second);
        let pending = Pending.of(text, await compareTexts(Rope.of(first), text, scheduler));
        for (const step of steps) {
          const edits = step.map(([at, length, insert]) => {
            const from = at % (text.length + 1);
            return { from, to: Math.min(text.length, from + length), insert };
          });
          const diff = EditDiff.of(text, edits);
          text = diff.apply(text);
          pending = pending.withOwn(diff, text);
          const checked = EditDiff.fromJSON(pending.changes.toDiff().toJSON());
          expect(checked.apply(pending.before).toString()).toBe(text.toString());
        }
      },
    ),
    RUNS,
  ));
