import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { mouse, resize } from "../../support/editing.ts";
import { contents, failing, project } from "../../support/project.ts";

const FILES = { "b.txt": "bee\n", "A.txt": "ay\n", "src/main.c": "main\n", "src/sub/x": "", ".hidden": "" };
const treeOf = ({ rows }) =>
  rows
    .filter((row) => row.includes("│"))
    .map((row) => row.split("│")[0].trimEnd())
    .filter(Boolean)
    .slice(1);
const click = (column, row) => [mouse("press", column, row), mouse("release", column, row)];
const renameTo = (name) => `r end ctrl-j '${name}' enter`;

describe("moving about", () => {
  const { look } = project(FILES);

  test.each([
    ["", [" ▸ src/", "   A.txt", "   b.txt"]],
    ["tab", [" ▸ src/", "   .hidden", "   A.txt", "   b.txt"]],
    ["down right", [" ▾ src/", "   ▸ sub/", "     main.c", "   A.txt", "   b.txt"]],
    ["down enter right right left left left", [" ▸ src/", "   A.txt", "   b.txt"]],
    ["down enter alt-t alt-t", [" ▾ src/", "   ▸ sub/", "     main.c", "   A.txt", "   b.txt"]],
    ["alt-t", []],
  ])("Alt-T %s", async (keys, rows) => expect(treeOf(await look({}, "alt-t", keys))).toEqual(rows));

  test.each([
    ["alt-t end enter X", "Xbee\n"],
    ["alt-t X escape Y", "Ymain\n"],
    ["alt-t ctrl-e ctrl-g 'ai' enter X", "mXain\n"],
    ["alt-t escape ctrl-\\ t down enter", "ay\n"],
    [["alt-t", click(5, 5), "X"], "Xbee\n"],
    [["alt-t", click(5, 1), click(5, 2), "X"], "Xay\n"],
    [["alt-t", click(31, 0), "X"], "maXin\n"],
    [["alt-t", resize(3, 2), resize(1, 1), "down", resize(80, 24), "enter"], "ay\n"],
  ])("from src/main.c, %j", async (keys, text) => {
    expect(
      (await look({ files: ["src/main.c"], stateFolder: undefined }, ...[keys].flat())).editor.text(),
    ).toBe(text);
  });

  test("the wheel scrolls it, a name stays text, and another program's file appears", async () => {
    const names = Array.from({ length: 30 }, (_, index) => [`f${index + 10}`, ""]);
    const { at, live } = project(Object.fromEntries(names));
    const kiro = live();
    kiro.send("alt-t");
    await kiro.sees("f10");
    fs.writeFileSync(at("f2\x1b[2J\n"), "");
    await kiro.sees("f2^[[2J^J");
    kiro.send(mouse("press", 3, 3, { button: "wheel-down" }));
    await kiro.sees(/^ +f12/);
    await kiro.end();
  });
});

test("n makes a file in the chosen folder and opens it, or a folder, and replaces nothing", async () => {
  const { at, look, read } = project(FILES);
  await look({}, "alt-t down n 'new/dir/' enter n 'c.txt' enter X ctrl-s");
  expect(read("src/new/dir/c.txt")).toBe("X\n");
  const before = contents(at());
  expect((await look({}, "alt-t n 'b.txt' enter")).text).toContain("Cannot create b.txt: it exists already");
  for (const key of "nrd")
    expect((await look({ readOnly: true }, "alt-t end", key)).text).toContain("is read-only");
  expect(contents(at())).toEqual(before);
});

