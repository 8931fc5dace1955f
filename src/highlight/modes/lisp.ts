/** Languages of parenthesised lists. The first word of a list is a keyword or a function. */

import type { Context, Rule } from "../line-mode.ts";
import { nameStyle, type Words } from "./parts/code.ts";
import { ESCAPE, HASH, longString, nestedComment, SEMICOLON } from "./parts/spans.ts";

const SYMBOL = /(?:\\.|[^\s()[\]{}"';`,~\\]){1,300}/;
const BAR_COMMENT = nestedComment("#|", "|#");
const HASH_CHARACTER: Rule = [/#\\.[\w-]*/, "string"];

function lists(words: Words, ...syntax: Rule[]): Context {
  const name = nameStyle({
    ...words,
    clues: [
      [/[+-]?\.?\d[\w./+-]*(?![^\s()[\]{}])/y, "number"],
      [/#?:/y, "constant"],
      [/&[a-z]/y, "keyword"],
      [/(?<=\()(?:cl-)?def(?!ault)/y, "keyword"],
      [/(?<=\((?:(?:cl-)?def(?!ault)[\w*-]{0,30} \(?|fn ))/y, "definition"],
      [/(?<=[^('`]\(|^\()/y, "function"],
    ],
  });
  return { rules: [[/[ \t)]{1,256}/, null], ...syntax, longString('"', ESCAPE), [SYMBOL, name]] };
}

const SHARED = "and case cond do if let not or quote unless when";

const lisp = lists(
  {
    ignoresCase: true,
    keyword: `${SHARED} block catch condition-case declare dolist dotimes ecase eval-when flet function handler-case
      in-package interactive labels lambda let* loop macrolet multiple-value-bind pcase prog1 progn provide require
      return return-from save-excursion setf setq throw typecase unwind-protect use-package while with-current-buffer`,
    constant: "t nil",
  },
  SEMICOLON,
  BAR_COMMENT,
  HASH_CHARACTER,
  // This is a character in Emacs Lisp.
  [/\?(?:\\[CM]-)*\\?.(?![\w-])/, "string"],
);

const scheme = lists(
  {
    keyword: `${SHARED} begin call/cc case-lambda delay else export guard import lambda let* let-syntax let-values letrec
      letrec* library match module parameterize provide require set! struct syntax-case syntax-rules use-modules`,
    constant: "#t #f #true #false",
  },
  SEMICOLON,
  BAR_COMMENT,
  HASH_CHARACTER,
  [/^#(?:lang |!).*/, "meta"],
);

const FN_KEYWORDS = `${SHARED} catch finally fn for import let loop match require try while`;
const constant = "true false nil";

const clojure = lists(
  {
    keyword: `${FN_KEYWORDS} binding condp doseq dotimes extend-protocol if-let if-not letfn new ns recur reify throw var
      when-let when-not -> ->>`,
    constant,
  },
  SEMICOLON,
  [/\\.\w*/, "string"],
);

const wat: Context = {
  rules: [
    nestedComment("(;", ";)"),
    [/;;.*/, "comment"],
    longString('"', ESCAPE),
    [/\$[^\s()";]+/, "property"],
    [/(?:[if](?:32|64)|v128|funcref|externref)(?![\w.])/, "type"],
    [/[+-]?\d[\w.+-]*/, "number"],
    [/[a-z][\w.]*/, "keyword"],
  ],
};

export const modes = {
  lisp,
  scheme,
  clojure,
  fennel: lists(
    {
      keyword: `${FN_KEYWORDS} collect each global icollect lambda local macro set tset values var`,
      constant,
    },
    SEMICOLON,
  ),
  janet: lists(
    { keyword: `${FN_KEYWORDS} break each if-let seq set use var when-let`, constant },
    HASH,
    longString(/`+/),
  ),
  hy: lists(
    { keyword: `${FN_KEYWORDS} except lfor raise return setv with yield`, constant: "True False None" },
    SEMICOLON,
  ),
  wat,
};
