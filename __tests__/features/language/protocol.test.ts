/** These cover what passes between the editor and a server without a command of the user's. */

import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { ProjectWatch } from "../../../src/features/language/project-watch.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { flat, range, scripted } from "../../lsp/support.ts";
import { folderWith, live, look, paste, play, until } from "../../support/editing.ts";

describe("settings", () => {
  test("go to the server at its start, when it asks, and when the settings file is saved", async () => {
    const items = ["x", "x.deep.on", "none", "constructor", undefined].map((section) => ({ section }));
    const { options, received, own, server } = scripted({ "a.c": "" }, () => ({
      hover: { ask: ["workspace/configuration", { items }] },
    }));
    const command = `server = ${JSON.stringify(server)}`;
    writeFileSync(
      own("config.toml"),
      `[language.c]\n${command}\nserver_settings = { "x.deep.on" = true }\n[language.cpp]\n${command}\nserver_settings.x.n = 1\n`,
    );
    const files = [...options.files, own("config.toml")];
    const keys = ["alt-k y ctrl-x alt->", paste("server_settings.y = 2"), "ctrl-s ctrl-x alt-k"];
    await play({ host: options.host, files, settingsFile: own("config.toml") }, ...keys);
    const x = { deep: { on: true }, n: 1 };
    expect(received("initialize")[0].initializationOptions).toEqual({ x });
    expect(received("answer")[0]).toEqual([x, true, null, null, { x }]);
    expect(received("workspace/didChangeConfiguration")).toEqual([
      { settings: { x } },
      { settings: { x, y: 2 } },
    ]);
  });

  test("of the user are laid over the ones that a server needs", async () => {
    const { options, received } = scripted({ "a.json": "" });
    const server_settings = { provideFormatter: false, json: { resultLimit: 5 } };
    await play({ ...options, settings: { ...options.settings, server_settings } }, "alt-k y");
    expect(received("initialize")[0].initializationOptions).toEqual({
      provideFormatter: false,
      json: { validate: { enable: true }, resultLimit: 5 },
    });
  });
});

describe("a server that waits to be asked for diagnostics", () => {
  const problem = (message, line = 0) => ({ range: range(line, 0, 1), message });
  const full = (...items) => ({ result: { kind: "full", items } });
  const pulled = (plan, files = { "a.txt": "a\nb\n" }) =>
    scripted(files, plan, { capabilities: { diagnosticProvider: { interFileDependencies: true } } });

  test("is asked again while it is busy, and what it also publishes is kept beside that", async () => {
    const { options } = pulled((uri) => ({
      didOpen: {
        notify: [
          [
            "textDocument/publishDiagnostics",
            { uri: uri("a.txt"), diagnostics: [problem("both"), problem("pushed", 1)] },
          ],
        ],
      },
      diagnostic: [{ error: "busy", code: -32802 }, full(problem("both"), problem("pulled"))],
    }));
    expect(flat(await look(options, ":diagnostics y"))).toMatch(
      /both a.txt:1 error: pulled a.txt:2 error: pushed Diagnostic: 3\/3/,
    );
  });

  test("is asked after a change, also about the other files", async () => {
    const { options, received, path } = pulled(() => ({ diagnostic: full() }), { "a.txt": "", "b.txt": "" });
    const asked = () =>
      received("diagnostic")
        .map(({ textDocument }) => textDocument.uri.at(-5))
        .join("");
    const { send, end } = live({ ...options, files: [path("a.txt"), path("b.txt")] });
    send(":start-server y");
    await until(() => asked().length === 2);
    send("x");
    await until(() => asked().slice(2) === "ab", asked);
    await end();
  });

  test("has an answer about an older text dropped, and can ask to be asked again", async () => {
    const { options, received, path } = pulled((_, path) => ({
      diagnostic: [
        { ...full(problem("stale")), until: path("go") },
        full(problem("fresh")),
        full(problem("later")),
      ],
      hover: { ask: ["workspace/diagnostic/refresh"] },
    }));
    const { send, sees, screen, end } = live(options);
    send(":start-server y");
    await until(() => received("diagnostic").length > 0);
    send("x");
    await sees("error: fresh");
    writeFileSync(path("go"), "");
    send("alt-k");
    await until(() => received("diagnostic").length === 3);
    send("escape");
    await sees("error: later");
    expect(screen.text).not.toContain("stale");
    await end();
  });

  test("complains once of a failure that every change would repeat", async () => {
    const { options } = pulled(() => ({ diagnostic: { error: "no project" } }));
    expect((await look(options, ":diagnostics y")).text).toContain("says: no project");
    expect((await look(options, ":diagnostics y x :diagnostics")).text).not.toContain("no project");
  });
});

