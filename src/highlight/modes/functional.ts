/** The families of Haskell and ML, and other functional and logic languages. */

import type { Rule } from "../line-mode.ts";
import { ANNOTATION, CALL, CAPITAL, type Clue, code, PRIMED_NAME, type Words } from "./parts/code.ts";
import {
  C_COMMENTS,
  CHARACTER,
  DASHES,
  DOUBLE_QUOTED,
  ESCAPE,
  enclosed,
  interpolation,
  lineComment,
  longString,
  nestedComment,
  PERCENT,
  SLASH_STAR,
  SLASHES,
  shortString,
} from "./parts/spans.ts";

const SIGNATURE: Clue = [/(?<=^)[a-z_][\w']* +::?\s/y, "definition"];

function likeHaskell(keyword: string, ...syntax: Rule[]) {
  return code({
    syntax: [
      ...syntax,
      [/\{-#.{0,300}?#-\}/, "meta"],
      nestedComment("{-", "-}"),
      // More marks make an operator, such as `-->`.
      lineComment(/--+(?![-!#$%&*+./<=>?@\\^|~])/),
      [/[-!#$%&*+./<=>?@^|~]{1,99}/, "operator"],
      longString('"""', ESCAPE),
      DOUBLE_QUOTED,
      CHARACTER,
    ],
    name: PRIMED_NAME,
    keyword: `case else if import in let module of then where ${keyword}`,
    constant: "True False",
    clues: [CAPITAL, SIGNATURE],
  });
}

const CLASSES = "as class data do forall hiding infix infixl infixr instance newtype type";

const lean = code({
  syntax: [
    nestedComment("/-", "-/"),
    DASHES,
    longString('"', ESCAPE),
    CHARACTER,
    [/#[a-z_]+|@\[[^\]]{0,99}\]/, "meta"],
  ],
  name: PRIMED_NAME,
  defining: "abbrev axiom class def inductive lemma structure theorem",
  keyword: `at by calc deriving do else end example for from fun have if import in instance let macro match mut mutual
    namespace noncomputable notation open partial private protected return section show syntax then universe variable
    where with`,
  constant: "true false sorry",
  clues: [CAPITAL],
});

/** `(*)` is multiplication as a function. */
const ML_COMMENT = nestedComment("(*", "*)", /\(\*(?!\))/);
const TYPE_VARIABLE: Rule = [/'[a-z_]\w*/, "type"];

function likeMl(words: Words, ...syntax: Rule[]) {
  return code({
    syntax: [...syntax, ML_COMMENT, longString('"', ESCAPE), CHARACTER, TYPE_VARIABLE],
    name: PRIMED_NAME,
    type: "array bool char float int list option real ref string unit",
    constant: "true false",
    clues: [CAPITAL],
    ...words,
  });
}

const ML_KEYWORDS = `as assert begin class do done downto else end exception for fun function if in inherit lazy match
  module mutable new of open or private struct then to try val when while with`;

const ocaml = likeMl(
  {
    defining: "and external let method rec type",
    keyword: `${ML_KEYWORDS} constraint functor include initializer land lor lsl lsr mod nonrec object sig virtual`,
  },
  enclosed(/\{[a-z_]*\|/, (text) => `|${text.slice(1, -1)}}`),
);

const fsharp = likeMl(
  {
    defining: "and let rec type",
    keyword: `${ML_KEYWORDS} abstract base default delegate elif extern finally inline interface internal member namespace
      not override public return static use yield`,
    constant: "true false null",
  },
  SLASHES,
  longString(/"""|@"/),
  [/\[<.{0,200}?>\]|^#[a-z]+/, "meta"],
);

const sml = likeMl({
  defining: "and datatype fun functor signature structure type val",
  keyword: `abstype andalso as case do else end eqtype exception fn handle if in include infix infixr let local nonfix of
    op open orelse raise rec sharing sig struct then where while with withtype`,
});

const rescript = code({
  syntax: [
    ...C_COMMENTS,
    longString('"', ESCAPE),
    longString("`", ESCAPE, interpolation("${")),
    CHARACTER,
    TYPE_VARIABLE,
    ANNOTATION,
  ],
  name: PRIMED_NAME,
  defining: "external let rec type",
  keyword: `and as assert async await catch downto else exception for if in include lazy module mutable open switch to
    try when while`,
  constant: "true false",
  clues: [CAPITAL, CALL],
});

const gleam = code({
  syntax: [SLASHES, longString('"', ESCAPE), ANNOTATION],
  defining: "const fn type",
  keyword: "as assert case echo if import let opaque panic pub todo use",
  constant: "True False Nil",
  clues: [CAPITAL, CALL],
});

const CLAUSE_CLUES: readonly Clue[] = [[/[A-Z_]/y, "property"], [/(?<=^)/y, "definition"], CALL];

const erlang = code({
  syntax: [
    PERCENT,
    lineComment(/^#!/),
    [/\$(?:\\\^?)?./, "string"],
    longString('"""'),
    longString('"', ESCAPE),
    [/'(?:[^'\\]|\\.){0,255}'|\?\w+/, "constant"],
    [/^-[a-z_]+/, "meta"],
  ],
  keyword: `after and andalso band begin bnot bor bsl bsr bxor case catch div else end fun if maybe not of or orelse
    receive rem try when xor`,
  constant: "true false undefined ok error",
  clues: CLAUSE_CLUES,
});

const prolog = code({
  syntax: [
    PERCENT,
    SLASH_STAR,
    [/0'(?:\\.|''|.)|\d+'\w+/, "number"],
    shortString(/["'`]/, ESCAPE),
    [/:-|-->|\\\+|!/, "keyword"],
  ],
  keyword: "discontiguous dynamic initialization is mod multifile rem table",
  constant: "true false fail",
  clues: CLAUSE_CLUES,
});

export const modes = {
  haskell: likeHaskell(`${CLASSES} default deriving family foreign mdo qualified`, [/^#\s*[a-z]+/, "meta"]),
  elm: likeHaskell("alias as exposing port type"),
  purescript: likeHaskell(`${CLASSES} ado derive foreign`),
  idris: likeHaskell(
    `${CLASSES} auto covering export implementation impossible interface mutual namespace partial private public record
      rewrite total with`,
    lineComment("|||"),
  ),
  agda: likeHaskell(
    `abstract constructor data field hiding infix infixl infixr instance mutual open postulate private public record
      renaming rewrite using variable with`,
  ),
  lean,
  ocaml,
  fsharp,
  sml,
  rescript,
  gleam,
  erlang,
  prolog,
};
