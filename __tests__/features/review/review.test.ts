import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith, live, look, script, until } from "../../support/editing.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";

const TEXT = "one\ntwo\nthree\nfour\nfive\nsix\n";
const REWRITTEN = "ONE\ntwo\nfour\nfive\nnew\nsix\n";
const FOCUS = { type: "focus", focused: true };
const size = { columns: 200, rows: 24 };

/** No watch reports here. A function among the steps is another program, after which the terminal regains focus. */
async function session(files, ...steps) {
  const at = folderWith(files);
  const node = createNodeHost();
  const host = { ...node, files: { ...node.files, watch: () => () => {} } };
  function* input() {
    for (const step of steps) {
      if (typeof step === "function") step(at);
      yield* script(typeof step === "function" ? FOCUS : step);
    }
  }
  const screen = await look({
    files: Object.keys(files).map((name) => at(name)),
    host,
    size,
    input: input(),
  });
  const signs = screen.rows.slice(0, 9).map((row) => row[0] ?? " ");
  return {
    screen: screen.text,
    signs: signs.join("").trimEnd(),
    text: screen.editor.text(),
    read: (name) => readFileSync(at(name), "utf8"),
  };
}

const writes =
  (text, name = "a") =>
  (at) =>
    writeFileSync(at(name), text);
const edits = (from, to) => (at) => writeFileSync(at("a"), readFileSync(at("a"), "utf8").replace(from, to));
const after = (...steps) => session({ a: TEXT }, ...steps);
const rewritten = (...steps) => after(writes(REWRITTEN), ...steps);

test("a file that stayed on disk and is replaced by a small one is said not to be marked", async () => {
  const at = folderWith({ a: logLines(0, 200) });
  const { send, sees, screen, end } = live({ files: [at("a")], paging: TINY_PAGES, size });
  send("alt-g '150' enter");
  await sees("150:1");
  writeFileSync(at("new"), TEXT);
  renameSync(at("new"), at("a"));
  await sees("Reloaded");
  expect(screen.text).toContain("not marked, as the file was too large");
  await end();
});

describe("the marks of another program's changes", () => {
  test("come with the reload, which names the command", async () => {
    const { signs, screen } = await rewritten();
    expect(signs).toBe("* « »");
    expect(screen).toMatch(/to review.*\n.*Reloaded .*; to review: Ctrl-T review-changes/);
  });

  test.each([
    ["stay through a save, and move with the user's lines", ["enter ctrl-s"], " * « »"],
    ["go with an undo of the reload", ["ctrl-u"], "~ +  -"],
    ["come back with a redo", ["ctrl-u ctrl-r"], "* « »"],
    ["go from a line that the user deletes", ["ctrl-k ctrl-k ctrl-s"], " « »"],
    ["add up over rewrites", [edits("five", "FIVE"), edits("four", "three\nfour")], "*   *»"],
    ["go where a later rewrite takes one back", [edits("ONE", "one"), edits("new\n", "")], "  «"],
    ["leave out what the user saves between two", ["alt-> 'mine' ctrl-s", edits("two", "TWO")], "**  »"],
  ])("%s", async (_, steps, signs) => {
    expect((await rewritten(...steps)).signs).toBe(signs);
  });

  test("of a merge are only the other side's, and a revert leaves the user's", async () => {
    const steps = ["alt-> 'mine'", writes(REWRITTEN), ":reload m"];
    expect((await after(...steps)).signs).toBe("* « » +");
    expect((await after(...steps, ":review-changes r r r")).text).toBe(`${TEXT}mine`);
  });

  const CONFLICT = TEXT.replace(
    "two\n",
    "<<<<<<< HEAD\ntwo\n||||||| base\n2\n=======\nzwei\n>>>>>>> topic\n",
  );
  test.each([
    ["that comes", { a: TEXT }, CONFLICT],
    ["that goes", { a: CONFLICT }, TEXT],
  ])("take a conflict %s as one hunk, so that no revert leaves a part of it", async (_, files, now) => {
    const { screen, text } = await session(files, writes(now.replace("six", "SIX")), ":review-changes r");
    expect([text, /\d left/.exec(screen)?.[0]]).toEqual([files.a.replace("six", "SIX"), "1 left"]);
  });

  test("are not all that a review tells of: it names a file that has been deleted", async () => {
    expect((await after((at) => rmSync(at("a")), ":review-changes")).screen).toContain("a save puts it back");
  });

  test("take the conflict of a merge as one hunk", async () => {
    const { text } = await after("down X", edits("two", "2"), ":reload m :review-changes r");
    expect(text).toBe(TEXT.replace("two", "Xtwo"));
  });

  test("leave out the unsaved changes that a reload drops", async () => {
    expect((await after("down X", edits("six", "SIX"), ":reload y")).signs).toBe("     *");
    expect((await after("down X :reload y")).signs).toBe("");
  });

  test("do not come from reading the file in another encoding", async () => {
    const { signs, text } = await session({ a: "é\n" }, ":set-encoding 'windows-1252' enter r");
    expect([signs, text]).toEqual(["", "Ã©\n"]);
  });

  test.each([
    ["a.log", "", ""],
    ["a.txt", "", ""],
    ["a.txt", "X ctrl-s", ""],
    ["a.py", "", "      »"],
    ["a.py", "X ctrl-s", "      »"],
  ])("for an addition to the end of %s, after %j, are %j", async (name, keys, expected) => {
    const { signs, text } = await session({ [name]: TEXT }, keys, (at) => appendFileSync(at(name), "more\n"));
    expect([signs, text.slice(-5)]).toEqual([expected, "more\n"]);
  });

  test("are refused beyond 10,000 places", async () => {
    const lines = (word) => Array.from({ length: 10_001 }, (_, index) => `${word} ${index}\n`).join("");
    const { signs, screen } = await session({ a: lines("a") }, writes(lines("b")), ":review-changes");
    expect(signs).toBe("");
    expect(screen).toContain("cannot be reviewed, as over 10000 places have changed");
  });
});

