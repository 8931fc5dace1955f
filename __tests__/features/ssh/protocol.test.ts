import fc from "fast-check";
import { PieceSize } from "../../../src/features/ssh/piece-size.ts";
import { parseStat } from "../../../src/features/ssh/script.ts";
import { Splitter } from "../../../src/features/ssh/splitter.ts";
import { targetOf } from "../../../src/features/ssh/url.ts";

test("messages come out whole, whatever they hold and wherever the output is divided", () => {
  const content = fc
    .array(fc.constantFrom("\x1e", "\x1eMA", "\x1eMARK\n", "\n", "\0", "done"))
    .map((all) => all.join(""));
  const messages = fc.array(fc.tuple(content, fc.constantFrom("done", "overwrite")));
  fc.assert(
    fc.property(messages, fc.infiniteStream(fc.integer({ min: 1, max: 20 })), (sent, sizes) => {
      const output = Buffer.from(sent.map(([bytes, word]) => `${bytes}\x1eMARK ${word}\n`).join(""));
      const splitter = new Splitter("MARK");
      const heard = [];
      for (let [from, to] = [0, 0]; from < output.length; from = to) {
        to = from + sizes.next().value;
        heard.push(...splitter.push(output.subarray(from, to)));
      }
      expect(heard.map(({ bytes, word }) => [String(Buffer.from(bytes)), word])).toEqual(sent);
    }),
  );
});

test("output that never ends is refused", () => {
  expect(() => new Splitter("MARK").push(Buffer.alloc(65 << 20))).toThrow("has no end");
});

test("pieces grow on a fast link, and shrink on a slow one", () => {
  const size = new PieceSize(64 << 10);
  const after = (bytes, milliseconds) => {
    size.note(bytes, milliseconds);
    return size.bytes >> 10;
  };
  expect([after(10, 5000), after(64 << 10, 0), after(256 << 10, 4000), after(64 << 10, 14_000)]).toEqual([
    64, 256, 64, 16,
  ]);
});

test("the stamps of GNU and BSD mean the same, and anything else is refused", () => {
  const gnu =
    "81a4 5 1 2 1 7 9 100 200 1970-01-01 00:01:40.250000000 +0000 1970-01-01 00:03:20.500000000 +0000\n";
  expect(parseStat(gnu)).toMatchObject({
    kind: "file",
    mode: 0o644,
    size: 5,
    modifiedAt: 100_250,
    changedAt: 200_500,
  });
  expect(parseStat("81a4 5 1 2 1 7 9 100 200 100.250000000 200.500000000\n")).toEqual(parseStat(gnu));
  expect(() => parseStat("%f %s")).toThrow("unknown answer");
});

test("a user may have an @, and an IPv6 address has brackets", () => {
  expect(targetOf("me@corp@[::1]:2222")).toMatchObject({ user: "me@corp", host: "::1", port: "2222" });
  expect(targetOf("[::1]")).toMatchObject({ user: undefined, host: "::1", port: undefined });
  expect(() => targetOf("::1")).toThrow("not a host's name");
});
