import { execFileSync } from "node:child_process";
import { appendFileSync, linkSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { unpackingLimit } from "../../../src/features/compressed/archive.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { nodePrograms } from "../../../src/node/programs.ts";
import { folderWith, live, look, paste, play } from "../../support/editing.ts";
import { logLines } from "../../support/paging.ts";
import { describeWith } from "../../support/programs.ts";
import { home } from "../../support/pty.ts";

const host = { ...createNodeHost(), programs: nodePrograms() };
const size = { columns: 200, rows: 10 };
const saveAs = (path) => [":save-as", paste(path), "enter"];
const unzipped = (path) => gunzipSync(readFileSync(path)).toString();

for (const [program, suffix, debianPackage] of [
  ["gzip", "gz"],
  ["zstd", "zst"],
  ["xz", "xz", "xz-utils"],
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
  describeWith(program, program, tests, debianPackage);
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
