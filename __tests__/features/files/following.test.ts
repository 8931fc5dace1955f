import { appendFileSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { SHOWN_MILLISECONDS } from "../../../src/editor/messages.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith, live, pause, until } from "../../support/editing.ts";
import { slowDisk } from "../../support/slow-disk.ts";

const TEXT = "one\ntwo\nthree\nfour\n";

async function opened(keys = "", options = {}) {
  const at = folderWith({ a: TEXT, b: "other\n" });
  symlinkSync("a", at("link"));
  const kiro = live({ files: [at("link")], size: { columns: 120, rows: 24 }, ...options });
  kiro.send(keys, "f12");
  await kiro.sees("F12 is not mapped");
  return { at, kiro, read: (name = "a") => readFileSync(at(name), "utf8") };
}

describe("an unmodified buffer", () => {
  test.each([
    ["a write", (at, text) => writeFileSync(at("a"), text)],
    ["a rename", (at, text) => [writeFileSync(at("b"), text), renameSync(at("b"), at("a"))]],
    [
      "a link pointed elsewhere",
      (at, text) => [writeFileSync(at("b"), text), rmSync(at("link")), symlinkSync("b", at("link"))],
    ],
  ])("follows %s as one step that keeps the cursor", async (_, change) => {
    const { at, kiro, read } = await opened("down down right");
    change(at, `zero\n${TEXT}`);
    await kiro.sees(/zero.*4:2.*Reloaded/s);
    expect(kiro.screen.text).not.toContain("[+]");
    kiro.send("ctrl-u ctrl-s ctrl-q");
    await kiro.ended;
    expect(read("link")).toBe(TEXT);
  });

  test("follows a change that came before the watch began", async () => {
    const at = folderWith({ a: TEXT });
    const { host } = slowDisk("stat", /^$/);
    const kiro = live({
      files: [at("a")],
      host: { ...host, editorConfig: async () => writeFileSync(at("a"), "early\n") },
    });
    await kiro.sees("early");
    await kiro.end();
  });

  test("rests between readings of a file that grows meanwhile, and still gets all of it", async () => {
    const node = createNodeHost();
    let [onRead, skipped, rests] = [undefined, 0, []];
    const host = {
      ...node,
      now: () => node.now() + skipped,
      after(milliseconds, task) {
        if (milliseconds < 240_000) return node.after(milliseconds, task);
        rests.push(milliseconds);
        return node.after(0, task);
      },
      files: {
        ...node.files,
        open: (...args) => (onRead?.() ?? Promise.resolve()).then(() => node.files.open(...args)),
      },
    };
    const { at, kiro } = await opened("", { host });
    await pause(200);
    onRead = async () => {
      onRead = undefined;
      skipped = 60_000;
      appendFileSync(at("a"), "six\n");
      await pause(200);
    };
    appendFileSync(at("a"), "five\n");
    await until(() => rests.length > 0);
    await kiro.sees(/five.*six/s);
    await kiro.end();
  });

  test("has its old encoding and line ends again when the step is undone", async () => {
    const { at, kiro, read } = await opened();
    writeFileSync(at("a"), Buffer.from("\ufeffwide\r\n", "utf16le"));
    await kiro.sees("UTF-16LE");
    kiro.send("ctrl-u enter ctrl-s ctrl-q");
    await kiro.ended;
    expect(read()).toBe(`\n${TEXT}`);
  });

  test("keeps its text when the file is removed", async () => {
    const { at, kiro, read } = await opened();
    rmSync(at("a"));
    await kiro.sees("no longer on disk");
    kiro.send("ctrl-s ctrl-q");
    await kiro.ended;
    expect(read()).toBe(TEXT);
  });

  test("says why it cannot follow a file that has become unreadable, until it can", async () => {
    const { at, kiro } = await opened();
    writeFileSync(at("b"), gzipSync(TEXT).subarray(0, 20));
    renameSync(at("b"), at("a"));
    await kiro.sees(/Cannot follow .*gzip: unexpected end/s);
    writeFileSync(at("a"), gzipSync("whole\n"));
    await kiro.sees(/whole.*Reloaded/s);
    expect(kiro.screen.text).not.toContain("Cannot follow");
    kiro.send("ctrl-q");
    await kiro.ended;
  });
});

describe("a modified buffer", () => {
  test("no longer calls its file missing once that is made anew", async () => {
    const { at, kiro } = await opened("X");
    renameSync(at("a"), at("a.1"));
    await kiro.sees("no longer on disk");
    writeFileSync(at("a"), "new\n");
    // The wait must end before the message would go by itself.
    await until(
      () => !kiro.screen.text.includes("no longer on disk"),
      undefined,
      SHOWN_MILLISECONDS.warning / 3,
    );
    expect(kiro.screen.text).toContain("[changed on disk]");
    kiro.send("ctrl-q ctrl-q");
    await kiro.ended;
  });

  const THEIRS = TEXT.replace("four", "FOUR");

  async function inConflict(theirs = THEIRS) {
    const place = await opened("X");
    writeFileSync(place.at("a"), theirs);
    await place.kiro.sees("[changed on disk]");
    return place;
  }

  test.each([
    ["ctrl-s y", `X${TEXT}`, `X${TEXT}`],
    ["ctrl-s n", `X${TEXT}`, THEIRS],
    ["ctrl-s m", `X${THEIRS}`, THEIRS],
    ["ctrl-s m ctrl-s", `X${THEIRS}`, `X${THEIRS}`],
    ["ctrl-s m ctrl-u", `X${TEXT}`, THEIRS],
    [":reload y", THEIRS, THEIRS],
    [":reload y ctrl-u", `X${TEXT}`, THEIRS],
    ["ctrl-s 'yes, my next words'", `X${TEXT}`, THEIRS],
    ["ctrl-s 'any day'", `X${TEXT}`, THEIRS],
  ])("after %s", async (keys, inBuffer, onDisk) => {
    const { kiro, read } = await inConflict();
    kiro.send(keys);
    await kiro.end();
    expect([kiro.editor.text(), read()]).toEqual([inBuffer, onDisk]);
  });

  test("shows the difference, and asks again", async () => {
    const { kiro, read } = await inConflict();
    kiro.send("ctrl-s d");
    await kiro.sees(/\+ ?Xone.*- ?FOUR/s);
    kiro.send("escape y ctrl-q");
    await kiro.ended;
    expect(read()).toBe(`X${TEXT}`);
  });

  test("marks edits that overlap", async () => {
    const { kiro } = await inConflict(`Y${TEXT}`);
    kiro.send("ctrl-s m");
    await kiro.sees("1 conflict");
    await kiro.end();
    expect(kiro.editor.text()).toMatch(/^<{7}.*\nXone\n={7}\nYone\n>{7}.*\ntwo\n/);
  });
});