describe("a rename", () => {
  test.each([
    ["end", "A.txt", "that name is taken"],
    ["end", "dangling", "that name is taken"],
    ["down down", "empty", "that name is taken"],
    ["down down", "src/sub/", "it would be inside itself"],
    ["home down down down", "unsaved", "unsaved is open in a buffer"],
  ])("after %s to %s changes nothing", async (keys, name, cause) => {
    const { at, look } = project(FILES);
    fs.mkdirSync(at("empty"));
    fs.symlinkSync("nowhere", at("dangling"));
    fs.writeFileSync(at("z"), "z");
    const before = contents(at());
    expect((await look({ files: ["unsaved"] }, "alt-t", keys, renameTo(name))).text).toContain(cause);
    expect(contents(at())).toEqual(before);
  });

  test("in a folder named ~ stays in it", async () => {
    const { look, read } = project({ "~/a": "text" });
    await look({ disk: { home: project().at() } }, "alt-t down right down r b enter");
    expect(read("~/ab")).toBe("text");
  });

  test("does not replace a file that appears at the last moment", async () => {
    const { at, look, read } = project(FILES);
    const mkdir = async (path, mode) =>
      path === at() ? fs.writeFileSync(at("c"), "theirs") : nodeFileSystem.mkdir(path, mode);
    await look({ disk: { mkdir } }, "alt-t end", renameTo("c"));
    expect([read("c"), read("b.txt")]).toEqual(["theirs", "bee\n"]);
  });

  test("of a folder takes along open buffers, unsaved work and the histories of closed files", async () => {
    const { at, look, read, holds } = project(FILES);
    await look({ files: ["src/sub/x", "src/main.c"] }, "1 ctrl-s ctrl-x 2 ctrl-s ctrl-q");
    const screen = await look({ files: ["src/main.c"] }, "3 alt-t left", renameTo("new/lib"));
    expect(screen.text).toContain("new/lib/main.c [+]");
    expect(treeOf(screen).slice(0, 4)).toEqual([" ▾ new/", "   ▾ lib/", "     ▸ sub/", "       main.c [+]"]);
    expect([fs.existsSync(at("src")), holds(at("src"))]).toEqual([false, false]);
    await look({ files: ["new/lib/main.c"] }, "y ctrl-s ctrl-q");
    expect(read("new/lib/main.c")).toBe("23main\n");
    for (const [name, first] of [
      ["main.c", "main\n"],
      ["sub/x", ""],
    ])
      expect((await look({ files: [`new/lib/${name}`] }, "ctrl-u ctrl-u ctrl-u")).editor.text()).toBe(first);
  });

  test("of a file that is only viewed keeps its history, and the next save goes to the new name", async () => {
    const { at, look, read } = project(FILES);
    await look({ files: ["b.txt"] }, "1 ctrl-s ctrl-q");
    await look({ files: ["b.txt"] }, "alt-t", renameTo("src/"), "ctrl-q");
    await look({ files: ["src/b.txt"] }, "alt-t", renameTo("c.txt"), "ctrl-u ctrl-s ctrl-q");
    expect([read("c.txt"), fs.existsSync(at("src/b.txt"))]).toEqual(["bee\n", false]);
    expect((await look({}, ":restore-file")).text).toContain("No deleted file");
  });

  test("onto the name of a deleted file sets that one's history aside", async () => {
    const { at, look, stored } = project(FILES);
    await look({ files: ["A.txt", "b.txt"] }, "1 ctrl-s ctrl-x 2 ctrl-s ctrl-q");
    fs.rmSync(at("A.txt"));
    expect((await look({}, "alt-t end", renameTo("A.txt"))).text).toContain(
      "An earlier A.txt had a history too",
    );
    expect(
      fs.readFileSync(
        stored().find((file) => file.includes("/kept/")),
        "latin1",
      ),
    ).toContain("1ay");
  });

  test.each([
    ["work that was set aside", "kept", "", "old.txt"],
    ["what a crash left during the count", "history", "\0early", "old.1.0-0-0.log"],
  ])("takes along %s, which forget-history then erases", async (_, folder, suffix, ending) => {
    const { at, look, state, holds } = project(FILES);
    const key = createHash("sha256").update(at("b.txt") + suffix);
    const record = { format: "kiro-early 1", stamp: "another", time: 1, edits: [[0, 0, "secret"]] };
    fs.mkdirSync(state(`kiro/${folder}`), { recursive: true });
    fs.writeFileSync(
      state(`kiro/${folder}/${key.digest("hex").slice(0, 32)}.${ending}`),
      JSON.stringify(record),
    );
    await look({}, "alt-t end", renameTo("c.txt"));
    expect(holds("secret")).toBe(true);
    await look({ files: ["c.txt"] }, ":forget-history y");
    expect(holds("secret")).toBe(false);
  });

  test("to a private name asks, and then leaves no text in the store", async () => {
    const { look, holds, read } = project(FILES);
    await look({ files: ["b.txt"] }, "'old' ctrl-s ctrl-q");
    const keys = ["'new' ctrl-s alt-t", renameTo(".env")];
    await look({ files: ["b.txt"] }, ...keys, "y ctrl-q");
    expect([read(".env"), holds("old"), holds("new")]).toEqual(["oldnewbee\n", false, false]);
  });

  test("through a link with a private name erases the history too", async () => {
    const { at, look, holds, read } = project(FILES);
    fs.symlinkSync("src", at(".ssh"));
    await look({ files: ["b.txt"] }, "'old' ctrl-s ctrl-q");
    await look({}, "alt-t end", renameTo(".ssh/b"), "y ctrl-q");
    expect([read("src/b"), holds("old")]).toEqual(["oldbee\n", false]);
  });

  test.each([
    ["the copy of an earlier file", ({ look }) => look({}, "alt-t end d y")],
    [
      "work that was set aside",
      async ({ look, state }) => {
        await look({ files: ["b.txt"] }, "X ctrl-s ctrl-q");
        const log = fs.readdirSync(state("kiro/history")).find((name) => name.endsWith(".log"));
        fs.mkdirSync(state("kiro/kept"));
        fs.renameSync(state(`kiro/history/${log}`), state(`kiro/kept/${log}`));
      },
    ],
  ])("to a private name asks before it erases %s", async (_, prepare) => {
    const folder = project(FILES);
    await prepare(folder);
    fs.writeFileSync(folder.at("b.txt"), "again");
    expect((await folder.look({}, "alt-t end", renameTo(".env"))).text).toContain("will be erased. Rename?");
  });
});

