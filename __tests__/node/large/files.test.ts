import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { PAGE_SLACK, pageStart } from "../../../src/files/large-file.ts";
import { pageSizeFor } from "../../../src/files/paged-file.ts";
import { nodeLargeFiles } from "../../../src/node/large/index.ts";
import { systemPath } from "../../../src/node/names.ts";
import { folderWith } from "../../support/editing.ts";
import { testOnLinux } from "../../support/needs.ts";
import { content } from "./samples.ts";

const opened = (bytes) => nodeLargeFiles.open(folderWith({ a: bytes })("a"));
const textOf = (file) => Buffer.from(file.readNow({ start: 0, end: 1000 })).toString();
const DISK = { type: 0xef53, bsize: 4096, bavail: 2 ** 30 };

/** The temporary folder of the machine that runs the tests may itself be in memory. */
function newScratch(folder = folderWith()()) {
  jest.spyOn(fs.promises, "statfs").mockResolvedValueOnce(DISK);
  return nodeLargeFiles.scratch([folder], 0);
}

afterEach(() => jest.restoreAllMocks());

test("pages grow with the file, and are never more than 32,768", () => {
  const sizes = [0, 2 ** 25, 3e8, 1e9, 1e10, 2 ** 35, 2 ** 35 + 1, 1e11];
  expect(sizes.map((bytes) => pageSizeFor(bytes) / 1024)).toEqual([
    128, 128, 512, 1024, 1024, 1024, 2048, 4096,
  ]);
});

test("measure divides a range at each pageStart, and gives the sums of each page", async () => {
  const path = folderWith()("a");
  await fc.assert(
    fc.asyncProperty(content, fc.nat(40), fc.integer({ min: 16, max: 200 }), async (bytes, head, size) => {
      fs.writeFileSync(path, Buffer.concat([Buffer.alloc(head, 0xf0), bytes, Buffer.of(0x80, 0x0a)]));
      const cuts = new Set([0]);
      for (let at = size - (head % size); at < bytes.length; at += size)
        cuts.add(pageStart(bytes.subarray(0, at + PAGE_SLACK), at, size));
      const edges = [...cuts.add(bytes.length)];
      const file = await nodeLargeFiles.open(path);
      expect(await file.measure({ start: head, end: head + bytes.length }, size)).toEqual(
        edges.slice(1).map((end, index) => ({
          start: head + edges[index],
          end: head + end,
          ...file.sumsOf(bytes.subarray(edges[index], end)),
        })),
      );
      file.close();
    }),
    { numRuns: 300 },
  );
});

test("positions go beyond 32 bits, and a copy keeps its holes and its size", async () => {
  const path = folderWith({ a: "" })("a");
  const start = 2 ** 33;
  fs.truncateSync(path, start + 2 ** 22);
  fs.appendFileSync(path, "né\n");
  const range = { start, end: start + 2 ** 23 };
  fs.truncateSync(path, range.end);
  const file = await nodeLargeFiles.open(path);
  const pages = await file.measure(range, 2 ** 21);
  expect(pages.map((page) => page.isBlank)).toEqual([true, false, true, true]);
  const tallies = await file.tally(pages, { text: "É", regex: false, caseSensitive: false }, range);
  expect(tallies.map((tally) => tally.matches)).toEqual([0, 1, 0, 0]);

  const open = jest.spyOn(fs, "openSync");
  const copy = await newScratch();
  await file.copyTo(copy, range);
  expect(await copy.measure(range, 2 ** 21)).toEqual(pages);
  expect(fs.fstatSync(open.mock.results.at(-1).value).blocks * 512).toBeLessThan(2 ** 21);
});

test("zeros replace what the target held", async () => {
  const copy = await newScratch();
  await copy.write(Buffer.from("abcd"));
  await (await opened("\0\0\0")).copyTo(copy, { start: 0, end: 3 });
  expect(textOf(copy)).toBe("\0\0\0d");
});

test("a file that ends early gives a short read, and fails all else", async () => {
  const file = await opened("abc");
  const range = { start: 0, end: 4 };
  const failure = { code: "ENODATA", message: "the file has become shorter" };
  expect(textOf(file)).toBe("abc");
  await expect(file.measure(range, 16)).rejects.toMatchObject(failure);
  await expect(file.copyTo(await newScratch(), range)).rejects.toMatchObject(failure);
  const query = { text: "a", regex: false, caseSensitive: true };
  await expect(file.tally([range], query, range)).rejects.toMatchObject(failure);
});

testOnLinux("pages that do not meet, as in a file that changes, are refused", async () => {
  const file = await nodeLargeFiles.open("/dev/urandom");
  await expect(file.measure({ start: 0, end: 100_000 }, 1000)).rejects.toMatchObject({ code: "ESTALE" });
  file.close();
});

testOnLinux("a name may hold invalid bytes, and may be removed", async () => {
  const path = `${folderWith()()}/a\udcff`;
  fs.writeFileSync(systemPath(path), "abc");
  const file = await nodeLargeFiles.open(path);
  fs.unlinkSync(systemPath(path));
  expect([textOf(file), (await file.stat()).size]).toEqual(["abc", 3]);
});

