/** This reads from a query what allows a search to pass over text. Where in doubt, it claims nothing. */

import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import type { Query } from "../../text/search.ts";
import { MAX_NEEDLES, type Outline } from "./kernels.ts";
import { outlineOf } from "./outline.ts";

/** Every match holds at least one of these texts. */
export type Choice = readonly string[];

export interface PatternFacts {
  /** Each of these holds for every match. No text in them has a line feed. */
  readonly required: readonly Choice[];
  /** Every match holds this too. */
  readonly outline?: Outline | undefined;
  /** The pattern can neither match a line feed nor look past one. */
  readonly staysInLine: boolean;
  /** The pattern can look further back than one character. */
  readonly looksBehind: boolean;
}

const LINE_FEED = 0x0a;
const NOTHING_KNOWN: PatternFacts = { required: [], staysInLine: false, looksBehind: true };

const shortest = (choice: Choice): number => Math.min(...choice.map((text) => text.length));

function requiredInSequence(elements: readonly AST.Element[]): Choice[] {
  const required: Choice[] = [];
  let run = "";
  for (const element of elements) {
    // A lone surrogate stands for an invalid byte, and two of them must not join into a pair.
    if (element.type === "Character" && element.value !== LINE_FEED && element.value >> 11 !== 0x1b) {
      run += String.fromCodePoint(element.value);
      continue;
    }
    if (run) required.push([run]);
    run = "";
    if (element.type === "Group" || element.type === "CapturingGroup")
      required.push(...requiredInAny(element.alternatives));
    else if (element.type === "Quantifier" && element.min > 0)
      required.push(...requiredInSequence([element.element]));
  }
  return run ? [...required, [run]] : required;
}

function requiredInAny(alternatives: readonly AST.Alternative[]): Choice[] {
  const each = alternatives.map(({ elements }) => requiredInSequence(elements));
  if (each.length === 1) return each.flat();
  if (each.some((required) => required.length === 0)) return [];
  const choice = each.flatMap((required) => required.reduce((a, b) => (shortest(b) > shortest(a) ? b : a)));
  return choice.length <= MAX_NEEDLES ? [choice] : [];
}

function factsOfRegex(source: string, caseSensitive: boolean): PatternFacts {
  // `Search` accepts needless escapes, which Unicode mode refuses.
  const strict = source.replace(/\\(.)/gs, (whole, character: string) =>
    /[ -/:-@[-`{-~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : whole,
  );
  // Later editions let a group change the flags, which would make the facts wrong.
  const pattern = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(strict, 0, strict.length, {
    unicode: true,
  });
  let staysInLine = true;
  let looksBehind = false;
  const checkSet = ({ parent, raw }: AST.Character | AST.CharacterSet | AST.CharacterClass) => {
    const isMember = parent.type === "CharacterClass" || parent.type === "CharacterClassRange";
    if (!isMember && new RegExp(raw, "u").test("\n")) staysInLine = false;
  };
  visitRegExpAST(pattern, {
    onCharacterEnter: checkSet,
    onCharacterSetEnter: checkSet,
    onCharacterClassEnter: checkSet,
    onAssertionEnter({ kind }) {
      if (kind === "lookbehind") looksBehind = true;
    },
  });
  const outline = outlineOf(pattern, caseSensitive);
  return { required: requiredInAny(pattern.alternatives), outline, staysInLine, looksBehind };
}

export function factsOf({ text, regex, caseSensitive }: Query): PatternFacts {
  if (!regex) {
    const runs = text.split(/\r?\n|\p{Surrogate}/u).filter(Boolean);
    return { required: runs.map((run) => [run]), staysInLine: !text.includes("\n"), looksBehind: false };
  }
  try {
    return factsOfRegex(text, caseSensitive);
  } catch {
    return NOTHING_KNOWN;
  }
}
