/** The store under a power cut, a failing disk and a process that ends in the middle of a write. */

import fs from "node:fs";
import path from "node:path";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { failure } from "../disk.ts";
import { hooked, keptPath, World } from "./support.ts";

/** A disk on which the calls in `failing` fail, for as long as they are in it. */
function faultyDisk() {
  const failing = new Set();
  const options = hooked((call) => {
    if (failing.has(call)) throw failure("EIO");
  });
  return { failing, options };
}

/** Notes calls as "sync log 1", with a log's serial, or as "sync history", with a folder's name. */
function recordingDisk() {
  const calls = [];
  const options = hooked((call, file) => {
    const [name, , serial] = path.basename(file).split(".");
    const what = file.endsWith(".log") ? `log ${serial}` : path.extname(file).slice(1) || name;
    const words = `${call} ${what}`;
    if (/write|sync|rename|unlink/.test(call) && words !== calls.at(-1)) calls.push(words);
  });
  return { calls, options };
}

describe("a power cut", () => {
  test("finds a new log and its name synced, and each addition to it", async () => {
    const { calls, options } = recordingDisk();
    const editor = await new World("a").open(options);
    await editor.type("b").journal.flush();
    await editor.type("c").journal.flush();
    expect(calls).toEqual(["write log 1", "sync log 1", "sync history", "write log 1", "sync log 1"]);
  });

  test("finds the closed history synced under its name before the open log goes", async () => {
    const { calls, options } = recordingDisk();
    const editor = await new World("a").open(options);
    await editor.type("b").save().journal.flush();
    calls.length = 0;
    await editor.quit();
    expect(calls.slice(0, 6)).toEqual([
      "write log 2",
      "sync log 2",
      "sync history",
      "rename log 2",
      "sync history",
      "unlink log 1",
    ]);
  });

  test("finds kept text synced under its name before the log that held it goes", async () => {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    fs.writeFileSync(world.file, "other");
    const { calls, options } = recordingDisk();
    await (await world.open(options)).journal.flush();
    expect(calls.filter((call) => /txt|kept|unlink log 1/.test(call))).toEqual([
      "write txt",
      "sync txt",
      "sync kept",
      "unlink log 1",
    ]);
  });
});

describe("a failing disk", () => {
  test("may read and write a few bytes at a time", async () => {
    const open = async (...args) => {
      const handle = await nodeFileSystem.open(...args);
      return {
        ...handle,
        read: (into, position) => handle.read(into.subarray(0, 20), position),
        write: ([bytes], position) => handle.write([bytes.subarray(0, 20)], position),
      };
    };
    const world = new World("a");
    await (await world.open({ open })).type("b").crash();
    expect([await world.offered({ open }), world.notices]).toEqual(["ab", []]);
  });

  test("is left with no file open", async () => {
    const handles = new Set();
    const open = async (...args) => {
      const handle = await nodeFileSystem.open(...args);
      handles.add(handle);
      const close = () => handles.delete(handle) && handle.close();
      return { ...handle, close, write: () => Promise.reject(failure("EIO")) };
    };
    await (await new World("a").open({ open })).type("b").crash();
    expect(handles.size).toBe(0);
  });

  test("is not left with a log for each attempt, and is tried less often until it works", async () => {
    const world = new World("a");
    const { failing, options } = faultyDisk();
    const editor = await world.open(options);
    const delay = () => [...editor.type("b").timers][0].delay;
    const usual = delay();
    failing.add("sync");
    await editor.journal.flush();
    expect([world.logs(), delay() > usual]).toEqual([[], true]);
    failing.clear();
    await editor.journal.flush();
    expect(delay()).toBe(usual);
  });

  test("does not have a log continued whose beginning it lost", async () => {
    const world = new World("a");
    const { failing, options } = faultyDisk();
    const editor = await world.open(options);
    failing.add("write").add("unlink");
    await editor.type("b").journal.flush();
    failing.clear();
    await editor.type("c").crash();
    expect([await world.offered(), world.logs().length]).toEqual(["abc", 1]);
  });

  test("does not have a log continued after a last-minute write to it failed", async () => {
    const world = new World("a");
    const writeNow = () => {
      throw failure("EIO");
    };
    const editor = await world.open({ writeNow });
    await editor.type("b").journal.flush();
    editor.type("c").store.flushNow();
    await editor.type("d").crash();
    expect(await world.offered()).toBe("abcd");
  });

  test("that keeps a replaced log gives up the later one", async () => {
    const world = new World("a");
    const { failing, options } = faultyDisk();
    const editor = await world.open(options);
    await editor.type("b").journal.flush();
    failing.add("update").add("unlink");
    await editor.type("c").crash();
    expect(world.logs()).toHaveLength(2);
    expect([await world.offered(), world.logs().length]).toEqual(["abc", 1]);
  });

  test("does not have a history replaced that it could not read", async () => {
    const world = new World("a");
    await (await world.open()).type("b").save().quit();
    const unreadable = hooked((call, file) => {
      if (call === "read" && file.endsWith(".log")) throw failure("EIO");
    });
    await (await world.open(unreadable)).type("c").save().quit();
    expect(world.notices).toEqual([expect.stringContaining("input/output error")]);
    expect((await world.open()).undoAll()).toEqual(["abc", "ab", "a"]);
  });

  test("keeps the log of declined work that no history could take over", async () => {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    const { failing, options } = faultyDisk();
    failing.add("write");
    const editor = await world.open(options);
    editor.recovery.decline();
    await editor.quit();
    expect(await world.offered()).toBe("ab");
  });

  test("keeps the log of work that `abort` could not leave in the history", async () => {
    const world = new World("a");
    const { failing, options } = faultyDisk();
    const editor = await world.open(options);
    await editor.type("b").journal.flush();
    failing.add("write");
    await editor.journal.closeUndone(0);
    await editor.kill();
    expect(await world.offered()).toBe("ab");
  });

  test("still has discarded edits erased", async () => {
    const world = new World("a");
    const { failing, options } = faultyDisk();
    const editor = await world.open(options);
    await editor.type("b").save().type("secret").journal.flush();
    failing.add("write");
    await editor.quit();
    expect(world.holds("secret")).toBe(false);
  });

  test("costs a notice when unnamed buffers are looked for", async () => {
    const world = new World();
    const { store } = world.process({ readdir: () => Promise.reject(failure("EIO")) });
    expect([await store.orphans(), world.notices.length]).toEqual([[], 1]);
  });
});

