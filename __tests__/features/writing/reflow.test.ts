import fc from "fast-check";
import { displayWidth } from "../../../src/screen/glyphs.ts";
import { folderWith, live, play } from "../../support/editing.ts";
import { check, editing } from "../../support/marked.ts";
import { heldBack, TINY_PAGES } from "../../support/paging.ts";

const at = (language, text_width = 20) => ({ language, settings: { text_width } });
const LONG = "one two three four five six seven";

// biome-ignore format: a table
test.each([
  ["only the cursor's paragraph", "text", `a\nb\n\none two three four ‸five six\nseven\n\nc\nd`, "a\nb\n\none two three four\n‸five six seven\n\nc\nd"],
  ["CRLF", "text", "one two three four fi‸ve\r\nsix\r\n", "one two three four\r\nfi‸ve six\r\n"],
  ["a line of exactly the width", "text", "‸one two three fourth\nx", "‸one two three fourth\nx"],
  ["an indented first line", "text", "    ‸one two three four five\nsix", "    ‸one two three\nfour five six"],
  ["a tab by its width", "text", "\t‸one two three", "\t‸one two\n\tthree"],
  ["a mail's quotes", "text", `> > ‸${LONG}\n> reply`, "> > ‸one two three\n> > four five six\n> > seven\n> reply"],
  ["a comment in an unknown file", "text", "# ‸one two three four five\nkey value", "# ‸one two three four\n# five\nkey value"],
  ["one item of a list", "markdown", "- a\n  b\n  1. ‸one two three four\n- c\nd", "- a\n  b\n  1. ‸one two three\n     four\n- c\nd"],
  ["a list in a quote", "markdown", "> - ‸one two three four\n> - b", "> - ‸one two three\n>   four\n> - b"],
  ["a URL", "text", "‸see https://example.org/日本語/a-b now", "‸see\nhttps://example.org/日本語/a-b\nnow"],
  ["a code span", "markdown", "‸one two three `a  b c` d", "‸one two three\n`a  b c` d"],
  ["no new list or heading", "markdown", "‸one two three fourth - x", "‸one two three\nfourth - x"],
  ["an empty item", "markdown", "«- a\\\n-\nb\nc‸", "«- a\\\n-\nb c‸"],
  ["hard breaks", "markdown", "«a\nb  \nc\\\nd<br>\ne\nf‸", "«a b  \nc\\\nd<br>\ne f‸"],
  ["wide text", "text", "‸日本語の文章は空白な\nしで続きます", "‸日本語の文章は空白な\nしで続きます"],
  ["wide text without a space", "text", "日本\n‸語の文章です。あ。次", "日本‸語の文章です。\nあ。次"],
  ["an opening bracket", "text", "‸あいうえおかきくけ「こ」", "‸あいうえおかきくけ\n「こ」"],
  ["Korean at its spaces", "text", "‸한국어\n문장은 띄어쓰기를", "‸한국어 문장은\n띄어쓰기를"],
  ["only the selected lines", "text", "a\n«b\nc\n‸d", "a\n«b c\n‸d"],
  ["each cursor", "text", "‸a\nb\n\nc\n‸d", "‸a b\n\nc ‸d"],
  ["a line comment", "c", "a();\n  // ‸one two three four\n  // five\n  //\n  // x\nb();", "a();\n  // ‸one two three\n  // four five\n  //\n  // x\nb();"],
  ["a doc comment", "rust", "/// ‸one two three four\n// other", "/// ‸one two three\n/// four\n// other"],
  ["a comment after a shebang", "shell", "#!/bin/sh\n# ‸a\n# b\nls", "#!/bin/sh\n# ‸a b\nls"],
  ["a block with tags", "typescript", "«/**\n * a\n * b\n * @param x one two three\n */‸", "«/**\n * a b\n * @param x one two\n * three\n */‸"],
  ["a block on one line", "java", "/** ‸one two three four */\nint a;", "/** ‸one two three\n * four */\nint a;"],
  ["a block without stars", "css", "/* ‸a\n   b one two three four */", "/* ‸a b one two three\n   four */"],
  ["a list in a block without stars", "c", "/* - ‸one two three\n     four five */", "/* - ‸one two three\n     four five */"],
  ["an HTML comment", "html", "<!-- ‸one two three four -->", "<!-- ‸one two three\n     four -->"],
  ["no directive", "javascript", "// ‸a\n// b\n// eslint-disable-next-line x", "// ‸a b\n// eslint-disable-next-line x"],
  ["a body, with no line that git would drop", "git-commit", "S\n\n‸one two three fourth #12\n# c", "S\n\n‸one two three\nfourth #12\n# c"],
])("reflow handles %s", async (_, language, before, after) => {
  const { steps } = await check(before, "alt-q", after, at(language));
  expect(steps).toBe(before === after ? 0 : 1);
});

