import { chmodSync, readFileSync } from "node:fs";
import notes from "../../examples/plugins/notes.mjs";
import shout from "../../examples/plugins/shout.mjs";
import { createNodeHost, EditDiff, Editor } from "../../src/node/index.ts";
import { folderWith, live, look, play, until } from "../support/editing.ts";
import { EXECUTABLE, home, PATIENT } from "../support/pty.ts";

const withCommand = (run, more = {}) => ({
  name: "mine",
  commands: [{ name: "mine", description: "", keys: ["f9"], run }],
  ...more,
});
const fail = () => {
  throw new Error("broken");
};
const never = () => new Promise(() => {});

/** Seconds pass at once on this host. */
function hurriedHost() {
  const host = createNodeHost();
  return {
    ...host,
    after: (milliseconds, task) => host.after(milliseconds === 3000 ? 20 : milliseconds, task),
  };
}

describe("the example shout", () => {
  test.each([
    ["shift-right shift-right f9", "STraße st"],
    ["alt-a :shout", "STRASSE ST"],
    ["alt-a f9 ctrl-u", "straße st"],
    ["alt-a f9 X", "X"],
    ["shift-right alt-m f9", "Straße St"],
    ["f9", "straße st"],
  ])("after %s", async (keys, text) => {
    expect((await play({ text: "straße st", extensions: [shout] }, keys)).text()).toBe(text);
  });

  test("is in the help, and gives way to the user's keys", async () => {
    expect((await look({ extensions: [shout] }, "f1 alt->")).text).toMatch(
      /Plug-ins\n +F9 +Put the selection/,
    );
    const settings = { keys: { "line-end": ["f9"], shout: ["f4"] } };
    expect((await play({ text: "a", extensions: [shout], settings }, "f9 b alt-a f4")).text()).toBe("AB");
  });

  test("stays on after a refusal", async () => {
    const screen = await look({ text: "a", extensions: [shout], readOnly: true }, "alt-a f9 f9");
    expect([screen.editor.text(), screen.rows[23]]).toEqual(["a", "The buffer is read-only"]);
  });
});

describe("the example notes", () => {
  test("adds marks, signs and a status item, by its setting", async () => {
    const screen = await look(
      { text: "a FIX\nTODO\n", extensions: [notes], settings: { note_word: "FIX" } },
      "X",
    );
    expect(screen.rows.slice(0, 2)).toEqual(["! 1 Xa FIX", "  2 TODO"]);
    expect(screen.cellOf("FIX").getBgColor()).not.toBe(screen.cellOf("TODO").getBgColor());
    expect(screen.rows[22]).toContain("note  Plain text");
  });

  test("changes the file and the buffer on a save, and neither if the save fails", async () => {
    const at = folderWith({ a: "Updated: 2001-02-03\n" });
    const options = { files: [at("a")], extensions: [notes] };
    const declined = await play(options, ":save-as", `'${at("none/b")}' enter n`);
    expect(declined.text()).toBe("Updated: 2001-02-03\n");
    const editor = await play(options, "X ctrl-s");
    expect(editor.text()).toMatch(/^XUpdated: (?!2001)\d{4}-\d\d-\d\d\n$/);
    expect(readFileSync(at("a"), "utf8")).toBe(editor.text());
  });
});

test("a command can ask, and then edit", async () => {
  const plugin = withCommand(async (context) => {
    const insert = await context.prompt("Insert: ");
    context.edit(EditDiff.of(context.text, [{ from: 1, to: 1, insert }]));
  });
  expect((await play({ text: "ab", extensions: [plugin] }, "f9 'new' enter X")).text()).toBe("Xanewb");
});

test("a document's part hears of each event, in order", async () => {
  const heard = [];
  const hooks = ["opened", "changed", "beforeSave", "saved", "closed"];
  const document = () => Object.fromEntries(hooks.map((hook) => [hook, () => void heard.push(hook)]));
  await play(
    { files: [folderWith({ a: "a\n" })("a")], extensions: [{ name: "mine", document }] },
    "X ctrl-s",
  );
  expect(heard).toEqual(hooks);
});

