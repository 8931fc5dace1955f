import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import iconv from "iconv-lite";
import { BlockReader } from "../../src/files/block-reader.ts";
import { describeError } from "../../src/files/errors.ts";
import { DEFAULT_FORMAT } from "../../src/files/format.ts";
import { openFile, readStream, rereadFile } from "../../src/files/load.ts";
import { saveFile } from "../../src/files/save.ts";
import { testOnLinux } from "../support/needs.ts";
import { env, failure, intercepted, NO_RECOVERY, openWhole, raw, scratchFolder } from "./disk.ts";

const file = scratchFolder();
const MEBIBYTE = 1 << 20;
const bytesOf = (rope) => Buffer.concat([...rope.byteChunks()]);
const refusal = (path, environment = env) =>
  openWhole(path, {}, environment).then(() => "opened", describeError);

function recorded() {
  const calls = [];
  const environment = intercepted((name, perform, args) => {
    calls.push(name);
    return perform(...args);
  });
  return { calls, environment };
}

describe("openFile", () => {
  test("a small file takes one read", async () => {
    const { calls, environment } = recorded();
    const opened = await openFile(environment, file("a", "é\n"));
    expect(opened).toMatchObject({ format: DEFAULT_FORMAT, size: 3, readOnly: false, notice: undefined });
    expect([opened.text.toString(), opened.rest]).toEqual(["é\n", undefined]);
    expect(calls).toEqual(["stat", "open", "read", "close"]);
  });

  test("a missing file is empty, in the encoding asked for", async () => {
    const opened = await openFile(env, file("no/such"), { encoding: "UTF-16BE" });
    expect(opened).toMatchObject({
      stamp: undefined,
      readOnly: false,
      format: { encoding: "utf-16be", bom: true },
    });
    expect(opened.text.length).toBe(0);
  });

  test("a file without write permission is read-only, even for root", async () => {
    fs.chmodSync(file("a", "a"), 0o444);
    expect((await openFile(env, file("a"))).readOnly).toBe(true);
  });

  test.each([
    ["utf-8", "😀\r\n", 6],
    ["utf-16le", "😀\r\n", 4],
    ["shift_jis", "表\r\n", 4],
  ])("the parts of a large %s file divide no character and no CRLF", async (encoding, line, shifts) => {
    const lines = line.repeat(MEBIBYTE / iconv.encode(line, encoding).length + 1);
    for (let shift = 0; shift < shifts; shift++) {
      const content = "a".repeat(shift) + lines;
      const { parts, text, format } = await openWhole(file("a", iconv.encode(content, encoding)), {
        encoding,
      });
      expect(parts.length).toBeGreaterThan(1);
      expect(parts.filter((part) => part.slice(part.length - 1) === "\r")).toEqual([]);
      expect(bytesOf(text).equals(Buffer.from(content))).toBe(true);
      expect(format.lineEnding).toBe("crlf");
    }
  });

  test.each([
    ["utf-8", "plain\n", "\x81"],
    ["windows-1252", "un caf\xe9 et le th\xe9 de la rue\n", "\x81"],
  ])("a late byte that is not %s is kept, with a notice", async (encoding, line, tail) => {
    const bytes = raw(line.repeat(MEBIBYTE / line.length + 1) + tail);
    const { text, format, notice } = await openWhole(file("a", bytes));
    expect(notice).toContain(`1 byte is not valid ${encoding}`);
    await saveFile(env, file("b"), text, format, NO_RECOVERY);
    expect(fs.readFileSync(file("b")).equals(bytes)).toBe(true);
  });

  test("short reads lose nothing", async () => {
    const environment = intercepted((name, perform, args) =>
      name === "read" ? perform(args[0].subarray(0, 3), args[1]) : perform(...args),
    );
    expect((await openWhole(file("a", "語é語é語"), {}, environment)).text.toString()).toBe("語é語é語");
  });

  test("a read that fails, or a file that shrinks, is an error and never a part of the file", async () => {
    file("a", "x".repeat(6 * MEBIBYTE));
    for (const failing of [1, 2, 3]) {
      let reads = 0;
      let closes = 0;
      const environment = intercepted((name, perform, args) => {
        if (name === "close") closes++;
        if (name === "read" && ++reads === failing) throw failure("EIO");
        return perform(...args);
      });
      expect([await refusal(file("a"), environment), closes]).toEqual(["input/output error", 1]);
    }
    const { rest } = await openFile(env, file("a"));
    fs.truncateSync(file("a"), MEBIBYTE);
    await expect(rest(jest.fn(), () => false)).rejects.toThrow("shrank");
  });

  test("cancelling stops the parts and closes the file", async () => {
    const { calls, environment } = recorded();
    const { rest } = await openFile(environment, file("a", "x".repeat(20 * MEBIBYTE)));
    const onPart = jest.fn();
    await rest(onPart, () => onPart.mock.calls.length > 0);
    expect([onPart.mock.calls.length, calls.at(-1)]).toEqual([1, "close"]);
  });

  testOnLinux.each(["/proc/version", "/sys/devices/system/cpu/online"])(
    "%s loads despite its size",
    async (path) => {
      expect((await openWhole(path)).text.toString()).toBe(fs.readFileSync(path, "utf8"));
    },
  );

  test("a pipe is read to its end, though its writer comes late", async () => {
    execFileSync("mkfifo", [file("pipe")]);
    spawn("sh", ["-c", 'sleep 0.1; { echo one; sleep 0.1; echo two; } > "$0"', file("pipe")]);
    const opened = await openFile(env, file("pipe"));
    expect([opened.text.toString(), opened.readOnly]).toEqual(["one\ntwo\n", true]);
    expect((await rereadFile(env, file("pipe"), opened)).state).toBe("same");
  });

  test("a pipe without a writer does not hang", async () => {
    execFileSync("mkfifo", [file("pipe")]);
    const scheduler = { ...env.scheduler, after: (_, task) => env.scheduler.soon(task) };
    expect((await openFile({ ...env, scheduler }, file("pipe"))).notice).toMatch(/Nothing came/);
  });
});

