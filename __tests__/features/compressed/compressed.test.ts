import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  linkSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { unpackingLimit } from "../../../src/features/compressed/archive.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { nodePrograms } from "../../../src/node/programs.ts";
import { nodeStreams } from "../../../src/node/streams/index.ts";
import { folderWith, live, look, paste, pause, play, until } from "../../support/editing.ts";
import { describeWith } from "../../support/needs.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";
import { project } from "../../support/project.ts";
import { home } from "../../support/pty.ts";

const host = { ...createNodeHost(), programs: nodePrograms() };
const size = { columns: 200, rows: 10 };
const saveAs = (path) => [":save-as", paste(path), "enter"];
const unzipped = (path) => gunzipSync(readFileSync(path)).toString();

for (const [program, suffix] of [
  ["gzip", "gz"],
  ["zstd", "zst"],
  ["xz", "xz"],
  ["bzip2", "bz2"],
]) {
  const pack = (input) => execFileSync(program, ["-c1"], { input });
  const unpack = (path) => execFileSync(program, ["-dc"], { input: readFileSync(path) }).toString();
  const tests = () => {
    test("is told by its bytes, has all its members, and is saved as it was", async () => {
      const at = folderWith({ data: Buffer.concat([pack("one\n"), pack("two\n")]) });
      const screen = await look({ host, size, files: [at("data")] }, "'x' ctrl-s");
      expect([unpack(at("data")), screen.text]).toEqual(["xone\ntwo\n", expect.stringContaining(program)]);
    });

    test("a new file is told by its name", async () => {
      const at = folderWith();
      await play({ host, files: [at(`a.${suffix}`)] }, "'x' ctrl-s 'y' ctrl-s");
      expect(unpack(at(`a.${suffix}`))).toMatch(/^xy?\n/);
    });

    test.each([
      ["cut short", Buffer.from([]), pack(logLines(0, 999)).length >> 1],
      ["followed by other data", Buffer.from("\0\0\0\0something else entirely"), 0],
    ])("one that is %s shows its text and is never saved over", async (_, more, kept) => {
      const bytes = Buffer.concat([pack("one\n"), pack(logLines(0, 999)).subarray(0, kept), more]);
      const at = folderWith({ a: bytes });
      const screen = await look({ host, size, files: [at("a")] }, "'x' ctrl-s");
      expect(screen.text).toMatch(
        new RegExp(`\\[incomplete\\][^]*only a part of it was read \\(${program}: \\w`),
      );
      // bzip2 drops the output that it holds when it fails.
      if (program !== "bzip2") expect(screen.editor.text()).toMatch(/^xone\n/);
      expect(readFileSync(at("a"))).toEqual(bytes);
    });
  };
  describeWith(program, program, tests);
}

test("a name does not make a file compressed, but a save-as goes by the name", async () => {
  const at = folderWith({ "plain.gz": "BZh9 text\n", "a.gz": gzipSync("one\n"), "old.txt": gzipSync("old") });
  await play({ host, files: [at("plain.gz")] }, "'x' ctrl-s", saveAs(at("b.gz")));
  await play({ host, files: [at("a.gz"), at("old.txt")] }, "ctrl-x alt-w", saveAs(at("old.txt")), "y");
  expect([readFileSync(at("plain.gz"), "utf8"), unzipped(at("b.gz"))]).toEqual([
    "xBZh9 text\n",
    "xBZh9 text\n",
  ]);
  expect(readFileSync(at("old.txt"), "utf8")).toBe("one\n");
});

test("a project edit leaves a file as plain or as packed as it was, whatever its name", async () => {
  const { at, look, read } = project({ "plain.gz": "one\n", packed: gzipSync("one\n") });
  await look({ files: ["packed"] }, "alt-s 'one' enter ctrl-x alt-w alt-r 'one' enter 'two' enter a ctrl-s");
  expect([read("plain.gz"), unzipped(at("packed"))]).toEqual(["two\n", "two\n"]);
});

test("so does a save after the file's folder has been renamed", async () => {
  const { at, look, read } = project({ "d/plain.gz": "one\n", "d/packed": gzipSync("one\n") });
  const rename = "alt-t left r end ctrl-j e enter escape";
  await look({ files: ["d/plain.gz", "d/packed"] }, rename, "x ctrl-s ctrl-x x ctrl-s");
  expect([read("e/plain.gz"), unzipped(at("e/packed"))]).toEqual(["xone\n", "xone\n"]);
});

test("gzip may be padded with zeros, and a wrong checksum still shows the text", async () => {
  const wrong = gzipSync("one\n");
  wrong[wrong.length - 6] ^= 1;
  const at = folderWith({ padded: Buffer.concat([gzipSync("one\n"), Buffer.alloc(999)]), wrong });
  await play({ host, files: [at("padded")] }, "'x' ctrl-s");
  expect(unzipped(at("padded"))).toBe("xone\n");
  expect((await look({ host, size, files: [at("wrong")] })).text).toMatch(/one[\s\S]*incorrect data check/);
});

