import fs from "node:fs";
import fc from "fast-check";
import { Registry } from "../../../src/editor/registry.ts";
import { Refusal } from "../../../src/editor/tasks.ts";
import { Workspace } from "../../../src/editor/workspace.ts";
import { Arrangement } from "../../../src/features/project-search/arrangement.ts";
import { Listing } from "../../../src/features/project-search/listing.ts";
import { place } from "../../../src/features/project-search/placing.ts";
import { Privacy } from "../../../src/features/project-search/privacy.ts";
import { Results } from "../../../src/features/project-search/results.ts";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { nodeShell } from "../../../src/node/shell.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { Rope } from "../../../src/text/rope.ts";
import { folderWith, live, look, paste, play, until } from "../../support/editing.ts";
import { failure, slowDisk } from "../../support/slow-disk.ts";
import { NO_WORKERS, open, project, replaceAll, row, search } from "./project.ts";

/** The rows of its results are: x1.txt, x1, x2, x3, nothing, y, x4, nothing. */
const FILES = { "x1.txt": "x1\nx2\n-\nx3\n", y: "-\r\nx4\r\n" };
const UNDO_ALL = ":undo-project-edit";

const onF9 = (run) => [{ name: "other", commands: [{ name: "other", description: "", keys: ["f9"], run }] }];

async function edited(...parts) {
  const { options, readAll } = project(FILES);
  options.host.shell = async () => nodeShell({ PATH: process.env.PATH });
  const { text } = await look(options, search("x"), ...parts);
  return { text, files: Object.values(readAll()).join("|") };
}

describe("any command edits the lines, and only them", () => {
  test.each([
    ["a replace of what a name holds", [replaceAll("x1", "z")], "z\nx2\n-\nx3\n|-\r\nx4\r\n"],
    [
      "a replace at line starts",
      [replaceAll("^", "#\\n", "alt-e")],
      "#\nx1\n#\nx2\n-\n#\nx3\n|-\r\n#\r\nx4\r\n",
    ],
    [
      "a replace of whole lines",
      [replaceAll("x[23]\\n", "a\\nb\\n", "alt-e")],
      "x1\na\nb\n-\na\nb\n|-\r\nx4\r\n",
    ],
    ["capitals for all", [":select-all :upper-case"], "X1\nX2\n-\nX3\n|-\r\nX4\r\n"],
    ["an indent of all", [":select-all tab"], "\tx1\n\tx2\n-\n\tx3\n|-\r\n\tx4\r\n"],
    ["a deletion of all", [":select-all backspace"], "-\n|-\r\n"],
    [
      "a filter that makes each row the next",
      ["alt-|", paste("tr 1-4 2-5"), "enter"],
      "x2\nx3\n-\nx4\n|-\r\nx5\r\n",
    ],
    ["a moved line", [row(4), "alt-up"], "x1\nx3\n-\nx2\n|-\r\nx4\r\n"],
    ["a join of neighbours", [row(3), "backspace"], "x1x2\n-\nx3\n|-\r\nx4\r\n"],
    ["a line cut and put back", [row(3), ":cut ctrl-y 'a'"], "x1\nx2\n-\nax3\n|-\r\nx4\r\n"],
    ["a cut line reverted", [row(3), ":cut :revert-hunk '1'"], "x1\n1x2\n-\nx3\n|-\r\nx4\r\n"],
    ["a macro that undoes", ["f7 'a' ctrl-u :cut '!' f7", "f8"], "-\n!x3\n|-\r\nx4\r\n"],
    ["a copy below a cut line", [row(3), ":cut :duplicate-line"], "x1\n-\nx3\nx3\n|-\r\nx4\r\n"],
    ["a paste below the last line", [row(8), paste("a\n")], "x1\nx2\n-\nx3\n|-\r\nx4\r\na\r\n"],
    [
      "Backspace in the second of two empty rows",
      [replaceAll("x[23]", "", "alt-e"), row(4), "backspace"],
      "x1\n\n-\n|-\r\nx4\r\n",
    ],
  ])("%s", async (_, parts, expected) => {
    expect((await edited(...parts, "ctrl-s")).files).toBe(expected);
  });

  test.each([
    ["typing in a name", [row(1), "a"], "Only the lines of files can be edited here"],
    ["typing between files", [row(5), "a"], "Only the lines of files"],
    ["cutting a name", [row(6), ":cut"], "Only the lines of files"],
    ["joining a name", [row(7), "backspace"], "not neighbours"],
    ["joining lines that are apart", [row(4), "backspace"], "not neighbours"],
    ["moving a line past a name", [row(7), "alt-up"], "cannot move from one file to another"],
    ["sorting everything", [":select-all :sort-lines"], "cannot move from one file to another"],
    ["pasting results into a file", [paste("x3\n\ny\nx4\n")], "holds the name row of a file"],
    ["a change of line ends", [":set-line-ending"], "is for a file"],
    ["save-as", ["a :save-as"], "Results have no name"],
  ])("%s is refused", async (name, parts, message) => {
    const { text, files } = await edited(...parts);
    expect(text).toContain(message);
    expect(text.includes("[+]")).toBe(name === "save-as");
    expect(files).toBe(Object.values(FILES).join("|"));
  });

  test("a replace does not count or ask about names, and the numbers follow added lines", async () => {
    const { text } = await edited(":duplicate-line", replaceAll("x", "z"));
    expect(text).toMatch(/x1.txt\n. +1 z1\n. +2 z1\n. +3 z2\n. +5 z3\n\n +y\n. +2 z4\n/);
    expect(text).toContain("Replaced 5 matches");
  });
});

