/** Which work is offered, kept and erased, on a disk that works. */

import fs from "node:fs";
import path from "node:path";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { TextBuffer } from "../../../src/text/text-buffer.ts";
import { failure } from "../disk.ts";
import { HUGE, hooked, keptPath, LARGE, TOO_LARGE, World } from "./support.ts";

const keptTexts = (world) => world.notices.map((notice) => fs.readFileSync(keptPath(notice), "utf8"));

/** A world in which "ab" was saved over "a", and the editor was closed. */
async function withHistory(start = "a") {
  const world = new World(start);
  await (await world.open()).type("b").save().quit();
  return world;
}

/** Each piece takes a whole slice of the world's time, so that a large text is hashed in the background. */
function slowHashing(world) {
  let finish;
  const hashing = {
    bytes: 0,
    finished: new Promise((resolve) => (finish = resolve)),
    createHash() {
      const hash = nodeFileSystem.createHash();
      return {
        update(bytes) {
          world.clock += 10;
          hashing.bytes += bytes.length;
          hash.update(bytes);
        },
        digest() {
          if (hashing.bytes > LARGE.length) setImmediate(finish);
          return hash.digest();
        },
      };
    },
  };
  return hashing;
}

describe("a file that changed after a crash", () => {
  test("into one that an undo would cut inside a character is not taken for a save", async () => {
    const world = new World("abc");
    await (await world.open()).replace(1, 2, "").crash();
    fs.writeFileSync(world.file, "😀");
    expect([await world.offered(), keptTexts(world)]).toEqual([undefined, ["ac"]]);
  });

  test.each(["ac", "xb"])("into %j, of the unsaved text's length, is not taken for a save", async (other) => {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    fs.writeFileSync(world.file, other);
    expect([await world.offered(), keptTexts(world)]).toEqual([undefined, ["ab"]]);
  });

  test("has the text of each crash kept, where only the user can read it", async () => {
    const world = new World("a");
    for (const letter of "bc") await (await world.open()).type(letter).crash();
    fs.writeFileSync(world.file, "other");
    await world.open();
    expect(keptTexts(world)).toEqual(["ac", "ab"]);
    expect(fs.statSync(path.join(world.folder, "kept")).mode & 0o777).toBe(0o700);
  });

  test("is seen by its change time alone while its hash is not known", async () => {
    const world = new World(LARGE);
    fs.utimesSync(world.file, 1, 1);
    const { ctimeMs } = fs.statSync(world.file);
    await (await world.open()).type("x").terminate();
    fs.writeFileSync(world.file, LARGE.toUpperCase());
    // The change time moves in ticks of some milliseconds.
    do fs.utimesSync(world.file, 1, 1);
    while (fs.statSync(world.file).ctimeMs === ctimeMs);
    expect((await world.offered())?.length).toBeUndefined();
  });

  test("is not taken to be the same for having neither a hash nor a stamp", async () => {
    const world = new World(LARGE);
    const stat = (file) => (file === world.file ? Promise.reject(failure("EIO")) : nodeFileSystem.stat(file));
    await (await world.open({ stat })).type("x").crash();
    fs.writeFileSync(world.file, LARGE.toUpperCase());
    expect((await world.offered({ stat }))?.length).toBeUndefined();
  });

  test("includes one whose saved stand-ins read back as a character", async () => {
    const world = new World(Buffer.from([0xc3, 0x2d, 0xa9, 0x61, 0x62]));
    await (await world.open()).replace(1, 2, "").save().replace(2, 2, "!").crash();
    expect([await world.offered(), keptTexts(world)]).toEqual([undefined, ["é!ab"]]);
  });
});

