import { appendFileSync, readFileSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { folderWith, live, look, mouse, paste, play, until } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";

const LOG = logLines(1, 2001);
const SMALL = { columns: 80, rows: 8 };

function place(content = LOG, more = {}) {
  const at = folderWith({ a: content });
  return { at, options: { files: [at("a")], paging: TINY_PAGES, size: SMALL, ...more } };
}

const numbersOn = ({ rows }) =>
  rows
    .slice(0, -2)
    .flatMap((row) => /^[ >┄] *(\d+)/.exec(row)?.[1] ?? [])
    .map(Number);
const chosenOn = ({ rows }) => Number(/^> *(\d+)/m.exec(rows.join("\n"))?.[1] ?? 0);

const runs = (usual) => ({ numRuns: Number(process.env.KIRO_FILTER_RUNS ?? usual) });

/** Gives the indexes of the kept lines, and the numbers of those that are shown. */
function plainFilter(lines, pattern, isInverted, context) {
  const kept = lines.flatMap((text, index) =>
    new RegExp(pattern, "u").test(text) !== isInverted ? index : [],
  );
  const shown = lines.flatMap((_, index) =>
    kept.some((at) => Math.abs(at - index) <= context) ? index + 1 : [],
  );
  return { kept, shown };
}

describe.each([
  ["on disk", TINY_PAGES],
  ["in memory", undefined],
])("a file %s", (_, paging) => {
  test("shows and counts what a plain filter of its lines gives", async () => {
    const piece = fc.constantFrom("a", "b", "ab", " ", "é語😀", "x".repeat(300), "y".repeat(70));
    const line = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
    const run = fc.tuple(line, fc.constantFrom(1, 1, 1, 30)).map(([text, times]) => Array(times).fill(text));
    const steps = { down: 1, up: -1, pagedown: 5, pageup: -5, "ctrl-end": Infinity, "ctrl-home": -Infinity };
    const cases = fc.record({
      lines: fc.array(run, { maxLength: 25, size: "max" }).map((runs) => runs.flat()),
      lineBreak: fc.constantFrom("\n", "\n", "\r\n"),
      isClosed: fc.boolean(),
      pattern: fc.constantFrom(
        "a",
        "ab",
        "語",
        "x",
        "^$",
        "^a",
        "b$",
        "a\\s*b",
        "[^x]+b",
        "[^-a]b",
        "a[\\sx]+b",
        "a|😀",
        "b*",
        "\\W$",
      ),
      isInverted: fc.boolean(),
      context: fc.constantFrom(0, 0, 1, 2),
      moves: fc.array(fc.constantFrom(...Object.keys(steps), "pagedown", "pageup"), { maxLength: 12 }),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ lines, lineBreak, isClosed, pattern, isInverted, context, moves }) => {
        const content =
          lines.join(lineBreak) + (lines.length > 0 && (isClosed || lines.at(-1) === "") ? lineBreak : "");
        const { kept, shown } = plainFilter(lines, pattern, isInverted, context);
        const chosen = moves.reduce((at, key) => Math.max(0, Math.min(shown.length - 1, at + steps[key])), 0);
        const switches = [
          /^[\p{L}]+$/u.test(pattern) ? "" : "alt-e",
          isInverted ? "alt-v" : "",
          "alt-x ".repeat(context),
        ];
        const screen = await look(
          place(content, { paging }).options,
          "alt-l",
          switches,
          paste(pattern),
          "enter",
          moves,
        );
        const numbers = numbersOn(screen);
        const top = shown.indexOf(numbers[0]);
        expect(screen.rows[6]).toMatch(new RegExp(` ${kept.length} lines? *$`));
        expect(chosenOn(screen)).toBe(shown[chosen] ?? 0);
        expect(numbers).toEqual(shown.slice(top, top + 6));
        expect(numbers.length).toBe(Math.min(6, shown.length));
      }),
      runs(30),
    );
  }, 100_000);

  test("agrees with a plain filter after any growth", async () => {
    const piece = fc.constantFrom(
      "a",
      "b",
      "\n",
      "a\n",
      "b\n",
      "b\n".repeat(9),
      "a\n".repeat(9),
      "é".repeat(200),
    );
    const part = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
    const parts = fc.array(part, { minLength: 2, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(parts, fc.boolean(), fc.nat(2), async (parts, isInverted, context) => {
        let content = "c\n".repeat(60);
        const { at, options } = place(content, { paging, follow: true });
        const kiro = live(options);
        kiro.send("alt-l alt-e", isInverted ? "alt-v" : "", "alt-x ".repeat(context), "'a$' enter");
        await kiro.sees(/\d lines/);
        for (const part of parts) {
          appendFileSync(at("a"), part);
          content += part;
          const { kept, shown } = plainFilter(
            content.replace(/\n$/, "").split("\n"),
            "a$",
            isInverted,
            context,
          );
          const wanted = [String(shown.slice(-6)), shown.at(-1) ?? 0, String(kept.length)].join(" ");
          const { screen } = kiro;
          const seen = () =>
            [numbersOn(screen), chosenOn(screen), /(\d+) line/.exec(screen.rows[6])?.[1]].join(" ");
          await until(
            () => seen() === wanted,
            () => `${wanted} is not ${seen()}`,
          );
        }
        await kiro.end();
      }),
      runs(4),
    );
  }, 100_000);

  test("is followed at the end, also through half a line, and not after a move up", async () => {
    const { at, options } = place(LOG, { paging });
    const kiro = live(options);
    kiro.send("alt-l alt-e '00 .*d$' enter ctrl-end");
    await kiro.sees(/>2000 line 2000.* 20 lines/s);
    appendFileSync(at("a"), "line 2100 end");
    await kiro.sees(/>2001 line 2100 end.* 21 lines/s);
    appendFileSync(at("a"), "s not\n");
    await kiro.sees(/>2000 line 2000.* 20 lines/s);
    appendFileSync(at("a"), logLines(2002, 6001));
    await kiro.sees(/>6000 line 6000.* 60 lines/s);
    kiro.send("up");
    await kiro.sees(">5900");
    appendFileSync(at("a"), logLines(6001, 6301));
    await kiro.sees(/>5900.* 63 lines/s);
    await kiro.end();
  });

  test.each([
    ["a rename", (at) => [renameSync(at("a"), at("a.1")), writeFileSync(at("a"), logLines(5001, 5301))]],
    ["truncation", (at) => [truncateSync(at("a")), appendFileSync(at("a"), logLines(5001, 5301))]],
  ])("survives rotation by %s", async (_, rotate) => {
    const { at, options } = place(LOG, { paging, follow: true });
    const kiro = live(options);
    kiro.send("alt-l '00 ' enter");
    await kiro.sees(/>2000.* 20 lines/s);
    rotate(at);
    await kiro.sees(/> *300 line 5300.* 3 lines/s);
    await kiro.end();
  });

  test("takes edits from another pane, and keeps its chosen line", async () => {
    const { options } = place(LOG, { paging, size: { columns: 120, rows: 12 } });
    const keys = ":split-right alt-l '00 ' enter down :other-pane 'é 00 ' enter";
    expect((await look(options, keys)).text).toMatch(/ 1 é 00 .*> 201 line 200.* 21 lines/s);
  });
});

