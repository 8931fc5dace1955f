import { mkdirSync, rmSync } from "node:fs";
import { editing, LOCATING, read, write } from "./stepping.ts";

const BOM = "\xef\xbb\xbf";
const FOCUS = { type: "focus", focused: true };

describe("while the file's new text is being taken over", () => {
  async function following(call, options = {}) {
    const kiro = await editing({ a: "one\n", b: "b\n" }, options);
    const trap = kiro.disk.hold(call);
    write(kiro.at("a"), "theirs\n");
    await kiro.notice();
    return { kiro, trap };
  }

  test.each([/^open .*\/a$/, LOCATING])("what is typed during %s stays", async (call) => {
    const { kiro, trap } = await following(call);
    await kiro.press("X");
    await kiro.release(trap);
    expect(await kiro.wait(1000)).toMatch(/\[\+\] \[changed on disk\].*To reload or merge/s);
    expect(kiro.text()).toBe("Xone\n");
  });

  test("an encoding that is chosen stays", async () => {
    const { kiro, trap } = await following(LOCATING);
    await kiro.press(":set-encoding 'utf-16le' enter c");
    expect(await kiro.release(trap)).toMatch(/\[\+\] \[changed on disk\].*UTF-16LE/);
  });

  test("a buffer that is given up takes nothing more", async () => {
    const { kiro, trap } = await following(LOCATING);
    await kiro.notice();
    await kiro.press(":abort");
    await kiro.release(trap);
    expect([await kiro.ended, kiro.text(), kiro.disk.timers.size]).toEqual(["abort", "one\n", 0]);
  });

  test("a merge that is asked for is refused", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "first\n");
    await kiro.press("ctrl-s");
    const trap = kiro.disk.hold(LOCATING);
    write(kiro.at("a"), "second\n");
    await kiro.notice();
    await kiro.press("m");
    expect(await kiro.release(trap)).toContain("Nothing was merged");
    expect(kiro.text()).toBe("second\n");
  });
});

describe("a modified buffer", () => {
  test.each([
    ["changed", (path) => write(path, "theirs\n"), "To reload or merge"],
    ["removed", rmSync, "no longer on disk"],
  ])("gets one notice when its file is %s, and then reads it no more", async (_, change, notice) => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("X");
    change(kiro.at("a"));
    expect(await kiro.notice()).toContain(notice);
    await kiro.press("Y");
    write(kiro.at("a"), "again\n");
    expect(await kiro.notice()).not.toContain("To reload or merge");
    expect(kiro.disk.calls).not.toContain(`open ${kiro.at("a")}`);
  });

  test("follows again once its edits are undone", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("X");
    write(kiro.at("a"), "theirs\n");
    await kiro.notice();
    await kiro.press("ctrl-u", FOCUS);
    expect(kiro.text()).toBe("theirs\n");
  });

  test("does not take what is added to the file", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("X");
    write(kiro.at("a"), "one\ntwo\n");
    expect(await kiro.notice()).toContain("[changed on disk]");
    expect(kiro.text()).toBe("Xone\n");
  });

  test("is flagged from the check that finds a change to the one that finds it undone", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "theirs\n");
    expect(await kiro.press("X :reload n")).toContain("[changed on disk]");
    write(kiro.at("a"), "one\n");
    expect(await kiro.press(":reload n")).not.toContain("[changed on disk]");
  });
});

