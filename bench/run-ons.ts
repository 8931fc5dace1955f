/**
 * Compares our strings and comments with those of Pygments, on every file below some folders. A run-on is a stretch
 * of lines that start inside a string or a comment for us, and in code for Pygments. Either may be the one that is
 * wrong, so each is listed, to be read.
 */

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { detectLanguage, SAMPLE_LENGTH } from "../src/highlight/detection.ts";
import { Highlighting, PARSE_LIMIT } from "../src/highlight/highlighting.ts";
import { type Language, PLAIN_TEXT } from "../src/highlight/languages.ts";
import type { TokenKind } from "../src/highlight/tokens.ts";
import { createNodeHost } from "../src/node/host.ts";
import { Rope } from "../src/text/rope.ts";

/** Debian's python3-pygments is for this Python, whichever is first in the PATH. */
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
/** Pygments takes minutes over larger files. */
const MAX_BYTES = 300_000;
const scheduler = { ...createNodeHost(), limitTime: undefined };
const SHORTEST_RUN_ON = 3;
const GOAL = { share: 99.5, ids: "shell perl python ruby cmake sql nginx yaml markdown".split(" ") };

/** These ids mean something else to Pygments, or nothing. */
const LEXERS: Readonly<Record<string, string>> = {
  apache: "apacheconf",
  asm: "gas",
  gettext: "pot",
  jsonc: "json",
  m4: "",
  roff: "groff",
  sql: "postgresql",
  "visual-basic": "vb.net",
};

export interface Sample {
  readonly path: string;
  readonly text: string;
  readonly language: Language;
}

function* filesBelow(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    try {
      if (entry.isDirectory()) yield* filesBelow(path);
      else if (entry.isFile() && statSync(path).size <= MAX_BYTES) yield path;
    } catch (error) {
      console.error(`Passed over: ${(error as Error).message}`);
    }
  }
}

/** Gives each text once, however many copies of it there are. */
export function* samplesBelow(folders: readonly string[]): Generator<Sample> {
  const seen = new Set<string>();
  for (const path of folders.flatMap((folder) => [...filesBelow(folder)])) {
    let bytes: Buffer;
    try {
      bytes = readFileSync(path);
    } catch {
      continue;
    }
    const hash = createHash("sha1").update(bytes).digest("hex");
    if (bytes.length === 0 || bytes.includes(0) || seen.has(hash)) continue;
    seen.add(hash);
    const text = bytes.toString().replace(/^\ufeff/, "");
    yield {
      path,
      text,
      language: detectLanguage(path, text.slice(0, SAMPLE_LENGTH), text.slice(-SAMPLE_LENGTH)),
    };
  }
}

/** MySQL has strings and comments of its own, and a lexer for them. */
export function lexerOf({ language, text }: Sample): string {
  return language.id === "sql" && /`\w+`|^#/m.test(text) ? "mysql" : (LEXERS[language.id] ?? language.id);
}

/** An escape or a variable may stand in a string or in code, so a line that starts with one is not judged. */
const LETTERS: Partial<Record<TokenKind, string>> = { string: "s", comment: "c", escape: " ", property: " " };

/** Gives a letter for the start of each line, as bench/pygments-lines.py does. */
export async function ourLetters({ text, language, path }: Sample): Promise<string> {
  const highlighting = new Highlighting({
    text: Rope.of(text),
    language,
    scheduler,
    onChange() {},
    onError: (message) => console.error(`${path}: ${message}`),
  });
  highlighting.tokens(0, text.length);
  await highlighting.settled();
  const letters = new Array<string>(text.length).fill("-");
  for (const { from, to, kind } of highlighting.tokens(0, text.length))
    letters.fill(LETTERS[kind] ?? "-", from, to);
  highlighting.dispose();
  let offset = 0;
  return text
    .split("\n")
    .map((line) => {
      const start = line.search(/\S/);
      const letter = start >= 0 ? letters[offset + start] : " ";
      offset += line.length + 1;
      return letter;
    })
    .join("");
}

/** Gives the number of the line at which `one` first runs on into what is code for `other`. */
export function firstRunOn(one: string, other: string): number | undefined {
  let lines: number[] = [];
  for (const [index, letter] of [...one].entries()) {
    if (letter === "-") lines = [];
    else if (letter !== " " && other[index] === "-" && lines.push(index + 1) === SHORTEST_RUN_ON)
      return lines[0];
  }
  return undefined;
}

function startPygments() {
  const child = spawn(PYTHON, ["bench/pygments-lines.py"], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  // A failure shows as the end of the answers.
  for (const emitter of [child, child.stdin]) emitter.on("error", () => {});
  return {
    async lettersOf(sample: Sample): Promise<string | null> {
      child.stdin.write(`${JSON.stringify([lexerOf(sample), sample.path])}\n`);
      const { done, value } = await answers.next();
      if (done)
        throw new Error(`${PYTHON} needs Debian's python3-pygments and python3-markdown-it; or set PYTHON`);
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

/** Without `ids`, every language that Pygments knows is judged. */
export async function benchRunOns(folders: readonly string[], ids?: readonly string[]): Promise<void> {
  const pygments = startPygments();
  const rows = new Map<string, { files: number; "ours run on": number; "theirs run on": number }>();
  let plain = 0;
  for (const sample of samplesBelow(folders)) {
    const { language, path, text } = sample;
    if (language === PLAIN_TEXT) plain++;
    if (ids && !ids.includes(language.id)) continue;
    const theirs = language === PLAIN_TEXT ? null : await pygments.lettersOf(sample);
    if (theirs === null) continue;
    // A larger file would be left to the tokenizer, so that is judged too.
    const engines = [{ name: language.id, language }];
    if (language.loadGrammar && text.length <= PARSE_LIMIT)
      engines.push({ name: `${language.id}, no parser`, language: { ...language, loadGrammar: undefined } });
    for (const engine of engines) {
      const ours = await ourLetters({ ...sample, language: engine.language });
      const row = rows.get(engine.name) ?? { files: 0, "ours run on": 0, "theirs run on": 0 };
      rows.set(engine.name, row);
      row.files++;
      const line = firstRunOn(ours, theirs);
      if (line) console.log(`${path}:${line}: ${engine.name}`);
      if (line) row["ours run on"]++;
      if (firstRunOn(theirs, ours)) row["theirs run on"]++;
    }
  }
  pygments.stop();
  const table = [...rows].sort().map(([name, row]) => {
    const share = 100 - (100 * row["ours run on"]) / row.files;
    const verdict = share >= GOAL.share ? "met" : "read the list";
    const goal = GOAL.ids.includes(name.replace(/,.*/, "")) ? verdict : "";
    return [name, { ...row, "% without ours": Number(share.toFixed(2)), [`goal of ${GOAL.share}`]: goal }];
  });
  console.table(Object.fromEntries(table));
  console.log(`${plain} other files are plain text.`);
}
