import { appendFileSync, utimesSync, writeFileSync } from "node:fs";
import { FileVersion } from "../../src/files/file-version.ts";
import { nodeLargeFiles } from "../../src/node/large/index.ts";
import { folderWith } from "../support/editing.ts";

const TEXT = "some text\n".repeat(1000);
const STALE = { code: "ESTALE" };

/** The private copy is said to hold the first hundred bytes. */
async function opened(more = {}) {
  const path = folderWith({ a: TEXT })("a");
  const file = Object.assign(await nodeLargeFiles.open(path), more);
  const copied = await file.measure({ start: 0, end: 100 }, 256);
  const version = new FileVersion(file, await file.stat(), async () => copied);
  version.noteEnd({ start: 0, end: TEXT.length });
  let time = 0;
  const write = (start = "") => {
    writeFileSync(path, start, { flag: "r+" });
    utimesSync(path, ++time, time);
  };
  return { version, write, path };
}

test("a read that a touch has crossed is made again", async () => {
  const { version, write } = await opened();
  let reads = 0;
  const read = async () => {
    if (reads === 0) write();
    return ++reads;
  };
  expect(await version.steadily(read)).toBe(2);
});

test("a file that differs from the beginning of its private copy is another version", async () => {
  const { version, write } = await opened();
  write("SOME");
  await expect(version.steadily(async () => {})).rejects.toMatchObject(STALE);
});

test("a file that was found to differ is not trusted again because it has grown", async () => {
  const { version, write, path } = await opened();
  write("SOME");
  await expect(version.steadily(async () => {})).rejects.toMatchObject(STALE);
  appendFileSync(path, "more\n");
  await expect(version.steadily(async () => {})).rejects.toMatchObject(STALE);
});

test("a file that is written to during every try is given up", async () => {
  const { version, write } = await opened();
  await expect(version.steadily(async () => write())).rejects.toMatchObject(STALE);
});

test("what has been fetched of a remote file does not vouch for it after a touch", async () => {
  const { version, write } = await opened({ fetch: async () => {} });
  write();
  await expect(version.steadily(async () => {})).rejects.toMatchObject(STALE);
});
