import fc from "fast-check";
import property from "../../fuzz/targets/input.ts";
import { InputParser, keyName, keys } from "../../src/input/index.ts";

const bytesOf = (text) => Buffer.from(text, "latin1");
const show = (events) =>
  events.map((event) => (event.type === "key" ? keyName(event) : event.type)).join(" ");

/** Feeds strings, bytes and pauses (in milliseconds) as a caller with a timer does, then falls silent. */
function play(...steps) {
  const parser = new InputParser();
  return [...steps, Infinity].flatMap((step) => {
    if (typeof step !== "number") return parser.feed(step);
    return parser.timeout !== undefined && parser.timeout <= step ? parser.flush() : [];
  });
}

const byteByByte = (input) => Array.from(Buffer.from(input), (byte) => Uint8Array.of(byte));

describe("keys that need no timer", () => {
  test.each([
    ["aZ< é日😀É", "a shift-z < space é 日 😀 shift-é"],
    ["\r\t\x7f\x08\n\0\x01\x1a", "enter tab backspace ctrl-h ctrl-j ctrl-space ctrl-a ctrl-z"],
    ["\x1c\x1d\x1e\x1f", "ctrl-\\ ctrl-] ctrl-^ ctrl-?"],
    [
      "\x1bk\x1bN\x1b<\x1b\x7f\x1b\x01\x1bé\x1b ",
      "alt-k alt-shift-n alt-< alt-backspace ctrl-alt-a alt-é alt-space",
    ],
    ["\x1b[H\x1bOH\x1b[1~\x1b[7~", "home home home home"],
    ["\x1b[F\x1bOF\x1b[4~\x1b[8~", "end end end end"],
    ["\x1bOc\x1b[1;5C\x1bO5C\x1bO1;5C", "ctrl-right ctrl-right ctrl-right ctrl-right"],
    ["\x1b[1;8A\x1b[1;9B\x1b[3;3~\x1b[Z", "ctrl-alt-shift-up meta-down alt-delete shift-tab"],
    ["\x1bOP\x1b[11~\x1b[[A\x1b[P\x1b[[E\x1b[24~\x1b[1;2R\x1b[13~", "f1 f1 f1 f1 f5 f12 shift-f3 f3"],
    [
      "\x1b[a\x1b[7$\x1b[8^\x1b[3@\x1b\x1b[A\x1b\x1bOd",
      "shift-up shift-home ctrl-end ctrl-shift-delete alt-up ctrl-alt-left",
    ],
    ["\x1bOM\x1bOk\x1bOp\x1bOy", "enter + 0 9"],
    ["\x1b[110;4u\x1b[110:78;4u\x1b[27;4;78~", "alt-shift-n alt-shift-n alt-shift-n"],
    ["\x1b[91;5u\x1b[109;5u\x1b[105;5u\x1b[27u", "ctrl-[ ctrl-m ctrl-i escape"],
    ["\x1b[27;5;91~\x1b[27;5;109~\x1b[27;5;105~\x1b[27;2;13~", "ctrl-[ ctrl-m ctrl-i shift-enter"],
    ["\x1b[27;6;63~\x1b[27;6;47~\x1b[27;4;60~\x1b[27;4;44~", "ctrl-? ctrl-? alt-< alt-<"],
    ["\x1b[27;5;83~", "ctrl-s"],
    ["\x1b[27;2;96~\x1b[27;2;39~\x1b[27;2;49~\x1b[27;2;46~\x1b[27;2;44~\x1b[27;2;92~", "` ' 1 . , \\"],
    ["\x1b[27;4;96~\x1b[27;4;49~\x1b[27;4;46~\x1b[27;6;59~", "alt-` alt-1 alt-. ctrl-;"],
    ["\x1b[27;2;65~\x1b[27;2;97~\x1b[27;2;32~", "shift-a a shift-space"],
    ["\x1b[55:47;4u\x1b[44:59;4u\x1b[27;4;59~", "alt-/ alt-; alt-;"],
    ["\x1b[1099::115;5u\x1b[1073:1041:44;4u\x1b[1090:1058:110;4u", "ctrl-s alt-< alt-shift-n"],
    ["\x1b[122::121;5u\x1b[246::59;3u\x1b[1099::115u", "ctrl-z alt-ö ы"],
    [
      "\x1b[57414u\x1b[57400;129u\x1b[57417;5u\x1b[57426u\x1b[57413u\x1b[57427~",
      "enter 1 ctrl-left delete + begin",
    ],
    ["\x1b[57441;2u\x1b[57442;5u\x1b[57358u\x1b[57376u", "f13"],
    ["\x1b[97;65u\x1b[97;66u", "shift-a a"],
    ["\x1b\x1bx\x1b\x1b[1;5A\x1b\x1b[I", "escape alt-x escape ctrl-up escape focus"],
    [
      "\x1bPab\r\x1b]\x07\x1b[\x11\x1bOz\x1b[é",
      "alt-shift-p a b enter alt-] ctrl-g alt-[ ctrl-q alt-shift-o z alt-[ é",
    ],
    ["\x1bP\x1bP\x1b[A", "alt-shift-p alt-shift-p up"],
    ["\x1b[<0;1\x1b[A\x1b]11;rgb\x11", "up ctrl-q"],
  ])("%j is %s", (input, expected) => {
    expect(show(new InputParser().feed(input))).toBe(expected);
    expect(show(play(...byteByByte(input)))).toBe(expected);
  });

  test.each([0, 64, 128, 192])("lock bits %d change no command", (locks) => {
    const [altShift, ctrlShift, ctrl] = [4 + locks, 6 + locks, 5 + locks];
    const input = `\x1b[44;${altShift}u\x1b[44:60;${altShift}u\x1b[47;${ctrlShift}u\x1b[47:63;${ctrlShift}u`;
    const more = `\x1b[115;${ctrl}u\x1b[110:78;${altShift}u\x1b[1;${1 + locks}A\x1b[27;${1 + locks}u`;
    expect(play(input + more)).toEqual(keys("alt-< alt-< ctrl-? ctrl-? ctrl-s alt-shift-n up escape"));
  });

  test("only a key that types has text", () => {
    const texts = play("aA \r\x01\x1ba\x1b[97;1:2u\x1b[97;1:3u\x1b[0;;101:769u\x1b[57400u").map(
      (key) => key.text,
    );
    expect(texts).toEqual(["a", "A", " ", undefined, undefined, undefined, "a", undefined, "e\u0301", "1"]);
  });

  test("invalid UTF-8 types U+FFFD and spares the next key", () => {
    expect(show(play(bytesOf("\xffa\xe6\x97\x11")))).toBe("\ufffd a \ufffd ctrl-q");
  });
});

