import { EXACT_LIMIT, PARSE_LIMIT } from "../../src/highlight/highlighting.ts";
import { findLanguage } from "../../src/highlight/languages.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { Rope } from "../../src/text/rope.ts";
import { scheduler } from "../support/scheduler.ts";
import { linesOnly, View } from "./view.ts";

const LINE = "int count = 1; // note\n";
const LINE_WORDS = ["type int", "operator =", "number 1", "comment // note"];

const withMode = (...rules) => ({ ...linesOnly("c"), loadMode: async () => ({ rules }) });

/** C, with a count of the code units that its tokenizer has read. */
async function meteredC() {
  const mode = await findLanguage("c").loadMode();
  const meter = { read: 0 };
  const startLine = (line) => {
    meter.read += line.string.length;
  };
  return { meter, language: { ...linesOnly("c"), loadMode: async () => ({ ...mode, startLine }) } };
}

describe.each([
  ["tokenizer", linesOnly("c")],
  ["parser", findLanguage("c")],
])("with the %s", (_engine, language) => {
  test("tokens are clipped to the range", async () => {
    expect(await new View(language, LINE).settledWords(1, 18)).toEqual(
      expect.arrayContaining(["type nt", "comment // "]),
    );
  });

  test("a letter typed in a comment has its colour at once, and nothing is reported", async () => {
    const view = new View(language, LINE.repeat(300));
    await view.drawSettled();
    view.changes = [];
    view.type(LINE.length - 1, "s");
    expect(view.words(0, LINE.length)).toContain("comment // notes");
    await view.highlighting.settled();
    expect(view.changes).toEqual([]);
  });

  test("a letter that changes a word's colour reports only that word", async () => {
    const view = new View(language, "int a = 1x;\n".concat(LINE.repeat(300)));
    await view.drawSettled();
    view.changes = [];
    view.type(8, "y");
    await view.highlighting.settled();
    expect(view.changes).toEqual([[9, expect.any(Number)]]);
    expect(view.changes[0][1]).toBeLessThan(13);
  });

  test("pasted text is coloured before any background work", async () => {
    const view = new View(language, LINE.repeat(3));
    await view.drawSettled();
    view.type(LINE.length, "char c;\n");
    expect(view.words(LINE.length, LINE.length + 11)).toEqual(["type char", "type int"]);
    view.highlighting.dispose();
  });

  test("no timer is left when settled or disposed, and none is set before the first look", async () => {
    const pending = new Set();
    const track = (schedule) => (task) => {
      const cancel = schedule(() => pending.delete(cancel) && task());
      pending.add(cancel);
      return () => pending.delete(cancel) && cancel();
    };
    const after = (delay, task) => track((run) => scheduler.after(delay, run))(task);
    const view = new View(language, LINE, { ...scheduler, soon: track(scheduler.soon), after });
    view.type(0, " ");
    expect(pending.size).toBe(0);
    await view.drawSettled();
    expect(pending.size).toBe(0);
    view.type(0, " ");
    expect(pending.size).toBe(1);
    view.highlighting.dispose();
    expect(pending.size).toBe(0);
    await view.highlighting.settled();
  });
});

