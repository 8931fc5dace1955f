import { appendFileSync, writeFileSync } from "node:fs";
import { folderWith, live, look, paste, play, until } from "../../support/editing.ts";
import { check } from "../../support/marked.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";

describe("the history browser", () => {
  const BRANCHES = "'one' enter 'two' ctrl-u 'three'";

  test("draws the tree beside the chosen revision's diff", async () => {
    const screen = await look({}, BRANCHES, "alt-u down");
    const rows = screen.rows.slice(9, 14).map((row) =>
      row
        .slice(0, 36)
        .trimEnd()
        .replace(/now|\ds/, "AGE")
        .replace(/ +AGE/, " AGE"),
    );
    expect(rows).toEqual([
      " ● AGE current type +three",
      " │ ○ AGE type +two",
      " ○─┘ AGE newline +↵",
      " ○ AGE type +one",
      " ○ AGE saved start",
    ]);
    expect(screen.rows.slice(9, 12).map((row) => row.slice(37))).toEqual(["@@ -1,1 +1,2 @@", " one", "+two"]);
    expect(screen.rows.slice(0, 2)).toEqual(["  1 one", "  2 two"]);
  });

  test.each([
    ["alt-u down enter", "one\ntwo‸"],
    ["alt-u down down escape", "one\nthree‸"],
    ["alt-u down enter ctrl-u ctrl-r", "one\ntwo‸"],
    ["alt-u 'TWO' enter escape", "one\nthree‸"],
    ["alt-u 'two' enter", "one\ntwo‸"],
  ])("%s", (keys, after) => check("‸", `${BRANCHES} ${keys}`, after));

  test("Esc leaves even the branch that redo follows", () =>
    check("‸", "a ctrl-u b ctrl-u alt-u up escape ctrl-r", "b‸"));

  test("a deleted paragraph is found and put back, leaving later work alone", () =>
    check(
      "«lost words\n‸kept",
      "backspace end ' more' enter alt-u 'lost' ctrl-y",
      "kept more\nlost words\n‸",
    ));

  test.each([
    ["is rewritten", {}, writeFileSync],
    ["grows", {}, appendFileSync],
    ["stays on disk and grows", { paging: TINY_PAGES }, appendFileSync],
    ["stays on disk and is replaced", { paging: TINY_PAGES }, writeFileSync],
  ])("keeps its filter and the keys when the file %s", async (_, options, write) => {
    const at = folderWith({ a: logLines(0, 50) });
    const { editor, send, sees, end } = live({ files: [at("a")], ...options });
    send("alt-u 'wan'");
    await sees("Filter: wan");
    write(at("a"), logLines(100, 200));
    await until(() => editor.text().includes("line 199"));
    send("'ted'");
    await sees(/Filter: wanted|\[\+\]/);
    expect(editor.text()).not.toContain("ted");
    await end();
  });

  test("keeps the cursor in its filter, and its place in the diff, when the file grows", async () => {
    const at = folderWith({ a: "one\n" });
    const { editor, screen, send, sees, end } = live({ files: [at("a")] });
    send(paste(logLines(0, 50)), "ctrl-s alt-u 'lie' left");
    await sees("Filter: lie");
    const grow = async (line) => {
      appendFileSync(at("a"), line);
      await until(() => editor.text().endsWith(line));
    };
    await grow("two\n");
    send("n alt-n");
    await sees(/Filter: li[en]{2}/);
    expect(screen.text).toContain("Filter: line");
    await sees(/\+.*line 20\b/);
    await grow("three\n");
    send("tab");
    await sees("Saves 1/");
    expect(screen.text).toMatch(/\+.*line 20\b/);
    await end();
  });
});

