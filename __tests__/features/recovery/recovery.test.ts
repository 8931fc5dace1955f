import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { folderWith, live, look, paste, play, until } from "../../support/editing.ts";
import { slowDisk } from "../../support/slow-disk.ts";

/** A script that ends without a quit is a hang-up. */
function place(files = { a: "one\ntwo\n" }) {
  const at = folderWith(files);
  const stateFolder = at("state");
  const options = { files: [at(Object.keys(files)[0])], stateFolder };
  const stored = () =>
    readdirSync(stateFolder, { recursive: true })
      .filter((name) => statSync(at(`state/${name}`)).isFile())
      .map((name) => readFileSync(at(`state/${name}`), "latin1"))
      .join("");
  const textAfter = async (...keys) => (await play(options, ...keys)).text();
  return { at, options, stored, textAfter };
}

describe("history", () => {
  test("and the cursor outlive a quit, but discarded edits do not", async () => {
    const { textAfter, stored } = place();
    await textAfter("down X ctrl-s 'discarded' ctrl-q ctrl-q");
    expect(stored()).not.toContain("discarded");
    expect(await textAfter("Y ctrl-q ctrl-q")).toBe("one\nXYtwo\n");
    expect(await textAfter("ctrl-u")).toBe("one\ntwo\n");
  });

  test("is waited for by an undo that comes before it", async () => {
    const { options, textAfter } = place();
    await textAfter("X ctrl-s ctrl-q");
    const disk = slowDisk("mkdir", /state/);
    const kiro = live({ ...options, host: disk.host });
    kiro.send("down ctrl-u");
    await kiro.sees("2:1");
    disk.release();
    await until(() => kiro.editor.text() === "one\ntwo\n");
    await kiro.end();
  });

  test("is erased by forget-history", async () => {
    const { textAfter, stored } = place();
    await textAfter("'secret' ctrl-s ctrl-w ctrl-s ctrl-q");
    expect(stored()).toContain("secret");
    await textAfter(":forget-history y ctrl-q");
    expect(stored()).toBe("");
    expect(await textAfter("ctrl-u")).toBe("one\ntwo\n");
  });

  test("costs one notice where the state folder cannot be made", async () => {
    const { at, options, textAfter } = place({ a: "one\n", state: "a file" });
    expect((await look(options)).text).toMatch(/history/i);
    await textAfter("X ctrl-s ctrl-q");
    expect(readFileSync(at("a"), "utf8")).toBe("Xone\n");
  });
});