describe("a faulty plug-in is named and switched off, and costs no text", () => {
  const onDocument = (part) => ({ document: () => part });
  const onView = (part) => ({ view: () => part });
  const editing = (edits) => withCommand((context) => context.edit(edits));

  test.each([
    ["a command throws", withCommand(fail)],
    ["a command rejects with no error", withCommand(() => Promise.reject(null))],
    ["a change gives no string", withCommand((context) => context.replaceSelections(() => undefined))],
    ["an edit is outside the text", editing([{ from: 0, to: 99, insert: "" }])],
    ["an edit is at no whole offset", editing([{ from: 0.5, to: 1, insert: "" }])],
    ["a diff is for another text", editing(EditDiff.fromJSON({ length: 1, changes: [[0, "a", ""]] }))],
    ["attaching throws", { document: fail }],
    ["attaching hangs", { document: never }],
    ...["opened", "changed", "beforeSave", "saved"].map((hook) => [
      `${hook} throws`,
      onDocument({ [hook]: fail }),
    ]),
    ["changed rejects", onDocument({ changed: async () => fail() })],
    ["beforeSave hangs", onDocument({ beforeSave: never })],
    ["beforeSave gives nonsense", onDocument({ beforeSave: () => "new text" })],
    ["a view throws", { view: fail }],
    ...["marks", "signs", "status"].map((hook) => [`${hook} throws`, onView({ [hook]: fail })]),
    ["a mark has no role", onView({ marks: () => [{ from: 0, to: 1, role: "pink" }] })],
    ["a sign is too wide", onView({ signs: () => [{ at: 0, sign: ["\x1b[2J", "error"] }] })],
  ])("when %s", async (_, plugin) => {
    const at = folderWith({ a: "one\n" });
    const extensions = [{ name: "mine", ...plugin }];
    const options = { files: [at("a")], stateFolder: at("state"), extensions, host: hurriedHost() };
    // The next key clears a message, so the screen is looked at after each in turn.
    const shown = [];
    for (const keys of ["X", "X f9", "X f9 ctrl-s", ""])
      shown.push((await look({ ...options, files: [folderWith({ a: "one\n" })("a")] }, keys)).text);
    expect(shown.join()).toContain("The plug-in mine is switched off");
    const screen = await look(options, "X f9 ctrl-s Y ctrl-s f9");
    expect([screen.rows[23], readFileSync(at("a"), "utf8")]).toEqual(["F9 is not mapped", "XYone\n"]);
  });

  test("when it hangs on closing, the quit goes on", async () => {
    const kiro = live({
      extensions: [{ name: "mine", document: () => ({ closed: never }) }],
      host: hurriedHost(),
    });
    kiro.send("ctrl-q");
    expect(await kiro.ended).toBe("quit");
  });
});

test("Esc ends the wait for a command, which can then no longer edit", async () => {
  let kept;
  const kiro = live({
    extensions: [
      withCommand((context) => {
        kept = context;
        return never();
      }),
    ],
  });
  kiro.send("f9 a");
  await until(() => {
    kiro.send("escape");
    return kiro.editor.text() === "a";
  });
  expect(() => kept.edit([{ from: 0, to: 1, insert: "" }])).toThrow("has ended");
  await kiro.end();
});

test.each([
  [[undefined], "extensions[0] is no extension: it must be an object"],
  [[{ name: "a", commands: [{ name: "b" }] }], "must have a function run"],
  [[{ name: "a", commands: [{ name: "b", keys: ["ctlr-b"], run() {} }] }], /ctlr-b/],
  [[{ name: "a", commands: [{ name: "save", run() {} }] }], 'there is a command "save" already'],
  [[{ name: "a", settings: { wrap: { default: 1 } } }], 'there is a setting "wrap" already'],
  [[{ name: "a", settings: { b: {} } }], "must have a default"],
  [[{ name: "a" }, { name: "a" }], 'there is a plug-in "a" already'],
])("the library refuses %j", (extensions, message) => {
  expect(() => new Editor({ input: [], output: { write() {} }, extensions })).toThrow(message);
});

