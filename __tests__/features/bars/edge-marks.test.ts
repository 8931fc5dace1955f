import fc from "fast-check";
import { displayWidth } from "../../../src/screen/glyphs.ts";
import { look } from "../../support/editing.ts";
import { click } from "./clicks.ts";

const WIDTH = 12;
const shown = (text, keys = "", more = {}) =>
  look(
    { text, size: { columns: WIDTH, rows: 8 }, settings: { edge_marks: true, line_numbers: false, ...more } },
    keys,
  );

test("only a line that goes on is marked", async () => {
  const { rows } = await shown(`\n0123456789ab\n0123456789abc\n0123456789日本\n${"z".repeat(20_000)}`);
  expect(rows.slice(1, 5)).toEqual(["0123456789ab", "0123456789a›", "0123456789 ›", "zzzzzzzzzzz›"]);
});

test("a line has the mark exactly when it is wider than the view", async () => {
  const line = fc.string({
    unit: fc.constantFrom("a", " ", "日", "e\u0301", "\x01"),
    maxLength: 12,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 5, maxLength: 5 }), fc.boolean(), async (lines, blanks) => {
      const { rows } = await shown(["", ...lines].join("\r\n"), "", { show_whitespace: blanks });
      const marked = rows.slice(1, 6).map((row) => row.endsWith("›"));
      expect(marked).toEqual(lines.map((each) => displayWidth(each) > WIDTH));
    }),
    { numRuns: 40 },
  );
});

test("a line whose start is out of view is marked, even if none of it shows", async () => {
  const { rows } = await shown(`0123456789abcdef\nab\n\n${"z".repeat(40)}`, "end");
  expect(rows.slice(0, 4)).toEqual(["‹89abcdef", "‹", "", "‹zzzzzzzzzz›"]);
});

test("a mark never hides the character under the cursor", async () => {
  const { rows } = await shown("0123456789abcdef", ["end", ...click(0, 0)]);
  expect(rows[0]).toBe("789abcdef");
});

test("the mark goes when the line is cut short, and wrapped text has none", async () => {
  expect((await shown("0123456789abc", "delete")).rows[0]).toBe("123456789abc");
  expect((await shown("0123456789abc", "", { wrap: true })).text).not.toMatch(/[‹›]/);
});

test("a mark keeps the colour of the selection under it", async () => {
  const screen = await shown("0123456789abc\n", "shift-down");
  expect(screen.rows[0]).toBe("0123456789a›");
  expect(screen.cell(0, 11).getBgColor()).toBe(screen.cell(0, 0).getBgColor());
  expect(screen.cell(0, 11).getBgColor()).not.toBe(screen.cell(1, 5).getBgColor());
});

test("a far jump shows the starts of lines again, unless the cursor is beyond the edge", async () => {
  const text = "0123456789abcdefgh\n".repeat(100);
  const row = async (keys) => (await shown(text, keys)).rows[3];
  expect(await row("alt-g '1:16' enter alt-g '2:10' enter")).toMatch(/^‹/);
  expect(await row("alt-g '1:16' enter alt-g '50:10' enter")).toBe("0123456789a›");
  expect(await row("alt-g '1:16' enter alt-g '50:16' enter")).toMatch(/^‹.*f/);
});
