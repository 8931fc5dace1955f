/** What the add-on misreads depends on the pool's first bytes, so this loads it beside a pool that starts with zeros. */
function loadEmulator() {
  const { poolSize } = Buffer;
  Buffer.poolSize = 1 << 24;
  Buffer.allocUnsafe(1 << 20).fill(0);
  try {
    return require("../support/emulator.ts");
  } finally {
    Buffer.poolSize = poolSize;
  }
}

const { Emulator } = loadEmulator();

test.each(["😀", "🚀", "👍🏽", "👨‍👩‍👧", "日"])("the tests' emulator gives %s two cells", async (glyph) => {
  const screen = new Emulator();
  await screen.write(`${glyph}x`);
  expect([screen.cell(0, 2).getChars(), screen.cursor.column]).toEqual(["x", 3]);
});
