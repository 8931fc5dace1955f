import { writeFileSync } from "node:fs";
import { edit, scripted } from "../../lsp/support.ts";
import { live, look, play, until } from "../../support/editing.ts";

function offering(text, items, settings = {}, name = "a.txt") {
  const result = (each) => ({ result: [each] });
  const { options } = scripted({ [name]: text }, () => ({ completion: [items].flat().map(result) }));
  return { ...options, settings: { ...options.settings, ...settings } };
}

const snippet = (insertText) => ({ label: "f", insertText, insertTextFormat: 2 });
const after = async (options, keys) => (await play(options, "alt-> alt-/ y enter", keys)).text();

test("an item without a range replaces all of itself that has been typed", async () => {
  const cases = [
    ["x ab-c", "ab-cde", "x ab-cde"],
    ["x AB-", "ab-cde", "x ab-cde"],
    ["echo $HO", "$HOME", "echo $HOME"],
    ["echo $HO", "HOME", "echo $HOME"],
    ["a.b", "bar", "a.bar"],
    ["xab-c", "cab-c", "xab-cab-c"],
  ];
  const options = offering(
    cases.map(([text]) => text).join("\n"),
    cases.map(([, label]) => ({ label })),
  );
  const editor = await play(options, ":start-server y", "end alt-/ enter down ".repeat(cases.length));
  expect([...editor.lines()]).toEqual(cases.map(([, , result]) => result));
});

describe("a snippet", () => {
  const CALL = "f(${1:one}, ${2:two})$0;";

  test.each([
    ["Tab visits the stops, and then indents again", CALL, "a tab b tab c tab", "f(a, b)c    ;"],
    ["Shift-Tab goes back", CALL, "'abc' tab shift-tab x tab y", "f(x, y);"],
    ["Esc ends it", CALL, "escape tab", "f(one    , two);"],
    ["so does leaving it", CALL, "end left left home right right tab", "f(    one, two);"],
    ["so does a new line", CALL, "a enter tab", "f(a\n    , two);"],
    ["so does an undo, and the snippet is one step", CALL, "ctrl-u tab", "    "],
    ["a stop is typed in all its places", "<${1:p}>$0</$1>", "'div' tab x", "<div>x</div>"],
    ["stops that touch stay apart", "${1:a}${2:b}$3.", "'xx' tab 'yy' tab z shift-tab w", "xxwz."],
    ["a stop inside one that was typed over is passed", "${1:a ${2:b}} ${3:c}", "x tab y", "x y"],
    ["a stop inside one that was kept is visited", "${1:a ${2:b}} ${3:c}", "tab 'xx' tab y", "a xx y"],
    ["a single stop at the end is only the cursor", "host: $1", "x tab", "host: x    "],
    ["complete lists a stop's choices", "${1|on,off|}=$1", "alt-/ down enter tab x", "off=offx"],
    ["a variable has its value", "$TM_FILENAME_BASE:$TM_LINE_NUMBER", "", "a:1"],
  ])("%s", async (_, source, keys, result) => {
    expect(await after(offering("", snippet(source), { indent: 4 }), keys)).toBe(result);
  });

  test("is not looked for in plain text", async () => {
    expect(await after(offering("", { label: "f", insertText: "$1\\$" }), "")).toBe("$1\\$");
  });

  test("takes the line's indentation and the file's line ends, at each cursor", async () => {
    const options = offering("a \r\n  b \r\n", snippet("{\n\t$1\n}$0"));
    const editor = await play(options, "end alt-shift-down end alt-/ y enter x tab y");
    expect(editor.text()).toBe("a {\r\n  x\r\n}y\r\n  b {\r\n    x\r\n  }y\r\n");
  });

  test("has its placeholder replaced by a quote, and not put in quotes", async () => {
    const options = offering("", snippet(CALL), { auto_close: true }, "a.c");
    expect(await after(options, "'\"a\"' tab '(' b")).toBe('f("a", (b));');
  });

  test("within a stop is visited before the rest of the outer one", async () => {
    const options = offering("", [snippet(CALL), snippet("g(${1:in})")]);
    expect(await after(options, "f alt-/ enter x tab y tab z")).toBe("f(g(x)y, z);");
  });

  test("names its key in the status bar while it lasts", async () => {
    const options = offering("", snippet(CALL));
    expect((await look(options, "alt-/ y enter")).rows[22]).toContain("Tab next");
    expect((await look(options, "alt-/ y enter tab tab")).rows[22]).not.toContain("Tab next");
  });
});

