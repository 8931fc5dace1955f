import {
  appendFileSync,
  linkSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import fc from "fast-check";
import { folderWith, live, look, play, until } from "../../support/editing.ts";
import { heldBack, hostWithLargeFiles, logLines, TINY_PAGES } from "../../support/paging.ts";

const LOG = logLines(1, 2001);

function place(content = LOG, more = {}) {
  const at = folderWith({ a: content });
  const options = {
    files: [at("a")],
    stateFolder: at("state"),
    paging: TINY_PAGES,
    size: { columns: 100, rows: 24 },
    ...more,
  };
  const stored = () =>
    readdirSync(at("state"), { recursive: true })
      .filter((name) => statSync(at(`state/${name}`)).isFile())
      .map((name) => readFileSync(at(`state/${name}`), "latin1"))
      .join("");
  return { at, options, stored, read: (name = "a") => readFileSync(at(name), "utf8") };
}

test("any keys give the same text and file as they do in memory", async () => {
  const phrase = fc.constantFrom(
    ...[
      "ctrl-end",
      "ctrl-home",
      "pageup",
      "pagedown",
      "up",
      "down",
      "end",
      "shift-pagedown",
      "shift-ctrl-end",
    ],
    ...["X", "é", "enter", "backspace", "ctrl-k", "ctrl-y", "ctrl-c", "ctrl-u", "ctrl-r", "alt-up", "ctrl-s"],
    ...[
      "alt-g '150' enter",
      "ctrl-g 'ne 17' down enter",
      "ctrl-g '9 é' up up enter",
      "alt-r '語' enter 'x' enter y a",
    ],
  );
  await fc.assert(
    fc.asyncProperty(fc.array(phrase, { maxLength: 12, size: "max" }), async (phrases) => {
      const results = [];
      for (const paging of [TINY_PAGES, undefined]) {
        const { options, read } = place(logLines(1, 301), { paging, stateFolder: undefined });
        const kiro = live(options);
        kiro.send(phrases, "escape escape ctrl-s ctrl-q");
        results.push([await kiro.ended, kiro.editor.text(), read()]);
      }
      expect(results[0]).toEqual(results[1]);
    }),
    { numRuns: 25 },
  );
});

describe("while lines are being counted", () => {
  test("either end shows and takes edits, and a line beyond a gap has no number", async () => {
    const { host, release } = heldBack("measure");
    const { options, read } = place(LOG, { host });
    const kiro = live(options);
    kiro.send("A ctrl-end pageup pageup pageup ctrl-end B");
    await kiro.sees(/^ +line 2000 é.*\n\+ +B.*\[counting \d+%\].* 100%/ms);
    release();
    await kiro.sees(/2000 line 2000 é.*2001:2/s);
    kiro.send("ctrl-u ctrl-u ctrl-r ctrl-r C ctrl-s ctrl-q");
    expect([await kiro.ended, read() === `A${LOG}BC\n`]).toEqual(["quit", true]);
  });

  test.each([
    ["a far line", "alt-g '1500' enter X", (text) => text.replace("line 1500", "Xline 1500")],
    ["a deletion across a gap", "down shift-ctrl-end backspace", () => logLines(1, 2)],
    ["typing over a gap", "alt-a X", () => "X"],
    ["a copy across a gap", "alt-a ctrl-c ctrl-end ctrl-y", (text) => text + text],
  ])("%s waits, with its progress shown", async (_, keys, change) => {
    const { host, release } = heldBack("measure");
    // The progress is not shown until a message has had its seconds.
    const after = (milliseconds, task) => host.after(Math.min(milliseconds, 500), task);
    const kiro = live(place(LOG, { host: { ...host, after } }).options);
    let written = "";
    kiro.screen.terminal.onWriteParsed(() => {
      written += kiro.screen.text;
    });
    kiro.send(keys);
    await kiro.sees(/Counting lines… \d+% {2}Esc stops/);
    expect(written).not.toContain("Copied");
    release();
    await kiro.end();
    expect(kiro.editor.text() === change(LOG)).toBe(true);
  });

  test("Esc ends such a wait", async () => {
    const { host, release } = heldBack("measure");
    const kiro = live(place(LOG, { host }).options);
    kiro.send("alt-g '1500' enter");
    await kiro.sees("Counting lines");
    await until(() => {
      kiro.send("escape X");
      return kiro.screen.text.includes("Xline 1 ");
    });
    release();
    await kiro.end();
  });

  test("the Esc that ends a wait says so, and keeps the selection", async () => {
    const { host, release } = heldBack("measure");
    const kiro = live(place(LOG, { host }).options);
    kiro.send("shift-end alt-g '1500' enter");
    await kiro.sees("Counting lines");
    kiro.send("escape");
    await kiro.sees("Stopped");
    kiro.send("X");
    release();
    await kiro.end();
    expect(kiro.editor.text().slice(0, 8)).toBe("X\nline 2");
  });

  test("a reload shows that it waits", async () => {
    const { host, release } = heldBack("measure");
    const kiro = live(place(LOG, { host }).options);
    kiro.send(":reload");
    await kiro.sees("Comparing with the file…  Esc stops");
    release();
    await kiro.sees("The file has not changed");
    await kiro.end();
  });

  test("the work of a crash is announced before it can be offered", async () => {
    const { options } = place();
    await play(options, "X");
    const { host, release } = heldBack("measure");
    const kiro = live({ ...options, host });
    await kiro.sees("Any unsaved changes");
    release();
    await kiro.sees("Recover unsaved changes?");
    expect(kiro.screen.text).not.toContain("Any unsaved");
    await kiro.end();
  });

  test.each([
    ["y", `A${LOG}é`],
    ["n", LOG],
    ["n ctrl-r", `A${LOG}é`],
  ])("edits are kept, and recovered after %s", async (keys, text) => {
    const { options } = place();
    const kiro = live({ ...options, host: heldBack("measure").host });
    kiro.send("A ctrl-end é");
    await kiro.end();
    expect((await play(options, keys, "ctrl-q ctrl-q")).text() === text).toBe(true);
    expect((await look(options)).text).not.toContain("Recover");
  });

  test("edits reach the store without a close, go with a discard, and are never replayed onto other content", async () => {
    const { at, options, stored } = place();
    const kiro = live({ ...options, host: heldBack("measure").host });
    kiro.send("ctrl-end 'early'");
    await until(() => readdirSync(at()).includes("state") && stored().includes("early"));
    kiro.send("ctrl-q ctrl-q");
    await kiro.ended;
    expect(stored()).toBe("");

    const again = live({ ...options, host: heldBack("measure").host });
    again.send("'mine'");
    await again.end();
    writeFileSync(at("a"), LOG.toUpperCase());
    expect((await look(options)).text).toMatch(/has changed since.*kept/s);
    expect(stored()).toContain("mine");
    await look(options, ":forget-history y");
    expect(stored()).not.toContain("mine");
  });

  test("a file that is rewritten is not saved as a mix of both", async () => {
    const { host, release } = heldBack("measure");
    const { at, options, read } = place(LOG, { host, paging: { ...TINY_PAGES, folders: [] } });
    const kiro = live(options);
    kiro.send("X");
    await kiro.sees("Xline");
    const other = LOG.replace("line 2", "LINE 2").replace("line 1000", "LINE 1000");
    writeFileSync(at("a"), other);
    utimesSync(at("a"), 1, 1);
    release();
    kiro.send("ctrl-s");
    await kiro.sees("only a part");
    await kiro.end();
    expect(read() === other).toBe(true);
  });
});

test("a history and unsaved work pass between a file in memory and the same file on disk", async () => {
  const { options } = place();
  const inMemory = { ...options, paging: undefined };
  await play(inMemory, "ctrl-end A ctrl-s B");
  expect((await play(options, "y C")).text().slice(-8)).toBe("end\nABC\n");
  expect((await play(inMemory, "y ctrl-u ctrl-u ctrl-u")).text() === LOG).toBe(true);
});

describe("once edited, a buffer survives its file being", () => {
  test.each([
    ["truncated", (path) => truncateSync(path, 10)],
    ["rewritten", (path) => writeFileSync(path, LOG.toUpperCase())],
    ["deleted", (path) => rmSync(path)],
  ])("%s", async (_, damage) => {
    let isCopied = false;
    const host = hostWithLargeFiles((name, perform) =>
      name === "copyTo" ? perform().then(() => (isCopied = true)) : perform(),
    );
    const { at, options, read } = place(LOG, { host });
    const kiro = live(options);
    kiro.send("X");
    await until(() => isCopied && /\[\+\] {2}/.test(kiro.screen.text));
    damage(at("a"));
    kiro.send(`:save-as '${at("b")}' enter ctrl-q`);
    expect([await kiro.ended, read("b") === `X${LOG}`]).toEqual(["quit", true]);
  });
});

describe("with no room for a private copy", () => {
  const noRoom = { paging: { ...TINY_PAGES, folders: [] } };

  test("the first edit says so, and a page that has changed is never written", async () => {
    const { at, options } = place(LOG, noRoom);
    const kiro = live(options);
    kiro.send("alt-g '2000' enter X");
    await kiro.sees("no disk has room for a private copy");
    writeFileSync(at("a"), LOG.replace("line 1000", "LINE 1000"));
    kiro.send(`:save-as '${at("b")}' enter`);
    await kiro.sees("another program has changed");
    await kiro.end();
    expect(readdirSync(at())).toEqual(["a", "state"]);
  });

  test("a save in place is refused", async () => {
    const { at, options, read } = place(LOG, noRoom);
    linkSync(at("a"), at("link"));
    expect((await look(options, "X ctrl-s")).text).toMatch(/Cannot save.*no disk has room/s);
    expect(read() === LOG).toBe(true);
  });
});

test("a save in place does not read from the file that it overwrites", async () => {
  const { at, options, read } = place();
  linkSync(at("a"), at("link"));
  await play(options, "ctrl-s 'a longer start' ctrl-s 'and more' ctrl-s");
  expect(read("link") === `a longer startand more${LOG}`).toBe(true);
});

test("a save keeps the holes of a sparse file", async () => {
  const { at, options } = place("start\n", { paging: undefined });
  truncateSync(at("a"), 200 << 20);
  await play(options, "X ctrl-s");
  const { size, blocks } = statSync(at("a"));
  expect([size, blocks * 512 < 32 << 20]).toEqual([(200 << 20) + 1, true]);
});

test("a mere touch raises no question", async () => {
  const { at, options, read } = place();
  const kiro = live(options);
  kiro.send("alt-g '2000' enter ctrl-home X");
  await until(() => /Xline.*\[\+\] {2}/s.test(kiro.screen.text));
  utimesSync(at("a"), 1, 1);
  kiro.send("ctrl-s ctrl-q");
  expect([await kiro.ended, read() === `X${LOG}`]).toEqual(["quit", true]);
});

test.each([
  ["'é語'", "1/2000"],
  ["'é語' up up", "1999/2000"],
  ["'line 19' down down", "3/111"],
  ["alt-e 'end\\nline 1\\d{3} ' up", "1000/1000"],
  ["'nowhere'", "no match"],
])("the search for %s says %s", async (keys, status) => {
  expect((await look(place().options, "ctrl-g", keys)).rows[23]).toContain(status);
});

describe.each([
  ["on disk", TINY_PAGES],
  ["in memory", undefined],
])("following a file %s", (_, paging) => {
  async function following(keys = "", more = {}) {
    const all = place(LOG, { paging, ...more });
    const kiro = live(all.options);
    kiro.send(keys, "f12");
    await kiro.sees("F12 is not mapped");
    const append = (from, to) => appendFileSync(all.at("a"), logLines(from, to));
    return { ...all, kiro, append };
  }

  test("stays at the end, pauses on moving up, resumes at the end, and makes no step and stores no text", async () => {
    const { kiro, append, stored } = await following("", { follow: true });
    append(2001, 2100);
    await kiro.sees("2099 line 2099");
    kiro.send("up");
    await kiro.sees("2099:1");
    append(2100, 2200);
    await until(() => kiro.editor.text().includes("line 2199"));
    kiro.send("ctrl-u");
    await kiro.sees(/2099:1.*Nothing to undo/s);
    kiro.send("ctrl-end");
    await kiro.sees("line 2199");
    append(2200, 2300);
    await kiro.sees("2299 line 2299");
    kiro.send("ctrl-q");
    expect([await kiro.ended, /line|22\d\d é/.test(stored())]).toEqual(["quit", false]);
  });

  test.each([
    ["a rename", (at) => [renameSync(at("a"), at("a.1")), writeFileSync(at("a"), logLines(5000, 5100))]],
    ["truncation", (at) => [truncateSync(at("a")), appendFileSync(at("a"), logLines(5000, 5100))]],
  ])("survives rotation by %s", async (_, rotate) => {
    const { at, kiro, append, stored } = await following("ctrl-end");
    rotate(at);
    await kiro.sees("100 line 5099");
    append(6000, 6100);
    await kiro.sees("200 line 6099");
    await kiro.end();
    expect(stored()).not.toContain("line");
  });

  test("stops saying that a file is gone once it is back", async () => {
    const { at, kiro, append } = await following("ctrl-end");
    renameSync(at("a"), at("a.1"));
    await kiro.sees("no longer on disk");
    append(1, 3);
    await kiro.sees("Reloaded");
    expect(kiro.screen.text).not.toContain("no longer");
    await kiro.end();
  });

  test("keeps a character whole that is written in two parts", async () => {
    const { at, kiro, read } = await following("ctrl-end");
    appendFileSync(at("a"), Buffer.from("half \xe8\xaa", "latin1"));
    await kiro.sees("half");
    appendFileSync(at("a"), Buffer.from("\x9e whole\n", "latin1"));
    await kiro.sees("half 語 whole");
    await kiro.end();
    expect(kiro.editor.text() === read()).toBe(true);
  });
});

test("growth reads only the new bytes, also during the count, and many small ones become one page", async () => {
  let bytesRead = 0;
  const host = hostWithLargeFiles((name, perform, [range]) => {
    if (name === "measure") return new Promise(() => {});
    if (name === "readNow") bytesRead += range.end - range.start;
    return perform();
  });
  const big = LOG.repeat(400);
  const { at, options } = place(big, { host, follow: true, paging: { threshold: 100, pageSize: 8192 } });
  const kiro = live(options);
  await kiro.sees("line 2000");
  bytesRead = 0;
  for (let line = 3000; line < 3070; line++) {
    appendFileSync(at("a"), logLines(line, line + 1));
    await kiro.sees(`line ${line}`);
  }
  await kiro.end();
  expect(bytesRead).toBeLessThan(big.length / 4);
  expect(kiro.editor.text().endsWith(logLines(3000, 3070))).toBe(true);
});

test("growth after an edit and a save does not have the whole text hashed again", async () => {
  const node = hostWithLargeFiles((_, perform) => perform());
  let hashes = 0;
  const createHash = () => {
    hashes++;
    return node.files.createHash();
  };
  const host = { ...node, files: { ...node.files, createHash } };
  const { at, options, stored } = place(LOG.repeat(30), { host, paging: { threshold: 100 } });
  const kiro = live(options);
  kiro.send("X ctrl-s ctrl-end");
  await kiro.sees("Saved");
  for (const line of [3000, 3001, 3002, 3003]) {
    if (line === 3001) hashes = 0;
    appendFileSync(at("a"), logLines(line, line + 1));
    // A log may be replaced while it is being listed.
    await until(() =>
      Promise.resolve()
        .then(() => stored().includes(`line ${line}`))
        .catch(() => false),
    );
  }
  expect(hashes).toBe(0);
  kiro.send("Y");
  await until(() => hashes > 0);
  await kiro.end();
});

test("a file that is only viewed keeps a history that is bounded in bytes, and stores none of it", async () => {
  const version = (letter) => `${letter.repeat(99_999)}\n`.repeat(120);
  const { at, options, stored } = place(version("a"), { paging: undefined });
  const kiro = live(options);
  await kiro.sees("aaa");
  for (const letter of "bcde") {
    writeFileSync(at("new"), version(letter));
    renameSync(at("new"), at("a"));
    await kiro.sees(new RegExp(`${letter}{9}.*Reloaded`, "s"));
  }
  expect(stored().length).toBeLessThan(100);
  kiro.send("ctrl-u ctrl-u ctrl-u ctrl-u");
  await kiro.sees("Nothing to undo");
  expect(kiro.editor.text()[0]).toMatch(/[cd]/);
  kiro.send("ctrl-q ctrl-q");
  await kiro.ended;
});
