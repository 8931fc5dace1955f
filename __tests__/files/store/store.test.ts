import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Store } from "../../../src/files/store/store.ts";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { Rope } from "../../../src/text/rope.ts";
import { TextBuffer } from "../../../src/text/text-buffer.ts";
import { scheduler } from "../../support/scheduler.ts";
import { HUGE, keptPath, LARGE, World } from "./support.ts";

const failure = (code) => Object.assign(new Error(`${code}: it failed`), { code });

function countingHashes() {
  const count = { bytes: 0 };
  const counted = () => {
    const hash = nodeFileSystem.createHash();
    const update = (bytes) => {
      count.bytes += bytes.length;
      hash.update(bytes);
    };
    return { ...hash, update };
  };
  return { count, createHash: counted };
}

describe("history", () => {
  test("undo, redo and the cursor go on after a restart", async () => {
    const world = new World("a");
    const first = (await world.open()).type("b").type("c").save().type("d");
    first.buffer.undo();
    await first.quit({ cursor: 2 });
    const second = await world.open();
    expect([second.cursor, second.recovery, second.buffer.modified]).toEqual([2, undefined, false]);
    expect(second.buffer.redo().primary.head).toBe(4);
    expect(second.undoAll()).toEqual(["abcd", "abc", "ab", "a"]);
    expect(world.notices).toEqual([]);
  });

  test("edits and a save made before or during the reading sit on top of it", async () => {
    const world = new World("a");
    await (await world.open()).type("b").save().quit();
    const second = world.start({ before: (editor) => editor.type("c").save().type("d") });
    await second.type("e").save().quit();
    expect((await world.open()).undoAll()).toEqual(["abcde", "abcd", "abc", "ab", "a"]);
  });

  test("quitting on purpose erases the unsaved edits alone, and carries the cursor back", async () => {
    const world = new World("a");
    const first = (await world.open()).type("b").save().replace(0, 0, "secret");
    await first.journal.flush();
    expect(world.holds("secret")).toBe(true);
    await first.quit({ cursor: 7 });
    expect(world.holds("secret")).toBe(false);
    const second = await world.open();
    expect([second.cursor, second.recovery, second.undoAll()]).toEqual([1, undefined, ["ab", "a"]]);
  });

  test("what was typed during a save is erased with the rest", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b");
    const snapshot = editor.writeFile();
    editor.type("secret").buffer.markSaved(snapshot);
    editor.journal.saved(world.file);
    await editor.quit();
    expect([world.holds("secret"), (await world.open()).undoAll()]).toEqual([false, ["ab", "a"]]);
  });

  test("a change by another program is one more revision, and moves the cursor", async () => {
    const world = new World("one\n");
    await (await world.open()).type("two\n").save().quit({ cursor: 5 });
    fs.writeFileSync(world.file, "zero\none\ntwo\n");
    const editor = await world.open();
    expect([editor.cursor, editor.buffer.modified]).toEqual([10, false]);
    expect(editor.undoAll()).toEqual(["zero\none\ntwo\n", "one\ntwo\n", "one\n"]);
  });

  test("a large file keeps its history through a touch, and starts afresh after a change", async () => {
    const world = new World(HUGE);
    await (await world.open()).type("x").save().quit();
    expect(fs.statSync(world.logs()[0]).size).toBeLessThan(400);
    fs.utimesSync(world.file, 1, 1);
    const touched = await world.open();
    expect(touched.buffer.history.revisions).toHaveLength(2);
    await touched.quit();
    fs.writeFileSync(world.file, `${HUGE}y`);
    expect((await world.open()).buffer.history.revisions).toHaveLength(1);
    expect(world.notices).toEqual([expect.stringContaining("starts afresh")]);
  });

  test("a look at a file hashes none of it and stores only the cursor", async () => {
    const world = new World(LARGE);
    const { count, createHash } = countingHashes();
    await (await world.open({ createHash })).quit({ cursor: 9 });
    expect(count.bytes).toBeLessThan(2000);
    expect(world.files().map((file) => path.extname(file))).toEqual([".cursor"]);
    expect((await world.open()).cursor).toBe(9);
  });

  test("a save under a new name takes the history along, and leaves the old file its own", async () => {
    const world = new World("a");
    const other = path.join(world.root, "b.txt");
    await (await world.open()).type("b").save().type("c").save(other).type("d").crash();
    const [old, renamed] = [await world.open(), await world.open({ file: other })];
    expect([old.recovery, old.undoAll()]).toEqual([undefined, ["ab", "a"]]);
    renamed.recovery.accept();
    expect(renamed.undoAll()).toEqual(["abcd", "abc", "ab", "a"]);
  });

  test("stand-ins that meet, pairs and long texts come back exactly", async () => {
    const world = new World(Buffer.from([0xc3, 0x2d, 0xa9]));
    const long = `x${"😀".repeat(40_000)}\udcff`;
    await (await world.open()).replace(1, 2, "").type(long).replace(0, 2, "").crash();
    const editor = await world.open();
    editor.recovery.accept();
    expect(editor.undoAll()).toEqual([long, `\udcc3\udca9${long}`, "\udcc3\udca9", "\udcc3-\udca9"]);
  });

  test("the limit holds across restarts, and unsaved work beyond it is still recovered", async () => {
    const world = new World("");
    const first = await world.open({ limit: 2 });
    for (const letter of "abcde") first.type(letter);
    await first.crash();
    const second = await world.open({ limit: 2 });
    second.recovery.accept();
    expect(second.text).toBe("abcde");
    await second.type("f").type("g").save().quit();
    expect((await world.open({ limit: 1 })).undoAll()).toEqual(["abcdefg", "abcdef"]);
  });

  test("forgetting erases the file's part and no other", async () => {
    const world = new World("a");
    await (await world.open({ file: path.join(world.root, "b.txt") })).type("other").save().quit();
    await (await world.open()).type("secret").save().replace(1, 7, "").save().quit({ cursor: 1 });
    const editor = await world.open();
    await editor.journal.forget();
    expect(editor.undoAll()).toEqual(["a"]);
    await editor.quit({ cursor: 1 });
    expect([world.files().length, world.holds("other"), world.holds("secret")]).toEqual([1, true, false]);
  });
});

