/** Finds text in a rope, one window at a time, so that callers can pause between windows. */

import { ByteSieve } from "./byte-sieve.ts";
import type { Extent } from "./motions.ts";
import { asksForCarriageReturn, sourceForCrlf, sourceForLf } from "./regex-source.ts";
import type { Rope } from "./rope.ts";
import { splitsPair } from "./rope-nodes.ts";

export interface Query {
  readonly text: string;
  readonly regex: boolean;
  readonly caseSensitive: boolean;
}

export interface Match extends Extent {
  /** The groups are absent where the match is the query's own text. */
  readonly groups?: RegExpExecArray;
}

/** Runs `task`, and throws if it takes too long. */
export type Guard = <T>(task: () => T) => T;

const WINDOW = 65_536;
/** A pattern can look this far beyond a window before it has matched anything there. */
const LOOK_AROUND = 4096;
const LONGEST_MATCH = 2 ** 26;

/** Unicode mode makes no difference to such a pattern, on a text without such characters. */
const ASCII_PATTERN = /^(?:[ -[\]-~]|\\[^pPux])*$/;
const NEEDS_UNICODE = /[\u017f\u212a\ud800-\udfff]/;

const literalSource = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\r?\n/g, "\\r?\\n");

export class Search {
  readonly #pattern: RegExp;
  readonly #crlfPattern: RegExp;
  /** A word boundary in any case is twenty times as slow in Unicode mode. These serve where that is not needed. */
  readonly #quick: readonly [lf: RegExp, crlf: RegExp] | undefined;
  readonly #mayDivideCrlf: boolean;
  readonly #hasBackreference: boolean;
  readonly #guard: Guard;
  readonly #sieve: ByteSieve | undefined;

