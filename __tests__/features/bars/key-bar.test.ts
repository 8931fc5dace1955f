import { readFileSync } from "node:fs";
import { folderWith, live, look, play, resize } from "../../support/editing.ts";
import { click, clickOn } from "./clicks.ts";

const settings = { key_bar: true };
const BAR = " Ctrl-Q Quit  Ctrl-S Save  F1 Help  Ctrl-G Search  Ctrl-T Commands  Ctrl-U Undo";
const at = (label) => click(BAR.indexOf(label), 23);
const lastRow = async (options, ...parts) =>
  (await look({ text: "one", settings, ...options }, ...parts)).rows.at(-1);

test("the bar is there with no key pressed, and stays while typing", async () => {
  const kiro = live({ text: "one", settings });
  await kiro.sees(BAR);
  kiro.send("x");
  await kiro.sees("xone");
  expect(kiro.screen.rows[23]).toBe(BAR);
  await kiro.end();
});

test("a message or a prompt takes the row, and gives it back", async () => {
  expect(await lastRow({}, "f12")).toBe("F12 is not mapped");
  expect(await lastRow({}, "ctrl-g")).toMatch(/^Search:/);
  expect(await lastRow({}, "f12 right")).toBe(BAR);
  expect(await lastRow({}, "ctrl-g escape")).toBe(BAR);
});

test("the keys follow the preset and the user's own, and a command with no key is left out", async () => {
  const keys = { quit: ["f4 q"], help: [], open: ["ctrl-s"] };
  expect(await lastRow({ settings: { ...settings, keymap: "standard", keys } })).toBe(
    " F4 q Quit  Ctrl-F Search  Ctrl-T Commands  Ctrl-Z Undo  Ctrl-S Open  Ctrl-X Cut",
  );
});

test("nano's longer keys leave room for the palette, which its users cannot know", async () => {
  expect(await lastRow({ settings: { ...settings, keymap: "nano" } })).toContain("Alt-X Commands");
});

test("saving the settings changes the bar", async () => {
  const file = folderWith({ "config.toml": "\n" })("config.toml");
  const options = { text: undefined, files: [file], settingsFile: file };
  expect(await lastRow(options, `'keys.quit = ["f10"]' ctrl-s left`)).toMatch(/^ F10 Quit {2}Ctrl-S Save/);
});

test("a narrow bar drops whole keys from the end", async () => {
  expect(await lastRow({ size: { columns: 33, rows: 5 } })).toBe(" Ctrl-Q Quit  Ctrl-S Save");
  expect(await lastRow({ size: { columns: 12, rows: 5 } })).toBe(" Ctrl-Q Quit");
  expect(await lastRow({}, resize(34, 24), "right")).toBe(" Ctrl-Q Quit  Ctrl-S Save  F1 Help");
});

test("it offers nothing that the pane would refuse", async () => {
  expect(await lastRow({ readOnly: true })).toBe(
    " Ctrl-Q Quit  F1 Help  Ctrl-G Search  Ctrl-T Commands  Ctrl-O Open  Ctrl-C Copy",
  );
  expect(await lastRow({}, ":log down")).toBe(" Ctrl-Q Quit  F1 Help  Ctrl-T Commands  Ctrl-O Open");
});

test("a click on a key or its label runs the command, and one between them does not", async () => {
  const file = folderWith({ "a.txt": "one" })("a.txt");
  const gap = click(BAR.indexOf("Ctrl-U") - 1, 23);
  const editor = await play({ files: [file], settings }, "x", gap, "right y", at("Undo"), at("Ctrl-S"));
  expect([editor.text(), readFileSync(file, "utf8")]).toEqual(["xone", "xone"]);
});

test("a click on Quit leaves", async () => {
  const kiro = live({ text: "one", settings });
  await kiro.sees(BAR);
  kiro.send(clickOn(kiro.screen, 23, "Quit"));
  expect(await kiro.ended).toBe("quit");
});

test.each([1, 2, 3, 4])("%i clicks on Quit discard nothing", async (count) => {
  const kiro = live({ text: "one", settings });
  kiro.send("x", ...Array(count).fill(at("Quit")));
  expect(await kiro.end()).toBe("end-of-input");
});

test("a click on a message does not run the key that it covered", async () => {
  const screen = await look({ text: "one", settings }, "x f12", at("Undo"));
  expect([screen.editor.text(), screen.rows[23]]).toEqual(["xone", BAR]);
});