describe("what has changed", () => {
  const at = folderWith({ "a.txt": "1\n2\n3\n4\n5\n6\n7\n8\n9\nthe old word\n" });
  const options = { files: [at("a.txt")] };
  const signs = async (...keys) =>
    (await look(options, ...keys)).rows
      .slice(0, 6)
      .map((row) => row[0] ?? " ")
      .join("");

  test.each([
    ["down X", " ~    "],
    ["end enter X", " +    "],
    ["down enter", " +    "],
    ["down ctrl-k ctrl-k", " -    "],
    ["X backspace", "      "],
    ["X down down X ctrl-u", "~     "],
    ["X down down X alt-a ctrl-k ctrl-u", "~ ~   "],
    ["X down down X alt-a ctrl-k ctrl-u ctrl-u ctrl-r", "~ ~   "],
    [["down end", paste("a\nb\nc")], " ~++  "],
  ])("the gutter after %j", async (keys, expected) => {
    expect(await signs(keys)).toBe(expected);
  });

  test("marks and hunks are right for edits among the thousands of a replace-all", async () => {
    const many = { text: "old old old old old\nsame\nsame\n".repeat(1200), size: { columns: 80, rows: 10 } };
    const replace = "alt-r 'old' enter 'longer' enter a alt-g '3001' enter";
    const gutter = async (keys) => {
      const { rows } = await look(many, replace, keys);
      const top = rows.findIndex((row) => row.includes("3001"));
      return rows.slice(top, top + 4).map((row) => row[0]);
    };
    expect(await gutter("")).toEqual([..."~  ~"]);
    expect(await gutter("down down X")).toEqual([..."~ ~~"]);
    expect(await gutter("down enter")).toEqual([..."~+  "]);
    expect(await gutter(":revert-hunk")).toEqual([..."   ~"]);
    expect(await gutter("ctrl-u X alt-g '3001' enter")).toEqual([..."    "]);
  });

  test("a save clears the marks, and an undo past it brings them back", async () => {
    const file = { files: [folderWith({ "b.txt": "b\n" })("b.txt")] };
    expect((await look(file, "X ctrl-s")).rows[0]).toBe("  1 Xb");
    expect((await look(file, "X ctrl-s ctrl-u")).rows[0]).toBe("~ 1 Xb");
  });

  const TWO_HUNKS = "X ctrl-g 'old' enter alt-d 'new'";

  test("show-diff is a unified diff with the changed words marked", async () => {
    const screen = await look(options, TWO_HUNKS, ":show-diff");
    expect(screen.rows.slice(0, 12)).toEqual(
      "@@ -1,4 +1,4 @@|-1|+X1| 2| 3| 4|@@ -7,4 +7,4 @@| 7| 8| 9|-the old word|+the new word".split("|"),
    );
    expect(screen.cellOf("new").getBgColor()).not.toBe(screen.cellOf("the new").getBgColor());
    expect((await play(options, TWO_HUNKS, "alt-< :show-diff n enter Y")).text()).toContain("Ythe new");
  });

  test("a diff shows all of a long changed line, and a change far into one", async () => {
    const words = Array.from({ length: 40 }, (_, index) => `word${index}`).join(" ");
    const long = { files: [folderWith({ "c.txt": `${words}\n` })("c.txt")] };
    const { rows } = await look(long, "ctrl-k :show-diff");
    expect(rows.slice(1, 5).join(" ").replace(/ +/g, " ")).toBe(`-${words}`);
    expect((await look(long, "ctrl-e X :show-diff")).rows[2]).toMatch(/^\+….* word39X$/);
  });

  test("hunks are jumped to and reverted one by one", async () => {
    expect((await play(options, TWO_HUNKS, ":next-hunk :revert-hunk")).text()).toMatch(/^1\n.*the new word/s);
    expect((await play(options, TWO_HUNKS, "alt-< :previous-hunk :revert-hunk")).text()).toMatch(
      /^X1\n.*the old word/s,
    );
    expect((await play(options, "down ctrl-k ctrl-k :revert-hunk")).text()).toMatch(/^1\n2\n3\n/);
  });
});
