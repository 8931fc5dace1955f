import { type Context, push, queue, type Rule } from "../line-mode.ts";
import { ALL_CAPITALS, CALL, CAPITAL, type Clue, code } from "./parts/code.ts";
import {
  CHARACTER,
  COMMENT,
  commentLines,
  delimiters,
  ESCAPE,
  HASH,
  hereBounds,
  hereDocument,
  interpolation,
  longString,
  QUIET_ESCAPE,
} from "./parts/spans.ts";

const INTERPOLATED: readonly Rule[] = [ESCAPE, interpolation("#{")];
const interpolating: Context = { style: "string", rules: INTERPOLATED };
const literal: Context = { style: "string", rules: [QUIET_ESCAPE] };

const WORDS_BEFORE_VALUES = "and|case|do|else|elsif|if|in|not|or|return|then|unless|until|when|while|yield";
const AFTER_OPERATOR = String.raw`(?<=(?:^|[-+*/%(,=~&|^:;{[<>]|(?<!\w)[?!]|\.\.|(?<![.@$:])\b(?:${WORDS_BEFORE_VALUES}))\s*.)(?<!\$[^\w\s]\s*.)`;
/** As Ruby does, take `name /x` for an argument and `name / x` for a division. */
const AS_ARGUMENT = String.raw`(?<=(?<![@$\w])[a-z_]\w*[?!]? +.)(?![\s=])`;

/** Matches a mark that starts a value, and is an operator elsewhere. */
const startingValue = (mark: string, rest: string, asArgument = "") =>
  new RegExp(`${mark}(?:${AFTER_OPERATOR}|${AS_ARGUMENT}${asArgument})${rest}`);

/** `class <<self` and `list <<item` open no here-document. */
const hereOpening = (quote: string, bare: string) =>
  new RegExp(
    String.raw`<<(?<![\w)\]"']<<|class\s+<<)(?:[-~](?:${quote}[^"'\x60]+${quote}${bare.replace("A-Z", "A-Za-z")})|${quote}[\w .-]+${quote}${bare})`,
  );

const SYNTAX: readonly Rule[] = [
  HASH,
  [/@@?\w+|\$(?:\w+|-\w|[^\w\s])/, "property"],
  [/::/, null],
  [/:(?:[A-Za-z_]\w*[?!]?|(?<![\w"')\]]:)(?:[/%`]|<<|\[\]=?))/, "constant"],
  // An operator can be a method's name.
  [/(?:[/%`]|<<)(?<=(?:\bdef\s+|[^.]\.)(?:.|<<))/, "definition"],
  [/["`]/, "string", push(interpolating, delimiters)],
  [hereOpening("'", ""), "string", queue(hereDocument(), hereBounds)],
  // An interpolation stays text here, so that no mistake in it can hide the last line.
  [
    hereOpening('["`]', String.raw`|[A-Z_]\w*`),
    "string",
    queue(hereDocument(ESCAPE, [/#\{[^{}]{0,300}\}/, "escape"]), hereBounds),
  ],
  [startingValue("%", String.raw`[qwis][^\w\s]`), "string", push(literal, delimiters)],
  [startingValue("%", String.raw`(?:[QWIrx][^\w\s]|[^\w\s=])`), "string", push(interpolating, delimiters)],
  [startingValue("/", "", "(?=.*/)"), "string", push(interpolating, delimiters)],
  [/[A-Za-z_]\w*[?!]?:(?!:)(?<!\? *\w+:)/, "property"],
];

const NAME = /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*(?:[?!](?!=[^~=>]))?/;
const CLUES: readonly Clue[] = [[/(?<=\bdef self\.)/y, "definition"], ALL_CAPITALS, CAPITAL, CALL];
const KEYWORDS = `alias begin break case class do else elsif end ensure extend for if in include module next private
  protected require rescue return self super then unless until when while yield`;

export const ruby = code({
  syntax: [
    ...SYNTAX,
    [/'/, "string", push(literal, delimiters)],
    [/\?(?<![\w)\]}"']\?)(?:\\(?:[CM]-)?.|[^\s\\])(?!\w)/, "string"],
    commentLines(/^=begin\b.*/, /^=end\b/),
    [/^__END__$/, "comment", push(COMMENT)],
  ],
  name: NAME,
  defining: "def",
  keyword: `${KEYWORDS} and BEGIN defined? END not or public redo require_relative retry undef`,
  constant: "true false nil __FILE__ __LINE__ __dir__",
  function: "attr_accessor attr_reader attr_writer lambda loop print proc puts raise",
  clues: CLUES,
});

const crystal = code({
  syntax: [[/\{%|%\}|@\[/, "meta"], [/\/\/(?<= ..) /, "operator"], ...SYNTAX, CHARACTER],
  name: NAME,
  defining: "def fun macro",
  keyword: `${KEYWORDS} abstract annotation as enum is_a? lib of out pointerof select sizeof struct type typeof
    uninitialized union with`,
  constant: "true false nil",
  function: "getter property puts raise setter spawn",
  clues: CLUES,
});

const elixir = code({
  syntax: [
    HASH,
    [
      /~[A-Z]+(?:"""|''')/,
      "string",
      push({ style: "string", rules: [] }, (text) => ({ closer: text.slice(-3) })),
    ],
    longString(/(?:~[a-z])?(?:"""|''')|["']/, ...INTERPOLATED),
    [/~(?:[a-z]|[A-Z]+)[/|"'([{<]/, "string", push(literal, (text) => ({ closer: delimiters(text).closer }))],
    [/\?(?:\\.|\S)/, "string"],
    [/::/, "operator"],
    [/:[A-Za-z_]\w*[?!]?|[a-z_]\w*[?!]?:(?!\S)/, "constant"],
    [/@\w+/, "meta"],
  ],
  name: NAME,
  defining: "def defdelegate defguard defguardp defimpl defmacro defmacrop defmodule defp defprotocol",
  keyword: `after alias and case catch cond defexception defstruct do else end fn for if import in not or quote raise
    receive require rescue try unless unquote use when with`,
  constant: "true false nil __MODULE__",
  clues: [CAPITAL, CALL],
});

export const modes = { ruby, crystal, elixir };
