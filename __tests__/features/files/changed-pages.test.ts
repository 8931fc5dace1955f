import { appendFileSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { folderWith, live, play, until } from "../../support/editing.ts";
import { heldBack, hostWithLargeFiles, logLines, TINY_PAGES } from "../../support/paging.ts";

const LOG = logLines(1, 201);
const LONG_LOG = logLines(1, 2001);

/** Gives an edited buffer with no private copy, whose file has been rewritten. */
async function withChangedPages() {
  const at = folderWith({ a: LOG });
  const kiro = live({ files: [at("a")], paging: { ...TINY_PAGES, folders: [] } });
  kiro.send("alt-g '200' enter ctrl-home X");
  await kiro.sees("no disk has room");
  writeFileSync(at("a"), LOG.toUpperCase());
  await kiro.sees("changed on disk");
  return kiro;
}

test("a replace-all does not remove text that cannot be read, which no undo could bring back", async () => {
  const kiro = await withChangedPages();
  kiro.send("alt-r alt-e '.' enter enter a");
  await kiro.sees("Nothing was done");
  expect(kiro.editor.text()).toHaveLength(LOG.length + 1);
  await kiro.end();
});

test("a reload of a file that has only grown keeps that file open", async () => {
  const at = folderWith({ a: LOG });
  const host = hostWithLargeFiles((_, perform) => perform());
  const kiro = live({
    files: [at("a")],
    paging: TINY_PAGES,
    host: { ...host, files: { ...host.files, watch: undefined } },
  });
  kiro.send("alt-g '200' enter");
  await kiro.sees("200:1");
  appendFileSync(at("a"), "more\n");
  kiro.send(":reload");
  await kiro.sees("Reloaded");
  await kiro.end();
  expect(kiro.editor.text() === `${LOG}more\n`).toBe(true);
});

test.each([
  ["a touch", LONG_LOG],
  ["a change to text that has not been read", LONG_LOG.replace("line 1000", "LINE 1000")],
])("%s during the count does not keep an edit from being saved", async (_, content) => {
  const at = folderWith({ a: LONG_LOG });
  const { host, release } = heldBack("measure");
  const opening = jest.spyOn(host.files, "largeFiles");
  const kiro = live({ files: [at("a")], host, paging: { ...TINY_PAGES, folders: [] } });
  kiro.send("X");
  await kiro.sees("no disk has room");
  writeFileSync(at("a"), content, { flag: "r+" });
  utimesSync(at("a"), 1, 1);
  await until(() => opening.mock.calls.length > 1);
  kiro.send("f12");
  await kiro.sees("F12 is not mapped");
  expect(kiro.screen.text).not.toContain("changed on disk");
  release();
  kiro.send("ctrl-s");
  await kiro.sees("Saved");
  await kiro.end();
  expect(readFileSync(at("a"), "utf8") === `X${content}`).toBe(true);
});

test.each([
  ["both ways", "alt-g '9' enter alt-l alt-e '.' enter", 9, 9],
  ["down", "ctrl-home alt-l alt-v 'nowhere' enter", 1, 1],
  ["up from the end", "ctrl-end alt-l alt-v 'nowhere' enter", 180, 201],
])(
  "a filter goes %s through pages that have changed, and shows each line once",
  async (_, keys, first, chosen) => {
    const content = `${"é語😀".repeat(90)}\n${LOG}`;
    const at = folderWith({ a: content });
    const kiro = live({ files: [at("a")], paging: { ...TINY_PAGES, folders: [] } });
    kiro.send("alt-g '200' enter X ctrl-end");
    await kiro.sees("no disk has room");
    writeFileSync(at("a"), content.toUpperCase());
    await kiro.sees("changed on disk");
    kiro.send(keys);
    const rows = Array.from({ length: 22 }, (_, row) => `[> ]+${first + row} .*\n`);
    await kiro.sees(new RegExp(`^${rows.join("")}.* 201 lines`));
    kiro.send("pageup");
    await kiro.sees(new RegExp(`^> *${Math.max(1, chosen - 21)} `, "m"));
    await kiro.end();
  },
);

test("an edit during the count is stored at its own byte, though its page cannot be read again", async () => {
  const at = folderWith({ a: LONG_LOG });
  let isFailing = false;
  const host = hostWithLargeFiles((name, perform) => {
    if (name === "readNow" && isFailing) throw new Error("input/output error");
    return name === "measure" ? new Promise(() => {}) : perform();
  });
  const options = { files: [at("a")], stateFolder: at("state"), paging: { ...TINY_PAGES, folders: [] } };
  const kiro = live({ ...options, host });
  kiro.send("down down end X ctrl-end");
  await kiro.sees("line 2000");
  isFailing = true;
  await kiro.end();
  expect((await play(options, "y")).text().slice(0, 90)).toBe(
    LONG_LOG.replace("\nline 4", "X\nline 4").slice(0, 90),
  );
});