describe("what is offered", () => {
  test("includes edits that were made before the buffer was tracked", async () => {
    const world = new World("a");
    await (await world.open({ before: (editor) => editor.type("b") })).crash();
    expect(await world.offered()).toBe("ab");
  });

  test("includes a touch-up of an older branch that was never saved", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b");
    const { buffer } = editor;
    const step = buffer.history.current;
    buffer.undo();
    await editor.type("c").journal.flush();
    buffer.goTo(step);
    buffer.touchUp({ ...step, diff: EditDiff.of(buffer.text, [{ from: 2, to: 2, insert: "!" }]) });
    await editor.crash();
    expect(await world.offered()).toBe("ab!");
  });

  test("includes what follows a save whose branch was pruned while it ran", async () => {
    const world = new World("a");
    const editor = await world.open({ limit: 2 });
    await editor.type("b").journal.flush();
    const snapshot = editor.type("x").writeFile();
    editor.buffer.undo();
    editor.type("c").type("d").buffer.markSaved(snapshot);
    editor.journal.saved(world.file);
    await editor.crash();
    expect([await world.offered(), world.notices]).toEqual(["abcd", []]);
  });

  test("includes typing after the save of a large file whose stamp is slow to come", async () => {
    const world = new World(LARGE);
    const stat = async (file) => {
      await new Promise(setImmediate);
      return nodeFileSystem.stat(file);
    };
    const editor = await world.open({ stat, createHash: slowHashing(world).createHash });
    await editor.type("b").journal.flush();
    await editor.save().type("c").crash();
    expect((await world.offered())?.slice(LARGE.length)).toBe("bc");
  });

  test("is never replayed onto the text that a buffer had before it was saved and tracked", async () => {
    const early = new World().start({
      file: null,
      before: (editor) => (editor.buffer = new TextBuffer(LARGE)),
    });
    const world = new World();
    await early.quit();
    early.replace(0, 1, "X").save(world.file);
    await (await world.open()).type("y").terminate();
    const offered = await world.offered({ before: (editor) => (editor.buffer = early.buffer) });
    expect([offered?.length, world.files("kept").length]).toEqual([undefined, 1]);
  });

  test("leaves out edits that cancel out", async () => {
    const world = new World("a");
    await (await world.open()).type("b").replace(1, 2, "").crash();
    expect([await world.offered(), world.notices]).toEqual([undefined, []]);
  });

  test("is the latest work, also if its editor ended before it had read the store", async () => {
    const world = new World("a");
    await (await world.open()).type("1").crash();
    await world.start().type("2").terminate();
    expect(await world.offered()).toBe("a2");
  });

  test("outlives an editor that ended before the store had a folder", async () => {
    const world = new World("a");
    const editor = world.start({ mkdir: () => new Promise(() => {}) }).type("1");
    editor.store.flushNow();
    world.alive.clear();
    expect([await world.offered(), fs.statSync(world.folder).mode & 0o777]).toEqual(["a1", 0o700]);
  });

  test("stays on offer if it is declined only after the buffer is closed", async () => {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    const editor = await world.open();
    await editor.journal.close({ cursor: 0, keepUnsaved: false });
    editor.recovery.decline();
    await editor.crash();
    expect(await world.offered()).toBe("ab");
  });

  test("leaves out discarded edits that a second closing would keep", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b");
    for (const keepUnsaved of [false, true]) await editor.journal.close({ cursor: 0, keepUnsaved });
    expect(await world.offered()).toBeUndefined();
  });

  test("is on disk after a hang-up before the store has been read", async () => {
    const world = await withHistory();
    let isOnDisk;
    const slowToRead = hooked(async (call, file) => {
      if (call !== "read" || !file.endsWith(".log")) return;
      for (let turn = 0; turn < 2000 && !world.holds("typed"); turn++) await nodeFileSystem.stat(world.root);
      isOnDisk ??= world.holds("typed");
    });
    await world.start(slowToRead).type("typed").quit({ keepUnsaved: true });
    expect(isOnDisk).toBe(true);
  });

  test("outlasts a touch of a large file after a hang-up", async () => {
    const world = new World(LARGE);
    await (await world.open()).type("x").quit({ keepUnsaved: true });
    fs.utimesSync(world.file, 1, 1);
    expect((await world.offered())?.slice(LARGE.length)).toBe("x");
  });

  test("can be undone in one step where it was reached by undoing", async () => {
    const world = await withHistory();
    const first = await world.open();
    first.buffer.undo();
    await first.crash();
    const second = await world.open();
    second.recovery.accept();
    expect(second.undoAll()).toEqual(["a", "ab", "a"]);
  });

  test.each([1, 2])(
    "can be accepted after %i of two crashes, whatever the limit has pruned",
    async (count) => {
      const world = new World("a");
      await (await world.open()).type("1").type("2").crash();
      if (count === 2) await (await world.open()).crash();
      const editor = await world.open({ limit: 1 });
      editor.type("x").type("y").recovery.accept();
      expect(editor.text).toBe("a12");
    },
  );

  test("has each step since the save, though the limit pruned them and the log has grown", async () => {
    const world = new World("a");
    const editor = await world.open({ limit: 1 });
    for (const text of ["b", LARGE, "c", "d"]) await editor.type(text).journal.flush();
    await editor.kill();
    const next = await world.open();
    next.recovery.accept();
    expect(next.undoAll()).toHaveLength(5);
  });
});

