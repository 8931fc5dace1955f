/** A step that is too large for a log, and then the removal of its text, are the cheapest way to need a shortcut. */

import fs from "node:fs";
import fc from "fast-check";
import { SHORTCUT_LIMITS } from "../../../src/files/store/shortcut.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { keptPath, TOO_LARGE, World } from "./support.ts";

function overflow(editor) {
  const { length } = editor.buffer.text;
  return editor.type(TOO_LARGE).replace(length, length + TOO_LARGE.length, "");
}

test("any mix of edits, undos, saves and writes is recovered, and again after the next crash", async () => {
  const actions = {
    overflow,
    type: (editor) => editor.type("t", true),
    replace: (editor) => editor.replace(0, 1, "é"),
    undo: ({ buffer }) => {
      do buffer.undo();
      while (buffer.text.length > 1000);
    },
    save: (editor) => editor.journal.flush().then(() => editor.save()),
    write: (editor) => editor.journal.flush(),
  };
  const names = fc.array(fc.constantFrom(...Object.keys(actions)), { maxLength: 8, size: "max" });
  await fc.assert(
    fc.asyncProperty(names, names, fc.constantFrom("crash", "terminate"), async (first, second, end) => {
      const world = new World("one two");
      let text = "one two";
      for (const run of [first, second, []]) {
        const editor = await world.open();
        editor.recovery?.accept();
        await editor.journal.flush();
        expect(editor.text).toBe(text);
        for (const name of run) await actions[name](editor);
        ({ text } = editor);
        await editor[end]();
      }
      expect(world.notices).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

test("a signal writes the shortcut, and an unnamed buffer has one too", async () => {
  const world = new World();
  const editor = await world.open({ file: null });
  await overflow(editor).type("b").terminate();
  expect((await world.process().store.orphans()).map(({ text }) => `${text}`)).toEqual(["b"]);
});

test("a recovery keeps the edits apart, and one that is declined is left to redo", async () => {
  const world = new World("one two");
  await overflow(await world.open())
    .replace(0, 0, "(")
    .type(")")
    .crash();
  const next = await world.open();
  next.recovery.decline();
  expect(next.text).toBe("one two");
  next.buffer.redo();
  expect([next.text, next.buffer.history.current.diff.changes.length]).toEqual(["(one two)", 2]);
});

test("nothing is offered once the steps have been undone", async () => {
  const world = new World("a");
  const editor = overflow(await world.open()).type("b");
  await editor.journal.flush();
  while (editor.buffer.undo());
  await editor.crash();
  expect(await world.offered()).toBe(undefined);
});

test("the text is set aside if the file has changed", async () => {
  const world = new World("a");
  await overflow(await world.open())
    .type("b")
    .crash();
  fs.writeFileSync(world.file, "x");
  expect(await world.offered()).toBe(undefined);
  expect(fs.readFileSync(keptPath(world.notices[0]), "utf8")).toBe("ab");
});

test("work that `abort` cannot leave as an undone step is offered", async () => {
  const world = new World("a".repeat(TOO_LARGE.length));
  const editor = (await world.open()).replace(0, TOO_LARGE.length, "b");
  await editor.journal.closeUndone(0);
  await editor.kill();
  expect(await world.offered()).toBe("b");
});

test.each([
  ["new text", (editor) => editor.type("x".repeat(SHORTCUT_LIMITS.inserted))],
  [
    "changes",
    ({ buffer }) => {
      const edits = Array.from({ length: SHORTCUT_LIMITS.changes }, (_, from) => ({
        from,
        to: from,
        insert: "x",
      }));
      buffer.edit({ ...buffer.history.current, diff: EditDiff.of(buffer.text, edits) });
    },
  ],
])("beyond the limit of %s there is a notice, and the last shortcut stands", async (_, exceed) => {
  const start = "a".repeat(SHORTCUT_LIMITS.changes);
  const world = new World(start);
  const editor = overflow(await world.open()).type("b");
  await editor.journal.flush();
  exceed(editor);
  await editor.crash();
  expect(world.notices).toEqual([expect.stringContaining("too large")]);
  expect((await world.offered()) === `${start}b`).toBe(true);
});

test("a declined recovery that no history can hold is set aside, and can be brought back", async () => {
  const world = new World("a".repeat(TOO_LARGE.length));
  await (await world.open()).replace(0, TOO_LARGE.length, "work").crash();
  const next = await world.open();
  next.recovery.decline();
  await next.quit();
  expect(await world.offered()).toBe(undefined);
  const kept = keptPath(world.notices[0]);
  fs.renameSync(kept, kept.replace(/kept\/(\w+)\.\w+\.log$/, "history/$1.1.1.0-0-0.log"));
  expect(await world.offered()).toBe("work");
});

test.each([
  ["small edits", 1],
  ["a deletion too long to store", TOO_LARGE.length],
])("%s and edits far from there outlast the erasing of the history", async (_, removed) => {
  const start = "a".repeat(TOO_LARGE.length + 2 * SHORTCUT_LIMITS.inserted);
  const world = new World(start);
  const editor = (await world.open()).replace(0, removed, "(").type("secret");
  const { length } = editor.buffer.text;
  await editor.replace(length - "secret".length, length, ")").journal.forget();
  await editor.type("1").journal.forget();
  await editor.type("2").crash();
  expect([world.notices, world.holds("secret")]).toEqual([[], false]);
  expect((await world.offered()) === `(${start.slice(removed)})12`).toBe(true);
});
