import fc from "fast-check";
import { Keymap } from "../../src/input/index.ts";
import { createNodeHost } from "../../src/node/index.ts";
import { paste, play, until } from "../support/editing.ts";
import { stage } from "./stage.ts";

async function edited(options, ...parts) {
  const { area, send } = stage();
  const field = area(options);
  let done = false;
  field.key("f12", () => {
    done = true;
  });
  send(...parts, "f12");
  await until(() => done);
  return field;
}

test.each([
  [{}, ["'ab' left X"], "aXb"],
  [{ text: "a\nb" }, ["alt-> X alt-< Y"], "Ya\nbX"],
  [{ text: "one two" }, ["ctrl-e ctrl-w ctrl-a ctrl-y X"], "twoXone "],
  [{ text: "abc" }, ["shift-right shift-right X"], "Xc"],
  [{}, ["'a' enter 'b' ctrl-u ctrl-u ctrl-r"], "a\n"],
  [{ text: "a1 b22" }, ["ctrl-g alt-e '\\d{2}' enter X"], "a1 bX22"],
  [{ text: "a a" }, ["alt-r a enter b enter a"], "b b"],
  [{ text: "👨‍👩‍👧b" }, ["right 😀"], "👨‍👩‍👧😀b"],
  [{}, [paste("  a\r\n\tb\x11"), "X ctrl-u"], "  a\n\tb\x11"],
  [{ text: "a\r\nb" }, ["enter"], "\r\na\r\nb"],
  [{ text: "a", language: "py" }, ["alt-; tab"], "#     a"],
  [{ historyLimit: 0 }, ["a enter b ctrl-u"], "a\nb"],
  [{ historyLimit: 1 }, ["a enter b ctrl-u ctrl-u"], "a\n"],
  [{ keymap: "standard" }, ["a enter ctrl-z"], "a"],
  [{ keymap: "none" }, ["'abc' ctrl-a ctrl-u left backspace enter"], "a\nc"],
  [{ keys: { "line-start": ["f4 a"] } }, ["b ctrl-a c f4 a X"], "Xbc"],
  [{ keymap: new Keymap({ left: ["ctrl-j"], quit: ["ctrl-q"] }) }, ["a ctrl-j enter ctrl-q b"], "ba"],
  [{ text: "a" }, ["ctrl-q ctrl-s ctrl-o ctrl-t ctrl-x ctrl-z f1 X"], "Xa"],
  [{ text: "a", readOnly: true }, ["X delete enter", paste("b")], "a"],
  [{ singleLine: true, text: "a\nb" }, ["end enter tab", paste("c\r\nd\n")], "a bc d"],
  [{ singleLine: true, text: "a" }, ["ctrl-c ctrl-y"], "aa"],
])("%j, then %j", async (options, parts, text) => {
  expect((await edited(options, ...parts)).getText()).toBe(text);
});

test("any keys give the text that they give in the editor", async () => {
  const key = fc.constantFrom(
    ..."a 語 space enter tab backspace delete left right up down shift-left alt-< alt-> alt-b".split(" "),
    ..."ctrl-w ctrl-k ctrl-y ctrl-c ctrl-u ctrl-r alt-up alt-m shift-tab".split(" "),
  );
  const property = fc.asyncProperty(fc.array(key, { maxLength: 30, size: "max" }), async (keys) => {
    const text = "one two\n\tthree one";
    const field = await edited({ text }, keys);
    expect(field.getText()).toBe((await play({ text }, keys)).text());
  });
  await fc.assert(property, { numRuns: 25 });
});

test("gets and sets the text, the lines and the cursor", async () => {
  const field = stage().area({ text: "old", readOnly: true });
  field.setLines(["é́語b", "{bold}\x1b[1m"]);
  expect(field.getText()).toBe("é́語b\n{bold}\x1b[1m");
  expect(() => field.insertText("X")).toThrow("read-only");
  field.readOnly = false;
  field.setCursor({ line: 1, column: 3 });
  field.insertText("X");
  expect([field.getLines()[0], field.getCursor()]).toEqual(["é́語Xb", { line: 1, column: 4 }]);
  field.setCursor({ line: Infinity, column: Infinity });
  expect(field.getCursor()).toEqual({ line: 2, column: 11 });
  await field.run("undo");
  await field.run("undo");
  expect(field.getLines()).toEqual(["é́語b", "{bold}\x1b[1m"]);
  expect(() => field.setCursor({ line: 0, column: 1 })).toThrow("from 1");
});

test("runs commands in the order asked, and only its own", async () => {
  const field = stage().area({ text: "ab" });
  await Promise.all(["select-all", "cut", "paste", "paste", "delete-back"].map((name) => field.run(name)));
  expect(field.getText()).toBe("aba");
  await expect(field.run("quit")).rejects.toThrow('no command "quit"');
});

test.each(["ctrl-g b", "alt-r b enter X enter"])(
  "a change from outside ends the prompt of %s",
  async (keys) => {
    const { area, send, sees } = stage({ columns: 60 });
    const field = area({ text: "aaaa b b" });
    send(keys);
    await sees(keys.includes("alt-r") ? "Replace" : "1/2");
    await new Promise(setImmediate);
    field.setText("z");
    send("y");
    await until(() => field.getText() !== "z");
    expect(field.getText()).toBe("yz");
  },
);

test("tells of changes and of valid submits, in order", () => {
  const { area, send } = stage();
  const field = area({ singleLine: true, validate: (text) => (/^\d+$/.test(text) ? undefined : "digits") });
  const heard = [];
  for (const name of ["change", "submit", "invalid"])
    field.on(name, (value) => heard.push(`${name} ${value ?? field.value}`));
  send("x enter backspace left 1 enter");
  expect(heard).toEqual(["change x", "invalid digits", "change ", "change 1", "submit 1"]);
});

test("a change listener may set the text", () => {
  const { area, send } = stage();
  const field = area();
  field.on("change", () => field.setText(field.getText().toUpperCase()));
  send("a");
  expect(field.getText()).toBe("A");
});

test("uses its host's clipboard", async () => {
  const clipboard = { copy: async () => true, paste: async () => "outside" };
  const field = await edited({ host: { ...createNodeHost(), clipboard } }, "ctrl-y X");
  expect(field.getText()).toBe("outsideX");
});

test.each([
  [{ tabWidth: 0 }, "tabWidth must be"],
  [{ historyLimit: -1 }, "historyLimit must be"],
  [{ maxRows: 0 }, "maxRows must be"],
  [{ theme: "plaid" }, "theme must be"],
  [{ language: "klingon" }, "language must be"],
  [{ keymap: "vi" }, "keymap must be"],
  [{ text: 5 }, "text must be"],
  [{ keys: { save: ["f2"] } }, 'no command "save"'],
  [{ keys: { undo: ["hyper-x"] } }, "hyper"],
])("refuses %j and leaves the screen alone", (options, message) => {
  const { area, screen } = stage();
  expect(() => area(options)).toThrow(message);
  expect(screen.children).toHaveLength(0);
});
