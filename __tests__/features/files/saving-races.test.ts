import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { mouse, paste } from "../../support/editing.ts";
import { editing, LOCATING, RENAMING, read, stepped, write } from "./stepping.ts";

const saveAs = (path) => [":save-as", paste(path), "enter"];

/** Starts a save that waits before its rename, and lets the keys go on without it. */
async function slowSave(kiro, ...keys) {
  const trap = kiro.disk.hold(RENAMING);
  await kiro.press(...keys);
  await kiro.wait(1000);
  return trap;
}

describe("a change on disk", () => {
  test("after the save's first check is not overwritten", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = kiro.disk.hold(LOCATING);
    await kiro.press("X ctrl-s");
    write(kiro.at("a"), "theirs\n");
    expect(await kiro.release(trap)).toContain("Overwrite?");
    expect(await kiro.press("n")).not.toMatch(/Cannot save|save failed.*Overwrite/s);
    expect(read(kiro.at("a"))).toBe("theirs\n");
  });

  test("under the question asks once more, and the second yes covers all", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "first\n");
    await kiro.press("X ctrl-s");
    write(kiro.at("a"), "second\n");
    expect(await kiro.press("y")).toContain("Overwrite?");
    expect(read(kiro.at("a"))).toBe("second\n");
    write(kiro.at("a"), "third\n");
    expect(await kiro.press("y")).toContain("Saved");
    expect(read(kiro.at("a"))).toBe("Xone\n");
  });

  test("that is followed just ahead of a save is not overwritten by the old text", async () => {
    const kiro = await editing({ a: "one\n" });
    const saving = kiro.disk.hold(LOCATING);
    await kiro.press("ctrl-s");
    const following = kiro.disk.hold(LOCATING);
    write(kiro.at("a"), "theirs\n");
    await kiro.notice();
    await kiro.release(saving);
    await kiro.release(following);
    expect([read(kiro.at("a")), kiro.text()]).toEqual(["theirs\n", "theirs\n"]);
  });

  test.each([
    ["n", "theirs\n"],
    ["y", "Xone\n"],
  ])("that cannot be read is asked about, and %s leaves %j", async (answer, result) => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "theirs\n");
    kiro.disk.fail(/^open .*\/a$/, 0, "EACCES");
    expect(await kiro.press("X ctrl-s")).toContain("Save all the same?");
    await kiro.press(answer);
    expect(read(kiro.at("a"))).toBe(result);
  });
});

describe("during a slow save", () => {
  test("an encoding that is chosen stays unsaved until the next", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = await slowSave(kiro, "X ctrl-s");
    await kiro.press(":set-encoding 'utf-8-bom' enter c");
    expect(await kiro.release(trap)).toMatch(/\[\+\].*UTF-8 BOM/);
    expect(await kiro.press("ctrl-s")).not.toContain("[+]");
    expect(read(kiro.at("a"))).toBe("\xef\xbb\xbfXone\n");
  });

  test("keys wait for a moment, and then go on", async () => {
    const kiro = await editing({ a: "one\n" });
    kiro.disk.hold(RENAMING);
    await kiro.press("X ctrl-s Y");
    expect(kiro.text()).toBe("Xone\n");
    await kiro.wait(1000);
    expect(kiro.text()).toBe("XYone\n");
  });

  test("what is typed is one undo away from the saved text", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = await slowSave(kiro, "X ctrl-s Y");
    expect(await kiro.release(trap)).toContain("[+]");
    expect(await kiro.press("ctrl-u")).not.toContain("[+]");
  });

  test("the editor does not end", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = await slowSave(kiro, "X ctrl-s :abort");
    expect(kiro.hasEnded()).toBe(false);
    await kiro.release(trap);
    expect([await kiro.ended, read(kiro.at("a"))]).toEqual(["abort", "Xone\n"]);
  });

  test("that follows a failed one, two quits discard nothing if it fails too", async () => {
    const kiro = await editing({ a: "one\n" });
    kiro.disk.fail(RENAMING);
    await kiro.press("X ctrl-s");
    const trap = await slowSave(kiro, "ctrl-s ctrl-q ctrl-q");
    await kiro.release(trap, "ENOSPC");
    expect(kiro.hasEnded()).toBe(false);
  });

  test("Esc calls off a quit", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = await slowSave(kiro, "ctrl-s ctrl-q");
    await kiro.press("escape");
    await kiro.release(trap);
    expect(kiro.hasEnded()).toBe(false);
  });

  test("under a new name, another save goes to that name", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = await slowSave(kiro, "X", ...saveAs(kiro.at("b")));
    await kiro.press("Y ctrl-s");
    await kiro.release(trap);
    expect([read(kiro.at("a")), read(kiro.at("b"))]).toEqual(["one\n", "XYone\n"]);
  });

  test("of an unchanged text under a new name, another save leaves the old file alone", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = await slowSave(kiro, ...saveAs(kiro.at("b")));
    await kiro.press("Y ctrl-s");
    await kiro.release(trap);
    expect([read(kiro.at("a")), read(kiro.at("b"))]).toEqual(["one\n", "Yone\n"]);
  });
});