test("no series of edits changes a protected row, or loses count of the rows", () => {
  const listing = new Listing();
  const lines = [
    { number: 0, text: "a" },
    { number: 1, text: "" },
    { number: 4, text: "b" },
  ];
  const found = [
    lines,
    [
      { number: 1, text: "…", matchAt: 9 },
      { number: 2, text: "" },
    ],
  ];
  const start = found.map((lines, index) => listing.add({ name: `f${index}`, lines })).join("");
  const edit = fc.tuple(fc.nat(30), fc.nat(6), fc.constantFrom("", "", "x", "\n", "x\n", "\nx", "x\ny\n"));
  const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { maxLength: 6 });
  const property = fc.property(steps, (steps) => {
    let [text, arrangement] = [Rope.of(start), Arrangement.asFound];
    for (const step of steps) {
      const within = (offset) => Math.min(offset, text.length);
      const edits = step.map(([from, length, insert]) => ({
        from: within(from),
        to: within(from + length),
        insert,
      }));
      try {
        const placed = place(listing, arrangement, text, EditDiff.of(text, edits));
        [text, arrangement] = [placed.diff.apply(text), placed.arrangement];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    const rows = text.toString().split("\n");
    const slots = start.split("\n");
    const shown = slots.map((row, slot) =>
      listing.isEditable(slot) ? row : rows[arrangement.firstRowOf(slot)],
    );
    const counts = slots.map((_, slot) => rows.filter((_, row) => arrangement.slotAt(row) === slot).length);
    expect([shown, counts]).toEqual([slots, slots.map((_, slot) => arrangement.countOf(slot))]);
    expect(arrangement.firstRowOf(slots.length)).toBe(rows.length);
  });
  fc.assert(property, {
    numRuns: Number(process.env.RUNS ?? 200),
    examples: [
      [
        [
          [
            [8, 6, ""],
            [14, 0, "\nx"],
          ],
        ],
      ],
    ],
  });
});

test("saving twice, undoing across a save, and taking all back leave each byte right", async () => {
  const files = { a: Buffer.from("-\r\nx très agréable à côté\nx", "latin1"), b: "x\r" };
  const { options, readAll } = project(files);
  const original = readAll("latin1");
  const kiro = live(options);
  const step = async (keys, message, expected) => {
    kiro.send(keys);
    await until(() => kiro.screen.text.includes(message) && readAll("latin1").a === expected.a);
    await until(() => readAll("latin1").b === expected.b);
  };
  kiro.send(search("x"));
  await kiro.sees(/\[Search: x\] +3 lines/);
  await step(":select-all backspace ctrl-s", "Changed 2 files", { a: "-\r\n", b: "" });
  await step("ctrl-u ctrl-s", "Changed 2 files", original);
  await step(":select-all backspace ctrl-s", "Changed 2 files", { a: "-\r\n", b: "" });
  await step(UNDO_ALL, "Restored 2 files", original);
  await kiro.sees(/x très[\s\S]*\[Search: x\] +3 lines/);
  await step(UNDO_ALL, "No saved results are left", original);
  await kiro.end();
});

test("a change is taken back after its results are closed, the latest search first", async () => {
  const { options, read } = project({ a: "x\n" });
  const changes = [search("x"), "1 ctrl-s", search("x"), "2 ctrl-s alt-w"];
  await play(options, ...changes, UNDO_ALL);
  expect(read("a")).toBe("1x\n");
  await play(options, ...changes, UNDO_ALL, UNDO_ALL);
  expect(read("a")).toBe("1x\n");
});

test.each([
  ["y", "x\n"],
  ["n", "1x\n"],
])(
  "results that cannot be taken back ask before the earlier ones are, and %s leaves %j",
  async (key, text) => {
    const { options, read } = project({ a: "x\n", b: "z\n" });
    const kiro = live(options);
    kiro.send(search("x"), "1 ctrl-s", search("z"), "2 ctrl-s", open("b"), "3 ctrl-s", UNDO_ALL);
    await kiro.sees("Go on to the results before? Cannot restore b (it has changed since). y/n");
    kiro.send(key);
    await kiro.sees(key === "y" ? "Restored 1 file" : "Restored 0 of 1 file");
    expect([read("a"), read("b")]).toEqual([text, "32z\n"]);
    await kiro.end();
  },
);

test("a file that has changed since is left alone and named, as is a read-only one", async () => {
  const { at, options, readAll } = project({ a: "x\n", b: "x\n", c: "x\n", d: "x\n" });
  fs.chmodSync(at("d"), 0o444);
  const kiro = live({ ...options, files: ["c"] });
  kiro.send(search("x"), replaceAll("x", "y"), "ctrl-x end 'typed' ctrl-x", row(5));
  await kiro.sees("2/2  5:1");
  fs.appendFileSync(at("b"), "more\n");
  kiro.send("ctrl-s");
  await kiro.sees(
    "Changed 1 of 4 files: a. Left alone: b (it has changed since), c (it has changed since), d (it is read-only)",
  );
  expect(kiro.screen.text).toMatch(/\n +1 y\n\n! +b\n~ +1 y\n[\s\S]*\[\+\]/);
  fs.appendFileSync(at("a"), "later\n");
  kiro.send(UNDO_ALL);
  await kiro.sees("Restored 0 of 1 file. Left alone: a (it has changed since)");
  await kiro.end();
  expect(readAll()).toEqual({ a: "y\nlater\n", b: "x\nmore\n", c: "x\n", d: "x\n" });
});

test("a write that fails half-way through many files leaves each whole, and says which were changed", async () => {
  const names = Array.from({ length: 10 }, (_, index) => `f${index}`);
  const old = `x\n${"rest\n".repeat(100)}`;
  let room = 5;
  async function filling(path, ...rest) {
    const handle = await nodeFileSystem.open(path, ...rest);
    if (!path.endsWith(".new") || room-- > 0) return handle;
    const write = ([chunk], at) =>
      handle.write([chunk.subarray(0, 1)], at).then(() => Promise.reject(failure("ENOSPC")));
    return { ...handle, write };
  }
  const { at, options, readAll } = project(Object.fromEntries(names.map((name) => [name, old])), {
    open: filling,
  });
  const having = (text) => names.filter((name) => readAll()[name] === text);
  const kiro = live({ ...options, files: ["f9"] });
  kiro.send(search("x"), replaceAll("x", "y"), "ctrl-s");
  await kiro.sees("Left alone: 5");
  const [changed, left] = [having(old.replace("x", "y")), having(old)];
  expect([changed.length, left.length, fs.readdirSync(at())]).toEqual([5, 5, names]);
  const failures = left.map((name) => `${name} (no space left on the device)`);
  expect(kiro.screen.text).toContain(["Left alone: 5", ...failures, "", "Changed: 5", ...changed].join("\n"));
  kiro.send("escape ctrl-x");
  await kiro.sees(/1 x\n[\s\S]* f9 +Plain/);
  room = Infinity;
  kiro.send("ctrl-x ctrl-s");
  await kiro.sees("Changed 5 files");
  expect(having(old)).toEqual([]);
  kiro.send(UNDO_ALL);
  await kiro.sees("Restored 10 files");
  expect(having(old)).toEqual(names);
  await kiro.end();
});

test("a file counts as changed if only its folder could not be synced", async () => {
  const failing = async (path, ...rest) => {
    const handle = await nodeFileSystem.open(path, ...rest);
    return fs.statSync(path).isDirectory()
      ? { ...handle, sync: () => Promise.reject(failure("EIO")) }
      : handle;
  };
  const { options, read } = project({ a: "x\n" }, { open: failing });
  expect((await look(options, search("x"), "1 ctrl-s")).text).toContain("Changed 1 file;");
  expect(read("a")).toBe("1x\n");
});

test("a line that differs from its row is never written over, whatever the stamp says", async () => {
  const frozen = async (path) => ({ ...(await nodeFileSystem.stat(path)), modifiedAt: 0, changedAt: 0 });
  const { at, options, read } = project({ a: "x1\n" }, { ...NO_WORKERS, stat: frozen });
  const extensions = onF9(() => fs.writeFileSync(at("a"), "x2\n"));
  expect((await look({ ...options, extensions }, search("x"), "y f9 ctrl-s")).text).toContain(
    "a (it has changed since)",
  );
  expect(read("a")).toBe("x2\n");
});

test("Esc stops a save before the next file", async () => {
  const names = [..."abcdef"];
  const disk = slowDisk("rename", /\.new$/);
  const { options, readAll } = project(Object.fromEntries(names.map((name) => [name, "x\n"])), {
    rename: disk.host.files.rename,
  });
  const kiro = live(options);
  kiro.send(search("x"), replaceAll("x", "y"), "ctrl-s");
  await kiro.sees("Saving…");
  kiro.send("escape");
  await new Promise(setImmediate);
  disk.release();
  await kiro.sees("e (stopped)\nf (stopped)");
  expect(Object.values(readAll()).join("")).toBe("y\ny\ny\ny\nx\nx\n");
  await kiro.end();
});

test("a file that has lost all sign of its encoding, and is opened then, gets its old bytes back", async () => {
  const { options, read } = project({ a: Buffer.from("x très agréable\n-\n", "latin1") });
  await play(options, search("x"), ":cut ctrl-s", open("a"), UNDO_ALL);
  expect(read("a", "latin1")).toBe("x très agréable\n-\n");
});

test("a file that has been deleted is not brought back, though it is open", async () => {
  const { at, options } = project({ a: "x\n", b: "x\n" });
  const extensions = onF9(() => ["a", "b"].forEach((name) => void fs.rmSync(at(name))));
  const { text } = await look(
    { ...options, extensions },
    open("a"),
    search("x"),
    replaceAll("x", "y"),
    "f9 ctrl-s",
  );
  expect(text).toContain("a (it is gone), b (it is gone)");
  expect(fs.readdirSync(at())).toEqual([]);
});

test("a character that a file's encoding lacks leaves it alone", async () => {
  const { options, read } = project({ a: Buffer.from("x très agréable\n", "latin1") });
  expect((await look(options, search("x"), "'語' ctrl-s")).text).toContain(
    "a (windows-1252 cannot hold U+8A9E)",
  );
  expect(read("a", "latin1")).toBe("x très agréable\n");
});

test("an open buffer takes the change as one step, and is saved with what was unsaved", async () => {
  const { at, options, read } = project({ a: "x\n" });
  fs.linkSync(at("a"), at("b"));
  const start = [open("b"), "'1'", search("x"), "'2' ctrl-s"];
  expect((await look(options, ...start)).text).toContain("Changed 1 file, with the unsaved changes of a");
  expect([read("a"), read("b")]).toEqual(["21x\n", "21x\n"]);
  expect((await play(options, ...start, "ctrl-x ctrl-u")).text()).toBe("121x\n");
});

test("nothing is tidied, but EditorConfig's charset holds", async () => {
  const rules =
    "[*]\ncharset = latin1\nend_of_line = crlf\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n";
  const { options, read } = project({ ".editorconfig": rules, a: "z \n- ", b: "z \n- " });
  const extensions = [
    { name: "tidy", document: () => ({ beforeSave: () => [{ from: 0, to: 0, insert: "!" }] }) },
  ];
  await play({ ...options, extensions }, open("b"), search("z"), replaceAll("z", "é\\n", "alt-e"), "ctrl-s");
  expect([read("a", "latin1"), read("b", "latin1")]).toEqual(["é\n \n- ", "é\n \n- "]);
});

test.each([
  ["the quit question", { ask_to_save: true }, "ctrl-q y"],
  ["save-all", {}, ":save-all"],
  ["nano's key", { keymap: "nano", keys: { "search-project": ["alt-s"] } }, "ctrl-o"],
])("%s writes the results", async (_, settings, keys) => {
  const { options, read } = project({ a: "x\n" });
  await play({ ...options, settings }, search("x"), "1", keys);
  expect(read("a")).toBe("1x\n");
});

describe("with a store", () => {
  const stored = (folder) =>
    fs
      .readdirSync(folder("history"))
      .map((name) => fs.readFileSync(folder(`history/${name}`), "latin1"))
      .join();

  test("each change is a revision that a later editor can undo, and the cursor stays", async () => {
    const options = { ...project({ a: "-\nx\nend\n" }).options, stateFolder: folderWith()() };
    await play({ ...options, files: ["a"] }, row(3), "ctrl-q");
    await play(options, search("x"), "1 ctrl-s 2 ctrl-s");
    const later = async (keys) => (await play({ ...options, files: ["a"] }, keys, ":abort")).text();
    expect(await later("'|'")).toBe("-\n12x\n|end\n");
    expect(await later("ctrl-u")).toBe("-\n1x\nend\n");
    expect(await later("ctrl-u ctrl-u")).toBe("-\nx\nend\n");
  });

  test("edited results outlast a hang-up, unless they quote a private file", async () => {
    const { options, read } = project({ ".env": "key=secret\n", a: "public\n" });
    const state = folderWith();
    await play({ ...options, stateFolder: state() }, search("c"), "1 ctrl-s 2", search("public"), "3");
    expect(read(".env")).toBe("1key=secret\n");
    expect(stored(state)).toContain("a\npublic");
    expect(stored(state)).not.toContain("secret");
  });

  test("the first edit settles whether results are private, before the journal can write", () => {
    const workspace = new Workspace(project({}).options, { requestFrame() {} }, new Registry([]));
    const results = new Results(workspace.document);
    results.listing.add({ name: ".env", lines: [] });
    new Privacy(results);
    workspace.document.buffer.apply(EditDiff.of(Rope.of(""), [{ from: 0, to: 0, insert: "x" }]));
    expect(workspace.document.overrides.isPrivate).toBe(true);
  });

  test("results are offered after a hang-up only if they were edited since they were saved", async () => {
    const options = { ...project({ a: "x\n" }).options, stateFolder: folderWith()() };
    await play(options, search("x"), "1 ctrl-s");
    expect((await look(options, "")).text).not.toContain("Recover");
    await play(options, search("x"), "2 ctrl-s 3");
    expect((await play(options, "y")).text()).toBe("a\n231x\n\n");
  });

  test("a file with work to recover is left alone, and keeps it", async () => {
    const options = { ...project({ a: "x\n" }).options, stateFolder: folderWith()() };
    await play({ ...options, files: ["a"] }, "'lost'");
    expect((await look(options, search("x"), "1 ctrl-s")).text).toContain(
      "a (it has unsaved work to recover",
    );
    expect((await play({ ...options, files: ["a"] }, "y")).text()).toBe("lostx\n");
  });
});