test.each([
  "\x1b[?62;4c",
  "\x1b[>1;4000;0c",
  "\x1b[12;40R",
  "\x1b[1;1R",
  "\x1b[?2026;2$y",
  "\x1b[4;2$y",
  "\x1b[?5u",
  "\x1b[8;24;80t",
  "\x1b[99~",
  "\x1b[201~",
  "\x1b[1114112u",
  "\x1b[55296u",
  "\x1b[<128;1;1M",
  "\x1b]11;rgb:28/28/28\x07",
  "\x1b]l日本\x1b\\",
  "\x1bP>|XTerm(379)\x1b\\",
  "\x1b_Gi=1;OK\x1b\\",
  "\x1b^message\x1b\\",
  "\x1bXstring\x1b\\",
])("swallows %j whole", (reply) => {
  expect(show(play(...byteByByte(`a${reply}b`)))).toBe("a b");
});

test("the caller can say what ESC before a key means, and hear of reports", () => {
  const reports = [];
  const options = { afterEscape: (key) => [...keys("escape"), key], onReport: (each) => reports.push(each) };
  const parser = new InputParser(options);
  const input = "\x1b\x13\x1b\x1b[A\x1bé\x1b[1;3A\x1b[115;7u\x1b[>84;0;0c";
  expect(show(byteByByte(input).flatMap((byte) => parser.feed(byte)))).toBe(
    "escape ctrl-s escape up escape é alt-up ctrl-alt-s",
  );
  expect(reports).toEqual(["\x1b[>84;0;0c"]);
});

test("swallows a sequence of any length", () => {
  expect(show(play(`a\x1b]52;c;${"A".repeat(50_000)}\x07b\x1b[${"1".repeat(50_000)}Ac`))).toBe("a b c");
});

