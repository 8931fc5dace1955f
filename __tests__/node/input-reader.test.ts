import { keyName } from "../../src/input/index.ts";
import { keysAfterEscape } from "../../src/node/escape-prefix.ts";
import { InputReader } from "../../src/node/input-reader.ts";

/** Plays reads and pauses (in milliseconds), then falls silent. A whole paste is shown as its quoted text. */
function play(steps, reader = new InputReader()) {
  const events = [...steps, Infinity].flatMap((step) => {
    if (typeof step !== "number") return reader.read(Buffer.from(step));
    const settled = [];
    for (let left = step; reader.timeout !== undefined && reader.timeout <= left; ) {
      left -= reader.timeout;
      settled.push(...reader.flush());
    }
    return settled;
  });
  return show(events);
}

function show(events) {
  const parts = [];
  const words = events.flatMap((event) => {
    if (event.type !== "paste") return event.type === "key" ? keyName(event) : event.type;
    parts.push(event.text);
    return event.more ? [] : `<${parts.splice(0).join("")}>`;
  });
  return words.join(" ");
}

describe("lines without the marks of a paste", () => {
  test.each([
    [["f(\r  a\r  b\r"], "<f(\r  a\r  b\r>"],
    [["f(\n\ta\n\tB\n"], "<f(\n\ta\n\tB\n>"],
    [["a\r\rb"], "<a\r\rb>"],
    [["a\n"], "<a\n>"],
    [["\r\n"], "<\r\n>"],
    [["f(", "\r  a"], "f ( <\r  a>"],
    [["a\rb", 50, "c", 50, "\n", 500, "d"], "<a\rbc\n> d"],
    [["a\rb", "c\n\x13d"], "<a\rbc\n> ctrl-s d"],
    [[Buffer.from("a\rb\xe6", "latin1"), Buffer.from("\x97\xa5", "latin1")], "<a\rb日>"],
  ])("%j are a paste", (steps, expected) => expect(play(steps)).toBe(expected));

  test.each([
    [["ab\r"], "a b enter"],
    [["\r\ra"], "enter enter a"],
    [["a", "\r", "b", "\n"], "a enter b ctrl-j"],
    [["\n\n"], "ctrl-j ctrl-j"],
    [["a\rb\x13"], "a enter b ctrl-s"],
    [["a\rb\x7f"], "a enter b backspace"],
    [["a\r\x1b[Ab"], "a enter up b"],
    [["\x1b[", "Aa\rb"], "up a enter b"],
  ])("%j are typing", (steps, expected) => expect(play(steps)).toBe(expected));

  test("leave a marked paste alone, also after a stall", () => {
    expect(play(["\x1b[200~", "a\rb", "\x1b[201~"])).toBe("<a\rb>");
    const rest = "line\r".repeat(10);
    expect(play(["\x1b[200~a", 5000, rest, "\x1b[201~"])).toBe(`<a> <${rest}>`);
  });

  test("are given when the input closes", () => {
    const reader = new InputReader();
    expect(show([...reader.read(Buffer.from("a\rb")), ...reader.end()])).toBe("<a\rb>");
  });
});

test("before raw mode, LF was Enter", () => {
  expect(show(new InputReader().readEarly(Buffer.from("\na\n\x13")))).toBe("enter a enter ctrl-s");
});

test.each([
  [["\x1b", 300, "[A"], "escape up"],
  [["\x1b", 300, "OPx"], "escape f1 x"],
  [["\x1b", 300, "[1;5C"], "escape ctrl-right"],
  [["\x1b", 300, "[<0;1;1M"], "escape mouse"],
  [["\x1b", 300, "[200~a\n\x1b[201~"], "escape <a\n>"],
  [["\x1b", 300, "[", "A"], "escape [ shift-a"],
  [["\x1b", 300, "[1]"], "escape [ 1 ]"],
  [["\x1b", 300, "x", "[A"], "escape x [ shift-a"],
  [["\x1b", 2000, "[A"], "escape [ shift-a"],
  [["\x1b[27u", 300, "[A"], "escape [ shift-a"],
])("the rest of a sequence may trail its ESC: %j gives %s", (steps, expected) => {
  expect(play(steps)).toBe(expected);
});

test.each([
  [{ TERM: "xterm" }, "\x1b\x1b[A\x1b\x1bOP\x1b\x1b[3~", "escape up escape f1 escape delete"],
  [
    { TERM: "xterm" },
    "\x1b\x13\x1b\r\x1b\t\x1b\0",
    "escape ctrl-s escape enter escape tab escape ctrl-space",
  ],
  [{ TERM: "xterm" }, "\x1bk\x1b\x7f\x1b\x01", "alt-k alt-backspace ctrl-alt-a"],
  [{ TERM: "xterm" }, "\x1b[1;3A\x1b[115;7u\x1b[27;7;115~", "alt-up ctrl-alt-s ctrl-alt-s"],
  [{ TERM: "rxvt-unicode" }, "\x1b\x1b[A\x1b\x1bOd\x1b\x13", "alt-up ctrl-alt-left escape ctrl-s"],
  [{ TERM: "screen.putty" }, "\x1b\x1b[A", "alt-up"],
  [{ TERM: "xterm", TERM_PROGRAM: "Apple_Terminal" }, "\x1b\x1b[A", "alt-up"],
  [{ TERM: "linux" }, "\x1b\t", "shift-tab"],
])("with %j, %j is %s", (env, input, expected) => {
  const isBound = (key) => ["alt-backspace", "ctrl-alt-a", "alt-up"].includes(keyName(key));
  const reader = new InputReader({ afterEscape: (key) => keysAfterEscape(key, env, isBound) });
  expect(play([input], reader)).toBe(expected);
});