test("Enter shows the match in the whole text, Esc leaves the cursor, and an empty entry repeats", async () => {
  const { options } = place();
  expect((await play(options, "alt-l '77 ' enter down enter X")).text()).toContain("line 1X77 ");
  expect((await play(options, "down alt-l '77 ' enter pagedown escape X")).text()).toContain("Xline 2 ");
  const again = await look(options, "alt-l '77 ' enter down enter alt-l enter");
  expect([chosenOn(again), again.rows[6]]).toEqual([177, expect.stringContaining('with "77 "  20 lines')]);
  expect((await look(options, "alt-l '77' enter alt-l '7' enter")).text).toContain('"777"  2 lines');
});

test("keys that are typed ahead act in order", async () => {
  const kiro = live(place().options);
  kiro.send("alt-l '77 ' enter down down enter X");
  await kiro.sees("line 2X77 ");
  await kiro.end();
});

test("the prompt shows all its switches at 80 columns", async () => {
  expect((await look(place().options, "alt-l alt-v alt-x alt-x 'A'")).text).toMatch(
    /Alt-C case on {2}Alt-E regex off {2}Alt-V invert on {2}Alt-X context 2 *\nFilter: A/,
  );
});

test("saving and quitting work from the filter", async () => {
  const { at, options } = place();
  const kiro = live(options);
  kiro.send("X alt-l '7' enter ctrl-s ctrl-q");
  expect([await kiro.ended, readFileSync(at("a"), "utf8") === `X${LOG}`]).toEqual(["quit", true]);
});

test("the mouse scrolls, chooses and opens", async () => {
  const wheel = mouse("press", 9, 1, { button: "wheel-down" });
  const click = mouse("press", 9, 1);
  expect(chosenOn(await look(place().options, "alt-l '77 ' enter", wheel, click))).toBe(477);
  expect((await play(place().options, "alt-l '77 ' enter", click, click, "X")).text()).toContain(
    "line 1X77 ",
  );
});

test.each([200, 50_000])("a line of %i characters scrolls sideways", async (length) => {
  const { options } = place(`a\nstart${"é".repeat(length)}finish\nb\n`);
  expect((await look(options, "alt-l 'finish' enter end")).rows[0]).toMatch(/^> 2 é+finish/);
  expect((await look(options, "alt-l 'finish' enter right left")).rows[0]).toMatch(/^> 2 starté/);
});

test("the first lines show during the count, and one beyond a gap has no number yet", async () => {
  const { host, release } = heldBack("measure");
  const kiro = live(place(LOG, { host }).options);
  kiro.send("alt-l 'line' enter");
  await kiro.sees(/> +1 line 1 .*so far \[filtering \d+%\]/s);
  kiro.send("ctrl-end");
  await kiro.sees(/> +line 2000 /);
  release();
  await kiro.sees(/>2000 line 2000 .* 2000 lines/s);
  await kiro.end();
});

test("a bad regex is refused, and a runaway one is stopped", async () => {
  const options = { text: `${"a".repeat(50)}b\n`, size: SMALL };
  expect((await look(options, "alt-l alt-e '(' enter")).text).toContain("Bad regex");
  expect((await look(options, "alt-l alt-e '(a+)+$' enter")).text).toContain(
    "stopped: the regex takes too long",
  );
});

test("End shows the end of a very long line of wide characters", async () => {
  const text = `${"語😀".repeat(20_000)}END\n`;
  expect((await look({ text }, "alt-l 'END' enter end")).rows[0]).toMatch(/😀 ?END$/);
});

test.each(["ctrl-g", "ctrl-k", "alt-g", ":sort-lines"])(
  "%s in the list says how to get back to the text",
  async (key) => {
    expect((await look({ text: LOG }, "alt-l 'line' enter", key)).text).toContain("Enter or Esc leaves it");
  },
);
