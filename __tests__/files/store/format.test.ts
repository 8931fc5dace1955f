import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { readLog } from "../../../src/files/store/log-reader.ts";
import { checksum } from "../../../src/node/large/checksum.ts";
import { scheduler } from "../../support/scheduler.ts";
import { World } from "./support.ts";

/** Has every kind of record. It must never change: logs like it are on users' disks. */
const VERSION_1 = fs.readFileSync(path.join(__dirname, "version-1.bin"));
/** This is the log of a crash, with a named revision. */
const VERSION_2 = fs.readFileSync(path.join(__dirname, "version-2.bin"));
/** This is the log of a crash, with every kind of record. Its `parts` are in two records. */
const VERSION_3 = fs.readFileSync(path.join(__dirname, "version-3.bin"));

async function openWithSample(content, sample = VERSION_1, suffix = "log") {
  const world = new World(content);
  const key = createHash("sha256").update(world.file).digest("hex").slice(0, 32);
  fs.mkdirSync(path.join(world.folder, "history"), { recursive: true });
  fs.writeFileSync(path.join(world.folder, "history", `${key}.${suffix}`), sample);
  fs.writeFileSync(path.join(world.folder, "history", `${key}.cursor`), "5\n");
  const editor = await world.open();
  expect(world.notices).toEqual([]);
  return editor;
}

test("a log of version 1 opens", async () => {
  const editor = await openWithSample("one\ntwo\n");
  const { buffer } = editor;
  expect([editor.cursor, buffer.history.current.time]).toEqual([5, 1_800_000_000_002]);
  buffer.redo();
  expect([editor.text, buffer.history.current.kind]).toEqual(["語😀\n\udcff\n", "paste"]);
  expect(buffer.undo().primary).toEqual({ anchor: 7, head: 4 });
  buffer.goTo(buffer.history.revisions.at(-1));
  expect(editor.undoAll()).toEqual(["one\ntwo\nthree\n", "one\ntwo\n", "one\n"]);
});

test("a log of version 1 rebuilds the text from before a change by another program", async () => {
  expect((await openWithSample("other\n")).undoAll()).toEqual(["other\n", "one\ntwo\n", "one\n"]);
});

test("a log of version 2 opens, with its unsaved work", async () => {
  const editor = await openWithSample("one\ntwo\n", VERSION_2, "1.1.0-0-0.log");
  expect(editor.buffer.history.current.label).toBe("draft");
  editor.recovery.accept();
  expect(editor.undoAll()).toEqual(["one\ntwo\nthree\n", "one\ntwo\n", "one\n"]);
});

test("a log of version 3 opens, with its parts and the work of its shortcut", async () => {
  const { identity, form } = (await readLog(VERSION_3, scheduler)).log;
  expect(identity.parts).toEqual(
    ["one\n", "two\n"].map((part) => ({ bytes: 4, checksum: checksum(Buffer.from(part)) })),
  );
  expect(form).toEqual({ format: { encoding: "utf-8", bom: false, lineEnding: "lf" }, mode: 0o640 });
  const editor = await openWithSample("one\ntwo\n", VERSION_3, "1.1.0-0-0.log");
  expect(editor.buffer.history.current.label).toBe("draft");
  expect(editor.recovery.accept().primary).toEqual({ anchor: 1, head: 3 });
  expect(editor.undoAll()).toEqual(["語two\udcff\n", "one\ntwo\n", "one\n"]);
});

test("the checksum of a part stays what stored logs have", () => {
  expect(checksum(Buffer.from("0123456789é".repeat(11)))).toBe(8_177_371_803_219_685);
});

test("a cut or a tail of zeros is torn, and a changed byte anywhere is not", async () => {
  const flawOf = async (bytes) => (await readLog(bytes, scheduler)).flaw;
  for (let at = 0; at < VERSION_1.length; at++) {
    expect([undefined, "torn"]).toContain(await flawOf(VERSION_1.subarray(0, at)));
    if (at > 10) expect(await flawOf(Buffer.from(VERSION_1).fill(0, at))).toBe("torn");
    for (const bit of [1, 16, 128]) {
      expect(["damaged", "newer"]).toContain(
        await flawOf(Buffer.from(VERSION_1).fill(VERSION_1[at] ^ bit, at, at + 1)),
      );
    }
  }
});
