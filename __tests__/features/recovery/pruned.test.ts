/** With a low `history_limit`, the steps from the saved text are gone, and only the texts tell what has changed. */

import { appendFileSync } from "node:fs";
import fc from "fast-check";
import { sparseDiff } from "../../../src/files/store/sparse-diff.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { Rope } from "../../../src/text/rope.ts";
import { folderWith, live, play, until } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";

const LOG = logLines(1, 3001).replaceAll("end", "end ".repeat(90));
/** One change from the start of this to its end is more than a log can hold. */
const LONG = `${"0123456789".repeat(10)}\n`.repeat(340_000);
const KEYS = "A ctrl-end B enter C enter D";

function place(content, more = {}) {
  const at = folderWith({ a: content });
  return { path: at("a"), options: { files: [at("a")], stateFolder: at("state"), ...more } };
}

const limited = (options, history_limit) => ({ ...options, settings: { history_limit } });

test.each([
  ["on disk", LONG.length],
  ["in memory", 20_000_000],
])("edits far apart in a text %s outlast two crashes with no history", async (_, length) => {
  const text = LONG.slice(0, length);
  const { options } = place(text);
  await play(limited(options, 0), KEYS);
  await play(limited(options, 0), "y");
  expect((await play(options, "y")).text() === `A${text}B\nC\nD`).toBe(true);
});

test("a recovery of more steps than the limit outlasts the next crash", async () => {
  const { options } = place(LONG);
  await play(options, KEYS);
  await play(limited(options, 2), "y");
  expect((await play(options, "y")).text() === `A${LONG}B\nC\nD`).toBe(true);
});

test("such a recovery leaves what the file has gained during the question", async () => {
  const { path, options } = place(LOG, { paging: { ...TINY_PAGES, pageSize: 16_384 } });
  await play(options, KEYS);
  const kiro = live(limited(options, 2));
  await kiro.sees("Recover");
  appendFileSync(path, "more\n");
  await until(() => kiro.editor.text().endsWith("more\n"));
  kiro.send("y");
  await kiro.sees("Recovered");
  await kiro.end();
  expect(kiro.editor.text().endsWith("more\n")).toBe(true);
});

test("edits on both sides of what is not counted yet come back", async () => {
  const { options } = place(LOG, { paging: { ...TINY_PAGES, pageSize: 16_384 } });
  const kiro = live({ ...limited(options, 0), host: heldBack("measure").host });
  kiro.send(KEYS);
  await kiro.end();
  expect((await play(options, "y")).text() === `A${LOG}B\nC\nD`).toBe(true);
});

test("the comparison is exact, also where text has been moved or doubled", () => {
  const before = Rope.ofBytes(Buffer.from(logLines(1, 9000).replaceAll("\n", "\r\n")));
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(share, share, share, share), { maxLength: 5 }), (edits) => {
      let after = before;
      for (const shares of edits) {
        // The place is between the CR and the LF.
        const [a, b, c, d] = shares.map((each) =>
          Math.max(0, after.lineStartAt(Math.floor(each * after.length)) - 1),
        );
        const insert = after.sub(Math.min(c, d), Math.max(c, d));
        after = EditDiff.of(after, [{ from: Math.min(a, b), to: Math.max(a, b), insert }]).apply(after);
      }
      expect(`${sparseDiff(before, after).apply(before)}` === `${after}`).toBe(true);
    }),
  );
});