describe("large texts", () => {
  test("a comment opened 30,000 lines above: first a guess, then the exact colours", async () => {
    const view = new View("c", `/*\n${LINE.repeat(30_000)}`);
    await view.settledWords(0, 100);
    const last = view.text.length - LINE.length;
    expect(view.words(last)).toEqual(LINE_WORDS);
    expect(await view.settledWords(last)).toEqual([`comment ${LINE.trim()}`]);
    view.changes = [];
    view.edit({ from: 0, to: 1, insert: "" });
    await view.highlighting.settled();
    expect(view.changes.some(([from, to]) => from < last && to > last)).toBe(true);
    expect(view.words(last - 1)).toEqual(LINE_WORDS);
  });

  test("what is typed after a far jump is coloured before the exact pass arrives", async () => {
    const { meter, language } = await meteredC();
    const view = new View(language, LINE.repeat(200_000));
    await view.settledWords(0, 100);
    const end = view.text.length;
    view.words(end - LINE.length);
    for (const letter of "int") view.type(view.text.length, letter);
    while (view.words(end).length === 0) await new Promise(setImmediate);
    expect([view.words(end), meter.read < end / 2]).toEqual([["type int"], true]);
    view.highlighting.dispose();
  });

  test("work goes only as far as has been looked at, and after a key only until the states meet", async () => {
    const { meter, language } = await meteredC();
    const view = new View(language, LINE.repeat(20_000));
    await view.settledWords(0, 1000);
    view.type(view.text.length, Rope.of(LINE.repeat(20_000)));
    await view.highlighting.settled();
    expect(meter.read).toBeLessThan(10_000);
    await view.settledWords(view.text.length - 1000);
    meter.read = 0;
    view.type(5, "x");
    view.words(0, 80);
    expect(meter.read).toBe(0);
    await view.highlighting.settled();
    expect(meter.read).toBeLessThan(10_000);
  });

  test("beyond the limit of exactness a jump is coloured without a pass", async () => {
    const { meter, language } = await meteredC();
    const part = Rope.of(LINE.repeat(10_000));
    const view = new View(language, part.concat(Array(Math.ceil(EXACT_LIMIT / part.length)).fill(part)));
    const last = view.text.length - LINE.length;
    expect(await view.settledWords(last)).toEqual(LINE_WORDS);
    view.type(last, "//");
    expect(await view.settledWords(last)).toEqual([`comment //${LINE.trim()}`]);
    expect(meter.read).toBeLessThan(50_000);
  });

  test("the end of a long line of JSON is guessed right, past a string longer than any window", async () => {
    const item = '{"name":"語 1","n":2},';
    const view = new View("json", `["${"a, 1 ".repeat(60_000)}",${item.repeat(5000)}`);
    await view.settledWords(0, 100);
    const last = view.text.length - item.length;
    const words = ['property "name"', 'string "語 1"', 'property "n"', "number 2"];
    expect(view.words(last)).toEqual(words);
    expect(await view.settledWords(last)).toEqual(words);
  });

  test("the window widens for a long token", async () => {
    const view = new View(linesOnly("javascript"), `x; // ${"a 1 ".repeat(5000)}return\n2`);
    expect(await view.settledWords(view.text.length - 8)).toEqual(["comment return", "number 2"]);
  });

  test("endless nesting is forgotten, and what follows is coloured", async () => {
    const view = new View("shell", `${"$(\n".repeat(20_000)}# note`);
    expect([await view.settledWords(view.text.length - 6), view.errors]).toEqual([["comment # note"], []]);
  });

  test("a replacement in 100,000 places", async () => {
    const view = new View("c", "a;\n".repeat(100_000));
    await view.settledWords(299_997);
    const edits = Array.from({ length: 100_000 }, (_, n) => ({ from: n * 3, to: n * 3 + 1, insert: "12" }));
    view.edit(...edits);
    expect(await view.settledWords(399_996)).toEqual(["number 12"]);
  });

  test("the engine follows the size of the text", async () => {
    const view = new View("jsx", "<a/>;\n");
    expect(await view.settledWords(0, 5)).toContain("tag a");
    view.type(6, "\n".repeat(PARSE_LIMIT));
    expect(await view.settledWords(0, 5)).not.toContain("tag a");
    view.edit({ from: 6, to: view.text.length, insert: "" });
    expect(await view.settledWords(0, 5)).toContain("tag a");
  });

  test("colours that were forgotten after long scrolling are still corrected", async () => {
    const view = new View(linesOnly("c"), LINE.repeat(8000));
    await view.drawSettled();
    view.type(0, "/*");
    await view.highlighting.settled();
    expect(new Set(view.draw())).toEqual(new Set(["comment", ""]));
  });
});

describe("a failure costs colours and one message", () => {
  const broken = () => {
    throw new Error("broken");
  };

  test.each([
    ["throws", withMode([/./, broken]), "broken"],
    ["does not advance", withMode([/(?:)/, null, () => {}]), "does not advance"],
    ["cannot be loaded", { ...linesOnly("c"), loadMode: async () => broken() }, "broken"],
  ])("a tokenizer that %s", async (_name, language, cause) => {
    const view = new View(language, LINE);
    expect(await view.settledWords()).toEqual([]);
    view.type(0, "x");
    expect(await view.settledWords()).toEqual([]);
    expect(view.errors).toEqual([expect.stringMatching(`^No colours: the C tokenizer failed .*${cause}`)]);
  });

  test("a tokenizer that throws while the screen asks", async () => {
    const language = withMode([/!/, broken], [/./, "string"]);
    const view = new View(language, LINE);
    await view.drawSettled();
    view.type(0, "oh no!");
    expect(view.words()).toEqual([]);
    expect(view.errors).toEqual([]);
    expect(new Set(await view.drawSettled())).toEqual(new Set([""]));
    expect(view.errors).toHaveLength(1);
  });

  describe("a pattern that runs away is stopped by a host that can", () => {
    const language = withMode([/(?:a+)+b/, "string"], [/\d/, "number"]);
    const endless = "a".repeat(60);
    const { limitTime } = createNodeHost();
    const impatient = { ...scheduler, limitTime: (_, task) => limitTime(300, task) };
    const failure = [expect.stringMatching(/^No colours: the C tokenizer failed .*timed out/)];

    test("in the background", async () => {
      const view = new View(language, `1 ${endless}`, impatient);
      expect([await view.settledWords(), view.errors]).toEqual([[], failure]);
    });

    test("while the screen asks", async () => {
      const view = new View(language, "1 ", impatient);
      await view.drawSettled();
      view.type(2, endless);
      expect(view.words()).toEqual([]);
      await view.highlighting.settled();
      expect(view.errors).toEqual(failure);
    });
  });

  test("a tokenizer that crawls", async () => {
    let time = 0;
    const language = withMode([/.+/, null, () => (time += 5)]);
    const view = new View(language, LINE.repeat(5000), { ...scheduler, now: () => time });
    expect(await view.settledWords(view.text.length - 10)).toEqual([]);
    expect(view.errors).toEqual([expect.stringContaining("too slow")]);
    expect(time).toBeLessThan(2000);
  });

  test.each([
    ["throws", async () => ({ parser: { startParse: broken } })],
    ["cannot be loaded", async () => broken()],
  ])("a parser that %s leaves the tokenizer's colours", async (_name, loadGrammar) => {
    const view = new View({ ...findLanguage("c"), loadGrammar }, LINE);
    expect(await view.settledWords()).toEqual(LINE_WORDS);
    expect(view.errors).toEqual(["Simpler colours: the C parser failed (broken)"]);
  });
});
