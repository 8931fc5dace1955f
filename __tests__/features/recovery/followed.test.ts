import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { folderWith, live, look, play, until } from "../../support/editing.ts";
import { hostWithLargeFiles, logLines, TINY_PAGES } from "../../support/paging.ts";

/** The store holds no text of a file of this size. */
const LOG = logLines(1, 3001).replaceAll("end", "end ".repeat(90));
const OTHER = LOG.toUpperCase();
const grow = (more) => (path) => appendFileSync(path, more);

function rotate(path) {
  renameSync(path, `${path}.1`);
  writeFileSync(path, OTHER);
}

/** The file changes while it is viewed, and the count of its new text waits for `release`. */
async function followed(change, text) {
  const at = folderWith({ a: LOG });
  const options = {
    files: [at("a")],
    stateFolder: at("state"),
    paging: { ...TINY_PAGES, pageSize: 16_384 },
  };
  let gate = Promise.resolve();
  let release;
  const host = hostWithLargeFiles((name, perform) => (name === "measure" ? gate.then(perform) : perform()));
  const kiro = live({ ...options, host });
  kiro.send("ctrl-u");
  await kiro.sees("Nothing to undo");
  await until(() => !kiro.screen.text.includes("counting"));
  gate = new Promise((resolve) => {
    release = resolve;
  });
  change(at("a"));
  if (text.length > LOG.length && text.length < LOG.length + 100)
    await until(() => kiro.editor.text().length === text.length);
  else await kiro.sees("counting");
  return { kiro, options, release };
}

test("an edit to a file that has gained a line comes back", async () => {
  const { kiro, options } = await followed(grow("é語\n"), `${LOG}é語\n`);
  kiro.send("X");
  await kiro.end();
  expect((await play(options, "y")).text() === `X${LOG}é語\n`).toBe(true);
});

describe.each([
  ["has been rotated", rotate, OTHER],
  ["has gained many pages", grow(OTHER), LOG + OTHER],
])("an edit to a file that %s comes back", (_, change, text) => {
  test.each(["during", "after"])("if the editor ends %s the new count", async (when) => {
    const { kiro, options, release } = await followed(change, text);
    kiro.send("X");
    await kiro.sees("[+]");
    if (when === "after") {
      release();
      await until(() => !kiro.screen.text.includes("counting"));
    }
    await kiro.end();
    expect((await play(options, "y ctrl-s")).text() === `X${text}`).toBe(true);
    expect((await look(options)).text).not.toMatch(/Recover|kept/);
  });
});