test("a legacy encoding and a hard link are kept", async () => {
  const at = folderWith({ a: gzipSync(Buffer.from("caf\xe9 au lait\r\n", "latin1")) });
  linkSync(at("a"), at("b"));
  await play({ host, files: [at("a")] }, "'é' ctrl-s");
  expect(gunzipSync(readFileSync(at("b"))).toString("latin1")).toBe("\xe9caf\xe9 au lait\r\n");
});

test("a program that is missing or fails is named, and the file stays", async () => {
  const { at, program } = home({ "a.xz": Buffer.from("\xfd7zXZ\0", "latin1"), "b.xz": "" });
  const options = { host: { ...host, programs: nodePrograms({ PATH: at("bin") }) }, size };
  expect((await look({ ...options, files: [at("a.xz")] })).text).toContain("it needs the program xz");
  expect((await play({ files: [at("a.xz")] })).text()).toContain("7zXZ");
  program("xz", "echo half; echo 'xz: out of luck' >&2; exit 1");
  expect((await look({ ...options, files: [at("b.xz")] }, "'x' ctrl-s")).text).toContain("xz: out of luck");
  expect([readFileSync(at("b.xz"), "utf8"), readdirSync(at())]).toEqual(["", ["a.xz", "b.xz", "bin"]]);
});

describe("a large archive", () => {
  const text = logLines(0, 1000).repeat(200);
  const paging = { threshold: 1 << 20 };

  test("spills, and is saved whole", async () => {
    const at = folderWith({ a: gzipSync(text) });
    await play({ host, paging, files: [at("a")] }, "ctrl-end 'x' ctrl-s");
    expect(unzipped(at("a")) === `${text}x\n`).toBe(true);
  });

  test("stops at the limit, and is then never saved", async () => {
    const at = folderWith({ a: gzipSync(text) });
    const options = { host, size, paging: { ...paging, spoolLimit: 2 << 20 }, files: [at("a")] };
    expect((await look(options, "'x' ctrl-s")).text).toMatch(/Cannot save .*over the limit of 2 MiB/);
    expect([unpackingLimit(1 << 20), unpackingLimit(10 << 20)]).toEqual([2 ** 30, 2000 * 2 ** 20]);
  });
});

describe("while an archive is unpacked", () => {
  /** Each member takes 16 KiB, so every read of the file ends between two of them. */
  const stored = (letter) => gzipSync(Buffer.alloc(16_384 - 23, `${letter.repeat(63)}\n`), { level: 0 });
  const members = (letter) => Buffer.concat(Array(192).fill(stored(letter)));

  /** Makes a host whose gzip halts after `bytes` of text, in the unpacking that has the number `turn`. */
  function halting(bytes, turn = 1) {
    const state = { isHalted: false, isClosed: false, turns: 0 };
    const released = new Promise((resolve) => Object.assign(state, { release: resolve }));
    async function* gunzip(input) {
      let left = ++state.turns === turn ? bytes : Infinity;
      try {
        for await (const piece of nodeStreams.gunzip(input)) {
          state.isHalted ||= left <= 0;
          if (left <= 0) await released;
          left -= piece.length;
          yield piece;
        }
      } finally {
        state.isClosed = true;
      }
    }
    const streams = async () => ({ ...nodeStreams, gunzip });
    return Object.assign(state, { host: { ...host, files: { ...host.files, streams } } });
  }

  test.each([
    ["a large one shows a percentage", members("a"), /gzip [3-6]\d%/],
    ["a small one shows how much has come", gzipSync("a\n".repeat(2 << 20)), /gzip [12][.\d]* MiB/],
  ])("%s", async (_, bytes, status) => {
    const gzip = halting(1.3 * 2 ** 20);
    const kiro = live({ host: gzip.host, size, files: [folderWith({ a: bytes })("a")] });
    await kiro.sees(status);
    gzip.release();
    await kiro.end();
  });

  test.each([
    ["members of the same size", members("b")],
    ["fewer members", stored("b")],
    ["other bytes", Buffer.alloc(members("b").length, "b")],
  ])("overwriting it with %s is noticed, and the mix is never saved", async (_, other) => {
    const at = folderWith({ a: members("a") });
    const gzip = halting(1.3 * 2 ** 20);
    const kiro = live({ host: gzip.host, size, files: [at("a")] });
    kiro.send("X");
    await kiro.sees("Xaaa");
    writeFileSync(at("a"), other);
    gzip.release();
    kiro.send("ctrl-s");
    await kiro.sees(/Cannot save .*it changed while it was read/);
    await kiro.end();
  });

  test("Esc at the opening ends the unpacker", async () => {
    const at = folderWith({ a: Buffer.concat([members("a"), members("b"), members("c")]) });
    const gzip = halting(0);
    const kiro = live({ host: gzip.host, size });
    kiro.send("ctrl-o", paste(at("a")), "enter");
    await until(() => gzip.isHalted);
    await pause(350);
    kiro.send("escape");
    await kiro.sees("Stopped");
    gzip.release();
    await until(() => gzip.isClosed);
    await kiro.end();
  });

  test("Esc stops a reopening in another encoding, for good", async () => {
    const at = folderWith({ a: gzipSync("é\n".repeat(2 << 20)) });
    const gzip = halting(1.3 * 2 ** 20, 2);
    const kiro = live({ host: gzip.host, size, files: [at("a")] });
    kiro.send(":set-encoding 'latin1' enter r");
    await until(() => gzip.isHalted);
    await kiro.sees(/Reading… [.\d]+ MiB {2}Esc stops/);
    kiro.send("escape");
    await kiro.sees("Stopped");
    gzip.release();
    kiro.send(":reload");
    await kiro.sees("The file has not changed");
    await kiro.end();
    expect(kiro.editor.text().slice(0, 2)).toBe("é\n");
  });
});

