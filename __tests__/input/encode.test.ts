import fc from "fast-check";
import { encode, InputParser, keyName, parseKey } from "../../src/input/index.ts";
import { MOUSE_BUTTONS } from "../../src/input/key-codes.ts";
import { KEY_NAMES } from "../../src/input/key-names.ts";

function parse(bytes) {
  const parser = new InputParser();
  return [...parser.feed(bytes), ...parser.end()];
}

const held = { ctrl: fc.boolean(), alt: fc.boolean(), shift: fc.boolean() };
const ascii = Array.from({ length: 94 }, (_, index) => String.fromCharCode(0x21 + index));
const everyKey = [...KEY_NAMES, ...ascii, ..."éßıыσς日😀"].flatMap((key) =>
  Array.from({ length: 16 }, (_, bits) =>
    parseKey(keyName({ key, ctrl: bits & 1, alt: bits & 2, shift: bits & 4, meta: bits & 8 })),
  ),
);
const repeated = (key) => ({ ...key, action: "repeat" });
const released = ({ text, ...key }) => ({ ...key, action: "release" });

const mouse = fc.record({
  type: fc.constant("mouse"),
  action: fc.constantFrom("press", "release", "move"),
  button: fc.constantFrom(...MOUSE_BUTTONS),
  column: fc.nat(5000),
  row: fc.nat(5000),
  ...held,
});
const isReal = ({ action, button }) =>
  button.startsWith("wheel") ? action === "press" : button !== "none" || action !== "press";

test.each([
  ["shift-a", "A", "A"],
  ["enter", "\r", "\r"],
  ["escape", "\x1b", "\x1b[27u"],
  ["ctrl-c", "\x03", "\x1b[99;5u"],
  ["ctrl-m", "\x1b[27;5;109~", "\x1b[109;5u"],
  ["ctrl-?", "\x1f", "\x1b[47:63;6u"],
  ["alt-shift-n", "\x1bN", "\x1b[110:78;4u"],
  ["shift-tab", "\x1b[Z", "\x1b[9;2u"],
  ["ctrl-right", "\x1b[1;5C", "\x1b[1;5C"],
  ["f3", "\x1bOR", "\x1b[13~"],
  ["alt-delete", "\x1b[3;3~", "\x1b[3;3~"],
])("%s is %j to xterm and %j to kitty", (name, xterm, kitty) => {
  expect(Buffer.from(encode(parseKey(name))).toString()).toBe(xterm);
  expect(Buffer.from(encode(parseKey(name), "kitty")).toString()).toBe(kitty);
});

test("kitty holds every key, with every modifier and action", () => {
  const events = everyKey.flatMap((key) => [key, repeated(key), released(key)]);
  expect(parse(Buffer.concat(events.map((event) => encode(event, "kitty"))))).toEqual(events);
});

test("xterm holds every press but those of five function keys", () => {
  const missing = everyKey.filter((key) => !encode(key));
  expect([...new Set(missing.map(({ key }) => key))]).toEqual(["f16", "f21", "f22", "f23", "f24"]);
  const rest = everyKey.filter((key) => encode(key));
  expect(rest.flatMap((key) => parse(encode(key)))).toEqual(rest);
});

test("xterm sends a repeat as a press, and no release", () => {
  expect(parse(encode(repeated(parseKey("up"))))).toEqual([parseKey("up")]);
  expect(encode(released(parseKey("up")))).toBeUndefined();
});

test("a stream of any events parses back", () => {
  const event = fc.oneof(
    fc.nat(everyKey.length - 1).map((index) => everyKey[index]),
    mouse.filter(isReal),
    fc.record({ type: fc.constant("paste"), text: fc.string({ unit: "binary" }) }),
    fc.record({ type: fc.constant("focus"), focused: fc.boolean() }),
  );
  fc.assert(
    fc.property(fc.array(event), (events) => {
      expect(parse(Buffer.concat(events.map((each) => encode(each, "kitty"))))).toEqual(events);
    }),
  );
});

test("gives nothing for what no terminal can send", () => {
  expect(encode({ type: "paste", text: "a\x1b[201~\x11" })).toBeUndefined();
  expect(encode({ type: "resize", columns: 80, rows: 24 })).toBeUndefined();
  fc.assert(fc.property(mouse, (event) => (encode(event) !== undefined) === isReal(event)));
});