describe("the watch", () => {
  test("says nothing of a file that is the same, or that never was", async () => {
    for (const files of [{ a: "one\n" }, {}]) {
      const kiro = await editing(files);
      expect(await kiro.notice()).not.toMatch(/on disk|Reloaded/);
    }
  });

  test("brings a file that another program creates", async () => {
    const kiro = await editing({});
    write(kiro.at("a"), "theirs\n");
    await kiro.notice();
    expect(kiro.text()).toBe("theirs\n");
  });

  test("starts once a save has found the file's folder", async () => {
    const kiro = await editing({}, { open: ["later/a"] });
    mkdirSync(kiro.at("later"));
    await kiro.press("X ctrl-s");
    write(kiro.at("later/a"), "theirs\n");
    await kiro.notice();
    expect(kiro.text()).toBe("theirs\n");
  });

  test("rests after it has looked", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.notice();
    await kiro.wait(1000);
    expect(kiro.disk.calls).toEqual([]);
  });

  test("leaves no watcher and no timer behind", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("X ctrl-s");
    for (const listener of kiro.disk.watchers) listener();
    await kiro.press("ctrl-q");
    expect([await kiro.ended, kiro.disk.watchers.size, kiro.disk.timers.size]).toEqual(["quit", 0, 0]);
  });
});

describe("the file's new text", () => {
  test("gets no final line break that it did not have", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "theirs");
    await kiro.notice();
    await kiro.press("alt-< X ctrl-s");
    expect(read(kiro.at("a"))).toBe("Xtheirs");
  });

  test("that differs only in its format ties that format to no earlier step", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("X ctrl-s");
    write(kiro.at("a"), `${BOM}Xone\n`);
    await kiro.notice();
    await kiro.press("ctrl-u ctrl-s");
    expect(read(kiro.at("a"))).toBe(`${BOM}one\n`);
  });
});

describe("reload", () => {
  test("does not put back a text that is older than the one that was followed", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "first\n");
    const trap = kiro.disk.hold(/^close .*\/a$/);
    await kiro.press(":reload");
    write(kiro.at("a"), "second\n");
    await kiro.notice();
    await kiro.release(trap);
    await kiro.wait(1000);
    expect(kiro.text()).toBe("second\n");
  });

  test("ends with the file's latest text if it changes under the question", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "first\n");
    await kiro.press("X :reload");
    write(kiro.at("a"), "second\n");
    await kiro.notice();
    await kiro.press("y");
    await kiro.wait(60_000);
    expect(kiro.text()).toBe("second\n");
  });

  test("says what it found", async () => {
    const kiro = await editing({ a: "one\n" });
    expect(await kiro.press(":reload")).toContain("The file has not changed");
    expect(await kiro.press("X :reload y")).toContain("brings your changes back");
    write(kiro.at("a"), "theirs\n");
    expect(await kiro.press(":reload")).toMatch(/theirs.*Reloaded/s);
    rmSync(kiro.at("a"));
    expect(await kiro.press("X :reload")).toContain("is not on disk");
    expect(await kiro.press(":set-encoding 'utf-16le' enter r")).toContain("no longer on disk");
    expect(kiro.text()).toContain("X");
  });

  test("drops an encoding that was chosen and not saved", async () => {
    const kiro = await editing({ a: "one\n" });
    expect(await kiro.press(":set-encoding 'utf-16le' enter c")).toContain("[+]");
    expect(await kiro.press(":reload y")).not.toMatch(/\[\+\]|UTF-16/);
  });
});

describe("a merge", () => {
  const [TEXT, THEIRS] = ["one\ntwo\nthree\n", "one\ntwo\nTHREE\n"];

  test.each([
    ["the other program's format", "", `${BOM}X${THEIRS}`],
    ["a format that the user has chosen", ":set-encoding 'iso-8859-1' enter c", `X${THEIRS}`],
  ])("keeps %s", async (_, keys, result) => {
    const kiro = await editing({ a: TEXT });
    write(kiro.at("a"), BOM + THEIRS);
    expect(await kiro.press("X", keys, ":reload m")).toContain("Merged with the file on disk");
    await kiro.press("ctrl-s");
    expect(read(kiro.at("a"))).toBe(result);
  });

  test("that adds nothing to the file's text leaves nothing unsaved", async () => {
    const kiro = await editing({ a: TEXT });
    write(kiro.at("a"), `X${THEIRS}`);
    expect(await kiro.press("X :reload m")).not.toContain("[+]");
    expect(kiro.text()).toBe(`X${THEIRS}`);
  });
});
