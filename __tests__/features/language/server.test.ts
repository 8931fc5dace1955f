import { readFileSync, writeFileSync } from "node:fs";
import { edit, flat, isRunning, range, scripted } from "../../lsp/support.ts";
import { live, look, paste, play, until } from "../../support/editing.ts";

describe("what the server is told", () => {
  test("typing goes as one change; a save and a close follow in order", async () => {
    const { options, received } = scripted({ "a.txt": "x\r\n😀\r\n" });
    // No pause in this test is long enough to send a batch early.
    const host = { ...options.host, after: (time, task) => options.host.after(time * 20, task) };
    await play({ ...options, host }, "alt-k y down end 'abc' backspace ctrl-s alt-w");
    expect(received("didChange").map(({ contentChanges }) => contentChanges)).toEqual([
      [{ range: range(1, 2, 2), text: "ab" }],
    ]);
    expect([received("didSave").length, received("didClose").length]).toEqual([1, 1]);
  });

  test("a server that wants whole texts gets them", async () => {
    const capabilities = { textDocumentSync: { change: 1 } };
    const { options, received } = scripted({ "a.txt": "x" }, undefined, { capabilities });
    await play(options, "alt-k y a alt-k");
    expect(received("didChange")[0].contentChanges).toEqual([{ text: "ax" }]);
  });

  test("a buffer saved under another name is opened under that name", async () => {
    const { options, received, path } = scripted({ "a.txt": "x" });
    await play(options, "alt-k y :save-as ctrl-j", `'${path("b.txt")}' enter alt-k`);
    const names = (method) => received(method).map(({ textDocument }) => textDocument.uri.slice(-5));
    expect(names("didOpen")).toEqual(["a.txt", "b.txt"]);
    expect(names("didClose")[0]).toBe("a.txt");
  });

  test("a text over the limit is not sent, nor one that grows over it", async () => {
    const large = "word\n".repeat(430_000);
    const { options, received, path } = scripted({ "a.txt": "", "b.txt": large });
    expect(flat(await look({ ...options, files: [path("b.txt")] }, "alt-k"))).toContain("larger than 2 MB");
    expect(flat(await look(options, "alt-k y", paste(large)))).toContain("larger than 2 MB");
    expect([received("didOpen").length, received("didChange").length]).toEqual([1, 0]);
  });
});

describe("a server at fault costs a message", () => {
  test.each([
    ["a crash", { hover: { stderr: "out of luck\n", exit: 3 } }, "exited with code 3: out of luck"],
    ["a crash at the start", { initialize: { exit: 1 } }, "exited with code 1"],
    ["no capabilities", { initialize: { result: 5 } }, "sent a malformed message"],
    ["rubbish", { hover: { raw: "hello\r\n\r\n" } }, "not the Language Server Protocol"],
    ["a wrong shape", { hover: { result: { contents: 7 } } }, "sent a malformed message"],
    ["an error", { hover: { error: "no idea" } }, "no idea"],
  ])("%s", async (_, plan, message) => {
    const { options, received } = scripted({ "a.txt": "x" }, () => plan);
    const screen = await look(options, "alt-k y");
    expect(flat(screen)).toContain(message);
    expect(screen.text).not.toContain("Internal");
    await until(() => !isRunning(received("started")[0].pids[0]));
  });

  test("silence", async () => {
    const { options } = scripted({ "a.txt": "x" }, (_, path) => ({ hover: { until: path("never") } }));
    const timeouts = [];
    const after = (time, task) => {
      if (time === 15_000) timeouts.push(task);
      return options.host.after(time, task);
    };
    const { send, sees, end } = live({ ...options, host: { ...options.host, after } });
    send("alt-k y");
    await sees("Waiting for");
    await until(() => timeouts.length > 0);
    timeouts[0]();
    await sees("did not answer in 15 s");
    await end();
  });

  test("a missing one, after which words are completed", async () => {
    const { options } = scripted({ "a.txt": "alpha\n" });
    const screen = await look({ ...options, settings: { server: ["no-such-server"] } }, "alt-> a alt-/");
    expect(screen.text).toContain("no-such-server is not on PATH");
    expect(screen.text).toContain("│ alpha │");
  });

  test("its control characters never reach the terminal", async () => {
    const evil = "a\x1b]0;title\x07\x9b2J";
    const diagnostics = [{ range: range(0, 0, 1), message: evil }];
    const { options } = scripted({ "a.txt": "x" }, (uri) => ({
      didOpen: { notify: [["textDocument/publishDiagnostics", { uri: uri("a.txt"), diagnostics }]] },
      hover: { result: { contents: evil }, notify: [["window/showMessage", { type: 1, message: evil }]] },
    }));
    const screen = await look(options, "alt-k y");
    expect(screen.text.match(/0;title/g)).toHaveLength(3);
    expect(screen.written.join("")).not.toMatch(/\x1b\]0|\x07|\x9b/);
  });

  test("it cannot edit unasked", async () => {
    const { options, received } = scripted({ "a.txt": "x" }, (uri) => ({
      hover: {
        ask: ["workspace/applyEdit", { edit: { changes: { [uri("a.txt")]: [edit(0, 0, 1, "y")] } } }],
      },
    }));
    expect((await play(options, "alt-k y")).text()).toBe("x");
    expect(received("answer")).toMatchObject([{ applied: false }]);
  });
});