describe("a step that is too large", () => {
  test("leaves the work before it recoverable, whatever follows", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b").type(TOO_LARGE, true);
    await editor.journal.flush();
    const logs = world.logs();
    await editor.type("c", true).type("d").crash();
    expect([world.logs(), await world.offered()]).toEqual([logs, "ab"]);
  });

  test("does not stop recovery if a save follows before the next write", async () => {
    const world = new World("a");
    const editor = await world.open();
    await editor.type("b").journal.flush();
    await editor.type(TOO_LARGE).replace(2, editor.buffer.text.length, "c").save().type("d").crash();
    expect(await world.offered()).toBe("abcd");
  });
});

describe("an unnamed buffer", () => {
  const piped = (text) => ({ file: null, before: (editor) => (editor.buffer = new TextBuffer(text)) });

  test("is not offered if its edits were undone or it is empty", async () => {
    const world = new World();
    const undone = (await world.open(piped("a"))).type("b");
    undone.buffer.undo();
    await undone.crash();
    await (await world.open(piped("a"))).replace(0, 1, "").crash();
    expect([await world.process().store.orphans(), world.logs()]).toEqual([[], []]);
  });

  test("that began too large is told so, and its edits are set aside", async () => {
    const world = new World();
    await (await world.open(piped(TOO_LARGE))).type("typed").crash();
    expect(await world.process().store.orphans()).toEqual([]);
    expect(world.notices).toEqual([expect.stringContaining("too large"), expect.stringContaining("kept in")]);
    expect(world.holds("typed")).toBe(true);
  });
});