describe("a delete", () => {
  test("keeps not even the names of the folders in a private one", async () => {
    const { at, look, holds, stored } = project({
      ".ssh/client/id": "",
      "home/.ssh/client/id": "",
      "home/a": "a",
    });
    expect((await look({}, "alt-t tab down d 'yes' enter")).rows.at(-1)).toBe("Deleted .ssh");
    expect(stored()).toEqual([]);
    expect((await look({}, "alt-t down d 'yes' enter")).text).toContain("u brings back what could be kept");
    expect(holds(".ssh")).toBe(false);
    await look({}, ":restore-file enter");
    expect(fs.readdirSync(at("home"))).toEqual(["a"]);
  });

  test("makes no copy of a file that is open under a private name", async () => {
    const { at, look, holds } = project({ real: "secret" });
    fs.symlinkSync("real", at("a.env"));
    await look({ files: ["a.env"] }, "alt-t end d 'yes' enter");
    expect([fs.existsSync(at("real")), holds("secret")]).toEqual([false, false]);
  });

  test("of a folder that was never opened comes back byte for byte", async () => {
    const { at, look, stored } = project({
      ...FILES,
      "src/bin": Buffer.from(Array.from({ length: 300_000 }, (_, i) => (i * i) >> 3)),
    });
    fs.writeFileSync(Buffer.concat([Buffer.from(at("src/")), Buffer.of(0xff, 0x0a)]), "odd");
    fs.symlinkSync("../b.txt", at("src/link"));
    fs.symlinkSync("..", at("src/up"));
    fs.mkdirSync(at("src/empty"), 0o711);
    fs.chmodSync(at("src/bin"), 0o555);
    const before = contents(at());
    expect((await look({}, "alt-t down d")).text).toContain(
      "Delete src/ with 6 files? It can be restored. y/n",
    );
    await look({}, "alt-t down d y");
    expect(fs.readdirSync(at())).toEqual([".hidden", "A.txt", "b.txt"]);
    await look({}, "alt-t u enter");
    expect([contents(at()), stored()]).toEqual([before, []]);
  });

  test("closes a buffer, lists the file once, and gives it back with its history, beside a successor", async () => {
    const { at, look, read } = project(FILES);
    const screen = await look({ files: ["b.txt"] }, "X ctrl-s alt-t delete y u");
    expect(screen.text).toMatch(/\[No Name\].*b\.txt +deleted.*Restore: +1\/1/s);
    expect((await look({}, ":restore-file enter ctrl-u")).editor.text()).toBe("bee\n");
    await look({}, "alt-t end d y");
    fs.writeFileSync(at("b.txt"), "successor");
    await look({}, ":restore-file enter enter '.old' enter");
    expect([read("b.txt"), read("b.txt.old")]).toEqual(["successor", "Xbee\n"]);
  });

  test("gives a program back without its set-id bits, since the owner may be another now", async () => {
    const { at, look } = project({ program: "" });
    fs.chmodSync(at("program"), 0o4755);
    await look({}, "alt-t down d y u enter");
    expect(fs.statSync(at("program")).mode & 0o7777).toBe(0o755);
  });

  test("leaves unsaved changes in their buffer", async () => {
    const { look, read } = project(FILES);
    await look({ files: ["b.txt"] }, "X alt-t d y ctrl-s");
    expect(read("b.txt")).toBe("Xbee\n");
  });

  test.each([
    ["src/.env is private", (at) => fs.writeFileSync(at("src/.env"), "secret"), {}],
    ["src is larger than 64 MiB", (at) => fs.truncateSync(at("src/main.c"), 2 ** 26 + 1), {}],
    ["src/pipe is a pipe, a socket or a device", (at) => execFileSync("mkfifo", [at("src/pipe")]), {}],
    ["src has no store to go to", () => {}, { stateFolder: undefined }],
  ])("says beforehand that %s, and takes no mere y", async (cause, prepare, options) => {
    const { at, look, holds } = project(FILES);
    prepare(at);
    expect((await look(options, "alt-t down d y enter d")).text).toContain(
      `${cause}, so it cannot be restored`,
    );
    await look(options, "alt-t down d 'yes' enter");
    expect([fs.existsSync(at("src")), holds("secret")]).toEqual([false, false]);
  });

  test.each([
    ["no copy can be kept: no space left", () => ({ disk: { rename: failing("ENOSPC") } }), "y"],
    ["the state folder would go with it", (at) => ({ stateFolder: at("src/sub") }), ""],
    ["Cannot delete src: operation not permitted", () => ({ disk: { unlink: failing("EPERM") } }), "y"],
  ])("removes nothing when %s", async (message, options, answer) => {
    const { at, look, read } = project(FILES);
    expect((await look(options(at), "alt-t down d", answer)).text).toContain(message);
    expect([read("src/main.c"), read("src/sub/x")]).toEqual(["main\n", ""]);
  });

  test("that fails half-way says so, and all of it can be restored", async () => {
    const { at, look } = project(FILES);
    const before = contents(at("src"));
    const screen = await look({ disk: { rmdir: failing("EBUSY") } }, "alt-t down d y");
    expect(screen.text).toContain("Only a part of src is deleted (the file is in use)");
    await look({}, ":restore-file enter 2 enter");
    expect(contents(at("src2"))).toEqual(before);
  });

  test("of a folder with too many entries is refused at once", async () => {
    const { at, look } = project(FILES);
    const many = Array.from({ length: 10_001 }, (_, name) => ({ name: `${name}`, kind: "file" }));
    const readdir = async (path) => (path === at("src") ? many : nodeFileSystem.readdir(path));
    expect((await look({ disk: { readdir } }, "alt-t down d")).text).toContain("more than 10000 entries");
  });

  test("removes nothing if a file has changed during the question", async () => {
    const { at, live } = project(FILES);
    const kiro = live();
    kiro.send("alt-t down d");
    await kiro.sees("y/n");
    fs.appendFileSync(at("src/main.c"), "more");
    const before = contents(at());
    kiro.send("y");
    await kiro.sees("src/main.c has changed meanwhile");
    await kiro.end();
    expect(contents(at())).toEqual(before);
  });

  test("whose copy is damaged says so, and a restore that fails leaves nothing behind", async () => {
    const { at, look, stored } = project(FILES);
    fs.symlinkSync("x", at("src/sub/z"));
    await look({}, "alt-t down d y");
    const before = contents(at());
    expect((await look({ disk: { symlink: failing("ENOSPC") } }, ":restore-file enter")).text).toContain(
      "no space",
    );
    const [copy] = stored();
    fs.truncateSync(copy, fs.statSync(copy).size - 1);
    expect((await look({}, ":restore-file enter")).text).toContain("Cannot restore src: its copy is damaged");
    expect(contents(at())).toEqual(before);
  });
});
