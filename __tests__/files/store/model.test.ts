import fs from "node:fs";
import fc from "fast-check";
import { World } from "./support.ts";

const unit = fc.constantFrom("a", "b", "\n", "語", "😀", "\udcff");
const text = fc.string({ unit, minLength: 1, maxLength: 4 });
const named = (name, fields = {}) => fc.record({ name: fc.constant(name), ...fields });
const action = fc.oneof(
  { weight: 8, arbitrary: named("edit", { at: fc.nat(), size: fc.nat(2), text, run: fc.boolean() }) },
  { weight: 2, arbitrary: named("undo") },
  { weight: 2, arbitrary: named("jump", { to: fc.nat() }) },
  { weight: 3, arbitrary: named("flush") },
  { weight: 2, arbitrary: named("save") },
  named("redo"),
  named("quit"),
  named("hang-up"),
  named("signal"),
  named("crash"),
);
const actions = fc.array(action, { maxLength: 40, size: "max" });

function edit(editor, { at, size, text, run }) {
  const characters = [...editor.text];
  const [from, to] = [0, size].map(
    (more) => characters.slice(0, (at % (characters.length + 1)) + more).join("").length,
  );
  const expected = editor.text.slice(0, from) + text + editor.text.slice(to);
  editor.replace(from, to, text, run);
  return expected;
}

/** Each revision's whole text and its parent's index, found without moving the buffer. */
function treeOf({ history, text }) {
  return history.revisions.map((revision) => ({
    text: history.route(history.current, revision).diff.apply(text).toString(),
    parent: revision.parent ? history.indexOf(revision.parent) : -1,
  }));
}

/** Every revision's whole text. */
class Model {
  nodes = [{ text: "start", parent: -1 }];
  current = 0;
  saved = 0;
  settled = 0;

  ancestors(index) {
    return index < 0 ? [] : [index, ...this.ancestors(this.nodes[index].parent)];
  }

  add(text) {
    this.current = this.nodes.push({ text, parent: this.current }) - 1;
  }

  discard() {
    const unsaved = this.ancestors(this.current).filter((index) => index > this.saved);
    const isErased = (index) => index > this.settled || unsaved.includes(index);
    const kept = [...this.nodes.keys()].filter((index) => !this.ancestors(index).some(isErased));
    this.nodes = kept.map((index) => ({
      ...this.nodes[index],
      parent: kept.indexOf(this.nodes[index].parent),
    }));
    this.saved = kept.indexOf(this.saved);
  }
}

test("edits, undos, jumps, saves and restarts agree with a model that keeps every text", async () => {
  await fc.assert(
    fc.asyncProperty(actions, async (steps) => {
      const world = new World("start");
      const model = new Model();
      let editor = await world.open();
      let hasSaved = false;
      let stored = [...model.nodes];
      for (const step of steps) {
        const { buffer } = editor;
        const { history } = buffer;
        if (step.name === "edit") {
          const count = history.revisions.length;
          const expected = edit(editor, step);
          if (history.revisions.length > count) model.add(expected);
          else model.nodes[model.current] = { ...model.nodes[model.current], text: expected };
        } else if (step.name === "undo") {
          buffer.undo();
          model.current = Math.max(0, model.nodes[model.current].parent);
        } else if (step.name === "redo") {
          const child = history.current.redo;
          buffer.redo();
          if (child) model.current = history.indexOf(child);
        } else if (step.name === "jump") {
          model.current = step.to % model.nodes.length;
          buffer.goTo(history.revisions[model.current]);
        } else if (step.name === "flush") await editor.journal.flush();
        else if (step.name === "save") {
          editor.save();
          [model.saved, model.settled, hasSaved] = [model.current, model.nodes.length - 1, true];
        } else {
          const isClean = model.current === model.saved;
          const closes = step.name === "quit" || (step.name === "hang-up" && isClean);
          if (step.name === "signal") editor.store.flushNow();
          else if (step.name === "crash") await editor.journal.flush();
          else await editor.quit({ keepUnsaved: step.name === "hang-up" });
          await editor.kill();
          if (closes) {
            if (!isClean && hasSaved) model.discard();
            else if (!isClean) model.nodes = stored;
            [model.current, model.settled] = [model.saved, model.nodes.length - 1];
            stored = [...model.nodes];
          }
          hasSaved = !closes && (hasSaved || world.logs().some((log) => /-\d+\.log$/.test(log)));
          editor = await world.open();
          const wanted = model.nodes[model.current].text;
          const isOffered = wanted !== model.nodes[model.saved].text;
          expect(editor.recovery?.text.toString()).toBe(isOffered ? wanted : undefined);
          editor.recovery?.accept();
          await editor.journal.flush();
          if (!isOffered || !model.ancestors(model.current).includes(model.saved)) {
            model.current = model.saved;
            if (isOffered) model.add(wanted);
          }
          expect(treeOf(editor.buffer)).toEqual(model.nodes);
        }
        expect(editor.text).toBe(model.nodes[model.current].text);
        expect(editor.buffer.modified).toBe(model.current !== model.saved);
      }
      await editor.kill();
      expect(world.notices).toEqual([]);
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

test("a log cut at any byte gives the text of the last whole write, under any history limit", async () => {
  const limits = fc.constantFrom(0, 1, 3, 100);
  await fc.assert(
    fc.asyncProperty(actions, limits, fc.nat(), async (steps, limit, cut) => {
      const world = new World("start");
      const editor = await world.open({ limit });
      const { buffer } = editor;
      let writes = [];
      for (const step of [...steps, { name: "flush" }]) {
        if (step.name === "edit") edit(editor, step);
        else if (step.name === "undo") buffer.undo();
        else if (step.name === "jump")
          buffer.goTo(buffer.history.revisions[step.to % buffer.history.revisions.length]);
        else {
          if (step.name === "save") editor.save();
          await editor.journal.flush();
          const [log] = world.logs();
          // What is on the disk at a save, or when an older log is removed, is synced and cannot be cut.
          if (step.name === "save" || log !== writes[0]?.log) writes = [];
          if (log) writes.push({ log, size: fs.statSync(log).size, text: editor.text });
        }
      }
      await editor.kill();
      fc.pre(writes.length > 0);
      const [{ log, size: least }] = writes;
      const size = least + (cut % (writes.at(-1).size - least + 1));
      fs.truncateSync(log, size);
      const next = await world.open({ limit });
      next.recovery?.accept();
      expect(next.text).toBe(writes.findLast((write) => write.size <= size).text);
      await next.crash();
      expect(world.notices).toEqual([]);
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});
