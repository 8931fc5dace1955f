import { folderWith, live, look, mouse } from "../../support/editing.ts";
import { click, clickOn, numbered } from "./clicks.ts";

const settings = { tab_bar: true, line_numbers: false };

/** Each file holds its own name. */
function opening(names, options = {}) {
  const at = folderWith(Object.fromEntries(names.map((name) => [name, `in ${name}`])));
  return { files: names.map((name) => at(name)), settings, ...options };
}
const many = (count) => Array.from({ length: count }, (_, index) => `${index + 1}.txt`);
const NARROW = { size: { columns: 40, rows: 10 } };

test("the tabs come with the second buffer, and go with it", async () => {
  expect((await look(opening(["a"]))).rows[0]).toBe("in a");
  expect((await look(opening(["a", "b"]))).rows.slice(0, 2)).toEqual([" a   b", "in a"]);
  expect((await look(opening(["a", "b"]), ":close-buffer")).rows[0]).toBe("in b");
});

test("the current tab stands out without colours, and unsaved changes are marked without moving a tab", async () => {
  const screen = await look(opening(["a", "b", "c"], { colors: "none" }), "x ctrl-x");
  expect(screen.rows[0]).toBe(" a+  b   c");
  expect([1, 5, 9].map((column) => screen.cell(0, column).isInverse() !== 0)).toEqual([false, true, false]);
  expect((await look(opening(["a", "b"]), "x ctrl-s")).rows[0]).toBe(" a   b");
});

test("namesakes get as many folders as tell them apart", async () => {
  const screen = await look(opening(["x/lib/a", "y/lib/a", "z/a", "z/b"]));
  expect(screen.rows[0]).toBe(" x/lib/a   y/lib/a   z/a   b");
});

test("a buffer that is saved under a name takes that name", async () => {
  const options = opening(["a"], { text: "new" });
  expect((await look(options)).rows[0]).toBe(" [No Name]   a");
  expect((await look(options, `ctrl-s '${options.files[0]}2' enter`)).rows[0]).toBe(" a2   a");
});

test("a name stays text, and a long one keeps both ends", async () => {
  const screen = await look(opening(["a\x1b[31m\nb", `start${"-".repeat(60)}end.txt`]));
  expect(screen.rows[0]).toBe(" a^[[31m^Jb   start-----------…--------end.txt");
});

test("a click shows the buffer in the current pane, also after a wide name", async () => {
  const options = opening(["日本語", "b", "c"]);
  expect((await look(options, click(8, 0))).rows[1]).toBe("in 日本語");
  expect((await look(options, click(9, 0))).rows[1]).toBe("in b");
  expect((await look(options, click(60, 0))).rows[1]).toBe("in 日本語");
  expect((await look(options, ":split-right", click(14, 0))).rows[1]).toMatch(/^in 日本語 +│in c$/);
});

test("a tab character in a name does not move the later tabs from under the pointer", async () => {
  const options = opening(["one", "a\tb", "c"]);
  const edge = (await look(options)).rows[0].indexOf("c") - 1;
  expect((await look(options, click(edge, 0))).rows[1]).toBe("in c");
  expect((await look(options, click(edge - 1, 0))).rows[1]).toMatch(/^in a +b$/);
});

test("clicks and drags in the text allow for the row of tabs", async () => {
  const options = opening(["a"], { text: numbered(100) });
  expect((await look(options, click(0, 2), "x")).rows[2]).toBe("xline 2");
  const dragged = await look(options, "alt->", mouse("press", 0, 5), mouse("move", 0, 0));
  expect(dragged.rows[1]).toMatch(/^line 7[89]$/);
});

test("tabs that do not fit are counted, and the row moves only when the current one leaves it", async () => {
  const options = opening(many(30), NARROW);
  const row = async (keys) => (await look(options, keys)).rows[0];
  const first = " 1.txt   2.txt   3.txt   4.txt       26→";
  expect(await row("")).toBe(first);
  expect(await row("ctrl-x ctrl-x ctrl-x")).toBe(first);
  expect(await row("ctrl-x ctrl-x ctrl-x ctrl-x")).toBe("←1   2.txt   3.txt   4.txt   5.txt   25→");
  expect(await row("ctrl-pageup")).toBe("←26  27.txt   28.txt   29.txt   30.txt");
  expect(await row("ctrl-pageup ctrl-pageup x")).toBe("←26  27.txt   28.txt   29.txt+  30.txt");
});

test("a click on a count shows the nearest buffer out of view", async () => {
  const kiro = live(opening(many(30), NARROW));
  await kiro.sees("in 1.txt");
  kiro.send(clickOn(kiro.screen, 0, "26→"));
  await kiro.sees("in 5.txt");
  kiro.send(clickOn(kiro.screen, 0, "←1"));
  await kiro.sees("in 1.txt");
  await kiro.end();
});

test("a low window gives the row to the text", async () => {
  const firstRow = async (rows) => (await look(opening(["a", "b"], { size: { columns: 40, rows } }))).rows[0];
  expect([await firstRow(5), await firstRow(6)]).toEqual(["in a", " a   b"]);
});