test.each([
  ["markdown", `---\ntitle: ${LONG}\nb: c\n\n---\n# ${LONG}\n\n${LONG}\n===`],
  ["markdown", `- a\n\n  \`\`\`\n  ${LONG}\n\n  ${LONG}\n  \`\`\`\n\n~~~\n${LONG}`],
  ["markdown", `    ${LONG}\n\n${LONG} | b\n--- | ---\nc | d\n\n[a]: /b "${LONG}"\n\n$$\n${LONG}\n$$`],
  [
    "c",
    `int a = 1; // ${LONG}\n#define A ${LONG}\n// if (one && two && three) {\n// }\n/* ${LONG} */ a();\nb = c\n * ${LONG};`,
  ],
  ["c", `/* ${LONG}\nint a\nint b`],
  ["python", `s = """\n# ${LONG}\n"""`],
  ["json", `["${LONG}",\n1]`],
  ["git-commit", `# ${LONG}\n\n${LONG}\n\n    ${LONG}\n\nFixes: ${LONG}\n  a\nTicket: ${LONG}\n# a\n# b`],
  [
    "git-commit",
    `S\n\nSigned-off-by: ${LONG}\n# ------------------------ >8 ------------------------\n\n${LONG}`,
  ],
  ["git-commit", `S\n\n; ${LONG}\n;`],
])("reflow leaves alone, in %s: %j", async (language, text) => {
  await check(`«${text}‸`, "alt-q", `«${text}‸`, at(language));
});

// biome-ignore format: a table
test.each([
  ["org", "* A\n:ID: b\n¶\n#+BEGIN_SRC c\nd\ne\n#+END_SRC\n¶"],
  ["rst", "A\n^^\n¶\n\n:b: c\n:d: e\n\n.. code:: c\n\n   f\n   g\n\nh::\n\n  i\n  j\n\n¶"],
  ["rst", ".. note::\n  ¶"],
  ["asciidoc", "== A\n¶\n[source]\n----\nb\n\nc\nd\n\n----\n.E\n¶"],
  ["mail", "To: a\n b\nCc: c\n\n¶\n-- \nd\ne"],
  ["subtitles", "1\n00:00:01,000 --> 00:00:02,000\n¶"],
  ["typst", "= A\n¶\n#set b(c)"],
  ["texinfo", "@node A\n¶\n@example\nb\nc\n@end example\n¶"],
  ["pod", `=head1 ${LONG}\n\n  b\n  c\n\n¶`],
  ["debian-changelog", `a (1) ${LONG}\n\n  [ B ]\n  ¶\n\n -- ${LONG}`],
])("in %s the paragraphs are filled, and the markup keeps its lines: %j", async (language, text) => {
  for (const end of ["\n", "\r\n"]) {
    const spelled = (paragraph) => `«${text.replace(/( *)¶/g, paragraph).replaceAll("\n", end)}‸`;
    await check(spelled("$1x\n$1y"), "alt-q", spelled("$1x y"), at(language));
  }
});

test("no line is made to start as a directive of reStructuredText", async () => {
  await check("‸one two three fourth .. x", "alt-q", "‸one two three\nfourth .. x", at("rst"));
});

