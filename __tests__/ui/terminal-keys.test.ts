import { createNodeHost } from "../../src/node/host.ts";
import { live, look, play } from "../support/editing.ts";

function suspendable() {
  const suspend = jest.fn(async () => {});
  return {
    suspend,
    options: { text: "one two\n", settings: { ask_to_save: true }, host: { ...createNodeHost(), suspend } },
  };
}

describe.each([
  ["a search", "ctrl-g 't'", "'wo'", "Search: two"],
  ["a prompt", "alt-g '1'", "'2'", "Go to line: 12"],
  ["a list", "ctrl-t 'sort'", "'-li'", "sort-li "],
  ["a question", "alt-r 'o' enter 'x' enter", "y", "Replace? y/n"],
  ["a pager", "f1", "down", "Esc close"],
  ["the quit question", "x ctrl-q", [], "Save? y"],
])("in %s", (_, opening, more, shown) => {
  test("Ctrl-Z suspends, and it goes on afterwards", async () => {
    const { suspend, options } = suspendable();
    const screen = await look(options, opening, "ctrl-z", more);
    expect(suspend).toHaveBeenCalledTimes(1);
    expect(screen.text).toContain(shown);
  });

  test("Ctrl-L draws everything again", async () => {
    const { options } = suspendable();
    const kiro = live(options);
    kiro.send(opening, more);
    await kiro.sees(shown);
    await kiro.screen.write("\x1b[2J");
    kiro.send("ctrl-l");
    await kiro.sees(shown);
    await kiro.end();
  });
});

test.each([
  ["its key", { keymap: "nano" }, "alt-v"],
  ["the palette", {}, ":insert-verbatim"],
])("insert-verbatim from %s takes Ctrl-Z as a character", async (_, settings, keys) => {
  const { suspend, options } = suspendable();
  const editor = await play({ ...options, settings }, keys, "ctrl-z");
  expect([editor.text(), suspend.mock.calls]).toEqual(["\x1aone two\n", []]);
});
