import fs from "node:fs";
import { DEFAULT_FORMAT } from "../../../src/files/format.ts";
import { Rope } from "../../../src/text/rope.ts";
import { folderWith } from "../../support/editing.ts";
import { project } from "../../support/project.ts";

const LINES = Array.from({ length: 99 }, (_, line) => `line ${line + 1}\n`).join("");
const FILES = { a: LINES, b: "bee\n", c: "sea\n", ".env": "secret\n", ".git/COMMIT_EDITMSG": "\n" };
const COMMAND = { isCommand: true };
const RESUME = { ...COMMAND, resume: true };
const PANES =
  "alt-g '60:3' enter up up ctrl-\\ v ctrl-x right right ctrl-\\ s alt-x alt-g '9' enter ctrl-\\ o";

async function afterRun(files = ["a", "b", "c"], keys = PANES) {
  const folder = project(FILES);
  return { ...folder, last: await folder.look({ ...COMMAND, files }, keys) };
}

test("the screen is as it was: buffers, panes, cursors, scrolling and focus", async () => {
  const { look, last } = await afterRun(undefined, `ctrl-x ctrl-x end ctrl-x ${PANES}`);
  const resumed = await look(RESUME);
  expect([resumed.rows, resumed.cursor]).toEqual([last.rows, last.cursor]);
  expect((await look(RESUME, "alt-x X")).editor.text()).toBe("seaX\n");
});

test("files that have gone are named, and a small window takes the panes that fit", async () => {
  const { look } = await afterRun();
  expect((await look({ ...RESUME, size: { columns: 18, rows: 5 } })).text).not.toContain("│");
  const other = await afterRun();
  for (const name of "ac") fs.rmSync(other.at(name));
  const { text } = await other.look(RESUME);
  expect(text).toMatch(/^ +1 bee\n.* b .*1\/1 +1:3\nNo longer on disk: a, c$/s);
});

test.each([
  ["nothing", []],
  ["a commit message", [".git/COMMIT_EDITMSG"]],
  ["a private file", [".env"]],
  ["a file that is never saved", ["typo"]],
  ["another program's temporary file", [folderWith({ crontab: "" })("crontab")]],
])("a run with %s open leaves the record alone", async (_, files) => {
  const { look } = await afterRun(["b"], "ctrl-q");
  await look({ ...COMMAND, files }, "ctrl-q");
  expect((await look(RESUME)).editor.text()).toBe("bee\n");
});

test.each([
  ["ctrl-x ctrl-x ctrl-x", "1/3"],
  ["ctrl-x right ctrl-x ctrl-x", "1/2"],
])("in the nano keymap, %s leaves the buffers from before the last row of closings", async (keys, count) => {
  const { look } = project(FILES);
  await look({ ...COMMAND, files: ["a", "b", "c"], settings: { keymap: "nano" } }, keys);
  expect((await look(RESUME)).text).toContain(count);
});

test("an encoding that the user chose holds, so that the work of a crash still fits, until the file changes", async () => {
  const { at, look } = project({ k: Buffer.of(0xc4, 0xc1) });
  await look({ ...COMMAND, files: ["k"], encoding: "koi8-r" }, "X");
  expect((await look(RESUME, "y")).editor.text()).toBe("Xда");
  fs.writeFileSync(at("k"), "нет");
  expect((await look(RESUME)).editor.text()).toBe("нет");
});

test("a pipe that has brought nothing yet stays open beside the resumed files", async () => {
  const { look } = await afterRun(["b"], "ctrl-q");
  const piped = { index: 0, content: { text: Rope.of(""), format: DEFAULT_FORMAT } };
  expect((await look({ ...RESUME, piped })).text).toContain("1/2");
});

test("a private file is not recorded, and one that has become private is not opened", async () => {
  const { look, holds } = await afterRun([".env", "b", "c"], "ctrl-q");
  expect(holds(".env")).toBe(false);
  expect((await look({ ...RESUME, settings: { private_paths: ["b"] } })).text).toMatch(/sea.*1\/1/s);
});

test("unsaved work in a file that has gone is told of, and offered once the file is back", async () => {
  const { look, at } = await afterRun(["b", "c"], "'typed '");
  for (const name of "bc") fs.rmSync(at(name));
  expect((await look(RESUME)).text).toMatch(
    /No longer on disk: b, c\n.*unsaved changes.* restore or open b$/,
  );
  fs.writeFileSync(at("b"), FILES.b);
  expect((await look(RESUME, "y")).editor.text()).toBe("typed bee\n");
});

test("unsaved work is offered, also in a file that was never saved, and a named file comes first", async () => {
  const { look } = await afterRun(["b", "new"], "ctrl-x 'typed'");
  const screen = await look({ ...RESUME, files: ["c"] }, "y");
  expect([screen.editor.text(), screen.rows[0]]).toEqual(["sea\n", expect.stringMatching(/c +b +new\+/)]);
});

test.each([
  [() => '{"format":"kiro-run 2"}\n', "its record is from a newer kiro"],
  [(record) => record.replace('"buffer":0', '"buffer":7'), "its record is damaged"],
  [() => undefined, "There is no run to resume in this folder"],
])("a record that cannot be used says why", async (spoil, message) => {
  const { look, stored } = await afterRun(["b"], "ctrl-q");
  const file = stored().find((each) => each.endsWith(".run"));
  const spoilt = spoil(fs.readFileSync(file, "utf8"));
  if (spoilt) fs.writeFileSync(file, spoilt);
  else fs.rmSync(file);
  expect((await look(RESUME)).text).toContain(message);
});

test("an embedded editor, a read-only one and a comparison record nothing", async () => {
  const { look, stored } = project(FILES);
  await look({ files: ["b"] }, "ctrl-q");
  await look({ ...COMMAND, files: ["b"], readOnly: true }, "ctrl-q");
  await look({ ...COMMAND, compared: [{ path: "b" }, { path: "c" }] }, "ctrl-q");
  expect(stored()).toEqual([]);
});
