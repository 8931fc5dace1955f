import { FEATURES } from "../../../src/app/features.ts";
import { Registry } from "../../../src/editor/registry.ts";
import { keymapFor } from "../../../src/editor/settings/preferences.ts";
import { createNodeHost, keys } from "../../../src/node/index.ts";
import { folderWith, look, paste, play } from "../../support/editing.ts";

const settings = { keymap: "nano" };
const { commands } = new Registry(FEATURES);
const actionOf = (keymap, key) => keymap.lookup(keys(key)).action;

test("the key of an absent command does nothing, and the user's keys win", () => {
  const without = commands.filter(({ name }) => name !== "reflow" && name !== "run");
  const keymap = keymapFor({ ...settings, keys: { open: ["ctrl-r"] } }, without);
  expect(["ctrl-j", "ctrl-t", "ctrl-r", "ctrl-k"].map((key) => actionOf(keymap, key))).toEqual([
    undefined,
    undefined,
    "open",
    "cut",
  ]);
});

test("no Alt letter keeps the meaning that it has in the usual keymap", () => {
  const [usual, nano] = ["kiro", "nano"].map((keymap) => keymapFor({ keymap, keys: {} }, commands));
  const kept = [..."abcdefghijklmnopqrstuvwxyz"].filter((letter) => {
    const action = actionOf(nano, `alt-${letter}`);
    return action !== undefined && action === actionOf(usual, `alt-${letter}`);
  });
  expect(kept).toEqual(["g", "r"]);
});

test("an Alt key of nano's prompts leaves the prompt open", async () => {
  expect((await play({ text: "a", settings }, "ctrl-o alt-d 'name'")).text()).toBe("a");
});

test("cut lines keep their CRLF, and a last line without a break is pasted as a line", async () => {
  expect((await play({ text: "a\r\nb\r\nc", settings }, "down ctrl-k ctrl-k up ctrl-u")).text()).toBe(
    "b\r\nc\r\na\r\n",
  );
});

test("Ctrl-C says where the cursor is, and Alt-Down scrolls", async () => {
  const { rows } = await look({ text: "a\nbc\n".repeat(20), settings }, "down right alt-down ctrl-c");
  expect([rows[0], rows[23]]).toEqual([expect.stringMatching(/2 +bc$/), "Line 2 of 41, column 2"]);
});

test("Alt-} indents from anywhere in the line", async () => {
  const options = { text: "ab\n", settings: { ...settings, indent: 2 } };
  expect((await play(options, "right alt-} alt-} alt-{")).text()).toBe("  ab\n");
});

test.each([
  ["none", "no such file"],
  ["", "folder"],
  ["large", "larger than 1000000 bytes"],
])("inserting %j is refused", async (name, cause) => {
  const at = folderWith({ large: "x".repeat(1_000_001) });
  const screen = await look(
    { text: "a", settings, host: createNodeHost() },
    "ctrl-r",
    paste(at(name)),
    "enter",
  );
  expect([screen.editor.text(), screen.rows.join(" ")]).toEqual(["a", expect.stringContaining(cause)]);
});

test("search-next goes on from a search of the usual keymap", async () => {
  expect((await play({ text: "ab ab ab" }, "ctrl-g b enter :search-next X")).text()).toBe("ab aXb ab");
});