describe("the history", () => {
  test("includes a save that was made before the buffer was tracked", async () => {
    const world = new World("a");
    await (await world.open({ before: (editor) => editor.type("b").save().type("c") })).quit();
    expect((await world.open()).undoAll()).toEqual(["ab", "a"]);
  });

  test("has a run of typing added to the log, which is not written anew", async () => {
    const world = new World("a");
    const editor = await world.open();
    await editor.type("b").journal.flush();
    const logs = world.logs();
    await editor.type("c", true).type("d", true).journal.flush();
    expect(world.logs()).toEqual(logs);
  });

  test("is replaced by a shorter one if no other editor has added to it", async () => {
    const world = new World("a");
    await (await world.open()).type("long".repeat(99)).replace(1, 397, "").type("b").save().quit();
    await (await world.open({ limit: 1 })).type("c").save().quit();
    expect((await world.open()).undoAll()).toEqual(["abc", "ab"]);
  });

  test("of a short file is joined to the stored one, however long the closing takes", async () => {
    const world = await withHistory();
    const quitting = world.start().type("c").type("d").save().quit();
    world.clock += 9000;
    await quitting;
    expect((await world.open()).undoAll()).toEqual(["abcd", "abc", "ab", "a"]);
  });

  test("of a short file is tied to its text, however long the closing takes", async () => {
    const world = new World("a");
    const before = (editor) => {
      editor.type("b").save();
      fs.writeFileSync(world.file, "xy");
    };
    const quitting = world.start({ before }).quit();
    world.clock += 9000;
    await quitting;
    expect((await world.open()).undoAll()).toEqual(["xy", "ab", "a"]);
  });

  test("has a save written without the usual delay", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b").save();
    expect(editor.timers.size).toBe(0);
    await editor.quit();
  });

  test("outlasts a crash, and then an editor that discards its edits", async () => {
    const world = new World("a");
    const first = (await world.open()).type("b").type("c");
    first.buffer.undo();
    await first.save().crash();
    await (await world.open()).type("x").quit();
    const editor = await world.open();
    editor.buffer.redo();
    expect(editor.undoAll()).toEqual(["abc", "ab", "a"]);
  });

  test("keeps each change by another program, though the file was only viewed", async () => {
    const world = await withHistory();
    fs.writeFileSync(world.file, "second");
    await (await world.open()).quit();
    fs.writeFileSync(world.file, "third");
    expect((await world.open()).undoAll()).toEqual(["third", "second", "ab", "a"]);
  });

  test("of a large file is left alone by an editor that quits before it has hashed the file", async () => {
    const world = await withHistory(LARGE);
    const hashing = slowHashing(world);
    await world.start({ createHash: hashing.createHash }).quit();
    expect(hashing.bytes).toBeLessThan(2000);
    expect([(await world.open()).undoAll().length, world.notices]).toEqual([2, []]);
  });

  test("of a large file is said to start afresh only once", async () => {
    const world = await withHistory(HUGE);
    fs.appendFileSync(world.file, "more");
    for (let count = 0; count < 2; count++) await (await world.open()).quit();
    expect(world.notices).toEqual([expect.stringContaining("afresh")]);
  });

  test("is not put under a buffer whose first text was pruned during the reading", async () => {
    const world = await withHistory();
    const editor = world.start({ limit: 1 }).type("c").type("d");
    editor.buffer.history.limit = 9;
    await editor.journal.ready;
    expect(editor.undoAll()).toEqual(["abcd", "abc"]);
  });

  test("leaves out discarded edits, though the limit has pruned the saved step", async () => {
    const world = new World("a");
    const editor = (await world.open({ limit: 1 })).type("b");
    const snapshot = editor.writeFile();
    editor.type("secret").type("!").buffer.markSaved(snapshot);
    editor.journal.saved(world.file);
    await editor.quit();
    expect([world.holds("secret"), world.notices]).toEqual([false, []]);
  });

  test("takes nothing from a buffer that is closed", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("b").save();
    await editor.journal.close({ cursor: 0, keepUnsaved: false });
    const files = world.files();
    await editor.type("c").save(path.join(world.root, "b.txt")).crash();
    expect(world.files()).toEqual(files);
  });

  test("does not get discarded edits back from a signal during the closing", async () => {
    const world = new World("a");
    const editor = await world.open(hooked((call) => call === "unlink" && editor.store.flushNow()));
    await editor.type("secret").journal.flush();
    await editor.quit();
    expect(world.holds("secret")).toBe(false);
  });

  test("has a cursor at the start replace an earlier one", async () => {
    const world = new World("a");
    await (await world.open()).quit({ cursor: 1 });
    await (await world.open()).quit({ cursor: 0 });
    expect((await world.open()).cursor).toBeUndefined();
  });
});

