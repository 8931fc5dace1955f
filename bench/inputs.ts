import { appendFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const MB = 1_000_000;
export const FIRST_WORD = "opening_marker";
export const LAST_WORD = "closing_marker";

const cFunction = (n: number) =>
  `/* Adds up table ${n}. */\nstatic int sum_${n}(const struct table *t, size_t count) {\n  int total = ${n};\n` +
  `  for (size_t i = 0; i < count; i++) {\n    if (t->rows[i].flags & 0x1f) total += t->rows[i].weight * 3;\n  }\n` +
  `  printf("the sum of table ${n} is %d\\n", total);\n  return total;\n}\n\n`;

export const cSource = (functions: number): string =>
  Array.from({ length: functions }, (_, n) => cFunction(n)).join("");

/** Generated files, each made on first use and removed at exit. */
export class Inputs {
  readonly #folder = mkdtempSync(join(tmpdir(), "kiro-bench-"));

  constructor() {
    process.on("exit", () => rmSync(this.#folder, { recursive: true, force: true }));
  }

  file(name: string, parts: () => Iterable<string | Uint8Array>): string {
    const path = join(this.#folder, name);
    if (!existsSync(path)) for (const part of parts()) appendFileSync(path, part);
    return path;
  }

  /** 1,000 lines of C. */
  get small(): string {
    return this.file("small.c", () => [`// ${FIRST_WORD}\n`, cSource(100), `// ${LAST_WORD}\n`]);
  }

  c(bytes: number): string {
    const block = cSource(3700)
      .slice(0, MB)
      .replace(/[^\n]*$/, "");
    return this.file(`${bytes / MB}mb.c`, () => [
      `// ${FIRST_WORD}\n`,
      ...Array(bytes / MB).fill(block),
      `// ${LAST_WORD}\n`,
    ]);
  }

  /** One line of 10 MB. */
  get longLine(): string {
    const record = (n: number) => `{"id":${n},"name":"größe 日本語 ${n}","tags":["é","b"],"ok":true},`;
    return this.file("line.json", () => [
      `["${FIRST_WORD}",`,
      Array.from({ length: 137_300 }, (_, n) => record(n)).join(""),
      `"${LAST_WORD}"]`,
    ]);
  }

  /** `count` lines that each have the word "weight" once. */
  matches(count: number): string {
    return this.file(`${count}matches.c`, () => [
      `// ${FIRST_WORD}\n`,
      "  total += t->rows[i].weight * 3; /* one of many */\n".repeat(count),
    ]);
  }
}