describe("an import that the server names late", () => {
  const late = (text, added, isHeld = true) =>
    scripted(
      { "a.txt": text },
      (_, path) => ({
        completion: { result: [{ label: "Map" }] },
        "completionItem/resolve": { until: isHeld && path("go"), result: { additionalTextEdits: [added] } },
      }),
      { capabilities: { completionProvider: { resolveProvider: true } } },
    );

  test("is asked for, as rust-analyzer requires, and comes also for a name that was typed in full", async () => {
    const { options, received } = late("\nMap", edit(0, 0, 0, "use Map"), false);
    expect(await after(options, "")).toBe("use Map\nMap");
    const { completionItem } = received("initialize")[0].capabilities.textDocument.completion;
    expect(completionItem.resolveSupport.properties).toContain("additionalTextEdits");
  });

  /** Types `keys` before the reply comes, and gives the editor once that has been dealt with. */
  async function meanwhile(added, keys) {
    const { options, path, received } = late("use A\nM\nend", added);
    const lines = [];
    const sitting = live({ ...options, log: { filter: "lsp=debug", sink: (line) => lines.push(line) } });
    sitting.send("down end alt-/ y");
    await sitting.sees("│ Map");
    sitting.send("enter", keys, "alt-k");
    await until(() => received("hover").length > 0);
    writeFileSync(path("go"), "");
    await until(() => lines.join().includes("resolve took"));
    return sitting;
  }

  test("goes in although the user has typed on", async () => {
    const { editor, send, end } = await meanwhile(edit(0, 5, 5, ", Map"), "'::new'");
    await until(() => editor.text() === "use A, Map\nMap::new\nend");
    send("'()'");
    await end();
    expect(editor.text()).toBe("use A, Map\nMap::new()\nend");
  });

  test("stays out after an undo", async () => {
    const { editor, send, sees, end } = await meanwhile(edit(0, 5, 5, ", Map"), "ctrl-u");
    send("alt-,");
    await sees("no jump");
    await end();
    expect(editor.text()).toBe("use A\nM\nend");
  });

  test.each([
    ["its place was edited", edit(0, 4, 5, "A, Map"), "up end backspace", "use \nMap\nend"],
    ["it may be for either text", edit(2, 0, 0, "use Map"), "enter", "use A\nMap\n\nend"],
  ])("stays out if %s", async (_, added, keys, result) => {
    const { editor, sees, end } = await meanwhile(added, keys);
    await sees("import was left out");
    await end();
    expect(editor.text()).toBe(result);
  });
});

describe("a signature", () => {
  const label = "draw(width: number, height: number, colour: string)";
  const parameters = [{ label: "width: number" }, { label: [20, 34] }, { label: "colour: string" }];
  const help = (activeParameter) => ({
    result: { signatures: [{ label, parameters }, { label }], activeParameter },
  });

  test("comes with the bracket, follows the typing, and goes with the call", async () => {
    const { options, received } = scripted({ "a.txt": "\n" }, () => ({
      signatureHelp: [help(0), help(1), {}],
    }));
    const { send, sees, screen, end } = live(options);
    const isBold = (text) => Boolean(screen.cellOf(text).isBold());
    send(":start-server y");
    await sees("is running");
    send("down 'draw('");
    await sees(`│${label} 1/2│`);
    expect([isBold("width"), isBold("height")]).toEqual([true, false]);
    send("','");
    await until(() => isBold("height"));
    expect(screen.rows[0].indexOf("draw(")).toBe(screen.rows[1].indexOf("draw("));
    send("')'");
    await until(() => !screen.text.includes("width"));
    await end();
    expect(received("signatureHelp").map(({ position }) => position.character)).toEqual([5, 6, 7]);
  });

  test("keeps its parameter in a narrow window, and Esc takes it away", async () => {
    const { options } = scripted({ "a.txt": "" }, () => ({ signatureHelp: help(2) }));
    const narrow = { ...options, size: { columns: 30, rows: 12 } };
    expect((await look(narrow, ":signature y")).rows[1]).toContain("colour: string)");
    expect((await look(narrow, ":signature y escape")).text).not.toContain("colour");
  });
});
