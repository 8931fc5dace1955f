import fc from "fast-check";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { DEFAULT_HISTORY_LIMIT, History } from "../../src/text/history.ts";
import { Rope } from "../../src/text/rope.ts";
import { Selection } from "../../src/text/selection.ts";
import { TextBuffer } from "../../src/text/text-buffer.ts";

function appending(buffer, insert, { time = 0, kind = "type" } = {}) {
  const from = buffer.text.length;
  const diff = EditDiff.of(buffer.text, [{ from, to: from, insert }]);
  return { diff, before: Selection.at(from), after: Selection.at(from + insert.length), time, kind };
}

function type(buffer, insert, { run = false, ...options } = {}) {
  buffer.edit(appending(buffer, insert, options), run);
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

test("a step of its own neither joins a run nor starts one", () => {
  const buffer = new TextBuffer("");
  type(buffer, "a", { run: true });
  type(buffer, "b");
  type(buffer, "c", { run: true });
  expect(textsOf(buffer)).toEqual(["", "a", "ab", "abc"]);
});

test("a run does not go on after an undo and a redo", () => {
  const buffer = new TextBuffer("");
  type(buffer, "a", { run: true });
  buffer.undo();
  buffer.redo();
  type(buffer, "b", { run: true });
  expect(textsOf(buffer)).toEqual(["", "a", "ab"]);
});

test("an empty edit and a jump to the current revision are no change", () => {
  const buffer = new TextBuffer("a");
  const listener = jest.fn();
  buffer.onChange(listener);
  type(buffer, "");
  buffer.goTo(buffer.history.current);
  expect([buffer.modified, listener.mock.calls]).toEqual([false, []]);
});

test("a listener that is added during a change does not hear of that change", () => {
  const buffer = new TextBuffer("");
  const late = jest.fn();
  buffer.onChange(() => buffer.onChange(late));
  type(buffer, "a");
  expect(late).not.toHaveBeenCalled();
});

describe("a touch-up", () => {
  const touchUp = (buffer) => buffer.touchUp(appending(buffer, "!", { time: 9000, kind: "tidy" }));

  test("joins the last unsaved step", () => {
    const buffer = new TextBuffer("");
    type(buffer, "a");
    touchUp(buffer);
    expect(textsOf(buffer)).toEqual(["", "a!"]);
  });

  test("leaves the saved revision alone", () => {
    const buffer = new TextBuffer("");
    type(buffer, "a");
    buffer.markSaved();
    touchUp(buffer);
    expect([textsOf(buffer), buffer.modified]).toEqual([["", "a", "a!"], true]);
  });

  test("leaves a revision that has children alone", () => {
    const buffer = new TextBuffer("");
    type(buffer, "a");
    type(buffer, "b");
    buffer.undo();
    touchUp(buffer);
    expect(textsOf(buffer)).toEqual(["", "a", "ab", "a!"]);
  });
});

test("a cleared history has no step to undo or redo, and holds no text", () => {
  const buffer = new TextBuffer("");
  const { history } = buffer;
  type(buffer, "a");
  type(buffer, "b");
  buffer.undo();
  history.clear();
  expect([buffer.undo(), buffer.redo(), history.root.childCount]).toEqual([undefined, undefined, 0]);
  buffer.touchUp(appending(buffer, "!"));
  expect([textsOf(buffer), history.root.diff.isEmpty]).toEqual([["a!"], true]);
});

test("a history that is taken over is not cut to the default limit", () => {
  const step = appending(new TextBuffer(""), "a");
  const { root } = new History();
  const history = History.of([root], root);
  for (let count = 0; count <= DEFAULT_HISTORY_LIMIT; count++) history.record(step);
  expect(history.root === root).toBe(true);
});

test("a jump to a pruned revision is refused, and changes nothing", () => {
  const buffer = new TextBuffer("");
  const { root } = buffer.history;
  buffer.history.limit = 1;
  for (const letter of "ab") type(buffer, letter);
  expect(() => buffer.goTo(root)).toThrow("not in one history");
  expect([buffer.text.toString(), textsOf(buffer)]).toEqual(["ab", ["a", "ab"]]);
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

test.each([undefined, "named"])(
  "pruning looks only at the oldest revisions (the root's name: %s)",
  (label) => {
    const buffer = new TextBuffer("");
    const { history } = buffer;
    history.limit = 200;
    history.setLabel(history.root, label);
    const typeWithBranches = (count) => {
      for (let step = 1; step <= count; step++) {
        type(buffer, "a");
        if (step % 5 === 0) buffer.undo();
      }
    };
    typeWithBranches(200);
    const young = history.revisions[150];
    const { parent } = young;
    const looks = jest.fn(() => parent);
    Object.defineProperty(young, "parent", { get: looks });
    typeWithBranches(100);
    expect(looks).not.toHaveBeenCalled();
    expect(history.revisions.length).toBeLessThanOrEqual(204);
    expect(textsOf(buffer).slice(0, 2)).toEqual(
      label ? ["", "a".repeat(80)] : ["a".repeat(80), "a".repeat(81)],
    );
  },
);

test("a listener that another removes during a change does not get that change", () => {
  const buffer = new TextBuffer(Rope.of(""));
  const heard = [];
  buffer.onChange(() => stop());
  const stop = buffer.onChange(() => heard.push("removed"));
  buffer.onChange(() => heard.push("kept"));
  buffer.reset(Rope.of("a"));
  expect(heard).toEqual(["kept"]);
});
