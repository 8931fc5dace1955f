import fc from "fast-check";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import { Selection } from "../../src/text/selection.ts";
import { TextBuffer } from "../../src/text/text-buffer.ts";

function type(buffer, insert, { time = 0, run = false, kind = "type" } = {}) {
  const from = buffer.text.length;
  const diff = EditDiff.of(buffer.text, [{ from, to: from, insert }]);
  buffer.edit(
    { diff, before: Selection.at(from), after: Selection.at(from + insert.length), time, kind },
    run,
  );
}

const textsOf = ({ history, text }) =>
  history.revisions.map((revision) => history.route(history.current, revision).diff.apply(text).toString());

test("an edit after an undo starts a branch, and redo follows the branch last taken", () => {
  const buffer = new TextBuffer("");
  type(buffer, "a");
  expect(buffer.undo().primary.head).toBe(0);
  type(buffer, "bb");
  expect(textsOf(buffer)).toEqual(["", "a", "bb"]);
  buffer.goTo(buffer.history.revisions[1]);
  buffer.undo();
  expect([buffer.redo().primary.head, buffer.text.toString()]).toEqual([1, "a"]);
});

test("a run ends at a pause, another kind of edit and a save", () => {
  const buffer = new TextBuffer("");
  type(buffer, "a", { run: true });
  type(buffer, "b", { run: true, time: 1999 });
  type(buffer, "c", { run: true, time: 3999 });
  type(buffer, "d", { run: true, time: 3999, kind: "other" });
  buffer.markSaved();
  type(buffer, "e", { run: true, time: 3999, kind: "other" });
  expect(textsOf(buffer)).toEqual(["", "ab", "abc", "abcd", "abcde"]);
});

test("modified means that the current revision is not the saved one", () => {
  const buffer = new TextBuffer("a\n");
  type(buffer, "X");
  buffer.undo();
  expect(buffer.modified).toBe(false);
  buffer.redo();
  buffer.markSaved();
  buffer.undo();
  type(buffer, "Y");
  expect(buffer.modified).toBe(true);
});

test("a part that is loaded later belongs to every revision", () => {
  const buffer = new TextBuffer("a");
  type(buffer, "X");
  buffer.appendLoaded(Rope.of("b"));
  expect([textsOf(buffer), buffer.saved.text.toString()]).toEqual([["ab", "aXb"], "ab"]);
});

test("the limit drops an old branch before it drops a step that undo can reach", () => {
  const buffer = new TextBuffer("");
  buffer.history.limit = 3;
  type(buffer, "a");
  buffer.undo();
  for (const letter of "bcd") type(buffer, letter);
  expect(textsOf(buffer)).toEqual(["", "b", "bc", "bcd"]);
  type(buffer, "e");
  expect(textsOf(buffer)).toEqual(["b", "bc", "bcd", "bcde"]);
});

test("through edits, jumps, pruning and a graft, the tree stays sound and each revision keeps its text", () => {
  const steps = fc.array(fc.option(fc.nat(), { freq: 2 }), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(steps, steps, fc.nat(12), (olderSteps, newerSteps, limit) => {
      const texts = new Map();
      const play = (buffer, jumps) => {
        const { history } = buffer;
        if (!texts.has(history.current)) texts.set(history.current, buffer.text.toString());
        for (const jump of jumps) {
          if (jump === null) type(buffer, `${texts.size} `);
          else buffer.goTo(history.revisions[jump % history.revisions.length]);
          if (jump === null) texts.set(history.current, buffer.text.toString());
        }
      };
      const older = new TextBuffer("");
      play(older, olderSteps);
      const buffer = new TextBuffer(older.text);
      const { history } = buffer;
      play(buffer, newerSteps);
      history.limit = limit;
      history.graft(older.history);
      for (const jumps of [[], newerSteps]) {
        play(buffer, jumps);
        expect(history.revisions.length).toBeLessThanOrEqual(limit + 1);
        expect(textsOf(buffer)).toEqual(history.revisions.map((revision) => texts.get(revision)));
        history.revisions.forEach((revision, index) => {
          const children = history.revisions.filter(({ parent }) => parent === revision);
          expect([history.indexOf(revision), revision.childCount]).toEqual([index, children.length]);
          expect(children.length > 0 ? children : [undefined]).toContain(revision.redo);
        });
        for (let at = history.current; at.parent; at = at.parent) expect(at.parent.redo).toBe(at);
      }
    }),
    { numRuns: 300 },
  );
});
