import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { openFile } from "../../src/files/load.ts";
import { Counter } from "../../src/text/counter.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { UNREAD, UnreadText } from "../../src/text/pages.ts";
import { Rope } from "../../src/text/rope.ts";
import { Search } from "../../src/text/search.ts";
import { stretchesOf } from "../../src/text/stretches.ts";
import { TextBuffer } from "../../src/text/text-buffer.ts";
import * as utf8 from "../../src/text/utf8.ts";
import { env, scratchFolder } from "../files/disk.ts";

const file = scratchFolder();
const unit = fc.constantFrom("a", "b", " ", "\n", "\r\n", "é", "語", "😀", "\udcff");
const text = (minLength, maxLength) => fc.string({ unit, minLength, maxLength, size: "max" });
const bytesOf = (rope) => Buffer.concat([...rope.byteChunks()]);

async function paged(content) {
  const paging = { threshold: 0, folders: [file()], pageSize: 32, cachedPages: 2 };
  const opened = await openFile({ ...env, paging }, file("a", utf8.encode(content)), { encoding: "utf-8" });
  const buffer = new TextBuffer(opened.text);
  const [source] = opened.text.sources();
  return { buffer, source, counter: new Counter(buffer) };
}

/** Gives the boundary of a character at about `share` thousandths of the text. */
const placeIn = (rope, share) => rope.offsetAtByte(Math.floor((rope.byteLength * share) / 1000));
const share = fc.nat(1000);

test("a text on disk reads, cuts and edits as the same text in memory does", async () => {
  const edits = fc.array(fc.tuple(share, share, text(0, 5)), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(text(1, 300), edits, share, async (content, changes, probe) => {
      const { buffer, counter, source } = await paged(content);
      await counter.countAll();
      let [rope, model] = [buffer.text, Rope.of(content)];
      for (const [one, other, insert] of changes) {
        const [from, to] = [placeIn(model, Math.min(one, other)), placeIn(model, Math.max(one, other))];
        const edit = (each) =>
          insert === "" ? each.sub(0, from).concat([each.sub(to)]) : each.replace(from, to, insert);
        [rope, model] = [edit(rope), edit(model)];
      }
      const at = placeIn(model, probe);
      const facts = (each) => [
        [each.toString(), each.length, each.byteLength, each.lineCount, each.invalidBytes, bytesOf(each)],
        [each.lineOf(at), each.lineStartAt(at), each.lineEndAt(at), each.lineStart(probe % each.lineCount)],
        [each.byteAt(at), each.offsetAtByte(probe)],
      ];
      expect(facts(rope)).toEqual(facts(model));
      expect(rope.byteAt(at)).toBe(utf8.byteLength(model.slice(0, at)));
      source.release();
    }),
  );
});

test("edits, undo and measuring in any order end in the same history as edits alone", async () => {
  const action = fc.oneof(
    fc.record({ edit: share, length: fc.nat(3), insert: text(0, 3) }),
    fc.record({ measure: share }),
    fc.record({ travel: fc.nat() }),
  );
  await fc.assert(
    fc.asyncProperty(
      text(100, 600),
      fc.array(action, { maxLength: 20, size: "max" }),
      async (content, actions) => {
        const { buffer, counter, source } = await paged(content);
        const model = new TextBuffer(content);
        for (const each of actions) {
          const byte = model.text.byteAt(placeIn(model.text, each.edit ?? each.measure ?? 0));
          if ("travel" in each) {
            for (const one of [buffer, model])
              one.goTo(one.history.revisions[each.travel % one.history.revisions.length]);
            continue;
          }
          counter.measureAround(byte);
          for (const one of "edit" in each ? [buffer, model] : []) {
            const [from, to] = [one.text.offsetAtByte(byte), one.text.offsetAtByte(byte + each.length)];
            one.apply(EditDiff.of(one.text, [{ from, to, insert: each.insert }]));
          }
        }
        await counter.countAll();
        const steps = ({ history }) =>
          history.revisions.map(({ diff, after }) => [diff.toJSON(), after.primary.head]);
        expect([buffer.text.toString(), buffer.saved.text.toString()]).toEqual([
          model.text.toString(),
          content,
        ]);
        expect(steps(buffer)).toEqual(steps(model));
        source.release();
      },
    ),
  );
});