describe("limits", () => {
  test("devices, folders and files over the limit are refused without a read", async () => {
    const { calls, environment } = recorded();
    fs.truncateSync(file("huge", ""), 2 ** 32 + 1);
    fs.truncateSync(file("large", ""), 100 * MEBIBYTE);
    environment.fs.availableMemory = () => 50 * MEBIBYTE;
    expect(await refusal("/dev/zero", environment)).toBe("it is a device, which may never end");
    expect(await refusal(file(), environment)).toBe("it is a folder");
    expect(await refusal(file("huge"), environment)).toBe("it is over the limit of 4 GiB");
    expect(await refusal(file("large"), environment)).toBe("it needs 110 MiB of memory, and 50 MiB is free");
    expect(calls).not.toContain("open");
    expect(await refusal("/dev/null")).toBe("opened");
  });

  test("an endless stream is refused at its limit", async () => {
    const roomy = { ...env.fs, availableMemory: () => Number.POSITIVE_INFINITY };
    const reader = new BlockReader(roomy, { read: async (into) => into.length }, 0);
    const drain = async () => {
      for await (const _ of reader.rest());
    };
    await expect(drain()).rejects.toThrow("it has not ended after 1 GiB");
    expect(reader.bytesRead).toBe(1025 * MEBIBYTE);
  });

  test("an endless stream is refused before the memory is gone", async () => {
    let available = 80 * MEBIBYTE;
    const handle = {
      async read(into) {
        available -= into.length;
        return into.fill(0x79).length;
      },
    };
    const environment = { ...env, fs: { ...env.fs, availableMemory: () => available } };
    await expect(readStream(environment, handle)).rejects.toMatchObject({ code: "ENOMEM" });
    expect(available).toBeGreaterThan(0);
  });
});

