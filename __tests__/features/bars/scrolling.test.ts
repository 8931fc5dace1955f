import { folderWith, live, look, mouse, play } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";
import { click, numbered } from "./clicks.ts";

/** This leaves ten rows for the text. */
const size = { columns: 30, rows: 12 };
const thumbRows = ({ rows }, column = 29) => rows.flatMap((row, index) => (row[column] === "┃" ? index : []));
const firstLine = ({ rows }) => Number(/line (\d+)/.exec(rows[0])[1]);

describe("the scrollbar", () => {
  const settings = { scrollbar: true, line_numbers: false };
  const shown = (text, ...parts) => look({ text, size, settings }, ...parts);

  test("it shows how much is in view and where, and nothing while all is", async () => {
    expect(thumbRows(await shown(numbered(10)))).toEqual([]);
    expect(thumbRows(await shown(numbered(30)))).toEqual([0, 1, 2]);
    expect(thumbRows(await shown(numbered(30), "alt->"))).toEqual([7, 8, 9]);
  });

  test("the thumb leaves an end as soon as the view does", async () => {
    const wheel = (button) => mouse("press", 0, 0, { button });
    expect(thumbRows(await shown(numbered(1000), wheel("wheel-down")))).toEqual([1]);
    expect(thumbRows(await shown(numbered(1000), "alt->", wheel("wheel-up")))).toEqual([8]);
  });

  test("a click goes there, and leaves the cursor", async () => {
    expect(firstLine(await shown(numbered(1000), click(29, 3)))).toBe(331);
    expect(firstLine(await shown(numbered(1000), click(29, 9)))).toBe(991);
    expect((await shown(numbered(1000), click(29, 9), "x")).rows[0]).toMatch(/^xline 1 /);
  });

  test("taking hold of the thumb moves nothing, and the drag goes on outside the column until the release", async () => {
    const held = ["pagedown", mouse("press", 29, 1), mouse("move", 28, 1)];
    const after = async (...parts) => firstLine(await shown(numbered(1000), held, ...parts));
    expect(await after()).toBe(firstLine(await shown(numbered(1000), "pagedown")));
    expect(await after(mouse("move", 3, 11))).toBe(991);
    expect(await after(mouse("move", 3, 0), mouse("release", 3, 0), mouse("move", 3, 9))).toBe(1);
  });

  test("a drag ends when another buffer takes the pane", async () => {
    const options = { text: numbered(1000), files: [folderWith({ b: "b" })("b")], size, settings };
    const screen = await look(options, mouse("press", 29, 0), "ctrl-x", mouse("move", 29, 9), "ctrl-x");
    expect(firstLine(screen)).toBe(1);
  });

  test("wrapped text ends before the column, and one long line can be scrolled through", async () => {
    const options = { text: `${"w".repeat(50_000)}END`, size, settings: { ...settings, wrap: true } };
    expect((await look(options)).rows[0]).toBe(`${"w".repeat(28)} ┃`);
    const atEnd = await look(options, click(29, 9));
    expect([thumbRows(atEnd), atEnd.text.includes("END")]).toEqual([[9], true]);
  });

  test("each pane has its own, and a click on it leaves the focus where it is", async () => {
    const screen = await shown(numbered(1000), ":split-right", click(14, 9), "x");
    expect([thumbRows(screen, 14), thumbRows(screen)]).toEqual([[9], [0]]);
    expect(screen.rows[0]).toMatch(/^line 991 +│xline 1/);
  });

  test("a narrow pane gives the column to the text", async () => {
    const screen = await look({ text: "123456789\n".repeat(50), size: { columns: 9, rows: 12 }, settings });
    expect(screen.rows[0]).toBe("123456789");
  });

  test("it reaches any part of a file whose lines are not counted yet", async () => {
    const { host, release } = heldBack("measure");
    const at = folderWith({ "a.txt": logLines(0, 9000) });
    const kiro = live({ files: [at("a.txt")], size, settings, host, paging: TINY_PAGES });
    await kiro.sees("line 0 ");
    kiro.send(mouse("press", 29, 0), mouse("move", 29, 5));
    await kiro.sees(/^line 50\d\d é/);
    kiro.send(mouse("move", 29, 9));
    await kiro.sees("line 8999 ");
    expect(kiro.screen.text).toContain("[counting");
    release();
    await kiro.end();
  });
});

describe("scroll_margin", () => {
  const shown = (scroll_margin, ...parts) =>
    look({ text: numbered(100), size, settings: { scroll_margin, line_numbers: false } }, ...parts);
  const times = (count, key) => Array(count).fill(key);

  test("rows stay in view below and above the cursor", async () => {
    expect(firstLine(await shown(3, times(6, "down")))).toBe(1);
    expect(firstLine(await shown(3, times(7, "down")))).toBe(2);
    expect((await shown(3, "alt->", times(12, "up"))).cursor.row).toBe(3);
  });

  test("the view stops at both ends of the text", async () => {
    const atEnd = await shown(3, "alt-> up down");
    expect([firstLine(atEnd), atEnd.cursor.row]).toEqual([91, 9]);
    expect((await shown(3, "pagedown alt-<")).cursor.row).toBe(0);
  });

  test("a large margin keeps the cursor in the middle, and the view still while it stays on its row", async () => {
    const screen = await shown(999, times(20, "down"));
    expect(screen.cursor.row).toBe(5);
    expect(firstLine(await shown(999, times(20, "down"), "right"))).toBe(firstLine(screen));
  });

  test("wrapped rows count", async () => {
    const settings = { scroll_margin: 3, wrap: true };
    expect((await look({ text: "word ".repeat(500), size, settings }, times(15, "down"))).cursor.row).toBe(6);
  });

  test("the text stays under the pointer, so a double click in the margin selects the word", async () => {
    const screen = await shown(3, click(1, 9), click(1, 9), "x");
    expect(screen.editor.text()).toContain("line 9\nx 10\n");
    expect(firstLine(await shown(3, mouse("press", 1, 9, { ctrl: true })))).toBe(1);
  });

  test.each([-1, 1.5, 1000])("%d is refused", async (scroll_margin) => {
    await expect(play({ settings: { scroll_margin } })).rejects.toThrow(/scroll_margin.*0 to 999/);
  });
});