  /** Throws a SyntaxError that says what is wrong with a bad regular expression. */
  constructor(
    readonly query: Query,
    guard?: Guard,
  ) {
    const source = query.regex ? sourceForLf(query.text) : literalSource(query.text);
    const isAsciiWord = !query.regex && /^[\t -~]+$/.test(query.text);
    if (isAsciiWord) this.#sieve = new ByteSieve(query.text);
    try {
      // In Unicode mode a "k" would also match the Kelvin sign, which the sieve would miss.
      this.#pattern = new RegExp(source, `g${query.caseSensitive ? "" : "i"}${isAsciiWord ? "" : "u"}`);
    } catch (error) {
      throw new SyntaxError((error as Error).message.replace(/^.*: /s, ""));
    }
    this.#crlfPattern = query.regex
      ? new RegExp(sourceForCrlf(query.text), this.#pattern.flags)
      : this.#pattern;
    if (query.regex && !query.caseSensitive && /\\b/i.test(query.text) && ASCII_PATTERN.test(query.text))
      this.#quick = [new RegExp(source, "gi"), new RegExp(this.#crlfPattern.source, "gi")];
    this.#mayDivideCrlf = query.regex ? asksForCarriageReturn(query.text) : /\r(?!\n)/.test(query.text);
    this.#hasBackreference = query.regex && /\\[1-9k]/.test(query.text);
    this.#guard = query.regex && guard ? guard : (task) => task();
  }

  /** Gives the matches that start in `from..to` and end by `limit`, in order, one batch for each window. */
  *scan(text: Rope, from: number, to: number, limit = text.length): Generator<Match[]> {
    for (let at = from; at <= to; ) {
      const stop = Math.min(at + WINDOW, to + 1);
      const matches = this.#inWindow(text, at, stop);
      yield limit < text.length ? matches.filter((match) => match.to <= limit) : matches;
      at = Math.max(stop, matches.at(-1)?.to ?? 0);
    }
  }

  /** Works as `scan` does, with the windows in reverse order. */
  *scanBack(text: Rope, from: number, to: number): Generator<Match[]> {
    for (let stop = to + 1; stop > from; stop -= WINDOW) {
      yield this.#inWindow(text, Math.max(from, stop - WINDOW), stop);
    }
  }

  #inWindow(text: Rope, start: number, stop: number): Match[] {
    const from = this.#sieve?.skip(text, start, stop) ?? start;
    if (from >= stop) return [];
    const origin = Math.max(0, from - (this.query.regex ? LOOK_AROUND : 1));
    for (let reach = LOOK_AROUND + this.query.text.length * 2; reach <= LONGEST_MATCH; reach *= 8) {
      const window = text.slice(origin, stop + reach);
      if (this.#sieve && this.query.caseSensitive)
        return exactMatches(window, this.query.text, origin, from, stop);
      const matches = this.#guard(() => this.#collect(window, origin, from, stop));
      const last = matches.at(-1);
      if (origin + window.length === text.length) {
        // The empty line after a final break is no line of the file.
        return last?.from === text.length && window.endsWith("\n") ? matches.slice(0, -1) : matches;
      }
      // A match that comes near the window's edge might be another with more text in view.
      if (!last || last.to < stop + reach / 2) return matches;
    }
    throw new RangeError("a match is too long");
  }

  #collect(window: string, origin: number, from: number, stop: number): Match[] {
    const [lf, crlf] =
      this.#quick && !NEEDS_UNICODE.test(window) ? this.#quick : [this.#pattern, this.#crlfPattern];
    const pattern = this.query.regex && window.includes("\r\n") ? crlf : lf;
    const matches: Match[] = [];
    const dividesCrlf = (at: number) => window.charCodeAt(at) === 0x0a && window.charCodeAt(at - 1) === 0x0d;
    pattern.lastIndex = from - origin + (splitsPair(window, from - origin) ? 1 : 0);
    const next = () => (this.#hasBackreference ? checkedExec(pattern, window) : pattern.exec(window));
    for (let groups = next(); groups && origin + groups.index < stop; groups = next()) {
      const end = pattern.lastIndex;
      if (end === groups.index) {
        pattern.lastIndex += splitsPair(window, end + 1) ? 2 : 1;
        if (splitsPair(window, end) || dividesCrlf(end)) continue;
      } else if (!this.#mayDivideCrlf && (dividesCrlf(groups.index) || dividesCrlf(end))) {
        pattern.lastIndex = groups.index + (splitsPair(window, groups.index + 1) ? 2 : 1);
        continue;
      }
      matches.push({ from: origin + groups.index, to: origin + end, groups });
    }
    return matches;
  }
}

/**
 * Bun's engine gives up on a backreference that costs too much, and then reports no match. The same pattern with an
 * alternative that matches at the end can fail only in that way.
 */
function checkedExec(pattern: RegExp, window: string): RegExpExecArray | null {
  const { lastIndex } = pattern;
  const groups = pattern.exec(window);
  if (groups || lastIndex > window.length) return groups;
  const orEnd = new RegExp(`${pattern.source}|$`, pattern.flags);
  orEnd.lastIndex = lastIndex;
  if (!orEnd.test(window)) throw new RangeError("the regex takes too long");
  return null;
}

/** A regular expression would make an array and a string for each, which is most of a replace-all's cost. */
function exactMatches(window: string, word: string, origin: number, from: number, stop: number): Match[] {
  const matches: Match[] = [];
  for (
    let at = window.indexOf(word, from - origin);
    at >= 0 && origin + at < stop;
    at = window.indexOf(word, at + word.length)
  ) {
    matches.push({ from: origin + at, to: origin + at + word.length });
  }
  return matches;
}

/** Fills in `$1`, `\1`, `$<name>`, `$&` and `$$`, and `\n`, `\t` and `\\`. */
export function expandTemplate(template: string, groups: RegExpExecArray, lineBreak: string): string {
  const fixed: Record<string, string> = {
    $$: "$",
    "$&": groups[0],
    "\\n": lineBreak,
    "\\t": "\t",
    "\\\\": "\\",
  };
  return template.replace(/\$[$&]|\\[nt\\]|[$\\](\d)|\$<(\w+)>/g, (whole, digit?: string, name?: string) => {
    if (digit) return Number(digit) < groups.length ? (groups[Number(digit)] ?? "") : whole;
    if (name) return groups.groups && name in groups.groups ? (groups.groups[name] ?? "") : whole;
    return fixed[whole] as string;
  });
}