test("a save that would be tried again is dropped once the buffer has another name", async () => {
  const kiro = await editing({ a: "one\n" });
  const trap = kiro.disk.hold(/^stat .*\/a$/, 1);
  await kiro.press("X ctrl-s :save-as");
  await kiro.wait(1000);
  write(kiro.at("a"), "theirs\n");
  await kiro.release(trap);
  await kiro.press(paste(kiro.at("b")), "enter");
  expect([read(kiro.at("a")), read(kiro.at("b"))]).toEqual(["theirs\n", "Xone\n"]);
});

describe("a slow save that tidies the text", () => {
  async function tidying(keys, settings = {}) {
    const rules = "[*]\ntrim_trailing_whitespace = true\n";
    const kiro = await editing({ a: "one  \n", ".editorconfig": rules }, { settings });
    const trap = await slowSave(kiro, "X ctrl-s");
    await kiro.press(keys);
    expect(await kiro.release(trap)).toMatch(/\[\+\].*Saved/s);
    return kiro;
  }

  test("ends the run of typing", async () => {
    const kiro = await tidying("Y");
    await kiro.press("Z ctrl-u");
    expect(kiro.text()).toBe("XYone  \n");
  });

  test("can be reached by redo after an undo", async () => {
    const kiro = await tidying("ctrl-u");
    expect(await kiro.press("ctrl-r ctrl-r")).not.toContain("[+]");
    expect(kiro.text()).toBe("Xone\n");
  });

  test("counts towards the limit of the history", async () => {
    const kiro = await tidying("Y", { history_limit: 2 });
    await kiro.press("ctrl-u ctrl-u");
    expect(kiro.text()).toBe("Xone  \n");
  });

  test("costs no step, and no recovery, when its own has left the history", async () => {
    const kiro = await tidying("Y enter Z enter", { history_limit: 2 });
    await kiro.press("ctrl-u ctrl-u");
    expect(kiro.text()).toBe("XY\none  \n");
    await kiro.end();
    const next = await stepped(kiro.options);
    await next.press("y");
    expect(next.text()).toBe("XY\none  \n");
  });
});

describe("the buffer whose file a slow save replaces", () => {
  async function replacing() {
    const kiro = await editing({ a: "a\n", b: "b\n", c: "c\n" }, { open: ["a", "b", "c"] });
    return { kiro, trap: await slowSave(kiro, ...saveAs(kiro.at("b")), "y") };
  }

  test("stays open if it is edited meanwhile", async () => {
    const { kiro, trap } = await replacing();
    await kiro.press("ctrl-x X");
    expect(await kiro.release(trap)).toContain("2/3");
    expect(kiro.text()).toBe("Xb\n");
  });

  test("closes if it has only followed its file meanwhile", async () => {
    const { kiro, trap } = await replacing();
    write(kiro.at("b"), "theirs\n");
    await kiro.notice();
    expect(await kiro.release(trap)).toContain("1/2");
  });

  test("takes no other with it if it is closed meanwhile", async () => {
    const { kiro, trap } = await replacing();
    await kiro.press("ctrl-x alt-w");
    expect(await kiro.release(trap)).toContain("1/2");
  });
});

describe("a name", () => {
  test.each(["folder", "none/"])("like %s is refused as a folder", async (name) => {
    const kiro = await editing({ a: "one\n", "folder/b": "" });
    expect(await kiro.press(...saveAs(`${kiro.at()}/${name}`))).toMatch(/it is a folder *$/m);
  });

  test.each([
    ["below a file", "a/folder/b"],
    ["that links into a missing folder", "link"],
  ])("%s raises no offer to create a folder", async (_, name) => {
    const kiro = await editing({ a: "one\n" });
    symlinkSync("none/b", kiro.at("link"));
    expect(await kiro.press(...saveAs(kiro.at(name)))).toContain("Cannot save");
  });

  test("of the buffer's own file is taken without a question, but with the check for changes", async () => {
    const kiro = await editing({ a: "one\n" });
    symlinkSync("a", kiro.at("link"));
    expect(await kiro.press("X", ...saveAs(kiro.at("link")))).toMatch(/\/link +.*1\/1.*Saved/s);
    write(kiro.at("a"), "theirs\n");
    expect(await kiro.press(...saveAs(kiro.at("a")))).toContain("Overwrite?");
  });

  test("that is not given saves nothing", async () => {
    const kiro = await editing({ a: "one\n" });
    expect(await kiro.press("X :save-as enter")).toContain("Not saved");
  });

  test("is asked for content that was handed to the editor", async () => {
    const kiro = await editing({}, { open: [] });
    await kiro.editor.open(kiro.at("handed"), Buffer.from("one\n"));
    expect(await kiro.press("X ctrl-s")).toContain("Save as:");
    expect(existsSync(kiro.at("handed"))).toBe(false);
  });
});

