import { readFileSync, writeFileSync } from "node:fs";
import { createNodeHost, Editor } from "../../../src/node/index.ts";
import { folderWith, live, look, mouse, paste, pause, script } from "../../support/editing.ts";
import { home } from "../../support/pty.ts";

function place(names = ["a.txt"], settings = {}) {
  const at = folderWith({ "a.txt": "a\n", "b.txt": "b\n" });
  const options = {
    host: createNodeHost(),
    files: names.map((name) => at(name)),
    settings: { ask_to_save: true, ...settings },
  };
  const read = (name) => readFileSync(at(name), "utf8");
  const run = async (...parts) => {
    const editor = new Editor({ ...options, input: script(...parts), output: { write() {} } });
    return [await editor.edit(), editor.text(), read("a.txt") + read("b.txt")];
  };
  return { at, options, read, run };
}

describe("the quit question", () => {
  test.each([
    ["y", "quit", "Xa\n", "Xa\nb\n"],
    ["Y", "quit", "Xa\n", "Xa\nb\n"],
    ["n", "quit", "Xa\n", "a\nb\n"],
    ["ctrl-q", "quit", "Xa\n", "a\nb\n"],
    ["escape n", "end-of-input", "Xna\n", "a\nb\n"],
    ["k n ctrl-q", "end-of-input", "Xkna\n", "a\nb\n"],
    ["alt-> n", "end-of-input", "Xa\nn", "a\nb\n"],
    ["ctrl-\\ n", "end-of-input", "Xa\n", "a\nb\n"],
    ["ctrl-s ctrl-q", "quit", "Xa\n", "Xa\nb\n"],
    ["d n ctrl-q y", "quit", "Xa\n", "Xa\nb\n"],
    [paste("n"), "end-of-input", "Xna\n", "a\nb\n"],
    [[mouse("press", 70, 0), "n"], "end-of-input", "Xan\n", "a\nb\n"],
  ])("answered with %j", async (answer, ...outcome) => {
    expect(await place().run("X ctrl-q", answer)).toEqual(outcome);
  });

  test("takes a sequence of keys for the second quit, and no letter within one", async () => {
    const { run } = place(["a.txt"], { keys: { quit: ["f5 c"] } });
    expect((await run("X f5 c f5 c"))[0]).toBe("quit");
    expect((await run("X f5 c f5 n"))[0]).toBe("end-of-input");
  });

  test("shows and saves every modified buffer", async () => {
    const { options, run } = place(["a.txt", "b.txt"]);
    expect((await look(options, "X ctrl-x Z ctrl-q d")).text).toMatch(
      /a\.txt\n.*-a\n\+Xa.*b\.txt\n.*-b\n\+Zb/s,
    );
    expect(await run("X ctrl-x Z ctrl-q y")).toEqual(["quit", "Zb\n", "Xa\nZb\n"]);
  });

  test("asks for the name of an unnamed buffer, and stays without one", async () => {
    const { at, read, run } = place([]);
    expect((await run("X ctrl-q y escape"))[0]).toBe("end-of-input");
    expect((await run("X ctrl-q y", paste(at("c.txt")), "enter"))[0]).toBe("quit");
    expect(read("c.txt")).toBe("X\n");
  });

  test("quits after a save has been mended, and only then", async () => {
    const { read, run } = place(["new/c.txt"]);
    expect((await run("X ctrl-q y n"))[0]).toBe("end-of-input");
    expect((await run("X ctrl-q y y"))[0]).toBe("quit");
    expect(read("new/c.txt")).toBe("X\n");
  });

  test("drops the keys that waited for a save that fails", async () => {
    const { at, options } = place(["c/d.txt", "a.txt"]);
    const session = live(options);
    session.send("X ctrl-x Z ctrl-q");
    await session.sees("Save?");
    writeFileSync(at("c"), "");
    session.send("y ctrl-q ctrl-q");
    await session.sees(/Cannot save/);
    expect(await session.end()).toBe("end-of-input");
  });

  test("is not answered by a held key", async () => {
    const session = live(place().options);
    session.send("X ctrl-q");
    await session.sees("Save?");
    for (let repeat = 0; repeat < 12; repeat++) {
      session.send(repeat === 0 ? "ctrl-q ctrl-q" : "ctrl-q");
      await pause(20);
    }
    await pause(400);
    expect(await session.end()).toBe("end-of-input");
  });

  test.each([
    ["kiro", "ctrl-q", "Xnamea\n"],
    ["nano", "ctrl-x", "Xa\n"],
  ])("of the %s keymap is not answered by a word that begins with n", async (keymap, key, text) => {
    const session = live(place(["a.txt"], { keymap }).options);
    session.send("X", key, "'name'");
    expect([await session.end(), session.editor.text()]).toEqual(["end-of-input", text]);
  });

  test("is off in the library unless it is set", async () => {
    const screen = await look({ text: "" }, "X ctrl-q");
    expect(screen.text).toContain("Press Ctrl-Q again to discard them");
  });

  test("is on in the command", async () => {
    const { kiro: start, read } = home({ "a.txt": "a\n" });
    const kiro = start("a.txt");
    await kiro.sees("a.txt");
    kiro.type("X\x11");
    await kiro.sees("Unsaved changes in a.txt. Save?");
    expect([await kiro.quit("y"), read("a.txt")]).toEqual([0, "Xa\n"]);
  });
});

test.each([
  ["y", "b\n", "a\nb\n"],
  ["n", "Xa\n", "a\nb\n"],
  ["s", "b\n", "Xa\nb\n"],
  ["d escape s", "b\n", "Xa\nb\n"],
])("closing a modified buffer, answered with %s", async (answer, ...outcome) => {
  expect((await place(["a.txt", "b.txt"]).run("X alt-w", answer)).slice(1)).toEqual(outcome);
});

test("Ctrl-X, which quits nano, names the key that quits if there is no other buffer to show", async () => {
  expect((await look(place().options, "ctrl-x")).rows.at(-1)).toBe("There is no other buffer. Ctrl-Q quits");
  expect((await look(place(["a.txt", "b.txt"]).options, "ctrl-x")).text).not.toContain("no other");
});