describe("changes on disk", () => {
  test("a new member is growth, and a change of kind is followed", async () => {
    const at = folderWith({ a: gzipSync("one\n") });
    const kiro = live({ host, size, follow: true, files: [at("a")] });
    await kiro.sees("2:1");
    appendFileSync(at("a"), gzipSync("two\n"));
    await kiro.sees(/two[\s\S]*3:1/);
    expect(kiro.screen.text).not.toContain("Reloaded");
    writeFileSync(at("a"), logLines(0, 5));
    await kiro.sees("line 4");
    writeFileSync(at("a"), gzipSync("packed again\n"));
    await kiro.sees(/packed again[\s\S]*gzip/);
    await kiro.end();
  });

  test.each([
    ["a longer text that starts otherwise", gzipSync("b\na\nmore\n"), /1 b\n.*more/s],
    ["the same text with a mark", gzipSync("\ufeffa\na\n"), /BOM/],
    ["a plain file that seems to go on where the archive ended", "a\n".repeat(100), /101:1/],
  ])("%s is no growth", async (_, bytes, shown) => {
    const at = folderWith({ a: gzipSync("a\na\n", { level: 0 }) });
    appendFileSync(at("a"), Buffer.alloc(statSync(at("a")).size % 2));
    const kiro = live({ host, size, paging: TINY_PAGES, follow: true, files: [at("a")] });
    await kiro.sees("3:1");
    writeFileSync(at("a"), bytes);
    await kiro.sees(shown);
    await kiro.end();
  });

  test("a touch is none, and another text is asked about", async () => {
    const at = folderWith({ a: gzipSync("one\n") });
    const kiro = live({ host, size, files: [at("a")] });
    kiro.send("'x'");
    await kiro.sees("xone");
    utimesSync(at("a"), 1, 1);
    kiro.send("ctrl-s");
    await kiro.sees("Saved");
    kiro.send("'y'");
    await kiro.sees("xyone");
    writeFileSync(at("a"), gzipSync("other\n"));
    kiro.send("ctrl-s");
    await kiro.sees("Overwrite?");
    await kiro.end();
  });
});

test("history and unsaved work outlast the editor", async () => {
  const at = folderWith({ "a.gz": gzipSync("one\n") });
  const options = { host, files: [at("a.gz")], stateFolder: at("state") };
  await play(options, "'x' ctrl-s 'y'");
  expect((await play(options, "y")).text()).toBe("xyone\n");
  expect((await play(options, "n ctrl-u")).text()).toBe("one\n");
});

describeWith("zstd", "on a terminal", () => {
  test("the command edits an archive", async () => {
    const { kiro: start, at } = home({ "a.log.zst": execFileSync("zstd", { input: "one\n" }) });
    const kiro = start("a.log.zst");
    await kiro.sees(/one[\s\S]*zstd/);
    expect(await kiro.quit("x\x13\x11")).toBe(0);
    expect(execFileSync("zstd", ["-dc", at("a.log.zst")]).toString()).toBe("xone\n");
  });
});

test("a search waits for the rest of an archive whose text has begun to spill", async () => {
  const text = `needle\n${logLines(0, 150_000)}needle\n`;
  const at = folderWith({ "a.gz": gzipSync(text, { level: 0 }) });
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const open = async (...call) => {
    const handle = await host.files.open(...call);
    const read = async (bytes, position) => {
      if (position > 3 << 20) await gate;
      return handle.read(bytes, position);
    };
    return { ...handle, read, stat: () => handle.stat(), close: () => handle.close() };
  };
  const kiro = live({
    host: { ...host, files: { ...host.files, open } },
    files: [at("a.gz")],
    paging: { threshold: 1 << 20 },
    size,
  });
  await kiro.sees("needle");
  await until(() => kiro.editor.text().length > 2 << 20);
  kiro.send("down");
  await kiro.sees(" 2:1");
  kiro.send("ctrl-g", paste("needle"), "enter");
  // A search that does not wait goes round to the first line within this time.
  await pause(500);
  release();
  await kiro.sees(/ (?:1|150002):1/);
  const { text: screen } = kiro.screen;
  await kiro.end();
  expect(screen).toContain("150002:1");
});