describe("forgetting", () => {
  test("erases the logs of crashes and what was set aside", async () => {
    const world = new World("a");
    await (await world.open()).type("secret").crash();
    fs.writeFileSync(world.file, "b");
    await (await world.open()).replace(0, 0, "secret").crash();
    await world.start().journal.forget();
    expect([world.notices.length, world.holds("secret")]).toEqual([1, false]);
  });

  test("erases the buffer's own log, and leaves its unsaved text recoverable", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("secret").replace(1, 7, "b");
    await editor.journal.flush();
    await editor.journal.forget();
    await editor.kill();
    expect([world.holds("secret"), await world.offered()]).toEqual([false, "ab"]);
  });

  test("erases the log of a buffer that has nothing unsaved", async () => {
    const world = new World("a");
    const editor = (await world.open()).type("secret").replace(1, 7, "").save();
    await editor.journal.forget();
    expect(world.logs()).toEqual([]);
  });

  test("erases a history that is still being read", async () => {
    const editor = (await withHistory()).start();
    await Promise.all([editor.journal.forget(), editor.journal.ready]);
    expect(editor.undoAll()).toEqual(["ab"]);
  });

  test("is not undone by a hash that is finished later", async () => {
    const world = new World(LARGE);
    const { createHash, finished } = slowHashing(world);
    const editor = (await world.open({ createHash })).type("b").save();
    await Promise.all([finished, editor.journal.forget()]);
    await new Promise(setImmediate);
    await editor.crash();
    expect(world.logs()).toEqual([]);
  });

  test("makes the next key a step that can be undone", async () => {
    const editor = (await new World("a").open()).type("b", true);
    await editor.journal.forget();
    expect(editor.type("c", true).undoAll()).toEqual(["abc", "ab"]);
  });

  test("leaves the log of another editor that is running", async () => {
    const world = new World("a");
    await (await world.open()).type("theirs").journal.flush();
    await (await world.open()).journal.forget();
    expect(world.holds("theirs")).toBe(true);
  });
});

describe("other editors", () => {
  test("are told of the new name after a save under it, and not of the old", async () => {
    const world = new World("a");
    const file = path.join(world.root, "b.txt");
    await (await world.open()).save(file).journal.flush();
    await world.open();
    await world.open({ file });
    expect(world.notices).toEqual([expect.stringContaining("b.txt is also open")]);
  });

  test("keep their marks, and what was set aside stays, when the store is pruned", async () => {
    const world = new World("a");
    await (await world.open()).type("unsaved").crash();
    fs.writeFileSync(world.file, "b");
    await world.open();
    const capacity = { bytes: 1, files: 1 };
    await (await world.open({ file: path.join(world.root, "b.txt"), capacity })).quit();
    await world.open();
    expect(world.notices).toContainEqual(expect.stringContaining("another kiro"));
    expect(fs.existsSync(keptPath(world.notices[0]))).toBe(true);
  });

  test.each([
    ["runs", "S 7", "S 7", undefined],
    ["runs, and its start time cannot be read", "S 7", undefined, undefined],
    ["runs, and could not read its own start time", undefined, "S 7", undefined],
    ["has ended but was not waited for", "S 7", "Z 7", "ab"],
  ])("have their work offered or not when the process %s", async (_, own, seen, offered) => {
    const world = new World("a");
    const withProc = (stat) => {
      const fake = path.join(world.root, `stat ${stat}`);
      if (stat) fs.writeFileSync(fake, `1 (kiro) ${stat.replace(" ", " 0".repeat(18).concat(" "))} 0`);
      return {
        open: (file, ...rest) => nodeFileSystem.open(file.startsWith("/proc/") ? fake : file, ...rest),
      };
    };
    await (await world.open(withProc(own))).type("b").journal.flush();
    expect(await world.offered(withProc(seen))).toBe(offered);
  });
});

test("the declined work of each of two editors that crashed stays in the history", async () => {
  const world = new World("a");
  const [one, other] = [await world.open(), await world.open()];
  await one.type(" first").crash();
  await other.type(" second").crash();
  for (const text of ["a second", "a first"]) {
    const next = await world.open();
    expect(`${next.recovery.text}`).toBe(text);
    next.recovery.decline();
    expect(next.text).toBe("a");
    await next.quit();
  }
  expect(await world.offered()).toBe(undefined);
  expect([world.holds(" first"), world.holds(" second")]).toEqual([true, true]);
});
