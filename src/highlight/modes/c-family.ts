/** What the languages with C's comments, operators and names share. */

import type { TokenKind } from "../tokens.ts";
import { type Context, pop, push, type Rule, type Style } from "./rule-mode.ts";

export const PUNCTUATION: Rule = [/[ \t(){}[\],;]{1,256}/y, null];
export const NAME = /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*/y;
export const OPERATOR: Rule = [/[-+*/%&|^~!=<>?]/y, "operator"];
export const COMMENTS: readonly Rule[] = [
  [/\/\/.*/sy, "comment"],
  [/\/\*/y, "comment", push("comment")],
];
export const COMMENT: Context = {
  style: "comment",
  rules: [
    [/[^*/]{1,256}/y, "comment"],
    [/\*\//y, "comment", pop],
  ],
};

/** A sticky pattern that is tested where a name starts, and the kind that it gives the name. */
type Clue = readonly [RegExp, TokenKind];

export const CALL: Clue = [/\w+ ?\(/y, "function"];
export const MEMBER: Clue = [/(?<=[^.]\.|->)/y, "property"];

/** Styles a name by the word lists, and failing that by the first clue that fits. */
export function nameStyle(words: Partial<Record<TokenKind, string>>, clues: readonly Clue[]): Style {
  const kinds = new Map<string, TokenKind>();
  for (const [kind, list] of Object.entries(words)) {
    for (const word of list.split(/\s+/)) kinds.set(word, kind as TokenKind);
  }
  return (name, { string, pos }) => {
    const listed = kinds.get(name);
    if (listed) return listed;
    for (const [pattern, kind] of clues) {
      pattern.lastIndex = pos - name.length;
      if (pattern.test(string)) return kind;
    }
    return null;
  };
}