describe("crashes", () => {
  test("one timer of under a second serves continuous typing, and none runs when idle", async () => {
    const world = new World("");
    const editor = await world.open();
    expect(editor.timers.size).toBe(0);
    const [timer] = editor.type("a", true).timers;
    expect([...editor.type("b", true).timers]).toEqual([timer]);
    expect(timer.delay).toBeLessThan(1000);
    timer.task();
    while (!world.holds("ab")) await new Promise(setImmediate);
    expect(editor.timers.size).toBe(0);
    await editor.kill();
    expect((await world.open()).recovery.text.toString()).toBe("ab");
  });

  test.each([true, false])("a key costs under 40 bytes when each is written alone (run: %s)", async (run) => {
    const world = new World(LARGE);
    const editor = await world.open();
    for (let count = 0; count < 100; count++) await editor.type("x", run).journal.flush();
    expect(fs.statSync(world.logs()[0]).size).toBeLessThan(4000);
  });

  test.each([
    ["an older", (editor) => editor.type("c")],
    ["a once saved", (editor) => editor.save()],
  ])("a touch-up of %s step is recovered", async (_, leave) => {
    const world = new World("a");
    const editor = (await world.open()).type("b").save();
    const { buffer } = editor;
    const step = buffer.history.current;
    await editor.journal.flush();
    buffer.undo();
    await leave(editor.save()).journal.flush();
    buffer.goTo(step);
    buffer.touchUp({ ...step, diff: EditDiff.of(buffer.text, [{ from: 2, to: 2, insert: "!" }]) });
    await editor.crash();
    expect([(await world.open()).recovery.text.toString(), world.notices]).toEqual(["ab!", []]);
  });

  test("a file that does not exist yet is an empty text", async () => {
    const world = new World();
    await (await world.open()).type("new").crash();
    expect((await world.open()).recovery.text.toString()).toBe("new");
  });

  test("a recovery is offered until it is answered", async () => {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    await (await world.open()).quit();
    await (await world.open()).crash();
    const editor = await world.open();
    expect(editor.recovery.text.toString()).toBe("ab");
    editor.recovery.decline();
    await editor.crash();
    expect((await world.open()).recovery).toBeUndefined();
  });

  test("the work of two crashes is offered in turn, the later first", async () => {
    const world = new World("a");
    await (await world.open()).type("1").crash();
    await (await world.open()).type("2").crash();
    for (const expected of ["a2", "a1", undefined]) {
      const editor = await world.open();
      editor.recovery?.accept();
      expect(editor.recovery && editor.text).toBe(expected);
      await editor.quit();
    }
  });

  test("accepting after more edits is one step, and what is accepted and then discarded is erased", async () => {
    const world = new World("a");
    await (await world.open()).type("secret").crash();
    const editor = (await world.open()).replace(0, 0, "x");
    expect(editor.recovery.accept().primary.head).toBe(7);
    expect(editor.undoAll()).toEqual(["asecret", "xa", "a"]);
    await editor.type("y").quit();
    expect(world.holds("secret")).toBe(false);
  });

  test("a folder that has become read-only still gives up its work", async () => {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    const refuse = () => Promise.reject(failure("EROFS"));
    const open = (file, mode) => (mode === "read" ? nodeFileSystem.open(file, mode) : refuse());
    const editor = await world.open({ open, unlink: refuse, rename: refuse });
    editor.recovery.accept();
    await editor.save().quit();
    expect([editor.text, world.notices.length]).toEqual(["ab", 1]);
  });

  test("a hang-up keeps the work, also for a process that lives on", async () => {
    const world = new World("a");
    await (await world.open()).type("b").journal.close({ cursor: 0, keepUnsaved: true });
    expect([(await world.open()).recovery.text.toString(), world.notices]).toEqual(["ab", []]);
  });

  test.each([0, 1, 2, 3, 5, 8, 13])("flushNow is enough %i turns into a write", async (turns) => {
    const world = new World("a");
    await (await world.open()).type("b").save().quit();
    const editor = world.start().type("c".repeat(100_000));
    void editor.journal.flush();
    for (let turn = 0; turn < turns * 3; turn++) await nodeFileSystem.stat(world.root);
    editor.type("d").store.flushNow();
    await editor.kill();
    const next = await world.open();
    next.recovery.accept();
    expect([next.text === editor.text, next.undoAll().slice(-2), world.notices]).toEqual([
      true,
      ["ab", "a"],
      [],
    ]);
  });

  test.each([
    ["short", "a"],
    ["large", LARGE],
  ])("a crash just after the rename of a %s file asks only about later typing", async (_, start) => {
    const world = new World(start);
    // The hash of a large file is finished, and then written, in the background.
    const beginSave = async (editor) => {
      const hash = createHash("sha256").update(fs.readFileSync(world.file)).digest("hex");
      while (!world.holds(hash)) await editor.journal.flush().then(() => new Promise(setImmediate));
      editor.writeFile();
    };
    const first = (await world.open()).type("b");
    await beginSave(first);
    await first.kill();
    const second = await world.open();
    expect(second.recovery).toBeUndefined();
    await beginSave(second.type("c"));
    await second.type("d").crash();
    const third = await world.open();
    third.recovery.accept();
    expect(third.undoAll().map((text) => text.slice(start.length))).toEqual(["bcd", "bc", "b", ""]);
    expect(world.notices).toEqual([]);
  });

  test("a large file is recovered by its stamp before its hash is known, but not once it has changed", async () => {
    const world = new World(LARGE);
    const { count, createHash } = countingHashes();
    const editor = (await world.open({ createHash })).type("x");
    editor.store.flushNow();
    await editor.kill();
    expect(count.bytes).toBeLessThan(2000);
    const second = await world.open();
    expect(second.recovery.text.length).toBe(LARGE.length + 1);
    await second.kill();
    fs.writeFileSync(world.file, LARGE.toUpperCase());
    fs.utimesSync(world.file, 1, 1);
    expect((await world.open()).recovery).toBeUndefined();
    expect(world.notices.map(keptPath)).toEqual(world.files("kept"));
    expect(world.notices).toHaveLength(1);
  });

  test("work is never replayed onto other content: it is kept as text, and the notice says where", async () => {
    const world = new World("abc");
    await (await world.open()).type("d").crash();
    fs.writeFileSync(world.file, "xyz");
    const editor = await world.open();
    expect([editor.recovery, editor.text]).toEqual([undefined, "xyz"]);
    expect(fs.readFileSync(keptPath(world.notices[0]), "utf8")).toBe("abcd");
    await editor.quit();
    expect([(await world.open()).undoAll(), world.notices.length]).toEqual([["xyz", "abc"], 1]);
  });

  test("a step that is too large costs a notice, and the log resumes at the next save", async () => {
    const world = new World("a");
    const megabyte = Rope.of("x".repeat(2 ** 20));
    const editor = (await world.open()).type(Rope.of("").concat(Array(33).fill(megabyte)));
    await editor.journal.flush();
    await editor.replace(1, editor.buffer.text.length, "b").journal.flush();
    expect(world.notices).toEqual([expect.stringContaining("too large")]);
    await editor.save().type("c").crash();
    const next = await world.open();
    next.recovery.accept();
    expect(next.undoAll()).toEqual(["abc", "ab"]);
  });

  test("unnamed buffers are orphans once their process is gone, newest first", async () => {
    const world = new World();
    const piped = world.process();
    const editor = world.start({ file: null, before: (each) => (each.buffer = new TextBuffer("piped ")) });
    await editor.type("text").journal.flush();
    expect(await piped.store.orphans()).toEqual([]);
    await editor.kill();
    await (await world.open({ file: null })).type("later").crash();
    await (await world.open({ file: null })).type("discarded").quit();
    await (await world.open({ file: null })).type("named").save(world.file).crash();
    const orphans = await piped.store.orphans();
    expect(orphans.map(({ text }) => text.toString())).toEqual(["later", "piped text"]);
    await orphans[0].discard();
    expect(await piped.store.orphans()).toHaveLength(1);
    expect((await world.open()).undoAll()).toEqual(["named", ""]);
  });
});

