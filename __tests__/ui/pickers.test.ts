import { createNodeHost } from "../../src/node/host.ts";
import { Ranking } from "../../src/ui/ranking.ts";
import { COMMANDS } from "../support/catalog.ts";
import { folderWith, look, mouse, paste, play } from "../support/editing.ts";

/** A host whose working directory and home are `folder`. */
function hostIn(folder) {
  const host = createNodeHost();
  return {
    ...host,
    files: { ...host.files, home: folder, resolve: (...parts) => host.files.resolve(folder, ...parts) },
  };
}

const listed = (screen) =>
  screen.rows
    .slice(screen.rows.findIndex((row) => /\d:\d+$/.test(row)) + 1, -1)
    .filter(Boolean)
    .map((row) => row.trim());

describe("the palette", () => {
  test("lists a topic's commands with a key before the others", () => {
    const lines = COMMANDS.filter(({ topic }) => topic === "lines").map(({ name }) => name);
    expect(lines[0]).toBe("indent");
    expect(lines.indexOf("reflow")).toBeLessThan(lines.indexOf("toggle-bookmark"));
  });

  test("every command's exact name comes first", async () => {
    const ranking = new Ranking(createNodeHost(), () => {});
    ranking.add(COMMANDS.map(({ name, description }) => ({ label: name, detail: description, value: name })));
    for (const { name } of COMMANDS) {
      ranking.search(name);
      await ranking.settled;
      expect(ranking.at(0).item.value).toBe(name);
    }
  });

  test("finds by description, and shows the keys", async () => {
    expect(listed(await look({}, "ctrl-t 'shell'"))[0]).toMatch(
      /^suspend +Go back to the shell until fg +Ctrl-Z$/,
    );
  });

  test("a click runs a row", async () => {
    expect((await play({ text: "a" }, "ctrl-t 'duplicate'", mouse("press", 3, 11))).text()).toBe("a\na");
  });

  test("themes preview, and Esc puts the old one back", async () => {
    const background = async (keys) => (await look({ text: "a" }, keys)).cell(0, 20).getBgColor();
    expect(await background(":theme down")).toBe(0xfbf1c7);
    expect(await background(":theme down escape")).toBe(0x282828);
    expect(await background(":theme 'paper' enter")).toBe(0xffffff);
  });
});

describe("files", () => {
  const at = folderWith({
    ".git/info/exclude": "secret.txt\n",
    ".gitignore": "*.log\nbuild/\n",
    ".hidden": "",
    "Zebra.txt": "zebra",
    "apple.txt": "apple",
    "apricot.txt": "apricot",
    "build/out.txt": "",
    "secret.txt": "",
    "src/.gitignore": "!keep.log\n",
    "src/deep/main_window.c": "main",
    "src/keep.log": "",
    "src/other.log": "",
  });
  const host = hostIn(at());

  test("find-file honours ignore files, also from a folder below them", async () => {
    expect(listed(await look({ host }, ":find-file")).sort()).toEqual(
      ".gitignore .hidden Zebra.txt apple.txt apricot.txt src/.gitignore src/deep/main_window.c src/keep.log".split(
        " ",
      ),
    );
    expect(listed(await look({ host: hostIn(at("src")) }, ":find-file 'log'"))).toEqual(["keep.log"]);
  });

  test("find-file is fuzzy", async () => {
    expect((await play({ host }, ":find-file 'dmwin' enter")).text()).toBe("main");
  });

  test("a folder is browsed: folders first, dot files on request", async () => {
    const options = { host, files: ["."] };
    expect(listed(await look(options))).toEqual([
      "build/",
      "src/",
      "apple.txt",
      "apricot.txt",
      "secret.txt",
      "Zebra.txt",
      "../",
    ]);
    expect(listed(await look(options, "tab"))).toContain(".hidden");
    expect((await play(options, "'build' enter backspace 'src' enter enter enter")).text()).toBe("main");
  });

  test("a path prompt completes and expands ~", async () => {
    const screen = await look({ host }, "ctrl-o a tab");
    expect(screen.rows.slice(-2)).toEqual(["apple.txt  apricot.txt", "Open: ap"]);
    expect((await play({ host }, "ctrl-o '~/sr' tab d tab tab enter")).text()).toBe("main");
  });

  test("the buffer list", async () => {
    expect(
      (await play({ host, files: ["apple.txt", "Zebra.txt"] }, ":buffers", paste("zeb"), "enter")).text(),
    ).toBe("zebra");
  });
});
