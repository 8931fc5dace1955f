import { readFileSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith, live, look, paste, play, until } from "../../support/editing.ts";
import { failure, slowDisk } from "../../support/slow-disk.ts";

const read = (path) => readFileSync(path, "latin1");

describe("a save that fails changes nothing", () => {
  const RULES =
    "[*]\nend_of_line = crlf\ntrim_trailing_whitespace = true\ncharset = utf-8-bom\nindent_size = 3\nindent_style = space\n";

  test("by the rules of the folder that it was meant for", async () => {
    const at = folderWith({ a: "one  \n", "other/.editorconfig": RULES });
    await play({ files: [at("a")] }, "X :save-as", paste(at("other/none/b")), "enter n tab enter ctrl-s");
    expect(read(at("a"))).toBe("X\t\none  \n");
  });

  test("by the choice of UTF-8 that was made for it", async () => {
    const at = folderWith({ a: Buffer.from("caf\xe9 cr\xe8me\n", "latin1") });
    const disk = slowDisk("rename", /\.new$/);
    const kiro = live({ files: [at("a")], host: disk.host });
    kiro.send("語 ctrl-s");
    await kiro.sees("Save as UTF-8?");
    kiro.send("y");
    await disk.reached();
    disk.release(failure("ENOSPC"));
    await kiro.sees(/WINDOWS-1252.*no space/s);
    await kiro.end();
  });
});

test("what a slow save tidies reaches the file, but not the text that was typed meanwhile", async () => {
  const at = folderWith({ a: "one  \n", ".editorconfig": "[*]\ntrim_trailing_whitespace = true\n" });
  const disk = slowDisk("rename", /a\.kiro-\w+\.new$/);
  const options = { files: [at("a")], stateFolder: at("state") };
  const kiro = live({ ...options, host: disk.host });
  kiro.send("X ctrl-s");
  await disk.reached();
  kiro.send("end Y");
  await until(() => kiro.editor.text() === "Xone  Y\n");
  disk.release();
  await kiro.sees(/\[\+\].*Saved/s);
  await kiro.end();
  expect([kiro.editor.text(), read(at("a"))]).toEqual(["Xone  Y\n", "Xone\n"]);
  expect((await play(options, "y")).text()).toBe("Xone  Y\n");
});

describe("abort", () => {
  test.each(["a", "ab", "t", "abt", "exit"])("is not what the palette runs for %j", async (query) => {
    const kiro = live({ text: "a" });
    kiro.send(`X ctrl-t '${query}' enter escape`);
    expect(await kiro.end()).toBe("end-of-input");
  });

  test.each([
    ["one step", "X", "Xone\n"],
    ["several steps", "X enter Y", "X\nYone\n"],
    ["an undo beyond the last save", "X ctrl-s ctrl-u", "one\n"],
  ])("leaves %s one redo away", async (_, keys, text) => {
    const at = folderWith({ a: "one\n" });
    const options = { files: [at("a")], stateFolder: at("state") };
    const kiro = live(options);
    kiro.send(keys, "ctrl-t 'abo' enter");
    expect(await kiro.ended).toBe("abort");
    const onDisk = read(at("a"));
    const screen = await look(options);
    expect([screen.editor.text(), screen.text.includes("Recover")]).toEqual([onDisk, false]);
    expect((await play(options, "ctrl-r")).text()).toBe(text);
  });

  test("leaves on offer what no history can hold", async () => {
    const at = folderWith({ a: "one\n" });
    const noHistory = { files: [at("a")], settings: { history_limit: 0 } };
    for (const [options, text] of [
      [{}, "X"],
      [noHistory, "Xone\n"],
    ]) {
      await play({ ...options, stateFolder: at("state") }, "X :abort");
      expect((await play({ ...options, stateFolder: at("state") }, "y")).text()).toBe(text);
    }
  });
});

