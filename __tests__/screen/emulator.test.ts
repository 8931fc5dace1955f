import { Emulator } from "../support/emulator.ts";

test.each(["😀", "🚀", "👍🏽", "👨‍👩‍👧", "日"])("the tests' emulator gives %s two cells", async (glyph) => {
  const screen = new Emulator();
  await screen.write(`${glyph}x`);
  expect([screen.cell(0, 2).getChars(), screen.cursor.column]).toEqual(["x", 3]);
});
