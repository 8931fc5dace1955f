import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { edit, flat, hostWith, range, scripted, withSaveLimit } from "../../lsp/support.ts";
import { live, look, play, until } from "../../support/editing.ts";

const FILES = { "a.txt": "old one", "b.txt": "an old" };
const changing = (uri, name = "a.txt", at = 0) => ({
  changes: { [uri(name)]: [edit(0, at, at + 3, "new")] },
});
const publishing = (uri, ...diagnostics) => ({
  notify: [["textDocument/publishDiagnostics", { uri: uri("a.txt"), diagnostics }]],
});
const withActions = (plan, more = {}) =>
  scripted(FILES, (uri, path) => ({ didOpen: publishing(uri), ...plan(uri, path) }), more);
const CHOOSE = "alt-enter y enter";

describe("a code action", () => {
  test("is listed with the line's fixes first, and makes one unsaved step", async () => {
    const diagnostic = { range: range(0, 4, 7), message: "bad", data: { id: 7 } };
    const { options, received, path } = withActions((uri) => ({
      didOpen: publishing(uri, diagnostic),
      codeAction: [
        {
          result: [
            { title: "Extract", kind: "refactor.extract" },
            { title: "Off", disabled: { reason: "" } },
          ],
        },
        {
          result: [
            { title: "Far refactoring", kind: "refactor" },
            { title: "Other fix", kind: "quickfix" },
            { title: "Best fix", kind: "quickfix", isPreferred: true, edit: changing(uri) },
          ],
        },
      ],
    }));
    expect(flat(await look(options, "alt-enter y"))).toMatch(
      /Best fix quickfix Other fix quickfix Extract refactor Action:/,
    );
    expect(received("codeAction").map(({ context }) => context.diagnostics)).toEqual([[], [diagnostic]]);
    expect((await play(options, CHOOSE)).text()).toBe("new one");
    expect((await play(options, CHOOSE, "ctrl-u")).text()).toBe("old one");
    expect(readFileSync(path("a.txt"), "utf8")).toBe("old one");
  });

  test("is resolved, and its command runs after its edit", async () => {
    const offered = { title: "Do", data: 5 };
    const command = { title: "", command: "own", arguments: [1] };
    const { options, received } = withActions(
      (uri) => ({
        codeAction: { result: [offered] },
        "codeAction/resolve": { result: { ...offered, edit: changing(uri), command } },
        "workspace/executeCommand": { ask: ["workspace/applyEdit", { edit: changing(uri, "a.txt", 4) }] },
      }),
      { capabilities: { codeActionProvider: { resolveProvider: true } } },
    );
    expect((await play(options, CHOOSE)).text()).toBe("new new");
    expect(["codeAction/resolve", "workspace/executeCommand", "answer"].map(received)).toEqual([
      [offered],
      [{ command: "own", arguments: [1] }],
      [{ applied: true }],
    ]);
  });

  test("is asked for again once the server has the other file that it edits", async () => {
    const { options } = withActions((uri) => ({
      codeAction: [0, 3].map((at) => ({ result: [{ title: "Do", edit: changing(uri, "b.txt", at) }] })),
    }));
    expect((await play(options, CHOOSE, "ctrl-x")).text()).toBe("an new");
  });

  const versioned = (uri, version) => ({
    documentChanges: [{ textDocument: { uri: uri("a.txt"), version }, edits: [edit(0, 0, 3, "new")] }],
  });

  test.each([
    [
      "a new file",
      (uri) => ({ documentChanges: [...versioned(uri, null).documentChanges, { kind: "create" }] }),
      "would create",
    ],
    [
      "a missing file",
      (uri) => ({ changes: { ...changing(uri).changes, ...changing(uri, "c.txt").changes } }),
      "Cannot open",
    ],
    ["an older version", (uri) => versioned(uri, 1), "an edit of an older text"],
  ])("changes nothing if it has %s", async (_, editFor, message) => {
    const { options } = withActions((uri) => ({
      didChange: publishing(uri),
      codeAction: { result: [{ title: "Do", edit: editFor(uri) }] },
    }));
    const screen = await look(options, ":start-server y end x alt-enter enter");
    expect([flat(screen), screen.editor.text()]).toEqual([expect.stringContaining(message), "old onex"]);
  });

  test("is not listed if it is a command that the server cannot run", async () => {
    const capabilities = { executeCommandProvider: undefined };
    const plan = () => ({ codeAction: { result: [{ title: "Sort", command: "json.sort" }] } });
    expect((await look(withActions(plan, { capabilities }).options, "alt-enter y")).text).toContain(
      "No actions here",
    );
  });

  test("cannot edit by its command once the user has moved on", async () => {
    const { options, received, path } = withActions((uri, path) => ({
      codeAction: { result: [{ title: "Do", command: "own" }] },
      "workspace/executeCommand": {
        until: path("go"),
        ask: ["workspace/applyEdit", { edit: changing(uri) }],
      },
    }));
    const { send, sees, editor, end } = live(options);
    send("alt-enter y");
    await sees("Action:");
    send("enter");
    await until(() => received("workspace/executeCommand").length > 0);
    send("end");
    await sees("1:8");
    writeFileSync(path("go"), "");
    await sees("Nothing was changed: you had moved on");
    await until(() => received("answer").length > 0);
    await end();
    expect([editor.text(), received("answer")[0].applied]).toEqual(["old one", false]);
  });

  test("cannot edit once its command has ended", async () => {
    const { options, received, path } = withActions((uri, path) => ({
      codeAction: { result: [{ title: "Do", command: "own" }] },
      initialized: { until: path("go"), ask: ["workspace/applyEdit", { edit: changing(uri) }] },
    }));
    const { send, sees, editor, end } = live(options);
    send("alt-enter y");
    await sees("Action:");
    send("enter");
    await sees("Do: done, with no change to the text");
    writeFileSync(path("go"), "");
    await until(() => received("answer").length > 0);
    await end();
    expect([editor.text(), received("answer")[0].applied]).toEqual(["old one", false]);
  });
});

