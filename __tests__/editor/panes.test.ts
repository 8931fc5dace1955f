import { folderWith, look, mouse, paste, play } from "../support/editing.ts";
import { check } from "../support/marked.ts";

const click = (column, row, more) => [mouse("press", column, row, more), mouse("release", column, row, more)];

describe("the mouse", () => {
  // The gutter is four columns wide.
  test.each([
    ["‸日本語", click(7, 0), "日‸本語"],
    ["‸a\tb", click(10, 0), "a‸\tb"],
    ["‸a\nbc", click(40, 15), "a\nbc‸"],
    ["ab\n‸cd", click(0, 0), "‸ab\ncd"],
    ["‸ab\ncd", [mouse("press", 5, 0), mouse("move", 5, 1), mouse("release", 5, 1)], "a«b\nc‸d"],
    ["a‸bcd", click(7, 0, { shift: true }), "a«bc‸d"],
    ["‸ab cd", click(7, 0, { alt: true }), "‸ab ‸cd"],
    ["‸one two three", [...click(9, 0), ...click(9, 0)], "one «two‸ three"],
    ["‸one two three", [...click(9, 0), mouse("press", 9, 0), mouse("move", 5, 0)], "‸one two« three"],
    ["‸a\nb c\nd", [...click(4, 1), ...click(4, 1), ...click(4, 1)], "a\n«b c\n‸d"],
  ])("%j, case %#", (before, events, after) => check(before, events, after));
});

describe("panes", () => {
  test("two on one buffer each keep their own cursor", async () => {
    const screen = await look({ text: "one\ntwo" }, "ctrl-\\ v alt-> X ctrl-\\ o Y ctrl-\\ o Z");
    expect(screen.rows[0]).toMatch(/^~ 1 Yone +│~ 1 Yone$/);
    expect(screen.rows[1]).toMatch(/twoXZ +│.*twoXZ$/);
    expect(screen.rows[22]).toMatch(/1:2 +│.*2:6$/);
  });

  test("a click chooses one, and closing gives its room back", async () => {
    const split = "ctrl-\\ s alt->";
    expect((await play({ text: "one" }, split, click(4, 0), "X ctrl-\\ o Y")).text()).toBe("XoneY");
    const screen = await look({ text: "one" }, split, "ctrl-\\ q");
    expect(screen.rows.filter((row) => row.includes("No Name"))).toHaveLength(1);
    expect((await look({}, "ctrl-\\ q")).rows[23]).toBe("This is the only pane");
  });
});

describe("buffers", () => {
  const at = folderWith({ "a.txt": "a1\na2\n", "b.txt": "b\n" });
  const files = [at("a.txt"), at("b.txt")];

  test("each keeps its cursor and history", async () => {
    expect((await play({ files }, "down X ctrl-x Y alt-x ctrl-u Z")).text()).toBe("a1\nZa2\n");
  });

  test("open switches to a file that is open, and makes a new buffer of no name", async () => {
    expect((await look({ files }, "ctrl-o", paste(at("b.txt")), "enter")).rows[22]).toMatch(/b\.txt .* 2\/2/);
    expect((await look({ files }, "ctrl-o enter")).rows[22]).toMatch(/No Name.* 3\/3/);
  });

  test("a warning about unsaved changes holds for two presses in a row only", async () => {
    expect((await look({ files }, "X ctrl-x ctrl-q")).text).toMatch(/Unsaved changes in .*a\.txt/);
    expect((await play({ files }, "X ctrl-q ctrl-q Y")).text()).toBe("Xa1\na2\n");
    expect((await play({ files }, "X ctrl-q left ctrl-q Y")).text()).toBe("YXa1\na2\n");
  });

  test("closing a modified one asks first", async () => {
    expect((await play({ files }, "X alt-w n")).text()).toBe("Xa1\na2\n");
    expect((await look({ files }, "X alt-w y")).rows[22]).toMatch(/b\.txt .* 1\/1/);
  });
});