test("work that takes a while shows in the status bar until it ends, as text", async () => {
  const progress = (value) => ({ notify: [["$/progress", { token: 1, value }]] });
  const { options } = scripted({ "a.txt": "" }, () => ({
    initialized: progress({ kind: "begin", title: "Index\x07ing", percentage: 0 }),
    hover: [progress({ kind: "report", percentage: 42.5 }), progress({ kind: "end" })],
  }));
  const { send, sees, screen, end } = live(options);
  send(":start-server y");
  await sees(/Index.+ing… 0%/);
  send("alt-k");
  await sees("ing… 42%");
  send("alt-k");
  await until(() => !screen.text.includes("Index"));
  await end();
});

describe("changed files", () => {
  test("are reported to a server as far as it has registered for them", async () => {
    const method = "workspace/didChangeWatchedFiles";
    const registrations = [
      { id: "1", method, registerOptions: { watchers: [{ globPattern: "**/*.{c,h}" }] } },
    ];
    const { options, received, path } = scripted({ "a.txt": "", "sub/old.h": "" }, () => ({
      initialized: { ask: ["client/registerCapability", { registrations }] },
    }));
    const { send, end } = live(options);
    send(":start-server y");
    // The watch begins a moment after the registration.
    const touch = () => ["sub/other.txt", "sub/old.h"].map((name) => writeFileSync(path(name), "x"));
    await until(() => touch() && received(method).length > 0);
    await end();
    expect(received(method)[0].changes).toEqual([{ uri: `file://${path("sub/old.h")}`, type: 2 }]);
  });

  async function watching(files, limits = undefined) {
    const path = folderWith(files);
    const host = createNodeHost();
    const seen = new Map();
    let limited = 0;
    const onChanges = (changes) => {
      for (const [name, change] of changes) if (!seen.has(name)) seen.set(name, change);
    };
    const listener = { onChanges, onLimit: () => limited++ };
    const watch = new ProjectWatch({ fs: host.files, scheduler: host }, path(), listener, limits);
    await watch.ready;
    /** Gives all changes up to one of its own, which comes last. */
    const changes = async () => {
      writeFileSync(path("mark"), "");
      await until(() => seen.delete(path("mark")));
      watch.stop();
      return Object.fromEntries([...seen].map(([name, change]) => [name.slice(path().length + 1), change]));
    };
    return { path, changes, limited };
  }

  test("are told apart as created, changed and deleted, also in folders that come and go", async () => {
    const { path, changes } = await watching({ saved: "", "gone/deep/a": "", "from/b": "" });
    writeFileSync(path("saved.tmp"), "new");
    renameSync(path("saved.tmp"), path("saved"));
    rmSync(path("gone"), { recursive: true });
    renameSync(path("from"), path("to"));
    mkdirSync(path("new/deep"), { recursive: true });
    writeFileSync(path("new/deep/c"), "");
    expect(await changes()).toEqual({
      saved: "changed",
      ...Object.fromEntries(
        ["gone", "gone/deep", "gone/deep/a", "from", "from/b"].map((name) => [name, "deleted"]),
      ),
      ...Object.fromEntries(["to", "to/b", "new", "new/deep", "new/deep/c"].map((name) => [name, "created"])),
    });
  });

  test("are not looked for in a repository's own folder, deep in a tool's, or beyond the limit", async () => {
    const names = [".git/a", "node_modules/p/a", "node_modules/a", "src/a", "src/far/a"];
    const files = Object.fromEntries(names.map((name) => [name, ""]));
    const { path, changes, limited } = await watching(files, { folders: 3, names: 100 });
    for (const name of names) writeFileSync(path(name), "x");
    expect([await changes(), limited]).toEqual([{ "node_modules/a": "changed", "src/a": "changed" }, 1]);
  });
});