test("reflow says why it did nothing", async () => {
  const said = async (text, options) => (await check(text, "alt-q", text, options)).message;
  expect(await said("‸int a;", at("c"))).toMatch(/no paragraph or comment/);
  expect(await said("‸a", at("text"))).toBe("Already filled to 20 columns");
  expect(await said("‸a\nb", { readOnly: true })).toMatch(/read-only/);
  expect(await said(`‸${"word\n".repeat(11_000)}`, {})).toMatch(/too long/);
  expect(await said(`«${`${"a".repeat(99)}\n`.repeat(10_001)}‸`, {})).toMatch(/at most a million/);
});

test("EditorConfig's max_line_length is the width, except in a commit message", async () => {
  const text = `S\n\n${"abcdefg ".repeat(10)}end\n`;
  const path = folderWith({
    ".editorconfig": "[*]\nmax_line_length = 40\n",
    "a.txt": text,
    COMMIT_EDITMSG: text,
  });
  const width = async (name) =>
    (await play({ files: [{ path: path(name) }] }, "down down alt-q")).text().split("\n")[2].length;
  expect([await width("a.txt"), await width("COMMIT_EDITMSG")]).toEqual([39, 71]);
});

test("reflow waits for the part of a paragraph that has not been read", async () => {
  const { host, release } = heldBack("measure");
  const path = folderWith({ a: "é\n".repeat(8000) })("a");
  const kiro = live({ host, paging: TINY_PAGES, files: [{ path }], settings: { text_width: 7 } });
  kiro.send("alt-q");
  await kiro.sees("Counting lines…");
  release();
  await kiro.end();
  expect(kiro.editor.text() === "é é é é\n".repeat(2000)).toBe(true);
});

const WORDS = [
  ..."a of the words longer-than-most é 😀 한국 日本語の文。 「あ」 http://a.b/日本 `x y` ``` - 1. = | --- #1 @tag Key: A-b: \\ <b> [a]: { $$ TODO".split(
    " ",
  ),
  ..."plain words make up most of the text that people write".split(" "),
];
const lineOf = (starts) =>
  fc
    .tuple(
      fc.constantFrom(...starts),
      fc.array(fc.constantFrom(...WORDS), { maxLength: 9 }),
      fc.constantFrom(" ", " ", "  "),
    )
    .map(([start, words, gap]) => start + words.join(gap));
const PROSE = ["", "", "", "", "- ", "  ", "> ", "> - ", "1. ", "    ", "# "];

test.each([
  ["text", PROSE],
  ["markdown", PROSE],
  ["git-commit", PROSE],
  ["c", ["// ", "// ", "// ", "// - ", "  // ", "//   ", "/* ", " * ", " */ ", ""]],
])("in %s the words and the line ends stay, and twice equals once", async (language, starts) => {
  const bare = (text) => text.replace(/[\s>*#]|\/\//g, "");
  const texts = fc.array(lineOf(starts), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(
      texts,
      fc.integer({ min: 1, max: 40 }),
      fc.constantFrom("\n", "\r\n"),
      async (lines, width, end) => {
        const before = `«${lines.join(end)}${end}last‸`;
        const editor = editing(before, at(language, width));
        const once = await editor.press("alt-q");
        const twice = await editor.press("alt-q");
        await editor.close();
        expect(bare(once)).toBe(bare(before));
        expect(once.match(/[a-z]+/g)).toEqual(before.match(/[a-z]+/g));
        expect(once.replaceAll(end, "")).not.toMatch(/[\r\n]/);
        expect(twice).toBe(once);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
});

test("each line fits, and has no room for the next word", async () => {
  const words = fc.array(fc.constantFrom("a", "word", "e\u0301e\u0301", "😀😀", "한국어"), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(words, fc.integer({ min: 6, max: 30 }), async (all, width) => {
      const editor = editing(`‸${all.join(" ")}`, at("text", width));
      const lines = (await editor.press("alt-q")).slice(1).split("\n");
      await editor.close();
      expect(lines.filter((line) => displayWidth(line) > width)).toEqual([]);
      const withNext = lines.slice(1).map((next, index) => `${lines[index]} ${next.split(" ")[0]}`);
      expect(withNext.filter((line) => displayWidth(line) <= width)).toEqual([]);
    }),
    { numRuns: 30 },
  );
});
