import { createNodeHost } from "../../src/node/host.ts";
import { scripted } from "../lsp/support.ts";
import { folderWith, live, until } from "../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../support/paging.ts";
import { slowDisk } from "../support/slow-disk.ts";

/** A second passes at each look at this clock, so every wait is a long one. */
function hurried(host) {
  let time = 0;
  return { ...host, now: () => (time += 1000) };
}

async function typesAfterEscape(session) {
  session.send("escape X");
  await until(() => session.editor.text().startsWith("X"));
}

describe("Esc ends a wait", () => {
  test("for the folder that Tab lists", async () => {
    const at = folderWith({ "hung/a": "" });
    const disk = slowDisk("readdir", /hung/);
    const session = live({ host: hurried(disk.host) });
    session.send(`ctrl-o '${at("hung")}/' tab`);
    await disk.reached();
    await typesAfterEscape(session);
    await session.end();
  });

  test("as soon as the screen says so, however short it has been", async () => {
    const { host, release } = heldBack("measure");
    const files = [folderWith({ a: logLines(1, 2001) })("a")];
    const session = live({ files, paging: TINY_PAGES, host: { ...host, now: () => 0 } });
    session.send("alt-g '1500' enter");
    await session.sees("Esc stops");
    session.send("escape");
    await session.sees("Stopped");
    release();
    await session.end();
  });

  test("for the system's clipboard", async () => {
    let isAsked = false;
    const paste = () => new Promise(() => (isAsked = true));
    const session = live({ host: hurried({ ...createNodeHost(), clipboard: { paste } }) });
    session.send("ctrl-y");
    await until(() => isAsked);
    await typesAfterEscape(session);
    await session.end();
  });

  test.each(["alt-k", "alt-/"])("for the project's folder after %s", async (key) => {
    const { options } = scripted({ "a.txt": "alpha\n" });
    const disk = slowDisk("lstat", /\.git$/);
    const session = live({ ...options, host: hurried({ ...options.host, files: disk.host.files }) });
    session.send(key);
    await disk.reached();
    await typesAfterEscape(session);
    disk.release();
    await session.end();
  });
});

test("a y in a word that is typed on trusts no project", async () => {
  const { options, received } = scripted({ "a.txt": "alpha\n" });
  const session = live({ ...options, host: { ...options.host, now: () => 0 } });
  session.send("alt-/ 'yearly' escape escape X");
  await until(() => session.editor.text().startsWith("X"));
  await session.end();
  expect([session.editor.text(), received("started")]).toEqual(["Xalpha\n", []]);
});