describe("the status bar", () => {
  test("forgets a failed save once the file is reloaded", async () => {
    const kiro = await editing({ a: "one\n" });
    kiro.disk.fail(RENAMING);
    expect(await kiro.press("X ctrl-s")).toContain("[save failed]");
    await kiro.press(":reload y");
    expect(await kiro.press("Y")).not.toContain("[save failed]");
  });

  test.each([
    ["Create it?", {}, "none/a"],
    ["Save as UTF-8?", { a: Buffer.from("caf\xe9 cr\xe8me\n", "latin1") }, "a"],
  ])("tells of no failure while %j is asked, but does after a no", async (question, files, name) => {
    const kiro = await editing(files, { open: [name] });
    const asking = await kiro.press("語 ctrl-s");
    expect(asking).toContain(question);
    expect(asking).not.toContain("[save failed]");
    expect(await kiro.press("n")).toContain("[save failed]");
    const quitting = await kiro.press("ctrl-q ctrl-s");
    expect(quitting).toContain(question);
    expect(quitting).not.toContain("[save failed]");
  });

  test("tells of no failure while a change during the save is asked about", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = kiro.disk.hold(LOCATING);
    await kiro.press("X ctrl-s");
    write(kiro.at("a"), "theirs\n");
    expect(await kiro.release(trap)).toMatch(/^(?!.*save failed).*Overwrite\?/s);
  });

  test("tells of no failure after a declined overwrite", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "theirs\n");
    expect(await kiro.press("X ctrl-s n")).not.toMatch(/save failed|Cannot save|Overwrite/);
  });

  test("no longer says read-only after a save under another name", async () => {
    const { at, options } = await editing({ a: "one\n" }, { open: [] });
    chmodSync(at("a"), 0o444);
    const kiro = await stepped({ ...options, files: [at("a")] });
    expect(await kiro.wait()).toContain("[read-only]");
    expect(await kiro.press(...saveAs(at("b")))).not.toContain("[read-only]");
  });
});

test.each(["ctrl-s", ":save-as", ":set-line-ending", ":set-encoding 'utf-16le' enter c"])(
  "a read-only editor refuses %s",
  async (keys) => {
    const kiro = await editing({ a: "one\n" }, { readOnly: true });
    expect(await kiro.wait()).not.toContain("Internal error");
    expect(await kiro.press(keys)).toContain("is read-only");
  },
);

test.each([":set-line-ending", ":set-encoding"])("%s changes nothing after Esc", async (keys) => {
  const kiro = await editing({ a: "one\r\n" });
  expect(await kiro.press(keys, "escape")).not.toMatch(/\[\+\]|Internal error|r\/c/);
});

test("a line ending that converts no text is not undone with the step before it", async () => {
  const kiro = await editing({ a: "one\n" });
  await kiro.press("X :set-line-ending 'cr' enter ctrl-u ctrl-s");
  expect(read(kiro.at("a"))).toBe("one\r");
});

test("save-all shows the buffer that needs a name, and skips one that this name has closed", async () => {
  const kiro = await editing({ a: "a\n" }, { text: "new\n" });
  expect(await kiro.press(":save-all")).toContain("Nothing is unsaved");
  expect(await kiro.press("X ctrl-x Y :save-all")).toMatch(/Xnew.*Save as:/s);
  expect(await kiro.press(paste(kiro.at("a")), "enter y")).not.toContain("Overwrite?");
  expect(read(kiro.at("a"))).toBe("Xnew\n");
});

test.each([
  ["n", "Xone\n"],
  ["y", ""],
])("closing the only buffer with unsaved changes asks, and %s leaves %j", async (answer, text) => {
  const kiro = await editing({ a: "one\n" });
  expect(await kiro.press("X alt-w")).toContain("Discard the unsaved changes");
  expect(await kiro.press(answer)).not.toContain("Internal error");
  expect(kiro.text()).toBe(text);
});

test("undoing a change of line ends gives new lines the old ending again", async () => {
  const kiro = await editing({ a: "one\n" });
  await kiro.press(":set-line-ending 'crlf' enter ctrl-u enter");
  expect(kiro.text()).toBe("\none\n");
});

test("the buffer takes the encoding that a save had to use", async () => {
  const kiro = await editing({ a: "one\n" }, { encoding: "iso-8859-1" });
  await kiro.press("語 ctrl-s");
  expect(await kiro.press("y")).toMatch(/\/a +Plain text +1\/1.*Saved/is);
});

test("reopening in an encoding tells of unsaved changes, and of bytes that do not fit", async () => {
  const kiro = await editing({ a: "é\n" });
  expect(await kiro.press("X :set-encoding 'ascii' enter")).toContain("unsaved changes stay in the history");
  expect(await kiro.press("r")).toMatch(/2 .*bytes/);
});

test.each([
  ["a key", (kiro) => kiro.press("left")],
  ["a click", (kiro) => kiro.press(mouse("press", 5, 0))],
  ["a long wait", (kiro) => kiro.wait(60_000)],
])("%s takes the warning about unsaved changes away, and the next quit warns again", async (_, act) => {
  const kiro = await editing({ a: "one\n" });
  await kiro.press("X ctrl-q");
  expect(await kiro.press(mouse("release", 5, 0))).toContain("Unsaved changes");
  expect(await act(kiro)).not.toContain("Unsaved changes");
  expect(await kiro.press("ctrl-q")).toContain("Unsaved changes");
});