describe("unsaved work", () => {
  test.each([
    ["y", "Xone\ntwo\n", false],
    ["y ctrl-u", "one\ntwo\n", false],
    ["n", "one\ntwo\n", false],
    ["d escape y", "Xone\ntwo\n", false],
    ["escape", "one\ntwo\n", true],
  ])("is answered with %s", async (keys, text, isOfferedAgain) => {
    const { options, textAfter } = place();
    await textAfter("X");
    expect(await textAfter(keys, "ctrl-q ctrl-q")).toBe(text);
    expect((await look(options)).text.includes("Recover unsaved changes? y/n")).toBe(isOfferedAgain);
  });

  test("keeps a position that was given", async () => {
    const { at, options, textAfter } = place();
    await textAfter("X");
    const editor = await play({ ...options, files: [{ path: at("a"), line: 2, column: 2 }] }, "y Y");
    expect(editor.text()).toBe("Xone\ntYwo\n");
  });

  test.each([
    ["a guessed encoding", "caf\xe9 cr\xe8me br\xfbl\xe9e\n", {}],
    ["a project's encoding", "caf\xe9 \x80 cr\xe8me\n", { ".editorconfig": "[*]\ncharset = latin1\n" }],
  ])("comes back in %s", async (_, content, more) => {
    const { at, textAfter } = place({ a: Buffer.from(content, "latin1"), ...more });
    await textAfter("é");
    await textAfter("y ctrl-s");
    expect(readFileSync(at("a"), "latin1")).toBe(`\xe9${content}`);
  });

  test("is never replayed onto other content", async () => {
    const { at, options, textAfter, stored } = place();
    await textAfter("'mine'");
    writeFileSync(at("a"), "theirs\n");
    const screen = await look(options);
    expect([screen.editor.text(), screen.text]).toEqual(["theirs\n", expect.stringContaining("kept")]);
    expect(stored()).toContain("mineone");
  });

  test("in an unnamed buffer is offered beside other text, and can be pasted after a no", async () => {
    const { stateFolder } = place().options;
    await play({ stateFolder }, "'draft'");
    const beside = await play({ stateFolder, text: "piped" }, "y ctrl-x");
    expect(beside.text()).toBe("piped");
    expect((await play({ stateFolder }, "n ctrl-y ctrl-q ctrl-q")).text()).toBe("draft");
    expect((await look({ stateFolder })).text).not.toContain("Recover");
  });

  test("is not declined by words typed ahead", async () => {
    const { options, textAfter } = place();
    await textAfter("X");
    const kiro = live(options);
    kiro.send("'not now'");
    await kiro.sees("Recover");
    await kiro.end();
    expect(await textAfter("y")).toBe("Xone\ntwo\n");
  });

  test("that is found late waits until a prompt is closed and typing has paused", async () => {
    const { options, textAfter } = place();
    await textAfter("X");
    const disk = slowDisk("readdir", /history/);
    const kiro = live({ ...options, host: disk.host });
    kiro.send("alt-g");
    await kiro.sees(/line.*: *\n*$/i);
    disk.release();
    kiro.send("2 enter 'any day'");
    await kiro.sees("Recover");
    expect(kiro.editor.text()).toBe("one\nany daytwo\n");
    kiro.send("y");
    await until(() => kiro.editor.text() === "Xone\ntwo\n");
    await kiro.end();
  });
});

describe("secrets stay out of the store", () => {
  test("once a buffer is saved under a private name", async () => {
    const { at, textAfter, stored } = place();
    await textAfter("'secret' :save-as", paste(at(".env")), "enter 'secret'");
    expect(readFileSync(at(".env"), "utf8")).toBe("secretone\ntwo\n");
    expect(stored()).not.toContain("secret");
  });

  test("when a private buffer is saved under a public name", async () => {
    const { at, options, stored } = place({ ".env": "secret\n", "state/other": "" });
    const screen = await look(options, "ctrl-k X :save-as", paste(at("public")), "enter");
    expect(screen.text).toContain("This buffer was private");
    expect(stored()).toBe("");
  });

  test("when a link is pointed at a private file", async () => {
    const { at, options, stored } = place({ a: "one\n", ".env": "secret\n" });
    symlinkSync("a", at("link"));
    const kiro = live({ ...options, files: [at("link")] });
    kiro.send("f12");
    await kiro.sees("not mapped");
    rmSync(at("link"));
    symlinkSync(".env", at("link"));
    await kiro.sees("secret");
    kiro.send("X");
    await kiro.end();
    expect(stored()).not.toContain("secret");
  });
});

describe.each([
  ["\n", "crlf", "\r\n"],
  ["\r\n", "lf", "\n"],
])("new lines end as the others do, when %j has been converted to %s", (old, name, converted) => {
  const convert = `:set-line-ending '${name}' enter`;
  test.each([
    ["and that is recovered", convert, {}, "y", converted],
    ["and that is recovered without a history", convert, { history_limit: 0 }, "y", converted],
    ["and the recovery is undone", convert, {}, "y ctrl-u", old],
    ["and that is redone after an abort", `${convert} X backspace :abort`, {}, "ctrl-r", converted],
    ["and that is undone in the next run", `${convert} ctrl-s ctrl-q`, {}, "ctrl-u", old],
  ])("%s", async (_, first, settings, second, ending) => {
    const { options } = place({ a: `one${old}two${old}` });
    await play({ ...options, settings }, first);
    const editor = await play({ ...options, settings }, second, "ctrl-home enter");
    expect(editor.text()).toBe(`${ending}one${ending}two${ending}`);
  });
});