test("the stretches cover the text, and each tally is what a search finds there", async () => {
  const query = fc.record({
    text: fc.constantFrom("ab", "é", "b\na", "語 "),
    regex: fc.boolean(),
    caseSensitive: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      text(50, 400),
      query,
      fc.constantFrom(1, -1),
      fc.option(share),
      async (content, query, direction, edit) => {
        const { buffer, counter, source } = await paged(content);
        if (edit !== null) {
          counter.measureAround(Math.floor((buffer.text.byteLength * edit) / 1000));
          const at = placeIn(buffer.text, edit);
          buffer.apply(EditDiff.of(buffer.text, [{ from: at, to: at, insert: "a" }]));
        }
        const all = [];
        for await (const batch of stretchesOf(
          buffer,
          counter,
          query,
          direction === 1 ? 0 : buffer.text.byteLength,
          direction,
        ))
          all.push(...batch);
        if (direction === -1) all.reverse();
        const { text } = buffer;
        const starts = [...new Search(query).scan(text, 0, text.length)]
          .flat()
          .map(({ from }) => text.byteAt(from));
        expect([0, ...all.map(({ toByte }) => toByte)]).toEqual([
          ...all.map(({ fromByte }) => fromByte),
          text.byteLength,
        ]);
        for (const { fromByte, toByte, tally } of all.filter(({ tally }) => tally))
          expect(tally.matches).toBe(starts.filter((start) => start >= fromByte && start < toByte).length);
        source.release();
      },
    ),
    { numRuns: 60 },
  );
});

test("whatever happens to the file, a text gives its own bytes or none, and takes in nothing unread", async () => {
  await fc.assert(
    fc.asyncProperty(text(100, 400), share, share, fc.boolean(), async (content, change, edit, truncates) => {
      const { buffer, counter, source } = await paged(content);
      await counter.countAll();
      const model = new TextBuffer(content);
      const bytes = Buffer.from(utf8.encode(content));
      const at = Math.min(bytes.length - 1, Math.floor((bytes.length * change) / 1000));
      writeFileSync(file("a"), truncates ? bytes.subarray(0, at) : Buffer.from(bytes).fill("X", at, at + 1));
      const from = placeIn(model.text, edit);
      const to = placeIn(model.text, Math.min(1000, edit + 100));
      try {
        for (const one of [buffer, model])
          one.apply(EditDiff.of(one.text, [{ from: to, to, insert: one.text.slice(from, to) }]));
      } catch (error) {
        expect(error).toBeInstanceOf(UnreadText);
      }
      expect(buffer.text.slice().length).toBe(model.text.length);
      const written = await Promise.resolve()
        .then(() => bytesOf(buffer.text))
        .catch((error) => error);
      if (written instanceof Error) expect(written.message).toMatch(/has changed|cannot be read/);
      else expect(written).toEqual(bytesOf(model.text));
      source.release();
    }),
  );
});

test("pages and excerpts that cannot be read keep their bytes and lines, so that every walk gets on", async () => {
  await fc.assert(
    fc.asyncProperty(text(100, 300), share, share, async (content, one, other) => {
      const { buffer, counter, source } = await paged(content);
      await counter.countAll();
      const [from, to] = [Math.min(one, other), Math.max(one, other)].map((at) => placeIn(buffer.text, at));
      const rope = buffer.text.sub(0, from).concat([buffer.text.sub(to)]);
      writeFileSync(file("a"), "");
      // This drops the pages that are still in the cache.
      for (const _ of [1, 2]) buffer.text.toString();
      const starts = Array.from({ length: rope.length + 1 }, (_, offset) => rope.byteAt(offset));
      const bytes = Array.from({ length: rope.byteLength + 1 }, (_, byte) => byte);
      expect(bytes.map((byte) => rope.offsetAtByte(byte))).toEqual(
        bytes.map((byte) => starts.findLastIndex((start) => start <= byte)),
      );
      expect(new Set(starts).size).toBe(starts.length);
      const middle = rope.length >> 1;
      expect([rope.sub(0, middle).byteLength, rope.sub(middle).byteLength]).toEqual([
        starts[middle],
        rope.byteLength - starts[middle],
      ]);
      const lines = [0, ...[...rope.toString().matchAll(/\n/g)].map(({ index }) => index + 1)];
      expect(Array.from({ length: rope.lineCount }, (_, line) => rope.lineStart(line))).toEqual(lines);
      expect(lines.map((start) => rope.lineOf(start))).toEqual([...lines.keys()]);
      source.release();
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["inside a gap", () => [{ from: 500, to: 500, insert: "x" }]],
  ["across a gap", (rope) => [{ from: 0, to: rope.length, insert: "" }]],
  ["that copies from a gap", (rope) => [{ from: 0, to: 0, insert: rope.slice(500, 510) }]],
  ["that copies a gap", (rope) => [{ from: 0, to: 0, insert: rope.sub(400, 600) }]],
])("an edit %s is refused", async (_, edits) => {
  const { buffer, counter } = await paged("é".repeat(500));
  counter.measureAround(0);
  expect(() => buffer.apply(EditDiff.of(buffer.text, edits(buffer.text)))).toThrow(UnreadText);
  expect(buffer.modified).toBe(false);
});

test("a page that could not be read is read once its bytes are back", async () => {
  const content = "a line\n".repeat(100);
  const { buffer, counter, source } = await paged(content);
  await counter.countAll();
  writeFileSync(file("a"), content.toUpperCase());
  expect(buffer.text.slice(350, 351)).toBe(UNREAD);
  writeFileSync(file("a"), content);
  for (const elsewhere of [100, 200]) buffer.text.lineOf(elsewhere);
  expect(buffer.text.slice(350, 351)).toBe("a");
  source.release();
});
