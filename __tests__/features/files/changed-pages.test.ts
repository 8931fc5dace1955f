import { appendFileSync, writeFileSync } from "node:fs";
import { folderWith, live } from "../../support/editing.ts";
import { hostWithLargeFiles, logLines, TINY_PAGES } from "../../support/paging.ts";

const LOG = logLines(1, 201);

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
  await kiro.end();
  expect(kiro.editor.text()).toHaveLength(LOG.length + 1);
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
