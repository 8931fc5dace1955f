import fc from "fast-check";
import { eastAsianWidth } from "get-east-asian-width";
import { countGraphemes } from "unicode-segmenter/grapheme";
import { displayWidth, Walker } from "../../src/screen/glyphs.ts";
import { Palette } from "../../src/screen/palette.ts";
import { cellsOf, overlaid, stripOf } from "../../src/screen/strip.ts";
import { DEFAULT_THEME } from "../../src/screen/themes.ts";
import { countClusters } from "../../src/text/graphemes.ts";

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

test("the short cuts for common characters agree with Unicode's tables", () => {
  const wrong = [];
  for (let unit = 0xa0; unit < 0xfff0; unit = unit === 0xd7ff ? 0xf900 : unit + 1) {
    const character = String.fromCharCode(unit);
    const text = `a${character}${character}a`;
    if (countClusters(text) !== countGraphemes(text)) wrong.push(["clusters", unit]);
    const width = /\p{EPres}/u.test(character) ? 2 : eastAsianWidth(unit);
    const isSpacing = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) && !/[\p{DI}\u1160-\u11ff]/u.test(character);
    if (isSpacing && displayWidth(character) !== width) wrong.push(["width", unit]);
  }
  expect(wrong).toEqual([]);
});