describe("two editors", () => {
  test("the second is told, and the unsaved work of both is recoverable", async () => {
    const world = new World("a");
    const first = (await world.open()).type("1");
    await first.journal.flush();
    const second = await world.open();
    expect([second.recovery, world.notices]).toEqual([undefined, [expect.stringContaining("another kiro")]]);
    await second.type("2").crash();
    const third = await world.open();
    expect(third.recovery.text.toString()).toBe("a2");
    third.recovery.decline();
    await third.quit();
    await first.crash();
    expect((await world.open()).recovery.text.toString()).toBe("a1");
  });

  test("the one that quits last does not wipe out a longer history", async () => {
    const world = new World("a");
    const [first, second] = [await world.open(), await world.open()];
    await first.type("b").type("c").type("d").save().quit();
    await second.type("bcd").save().quit();
    expect((await world.open()).undoAll()).toEqual(["abcd", "abc", "ab", "a"]);
  });

  test("two stores in one real process see each other; an earlier process of the same id is stale", async () => {
    const world = new World("a");
    const notify = (message) => world.notices.push(message);
    const track = () =>
      new Store({ fs: nodeFileSystem, scheduler, folder: world.folder, notify }).track(
        new TextBuffer("a"),
        world.file,
      );
    await track().ready;
    const second = track();
    await second.ready;
    await second.close({ cursor: 0, keepUnsaved: false });
    expect(world.notices.splice(0)).toEqual([expect.stringContaining(`process ${process.pid}`)]);
    const [marker] = world.files();
    fs.renameSync(marker, marker.replace(/\d+\.log$/, "1.log"));
    await track().ready;
    expect(world.notices).toHaveLength(fs.existsSync("/proc/self/stat") ? 0 : 1);
  });

  test("a log from another host is left alone for an hour", async () => {
    const world = new World("a");
    await (await world.open({ hostName: () => "elsewhere" })).type("b").crash();
    expect((await world.open()).recovery).toBeUndefined();
    world.clock += 3_700_000;
    expect((await world.open()).recovery.text.toString()).toBe("ab");
  });
});

