/** Finds the rules that can match at a character, so that the tokenizer need not try the whole table at each token. */

import type { Context, Rule } from "./line-mode.ts";

/** A pattern is read as escapes, classes, openings of groups, quantifiers and single characters. */
const PART =
  /\\[pPu]\{\w+\}|\\u\w{4}|\\x\w\w|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<?[:=!])?|(?:[*+?]|\{\d+,?\d*\})\??|./gs;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
const OPTIONAL = /^(?:[*?]|\{0[,}])/;
const ANCHOR = /^(?:[$^]|\\[bB])$/;

/**
 * Reads up to the end of a group, and adds to `firsts` each atom that a match of it may start with. Tells whether
 * a match needs one of them.
 */
function readGroup(parts: string[], firsts: string[]): boolean {
  let isNeededByAll = true;
  let isNeeded = false;
  for (let part = parts.shift(); part !== undefined && part !== ")"; part = parts.shift()) {
    if (part === "|") {
      isNeededByAll &&= isNeeded;
      isNeeded = false;
      continue;
    }
    const own: string[] = [];
    let takes = !ANCHOR.test(part);
    if (part.startsWith("(")) takes = readGroup(parts, own);
    else if (takes) own.push(/^\\\d/.test(part) ? "." : part);
    const quantifier = QUANTIFIER.test(parts[0] ?? "") ? parts.shift() : "";
    if (isNeeded || /^\(\?[<!]/.test(part)) continue;
    firsts.push(...own);
    isNeeded = takes && !OPTIONAL.test(quantifier ?? "") && !/^\\\d/.test(part);
  }
  return isNeededByAll && isNeeded;
}

/** Gives a pattern that matches the first character of every match of `pattern`, and perhaps more. */
export function firstCharacterOf({ source, flags }: RegExp): RegExp {
  const firsts: string[] = [];
  const isNeeded = readGroup(source.match(PART) ?? [], firsts);
  return new RegExp(isNeeded ? firsts.join("|") : "", `${flags.replace(/[sy]/g, "")}s`);
}

const ASCII_END = 128;

export class RuleIndex {
  readonly #all: readonly Rule[];
  readonly #firsts: readonly RegExp[];
  readonly #byCode = new Array<readonly Rule[] | undefined>(ASCII_END).fill(undefined);

  constructor(rules: readonly Rule[]) {
    this.#all = rules.map(([{ source, flags }, style, move]) => {
      return [new RegExp(source, `${flags.replace(/[sy]/g, "")}sy`), style, move];
    });
    this.#firsts = rules.map(([pattern]) => firstCharacterOf(pattern));
  }

  /** The rules are in their order, with sticky patterns. */
  at(code: number): readonly Rule[] {
    if (!(code < ASCII_END)) return this.#all;
    return this.#byCode[code] ?? this.#select(code);
  }

  #select(code: number): readonly Rule[] {
    const rules = this.#all.filter((_, index) => this.#firsts[index]?.test(String.fromCharCode(code)));
    this.#byCode[code] = rules;
    return rules;
  }
}

/** This is a cache of constants: an index depends on its context alone. */
const indexes = new WeakMap<Context, RuleIndex>();

export function ruleIndexOf(context: Context): RuleIndex {
  let index = indexes.get(context);
  if (!index) {
    index = new RuleIndex(context.rules);
    indexes.set(context, index);
  }
  return index;
}
