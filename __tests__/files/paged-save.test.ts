import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { withoutGaps } from "../../src/editor/paged-text.ts";
import { openFile } from "../../src/files/load.ts";
import { saveFile } from "../../src/files/save.ts";
import { nodeFileSystem } from "../../src/node/file-system.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { folderWith } from "../support/editing.ts";
import { logLines, TINY_PAGES } from "../support/paging.ts";

const LOG = `\ufeff${logLines(1, 500)}${"\0".repeat(2000)}${logLines(500, 900)}`;

/** The mark is no part of the text, so this offset is one further in `LOG`. */
const AT = logLines(1, 200).length;

/** Opens the log in pages and edits its middle. Given `wrap`, the save's handles are a host's own. */
async function edited(wrap?) {
  const at = folderWith({ a: LOG });
  const open = async (...args) => {
    const handle = await nodeFileSystem.open(...args);
    return wrap ? { ...handle, ...wrap(handle) } : handle;
  };
  const env = {
    fs: { ...nodeFileSystem, open },
    scheduler: createNodeHost(),
    paging: { ...TINY_PAGES, folders: [] },
  };
  const { text, format } = await openFile(env, at("a"), {});
  const whole = await withoutGaps(text, () => true);
  const changed = new EditDiff([{ from: AT, removed: "", inserted: "new" }], whole.length).apply(whole);
  return { at, save: () => saveFile(env, at("b"), changed, format, { recoveryFolder: undefined }) };
}

describe.each([
  ["the workers", undefined],
  ["a host's own handle", () => ({})],
])("a save of pages through %s", (_, wrap) => {
  test("writes the mark, the pages, the zeros and the edit in their places", async () => {
    const { at, save } = await edited(wrap);
    const expected = `${LOG.slice(0, AT + 1)}new${LOG.slice(AT + 1)}`;
    expect((await save()).bytes).toBe(Buffer.byteLength(expected));
    expect(readFileSync(at("b"), "utf8") === expected).toBe(true);
  });

  test.each([
    ["changed", LOG.replace("line 800", "LINE 800")],
    ["gone", LOG.slice(0, -1000)],
  ])("leaves no file if a page has %s", async (_, content) => {
    const { at, save } = await edited(wrap);
    writeFileSync(at("a"), content);
    await expect(save()).rejects.toThrow("another program has changed");
    expect(readdirSync(at())).toEqual(["a"]);
  });
});

test("no write goes around a host's own handle", async () => {
  let written = 0;
  const { save } = await edited((handle) => ({
    async write(chunks, position) {
      const count = await handle.write(chunks, position);
      written += count;
      return count;
    },
  }));
  const { bytes } = await save();
  expect(written).toBeGreaterThanOrEqual(bytes - 2000);
});

test("a sync that fails while pages are still written fails the save, though the next would succeed", async () => {
  let syncs = 0;
  const { at, save } = await edited((handle) => ({
    sync: () =>
      syncs++ === 0 ? Promise.reject(Object.assign(new Error("lost"), { code: "EIO" })) : handle.sync(),
  }));
  await expect(save()).rejects.toMatchObject({ code: "EIO" });
  expect(readdirSync(at())).toEqual(["a"]);
});
