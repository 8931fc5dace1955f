import { paste } from "../../support/editing.ts";
import { editing, LARGE, loading, read, write } from "../files/stepping.ts";

const BOM = "\xef\xbb\xbf";
const LATIN = "caf\xe9 cr\xe8me br\xfbl\xe9e\n";
const bytes = (text) => Buffer.from(text, "latin1");
const rules = (text) => `root = true\n[*]\n${text}\n`;

test.each([
  ["utf-8", `${BOM}a\n`, {}, `${BOM}Xa\n`],
  ["utf-8", LATIN, {}, `X${LATIN}`],
  ["utf-8-bom", "a\n", { encoding: "utf-8" }, "Xa\n"],
  ["utf-16le", "a\n", {}, "Xa\n"],
  ["utf-16le", LATIN, {}, `X${LATIN}`],
  ["utf-16le", "", {}, "\xff\xfeX\0\n\0"],
  ["latin1", "a\0b\0c\0d\0\n\0", {}, "X\0a\0b\0c\0d\0\n\0"],
])("charset %s on %j with %j saves %j", async (charset, content, options, result) => {
  const kiro = await editing({ a: bytes(content), ".editorconfig": rules(`charset = ${charset}`) }, options);
  await kiro.press("X ctrl-s");
  expect(read(kiro.at("a"))).toBe(result);
});

test("an encoding that the user names wins over latin1", async () => {
  const files = { a: bytes(LATIN), ".editorconfig": rules("charset = latin1") };
  const kiro = await editing(files, { encoding: "windows-1251" });
  expect(await kiro.wait()).toContain("WINDOWS-1251");
});

test("a charset does not judge a file by its beginning", async () => {
  const kiro = await loading({ a: `${LARGE}語\n`, ".editorconfig": rules("charset = latin1") });
  await kiro.release(kiro.load);
  expect(await kiro.press("X ctrl-s")).toContain("Saved");
});

test("a charset does not undo the encoding that the user has converted to", async () => {
  const kiro = await editing({ a: "a\n", ".editorconfig": rules("charset = utf-8-bom") });
  await kiro.press(":set-encoding 'iso-8859-1' enter c ctrl-s :set-encoding 'utf-8' enter c ctrl-s X ctrl-s");
  expect(read(kiro.at("a"))).toBe("Xa\n");
});

describe("under a new name", () => {
  const saveAs = (kiro) => kiro.press(":save-as", paste(kiro.at("other/b")), "enter");

  test.each([
    ["a text that reads the same in it", "a\n", "", `${BOM}a\n`],
    ["no text in another encoding", LATIN, "", LATIN],
    ["no text whose encoding was chosen", `${BOM}a\n`, ":set-encoding 'utf-8' enter c", "a\n"],
  ])("a charset applies to %s", async (_, content, keys, result) => {
    const kiro = await editing({ a: bytes(content), "other/.editorconfig": rules("charset = utf-8-bom") });
    await kiro.press(keys);
    await saveAs(kiro);
    expect(read(kiro.at("other/b"))).toBe(result);
  });

  test("any charset applies to a text that has never had a file", async () => {
    const kiro = await editing({ "other/.editorconfig": rules("charset = utf-16be") });
    await kiro.press("X");
    await saveAs(kiro);
    expect(read(kiro.at("other/b"))).toBe("\xfe\xff\0X\0\n");
  });

  test("the folder's indentation holds from then on", async () => {
    const indentation = rules("indent_style = space\nindent_size = 3");
    const kiro = await editing({ a: "a\n", "other/.editorconfig": indentation });
    await saveAs(kiro);
    await kiro.press("tab");
    expect(kiro.text()).toBe("   a\n");
  });
});

test("a new line ends as the rules say, before any save", async () => {
  const kiro = await editing({ ".editorconfig": rules("end_of_line = crlf") });
  await kiro.press("enter");
  expect(kiro.text()).toBe("\r\n");
});

test("a save follows the rules that held when the file was opened", async () => {
  const kiro = await editing({ a: "a \n" });
  write(kiro.at(".editorconfig"), rules("trim_trailing_whitespace = true"));
  await kiro.press("X ctrl-s");
  expect(read(kiro.at("a"))).toBe("Xa \n");
});
