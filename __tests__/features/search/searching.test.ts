import { folderWith, live, look, play, resize } from "../../support/editing.ts";
import { check } from "../../support/marked.ts";

describe("search", () => {
  test.each([
    ["‸ab ab", "ctrl-g 'ab' enter", "‸ab ab"],
    ["a‸b ab", "ctrl-g 'ab' enter", "ab ‸ab"],
    ["ab a‸b", "ctrl-g 'ab' enter", "‸ab ab"],
    ["‸a a a", "ctrl-g a ctrl-n right enter", "a a ‸a"],
    ["‸a a a", "ctrl-g a ctrl-p ctrl-b enter", "a ‸a a"],
    ["«x‸ a", "ctrl-g a escape", "«x‸ a"],
    ["x‸ a", "ctrl-g a ctrl-g", "x‸ a"],
    ["‸x Ab ab", "ctrl-g 'ab' enter", "x ‸Ab ab"],
    ["‸x ab Ab", "ctrl-g 'Ab' enter", "x ab ‸Ab"],
    ["‸x Ab ab", "ctrl-g 'ab' alt-c enter", "x Ab ‸ab"],
    ["‸İİİ ß É", "ctrl-g é enter", "İİİ ß ‸É"],
    ["‸ab a.", "ctrl-g 'a.' enter", "ab ‸a."],
    ["‸x A1", "ctrl-g alt-e 'a\\S' enter", "x ‸A1"],
    ["‸x a1", "ctrl-g ctrl-t 'a\\d' enter", "x ‸a1"],
    ["‸x a\r\nb", "ctrl-g alt-e 'a\\nb' enter", "x ‸a\r\nb"],
    ['‸x "a-"', "ctrl-g alt-e '\\\"a\\-' enter", 'x ‸"a-"'],
    ["‸x ax ab", "ctrl-g 'ab' backspace enter", "x ‸ax ab"],
    ["‸x ab cd", "ctrl-g 'ab' enter ctrl-g 'cd' enter ctrl-g alt-p alt-p enter", "x ‸ab cd"],
  ])("%j, %s", (before, keys, after) => check(before, keys, after));

  test("shows the count, and marks the current match unlike the others", async () => {
    const screen = await look({ text: "x one\nx two\nx three\nplain" }, "ctrl-g x ctrl-n");
    expect(screen.rows[23]).toMatch(/^Search: x +2\/3 +Alt-C case off +Alt-E regex off$/);
    const [one, two, three, plain] = ["x one", "x two", "x three", "plain"].map((text) =>
      screen.cellOf(text).getBgColor(),
    );
    expect(one).toBe(three);
    expect(new Set([one, two, plain]).size).toBe(3);
  });

  test("finds matches that lie across leaves and windows", async () => {
    const at = folderWith({ big: "0123456789😀needle".repeat(40_000) });
    expect((await look({ files: [at("big")] }, "ctrl-g '😀needle0' ctrl-p")).rows[23]).toContain(
      "39999/39999",
    );
  });

  test("a bad regex says what is wrong", async () => {
    expect((await look({}, "ctrl-g alt-e '(a'")).rows[23]).toContain("Bad regex: unterminated group");
  });

  test("a runaway regex is stopped, and the editor goes on", async () => {
    const text = `${"a".repeat(60)}!`;
    const session = live({ text });
    session.send("ctrl-g alt-e", { type: "paste", text: "(a+)+$" });
    await session.sees("takes too long");
    session.send("escape X");
    await session.end();
    expect(session.editor.text()).toBe(`X${text}`);
  });

  test("a wide character is deleted whole in the prompt", async () => {
    const screen = await look({}, "ctrl-g '日本' backspace");
    expect(screen.rows[23]).toMatch(/^Search: 日 /);
    expect(screen.cursor).toEqual({ row: 23, column: 10 });
  });

  test("the prompt outlives any resize", async () => {
    const sizes = [resize(3, 3), resize(1, 1), resize(0, 0), resize(80, 24)];
    const screen = await look({ text: "abc" }, "ctrl-g b", sizes, "c");
    expect([screen.rows[0], screen.rows[23].slice(0, 10)]).toEqual(["  1 abc", "Search: bc"]);
  });
});

describe("replace", () => {
  test.each([
    ["‸a\na", "alt-r a enter 'aa' enter a", "‸aa\naa", "2 matches"],
    ["‸a\nb", "alt-r alt-e ^ enter > enter a alt-r alt-e $ enter ; enter a", ">a‸;\n>b;", "2 matches"],
    ["‸a\r\nb\r\n", "alt-r alt-e $ enter ; enter a", "a‸;\r\nb;\r\n", "2 matches"],
    ["‸$a", "alt-r '$a' enter '$b$&' enter a", "‸$b$&", "1 match"],
    ["‸a=1 A=2", "alt-r alt-e '(a)=(?<n>\\d)' enter '$<n>$1\\n$$' enter a", "‸1a\n$ A=2", "1 match"],
    ["‸a A", "alt-r alt-c a enter x enter a", "‸x x", "2 matches"],
    ["‸a a a", "alt-r a enter 'aa' enter y n y", "aa a ‸aa", "2 matches"],
    ["a a ‸a", "alt-r a enter 'aa' enter y y y", "aa ‸aa aa", "3 matches"],
    ["a a ‸a", "alt-r a enter 'bb' enter y a", "‸bb bb bb", "3 matches"],
    ["‸a a a", "alt-r a enter enter y escape", " ‸a a", "1 match"],
    ["a «a a‸ a", "alt-r a enter x enter a", "a ‸x x a", "2 matches"],
    ["«a\nb\n‸c", "alt-r alt-e ^ enter > enter a", "‸>a\n>b\nc", "2 matches"],
    ["ab‸cd abcd", "alt-r 'abcd' enter x enter a", "‸x x", "2 matches"],
    ["‸a\nb", "alt-r alt-e ^ enter > enter y y", ">a\n‸>b", "2 matches"],
    ["‸😀😀", "alt-r alt-e 'x*' enter '-' enter a", "‸-😀-😀-", "3 matches"],
  ])("%j, %s", async (before, keys, after, count) => {
    expect((await check(before, keys, after)).message).toBe(`Replaced ${count}`);
  });

  test("replacing all is one step", async () => {
    const lines = (word) => `‸${`${word} é\n`.repeat(20_000)}`;
    const result = await check(lines("old"), "alt-r 'old' enter 'newer' enter a", lines("newer"));
    expect(result).toEqual({ steps: 1, message: "Replaced 20000 matches" });
  });
});

test("a replacement leaves hidden colour codes whole", async () => {
  const at = folderWith({ "a.log": "\x1b[31mitem 31\x1b[0m\n" });
  const editor = await play({ files: [at("a.log")] }, "alt-r '31' enter '5' enter a");
  expect(editor.text()).toBe("\x1b[31mitem 5\x1b[0m\n");
});
