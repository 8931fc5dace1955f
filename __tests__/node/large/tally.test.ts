import { closeSync, openSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { nodeLargeFiles } from "../../../src/node/large/index.ts";
import { factsOf } from "../../../src/node/large/pattern-facts.ts";
import { tallyPages } from "../../../src/node/large/tally-pages.ts";
import { Rope } from "../../../src/text/rope.ts";
import { Search } from "../../../src/text/search.ts";
import { decode, measure } from "../../../src/text/utf8.ts";
import { folderWith } from "../../support/editing.ts";
import { bothKernels, content, query } from "./samples.ts";

const kernels = bothKernels();
const unguarded = (task) => task();
const regex = (text, caseSensitive = true) => ({ text, regex: true, caseSensitive });
const literal = (text, caseSensitive = true) => ({ text, regex: false, caseSensitive });

function talliesBySearch(bytes, pages, wanted) {
  const rope = Rope.of(decode(bytes));
  const search = new Search(wanted);
  let to = 0;
  return pages.flatMap((page) => {
    const from = to;
    to += page.length;
    const matches = [...search.scan(rope, from, to === rope.length ? to : to - 1)].flat();
    return [matches.length, new Set(matches.map((match) => rope.lineOf(match.from))).size];
  });
}

/** The text lies between other bytes, which no pattern may see. */
async function expectTallies(path, bytes, pageSize, wanted) {
  writeFileSync(path, Buffer.concat([Buffer.from("ab"), bytes, Buffer.from("ab\n")]));
  const text = { start: 2, end: 2 + bytes.length };
  const file = await nodeLargeFiles.open(path);
  const descriptor = openSync(path, "r");
  try {
    const pages = await file.measure(text, pageSize);
    expect(pages.reduce((sum, page) => sum + page.length, 0)).toBe(measure(bytes).length);
    const expected = talliesBySearch(bytes, pages, wanted);
    const tallies = await file.tally(pages, wanted, text);
    expect(tallies.flatMap(({ matches, lines }) => [matches, lines])).toEqual(expected);
    const job = { descriptor, pages: pages.flatMap(({ start, end }) => [start, end]), query: wanted, text };
    for (const each of kernels) expect([...tallyPages(each, job, unguarded)]).toEqual(expected);
  } finally {
    file.close();
    closeSync(descriptor);
  }
}

test("the worker and both sets of kernels tally what Search finds in each page", async () => {
  const path = folderWith()("a");
  const pageSize = fc.oneof(fc.integer({ min: 16, max: 80 }), fc.constant(4096));
  await fc.assert(
    fc.asyncProperty(content, pageSize, query, (...given) => expectTallies(path, ...given)),
    { numRuns: 600 },
  );
});

test("so they do where a page has several blocks, or a line has several pages", async () => {
  const path = folderWith()("a");
  const repeated = fc.tuple(content, fc.boolean()).map(([bytes, hasLines]) => {
    const unit = Buffer.concat([bytes.filter((byte) => hasLines || byte !== 0x0a), Buffer.from(" ab ")]);
    return Buffer.alloc(160_000, unit);
  });
  // What `Search` makes of an unbounded pattern in a very long line depends on where its windows fall.
  const bounded = query.filter(({ text }) => !/[*+]/.test(text));
  await fc.assert(
    fc.asyncProperty(repeated, fc.constantFrom(70_001, 2 ** 20), bounded, (...given) =>
      expectTallies(path, ...given),
    ),
    { numRuns: 12 },
  );
});

const filler = (count) => "x".repeat(count);

test.each([
  ["a match far longer than a page", `a${filler(300_000)}a\nax`, 70_000, regex("a[x]*a?")],
  ["a match over several blocks", `${filler(200_000)}\nx`, 2 ** 20, regex("x+")],
  [
    "a line feed in a block without the literal",
    `ab${filler(70_000)}\n${filler(90_000)}ab`,
    2 ** 20,
    regex("ab\\s?"),
  ],
  ["one line with matches in distant blocks", `ab${filler(160_000)}ab`, 2 ** 20, regex("ab\\s?")],
  ["a match that covers a block without the literal", `a${filler(150_000)} a`, 2 ** 20, regex("ax*\\s?")],
  ["a page that starts inside a line", `${filler(14)}${"a".repeat(10)}\nab\n`, 16, regex("^a")],
  ["a character at the end of a block", `x${"日".repeat(20_000)}`, 2 ** 20, regex(".")],
  ["a look far behind", `a${filler(3000)}b`, 1000, regex("(?<=ax*)b")],
  [
    "a literal longer than a needle",
    `${filler(300)}a ${filler(300)}b`,
    100,
    literal(`${filler(300)}b`, false),
  ],
  ["a pair at the end of a needle", `${"k".repeat(255)}😀`, 4096, literal(`${"k".repeat(255)}😀`, false)],
  ["an empty query", "ab\n", 4096, literal("")],
  ["the Kelvin sign and the long s", "a\u017f\u212a é\nASK é\n", 4096, literal("ask é", false)],
  ["neither of them in an ASCII word", "a\u017f\u212a\nASK\n", 4096, literal("ask", false)],
  ["signs that differ as cases do", "@[ `{", 4096, literal("@[", false)],
  ["more alternatives than needles", "a\nj\n", 4096, regex("a|b|c|d|e|f|g|h|i|j")],
])("%s", (_name, text, pageSize, wanted) =>
  expectTallies(folderWith()("a"), Buffer.from(text), pageSize, wanted),
);

test.each([
  ["time(out)? \\d+ ms", [["time"], [" "], [" ms"]], true],
  ["ERROR|WARN.*x", [["ERROR", "WARN"]], true],
  ["^a\\-b+$", [["a-"], ["b"]], true],
  ["a|b*", [], true],
  ["a(?!b)\\s", [["a"]], false],
  ['"[^"]*', [['"']], false],
  ['"[^"\\n]*', [['"']], true],
  ["a\\udc80b", [["a"], ["b"]], true],
  ["(", [], false],
])("/%s/ requires %j", (text, required, staysInLine) => {
  expect(factsOf(regex(text))).toMatchObject({ required, staysInLine });
});

test("a runaway pattern is stopped, and other calls go on", async () => {
  const text = { start: 0, end: 122 };
  const file = await nodeLargeFiles.open(folderWith({ a: `${filler(60)}\n`.repeat(2) })("a"));
  const pages = await file.measure(text, 60);
  const runaway = file.tally(pages, regex("(x+)+\\d"), text).catch((error) => error);
  const other = file.tally([text], regex("x+"), text);
  expect(await runaway).toBeInstanceOf(RangeError);
  expect(await other).toEqual([{ matches: 2, lines: 2 }]);
  await expect(file.tally(pages, regex("("), text)).rejects.toMatchObject({ name: "SyntaxError" });
  file.close();
});

test("a tally that is aborted on its way rejects, and the next one is right", async () => {
  const text = { start: 0, end: 122 };
  const file = await nodeLargeFiles.open(folderWith({ a: `${filler(60)}\n`.repeat(2) })("a"));
  const stopping = new AbortController();
  const query = { ...regex("x+"), signal: stopping.signal };
  // These take both threads, so the tally has not begun when it is aborted.
  const others = [file.tally([text], regex("x"), text), file.tally([text], regex("x"), text)];
  const tally = file.tally([text], query, text);
  stopping.abort();
  await expect(tally).rejects.toThrow("aborted");
  await expect(file.tally([text], query, text)).rejects.toThrow("aborted");
  await Promise.all(others);
  expect(await file.tally([text], regex("x+"), text)).toEqual([{ matches: 2, lines: 2 }]);
  file.close();
});

test("a match that outgrows every window is refused, as Search refuses it", async () => {
  const path = folderWith({ a: "" })("a");
  const text = { start: 0, end: 2 ** 30 };
  truncateSync(path, text.end);
  const file = await nodeLargeFiles.open(path);
  await expect(file.tally([{ start: 0, end: 16 }], regex("\\0+"), text)).rejects.toThrow("too long");
  file.close();
});
