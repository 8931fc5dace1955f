import { look } from "../../support/editing.ts";
import { project } from "../../support/project.ts";

const listOf = ({ rows }) =>
  rows.flatMap((row) => /^ [○●] +(?:now|\d+[sm]) ([^│]*)/.exec(row)?.[1].trimEnd() ?? []);

describe("in a file with two saves", () => {
  const KEYS = "'one' ctrl-s enter 'two' :label-revision 'draft' enter '!' enter 'three' ctrl-s";
  const folder = project({ a: "" });
  const browse = (keys) => folder.look({ files: ["a"], size: { columns: 110, rows: 24 } }, "alt-u", keys);
  beforeAll(() => folder.look({ files: ["a"] }, KEYS, "ctrl-q"));

  test.each([
    ["tab", ["current saved type +three", "[draft] type +two", "was saved type +one↵", "was saved start"]],
    ["'DRAFT'", []],
    ["'dra'", ["[draft] type +two"]],
    ["tab 't'", ["current saved type +three", "[draft] type +two"]],
  ])("the next editor lists after %s", async (keys, rows) =>
    expect(listOf(await browse(keys))).toEqual(rows),
  );

  test.each([
    ["tab down enter", "one\ntwo\n"],
    ["down tab enter", "one\ntwo\n"],
    ["tab down down tab up enter", "one\n\n"],
    ["tab ctrl-o down ctrl-o escape down enter", "one\n"],
  ])("%s goes to %j", async (keys, text) =>
    expect((await browse(`${keys} ctrl-q ctrl-q`)).editor.text()).toBe(text),
  );

  test.each(["tab down ctrl-o down ctrl-o", "tab down down ctrl-o up ctrl-o"])(
    "%s compares the older with the newer",
    async (keys) => {
      const { text } = await browse(keys);
      expect(text).toMatch(/- saved .*\+ draft/);
      expect([/\+ ?two/.test(text), text.includes("three")]).toEqual([true, false]);
    },
  );
});

test.each([
  ["a :label-revision '12' enter", "A name cannot be a number"],
  ["a :label-revision 'x' enter b :label-revision 'x' enter", "Another revision is named x"],
  [`:label-revision '${"x".repeat(81)}' enter`, "A name has at most 80 characters"],
  ["a :label-revision 'x' enter :label-revision backspace enter", "The name x is removed"],
  ["a :label-revision 'x' enter", "Named x, until this buffer closes: its history is not stored"],
  ["a alt-u down ctrl-r 'blank' enter", "[blank]"],
])("%s", async (keys, shown) => expect((await look({}, keys)).text).toContain(shown));

test("a name on a file that is only viewed is stored, and forget-history erases it", async () => {
  const { look, holds } = project({ a: "text\n" });
  await look({ files: ["a"] }, ":label-revision 'pristine' enter ctrl-q");
  expect((await look({ files: ["a"] }, "alt-u")).text).toContain("[pristine]");
  await look({ files: ["a"] }, ":forget-history y X ctrl-s ctrl-q");
  expect(holds("pristine")).toBe(false);
});
