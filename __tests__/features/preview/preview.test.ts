import { look, paste } from "../../support/editing.ts";

/** The preview is the right half of 60 columns, which leaves 27 for its text. */
async function preview(text, ...keys) {
  const screen = await look(
    { text, size: { columns: 60, rows: 20 }, settings: { line_numbers: false } },
    ":preview",
    ...keys,
  );
  const rows = screen.rows.slice(0, 18).map((row) => row.slice(row.indexOf("│") + 2));
  return Object.assign(screen, { shown: rows.join("\n").trimEnd() });
}

describe("the Markdown preview", () => {
  test.each([
    ["# Title #\ntext", "Title\n═════\n\ntext"],
    ["Sub\r\n---\r\n### Small", "Sub\n───\n\nSmall"],
    ["*a* **b** `c` [d](http://e) [f] \\* &amp;", "a b c d [f] * &"],
    ["one two three\nfour five six seven eight  \nnine", "one two three four five six\nseven eight\nnine"],
    ["- a long item that has to be wrapped\n  - inner", "• a long item that has to\n  be wrapped\n  • inner"],
    ["9. a\n9. b", "9. a\n10. b"],
    ["- [ ] open\n- [x] done", "[ ] open\n[x] done"],
    ["> quoted\n> text\n>\n> > deep", "│ quoted text\n│\n│ │ deep"],
    ["***", "─".repeat(27)],
    ["| a | 日本 |\n|:-:|--:|\n| one | 1 |\n| | 2 |", " a  │ 日本\n────┼─────\none │    1\n    │    2"],
    [
      "a | b\n-|-\nx | words that need two rows here",
      "a │ b\n──┼────────────────────────\nx │ words that need two\n  │ rows here",
    ],
    ["- ```\n  a\n   b\n  ```", "•   a\n     b"],
    ["a\x1b[2J", "a^[[2J"],
  ])("%j", async (source, shown) => {
    expect((await preview(source)).shown).toBe(shown);
  });

  test("emphasis nests, and code is coloured", async () => {
    const screen = await preview("***x***\n\n```c\nreturn y;\n```");
    expect([screen.cell(0, 32).isBold(), screen.cell(0, 32).isItalic()].map(Boolean)).toEqual([true, true]);
    expect([34, 41].map((column) => screen.cell(2, column).getFgColor())).toEqual([0xfb4934, 0xebdbb2]);
  });

  test("follows edits and the cursor", async () => {
    const text = Array.from({ length: 50 }, (_, index) => `p${index}\n\n`).join("");
    expect((await preview(text, "alt->", paste("## New"))).shown).toMatch(/p49\n\nNew\n───$/);
    expect((await preview(text, "alt-> alt-<")).shown).toMatch(/^p0\n/);
  });

  test("closes with the command, or with its buffer", async () => {
    for (const keys of [":preview", "alt-w"])
      expect((await preview("a", keys)).text).not.toContain("Preview");
  });
});