describe("review-changes", () => {
  test("shows one hunk at a time", async () => {
    const { screen } = await rewritten(":review-changes k");
    expect(screen).toMatch(/ ONE\n two\n-three\n four\n five\n new\n+ 2 left {2}k keep/);
  });

  test.each([
    ["r r r", TEXT, "0 changes kept, 3 reverted; Ctrl-S saves"],
    ["k k k", REWRITTEN, "3 changes kept, 0 reverted"],
    ["r a", REWRITTEN.replace("ONE", "one"), "2 changes kept, 1 reverted"],
    ["p r escape", REWRITTEN.replace("new\n", ""), "1 reverted, 2 left"],
    ["n n n r escape", REWRITTEN.replace("ONE", "one"), "1 reverted, 2 left"],
    ["k r u u escape", REWRITTEN, "0 changes kept, 0 reverted, 3 left"],
    ["a :review-changes", REWRITTEN, "No other program's changes are left"],
    ["r r r ctrl-u :review-changes r", TEXT, "1 reverted"],
  ])("%s", async (keys, expected, message) => {
    const { text, screen } = await rewritten(":review-changes", keys);
    expect(text).toBe(expected);
    expect(screen).toContain(message);
  });

  test("a revert leaves what the user has typed on the same line", async () => {
    expect((await after(edits("one", "One"), "end '!' :review-changes r")).text).toMatch(/^one!\n/);
  });

  test("goes across the open files, also those that were never shown", async () => {
    const files = Object.fromEntries([..."abcdefghij"].map((name) => [name, "old\r\nend"]));
    const change = ["b", "j"].map((name) => writes("new\r\nend", name));
    const { read } = await session(files, ...change, ":review-changes k r :save-all");
    expect([read("b"), read("j")]).toEqual(["new\r\nend", "old\r\nend"]);
  });

  test("names a file whose changes have yet to be merged", async () => {
    expect((await after("X", writes(REWRITTEN), ":review-changes")).screen).toContain(
      "To merge and review that",
    );
  });

  test("a read-only buffer keeps its text and its marks", async () => {
    const at = folderWith({ a: TEXT });
    const kiro = live({ files: [at("a")], size, readOnly: true });
    await kiro.sees("six");
    writeFileSync(at("a"), REWRITTEN);
    kiro.send(":review-changes r escape");
    await kiro.sees("0 reverted, 3 left");
    await kiro.end();
  });

  test("a key decides nothing about a hunk that has changed again", async () => {
    const at = folderWith({ a: TEXT });
    const kiro = live({ files: [at("a")], size });
    await kiro.sees("six");
    writeFileSync(at("a"), REWRITTEN);
    kiro.send(":review-changes");
    await kiro.sees("+ONE");
    edits("ONE", "UNO")(at);
    await kiro.sees("Changed again");
    kiro.send("r");
    await kiro.sees(/\+UNO.*3 left/s);
    kiro.send("r r r");
    await until(() => kiro.editor.text() === TEXT);
    await kiro.end();
  });
});
