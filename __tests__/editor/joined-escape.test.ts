import { readFileSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../src/node/index.ts";
import { folderWith, live, look, play, until } from "../support/editing.ts";

/** Gives the text after the keys, which must be the same from a script and from live input. */
async function textAfter(options, keys) {
  const session = live(options);
  session.send(keys);
  await session.end();
  expect((await play(options, keys)).text()).toBe(session.editor.text());
  return session.editor.text();
}

describe("an Alt key that a layer does not use is Esc and then the key", () => {
  test.each([
    ["a search", "ctrl-g t alt-x y", "xyone two"],
    ["a search, with a capital", "ctrl-g t alt-shift-x", "Xone two"],
    ["a search, with an arrow", "end ctrl-g alt-home x", "xone two"],
    ["a prompt", "alt-g 1 alt-w y", "wyone two"],
    ["a prompt that recalls nothing", "alt-g alt-p", "pone two"],
    ["the second prompt of a replace", "alt-r o enter alt-a", "aone two"],
    ["a question", "alt-r o enter x enter alt-y", "yone two"],
    ["a question, with a key of fields", "alt-r o enter x enter alt-d", "done two"],
    ["a list", "f2 alt-a", "aone two"],
    ["a pager", "f1 alt-d", "done two"],
    ["the history", "alt-u alt-x", "xone two"],
    ["a key sequence", "ctrl-\\ alt-v", "vone two"],
  ])("over %s", async (_, keys, text) => {
    expect(await textAfter({ text: "one two" }, keys)).toBe(text);
  });

  test("over the completions", async () => {
    expect((await play({ text: "one only\n" }, "alt-> o alt-/ alt-.")).text()).toBe("one only\no.");
  });
});

test.each([
  ["ctrl-g 'TWO' alt-c enter x", "one xtwo"],
  ["ctrl-g 'wo' alt-b t enter x", "one xtwo"],
  ["ctrl-g 'two' enter home ctrl-g alt-p enter x", "one xtwo"],
  ["alt-r 'x' alt-backspace alt-e '^o' enter enter a", "ne two"],
  ["f2 'zz' alt-backspace 'line-end' alt-> alt-< enter x", "one twox"],
  ["f1 alt-> alt-v q x", "xone two"],
  ["alt-u alt-n alt-p alt-u x", "xone two"],
  ["x ctrl-q alt-> y", "xone twoy"],
])("an Alt key that has a use keeps it: %s", async (keys, text) => {
  expect(await textAfter({ text: "one two" }, keys)).toBe(text);
});

test("an Alt key goes on with a sequence that has it", async () => {
  const settings = { keys: { "line-end": ["f4 alt-x"] } };
  expect(await textAfter({ text: "a", settings }, "f4 alt-x b")).toBe("ab");
});

describe("the key after the Esc answers no further question", () => {
  test("in live input, nor do the letters typed on", async () => {
    const at = folderWith({ a: "one\n" });
    const session = live({ files: [at("a")] });
    session.send("x");
    await session.sees("xone");
    writeFileSync(at("a"), "theirs\n");
    session.send("ctrl-s");
    await session.sees("Overwrite?");
    session.send("d");
    await session.sees("on disk  +");
    session.send("alt-y y");
    await session.sees("Overwrite?");
    await session.end();
    expect([readFileSync(at("a"), "utf8"), session.editor.text()]).toEqual(["theirs\n", "xone\n"]);
  });

  test("in a script", async () => {
    const at = folderWith({ a: "one\n" });
    expect((await look({ files: [at("a")] }, "x :reload d alt-y")).text).toMatch(/xone.*Replace your/s);
  });
});

describe("in a long wait", () => {
  /** A second passes at each look at this clock. */
  function slowClock() {
    let time = 0;
    return { ...createNodeHost(), now: () => (time += 1000) };
  }

  test("Esc joined with a letter stops it, and the letter is typed", async () => {
    const run = (context) => {
      context.say("waiting");
      return new Promise(() => {});
    };
    const extensions = [{ name: "slow", commands: [{ name: "slow", description: "", keys: ["f9"], run }] }];
    const session = live({ text: "one", extensions, host: slowClock() });
    session.send("f9");
    await session.sees("waiting");
    session.send("alt-d");
    await session.end();
    expect(session.editor.text()).toBe("done");
  });

  test("that cannot be stopped, an Alt key is typed ahead", async () => {
    let finish: (() => void) | undefined;
    const opened = () => new Promise<void>((resolve) => (finish = resolve));
    const extensions = [{ name: "slow", document: () => ({ opened }) }];
    const session = live({ text: "one", extensions, host: slowClock() });
    await until(() => finish);
    session.send("alt-> x");
    await new Promise(setImmediate);
    finish();
    await session.end();
    expect(session.editor.text()).toBe("onex");
  });
});
