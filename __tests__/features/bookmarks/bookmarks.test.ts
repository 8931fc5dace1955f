import { writeFileSync } from "node:fs";
import { folderWith, live, look } from "../../support/editing.ts";

const TEXT = "a\nb\n c\nd\n";
const see = (...parts) => look({ text: TEXT }, ...parts);
const marked = ({ rows }) => rows.filter((row) => row.startsWith("◆")).map((row) => row.slice(2));

test("a bookmark has a sign, and the same command removes it", async () => {
  expect(marked(await see("down :toggle-bookmark"))).toEqual(["2 b"]);
  expect(marked(await see("down :toggle-bookmark end :toggle-bookmark"))).toEqual([]);
});

test("with several cursors it marks every line, and unmarks them once all are marked", async () => {
  const both = ":toggle-bookmark alt-shift-down :toggle-bookmark";
  expect(marked(await see(both))).toEqual(["1 a", "2 b"]);
  expect(marked(await see(both, ":toggle-bookmark"))).toEqual([]);
});

test("both panes of a buffer show its bookmarks", async () => {
  expect((await see(":toggle-bookmark :split-right")).rows[0]).toMatch(/^◆ 1 a +│◆ 1 a/);
});

test("more bookmarks than the limit are refused", async () => {
  const screen = await look({ text: "a\n".repeat(1001) }, "alt-shift-down ".repeat(1000), ":toggle-bookmark");
  expect([screen.text.includes("at most 1000 bookmarks"), marked(screen)]).toEqual([true, []]);
});

test.each([
  [":next-bookmark", 1],
  [":next-bookmark end :next-bookmark", 3],
  [":next-bookmark :next-bookmark :next-bookmark", 1],
  [":previous-bookmark", 3],
  [":previous-bookmark end :previous-bookmark", 1],
])("%s goes to row %d", async (keys, row) => {
  const screen = await see("down :toggle-bookmark down down :toggle-bookmark ctrl-home", keys);
  expect(screen.cursor).toEqual({ row, column: 4 });
});

test("without a bookmark, it says so", async () => {
  expect((await see(":next-bookmark")).text).toContain("This buffer has no bookmarks");
});

test("going to a bookmark opens the fold that holds it", async () => {
  expect(marked(await see("down down :toggle-bookmark alt-z"))).toEqual([]);
  expect(marked(await see("down down :toggle-bookmark alt-z :next-bookmark"))).toEqual(["3  c"]);
});

test.each([
  ["enter", "3 b"],
  ["end enter", "2 b"],
  ["x", "2 xb"],
  ["backspace", "1 ab"],
  ["delete", "2"],
  [":cut", "2  c"],
  ["alt-down", "3 b"],
  ["up alt-down", "1 b"],
  ["down alt-up", "3 b"],
  ["up alt-down ctrl-u", "2 b"],
  ["up enter ctrl-u", "2 b"],
  ["down :toggle-bookmark up :cut", "2  c"],
])("after %s, the bookmark is on %j", async (keys, line) => {
  expect(marked(await see("down :toggle-bookmark", keys))).toEqual([line]);
});

test("a bookmark follows a reload", async () => {
  const at = folderWith({ a: TEXT });
  const { send, sees, end } = live({ files: [at("a")] });
  send("down :toggle-bookmark");
  await sees("◆ 2 b");
  writeFileSync(at("a"), `new\n${TEXT}`);
  send(":reload");
  await sees("◆ 3 b");
  await end();
});
