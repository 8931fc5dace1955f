import { formatKeys, InputParser, keyName, keys, parseKey } from "../../src/input/index.ts";

test.each([
  ["Ctrl-S", "ctrl-s"],
  ["Control+s", "ctrl-s"],
  ["SHIFT-alt-ctrl-Up", "ctrl-alt-shift-up"],
  ["A", "a"],
  ["shift-a", "shift-a"],
  ["Alt-É", "alt-é"],
  ["alt-shift-,", "alt-<"],
  ["shift-<", "<"],
  ["ctrl--", "ctrl--"],
  ["ctrl++", "ctrl-+"],
  ["-", "-"],
  ["Esc", "escape"],
  ["cmd-PgDn", "meta-pagedown"],
])("%s is %s", (name, canonical) => {
  expect(keyName(parseKey(name))).toBe(canonical);
});

test.each(["", "ctrl-", "ctl-s", "f25", "ab", "\x01", "constructor", "@any"])("%j is not a key", (name) => {
  expect(() => parseKey(name)).toThrow(`Unknown key ${JSON.stringify(name)}`);
});

test.each([
  ["ctrl-s", "Ctrl-S", "^S", "Ctrl+S"],
  ["ctrl-\\ v", "Ctrl-\\ v", "^\\ v", "Ctrl+\\ v"],
  ["ctrl-alt-x", "Ctrl-Alt-X", "M-^X", "Ctrl+Alt+X"],
  ["shift-pagedown f1", "Shift-PageDown F1", "S-PageDown F1", "Shift+PageDown F1"],
  ["escape @digit", "Esc @digit", "Esc @digit", "Esc @digit"],
])("%s is shown as %s, %s or %s", (sequence, dash, caret, plus) => {
  expect([formatKeys(sequence), formatKeys(sequence, "caret"), formatKeys(sequence, "plus")]).toEqual([
    dash,
    caret,
    plus,
  ]);
});

test("a script gives the events that a terminal does", () => {
  const typed = new InputParser().feed("hX \r\x15é👨‍👩‍👧e\u0301\u3000");
  expect(keys(" h X space\nenter Ctrl-U é 👨‍👩‍👧 e\u0301 \u3000")).toEqual(typed);
});

test.each(["hello", "日本"])("a script does not take the word %s for text", (word) => {
  expect(() => keys(word)).toThrow("Unknown key");
});