/** A live editor, and the lines of its log. */
function watched(options) {
  const written = [];
  return {
    ...live({ ...options, log: { filter: "lsp=trace", sink: (line) => written.push(line) } }),
    written,
  };
}

test.each([
  ["typing", "'secret'", "secretx"],
  ["a move", "right", "x"],
  ["Esc", "escape", "x"],
])("keys go on while the server thinks, and %s makes its reply stale", async (_, keys, result) => {
  const { options, path, received } = scripted({ "a.txt": "x" }, (_, path) => ({
    formatting: { until: path("go"), result: [edit(0, 0, 1, "formatted")] },
  }));
  const { send, sees, editor, end, written } = watched(options);
  send(":format y");
  await until(() => received("formatting").length > 0);
  send(keys);
  await until(() => editor.text() === result);
  writeFileSync(path("go"), "");
  await sees("Nothing was formatted");
  await end();
  expect(editor.text()).toBe(result);
  expect(written.join()).toContain("formatting took");
  expect(written.join()).not.toContain("secret");
});

test("diagnostics follow edits, stale ones are dropped, and the list has those of unopened files", async () => {
  const { options } = scripted({ "a.txt": "one\ntwo\n", "b.txt": "a b" }, (uri) => {
    const publish = (name, version, ...all) => [
      "textDocument/publishDiagnostics",
      {
        uri: uri(name),
        version,
        diagnostics: all.map(([range, severity, message]) => ({ range, severity, message })),
      },
    ];
    const both = publish("a.txt", 1, [range(1, 0, 1), 2, "mild"], [range(1, 2, 3), 1, "grave"]);
    return {
      didOpen: { notify: [publish("b.txt", undefined, [range(0, 2, 3), 3, "afar"]), both] },
      didChange: { notify: [publish("a.txt", 1, [range(0, 0, 1), 1, "stale"])] },
    };
  });
  const screen = await look(options, "alt-k y enter alt-k down");
  expect(screen.rows.slice(0, 3).map((row) => row[0])).toEqual(["+", " ", "E"]);
  expect(screen.text).toContain("(+1) warning: mild");
  expect((await look(options, ":diagnostics y")).text).toMatch(
    /mild\s+a.txt:2 +error: grave\s+b.txt:1 +note: afar/,
  );
  expect((await play(options, ":diagnostics y 'afar' enter X")).text()).toBe("a Xb");
});

test("jump-back follows edits, and opens a closed file again", async () => {
  const { options } = scripted({ "a.txt": "one\ntwo\n", "b.txt": "" }, (uri) => ({
    definition: [
      { result: { uri: uri("a.txt"), range: range(0, 0, 0) } },
      { result: { uri: uri("gone.txt"), range: range(0, 0, 0) } },
      { result: { uri: uri("b.txt"), range: range(0, 0, 0) } },
    ],
  }));
  const editor = await play(options, "down alt-. y 'new ' alt-. alt-, X ctrl-s alt-. ctrl-x alt-w alt-, Y");
  expect(editor.text()).toBe("new one\nXYtwo\n");
});