describe("the warning about unsaved changes", () => {
  test("cannot be answered once it has gone", async () => {
    const node = createNodeHost();
    const host = { ...node, after: (milliseconds, task) => node.after(Math.min(milliseconds, 500), task) };
    const kiro = live({ host });
    kiro.send("X ctrl-q");
    await kiro.sees("Unsaved changes");
    await until(() => !kiro.screen.text.includes("Unsaved changes"));
    kiro.send("ctrl-q");
    expect(await kiro.end()).toBe("end-of-input");
  });

  test.each([
    ["X :quit :quit", {}, "quit"],
    ["X :quit :refresh ctrl-q", {}, "end-of-input"],
    ["X f4 q f4 q", { quit: ["f4 q"] }, "quit"],
    ["X f4 q f4 w f4 q", { quit: ["f4 q"] }, "end-of-input"],
  ])("after %s, with the keys %j, ends by %s", async (keys, bindings, ending) => {
    const kiro = live({ settings: { keys: bindings } });
    kiro.send(keys);
    expect(await kiro.end()).toBe(ending);
  });
});

describe("after one read error", () => {
  const LARGE = "a line of text\n".repeat(600_000);

  async function partlyRead(options = {}) {
    const at = folderWith({ a: LARGE });
    const host = createNodeHost();
    let reads = 0;
    const open = async (path, ...rest) => {
      const handle = await host.files.open(path, ...rest);
      const fails = () => path === at("a") && ++reads === 3;
      return {
        ...handle,
        read: (...more) => (fails() ? Promise.reject(failure("EIO")) : handle.read(...more)),
      };
    };
    const all = { files: [at("a")], stateFolder: at("state"), ...options };
    const kiro = live({ ...all, host: { ...host, files: { ...host.files, open } } });
    await kiro.sees("[incomplete]");
    kiro.send("X");
    return { at, kiro, options: all };
  }

  test.each([
    [":reload y", ""],
    [":reload n", "X"],
    [":reload y ctrl-u", "X"],
    [":reload y ctrl-u ctrl-u", ""],
    [":show-diff escape", "X"],
  ])("%s and a save write the whole file", async (keys, typed) => {
    const { at, kiro } = await partlyRead();
    kiro.send(keys, "ctrl-s ctrl-q");
    expect([await kiro.ended, read(at("a")) === typed + LARGE]).toEqual(["quit", true]);
  });

  test.each([
    [":reload y ctrl-u ctrl-u", ""],
    [":reload m ctrl-u ctrl-u", ""],
    [":reload m", "X"],
  ])("and a change on disk, %s leads back to no part", async (keys, typed) => {
    const { at, kiro } = await partlyRead();
    const changed = `${LARGE.slice(0, 150)}new\n${LARGE.slice(150)}`;
    writeFileSync(at("a"), changed);
    kiro.send(keys, "ctrl-s ctrl-q");
    expect([await kiro.ended, read(at("a")) === typed + changed]).toEqual(["quit", true]);
  });

  test("the journal starts once the text is whole", async () => {
    const { kiro, options } = await partlyRead();
    kiro.send(":reload n");
    await kiro.end();
    expect((await play(options, "y")).text() === `X${LARGE}`).toBe(true);
  });
});

describe("saving under the name of another open buffer", () => {
  test.each([
    ["", "y", "1/1", "a\n"],
    ["ctrl-x X ctrl-x", "y", "1/1", "a\n"],
    ["ctrl-x X ctrl-x", "n", "1/2", "b\n"],
  ])("after %j and %s leaves the buffers at %s", async (keys, answer, place, onDisk) => {
    const at = folderWith({ a: "a\n", b: "b\n" });
    const options = { files: [at("a"), at("b")], stateFolder: at("state") };
    const screen = await look(options, keys, ":save-as", paste(at("b")), "enter", answer);
    expect([screen.text.includes(place), screen.text.includes("also open"), read(at("b"))]).toEqual([
      true,
      false,
      onDisk,
    ]);
  });

  test("says that it has unsaved changes", async () => {
    const at = folderWith({ a: "a\n" });
    const screen = await look(
      { files: [at("new"), at("a")], size: { columns: 200, rows: 24 } },
      "X ctrl-x :save-as",
      paste(at("new")),
      "enter",
    );
    expect(screen.text).toContain("unsaved changes");
  });
});

test("a word typed on after a slip onto Alt-W discards nothing", async () => {
  expect((await play({}, "X alt-w 'very'")).text()).toBe("X");
});
