import { lineStrip } from "../../src/screen/line-strip.ts";
import { Palette } from "../../src/screen/palette.ts";
import { DEFAULT_THEME } from "../../src/screen/themes.ts";

const palette = new Palette(DEFAULT_THEME, "truecolor");
const line = "a\x1b[31mb\x1b[mc\td";
const draw = (hidesCodes, more) =>
  lineStrip(line, {
    width: 6,
    palette,
    options: { tabWidth: 4, showWhitespace: false, hidesCodes },
    ...more,
  });

test("a line is drawn with its codes, tokens and marks", () => {
  const { glyphs, styles } = draw(true, {
    origin: 100,
    tokens: [{ from: 100, to: 107, kind: "string" }],
    marks: [{ from: 110, to: 111, role: "match" }],
  });
  expect(glyphs.join("")).toBe("abc d ");
  expect(styles.slice(0, 3)).toEqual(["string", "deleted", "match"].map((role) => palette.style(role)));
});

test("it is cut to the width, can be scrolled, and can show its codes as text", () => {
  expect(draw(false).glyphs.join("")).toBe("a^[[31");
  expect(draw(true, { left: 1, width: 2 }).glyphs.join("")).toBe("bc");
});
