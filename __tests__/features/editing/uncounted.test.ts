import { writeFileSync } from "node:fs";
import { folderWith, live, play, until } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";

const TEXT = `  word\n${logLines(0, 300)}words word\n\n  middle\n${logLines(300, 600)}word\n`;

function uncounted() {
  const { host, release } = heldBack("measure");
  const files = [folderWith({ "a.sh": TEXT })("a.sh")];
  const inMemory = async (keys) => (await play({ files }, keys)).text();
  return { kiro: live({ files, host, paging: TINY_PAGES }), release, inMemory };
}

test.each([":upper-case", ":join-lines", ":sort-lines", "alt-;", "tab", "shift-tab", ":indent-lines"])(
  "%s waits for the count of a selection",
  async (keys) => {
    const { kiro, release, inMemory } = uncounted();
    kiro.send("alt-a", keys);
    await kiro.sees(/Esc stops|Nothing was done|\[\+\]/);
    release();
    await kiro.end();
    expect(kiro.editor.text()).toBe(await inMemory(`alt-a ${keys}`));
  },
);

test("a block does not leave out lines that have not been counted", async () => {
  const { kiro, release } = uncounted();
  kiro.send("alt-c right ctrl-end");
  await kiro.sees(/cannot span|\d+ cursors/);
  expect(kiro.screen.text).toContain("A block cannot span lines that have not been counted yet");
  release();
  await kiro.end();
});

test.each([
  ["the next paragraph", "alt-n"],
  ["the previous paragraph", "ctrl-end alt-p"],
  ["each further match of a word", "right right alt-m alt-m alt-m"],
])("%s is found in text that has not been counted", async (_, keys) => {
  const { kiro, release, inMemory } = uncounted();
  kiro.send(keys, "X");
  await kiro.sees(/\[\+\]|Esc stops/);
  release();
  await until(() => !kiro.screen.text.includes("counting"));
  await kiro.end();
  expect(kiro.editor.text()).toBe(await inMemory(`${keys} X`));
});

describe("the library's text() and lines()", () => {
  async function ended() {
    const path = folderWith({ a: TEXT })("a");
    const { host, release } = heldBack("measure");
    const kiro = live({ files: [path], host, paging: TINY_PAGES });
    await kiro.sees("counting");
    await kiro.end();
    release();
    return { editor: kiro.editor, path };
  }

  test("have what the count never reached", async () => {
    const { editor } = await ended();
    expect(editor.text()).toBe(TEXT);
    expect([...editor.lines()]).toEqual(TEXT.split("\n"));
  });

  test("throw if that is gone from the file", async () => {
    const { editor, path } = await ended();
    writeFileSync(path, "");
    expect(() => editor.text()).toThrow("cannot be read");
  });

  test("throw for a part that has changed on disk", async () => {
    const path = folderWith({ a: TEXT })("a");
    const editor = await play({ files: [path], paging: TINY_PAGES });
    writeFileSync(path, TEXT.replace("middle", "MIDDLE"));
    expect(() => editor.text()).toThrow("cannot be read");
    expect(() => [...editor.lines()]).toThrow("cannot be read");
  });
});
