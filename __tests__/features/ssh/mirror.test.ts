import { Mirror } from "../../../src/features/ssh/mirror.ts";
import { nodeLargeFiles } from "../../../src/node/large/index.ts";
import { folderWith } from "../../support/editing.ts";

const SIZE = 20_000;
const REST = { start: 10_000, end: SIZE };
const STALE = { code: "ESTALE" };

/** The first half has been fetched, in two pieces. `afterRead` runs between a read and its stat. */
async function halfFetched() {
  const far = {
    bytes: Buffer.alloc(SIZE, "some text\n"),
    time: 0,
    afterRead: (_start) => {},
    change(at) {
      far.bytes[at] = 0x21;
      far.time++;
    },
    grow() {
      far.bytes = Buffer.concat([far.bytes, Buffer.from("more\n")]);
      far.time++;
    },
  };
  const stat = async () => ({ device: 1, inode: 1, size: far.bytes.length, modifiedAt: far.time });
  const read = async ({ start, end }) => {
    const bytes = Buffer.from(far.bytes.subarray(start, Math.min(end, start + 5000)));
    far.afterRead(start);
    return { bytes, stat: await stat() };
  };
  const mirror = await Mirror.of({ isReachable: false, stat, read }, nodeLargeFiles, [folderWith()()]);
  await mirror.fetch({ start: 0, end: REST.start });
  return { far, mirror };
}

test("a change to what has not been fetched gives the file as it is now", async () => {
  const { far, mirror } = await halfFetched();
  const before = await mirror.stat();
  far.afterRead = () => {
    far.afterRead = () => {};
    far.change(REST.start);
  };
  await mirror.fetch(REST);
  expect(far.bytes.equals(mirror.readNow({ start: 0, end: SIZE }))).toBe(true);
  expect(await mirror.stat()).toEqual(before);
});

test("a change to what has been fetched is refused, also after the file has grown", async () => {
  const { far, mirror } = await halfFetched();
  far.change(5001);
  await expect(mirror.fetch(REST)).rejects.toMatchObject(STALE);
  far.grow();
  await expect(mirror.fetch(REST)).rejects.toMatchObject(STALE);
});

test("a change to what has just been compared is refused", async () => {
  const { far, mirror } = await halfFetched();
  far.time++;
  far.afterRead = (start) => start === 5000 && far.bytes[0] !== 0x21 && far.change(0);
  await expect(mirror.fetch(REST)).rejects.toMatchObject(STALE);
});

test("a file that gets a new time during every comparison is given up", async () => {
  const { far, mirror } = await halfFetched();
  far.afterRead = () => far.time++;
  await expect(mirror.fetch(REST)).rejects.toMatchObject(STALE);
});