test("close waits for work under way, happens once, and refuses later calls", async () => {
  const open = jest.spyOn(fs, "openSync");
  const file = await opened("a\n".repeat(100));
  const descriptor = open.mock.results.at(-1).value;
  const close = jest.spyOn(fs, "close");
  const closes = () => close.mock.calls.filter(([each]) => each === descriptor).length;
  const pages = file.measure({ start: 0, end: 200 }, 100);
  file.close();
  expect(closes()).toBe(0);
  expect(await pages).toHaveLength(2);
  expect(closes()).toBe(1);
  file.close();
  expect(closes()).toBe(1);
  expect(() => textOf(file)).toThrow("closed");
});

test("a scratch file is private, has no name, and keeps appends in order", async () => {
  const folder = folderWith()();
  const file = await newScratch(folder);
  await Promise.all(["one ", "two ", "three"].map((text) => file.write(Buffer.from(text))));
  expect(textOf(file)).toBe("one two three");
  expect(await file.stat()).toMatchObject({ mode: 0o600, links: 0 });
  expect(fs.readdirSync(folder)).toEqual([]);
});

test("scratch passes over a missing folder, memory, and a disk without room to spare", async () => {
  const at = folderWith();
  expect(await nodeLargeFiles.scratch([at("missing")], 0)).toBeUndefined();
  jest
    .spyOn(fs.promises, "statfs")
    .mockResolvedValueOnce({ ...DISK, type: 0x01021994 })
    .mockResolvedValueOnce({ ...DISK, bavail: 2 ** 18 + 1 })
    .mockResolvedValue(DISK);
  expect(await nodeLargeFiles.scratch([at(), at()], 2 ** 30)).toBeUndefined();
  expect(await nodeLargeFiles.scratch([at("missing"), at()], 2 ** 30)).toBeDefined();
});

testOnLinux("clone takes the first folder that can share blocks, and never copies instead", async () => {
  const file = await opened("abc");
  const folder = folderWith()();
  jest.spyOn(fs.promises, "statfs").mockResolvedValue(DISK);
  const copyFile = jest.spyOn(fs.promises, "copyFile").mockRejectedValue(new Error("ENOTSUP"));
  expect(await nodeLargeFiles.clone(file, [folder])).toBeUndefined();
  expect(copyFile.mock.calls[0][2]).toBe(fs.constants.COPYFILE_FICLONE_FORCE);
  copyFile
    .mockRejectedValueOnce(new Error("EXDEV"))
    .mockImplementationOnce(async (from, to) => fs.copyFileSync(from, to));
  const copy = await nodeLargeFiles.clone(file, [folder, folder]);
  expect([textOf(copy), (await copy.stat()).mode]).toEqual(["abc", 0o600]);
});

describe("in a process of its own", () => {
  function run(body, ...flags) {
    const at = folderWith({ a: `${"x".repeat(59)}\n`.repeat(10) });
    const contents = `import fs from "node:fs";
      import { nodeLargeFiles } from "./src/node/large/index.ts";
      const path = ${JSON.stringify(at("a"))};
      const all = { start: 0, end: 600 };
      const file = await nodeLargeFiles.open(path);
      const until = async (test) => { while (!test()) await new Promise((next) => setTimeout(next, 20)); };
      const niceness = (task) => Number(fs.readFileSync("/proc/self/task/" + task + "/stat", "utf8").split(" ")[18]);
      const isGentle = (task) => { try { return niceness(task) > niceness(process.pid); } catch { return false; } };
      const workers = () => fs.readdirSync("/proc/self/task").filter(isGentle).length;
      ${body}`;
    const options = { bundle: true, platform: "node", format: "esm", outfile: at("main.mjs") };
    buildSync({ ...options, stdin: { contents, resolveDir: "." } });
    const { stdout, status } = spawnSync(process.execPath, [...flags, at("main.mjs")], { timeout: 30_000 });
    expect(status).toBe(0);
    return String(stdout).trim();
  }

  const busyBoth = "while (workers() < 2) await file.measure(all, 60);";

  testOnLinux(
    "one worker starts with the file and one later, at a lower priority; idle ones end and start again",
    () => {
      const body = `await until(() => workers() > 0);
      const unasked = workers();
      ${busyBoth}
      await until(() => workers() === 0);
      console.log(unasked, (await file.measure(all, 60)).length);`;
      expect(run(body)).toBe("1 10");
    },
  );

  testOnLinux("idle workers do not keep the process alive", () => {
    expect(run(`${busyBoth} process.on("beforeExit", () => console.log(workers()));`)).toBe("2");
  });

  test("the process can exit during a runaway", () => {
    run(`await file.measure(all, 60);
      file.tally([all], { text: "(x+)+\\\\d", regex: true, caseSensitive: true }, all);
      setTimeout(() => process.exit(0), 100);`);
  });

  test("all works without WebAssembly", () => {
    const body =
      "console.log(typeof WebAssembly, file.sumsOf(file.readNow(all)).breaks, (await file.measure(all, 60)).length);";
    expect(run(body, "--jitless")).toBe("undefined 10 10");
  });

  testOnLinux("a file that nothing refers to is closed", () => {
    const body = `const count = () => fs.readdirSync("/proc/self/fd").length;
      const before = count();
      await nodeLargeFiles.open(path).then(() => {});
      await until(() => (gc(), count() <= before));
      console.log(file.readNow(all).length);`;
    expect(run(body, "--expose-gc")).toBe("600");
  });
});
