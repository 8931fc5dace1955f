import fc from "fast-check";
import { play } from "../../support/editing.ts";
import { editing } from "../../support/marked.ts";

const plain = (marked) => marked.replace(/[«‸]/g, "");

async function press(language, before, keys) {
  const editor = editing(before, { language });
  const after = await editor.press(keys);
  await editor.close();
  return after;
}

describe("a comment that is made in one session is taken away in another", () => {
  test.each([
    ["rust", "/// a‸", "// /// a"],
    ["rust", "//! a‸", "// //! a"],
    ["shell", "#!/bin/sh‸", "# #!/bin/sh"],
    ["python", "## a‸", "# ## a"],
    ["css", "‸a ", "/* a */ "],
    ["css", "‸a; /* b */", "/* a; /\\* b *\\/ */"],
    ["css", "‸/* a */ b /* c */", "/* /\\* a *\\/ b /\\* c *\\/ */"],
    ["ini", "; a\nb=1‸", "; a\n; b=1"],
    ["ini", "# a\nb=1‸", "# a\n# b=1"],
    ["html", "<script>\n  a‸\n</script>", "<script>\n  // a\n</script>"],
    ["html", "<script>\na‸", "<script>\n// a"],
    ["html", "<STYLE>\n‸a\n</STYLE>", "<STYLE>\n/* a */\n</STYLE>"],
    ["html", '<style lang="scss">\n‸a\n</style>', '<style lang="scss">\n// a\n</style>'],
    ["html", "<script>\n</script>\n‸a", "<script>\n</script>\n<!-- a -->"],
    ["html", "<!-- <script> -->\n‸a", "<!-- <script> -->\n<!-- a -->"],
    ["html", "«<script>\na\n</script>‸", "<!-- <script> -->\n<!-- a -->\n<!-- </script> -->"],
    ["php", "<?php\n$a = '?>';\n‸b\n?>", "<?php\n$a = '?>';\n// b\n?>"],
    ["php", "<?php a ?>\n‸<p>", "<?php a ?>\n<!-- <p> -->"],
    ["markdown", "```py\n‸a\n```\n", "```py\n# a\n```\n"],
    ["markdown", "```py\n```\n‸a", "```py\n```\n<!-- a -->"],
    ["markdown", "---\na: 1‸\n---\n", "---\n# a: 1\n---\n"],
    ["tsx", "a = (\n<p>\n  ‸<b />\n</p>\n);", "a = (\n<p>\n  {/* <b /> */}\n</p>\n);"],
    ["tsx", "‸a = <p></p>;", "// a = <p></p>;"],
  ])("%s: %j", async (language, before, after) => {
    const commented = await press(language, before, "alt-;");
    expect(plain(commented)).toBe(after);
    expect(plain(await press(language, commented, "alt-;"))).toBe(plain(before));
  });
});

test.each([
  ["css", "‸/* a */ ", "a "],
  ["css", "«/* a\n   b */‸", "a\n   b"],
  ["ini", "‸;a=1", "a=1"],
  ["ini", "«;a=1\n# b=2‸", "a=1\nb=2"],
  ["lisp", "‸;; a", "a"],
])("%s: %j is uncommented", async (language, before, after) => {
  expect(plain(await press(language, before, "alt-;"))).toBe(after);
});

test("a language without comments is refused", async () => {
  expect((await play({ text: "a" }, "alt-;")).text()).toBe("a");
});

test("Alt-; twice gives the same bytes back", () => {
  const pieces = fc.constantFrom(..."// / # ! ; /* */ * \\ <!-- --> <script> a".split(" "), " ", "\t", "\n");
  const texts = fc.array(pieces).map((all) => all.join(""));
  const languages = fc.constantFrom("rust", "shell", "css", "ini", "html");
  return fc.assert(
    fc.asyncProperty(languages, texts, texts, async (language, head, selected) => {
      const twice = await press(language, `${head}«${selected}‸`, "alt-; alt-;");
      expect(plain(twice)).toBe(head + selected);
    }),
  );
});
