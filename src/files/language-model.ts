/**
 * How surprising the letters of a word are in a language, in bits: a letter of n bits turns up once in 2^n.
 * Each letter is judged by how common it is, and by how often it follows the one before.
 *
 * In letter-counts.ts, `letters` has groups of a number of bits and the letters that cost so much.
 * `followers` has groups of a letter and then the letters that follow it most often, commonest first.
 */

import { LETTER_COUNTS } from "./letter-counts.ts";

export type Language = keyof typeof LETTER_COUNTS;

/** Stands before and after each word, and counts as a letter. */
export const WORD_EDGE = "_";

const FOREIGN_LETTER_BITS = 19;
/** Chinese, Japanese and Korean use thousands of characters beyond those that are listed. */
const UNLISTED_IDEOGRAPH_BITS = 16;
const HALF_WIDTH_KANA_BITS = 8;
const IDEOGRAPH = /[\u3041-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/;
const HALF_WIDTH_KANA = /[\uff66-\uff9f]/;
/** The commonest follower of a letter has this chance, and each next one a fixed part of the last one's. */
const FIRST_FOLLOWER_CHANCE = 0.23;
const FOLLOWER_DECAY = 0.73;
/** What the listed followers leave over is shared among all letters. */
const OTHER_FOLLOWER_CHANCE = 0.2;

export class LanguageModel {
  readonly #bits = new Map<string, number>();
  readonly #followers = new Map<string, string>();

  constructor(private readonly language: Language) {
    const { letters, followers } = LETTER_COUNTS[language];
    for (const [, bits, group = ""] of letters.matchAll(/(\d+)(\S+)/g)) {
      for (const letter of group) this.#bits.set(letter, Number(bits));
    }
    for (const group of followers.match(/\S+/g) ?? []) this.#followers.set(group.charAt(0), group.slice(1));
  }

  /** Whether the language commonly uses this lower-case letter. */
  has(letter: string): boolean {
    return this.#bits.has(letter);
  }

  /** The cost of a run of lower-case letters, with the edge that ends it. */
  bitsOf(letters: string): number {
    let bits = 0;
    let previous = WORD_EDGE;
    for (const letter of letters + WORD_EDGE) {
      bits += this.#bitsAfter(previous, letter);
      previous = letter;
    }
    return bits;
  }

  #bitsAfter(previous: string, letter: string): number {
    const bits = this.#bits.get(letter);
    if (bits === undefined) return this.#unlistedBits(letter);
    const rank = this.#followers.get(previous)?.indexOf(letter);
    if (rank === undefined) return bits;
    const asFollower = rank < 0 ? 0 : FIRST_FOLLOWER_CHANCE * FOLLOWER_DECAY ** rank;
    return -Math.log2(asFollower + OTHER_FOLLOWER_CHANCE * 2 ** -bits);
  }

  #unlistedBits(letter: string): number {
    if (this.language === "ja" && HALF_WIDTH_KANA.test(letter)) return HALF_WIDTH_KANA_BITS;
    const hasAlphabet = this.#followers.size > 0;
    return !hasAlphabet && IDEOGRAPH.test(letter) ? UNLISTED_IDEOGRAPH_BITS : FOREIGN_LETTER_BITS;
  }
}

/** A cache of constants: each model depends on its language alone. */
const models = new Map<Language, LanguageModel>();

export function modelOf(language: Language): LanguageModel {
  const model = models.get(language) ?? new LanguageModel(language);
  models.set(language, model);
  return model;
}

export const isLatin = (language: Language): boolean => modelOf(language).has("e");
