import fc from "fast-check";
import { Walker } from "../../src/screen/glyphs.ts";
import { Palette } from "../../src/screen/palette.ts";
import { cellsOf, overlaid, stripOf } from "../../src/screen/strip.ts";
import { DEFAULT_THEME } from "../../src/screen/themes.ts";

const palette = new Palette(DEFAULT_THEME, "truecolor");

test("a plain run is what single steps would give", () => {
  const unit = fc.constantFrom("a", "1", " ", "\t", "\u0301", "\ufe0f\u20e3", "語", "é", "\x01");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), fc.nat(6), (text, most) => {
      const [slow, quick] = [new Walker(text, 4), new Walker(text, 4)];
      const [expected, found] = [[], []];
      while (slow.next()) expected.push([slow.glyph, slow.column]);
      for (;;) {
        found.push(...Array.from(quick.takePlain(most), (glyph, index) => [glyph, quick.column + index]));
        if (!quick.next()) break;
        found.push([quick.glyph, quick.column]);
      }
      expect([found, quick.column]).toEqual([expected, slow.column]);
    }),
  );
});

test.each([
  [0, "xy", 3, "xy  本語  ", "sss......."],
  [3, "x", 1, "ab x本語  ", "...s......"],
  [4, "x", 1, "ab日x 語  ", "....s....."],
  [9, "語", 4, "ab日本語  ", ".........s"],
  [7, "", 3, "ab日本    ", ".......sss"],
  [10, "x", 1, "ab日本語  ", ".........."],
])("a strip at column %i with %j, %i wide, leaves no half of a glyph", (column, text, width, row, looks) => {
  const chosen = palette.style("selection");
  const strip = overlaid(stripOf(["ab日本語"], 10, palette), column, stripOf([text], width, palette, chosen));
  const { glyphs, styles } = cellsOf(strip, 0, 10);
  expect(glyphs.join("")).toBe(row);
  expect(styles.map((style) => (style === chosen ? "s" : ".")).join("")).toBe(looks);
});