describe("rereadFile", () => {
  const touch = (path) => fs.utimesSync(path, 1, 1);

  test("an equal stamp costs one stat", async () => {
    const known = await openWhole(file("a", "a\n"));
    const { calls, environment } = recorded();
    expect(await rereadFile(environment, file("a"), known)).toEqual({ state: "same", stamp: known.stamp });
    expect(calls).toEqual(["stat"]);
  });

  test.each([
    ["", undefined],
    ["a\r\n", undefined],
    ["a\rb", undefined],
    ["\xef\xbb\xbf", undefined],
    ["caf\xe9", undefined],
    ["\xc3\xa9", "latin1"],
    ["\xff\xfea\0", "utf-8"],
  ])("a touch of %j is no change", async (content, encoding) => {
    const known = await openWhole(file("a", raw(content)), { encoding });
    touch(file("a"));
    expect(await rereadFile(env, file("a"), known)).toMatchObject({
      state: "same",
      stamp: { modifiedAt: 1000 },
    });
  });

  test("nor is a touch after a save that joined two stand-ins", async () => {
    const opened = await openWhole(file("a", raw("\xc3 \xa9\n")), { encoding: "utf-8" });
    const text = opened.text.replace(1, 2, "");
    const { stamp } = await saveFile(env, file("a"), text, opened.format, NO_RECOVERY);
    touch(file("a"));
    expect((await rereadFile(env, file("a"), { ...opened, text, stamp })).state).toBe("same");
  });

  test.each([
    ["a\n", "b\n", "b\n", {}],
    ["a\nb\n", "a\n", "a\n", {}],
    ["a\n", "", "", {}],
    ["a\n", "a\r\n", "a\r\n", { lineEnding: "crlf" }],
    ["a\n", "a\r", "a\n", { lineEnding: "cr" }],
    ["a\n", "\xef\xbb\xbfa\n", "a\n", { bom: true }],
    ["\xef\xbb\xbfa\n", "a\n", "a\n", {}],
    ["", "\xff\xfea\0", "a", { encoding: "utf-16le", bom: true }],
    ["a\n", "a\ncaf\xe9\n", "a\ncafé\n", { encoding: "windows-1252" }],
    ["caf\xe9\n", "tea\n", "tea\n", { encoding: "windows-1252" }],
    ["caf\xe9\n", "caf\xc3\xa9\n", "café\n", {}],
    ["a\xf0\x9f\x98\x80\n", "a\xf0\x9f\x98\x81\n", "a😁\n", {}],
    ["\xf0\x9f\x98\x80", "a", "a", {}],
    ["a", "\xf0\x9f\x98\x80", "😀", {}],
    ["\xc3\xa9\n\xe8\xaa", "\xc3\xa9\n\xe8\xaa\x9e", "é\n語", {}],
  ])("%j becomes %j", async (before, after, content, format) => {
    const known = await openWhole(file("a", raw(before)));
    fs.renameSync(file("b", raw(after)), file("a"));
    const now = await rereadFile(env, file("a"), known);
    expect([now.state, now.text.toString(), now.format]).toEqual([
      "changed",
      content,
      { ...DEFAULT_FORMAT, ...format },
    ]);
  });

  test("a file that is gone is missing, and one that appears has changed", async () => {
    const known = await openWhole(file("a"));
    expect(await rereadFile(env, file("a"), known)).toEqual({ state: "missing" });
    expect((await rereadFile(env, file("a", "new"), known)).state).toBe("changed");
  });

  test("a growing log shares all its old memory", async () => {
    const known = await openWhole(file("log", "a line é\n".repeat(600_000)));
    fs.appendFileSync(file("log"), "more\n");
    const { text, shared } = await rereadFile(env, file("log"), known);
    const buffersOf = (rope) => new Set([...rope.byteChunks()].map((chunk) => chunk.buffer));
    const old = buffersOf(known.text);
    expect(
      [...buffersOf(text)].filter((buffer) => !old.has(buffer)).map((buffer) => buffer.byteLength),
    ).toEqual([5]);
    expect(shared).toBe(known.text.length);
    expect(bytesOf(text).equals(fs.readFileSync(file("log")))).toBe(true);
  });

  test("one changed byte deep in a large file is seen", async () => {
    const bytes = Buffer.alloc(6 * MEBIBYTE, "line\n");
    const known = await openWhole(file("a", bytes));
    bytes[5 * MEBIBYTE + 3] = 0x21;
    touch(file("a", bytes));
    expect(bytesOf((await rereadFile(env, file("a"), known)).text).equals(bytes)).toBe(true);
  });
});
