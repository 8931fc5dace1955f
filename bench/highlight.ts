import { Highlighting, PARSE_LIMIT } from "../src/highlight/highlighting.ts";
import { findLanguage, type Language } from "../src/highlight/languages.ts";
import { EditDiff } from "../src/text/edit-diff.ts";
import { Rope } from "../src/text/rope.ts";
import type { Scheduler } from "../src/text/scheduler.ts";

const MEGABYTE = 1_000_000;
const SCREEN = 2000;
const KEYS = 30;

const UNITS: Record<string, (n: number) => string> = {
  c: (n) =>
    `/* Adds up table ${n}. */\nstatic int sum_${n}(const struct table *t, size_t count) {\n  int total = ${n};\n` +
    `  for (size_t i = 0; i < count; i++) total += t->rows[i] * 0x1f;\n  printf("sum %d\\n", total);\n  return total;\n}\n\n`,
  rust: (n) =>
    `/// Adds up table ${n}.\npub fn sum_${n}<'a>(rows: &'a [u32]) -> Result<u32, Error> {\n` +
    `    let total = rows.iter().map(|row| row * ${n}).sum();\n    println!("sum {}", total);\n    Ok(total)\n}\n\n`,
  typescript: (n) =>
    `// Adds up table ${n}.\nexport function sum${n}(rows: readonly Row[]): string {\n  let total = ${n};\n` +
    `  for (const row of rows) if (/\\d+/.test(row.name)) total += row.size;\n  return \`sum \${total}\`;\n}\n\n`,
  python: (n) =>
    `def sum_${n}(rows: list, start=${n}):\n    """Adds up a table."""\n` +
    `    total = sum(row.size * 2 for row in rows if row)  # Skips gaps.\n    return f"sum {total}"\n\n`,
  json: (n) => `{"id":${n},"name":"größe 語 ${n}","tags":["a","b"],"ok":true},`,
};

/** The real clock, which also keeps how long each slice of background work took. */
class TimedScheduler implements Scheduler {
  slices: number[] = [];
  now = () => performance.now();

  soon(task: () => void) {
    const handle = setImmediate(() => this.slices.push(time(task)));
    return () => clearImmediate(handle);
  }

  after(milliseconds: number, task: () => void) {
    const handle = setTimeout(() => this.slices.push(time(task)), milliseconds);
    return () => clearTimeout(handle);
  }
}

function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function generate(id: string, size: number): Rope {
  const unit = UNITS[id] as (n: number) => string;
  const parts = [id === "json" ? "[" : ""];
  for (let length = 0; length < size - SCREEN; length += parts.at(-1)?.length ?? 0)
    parts.push(unit(parts.length));
  return Rope.ofBytes(new TextEncoder().encode(parts.join("") + (id === "json" ? "0]" : "")));
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const round = (value: number) => Number(value.toPrecision(2));

function open(language: Language, text: Rope) {
  const scheduler = new TimedScheduler();
  const highlighting = new Highlighting({
    text,
    language,
    scheduler,
    onChange() {},
    onError: console.error,
  });
  return { highlighting, scheduler };
}

/** Jumps to the end, waits for exact colours, and types there. */
async function measure(language: Language, original: Rope) {
  let text = original;
  const isParsed = language.loadGrammar !== undefined;
  const warm = open(language, text.sub(0, SCREEN)).highlighting;
  warm.tokens(0, SCREEN);
  await warm.settled();

  const { highlighting, scheduler } = open(language, text);
  highlighting.tokens(0, SCREEN);
  if (!isParsed) await highlighting.settled();
  const start = performance.now();
  const jump = time(() => highlighting.tokens(text.length - SCREEN, text.length));
  await highlighting.settled();
  const exact = performance.now() - start;
  const longest = Math.max(...scheduler.slices);

  const keys: number[] = [];
  const background: number[] = [];
  const end = text.length;
  const word = end - SCREEN + text.slice(end - SCREEN).search(/total|name/);
  for (let at = word; at < word + KEYS; at++) {
    const diff = EditDiff.of(text, [{ from: at, to: at, insert: "x" }]);
    text = diff.apply(text);
    scheduler.slices = [];
    keys.push(
      time(() => {
        highlighting.edit(diff, text);
        highlighting.tokens(at - 40, at + 40);
      }),
    );
    // Long enough for the incremental pass, and too short for the fresh parse that ends a burst of typing.
    await new Promise((resolve) => setTimeout(resolve, isParsed ? 80 : 15));
    background.push(sum(scheduler.slices));
  }
  highlighting.dispose();
  return {
    language: language.name,
    engine: isParsed ? "parser" : "lines",
    MB: round(original.byteLength / MEGABYTE),
    "MB/s": round(original.byteLength / MEGABYTE / (exact / 1000)),
    "jump ms": isParsed ? "" : round(jump),
    "exact ms": Math.round(exact),
    "longest slice ms": round(longest),
    "key ms": round(median(keys)),
    "re-highlight ms": round(median(background)),
  };
}

export async function benchHighlight(): Promise<void> {
  const rows = [];
  for (const id of Object.keys(UNITS)) {
    const language = findLanguage(id) as Language;
    rows.push(await measure({ ...language, loadGrammar: undefined }, generate(id, 10 * MEGABYTE)));
    rows.push(await measure(language, generate(id, PARSE_LIMIT)));
  }
  console.log("Highlighting: a jump to the end, then keys there (the JSON is one line)");
  console.table(rows);
}
