import { readFileSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../../src/node/index.ts";
import { folderWith, live, look, mouse, paste, play, until } from "../../support/editing.ts";

const after = async (text, ...parts) => (await play({ text }, ...parts)).text();

test("a replay repeats keys and pastes, and is one step to undo and redo", async () => {
  const keys = ["f7 home '- ' end", paste(";"), "down f7 f8 f8"];
  expect(await after("a\nb\nc\n", ...keys)).toBe("- a;\n- b;\n- c;\n");
  expect(await after("a\nb\nc\n", ...keys, "ctrl-u")).toBe("- a;\n- b;\nc\n");
  expect(await after("a\nb\nc\n", ...keys, "ctrl-u ctrl-u ctrl-r")).toBe("- a;\n- b;\nc\n");
});

test("typing before and after a replay is no part of its step", async () => {
  expect(await after("", "f7 a f7 b f8 c ctrl-u")).toBe("aba");
  expect(await after("", "f7 a f7 b f8 c ctrl-u ctrl-u")).toBe("ab");
});

test("prompts, the palette and key sequences are recorded", async () => {
  expect(await after("x1 x2 x3", "f7 ctrl-g x enter delete y f7 f8")).toBe("y1 y2 x3");
  expect(await after("a", ":record-macro :line-end b :record-macro home :play-macro")).toBe("abb");
  const settings = { keys: { "record-macro": ["ctrl-\\ r"] } };
  const screen = await look({ settings }, "ctrl-\\ r ctrl-\\ s a ctrl-\\ r f8");
  expect(screen.text.match(/\[No Name\]/g)).toHaveLength(3);
  expect(screen.editor.text()).toBe("aa");
});

test("an answer waits for a menu that opens in the background", async () => {
  expect(await after("alpha alps\n", "ctrl-end f7 'al' :complete enter space f7 f8")).toMatch(
    /\n(alp\w+ ){2}$/,
  );
});

test("an undo in a macro takes back what it did when recorded", async () => {
  const keys = "f7 a enter x ctrl-u b f7 f8";
  expect(await after("", keys)).toBe("a\nba\nb");
  expect(await after("", keys, "ctrl-u")).toBe("a\nb");
  expect(await after("", keys, "ctrl-u ctrl-r c")).toBe("a\nba\nbc");
  expect(await after("", "a enter b enter f7 ctrl-u f7 f8 f8")).toBe("a");
});

test("a pause in the recording divides the typing that an undo takes back", async () => {
  let pause = 0;
  const node = createNodeHost();
  const kiro = live({ host: { ...node, now: () => node.now() + pause } });
  kiro.send("f7 a");
  await until(() => kiro.editor.text() === "a");
  pause = 3000;
  kiro.send("b ctrl-u f7 f8");
  await kiro.end();
  expect(kiro.editor.text()).toBe("aa");
});

test("what follows a save in a macro is unsaved, and can be undone to the file's text", async () => {
  const path = folderWith({ a: "\n" })("a");
  const keys = "f7 a ctrl-s b f7 f8";
  expect((await look({ files: [path] }, keys)).text).toContain("[+]");
  writeFileSync(path, "\n");
  const screen = await look({ files: [path] }, keys, "ctrl-u");
  expect([screen.editor.text(), readFileSync(path, "utf8")]).toEqual(["aba\n", "aba\n"]);
  expect(screen.text).not.toContain("[+]");
});

test.each([
  ["x", "f7 ctrl-g x enter delete y f7 f8", "y", /No match for "x"\s+The macro stopped at key 3 of 5/],
  ["a\nb", "f7 down end '!' f7 f8", "a\nb!", /key 1 of 3: the cursor can go no further/],
  ["a a a", "f7 alt-r a enter b enter y y escape f7 f8", "b b b", /question that it answers was not asked/],
  ["a\na a", "shift-end f7 alt-r a enter b enter y z f7 f8", "zb\nb a", /no answer to this question/],
])("a failing step ends the replay, and leaves no prompt: %j, %s", async (text, keys, result, message) => {
  const screen = await look({ text }, keys);
  expect(screen.text).toMatch(message);
  expect(screen.editor.text()).toBe(result);
  expect(await after(text, keys, "'#'")).toContain("#");
});

test("the answer to an unforeseen question is not recorded, and a replay leaves it to the user", async () => {
  const path = folderWith({ a: "\n" })("a");
  const node = createNodeHost();
  const kiro = live({ files: [path], host: { ...node, files: { ...node.files, watch: () => () => {} } } });
  kiro.send("f7 a");
  await kiro.sees("[+]");
  writeFileSync(path, "theirs\n");
  kiro.send("ctrl-s");
  await kiro.sees(/overwrite/i);
  kiro.send("y");
  await kiro.sees("Saved");
  kiro.send("y f7");
  await kiro.sees("Recorded 3 keys");
  writeFileSync(path, "theirs again\n");
  kiro.send("f8");
  await kiro.sees("The macro stopped");
  expect(kiro.screen.text).toMatch(/overwrite/i);
  await kiro.end();
  expect(readFileSync(path, "utf8")).toBe("theirs again\n");
});

describe("with a slow command", () => {
  async function replaying() {
    let release;
    let calls = 0;
    const run = () => (++calls === 2 ? new Promise((resolve) => (release = resolve)) : undefined);
    let pause = 0;
    const node = createNodeHost();
    const kiro = live({
      host: { ...node, now: () => node.now() + pause },
      extensions: [{ name: "slow", commands: [{ name: "slow", description: "Wait", keys: ["f9"], run }] }],
    });
    kiro.send("f7 a f9 b f7 f8");
    await kiro.sees("[playing]");
    await until(() => release);
    pause = 1000;
    return { kiro, release };
  }

  test("keys wait for the end of the replay", async () => {
    const { kiro, release } = await replaying();
    kiro.send("c");
    release();
    await kiro.end();
    expect(kiro.editor.text()).toBe("ababc");
  });

  test("Esc stops it, and the replays that were typed ahead", async () => {
    const { kiro } = await replaying();
    kiro.send("f8 f8 escape");
    await kiro.sees("The macro stopped at key 2 of 3");
    kiro.send("c");
    await kiro.end();
    expect(kiro.editor.text()).toBe("abac");
  });
});

test("Esc stops a replay of quick keys", async () => {
  const node = createNodeHost();
  let [time, tick] = [node.now(), 0];
  const kiro = live({ host: { ...node, now: () => (time += tick) } });
  kiro.send(`f7 '${"a".repeat(2000)}' f7`);
  await kiro.sees("Recorded");
  tick = 1000;
  kiro.send("f8 escape");
  await kiro.sees("The macro stopped");
  await kiro.end();
  expect(kiro.editor.text().length).toBeLessThan(4000);
});

test.each([
  [["f8"], "There is no macro yet; F7 records one", ""],
  [["f7 a"], "[recording]", "a"],
  [["f7 a f8"], "Still recording", "a"],
  [["f7 a f8 b f7 f8"], "[No Name]", "abab"],
  [["f7 a f7 f7 f7 f8"], "[No Name]", "aa"],
  [["f7", mouse("press", 5, 0)], "does not record the mouse", ""],
  [["f7", ...Array(10_001).fill("left")], "at most 10000 keys", ""],
])("case %# says what is going on", async (keys, message, text) => {
  const screen = await look({}, ...keys);
  expect(screen.text).toContain(message);
  expect(screen.editor.text()).toBe(text);
});
