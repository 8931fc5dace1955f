import { folderWith, live, until } from "../support/editing.ts";

const CYAN = 6;

test.each([
  ["gruvbox-light", false],
  ["gruvbox", true],
])("with 16 colours and %s, a cyan name is bold only where that stays readable", async (theme, isBold) => {
  const at = folderWith({ "a.ts": "type Name = 1;\n" });
  const kiro = live({ files: [at("a.ts")], colors: "16", settings: { theme, line_numbers: false } });
  const cell = () => kiro.screen.terminal.buffer.active.getLine(0).getCell(5);
  await until(() => cell().getChars() === "N" && cell().getFgColor() % 8 === CYAN);
  expect(cell().isBold() !== 0).toBe(isBold);
  await kiro.end();
});
