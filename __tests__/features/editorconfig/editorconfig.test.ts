import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith, live, look, paste, play } from "../../support/editing.ts";

const project = (rules, files) => folderWith({ ".editorconfig": `root = true\n[*]\n${rules}\n`, ...files });
const MIXED = "indent_style = tab\nindent_size = 4\ntab_width = 8";
const read = (path) => readFileSync(path, "latin1");

test.each([
  ["indent_style = space\nindent_size = 3", "\ta\n", "tab", "   \ta\n"],
  ["indent_style = tab", "a\n  b\n", "tab", "\ta\n  b\n"],
  ["indent_style = space\nindent_size = tab\ntab_width = 2", "a\n", "tab", "  a\n"],
  [MIXED, "a\n", "tab", "    a\n"],
  [MIXED, "a\n", "tab tab", "\ta\n"],
  [MIXED, "a\n", "tab tab tab", "\t    a\n"],
  [MIXED, "a\n    b\n", "alt-a tab", "    a\n\tb\n"],
  [MIXED, "\ta\n\t    b\n", "alt-a shift-tab", "    a\n\tb\n"],
  ["indent_style = tab\nindent_size = 8\ntab_width = 4", "a\n", "tab", "\t\ta\n"],
  ["indent_style = tab\nindent_size = 4", "a\n", "tab", "\ta\n"],
  ["indent_style = tab\nindent_size = 4\ntab_width = Unset", "a\n", "tab", "\ta\n"],
  ["indent_size = 2\ntab_width = 8", "\ta\n", "tab", "\t\ta\n"],
  ["Trim_Trailing_Whitespace = True\nEND_OF_LINE = CRLF", "a \n", "X", "Xa\r\n"],
  ["indent_style = Space\nindent_size = TAB\ntab_width = 2", "a\n", "tab", "  a\n"],
  ['indent_style = "space"\nindent_size = "3"\ntrim_trailing_whitespace = "true"', "a \n", "tab", "   a\n"],
  ["no pair\ninsert_final_newline = true", "a", "X", "Xa\n"],
  ["[*.c\ninsert_final_newline = true", "a", "X", "Xa"],
  ["end_of_line = crlf", "a\nb\r\n", "enter", "\r\na\r\nb\r\n"],
  ["end_of_line = lf", "a\r\nb\r\n", "X", "Xa\nb\n"],
  ["end_of_line = lf", "a\rb\r", "X", "Xa\nb\n"],
  ["end_of_line = cr", "a\r\nb\n", "X", "Xa\rb\r"],
  ["end_of_line = lf", "a\n", ":set-line-ending 'crlf' enter", "a\r\n"],
  ["trim_trailing_whitespace = true", "a \t\r\n \r\nb  ", "X", "Xa\r\n\r\nb"],
  ["insert_final_newline = true", "a", "X", "Xa\n"],
  ["insert_final_newline = true", "a", "delete", ""],
  ["insert_final_newline = false", "a\n", "X", "Xa\n"],
  ["insert_final_newline = false", undefined, "X", "X"],
  ["charset = latin1", "a\n", "é", "\xe9a\n"],
  ["charset = latin1", "\xc3\xa9\n", "é", "\xc3\xa9\xc3\xa9\n"],
  ["charset = latin1", "caf\xe9 \x80\n", "ctrl-u é", "\xe9caf\xe9 \x80\n"],
  ["charset = utf-8-bom", undefined, "X", "\xef\xbb\xbfX\n"],
  ["charset = utf-8-bom", "a\n", "X", "\xef\xbb\xbfXa\n"],
  ["charset = utf-16be", undefined, "X", "\xfe\xff\0X\0\n"],
  ["indent_size = -1\nend_of_line = what\ncharset = 7", "a\r\n", "tab", "\ta\r\n"],
])("%j on %j with %s", async (rules, content, keys, result) => {
  const at = project(rules, content === undefined ? {} : { a: Buffer.from(content, "latin1") });
  await play({ files: [at("a")] }, keys, "ctrl-s");
  expect(read(at("a"))).toBe(result);
});