describe("symbols", () => {
  test("of a file are listed in its order, from the one at the cursor", async () => {
    const at = (name, line, children = []) => ({
      name,
      kind: 5,
      selectionRange: range(line, 1, 2),
      children,
    });
    const { options } = scripted({ "a.txt": " a\n b\n c\n" }, () => ({
      documentSymbol: { result: [at("last", 2), at("outer", 0, [at("inner", 1)])] },
    }));
    expect((await look(options, "alt-i y")).text).toMatch(
      / outer +class +1\n {3}inner +class in outer +2\n last/,
    );
    expect((await play(options, "down alt-i y enter X alt-, Y")).text()).toBe(" a\nY Xb\n c\n");
  });

  test("of a project are asked for as the user types, and listed once each", async () => {
    const { options, received } = scripted(FILES, (uri) => {
      const found = (name) => ({ name, kind: 12, location: { uri: uri("b.txt"), range: range(0, 3, 6) } });
      return {
        "workspace/symbol": [{}, { result: [found("oak")] }, { result: [found("oak"), found("old")] }],
      };
    });
    expect((await look(options, ":project-symbols y 'ol'")).text).toMatch(
      /old +b\.txt:1 +function[\s\S]*\/2/,
    );
    expect(received("workspace/symbol").map(({ query }) => query)).toEqual(["", "o", "ol"]);
    expect((await play(options, ":project-symbols y 'ol' enter X")).text()).toBe("an Xold");
  });
});

