import { folderWith, look, mouse, play, resize } from "../../support/editing.ts";

const TEXT = "alpine Alps alpha\n";

test.each([
  ["the nearest word first", "'al' alt-/ enter", "alpha"],
  ["Tab accepts", "'al' alt-/ down tab", "alpine"],
  ["the key again goes on", "'al' alt-/ alt-/ enter", "alpine"],
  ["another case comes last, and Up wraps", "'al' alt-/ up enter", "Alps"],
  ["typing narrows", "'al' alt-/ 'pi' enter", "alpine"],
  ["Backspace widens beyond the first question", "'alpi' alt-/ backspace enter", "alpha"],
  ["Esc closes", "'al' alt-/ escape enter", "al\n"],
  ["a letter that fits nothing closes", "'al' alt-/ z enter", "alz\n"],
  ["any other key closes and goes through", "'al' alt-/ '(' enter", "al(\n"],
  ["one undo takes back the completion", "'al' alt-/ enter '!' ctrl-u ctrl-u", "al"],
])("%s", async (_, keys, result) => {
  expect((await play({ text: TEXT }, "alt->", keys)).text()).toBe(TEXT + result);
});

test("words come from other buffers, in any script", async () => {
  const path = folderWith({ a: "", b: "привет 𝒳𝒴𝒵\n" });
  const editor = await play({ files: [path("a"), path("b")] }, "'пр' alt-/ enter ' 𝒳' alt-/ enter");
  expect(editor.text()).toBe("привет 𝒳𝒴𝒵");
});

test("a word is never cut where the scan pauses", async () => {
  const screen = await look({ text: `\n${"abab ".repeat(9000)}` }, "b alt-/");
  expect(screen.text).toContain("No completions");
});

test("every cursor with the same letters is completed", async () => {
  const editor = await play({ text: "\n\nalpha" }, "alt-shift-down 'a' alt-/ l enter '!'");
  expect(editor.text()).toBe("alpha!\nalpha!\nalpha");
});

test("the menu stands under the word, or over it at the foot of the screen", async () => {
  const { rows } = await look({ text: TEXT }, "alt-> 'al' alt-/");
  expect(rows.slice(2, 7).map((row) => row.trimEnd())).toEqual([
    "  ┌────────┐",
    "  │ alpha  │",
    "  │ alpine │",
    "  │ Alps   │",
    "  └────────┘",
  ]);
  const low = await look({ text: TEXT + "\n".repeat(20) }, "alt-> 'al' alt-/");
  expect(low.rows[19]).toContain("│ Alps   │");
});

test("a tiny window does not break the menu", async () => {
  const editor = await play({ text: TEXT }, "alt-> 'al' alt-/", resize(3, 3), "down", resize(1, 1), "enter");
  expect(editor.text()).toBe(`${TEXT}alpine`);
});

test("a click outside closes the menu", async () => {
  const editor = await play({ text: TEXT }, "alt-> 'al' alt-/", mouse("press", 4, 0), "enter");
  expect(editor.text()).toBe(`\n${TEXT}al`);
});
