/** A change on disk must be seen, and a failure to read must never pass for content or for a missing file. */

import fs from "node:fs";
import { BlockReader } from "../../src/files/block-reader.ts";
import { describeError } from "../../src/files/errors.ts";
import { openFile, rereadFile } from "../../src/files/load.ts";
import { env, failure, intercepted, openWhole, scratchFolder } from "./disk.ts";

const file = scratchFolder();
const MEBIBYTE = 1 << 20;
const FIRST_BLOCK = 64 << 10;

const failingAt = (call, code) =>
  intercepted((name, perform, args) => (name === call ? Promise.reject(failure(code)) : perform(...args)));
const withMemory = (bytes) => ({ ...env, fs: { ...env.fs, availableMemory: () => bytes } });

describe("the stamp", () => {
  test("shows a write that keeps the size and puts the modification time back", async () => {
    fs.utimesSync(file("a", "old"), 1, 1);
    const known = await openWhole(file("a"));
    // The change time moves in ticks of some milliseconds.
    do fs.utimesSync(file("a", "new"), 1, 1);
    while (fs.statSync(file("a")).ctimeMs === known.stamp.changedAt);
    expect((await rereadFile(env, file("a"), known)).state).toBe("changed");
  });

  test.each(["device", "inode", "size", "modifiedAt"])(
    "shows a change where the file system tells of it by %s alone",
    async (field) => {
      const before = await env.fs.stat(file("a", "old"));
      const known = await openWhole(file("a"));
      const stat = async () => ({ ...before, [field]: before[field] + 1 });
      const now = await rereadFile({ ...env, fs: { ...env.fs, stat } }, file("a", "news"), known);
      expect(now.state).toBe("changed");
    },
  );

  test("shows a write that came while the file was being read", async () => {
    const environment = intercepted(async (name, perform, args) => {
      const result = await perform(...args);
      if (name === "read") file("a", "another's");
      return result;
    });
    const known = await openWhole(file("a", "old"), {}, environment);
    expect([known.text.toString(), (await rereadFile(env, file("a"), known)).state]).toEqual([
      "old",
      "changed",
    ]);
  });
});

describe("opening", () => {
  test("does not take a file that cannot be examined for a new one", async () => {
    await expect(openFile(failingAt("stat", "EIO"), file("a", "old"))).rejects.toMatchObject({ code: "EIO" });
  });

  test("reads all of a file that has grown since it was examined", async () => {
    const environment = intercepted((name, perform, args) => {
      if (name === "open") fs.appendFileSync(file("a"), "more");
      return perform(...args);
    });
    // The old end of the file falls on the end of its second block.
    const size = FIRST_BLOCK + 4 * MEBIBYTE;
    const { text } = await openWhole(file("a", "x".repeat(size)), {}, environment);
    expect(text.slice(size - 1)).toBe("xmore");
  });

  test("refuses a file that grows beyond the limit while it is read", async () => {
    const reader = new BlockReader(env.fs, { read: async (into) => into.length }, 2 ** 32);
    reader.bytesRead = 2 ** 32 - 1;
    await expect(reader.next()).rejects.toThrow("over the limit");
  });

  test("reads a character that lies across two blocks as that character", async () => {
    const { text } = await openWhole(file("a", `${"x".repeat(FIRST_BLOCK - 1)}語${"x".repeat(MEBIBYTE)}`));
    expect(text.slice(FIRST_BLOCK - 2, FIRST_BLOCK + 1)).toBe("x語x");
  });

  test("makes a file read-only that only others may write", async () => {
    const environment = { ...env, fs: { ...env.fs, isWritable: async () => false } };
    expect((await openFile(environment, file("a", "old"))).readOnly).toBe(true);
  });

  test("counts the memory that a code page takes once it is decoded", async () => {
    const opening = openFile(withMemory(4 * MEBIBYTE), file("a", Buffer.alloc(2 * MEBIBYTE, 0xe9)), {
      encoding: "latin1",
    });
    await expect(opening).rejects.toMatchObject({ code: "ENOMEM" });
  });

  test("closes an empty file", async () => {
    const calls = [];
    const environment = intercepted((name, perform, args) => calls.push(name) && perform(...args));
    await openFile(environment, file("a", ""));
    expect(calls.at(-1)).toBe("close");
  });

  test("does not close the file under a read when it is cancelled", async () => {
    const events = [];
    const environment = intercepted(async (name, perform, args) => {
      events.push(name);
      const result = await perform(...args);
      events.push("done");
      return result;
    });
    fs.truncateSync(file("a", "text"), 9 * MEBIBYTE);
    // A clock that stands still lets a block be decoded without a pause in which the next could arrive.
    environment.scheduler = { ...env.scheduler, now: () => 0 };
    const { rest } = await openFile(environment, file("a"), { encoding: "utf-8" });
    await rest(jest.fn(), () => true);
    expect(events.slice(-4)).toEqual(["read", "done", "close", "done"]);
  });
});

describe("reading again", () => {
  async function changed(before = "old", after = "another's") {
    const known = await openWhole(file("a", before));
    file("a", after);
    return (environment = env) => rereadFile(environment, file("a"), known);
  }

  test.each(["stat", "open", "read"])("fails if %s fails", async (call) => {
    const reread = await changed();
    await expect(reread(failingAt(call, "EIO"))).rejects.toMatchObject({ code: "EIO" });
  });

  test.each([
    ["stat", "ENOTDIR"],
    ["open", "ENOENT"],
  ])("finds the file missing if %s gives %s", async (call, code) => {
    const reread = await changed();
    expect(await reread(failingAt(call, code))).toEqual({ state: "missing" });
  });

  test("closes the file", async () => {
    const calls = [];
    const reread = await changed();
    await reread(intercepted((name, perform, args) => calls.push(name) && perform(...args)));
    expect(calls.at(-1)).toBe("close");
  });

  test("does not take a folder in the file's place for no change", async () => {
    const reread = await changed();
    fs.unlinkSync(file("a"));
    fs.mkdirSync(file("a"));
    await expect(reread()).rejects.toMatchObject({ code: "EISDIR" });
  });

  test.each([
    [2 ** 32 + 1, "it is over the limit of 4 GiB"],
    [10 * MEBIBYTE, "it needs 10.9 MiB of memory, and 5 MiB is free"],
  ])("refuses a file that has grown to %i bytes", async (size, cause) => {
    const reread = await changed();
    fs.truncateSync(file("a"), size);
    expect(await reread(withMemory(5 * MEBIBYTE)).then(({ state }) => state, describeError)).toBe(cause);
  });

  test("keeps the order of the parts where a later one equals the old beginning", async () => {
    const old = "x".repeat(MEBIBYTE);
    const content = "y".repeat(FIRST_BLOCK) + old;
    const { text } = await (await changed(old, content))();
    expect(text.toString() === content).toBe(true);
  });

  test("judges the line ends anew once a single line has become several", async () => {
    const { format } = await (await changed("a", "a\r\nb\r\n"))();
    expect(format.lineEnding).toBe("crlf");
  });
});
