/** Logs whose checksums are right and whose records are not. None may be replayed onto a file. */

import { decodeCopy, encodeCopy } from "../../../src/files/store/deleted-copy.ts";
import { Encoder, Tag } from "../../../src/files/store/format.ts";
import { readLog } from "../../../src/files/store/log-reader.ts";
import { scheduler } from "../../support/scheduler.ts";

const CARET = [1, 0, 0];
const START = [Tag.start, "a.txt", 0, 1, 0, "open", 1];
const change = (gap, removed, inserted) => [Tag.change, gap, removed, inserted];
const revision = ({ skip = 0, link = 1, after = CARET } = {}) => [
  ...[Tag.revision, skip, link, 0, "type"],
  ...CARET,
  ...after,
];
const STEP = [...change(1, "", "b"), ...revision()];
const AMEND = [...change(0, "", "c"), Tag.amend, 0, ...CARET];
const saved = (id) => [Tag.saved, id, 0, "", ""];

/** Each argument is a frame's numbers and strings. The log is of a text of one character. */
const read = (...frames) => readAs(1, ...frames);

function readAs(version, ...frames) {
  const encoded = frames.map((values) => {
    const out = new Encoder();
    for (const value of values) typeof value === "string" ? out.string(value) : out.number(value);
    return out.frame();
  });
  return readLog(Buffer.concat([Buffer.from(`kiro-log ${version}\n`), ...encoded]), scheduler);
}

test("the records that the other cases are made of are sound", async () => {
  const { log, flaw } = await read(START, saved(0), STEP, AMEND);
  expect([flaw, log.history.current.diff.toJSON().changes.length]).toEqual([undefined, 2]);
});

test.each([
  ["a second start", START],
  ["an unknown tag", [99]],
  ["more of no change", [Tag.more, "", "b"]],
  ["a change beyond the text", [...change(1, "x", ""), ...revision()]],
  ["an id too large to count on from", revision({ skip: 2 ** 48, link: 2 ** 49 })],
  ["a number that is not exact", [Tag.saved, 0, 2 ** 53, "", ""]],
  ["a revision that is not there", [...revision({ skip: 1, link: 2 }), Tag.current, 1]],
  ["a primary range that is not there", revision({ after: [2, 2, 0, 0, 0, 0] })],
  ["an amendment of the root", AMEND],
  ["an amendment of the saved revision", [...STEP, ...saved(1), ...AMEND]],
  ["an amendment of a stored text", [...STEP, ...change(0, "", "ab"), Tag.text, 1, ...AMEND]],
  ["a text of the wrong length", [...change(0, "", "ab"), Tag.text, 0]],
  ["a record that runs beyond its frame", [Tag.saved, 0, 0, "", 4]],
])("a log with %s is damaged, and holds nothing", async (_, records) => {
  expect(await read(START, records, saved(0))).toEqual({ log: undefined, flaw: "damaged" });
});

const LATER_START = START.toSpliced(2, 0, 0);
const shortcut = (removed) => [Tag.shortcut, 0, 1, 0, removed, "b", ...CARET];

test.each([
  ["that fits", undefined, 3, [saved(0), shortcut(1)]],
  ["beyond the text", "damaged", 3, [saved(0), shortcut(2)]],
  ["from no saved text", "damaged", 3, [shortcut(1), saved(0)]],
  ["in an earlier version", "damaged", 2, [saved(0), shortcut(1)]],
])("a shortcut %s has the flaw %s", async (_, flaw, version, frames) => {
  expect((await readAs(version, LATER_START, ...frames)).flaw).toBe(flaw);
});

test("a shortcut ends when another revision is saved, and only then", async () => {
  const after = async (id) => (await readAs(3, LATER_START, STEP, saved(0), shortcut(1), saved(id))).log;
  expect([(await after(0)).shortcut.edits.length, (await after(1)).shortcut]).toEqual([1, undefined]);
});

test("a selection beyond the text is brought within it", async () => {
  const { log } = await read(START, saved(0), revision({ after: [1, 18, 99] }));
  expect(log.history.current.after.primary).toEqual({ anchor: 0, head: 1 });
});

test("redo leads to the current revision, whichever child the log marks", async () => {
  const { log } = await read(START, saved(0), STEP, revision({ link: 3 }), [Tag.current, 1]);
  expect(log.history.root.redo).toBe(log.history.current);
});

test.each(["/..", "/../a", "/link/a", "/absent/a", "a", "/link"])(
  "a copy that names %s is damaged",
  (name) => {
    const entry = (name, kind) => ({ name, kind, mode: 0o700, content: [] });
    const entries = [entry("", "directory"), entry("/link", "symlink"), entry(name, "file")];
    return expect(decodeCopy(Buffer.concat([...encodeCopy("/d", entries)]), scheduler)).rejects.toThrow(
      "damaged",
    );
  },
);
