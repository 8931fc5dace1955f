import { check, editing } from "../../support/marked.ts";

test.each([
  ["z\n«c\na\nb\n‸a", "z\n«a\nb\nc\n‸a"],
  ["c«c\nb‸b\na", "«bb\ncc\n‸a"],
  ["b\nc‸c\na\n", "a\n‸b\ncc\n"],
  ["«b\r\nc\r\na‸", "«a\r\nb\r\nc‸"],
  ["‸b\r\na\r\n", "‸a\r\nb\r\n"],
  ["‸b\n9\nB\n10\n\nb\n", "‸\n10\n9\nB\nb\nb\n"],
  ["«b\na‸\n-\n«d\nc‸", "«a\nb\n‸-\n«c\nd‸"],
  ["‸", "‸"],
])("sort-lines on %j", (before, after) => check(before, ":sort-lines", after));

test("lines in order make no step", async () =>
  expect(await check("a‸\nb", ":sort-lines", "a‸\nb")).toEqual({
    steps: 0,
    message: "The lines are in order already",
  }));

test.each([
  ["‸a  \n\t b\nc", "‸a b\nc"],
  ["«a\r\n\r\n b\r\nc\r\n‸d", "«a b c\r\n‸d"],
  ["‸\n  a", "‸  a"],
  ["‸a\n\nb", "‸a\nb"],
  ["‸a\nb\n‸c\nd", "‸a b\n‸c d"],
  ["‸a\n", "‸a\n"],
])("join-lines on %j", (before, after) => check(before, ":join-lines", after));

test.each([
  ["a«é straße‸b", ":upper-case", "a«É STRASSE‸b"],
  ["‸ΟΔΟΣ« «B‸ C", ":lower-case", "‸οδος« «b‸ C"],
  ["a b‸c d", ":upper-case", "a B‸C d"],
  ["ab‸ c", ":upper-case", "AB‸ c"],
  ["a‸b‸c", ":upper-case", "A‸B‸C"],
  ["«\x1b[31ma\udce9‸", ":upper-case", "«\x1b[31mA\udce9‸"],
  ["ab‸c\nd\nefg", "alt-c down down right :upper-case", "ab«C‸\nd‸\nef«G‸"],
])("%j, %s", (before, keys, after) => check(before, keys, after));

test.each(["sort-lines", "join-lines", "upper-case"])("%s refuses what it must", async (name) => {
  expect((await check("«b\na‸", `:${name}`, "«b\na‸", { readOnly: true })).message).toMatch(/read-only/);
  for (const [text, limit] of [
    ["\n".repeat(500_001), "500000 lines"],
    ["b".repeat(16_000_001), "16000000 characters"],
  ]) {
    const editor = editing("‸", { text });
    await editor.press(`alt-a :${name}`);
    expect(editor.message).toContain(limit);
    expect(editor.workspace.document.modified).toBe(false);
    await editor.close();
  }
});