describe("format_on_save", () => {
  const ON = { format_on_save: true };
  const TIDY = { result: [edit(0, 0, 4, "a b")] };

  async function saving(
    plan,
    { files = {}, keys = "", settings = ON, capabilities = {}, encoding = undefined, limit = 20_000 } = {},
  ) {
    const { options, path, received } = scripted(
      { "a.txt": "a  b\n", ...files },
      (_, path) => ({ formatting: plan(path) }),
      { capabilities },
    );
    const all = {
      ...options,
      encoding,
      host: withSaveLimit(options.host, limit),
      settings: { ...options.settings, ...settings },
    };
    const screen = await look(all, ":start-server y end x ctrl-s", keys);
    return {
      screen: flat(screen),
      text: screen.editor.text(),
      file: readFileSync(path("a.txt"), "latin1"),
      received,
    };
  }

  test("formats the file and the buffer, and keeps the cursor's place", async () => {
    expect(await saving(() => TIDY, { keys: "y" })).toMatchObject({ file: "a bx\n", text: "a bxy\n" });
  });

  test("can be undone", async () => {
    expect(await saving(() => TIDY, { keys: "ctrl-u" })).toMatchObject({ text: "a  b\n" });
  });

  test("lets keys go on, and saves the text of its own moment unformatted if they change it", async () => {
    const { options, path, received } = scripted({ "a.txt": "a  b\n" }, (_, path) => ({
      formatting: { ...TIDY, until: path("go") },
    }));
    const { send, sees, editor, end } = live({
      ...options,
      host: withSaveLimit(options.host, 20_000),
      settings: { ...options.settings, ...ON },
    });
    send(":start-server y end x ctrl-s");
    await until(() => received("formatting").length > 0);
    send("home y");
    await until(() => editor.text() === "ya  bx\n");
    writeFileSync(path("go"), "");
    await sees("Saved");
    await end();
    expect([readFileSync(path("a.txt"), "utf8"), editor.text()]).toEqual(["a  bx\n", "ya  bx\n"]);
  });

  describe("while a save waits for the server", () => {
    /** The server answers once `path("go")` is there. */
    async function waiting(more = (_path) => ({})) {
      const { options, path, own, received } = scripted({ "a.txt": "a  b\n" }, (_, path) => ({
        formatting: { ...TIDY, until: path("go") },
      }));
      const host = { ...withSaveLimit(options.host, 20_000), ...more(path) };
      const settings = { ...options.settings, ...ON };
      const session = live({ ...options, host, settings, stateFolder: own("state") });
      session.send(":start-server y");
      await session.sees("is running");
      session.send("end 'quiz' ctrl-s");
      return { ...session, path, own, asked: () => until(() => received("formatting").length > 0) };
    }

    test("the text is in the store, in case of a crash", async () => {
      const { path, own, asked, end } = await waiting();
      await asked();
      const stored = readdirSync(own("state"), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8"));
      writeFileSync(path("go"), "");
      await end();
      expect(stored.join()).toContain("quiz");
    });

    test.each([
      ["suspending", "ctrl-z"],
      ["a shell command", ":run 'true' enter"],
    ])("%s waits for the file", async (_, keys) => {
      let seen: string | undefined;
      const { path, send, end } = await waiting((path) => {
        const peek = () => (seen ??= readFileSync(path("a.txt"), "utf8"));
        const { after } = withSaveLimit(hostWith(), 20_000);
        return {
          suspend: async () => void peek(),
          shell: async () => ({
            start: () => {
              throw new Error(peek());
            },
          }),
          // The server answers only once the editor has begun to wait for the save.
          after(time, task) {
            if (time === 2000) writeFileSync(path("go"), "");
            return after(time === 2000 ? 20_000 : time, task);
          },
        };
      });
      send(keys);
      await until(() => seen !== undefined);
      writeFileSync(path("go"), "");
      await end();
      expect(seen).toBe("a bquiz\n");
    });
  });

  test("comes before a project's EditorConfig", async () => {
    const files = { "a.txt": "a  b\nc \n", ".editorconfig": "[*]\ntrim_trailing_whitespace = true" };
    expect((await saving(() => ({ result: [edit(0, 0, 5, "a b ")] }), { files })).file).toBe("a b\nc\n");
  });

  test.each([
    ["off, as by default", { settings: {} }],
    ["not offered", { capabilities: { documentFormattingProvider: false } }],
  ])("is silent when it is %s", async (_, given) => {
    const { file, screen, received } = await saving(() => TIDY, given);
    expect([file, received("formatting"), screen.includes("Not formatted")]).toEqual(["a  bx\n", [], false]);
  });

  test.each([
    ["is silent", (path) => ({ until: path("never") }), "did not answer in 1 s"],
    ["refuses", () => ({ error: "bad syntax" }), "says: bad syntax"],
    ["crashes", () => ({ exit: 1 }), "exited with code 1"],
    ["sends edits that overlap", () => ({ result: [edit(0, 0, 3, ""), edit(0, 1, 2, "")] }), "overlap"],
    ["sends what the encoding lacks", () => ({ result: [edit(0, 1, 3, "→")] }), "may lack"],
  ])("saves the text as it is if the server %s", async (fault, plan, message) => {
    const limit = fault === "is silent" ? 50 : undefined;
    const { file, screen } = await saving(plan, { encoding: "windows-1252", limit });
    expect(file).toBe("a  bx\n");
    for (const part of ["Not formatted", message, "Saved"]) expect(screen).toContain(part);
  });
});

test("a formatter that replaces lines by more lines leaves the cursor by its word", async () => {
  const { options } = scripted({ "a.txt": "a{b;c}\n" }, () => ({
    formatting: { result: [edit(0, 0, 6, "a {\n  b;\n  c\n}")] },
  }));
  expect((await play(options, "right right right :format y X")).text()).toBe("a {\n  bX;\n  c\n}\n");
});
