import { folderWith, live, mouse } from "../../support/editing.ts";
import { check } from "../../support/marked.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";

const options = { settings: { line_numbers: false, tab_width: 4 } };
const alt = { alt: true };
const drag = (from, ...moves) => [
  mouse("press", ...from, alt),
  ...moves.map((to) => mouse("move", ...to, alt)),
  mouse("release", ...moves.at(-1), alt),
];

test.each([
  ["a‸bc\ndef", "alt-c down right", "a«b‸c\nd«e‸f"],
  ["abc\nde‸f", "alt-c up left left", "‸ab«c\n‸de«f"],
  ["a«bc\nde‸f", ":select-block", "a«b‸c\nd«e‸f"],
  ["ab‸cdef\n日本語\n\tx\nabcdef", "alt-c down down down right right", "ab«cd‸ef\n日«本‸語\n«\t‸x\nab«cd‸ef"],
  ["a‸bcd\n日本\nabcd", "alt-c down down right right", "a«bc‸d\n«日本‸\na«bc‸d"],
  ["‸e\u0301a\n😀b", "alt-c right down", "«e\u0301‸a\n«😀‸b"],
  ["‸abcd\r\na\r\n", "alt-c down right right right", "«abc‸d\r\n«a‸\r\n"],
  ["a‸b\ncd", "alt-c down x y", "axy‸b\ncxy‸d"],
  ["a‸bc\ndef", "alt-c down alt-c right", "ab‸c\nde‸f"],
])("%j, %s", (before, keys, after) => check(before, keys, after, options));

test.each(["backspace", "delete", "ctrl-w", "ctrl-k"])("%s spares a line that is too short", (key) =>
  check("ab‸cd\ne\n\nfghi", `alt-c ctrl-end right ${key}`, "ab‸d\ne‸\n‸\nfg‸i"),
);

test.each([
  ["abcd\n日本\n\tx‸", drag([2, 0], [3, 1], [5, 2]), "ab«cd‸\n日«本‸\n«\tx‸"],
  ["a\nabcdef\nabcdef‸", drag([5, 0], [3, 2]), "a‸\nabc‸de«f\nabc‸de«f"],
  ["ab\nab\nab‸", drag([0, 1], [1, 2], [1, 0]), "«a‸b\n«a‸b\nab"],
  ["ab\ncd‸", drag([1, 0], [1, 0]), "a‸b\ncd‸"],
])("Alt-drag over %j", (before, events, after) => check(before, events, after, options));

test.each([
  ["‸ab\ncd", "alt-c down right ctrl-c escape ctrl-home ctrl-e ctrl-y", "aba\ncdc‸"],
  ["‸ab\ncd", "alt-c down right ctrl-c escape ctrl-end ctrl-y", "ab\ncda\n  c‸"],
  ["‸ab\ncd\n", "alt-c down right ctrl-c escape ctrl-home down ctrl-y", "ab\nacd\nc\n‸"],
  ["‸ab\nc\n日本", "alt-c ctrl-e down ctrl-c escape ctrl-home down ctrl-y", "ab\nabc\nc ‸日本"],
  ["a‸bc\n\ndef", "alt-c down down right ctrl-w ctrl-y", "ab‸c\n‸\nde‸f"],
  ["«x‸b\ncd", "ctrl-c ctrl-home alt-c down right ctrl-c escape ctrl-home ctrl-y alt-y", "x‸xb\ncd"],
])("a block is pasted as a block: %j, %s", (before, keys, after) => check(before, keys, after));

test.each([
  [`‸${"\n".repeat(10_000)}`, "alt-c ctrl-end", "10000 lines"],
  [`${"a".repeat(9000)}‸`, "alt-c", "8192 characters"],
])("a block has limits, %#", async (text, keys, limit) =>
  expect((await check(text, keys, text)).message).toContain(limit),
);

test("a block stays on its lines while a large file is counted", async () => {
  const { host, release } = heldBack("measure");
  const at = folderWith({ a: logLines(1, 2001) });
  const kiro = live({ files: [at("a")], host, paging: TINY_PAGES });
  kiro.send("ctrl-end up alt-c up");
  await kiro.sees("Block:");
  release();
  await kiro.sees("2000 line 2000");
  kiro.send("up right X");
  await kiro.end();
  expect(kiro.editor.text()).toBe(logLines(1, 1998) + logLines(1998, 2001).replaceAll("line", "Xine"));
});
