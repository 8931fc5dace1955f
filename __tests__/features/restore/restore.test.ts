import fs from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { contents, failing, project } from "../../support/project.ts";

const latin1 = (text) => Buffer.from(text, "latin1");

async function editedAndRemoved(name, content, options = {}) {
  const folder = project({ [name]: content });
  fs.chmodSync(folder.at(name), 0o750);
  await folder.look({ files: [name], ...options }, "X ctrl-s ctrl-q");
  const saved = contents(folder.at(name));
  fs.rmSync(folder.at(name.split("/")[0]), { recursive: true });
  return { ...folder, saved };
}

test.each([
  ["Latin-1 with CRLF", latin1("caf\xe9 cr\xe8me br\xfbl\xe9e\r\n"), undefined],
  ["KOI8-R that a guess would miss", latin1("\xc4\xc1"), "koi8-r"],
  ["UTF-16 with its mark", Buffer.from("\ufeff語\n", "utf16le"), undefined],
  ["CR line ends and a stray byte", Buffer.concat([Buffer.from("語語語\r"), latin1("\xff\r")]), "utf-8"],
])(
  "a file of %s comes back in its folder, with its bytes, mode and history",
  async (_, content, encoding) => {
    const { at, look, saved } = await editedAndRemoved("sub/a.txt", content, { encoding });
    const screen = await look({}, ":restore-file enter");
    expect([screen.rows.at(-1), contents(at("sub/a.txt"))]).toEqual(["Restored sub/a.txt", saved]);
    await look({ files: ["sub/a.txt"], encoding }, "ctrl-u ctrl-s ctrl-q");
    expect(fs.readFileSync(at("sub/a.txt"))).toEqual(content);
  },
);

test("the steps of a rebase that has ended are not offered", async () => {
  const { look } = await editedAndRemoved(".git/rebase-merge/git-rebase-todo", "pick 1\n");
  expect((await look({}, ":restore-file")).text).toContain("No deleted file has a history");
});

test("a file that was never saved is opened with its history, and not made", async () => {
  const { at, look } = project();
  await look({ files: ["new.txt"] }, "'draft' :abort");
  const screen = await look({}, ":restore-file enter");
  expect([screen.rows.at(-1), fs.readdirSync(at())]).toEqual([expect.stringContaining("never saved"), []]);
  expect((await look({}, ":restore-file enter ctrl-r")).editor.text()).toBe("draft");
});

test("an archive comes back packed", async () => {
  const { at, look } = await editedAndRemoved("a.gz", gzipSync("text\n"));
  await look({}, ":restore-file enter");
  expect(gunzipSync(fs.readFileSync(at("a.gz"))).toString()).toBe("Xtext\n");
});

test("opening the name of a deleted file does not spoil what comes back, also into that buffer", async () => {
  const { at, look, saved } = await editedAndRemoved("a.txt", Buffer.from("\ufeffone\n", "utf16le"));
  await look({ files: ["a.txt"] }, "ctrl-q");
  const { editor } = await look({ files: ["a.txt"] }, ":restore-file enter");
  expect([editor.text(), contents(at("a.txt"))]).toEqual(["Xone\n", saved]);
});

test("a file that has appeared since the list was made is not replaced", async () => {
  const { at, read, live } = await editedAndRemoved("a.txt", "one\n");
  const kiro = live();
  kiro.send(":restore-file");
  await kiro.sees("Restore:");
  fs.writeFileSync(at("a.txt"), "theirs");
  kiro.send("enter");
  await kiro.sees("Cannot restore a.txt: the file exists already");
  await kiro.end();
  expect(read("a.txt")).toBe("theirs");
});

test("a write that fails leaves no empty file, and another try works", async () => {
  const { at, look, saved } = await editedAndRemoved("a.txt", "one\n");
  const screen = await look({ disk: { rename: failing("ENOSPC") } }, ":restore-file enter");
  expect([screen.rows.at(-1), fs.readdirSync(at())]).toEqual([
    "Cannot restore a.txt: no space left on the device",
    [],
  ]);
  await look({}, ":restore-file enter");
  expect(contents(at("a.txt"))).toEqual(saved);
});

test.each([
  [{ settings: { private_paths: ["a.*"] } }, "No deleted file has a history"],
  [{ readOnly: true }, "This editor is read-only"],
  [{ stateFolder: undefined }, "This editor keeps no history"],
])("with %j, nothing is listed", async (options, message) => {
  const { look } = await editedAndRemoved("a.txt", "one\n");
  expect((await look(options, ":restore-file")).rows.at(-1)).toBe(message);
});

describe("of a history that kiro 0.1.0 has written", () => {
  test.each([
    ["crlf", "zero\r\none\r\ntwo\r\nthree\r\n", "Restored a.txt"],
    [
      "latin",
      "Xcafé crème brûlée\n",
      "Restored a.txt as UTF-8, since its history does not record the encoding",
    ],
    ["large", undefined, "Cannot restore a.txt: it was too large for its text to be stored, and its edits"],
  ])("%s", async (sample, text, message) => {
    const { at, look, inherit } = project();
    inherit(sample, "a.txt");
    expect((await look({}, ":restore-file enter")).text).toContain(message);
    expect(fs.existsSync(at("a.txt")) ? fs.readFileSync(at("a.txt"), "utf8") : undefined).toBe(text);
  });

  test("the saved text comes back, and what a crash left unsaved is offered", async () => {
    const { look, read, inherit } = project();
    inherit("crash", "a.txt", "session.1.0-0-0.log");
    const { editor } = await look({}, ":restore-file enter y");
    expect([read("a.txt"), editor.text()]).toEqual(["Aone\n", "ABone\n"]);
  });

  test("every step is still there once it has been written anew with a name", async () => {
    const { look, inherit } = project({ "a.txt": "zero\r\none\r\ntwo\r\nthree\r\n" });
    inherit("crlf", "a.txt");
    await look({ files: ["a.txt"] }, ":label-revision 'old' enter ctrl-q");
    expect((await look({ files: ["a.txt"] }, "alt-u tab")).text).toMatch(
      /Saves 1\/3.*\[old\].*reload.*start/s,
    );
    const { editor } = await look({ files: ["a.txt"] }, "ctrl-u ".repeat(5));
    expect(editor.text()).toBe("one\r\n");
  });
});
