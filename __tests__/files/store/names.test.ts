import fs from "node:fs";
import fc from "fast-check";
import { LARGE, World } from "./support.ts";

const textOf = ({ history, text }, revision) =>
  history.route(history.current, revision).diff.apply(text).toString();
const namedTexts = (buffer) =>
  Object.fromEntries(
    buffer.history.revisions.filter(({ label }) => label).map((each) => [each.label, textOf(buffer, each)]),
  );

async function name(editor, label) {
  editor.buffer.history.setLabel(editor.buffer.snapshot().revision, label);
  await editor.journal.labelled();
  return editor;
}

test("whatever the limit and however the editor ends, a name keeps its text, and the tree stays sound", () => {
  const action = fc.tuple(
    fc.constantFrom(..."edit edit edit edit run undo jump name save flush quit crash".split(" ")),
    fc.nat(),
  );
  const property = fc.asyncProperty(
    fc.integer({ min: 0, max: 6 }),
    fc.array(action, { minLength: 15, maxLength: 40 }),
    async (limit, actions) => {
      const world = new World("start");
      const expected = {};
      let editor = await world.open({ limit });
      for (const [index, [what, number]] of actions.entries()) {
        const { buffer } = editor;
        const { history } = buffer;
        const at = number % (buffer.text.length + 1);
        if (what === "edit" || what === "run")
          editor.replace(at, Math.min(at + 1, buffer.text.length), `<${index}>`, what === "run");
        else if (what === "undo") buffer.undo();
        else if (what === "jump") buffer.goTo(history.revisions[number % history.revisions.length]);
        else if (what === "flush") await editor.journal.flush();
        else if (what === "save") await editor.save().journal.flush();
        else if (what === "name") {
          delete expected[history.current.label];
          expected[`n${index}`] = (await name(editor, `n${index}`)).text;
        } else {
          await editor[what]();
          editor = await world.open({ limit });
          editor.recovery?.accept();
        }
        const { revisions, current, root } = editor.buffer.history;
        expect(namedTexts(editor.buffer)).toEqual(expected);
        expect(revisions.length).toBeLessThanOrEqual(limit + 2 + Object.keys(expected).length);
        for (const each of revisions) {
          const children = revisions.filter(({ parent }) => parent === each);
          expect([each.childCount, children.includes(each.redo)]).toEqual([
            children.length,
            children.length > 0,
          ]);
        }
        let reached = root;
        while (reached !== current) reached = reached.redo;
      }
      expect(world.notices).toEqual([]);
    },
  );
  return fc.assert(property, { numRuns: 20 });
});

test("the saves are still known after a reopening, and a discard erases only what has no name", async () => {
  const world = new World("a");
  const editor = (await world.open()).type("b").save().type("c").type("d").save().type("e");
  await (await name(editor, "kept")).type("secret").quit();
  const { buffer } = await world.open();
  const saves = buffer.history.revisions.filter(({ wasSaved }) => wasSaved);
  expect(saves.map((each) => textOf(buffer, each))).toEqual(["a", "ab", "abcd"]);
  expect([namedTexts(buffer), world.holds("secret")]).toEqual([{ kept: "abcde" }, false]);
});

test("a full store prunes a history with a name last, unless such histories fill half of it", async () => {
  const world = new World();
  const capacity = { bytes: 20_000, files: 100 };
  const texts = [..."ABCDefgh"];
  for (const [index, text] of texts.entries()) {
    const editor = (await world.open({ capacity, file: `${world.file}${index}` }))
      .type(`<${text}>`.padEnd(1500))
      .save();
    await (index < 4 ? await name(editor, "v1") : editor).quit();
    for (const log of world.logs()) fs.utimesSync(log, 1, fs.statSync(log).mtimeMs / 1000 - 10);
  }
  expect(texts.filter((text) => world.holds(`<${text}>`))).toEqual([..."BCDh"]);
});

test("a closed history holds the text of a file over 1 MiB, so another program's change is a revision", async () => {
  const world = new World(LARGE);
  await (await world.open()).type("x").save().quit();
  fs.writeFileSync(world.file, `${LARGE}y`);
  const texts = (await world.open()).undoAll();
  expect([texts.map((text) => text.slice(LARGE.length)), world.notices]).toEqual([["y", "x", ""], []]);
});
