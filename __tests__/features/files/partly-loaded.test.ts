import { appendFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { paste } from "../../support/editing.ts";
import { editing, LARGE, loading, read, write } from "./stepping.ts";

const FIRST_BLOCK = 64 << 10;

describe("while a large file loads", () => {
  test.each(
    [
      ["a save", "X ctrl-s", `X${LARGE}`],
      ["a reload", "X :reload y ctrl-s", LARGE],
      ["a new line ending", ":set-line-ending 'crlf' enter ctrl-s", LARGE.replaceAll("\n", "\r\n")],
    ].map(([name, ...rest]) => [name, rest]),
  )("%s waits for the rest", async (_, [keys, result]) => {
    const kiro = await loading();
    await kiro.press(keys);
    expect(await kiro.release(kiro.load)).toContain("Saved");
    expect([read(kiro.at("a")) === result, kiro.text() === result]).toEqual([true, true]);
  });

  const LONG_LINE = `${"word ".repeat(220_000)}end\nlast\n`;
  const SECOND_IS_LONG = `first\n${LONG_LINE}`;
  test.each(
    [
      ["end X", LONG_LINE],
      ["ctrl-k", LONG_LINE],
      [":erase", LONG_LINE],
      [":duplicate-line", LONG_LINE],
      ["down alt-c end X", `${"x".repeat(FIRST_BLOCK - 9)}\n${LARGE}`],
      ["alt-down", SECOND_IS_LONG],
      [":join-lines X ctrl-k", SECOND_IS_LONG],
      ["alt-; down alt-;", `#!/bin/sh\n${LONG_LINE}`],
      ["ctrl-down X", `${LARGE.slice(0, 2 * FIRST_BLOCK)}\n${LARGE}`],
      ["alt-c ctrl-end X", `${"x".repeat(9999)}\n`.repeat(110)],
      ["alt-l 'needle' enter enter X", `${LARGE}needle\n`],
    ].map(([keys, a]) => [keys, { a }]),
  )("%s does not take the end of what has come for the end", async (keys, files) => {
    const [kiro, whole] = [await loading(files), await editing(files)];
    await Promise.all([kiro.press(keys), whole.press(keys)]);
    await kiro.release(kiro.load);
    expect([kiro.text() === files.a, kiro.text() === whole.text()]).toEqual([false, true]);
  });

  test("keys wait for no history", async () => {
    expect(await (await loading()).isListening()).toBe(true);
  });

  test("the first block does not decide about the final line break", async () => {
    const kiro = await loading({ a: `${LARGE}end` });
    await kiro.release(kiro.load);
    await kiro.press("X ctrl-s");
    expect(read(kiro.at("a")) === `X${LARGE}end`).toBe(true);
  });

  test("its old beginning and the end that another program wrote are never saved as one", async () => {
    const kiro = await loading();
    const theirs = LARGE.replaceAll("x", "y");
    await kiro.press("X");
    write(kiro.at("a"), theirs);
    await kiro.release(kiro.load);
    await kiro.press(":save-as", paste(kiro.at("b")), "enter");
    expect(existsSync(kiro.at("b")) && /x\ny/.test(read(kiro.at("b")))).toBe(false);
  });

  test.each([
    ["grows", (path) => appendFileSync(path, "more\n"), () => `${LARGE}more\n`],
    ["is replaced", (path) => [rmSync(path), write(path, "theirs\n")], () => "theirs\n"],
  ])("a file that %s is followed afterwards", async (_, change, result) => {
    const kiro = await loading();
    change(kiro.at("a"));
    await kiro.release(kiro.load);
    expect(await kiro.notice()).not.toContain("[incomplete]");
    expect(kiro.text() === result()).toBe(true);
  });

  test("a buffer that is closed leaves nothing in the store", async () => {
    const kiro = await loading();
    await kiro.press("X alt-w y");
    await kiro.release(kiro.load);
    await kiro.end();
    expect(existsSync(kiro.at("state/history")) ? readdirSync(kiro.at("state/history")) : []).toEqual([]);
  });
});

describe("after the load has failed", () => {
  async function partial() {
    const kiro = await loading();
    expect(await kiro.release(kiro.load, "EIO")).toContain("[incomplete]");
    return kiro;
  }

  test("a save says how to get the rest", async () => {
    const kiro = await partial();
    expect(await kiro.press("X ctrl-s")).toContain("reload tries again");
  });

  test("the edits are journalled, and the part is not", async () => {
    const kiro = await partial();
    await kiro.press("X");
    await kiro.end();
    const logs = readdirSync(kiro.at("state/history")).map((name) => read(kiro.at(`state/history/${name}`)));
    expect(logs).toEqual([expect.stringContaining("kiro-early 1")]);
    expect(logs[0].length).toBeLessThan(1000);
  });

  test.each([
    ["begins otherwise", () => `theirs\n${LARGE}`],
    ["has been cut to less than the part", () => LARGE.slice(0, FIRST_BLOCK / 2)],
    ["differs only at the part's end", () => `${LARGE.slice(0, FIRST_BLOCK - 2)}y\n`],
  ])("reload takes a file that %s", async (_, content) => {
    const kiro = await partial();
    write(kiro.at("a"), content());
    expect(await kiro.press(":reload")).not.toContain("[incomplete]");
    expect(kiro.text() === content()).toBe(true);
  });

  test("a byte order mark that the file has gained is kept", async () => {
    const kiro = await partial();
    write(kiro.at("a"), `\xef\xbb\xbf${LARGE}`);
    expect(await kiro.press(":reload")).toContain("UTF-8 BOM");
  });

  test("a file that has been cut to the part makes the text whole", async () => {
    const kiro = await partial();
    write(kiro.at("a"), LARGE.slice(0, FIRST_BLOCK));
    expect(await kiro.press(":reload")).toContain("Read the rest");
    await kiro.press("X");
    await kiro.end();
    expect(readdirSync(kiro.at("state/history"))).not.toEqual([]);
  });

  test("reopening in an encoding does not promise an undo that it cannot give", async () => {
    const kiro = await partial();
    expect(await kiro.press("X :set-encoding 'iso-8859-1' enter")).not.toContain("stay in the history");
  });
});
