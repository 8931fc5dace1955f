/**
 * Decides what a key does at one cursor. The text before the cursor is always what was typed, but for indentation,
 * and all that is added after it gives way to the same characters. So typing every character gives the same text.
 */

import { blanks, type Indentation, widthOf } from "../../editor/indentation.ts";
import { type Extent, indentationAt } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import type { Additions, Pair } from "./additions.ts";
import { openerFor, type Place, type Scanner } from "./scanner.ts";
import { CLOSERS, closerOf, OPENERS } from "./syntax.ts";

export interface Situation {
  readonly text: Rope;
  readonly scanner: Scanner;
  readonly additions: Additions;
  readonly lineBreak: string;
  readonly closes: boolean;
  readonly keepsIndent: boolean;
  readonly indents: boolean;
  style(): Indentation;
}

/** A stroke replaces a range with `before` and `after`, and leaves the cursor between them. */
export interface Stroke extends Extent {
  readonly before: string;
  readonly after?: string;
  /** `after` is a new closer for the last character of `before`. */
  readonly opens?: boolean;
  /** These closers are no longer the editor's. */
  readonly ends?: readonly Pair[];
  /** `after` takes this closer to a line of its own. */
  readonly moves?: Pair | undefined;
  /** `before` ends in this indentation, which the editor may take back. */
  readonly indent?: string;
}

const MAX_COUNTED = 16_384;

const isBlank = (text: string) => /^[ \t]*$/.test(text);
const lineBefore = (text: Rope, at: number) => text.slice(text.lineStartAt(at), at);

function isEscaped(before: string): boolean {
  let count = 0;
  while (before[before.length - 1 - count] === "\\") count++;
  return count % 2 === 1;
}

function opening({ text, scanner, closes }: Situation, at: number, key: string): Stroke | undefined {
  const { quotes, beforeQuote } = scanner.syntax;
  const before = lineBefore(text, at);
  if (!closes || !/^[\s)\]},;]?$/.test(text.slice(at, Math.min(text.length, at + 1)))) return undefined;
  // A quote straight after the same one is the third of a triple, or a doubled one.
  const fits = OPENERS.includes(key)
    ? !before.endsWith("'") && !(key === "(" && scanner.language.id === "yaml")
    : quotes.includes(key) && !before.endsWith(key) && beforeQuote.test(before.slice(-100));
  if (!fits || !scanner.placeAt(text, at).isCode) return undefined;
  return { from: at, to: at, before: key, after: closerOf(key), opens: true };
}

function quoting(situation: Situation, at: number, key: string): Stroke | undefined {
  const { text, scanner, additions } = situation;
  const [pair] = additions.pairsAt(text, at);
  if (pair?.closer !== key) return opening(situation, at, key);
  if (!scanner.syntax.rawQuotes.includes(key) && isEscaped(lineBefore(text, at))) return undefined;
  return { from: at, to: pair.close + 1, before: key, ends: [pair] };
}

/** Gives the added closers that a typed one uses up: its own, and those of inner brackets that were left open. */
function usedUp({ text, additions }: Situation, at: number, key: string, place: Place): Pair[] {
  const pairs = additions.pairsAt(text, at);
  const opener = place.isCode ? openerFor(key, place.bracket) : undefined;
  const index = pairs.findIndex(({ open, closer }) => closer === key && open >= (opener?.at ?? 0));
  if (place.isCode && index >= 0) return pairs.slice(0, index + 1);
  // The scanner may have misread the text, and a closer too many is the worse mistake. So a plain count has a say.
  const [first] = pairs;
  const reach = place.isComment ? text.lineStartAt(at) : at - MAX_COUNTED;
  if (first?.closer !== key || first.open < reach) return [];
  const inside = text.slice(first.open + 1, at);
  return inside.split(key).length >= inside.split(text.slice(first.open, first.open + 1)).length
    ? [first]
    : [];
}

function closing(situation: Situation, at: number, key: string): Stroke {
  const { text, scanner, additions, indents } = situation;
  const place = scanner.placeAt(text, at);
  const ends = usedUp(situation, at, key, place);
  const to = (ends.at(-1)?.close ?? at - 1) + 1;
  const before = lineBefore(text, at);
  const opener = indents && place.isCode && isBlank(before) ? openerFor(key, place.bracket) : undefined;
  const from = at - before.length;
  // Indentation that was changed by hand since Enter is as the user wants it.
  const isByHand = (additions.indentAt(from)?.made ?? before) !== before;
  const wanted = opener && !isByHand ? indentationAt(text, opener.home) : before;
  if (wanted === before || widthOf(wanted, situation.style()) > widthOf(before, situation.style()))
    return { from: at, to, before: key, ends };
  return { from, to, before: wanted + key, ends };
}

function deeper(indent: string, style: Indentation): string {
  if (!style.usesTabs) return indent + " ".repeat(style.size);
  return style.size === style.tabWidth ? `${indent}\t` : blanks(widthOf(indent, style) + style.size, style);
}

export function breaking(situation: Situation, { from, to }: Extent): Stroke {
  const { text, scanner, additions, lineBreak, keepsIndent, indents } = situation;
  const line = lineBefore(text, from);
  const lineStart = from - line.length;
  const kept = keepsIndent ? indentationAt(text, from).slice(0, line.length) : "";
  const pairs = from === to ? additions.pairsAt(text, from) : [];
  const [pair] = pairs;
  const plain = { from, to, before: lineBreak + kept };
  if (pair && `"'`.includes(pair.closer)) {
    // A quote that is open at the end of its line was probably none, and may have hidden closers that were typed.
    const ends = pairs.filter(({ open }) => open >= lineStart);
    return { ...plain, to: (ends.at(-1)?.close ?? to - 1) + 1, ends };
  }
  const place = indents ? scanner.placeAt(text, from, `\n${kept}`) : undefined;
  if (!place?.isCode) return plain;
  const { bracket, codeEnd, home } = place;
  const code = line.slice(0, Math.max(0, codeEnd - lineStart));
  const isAfterOpener = code !== "" && bracket?.at === codeEnd - 1;
  if (!isAfterOpener && !scanner.syntax.blockStart?.test(code)) {
    // The blanks go along if they are the editor's own, or the indentation of the text that goes down.
    const leavesNone =
      line === kept && (additions.indentAt(lineStart)?.to === from || to < text.lineEndAt(to));
    return { ...plain, from: leavesNone ? lineStart : from, indent: kept };
  }
  // What is under a key in a YAML list is indented from the key, and not from the dash.
  const dashes = scanner.language.id === "yaml" ? /^ *(?:- +)+/.exec(code)?.[0] : undefined;
  const base = dashes ? " ".repeat(dashes.length) : indentationAt(text, home);
  const indent = deeper(base, situation.style());
  const splits = isAfterOpener && text.slice(to, Math.min(text.length, to + 1)) === bracket.closer;
  const stroke = { from, to, before: lineBreak + indent, indent };
  return splits ? { ...stroke, after: lineBreak + base, moves: pair } : stroke;
}

/** Gives nothing where the key is simply typed. */
export function typing(situation: Situation, at: number, key: string): Stroke | undefined {
  if (CLOSERS.includes(key)) return closing(situation, at, key);
  return OPENERS.includes(key) ? opening(situation, at, key) : quoting(situation, at, key);
}
