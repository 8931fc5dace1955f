/** Builds the mode of a programming language from its lexical syntax and its words. */

import type { Context, Rule, Style } from "../../line-mode.ts";
import type { TokenKind } from "../../tokens.ts";

/** A sticky pattern that is tested where a name starts, and the kind that it gives the name. */
export type Clue = readonly [RegExp, TokenKind];

export const CALL: Clue = [/[\w$]+ ?\(/y, "function"];
export const MEMBER: Clue = [/(?<=[^.]\.|->)/y, "property"];
export const ALL_CAPITALS: Clue = [/[A-Z][A-Z\d_]+\b/y, "constant"];
export const CAPITAL: Clue = [/[A-Z]/y, "type"];
/** The name is given a value, in a language of settings. */
export const ASSIGNED: Clue = [/[\w-]+\s*(?:=(?!=)|:(?![:=]))/y, "property"];
export const FIRST_WORD: Clue = [/(?<=^\s*)/y, "keyword"];

export const NUMBER: Rule = [/\d(?:[eEpP][+-]\d|\.\d|\w)*|\.\d(?<![\w.)\]]..)\w*/, "number"];
export const ANNOTATION: Rule = [/@[A-Za-z_][\w.]*/, "meta"];
export const DIRECTIVE: Rule = [/#(?<=^\s*#)\s*[a-z]+/, "meta"];
export const DOLLAR_NAME: Rule = [/\$[A-Za-z_]\w*/, "property"];
export const DOLLAR_VARIABLE: Rule = [/\$(?:\w+|\{[^{}"']{0,99}\})/, "property"];
export const HYPHENATED_NAME = /[A-Za-z_][\w-]*/;
/** A prime is a part of the name. */
export const PRIMED_NAME = /[A-Za-z_\u00c0-\uffff][\w'\u00c0-\uffff]*/;

const NAME = /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*/;

/** Each list is of words with blanks between them. */
export interface Words {
  readonly keyword?: string;
  /** These are keywords too, and the name after one is being defined. */
  readonly defining?: string;
  readonly type?: string;
  readonly constant?: string;
  readonly function?: string;
  /** The lists are in lower case, and the text may be in any. */
  readonly ignoresCase?: boolean;
  /** They are tried in order on a name that is in no list. */
  readonly clues?: readonly Clue[];
}

export interface Code extends Words {
  /** These rules come first: comments, strings, and whatever else is the language's own. */
  readonly syntax: readonly Rule[];
  readonly name?: RegExp;
}

function kindsOf(words: Words): Map<string, TokenKind> {
  const kinds = new Map<string, TokenKind>();
  for (const list of ["function", "type", "constant", "keyword", "defining"] as const) {
    for (const word of words[list]?.split(/\s+/) ?? [])
      kinds.set(word, list === "defining" ? "keyword" : list);
  }
  return kinds;
}

/** Styles a name by the word lists, and failing that by the first clue that fits. */
export function nameStyle(words: Words): Style {
  const { defining, ignoresCase, clues: given = [CALL, MEMBER] } = words;
  const after = defining && String.raw`(?<=(?<![\w.-])(?:${defining.replace(/\s+/g, "|")}) )`;
  const clues: readonly Clue[] = after
    ? [[new RegExp(after, ignoresCase ? "iy" : "y"), "definition"], ...given]
    : given;
  let kinds: Map<string, TokenKind> | undefined;
  return (name, { string, pos }) => {
    kinds ??= kindsOf(words);
    const listed = kinds.get(ignoresCase ? name.toLowerCase() : name);
    if (listed) return listed;
    for (const [pattern, kind] of clues) {
      pattern.lastIndex = pos - name.length;
      if (pattern.test(string)) return kind;
    }
    return null;
  };
}

export function code(language: Code): Context {
  return {
    rules: [
      [/[ \t]{1,256}/, null],
      ...language.syntax,
      [language.name ?? NAME, nameStyle(language)],
      // Each bracket is a token of its own, since it may close an interpolation.
      [/[(){}[\],;][ \t]{0,255}/, null],
      NUMBER,
      [/[-+*/%&|^~!=<>?]/, "operator"],
    ],
  };
}