test("a long hover scrolls, and a key that is not its own closes it and acts", async () => {
  const contents = Array.from({ length: 30 }, (_, line) => `this is line ${line + 1}`).join("\n");
  const { options } = scripted({ "a.txt": "" }, () => ({ hover: { result: { contents } } }));
  expect((await look(options, "alt-k y down pagedown")).text).toMatch(/line 25 │\s+└─+ 25\/30/);
  const closed = await look(options, "alt-k y X");
  expect([closed.text.includes("this is"), closed.editor.text()]).toEqual([false, "X"]);
});

describe("completion", () => {
  test("an item replaces its own range and adds its import, in one undo step", async () => {
    const item = { label: "size", filterText: ".size", textEdit: edit(1, 1, 2, "->size") };
    const { options } = scripted({ "a.txt": "\r\np." }, () => ({
      completion: { result: [{ ...item, additionalTextEdits: [edit(0, 0, 0, "use size\n")] }] },
    }));
    expect((await play(options, "alt-> alt-/ y 'si' enter '!'")).text()).toBe("use size\r\n\r\np->size!");
    expect((await play(options, "alt-> alt-/ y 'si' enter ctrl-u")).text()).toBe("\r\np.si");
  });

  test("an incomplete list is asked for again, and a late import joins the step", async () => {
    const plan = () => ({
      completion: [
        { result: { isIncomplete: true, items: [{ label: "aa" }] } },
        {
          result: [
            { label: "abd", sortText: "2" },
            { label: "abe", sortText: "1" },
          ],
        },
      ],
      "completionItem/resolve": { result: { additionalTextEdits: [edit(0, 0, 0, "use abe")] } },
    });
    const capabilities = { completionProvider: { resolveProvider: true } };
    const { options } = scripted({ "a.txt": "\n" }, plan, { capabilities });
    expect((await play(options, "down a alt-/ y b enter")).text()).toBe("use abe\nabe");
    expect((await play(options, "down a alt-/ y b enter ctrl-u")).text()).toBe("\nab");
  });
});

test("a whole new text from a formatter keeps the cursor's place, as one unsaved step", async () => {
  const { options, path } = scripted({ "a.txt": "a  b\nkeep\nc  d\n" }, () => ({
    formatting: { result: [{ range: range(0, 0, 0, 3), newText: "a b\nkeep\nc d\n" }] },
  }));
  expect((await play(options, "down right :format y X")).text()).toBe("a b\nkXeep\nc d\n");
  expect((await play(options, ":format y ctrl-u")).text()).toBe("a  b\nkeep\nc  d\n");
  expect(readFileSync(path("a.txt"), "utf8")).toBe("a  b\nkeep\nc  d\n");
  expect((await look({ ...options, readOnly: true }, ":format")).text).toContain("read-only");
});

describe("rename", () => {
  const files = { "a.txt": "old", "b.txt": "an old" };
  const own = (uri) => ({ [uri("a.txt")]: [edit(0, 0, 3, "new")] });
  const keys = ":rename y ctrl-j 'new' enter";

  test("trusts no edit of a file until the server has been sent that file", async () => {
    const { options } = scripted(files, (uri) => ({
      rename: [0, 3].map((at) => ({
        result: { changes: { ...own(uri), [uri("b.txt")]: [edit(0, at, at + 3, "new")] } },
      })),
    }));
    expect((await play(options, keys, "ctrl-x")).text()).toBe("an new");
  });

  test.each([
    [
      "a missing file",
      (uri) => ({ changes: { ...own(uri), [uri("c.txt")]: [edit(0, 0, 0, "x")] } }),
      "Cannot open",
    ],
    [
      "overlapping edits",
      (uri) => ({ changes: { ...own(uri), [uri("b.txt")]: [edit(0, 0, 3, ""), edit(0, 1, 2, "")] } }),
      "overlap",
    ],
    [
      "a file to delete",
      (uri) => ({ documentChanges: [{ kind: "delete", uri: uri("b.txt") }] }),
      "delete a file",
    ],
  ])("changes nothing if the reply has %s", async (_, reply, message) => {
    const screen = await look(scripted(files, (uri) => ({ rename: { result: reply(uri) } })).options, keys);
    expect(flat(screen)).toContain(message);
    expect(screen.editor.text()).toBe("old");
  });
});