test("all that a save tidies is one undo step", async () => {
  const rules = "trim_trailing_whitespace = true\nend_of_line = crlf\ninsert_final_newline = true";
  const at = project(rules, { a: "a \nb " });
  const editor = await play({ files: [at("a")] }, "ctrl-s ctrl-u");
  expect([read(at("a")), editor.text()]).toEqual(["a\r\nb\r\n", "a \nb "]);
});

test("root ends the search upward", async () => {
  const at = project("insert_final_newline = true", {
    "x/.editorconfig": "root = true",
    "x/a": "a",
    "y/a": "a",
  });
  await play({ files: [at("x/a"), at("y/a")] }, "X ctrl-x X :save-all");
  expect([read(at("x/a")), read(at("y/a"))]).toEqual(["Xa", "Xa\n"]);
});

test("a new name brings its folder's rules, unless the save fails", async () => {
  const at = folderWith({ "x/.editorconfig": "[*]\nend_of_line = cr\n", a: "a\n" });
  await play({ files: [at("a")] }, ":save-as", paste(at("x/none/b")), "enter n X ctrl-s");
  await play({ files: [at("a")] }, ":save-as", paste(at("x/b")), "enter");
  expect([read(at("a")), read(at("x/b"))]).toEqual(["Xa\n", "Xa\r"]);
});

test("the charset still holds after the file has changed on disk", async () => {
  const at = project("charset = latin1", { a: "a\n" });
  const kiro = live({ files: [at("a")] });
  await kiro.sees("ISO-8859-1");
  writeFileSync(at("a"), "changed\n");
  await kiro.sees("Reloaded");
  kiro.send("ctrl-a é ctrl-s ctrl-q");
  await kiro.ended;
  expect(read(at("a"))).toBe("\xe9changed\n");
});

describe("reading", () => {
  const RULES = "# José\n[*.c]\nindent_size = 3\n";
  const FOUND = { indent_size: 3, tab_width: 3 };
  const propertiesOf = (path) => createNodeHost().editorConfig(path);

  test.each([
    ["windows-1252", Buffer.from(RULES, "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${RULES}`, "utf16le")],
    ["UTF-8 with a mark and CRLF", `\ufeff${RULES.replaceAll("\n", "\r\n")}`],
  ])("a file in %s", async (_, content) => {
    expect(await propertiesOf(folderWith({ ".editorconfig": content })("a.c"))).toEqual(FOUND);
  });

  test.each(["a{b,c}", "a\\b", "[a]"])("a folder named %s", async (name) => {
    const at = folderWith({ [`${name}/.editorconfig`]: RULES });
    expect(await propertiesOf(at(`${name}/x/a.c`))).toEqual(FOUND);
  });

  test("a folder whose name is not UTF-8", async () => {
    const at = folderWith();
    mkdirSync(Buffer.from(at("caf\xe9"), "latin1"));
    writeFileSync(Buffer.from(at("caf\xe9/.editorconfig"), "latin1"), RULES);
    expect(await propertiesOf(at("caf\udce9/a.c"))).toEqual(FOUND);
  });

  test.each([
    ["root = TRUE", {}],
    ["Root = False", FOUND],
    ["[*]\nindent_style = tab", { ...FOUND, indent_style: "tab" }],
    ["[/a.c]\nindent_size = 2\n[x/a.c]\nindent_size = 5", { indent_size: 2, tab_width: 2 }],
  ])("a nearer file with %j", async (nearer, properties) => {
    const at = folderWith({ ".editorconfig": RULES, "x/.editorconfig": nearer });
    expect(await propertiesOf(at("x/a.c"))).toEqual(properties);
  });

  test("a pipe of that name is passed over", async () => {
    const at = folderWith({ ".editorconfig": RULES, "x/a.c": "" });
    execFileSync("mkfifo", [at("x/.editorconfig")]);
    expect(await propertiesOf(at("x/a.c"))).toEqual(FOUND);
  });

  test("a huge file is refused with a message", async () => {
    const at = folderWith({ ".editorconfig": RULES, "a.c": "" });
    truncateSync(at(".editorconfig"), 50_000_000);
    expect((await look({ files: [at("a.c")] })).text).toContain(
      "Cannot apply .editorconfig: it is larger than",
    );
  });
});
