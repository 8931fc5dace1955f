/**
 * Writes src/files/letter-counts.ts from the translated messages of the programs on this machine. Only counts
 * of letters and of pairs are kept. Another set of programs gives slightly different counts, so run
 * __tests__/files/guess-encoding.test.ts afterwards.
 *
 * Usage: node scripts/run.mjs scripts/count-letters.ts [LOCALE_FOLDER] && npx biome format --write src/files
 */

import fs from "node:fs";
import path from "node:path";
import { type Language, WORD_EDGE } from "../src/files/language-model.ts";
import { CANDIDATES, type Candidate } from "../src/files/legacy-candidates.ts";
import { legacyCodec } from "../src/files/legacy-codec.ts";

const folder = process.argv[2] ?? "/usr/share/locale";
const MAX_FOLLOWERS = 9;
const MAX_BITS = 14;
/** Prose, with its names and loan words, has more of an alphabet's rarest letters than messages do. */
const MAX_ALPHABET_BITS = 11;
const MAX_LETTERS = 1200;
/** A script with more letters than this has too many pairs to list. */
const MAX_ALPHABET = 200;
/** A Latin word ends where another script begins, since some scripts put no space there. */
const WORD = /(?:\p{sc=Latin}|[\u0300-\u036f])+|(?:(?!\p{sc=Latin})[\p{L}\p{M}])+/gu;

/** Code pages lack some letters of these languages, so their writers spelled them another way. */
const RESPELLINGS: Readonly<Record<string, (text: string) => string>> = {
  ro: (text) => text.replaceAll("ș", "ş").replaceAll("ț", "ţ"),
  fa: (text) => text.replaceAll("ی", "ي"),
  vi: (text) =>
    text.replace(/[^\0-\x7fàáèéíòóùú]/g, (letter) => {
      const tone = /[\u0300\u0301\u0303\u0309\u0323]/;
      const parts = letter.normalize("NFD");
      return parts.replace(tone, "").normalize() + (tone.exec(parts)?.[0] ?? "");
    }),
};

/** The pairs of original and translation in a little-endian gettext catalogue. */
function* messagesIn(file: string): Generator<[string, string]> {
  const bytes = fs.readFileSync(file);
  if (bytes.readUInt32LE(0) !== 0x950412de) return;
  const entry = (table: number, index: number) => {
    const at = bytes.readUInt32LE(table) + index * 8;
    const start = bytes.readUInt32LE(at + 4);
    return bytes.toString("utf8", start, start + bytes.readUInt32LE(at));
  };
  for (let index = 1; index < bytes.readUInt32LE(8); index++) yield [entry(12, index), entry(16, index)];
}

function wordCounts(language: Language): Map<string, number> {
  // English has no catalogues of its own, but every other language has its originals.
  const catalogues = path.join(folder, language === "en" ? "fr" : language, "LC_MESSAGES");
  const wordsOf = (text: string): string[] => text.replaceAll("İ", "i").toLowerCase().match(WORD) ?? [];
  const counts = new Map<string, number>();
  // The iso_* catalogues list foreign names.
  for (const name of fs.readdirSync(catalogues).filter((name) => /^(?!iso).*\.mo$/.test(name))) {
    for (const [original, translation] of messagesIn(path.join(catalogues, name))) {
      if (translation.includes("\ufffd")) continue;
      const english = wordsOf(original);
      const respelled = RESPELLINGS[language]?.(translation.toLowerCase()) ?? translation;
      const own = wordsOf(respelled).filter((word) => !english.includes(word));
      for (const word of language === "en" ? english : own) add(counts, word, 1);
    }
  }
  // In a language with another script, Latin words are names of programs and options.
  const latin = [...counts.keys()].filter((word) => /\p{sc=Latin}/u.test(word));
  if (latin.length < counts.size / 2) for (const word of latin) counts.delete(word);
  return counts;
}

function add(counts: Map<string, number>, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

const commonestFirst = (counts: Map<string, number>) => [...counts].sort((a, b) => b[1] - a[1]);

function entryFor(language: Language): string {
  const totals = new Map<string, number>();
  const pairs = new Map<string, Map<string, number>>();
  for (const [word, count] of wordCounts(language)) {
    // Damping keeps "file" and "error" from standing for the whole language.
    const weight = count ** 0.7;
    let previous = WORD_EDGE;
    for (const letter of word + WORD_EDGE) {
      const followers = pairs.get(previous) ?? new Map<string, number>();
      pairs.set(previous, followers);
      add(followers, letter, weight);
      add(totals, letter, weight);
      previous = letter;
    }
  }
  // Some catalogues quote other scripts, which no code page of this language has.
  const { encoding } = CANDIDATES.find(({ languages }) => languages.includes(language)) as Candidate;
  const codec = legacyCodec(encoding);
  for (const letter of totals.keys())
    if (typeof codec.encode(letter, true) === "number") totals.delete(letter);
  const sum = [...totals.values()].reduce((a, b) => a + b);
  const bitsOf = (count: number) => Math.round(Math.log2(sum / count));
  const kept = commonestFirst(totals)
    .filter(([, count]) => bitsOf(count) <= MAX_BITS)
    .slice(0, MAX_LETTERS);
  const hasAlphabet = kept.length <= MAX_ALPHABET;
  const groups = new Map<number, string>();
  for (const [letter, count] of kept) {
    const bits = Math.min(bitsOf(count), hasAlphabet ? MAX_ALPHABET_BITS : MAX_BITS);
    groups.set(bits, (groups.get(bits) ?? "") + letter);
  }
  const letters = [...groups].map(([bits, group]) => `${bits}${group}`).join(" ");
  const followers = (hasAlphabet ? kept : []).map(([letter]) => {
    const next = commonestFirst(pairs.get(letter) ?? new Map()).map(([follower]) => follower);
    return letter + next.slice(0, MAX_FOLLOWERS).join("");
  });
  return `  ${language}: {\n    letters:\n      "${letters}",\n    followers:\n      "${followers.join(" ")}",\n  },\n`;
}

const languages = [...new Set(CANDIDATES.flatMap(({ languages }) => languages))].sort();
fs.writeFileSync(
  "src/files/letter-counts.ts",
  `// scripts/count-letters.ts writes this file. language-model.ts explains the notation.

export const LETTER_COUNTS = {
${languages.map(entryFor).join("")}} as const;
`,
);
