import blessed from "blessed";
import { mouse, paste, until } from "../support/editing.ts";
import { stage } from "./stage.ts";

function listen(node, names) {
  const heard = [];
  for (const name of names) node.key(name, () => heard.push(name));
  return heard;
}

test("the application's handlers get their keys, but not what is typed or pasted", () => {
  const { screen, area, send } = stage();
  const field = area();
  const heard = listen(screen, ["q", "C-u", "C-q", "f5"]);
  const own = listen(field, ["enter"]);
  send("q ctrl-u", paste("q\x11"), "enter f5 ctrl-q");
  expect([field.getText(), heard, own]).toEqual(["qq\x11", ["C-u", "f5", "C-q"], ["enter"]]);
});

test("a read-only area leaves letters to the application", () => {
  const { screen, area, send } = stage();
  area({ readOnly: true });
  const heard = listen(screen, ["q"]);
  send("q");
  expect(heard).toEqual(["q"]);
});

test("Esc closes a prompt before it reaches the application", async () => {
  const { screen, area, send, sees, emulator } = stage();
  area({ text: "abc" });
  const heard = listen(screen, ["escape"]);
  send("ctrl-g b");
  await sees("Search: b");
  send("escape");
  await until(() => !emulator.text.includes("Search"));
  expect(heard).toEqual([]);
  send("escape");
  await until(() => heard.length === 1);
});

test("keys typed ahead follow the focus through a form, which collects the texts", async () => {
  const { screen, area, send } = stage();
  const form = blessed.form({ parent: screen, keys: true });
  area({ parent: form, name: "one", singleLine: true });
  area({ parent: form, name: "many" });
  const check = blessed.checkbox({ parent: form, name: "check", keys: true });
  form.focusNext();
  send("a down b enter c up X ctrl-g c enter Y tab space");
  await until(() => check.checked);
  expect(form.submit()).toEqual({ one: "a", many: "bX\nYc", check: true });
  send("tab 😀 tab shift-tab");
  expect(form.submit().one).toBe("a😀");
});

test("its own keypress listeners hear each key once, and a made-up key is typed", () => {
  const { area, send } = stage();
  const field = area();
  const heard = [];
  field.on("keypress", (_, key) => heard.push(key.full));
  send("a ctrl-a f5");
  expect(heard).toEqual(["a", "C-a", "f5"]);
  field.emit("keypress", "z", { name: "z" });
  expect(field.getText()).toBe("za");
});

test("obeys lockKeys and ignoreLocked", () => {
  const { screen, area, send } = stage({ ignoreLocked: ["x"] });
  const field = area();
  const heard = listen(screen, ["x"]);
  send("a x");
  screen.lockKeys = true;
  send("b");
  expect([field.getText(), heard]).toEqual(["a", ["x"]]);
});

test("takes a paste and a character that come a byte at a time, and no mouse report", () => {
  const { area, raw } = stage();
  const field = area();
  for (const byte of Buffer.from("語\x1b[200~a\r😀\x1b[201~")) raw([byte]);
  raw("\x1b[M#\u00a0!\x1b[<35;1;1M");
  expect(field.getText()).toBe("語a\n😀");
});

test("a click focuses and places the cursor, and a drag selects beyond the edge", async () => {
  const { screen, area, send, look } = stage();
  area({ width: 10 });
  const field = area({ left: 10, top: 1, width: 10, border: "line", text: "abcd\nef", mouse: true });
  await look();
  send(mouse("press", 13, 2));
  send(mouse("release", 13, 2));
  expect([screen.focused === field, field.getCursor()]).toEqual([true, { line: 1, column: 3 }]);
  send(mouse("press", 12, 2));
  send(mouse("move", 25, 2));
  send(mouse("release", 25, 2));
  send("X");
  expect(field.getText()).toBe("aX\nef");
});

test("holds the cursor and bracketed paste only while focused, and gives the input back", async () => {
  const { screen, area, look, emulator, input, send } = stage();
  const decoder = input._keypressDecoder;
  const field = area();
  const box = blessed.box({ parent: screen });
  const pasteModeAfter = async (change) => {
    change();
    await look();
    return emulator.terminal.modes.bracketedPasteMode;
  };
  expect(await pasteModeAfter(() => field.focus())).toBe(true);
  expect(await pasteModeAfter(() => box.focus())).toBe(false);
  send("a");
  expect(field.getText()).toBe("");
  expect(await pasteModeAfter(() => field.focus())).toBe(true);
  expect(await pasteModeAfter(() => screen.destroy())).toBe(false);
  expect(input._keypressDecoder).toBe(decoder);
});

test("leaves no timer behind when it is destroyed", async () => {
  const timers = new Set();
  const after = () => {
    const timer = {};
    timers.add(timer);
    return () => timers.delete(timer);
  };
  const field = stage().area({ host: { now: Date.now, after, soon: after } });
  await field.run("undo");
  expect(timers.size).toBeGreaterThan(0);
  field.destroy();
  expect(timers.size).toBe(0);
});
