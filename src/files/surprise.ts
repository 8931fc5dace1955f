/**
 * How many bits it takes to describe some words as writing. The right reading of a file's bytes takes far fewer
 * than a wrong one, which has rare letters in rare orders, capitals inside words, and signs among the letters.
 */

import { isLatin, type Language, modelOf } from "./language-model.ts";

/** A word may come from another language of the same encoding, as names do. */
const LOAN_WORD_BITS = 10;
/** The ASCII words nearby may be code or markup, so they can count only so much against a language. */
const MAX_NEIGHBOUR_LOSS = 2.5;
/** Beyond about this many bits, what a language gains from them grows only as a logarithm. */
const NEIGHBOUR_GAIN_SCALE = 10;

const CAPITAL_BITS = 2;
const ALL_CAPITALS_BITS = 5;
const INNER_CAPITAL_BITS = 9;
const SCRIPT_CHANGE_BITS = 5;

const ASCII_SIGN_BITS = 5;
const COMMON_SIGN_BITS = 7;
const RARE_SIGN_BITS = 13;
const REPEATED_SIGN_BITS = 3;
const MISPLACED_SIGN_BITS = 7;
const NO_CHARACTER_BITS = 22;

const SCRIPT_LETTER = String.raw`(?![ªºµ\u02b0-\u02ff])[\p{L}\p{M}]`;
const LATIN_LETTER = String.raw`[A-Za-zÀ-ÖØ-öø-\u024f\u0300-\u036f]`;
/** A run of Latin letters, a run of other letters, or one sign. */
const PIECE = new RegExp(`(${LATIN_LETTER}+)|((?:(?!${LATIN_LETTER})${SCRIPT_LETTER})+)|.`, "gsu");
const COMMON_SIGN =
  /[‘’“”„«»–—…•·€£§©®™°±×½²³µªº¿¡№´\xa0،؛؟\u3000-\u3002「」『』《》【】・〜～！（），：；？]/;
const NO_CHARACTER = /[\x80-\x9f\p{Co}\p{Cn}\p{Cs}]/u;
/** East Asian writing has no spaces, so its signs stand beside letters on both sides. */
const ANYWHERE = String.raw`\0-\x7f‘’“”«»–—…·´\xa0\xad،\u200c-\u200f\u3000-\u30ff\uff00-\uff65`;
const BEFORE_LETTER = new RegExp(`[${ANYWHERE}„‚‹¿¡°µ•]`);
const AFTER_LETTER = new RegExp(`[${ANYWHERE}›®™°²ªº؛؟]`);

interface Word {
  /** What the signs and capitals cost, which is the same in every language. */
  readonly formBits: number;
  /** The runs of letters, in lower case. */
  readonly runs: readonly string[];
}

function capitalBits(run: string): number {
  if (!/\p{Lu}/u.test(run)) return 0;
  if (run.length > 1 && !/\p{Ll}/u.test(run)) return ALL_CAPITALS_BITS;
  const inner = run.slice(1).match(/\p{Lu}+/gu)?.length ?? 0;
  return CAPITAL_BITS + inner * INNER_CAPITAL_BITS;
}

function signBits(sign: string, previous: string): number {
  if (sign < "\x80") return ASCII_SIGN_BITS;
  if (NO_CHARACTER.test(sign)) return NO_CHARACTER_BITS;
  if (sign === previous) return REPEATED_SIGN_BITS;
  return COMMON_SIGN.test(sign) ? COMMON_SIGN_BITS : RARE_SIGN_BITS;
}

function parseWord(word: string): Word {
  const runs: string[] = [];
  let formBits = 0;
  let previous = "";
  let followsLetter = false;
  for (const [piece, latin, other] of word.matchAll(PIECE)) {
    const isRun = latin !== undefined || other !== undefined;
    if (isRun) {
      runs.push(piece.replaceAll("İ", "i").toLowerCase());
      formBits += capitalBits(piece);
      if (followsLetter) formBits += SCRIPT_CHANGE_BITS;
      else if (previous && !BEFORE_LETTER.test(previous)) formBits += MISPLACED_SIGN_BITS;
    } else {
      formBits += signBits(piece, previous);
      if (followsLetter && !AFTER_LETTER.test(piece)) formBits += MISPLACED_SIGN_BITS;
    }
    previous = piece;
    followsLetter = isRun;
  }
  return { formBits, runs };
}

/** A language with another script takes ASCII for English. */
function runBits(language: Language, run: string): number {
  return modelOf(!isLatin(language) && /^[a-z]+$/.test(run) ? "en" : language).bitsOf(run);
}

const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

/** How much worse than English the ASCII words suit each language. A language that they suit better gains. */
export function neighbourBits(neighbours: readonly string[]): (language: Language) => number {
  const known = new Map<Language, number>();
  const english = neighbours.map((word) => modelOf("en").bitsOf(word));
  return (language) => {
    const excess =
      known.get(language) ??
      sum(neighbours.map((word, at) => runBits(language, word) - (english[at] as number)));
    known.set(language, excess);
    return NEIGHBOUR_GAIN_SCALE * Math.asinh(Math.min(excess, MAX_NEIGHBOUR_LOSS) / NEIGHBOUR_GAIN_SCALE);
  };
}

/** The bits for the words in each of the languages, or nothing as soon as all are sure to be over `limit`. */
export function wordBits(
  words: readonly string[],
  languages: readonly Language[],
  limit: number,
): number[] | undefined {
  let totals = languages.map(() => 0);
  for (const word of words) {
    const { formBits, runs } = parseWord(word);
    const own = languages.map((language) => sum(runs.map((run) => runBits(language, run))));
    const borrowed = Math.min(...own) + LOAN_WORD_BITS;
    totals = totals.map((total, at) => total + formBits + Math.min(own[at] as number, borrowed));
    if (Math.min(...totals) > limit) return undefined;
  }
  return totals;
}
