/** Languages that describe infrastructure and compute settings. */

import { type Context, pop, push, queue, type Rule } from "../line-mode.ts";
import { ANNOTATION, ASSIGNED, CALL, CAPITAL, code, HYPHENATED_NAME, MEMBER } from "./parts/code.ts";
import {
  C_COMMENTS,
  DASHES,
  DOUBLE_QUOTED,
  ESCAPE,
  enclosed,
  HASH,
  hereBounds,
  hereDocument,
  interpolation,
  linesUntil,
  longString,
  NESTED_C_COMMENTS,
  nestedComment,
  QUIET_ESCAPE,
  RAW_STRING,
  SLASH_STAR,
  SLASHES,
  shortString,
} from "./parts/spans.ts";

const constant = "true false null";
const DOLLAR_BRACE = interpolation("${");
const clues = [CALL, ASSIGNED, MEMBER];

const terraform = code({
  syntax: [
    HASH,
    ...C_COMMENTS,
    shortString('"', ESCAPE, [/\$\$\{|%%\{/, "escape"], interpolation(/[$%]\{/)),
    [
      /<<-?[A-Za-z_][\w-]*$/,
      "string",
      queue(hereDocument([/\$\{[^{}]{0,200}\}/, "escape"]), (text) => ({ ...hereBounds(text), indent: 0 })),
    ],
  ],
  name: HYPHENATED_NAME,
  keyword: "else endfor endif for if in",
  type: "any bool number string",
  constant,
  clues: [[/(?<=^\s*)[\w-]+ +["{]/y, "keyword"], ...clues],
});

/** In such a string, `''` also escapes what follows it. */
function twoApostrophes(escapes: RegExp): Rule {
  const inside: Context = {
    style: "string",
    rules: [[escapes, "escape"], [/''/, "string", pop], DOLLAR_BRACE],
  };
  return [/''/, "string", push(inside)];
}

const nix = code({
  syntax: [
    HASH,
    [/[a-z]+:\/\/[^\s;,)]{1,900}|<[\w./-]{1,99}>|[\w.~+-]{0,99}(?:\/[\w.+-]{1,99}){1,30}/, "string"],
    SLASH_STAR,
    longString('"', ESCAPE, [/\$\$/, "string"], DOLLAR_BRACE),
    twoApostrophes(/''(?:['$]|\\.)|\$\$/),
  ],
  name: /[A-Za-z_][\w'-]*/,
  keyword: "assert else if in inherit let or rec then with",
  constant,
  function: "abort builtins derivation import map throw toString",
  clues: [[/[\w'.-]+ *=(?!=)/y, "property"]],
});

const dhall = code({
  syntax: [
    nestedComment("{-", "-}"),
    DASHES,
    shortString('"', ESCAPE, DOLLAR_BRACE),
    twoApostrophes(/'''|''\$\{/),
  ],
  defining: "let",
  keyword: "as assert else forall if in merge missing then toMap using with",
  constant: "True False None",
  clues: [CAPITAL, ASSIGNED],
});

const jsonnet = code({
  syntax: [HASH, ...C_COMMENTS, enclosed("|||", "|||"), longString(/@["']/), longString(/["']/, ESCAPE)],
  defining: "local",
  keyword: "assert else error for function if import importbin importstr in self super tailstrict then",
  constant,
  clues: [CALL, [/\w+\+?:/y, "property"], MEMBER],
});

/** Each `#` before the quotes must follow them too. */
const HASHED_STRING = enclosed(
  /r?#+(?:"""|")/,
  (text) => text.replace(/[r#]/g, "") + text.replace(/[^#]/g, ""),
);
const SWIFT_STRINGS: readonly Rule[] = [
  HASHED_STRING,
  longString(/"""|'''/, interpolation("\\("), ESCAPE),
  shortString(/["']/, interpolation("\\("), ESCAPE),
];

const cue = code({
  syntax: [SLASHES, ...SWIFT_STRINGS, [/_?#\w+/, "type"], ANNOTATION],
  keyword: "for if import in let package",
  type: "bool bytes float int number string uint",
  constant,
  clues: [CALL, [/\w+[?!]?:/y, "property"], MEMBER],
});

const pkl = code({
  syntax: [...NESTED_C_COMMENTS, ...SWIFT_STRINGS, ANNOTATION],
  defining: "class function module typealias",
  keyword: `abstract amends as const else extends external fixed for hidden if import in is let local new open outer read
    super this throw when`,
  constant,
  clues: [CAPITAL, ...clues],
});

const bicep = code({
  syntax: [...C_COMMENTS, longString("'''"), shortString("'", ESCAPE, DOLLAR_BRACE), ANNOTATION],
  defining: "func module output param resource var",
  keyword: "existing for if import in metadata targetScope using",
  type: "array bool int object string",
  constant,
  clues,
});

const rego = code({
  syntax: [HASH, DOUBLE_QUOTED, longString("`")],
  keyword: "as contains default else every if import in not package some with",
  constant: `${constant} data input`,
});

const PUPPET_VARIABLE: Rule = [/\$(?:::)?\w+(?:::\w+)*/, "property"];

const puppet = code({
  syntax: [
    HASH,
    SLASH_STAR,
    longString('"', ESCAPE, DOLLAR_BRACE, PUPPET_VARIABLE),
    longString("'", QUIET_ESCAPE),
    [
      /@\("?[^:/)"]{1,60}"?[^)]{0,30}\)/,
      "string",
      queue(
        linesUntil((line, { endLine }) => line.replace(/^[\s|-]*/, "").trim() === endLine, RAW_STRING),
        (text) => ({ endLine: /[^@(":/)]+/.exec(text)?.[0].trim() }),
      ),
    ],
    [/\/(?<=(?:^|[~,([{]|\bnode)\s*.)(?:\\.|[^/\\]){1,500}\//, "string"],
    PUPPET_VARIABLE,
    [/\w+(?= *[=+]>)/, "property"],
  ],
  name: /[A-Za-z_]\w*(?:::\w+)*/,
  defining: "class define function plan",
  keyword: "and case contain default else elsif if in include inherits node or require type unless",
  constant: "true false undef",
  clues: [CAPITAL, CALL, [/(?<=^\s*)[\w:]+ *\{/y, "type"]],
});

const kdl = code({
  syntax: [
    ...NESTED_C_COMMENTS,
    HASHED_STRING,
    longString(/"""|"/, ESCAPE),
    [/\/-/, "comment"],
    [/#[a-z-]+/, "constant"],
  ],
  name: /[A-Za-z_][\w.+-]*/,
  constant,
  clues: [ASSIGNED, [/(?<=(?:^|[{;])\s*)/y, "tag"]],
});

const ron = code({
  syntax: [...NESTED_C_COMMENTS, HASHED_STRING, longString('"', ESCAPE), [/'(?:[^'\\]|\\.)'/u, "string"]],
  constant: "true false None",
  clues: [CAPITAL, ASSIGNED],
});

export const modes = { terraform, nix, dhall, jsonnet, cue, pkl, bicep, rego, puppet, kdl, ron };