describe("pauses", () => {
  test.each([
    [["\x1b", 100, "k", "\x1bk"], "escape k alt-k"],
    [["\x1b", 5, "[A"], "up"],
    [["\x1b\x1b", 100, "k"], "escape escape k"],
    [["\x1b[<64;1", 100, "0;5M"], "mouse"],
    [["\x1b[", 100, "A", "\x1bO", 100, "P"], "up f1"],
    [["\x1b[1", 500, ";5C"], "ctrl-right"],
    [["\x1b]", 100, "11", 100, ";rgb:0/0/0\x1b", 500, "\\a"], "a"],
    [["\x1bP", 100, "1+r", 500, "\x1b\\a"], "a"],
    [["\x1bP", 250, "1"], "alt-shift-p 1"],
    [["\x1bP", 100, "hé"], "alt-shift-p h é"],
    [["\x1bP\x1b"], "alt-shift-p escape"],
    [["\x1bX", 50, "\x1b^", 50, "\x1b_"], "alt-shift-x alt-^ alt-_"],
    [["\x1b[", 250, "A", "\x1bO", 250, "P"], "alt-[ shift-a alt-shift-o shift-p"],
    [["\x1b[12"], "alt-[ 1 2"],
    [["\x1b[<64;1", 2000, "a", "\x1b]11;rgb", 2000, "b"], "a b"],
    [[bytesOf("\xe6"), 5000, bytesOf("\x97\xa5")], "日"],
  ])("%j gives %s", (steps, expected) => {
    expect(show(play(...steps))).toBe(expected);
  });

  test("typing after an Alt key that can open a string is never lost", () => {
    const typing = fc.string({ unit: fc.constantFrom(..."ab é;1\r\t") }).map((text) => `x${text}`);
    fc.assert(
      fc.property(fc.constantFrom(..."P]_^X"), typing, (opener, text) => {
        const [first, ...rest] = play(`\x1b${opener}${text}`);
        expect(first.alt).toBe(true);
        expect(rest).toEqual(play(text));
      }),
    );
  });

  test("no timer is wanted when idle", () => {
    const parser = new InputParser();
    parser.feed("a\x1b[A\x1b[200~b\x1b[201~");
    expect(parser.timeout).toBeUndefined();
  });
});

test.each([
  ["\x1b[<0;10;5M", { action: "press", button: "left", column: 9, row: 4, ctrl: false }],
  ["\x1b[<2;300;5m", { action: "release", button: "right", column: 299 }],
  ["\x1b[<32;1;1M", { action: "move", button: "left" }],
  ["\x1b[<35;-2;0M", { action: "move", button: "none", column: 0, row: 0 }],
  ["\x1b[<93;1;1M", { action: "press", button: "wheel-down", ctrl: true, alt: true, shift: true }],
  ["\x1b[M \xff!", { action: "press", button: "left", column: 222, row: 0 }],
  ["\x1b[M#!!", { action: "release", button: "none" }],
  ["\x1b[I", { type: "focus", focused: true }],
  ["\x1b[O", { type: "focus", focused: false }],
])("reads the report %j", (input, expected) => {
  expect(play(bytesOf(input))).toMatchObject([expected]);
});

describe("paste", () => {
  const paste = (text) => ({ type: "paste", text });

  test("is raw text, wherever it is split", () => {
    const text = "\ufeff  a\n\t日😀\r\nc\rd\x11\x1b[201\x1b\x1b[A\x1b[200~\x1b";
    const bytes = Buffer.from(`x\x1b[200~${text}\x1b[201~y`);
    const expected = [...keys("x"), paste(text), ...keys("y")];
    expect(play(...byteByByte(bytes))).toEqual(expected);
    for (let cut = 3; cut < bytes.length; cut++) {
      expect(play(bytes.subarray(0, cut), 100, bytes.subarray(cut))).toEqual(expected);
    }
  });

  test("has U+FFFD for invalid bytes", () => {
    expect(play(bytesOf("\x1b[200~a\xffb\xe6\x1b[201~"))).toEqual([paste("a\ufffdb\ufffd")]);
  });

  test.each(["\r\n", "😀"])("comes in parts that do not divide %j", (seam) => {
    const text = `${"a".repeat(2 ** 20 - 1)}${seam}${"b".repeat(2 ** 20)}`;
    const parts = play(`\x1b[200~${text}\x1b[201~`);
    expect(parts.map((part) => part.more)).toEqual([true, true, undefined]);
    expect(parts[1].text.startsWith(seam)).toBe(true);
    expect(parts.map((part) => part.text).join("") === text).toBe(true);
  });

  test("does not depend on a chunk that the caller reuses", () => {
    const parser = new InputParser();
    const chunk = Buffer.from("\x1b[200~abc");
    parser.feed(chunk);
    chunk.fill(0);
    expect(parser.feed("\x1b[201~")).toEqual([paste("abc")]);
  });

  test("is given when the input closes", () => {
    const parser = new InputParser();
    expect(parser.feed("\x1b[200~abc\x1b[2")).toEqual([]);
    expect(parser.end()).toEqual([paste("abc\x1b[2")]);
    expect(parser.feed("a")).toEqual(keys("a"));
  });

  test("without its end marker gives the keyboard back", () => {
    expect(play("\x1b[200~abc", 5000, "\x13")).toEqual([paste("abc"), ...keys("ctrl-s")]);
  });

  test.each(["d\x11\x1b[201~", `\x11${"d".repeat(40)}`])("goes on with %j after a stall", (rest) => {
    expect(play("\x1b[200~abc", 5000, rest)).toEqual([paste("abc"), paste(rest.replace("\x1b[201~", ""))]);
  });
});

test("any bytes parse alike however they are split, in bounded memory", () => {
  fc.assert(property, { numRuns: 150 });
});