describe.each([
  ["a new log", async () => {}],
  [
    "an addition to the log",
    async (editor) => {
      await editor.journal.flush();
      editor.type("x").buffer.undo();
    },
  ],
])("an answer to a recovery, where the next write is %s", (_, prepare) => {
  async function recovering(before) {
    const world = new World("a");
    await (await world.open()).type("b").crash();
    let hook;
    const editor = await world.open(hooked((call) => hook?.(call, editor)));
    await prepare(editor);
    hook = before;
    return { world, editor };
  }

  test("leaves the old log until the accepted text is in another", async () => {
    const { world, editor } = await recovering((call) => {
      if (call === "write") throw failure("ENOSPC");
    });
    editor.recovery.accept();
    await editor.crash();
    expect(await world.offered()).toBe("ab");
  });

  test("leaves the old log to a later write if it comes during that one", async () => {
    let isAccepted = false;
    const { world, editor } = await recovering((call, { recovery }) => {
      if (call === "write" && isAccepted) throw failure("ENOSPC");
      if (call === "sync") isAccepted ||= Boolean(recovery.accept());
    });
    await editor.journal.flush();
    await editor.crash();
    expect(await world.offered()).toBe("ab");
  });

  test("is not forgotten if it comes during that write", async () => {
    let syncs = 0;
    const { world, editor } = await recovering((call, { recovery }) => {
      if (call === "sync" && ++syncs === 1) recovery.decline();
    });
    await editor.journal.flush();
    await editor.crash();
    expect(await world.offered()).toBeUndefined();
  });
});

describe("a signal", () => {
  test("finishes a write that is stuck", async () => {
    const world = new World("a");
    const stuckEditor = await new Promise((resolve) => {
      const stuck = hooked((call) => call === "write" && new Promise(() => resolve(editor)));
      const editor = world.start(stuck);
      void editor.journal.ready.then(() => editor.type("b").journal.flush());
    });
    stuckEditor.store.flushNow();
    world.alive.clear();
    expect([await world.offered(), world.notices]).toEqual(["ab", []]);
  });

  test("that creates the log ahead of a write under way does not make that write fail", async () => {
    const world = new World("a");
    let editor;
    editor = await world.open(hooked((call) => call === "create" && editor?.store.flushNow()));
    await editor.type("b").crash();
    expect([await world.offered(), world.notices]).toEqual(["ab", []]);
  });

  test("right after a save under a new name leaves the later typing with that name", async () => {
    const world = new World("a");
    const file = path.join(world.root, "b.txt");
    const editor = await world.open();
    await editor.type("b").journal.flush();
    await editor.save(file).type("c").terminate();
    expect(await world.offered({ file })).toBe("abc");
  });

  test("leaves work that outlasts a touch of the file", async () => {
    const world = new World("a");
    await (await world.open()).type("b").terminate();
    fs.utimesSync(world.file, 1, 1);
    expect(await world.offered()).toBe("ab");
  });

  test("stores nothing of a file that was only viewed", async () => {
    const world = new World("a");
    await (await world.open()).terminate();
    expect(world.logs()).toEqual([]);
  });
});

describe("a spoilt file in the store", () => {
  async function crashedTwoWritesIn(spoil) {
    const world = new World("a");
    const editor = await world.open();
    await editor.type("b").journal.flush();
    await editor.type("c").crash();
    const [log] = world.logs();
    const bytes = spoil(fs.readFileSync(log));
    fs.writeFileSync(log, bytes);
    return { world, bytes };
  }

  test("a damaged log of a crash is set aside, and its sound part is offered", async () => {
    const { world, bytes } = await crashedTwoWritesIn((log) => log.fill(log.at(-6) ^ 1, log.length - 6));
    expect(await world.offered()).toBe("ab");
    expect(world.notices.map((notice) => fs.readFileSync(keptPath(notice)))).toEqual([bytes]);
  });

  test("a log that was torn in its first write is removed without a notice", async () => {
    const { world } = await crashedTwoWritesIn((log) => log.subarray(0, 20));
    expect([await world.offered(), world.logs(), world.notices]).toEqual([undefined, [], []]);
  });

  test("a closed log that ends after its header is set aside", async () => {
    const world = new World("a");
    await (await world.open()).type("b").save().quit();
    fs.writeFileSync(world.logs()[0], "kiro-log 1\n");
    await world.open();
    expect(world.notices).toEqual([expect.stringContaining("damaged")]);
  });

  test.each([
    ["cut short", "1", undefined],
    ["beyond the text", "99\n", 3],
    ["inside a character", "2\n", 1],
  ])("a cursor that is %s is not taken as it is", async (_, stored, cursor) => {
    const world = new World("a😀");
    await (await world.open()).quit({ cursor: 1 });
    fs.writeFileSync(world.files()[0], stored);
    expect((await world.open()).cursor).toBe(cursor);
  });
});