describe("the command", () => {
  const example = (name) => readFileSync(`examples/plugins/${name}.mjs`);
  const inFolder = (plugins, more = {}, variables = {}) =>
    home(
      {
        a: "one FIX\n",
        ...Object.fromEntries(
          Object.entries(plugins).map(([name, source]) => [`.config/kiro/plugins/${name}`, source]),
        ),
        ...more,
      },
      variables,
    );

  test("loads plug-ins beside config.toml, in time for keys typed ahead, and knows their settings", async () => {
    const config = { ".config/kiro/config.toml": 'note_word = "FIX"\n[keys]\nshout = ["ctrl-l"]\n' };
    const place = inFolder({ "shout.mjs": example("shout"), "notes.mjs": example("notes") }, config, PATIENT);
    const kiro = place.kiro("a");
    await kiro.sees("one");
    kiro.type("\x1ba\x0c\x13");
    await kiro.sees(/! 1 ONE FIX.*Saved/s);
    expect(kiro.output()).not.toContain("unknown");
    expect([await kiro.quit(), place.read("a")]).toEqual([0, "ONE FIX\n"]);
    const printed = place.sh(
      "kiro --print-config 2>&1 | grep -e ^note_word -e ^shout -e unknown | cut -c-40",
    );
    await printed.exited;
    expect(printed.screen.text).toMatch(/^note_word = "FIX"\nshout = \["ctrl-l"\].*\n*$/);
  });

  test("names each plug-in that fails, and loads the others", async () => {
    const place = inFolder({
      "a.mjs": "export default {",
      "b.mjs": "export const other = 1;",
      "c.mjs": 'export default { name: "late" }; setTimeout(() => { throw new Error("in a timer"); }, 100);',
      "d.mjs": 'export default { name: "d" };',
      "shout.mjs": example("shout"),
    });
    chmodSync(place.at(".config/kiro/plugins/d.mjs"), 0o666);
    const kiro = place.kiro("a");
    await kiro.sees(
      /a\.mjs is switched off.*b\.mjs is switched off: it has no default.*d\.mjs.*any user may write/s,
    );
    await kiro.sees("late is switched off: in a timer");
    kiro.type("\x1ba\x1b[20~");
    await kiro.sees("ONE");
  });

  const running = (body) => ({
    "mine.mjs": `import fs from "node:fs"; import { spawn } from "node:child_process";
      console.log("loaded");
      export default { name: "mine", commands: [{ name: "mine", keys: ["f9"], run() { ${body} } }] };`,
  });

  test.each([
    ['fs.promises.readFile("none")', "ENOENT"],
    // Bun's error does leave a trace.
    ...(EXECUTABLE ? [] : [['spawn("./none")', "spawn ./none ENOENT"]]),
    ['Promise.reject("no")', "no"],
  ])("goes on after %s, which leaves no trace of the plug-in", async (body, message) => {
    const place = inFolder(running(body));
    const kiro = place.kiro("a");
    await kiro.sees(/one.*loaded/s);
    kiro.type("X\x1b[20~");
    await kiro.sees(`perhaps of a plug-in: ${message}`);
    expect([await kiro.quit("\x13\x11"), place.read("a")]).toEqual([0, "Xone FIX\n"]);
  });

  test("lets a plug-in import a package, and says nothing of a project's broken manifests", async () => {
    const plugins = {
      "mine.mjs": 'import word from "words"; console.log(word); export default { name: "mine" };',
      "node_modules/words/package.json": '{ "main": "words.js" }',
      "node_modules/words/words.js": 'module.exports = "imported";',
    };
    const place = inFolder(plugins, { "work/package.json": "{ bad", "work/tsconfig.json": "{ bad" });
    const kiro = place.sh("cd work; kiro package.json 2> ../errors");
    await kiro.sees(/\{ bad.*imported/s);
    expect([await kiro.quit(), place.read("errors")]).toEqual([0, ""]);
  });

  test("lets a plug-in use any locale", async () => {
    const month = 'new Date(2000, 2, 15).toLocaleDateString("fr-FR", { month: "long" })';
    const kiro = inFolder(running(`console.log(${month})`)).kiro("a");
    await kiro.sees(/one.*loaded/s);
    kiro.type("\x1b[20~");
    await kiro.sees("mars");
  });

  test("shows what a plug-in prints as a message, and keeps it out of standard output", async () => {
    const place = inFolder(running('console.log("seen", { a: 1 })'));
    const kiro = place.sh("kiro < a > out");
    await kiro.sees(/one.*loaded/s);
    kiro.type("\x1b[20~");
    await kiro.sees("seen { a: 1 }");
    expect([await kiro.quit(), place.read("out")]).toEqual([0, "one FIX\n"]);
  });

  test.each([
    ['import("node:console").then((module) => module.default.log("seen"))', "seen"],
    ['import("node:console").then(({ error }) => error("seen"))', "seen"],
    ['process.emitWarning("seen", "DeprecationWarning")', "DeprecationWarning: seen"],
  ])("keeps %s off the text", async (body, message) => {
    const kiro = inFolder(running(body)).sh('kiro a 2> errors; echo "errors: [$(cat errors)]"');
    await kiro.sees(/one.*loaded/s);
    kiro.type("\x1b[20~");
    await kiro.sees(new RegExp(`one FIX.*1:1 *\n${message}\\s*$`, "s"));
    await kiro.quit();
    expect(kiro.screen.text).toContain("errors: []");
  });

  test.each(["--print-config", "--help"])("keeps a plug-in's words and errors out of %s", async (flag) => {
    const place = inFolder({
      "mine.mjs": `console.log("loaded");
        Promise.reject(new Error("stray"));
        await new Promise((resolve) => setTimeout(resolve, 1));
        export default { name: "mine" };`,
    });
    const shell = place.sh(`kiro ${flag} --no-plugins > plain; kiro ${flag} > out`);
    expect((await shell.exited).exitCode).toBe(0);
    expect(place.read("out")).toBe(place.read("plain"));
    expect(shell.screen.text).toMatch(/^kiro: loaded\nkiro: .*plug-in: stray\n/);
  });

  test.each([
    ["under --no-plugins", ["--no-plugins"], { ".config/kiro/plugins/shout.mjs": example("shout") }],
    ["from a project", [], { "plugins/shout.mjs": example("shout"), "config.toml": "" }],
    [
      "beside settings of another name",
      ["--config", "my.toml"],
      { "plugins/shout.mjs": example("shout"), "my.toml": "" },
    ],
  ])("loads none %s", async (_, flags, files) => {
    const kiro = inFolder({}, files).kiro(...flags, "a");
    await kiro.sees("one");
    kiro.type("\x1b[20~");
    await kiro.sees("F9 is not mapped");
  });
});

test("the manual's first plug-in is the example", () => {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync("docs/plugins.md", "utf8"));
  expect(readFileSync("examples/plugins/shout.mjs", "utf8")).toContain(code);
});

test("a command is told of Shift and of the command before, and its keys may be a sequence", async () => {
  const calls = [];
  const command = { name: "mine", keys: ["f9", "ctrl-\\ u"], run: (_, how) => void calls.push(how) };
  await play({ extensions: [{ name: "mine", commands: [command] }] }, "end shift-f9 x ctrl-\\ u");
  expect(calls).toEqual([
    { extend: true, previous: "line-end" },
    { extend: false, previous: undefined },
  ]);
});

test("a setting can differ by language", async () => {
  const at = folderWith({ "a.c": "FIX\n", "config.toml": '[language.c]\nnote_word = "FIX"\n' });
  const screen = await look({ files: [at("a.c")], settingsFile: at("config.toml"), extensions: [notes] });
  expect(screen.rows[0]).toBe("! 1 FIX");
});
