import type { Rule } from "../line-mode.ts";
import { ANNOTATION, ASSIGNED, CALL, type Clue, code, MEMBER, type Words } from "./parts/code.ts";
import {
  blockComment,
  C_COMMENTS,
  ESCAPE,
  enclosed,
  HASH,
  interpolation,
  lineComment,
  longString,
  QUOTED,
} from "./parts/spans.ts";

const NAME = /[A-Za-z_$\u00c0-\uffff][\w$\u00c0-\uffff]*/;

/** A slash starts a regular expression where no value stands before it. */
const REGEX: Rule = [
  /\/(?<=(?:^|[-+*%(,=:[!&|?;{}~^]|[^/]>|\b(?:await|case|else|in|of|return|typeof|void|yield)|\b(?:if|while) ?\([^()]{0,60}\))\s*.)(?<!\+\+\s*.|--\s*.)(?:\\.|\[(?:\\.|[^\]\\]){0,999}\]|[^/\\[]){1,999}\/[a-z]*/,
  "string",
];

const SYNTAX: readonly Rule[] = [
  ...C_COMMENTS,
  QUOTED,
  longString("`", ESCAPE, interpolation("${")),
  REGEX,
  lineComment(/^#!/),
  ANNOTATION,
  // After a dot, a keyword is just a name.
  [/(?<=[^.]\.)[A-Za-z_$][\w$]*(?![\w$(\u00c0-\uffff])/, "property"],
];

const KEYWORDS = `as async await break case catch const continue debugger default delete do else export extends finally
  for from if import in instanceof let new of return static super switch this throw try typeof using var void while
  with yield`;
const CLUES: readonly Clue[] = [
  [/(?<=\b(?:const|let|var) )/y, "definition"],
  [/(?<=\b(?:new|extends|implements|instanceof) )/y, "type"],
  CALL,
  [/(?=[\w$]+\??:)(?<=(?:^|[{,;])\s*)/y, "property"],
];
const WORDS: Words = {
  defining: "class function",
  keyword: KEYWORDS,
  constant: "true false null undefined NaN Infinity",
  clues: CLUES,
};

export const javascript = code({ ...WORDS, syntax: SYNTAX, name: NAME });

export const typescript = code({
  ...WORDS,
  syntax: [...SYNTAX, [/type(?= [\w{])/, "keyword"]],
  name: NAME,
  defining: "class enum function interface namespace",
  keyword: `${KEYWORDS} abstract declare implements infer is keyof override private protected public readonly satisfies`,
  type: "any bigint boolean never number object string symbol unknown",
  clues: [[/(?<=\btype )/y, "definition"], ...CLUES, [/[A-Z]\w*[a-z]\w*\b(?!\.)/y, "type"]],
});

const qml = code({
  ...WORDS,
  syntax: SYNTAX,
  name: NAME,
  keyword: `${KEYWORDS} alias component enum pragma property readonly required signal`,
  type: "bool color double int list real string url",
  clues: [[/[A-Z]/y, "type"], ASSIGNED, CALL, MEMBER],
});

const INTERPOLATED: readonly Rule[] = [ESCAPE, interpolation("#{")];

const coffeescript = code({
  syntax: [
    blockComment(/###(?!#)/, "###"),
    HASH,
    longString(/"""|"/, ...INTERPOLATED),
    longString(/'''|'/, ESCAPE),
    enclosed("///", "///", ...INTERPOLATED),
    REGEX,
    [/\/(?<=\w .)(?![ =/])(?:\\.|[^/\\]){1,300}\/[a-z]*/, "string"],
    [/@[\w$]*/, "property"],
  ],
  name: NAME,
  defining: "class",
  keyword: `and await break by catch continue delete do else export extends finally for from if import in instanceof is
    isnt loop new not of or own return super switch then this throw try typeof unless until when while yield`,
  constant: "true false null undefined yes no on off",
  clues: [
    [/[\w$]+ ?[=:] ?(?:\([^()]{0,99}\) ?)?[-=]>/y, "definition"],
    [/[\w$]+:/y, "property"],
    CALL,
    MEMBER,
  ],
});

export const modes = { javascript, jsx: javascript, typescript, tsx: typescript, qml, coffeescript };