describe("the folder", () => {
  test("is private", async () => {
    const world = new World("a");
    await (await world.open()).type("b").save().quit({ cursor: 1 });
    await (await world.open()).type("c").crash();
    const modeOf = (file) => fs.statSync(file).mode & 0o777;
    expect([world.folder, `${world.folder}/history`].map(modeOf)).toEqual([0o700, 0o700]);
    expect(world.files().map(modeOf)).toEqual([0o600, 0o600, 0o600, 0o600]);
  });

  test("costs one notice if it cannot be made", async () => {
    const world = new World("a");
    fs.writeFileSync(world.folder, "");
    const editor = (await world.open()).type("b");
    await editor.journal.flush();
    editor.save().type("c").store.flushNow();
    await editor.journal.forget();
    await editor.quit({ cursor: 1 });
    expect(world.notices).toEqual([expect.stringContaining(world.folder)]);
  });

  test("costs one notice while it is full, keeps what it had, and catches up afterwards", async () => {
    const world = new World("a");
    let full = false;
    const open = async (...args) => {
      const handle = await nodeFileSystem.open(...args);
      return {
        ...handle,
        write: (...rest) => (full ? Promise.reject(failure("ENOSPC")) : handle.write(...rest)),
      };
    };
    const editor = (await world.open({ open })).type("first");
    await editor.journal.flush();
    full = true;
    for (const letter of "bc") await editor.type(letter).journal.flush();
    expect([world.notices.length, world.holds("first")]).toEqual([1, true]);
    full = false;
    await editor.crash();
    expect((await world.open()).recovery.text.toString()).toBe("afirstbc");
  });

  test("is made again if it is removed", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b");
    await editor.journal.flush();
    fs.rmSync(world.folder, { recursive: true });
    await editor.type("c").crash();
    expect([(await world.open()).recovery.text.toString(), world.notices]).toEqual(["abc", []]);
  });

  test.each([
    ["damaged", (bytes) => bytes.fill(7, 30, 32)],
    ["damaged", (bytes) => bytes.subarray(0, -1)],
    ["newer", (bytes) => bytes.fill("4", 9, 10)],
  ])("sets a %s log aside", async (word, spoil) => {
    const world = new World("a");
    await (await world.open()).type("b").save().quit();
    const [log] = world.logs();
    const bytes = spoil(fs.readFileSync(log));
    fs.writeFileSync(log, bytes);
    expect((await world.open()).undoAll()).toEqual(["ab"]);
    expect(world.notices).toEqual([expect.stringContaining(word)]);
    expect(fs.readFileSync(keptPath(world.notices[0]))).toEqual(bytes);
  });

  test("loses its oldest histories beyond its capacity, and never unsaved work", async () => {
    const world = new World("a");
    const capacity = { bytes: 8000, files: 100 };
    const file = (number) => path.join(world.root, `${number}.txt`);
    await (await world.open({ capacity })).type("unsaved").crash();
    for (let number = 0; number < 6; number++) {
      await (await world.open({ file: file(number), capacity }))
        .type(`text${number}`.repeat(200))
        .save()
        .quit();
      for (const each of world.files()) fs.utimesSync(each, 0, fs.statSync(each).mtimeMs / 1000 - 1);
    }
    expect(["unsaved", "text0", "text5"].map((text) => world.holds(text))).toEqual([true, false, true]);
    expect(world.notices).toEqual([]);
    await (await world.open({ file: file(9), capacity })).type("x".repeat(9000)).crash();
    expect([world.holds("unsaved"), world.notices]).toEqual([true, [expect.stringContaining("size limit")]]);
  });

  test("does not grow with steps that the history has pruned", async () => {
    const world = new World("");
    const editor = await world.open({ limit: 2 });
    for (let round = 0; round < 40; round++) {
      await editor
        .replace(0, editor.buffer.text.length, `${round % 10}`.repeat(50_000))
        .save()
        .journal.flush();
    }
    expect(world.logs().map((log) => fs.statSync(log).size < 2_000_000)).toEqual([true]);
  });
});
