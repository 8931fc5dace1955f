import { appendFileSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { folderWith, live, look, play, until } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";

/** The store holds no text of a file of this size. */
const LOG = logLines(1, 3001).replaceAll("end", "end ".repeat(90));
const EDITED = `A${LOG}é`;

/** Leaves unsaved edits at both ends of a file, which were made after its count or during it. */
async function interrupted(when) {
  const at = folderWith({ a: LOG });
  const options = {
    files: [at("a")],
    stateFolder: at("state"),
    paging: { ...TINY_PAGES, pageSize: 16_384 },
    size: { columns: 100, rows: 24 },
  };
  const keys = "A ctrl-end é";
  if (when === "after") await play(options, keys);
  else {
    const kiro = live({ ...options, host: heldBack("measure").host });
    kiro.send(keys);
    await kiro.end();
  }
  return { path: at("a"), options };
}

describe.each(["after", "during"])("edits from %s the count", (when) => {
  test("come back on a file that has grown, and that grows during the question", async () => {
    const { path, options } = await interrupted(when);
    appendFileSync(path, "more\n");
    const kiro = live(options);
    await kiro.sees("Recover unsaved changes?");
    appendFileSync(path, "and more\n");
    await until(() => kiro.editor.text().endsWith("and more\n"));
    kiro.send("y ctrl-s");
    await kiro.sees("Saved");
    expect(readFileSync(path, "utf8") === `${EDITED}more\nand more\n`).toBe(true);
    kiro.send("ctrl-u ctrl-u");
    await kiro.end();
    expect(kiro.editor.text() === `${LOG}more\nand more\n`).toBe(true);
  });

  test("stay in the store if the file is rotated during the question", async () => {
    const { path, options } = await interrupted(when);
    const kiro = live(options);
    await kiro.sees("Recover unsaved changes?");
    renameSync(path, `${path}.1`);
    writeFileSync(path, LOG.toUpperCase());
    await kiro.sees("LINE ");
    kiro.send("y");
    await kiro.sees("has been replaced");
    await kiro.end();
    renameSync(`${path}.1`, path);
    expect((await play(options, "y")).text() === EDITED).toBe(true);
  });

  test("come back after a touch", async () => {
    const { path, options } = await interrupted(when);
    utimesSync(path, 1, 1);
    expect((await play(options, "y")).text() === EDITED).toBe(true);
  });

  test.each([
    ["beside an edit", LOG.replace("line 2 ", "LINE 2 ")],
    ["in its length further up", LOG.replace("line 1500 ", "line ")],
  ])("are set aside if the file has also changed %s", async (_, other) => {
    const { path, options } = await interrupted(when);
    writeFileSync(path, `${other}one more line\n`);
    expect((await look(options)).text).toMatch(/has changed since.*kept/s);
  });
});
