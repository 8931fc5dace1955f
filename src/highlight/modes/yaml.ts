import type { TokenKind } from "../tokens.ts";
import { ruleMode } from "./rule-mode.ts";

/** The kind of an unquoted value. */
export function kindOfScalar(text: string): TokenKind | null {
  if (/^(?:true|false|null|~)$/i.test(text)) return "constant";
  return /^[+-]?(?:0[xo][\da-f]{1,16}|\d{0,20}\.?\d{1,20}(?:e[+-]?\d{1,4})?)$/i.test(text) ? "number" : null;
}

export const yaml = ruleMode({
  main: {
    rules: [
      [/^(?:---|\.\.\.)(?!\S)/y, "meta"],
      [/[\s,[\]{}]{1,256}|[-:?](?!\S)/y, null],
      [/#.*/sy, "comment"],
      [/(?:"[^"]{0,200}"|'[^']{0,200}'|[^\s"'][^\s,]{0,200}?(?: [\w-]+){0,9})(?=:(?!\S))/y, "property"],
      [/"(?:[^"\\]|\\.){0,900}"|'[^']{0,900}'|[|>][+-]?\d?$/y, "string"],
      [/[&*][\w-]+/y, "meta"],
      [/!\S+/y, "type"],
      [/(?:[^\s,\]}]| (?=[^\s#])){1,900}/y, kindOfScalar],
    ],
  },
});
