/** Python, and the languages that look like it. */

import type { Rule } from "../line-mode.ts";
import { ALL_CAPITALS, CALL, CAPITAL, code, MEMBER, type Words } from "./parts/code.ts";
import {
  CHARACTER,
  DOUBLE_QUOTED,
  ESCAPE,
  HASH,
  interpolation,
  longString,
  nestedComment,
  QUIET_ESCAPE,
  shortString,
} from "./parts/spans.ts";

/** A field of an f-string stays inside its string, so that a stray brace cannot hide the closing quote. */
const FIELDS: readonly Rule[] = [
  [/\{\{/, "string"],
  [/\{[^{}"']{1,200}\}/, "escape"],
];

function strings(prefix: string, ...inner: Rule[]): Rule[] {
  return [
    longString(new RegExp(`${prefix}(?:"""|''')`, "i"), ...inner),
    shortString(new RegExp(`${prefix}["']`, "i"), ...inner),
  ];
}

const SYNTAX: readonly Rule[] = [
  HASH,
  ...strings("[bu]?", ESCAPE),
  ...strings("(?:[ft]r?|r[ft])", ESCAPE, ...FIELDS),
  ...strings("(?:b?r|rb|ur)", QUIET_ESCAPE),
  [/@(?<=^\s*@)[\w.]+/, "meta"],
];

const KEYWORDS = `and as assert async await break continue del elif else except finally for from global if import in is
  lambda nonlocal not or pass raise return try while with yield`;

function likePython(words: Words, ...syntax: Rule[]) {
  return code({
    defining: "class def",
    constant: "True False None",
    ...words,
    syntax: [...SYNTAX, ...syntax],
  });
}

const python = likePython({
  keyword: KEYWORDS,
  clues: [[/(?=(?:match|case) .*:\s*$)(?<=^\s*)/y, "keyword"], CALL, MEMBER],
});

const cython = likePython({
  keyword: `${KEYWORDS} api cdef cimport const cpdef ctypedef enum extern fused gil include inline nogil public
    readonly struct union`,
  type: "bint char double float int long object Py_ssize_t short size_t unsigned void",
});

const mojo = likePython({
  defining: "alias class def fn struct trait",
  keyword: `${KEYWORDS} borrowed inout mut out owned raises ref var`,
  clues: [CAPITAL, CALL, MEMBER],
});

const starlark = likePython({
  keyword: "and break continue elif else for if in lambda load not or pass return",
});

const meson = likePython({
  defining: "",
  keyword: "and break continue elif else endforeach endif foreach if in not or",
  constant: "true false",
  clues: [CALL, [/\w+ ?:/y, "property"]],
});

const gdscript = likePython(
  {
    defining: "class class_name enum func signal",
    keyword: `and as assert await break const continue elif else extends for if in is match not or pass preload return
      self static super var while`,
    type: "bool float int void",
    constant: "true false null",
    clues: [ALL_CAPITALS, CAPITAL, CALL, MEMBER],
  },
  [/\$[\w/]+/, "property"],
);

const nim = code({
  syntax: [
    nestedComment("#[", "]#", /##?\[/),
    HASH,
    longString(/\w*"""/),
    shortString(/[A-Za-z]\w*"/),
    DOUBLE_QUOTED,
    CHARACTER,
    [/\{\.[^{}]{0,300}\}/, "meta"],
  ],
  defining: "converter func iterator macro method proc template",
  keyword: `addr and as asm bind block break case cast concept const continue defer discard distinct div do elif else
    enum except export finally for from if import in include is isnot let mixin mod not notin object of or out ptr
    raise ref return shl shr static try tuple type using var when while xor yield`,
  type: "array auto bool byte char cint cstring float float32 float64 int int8 int16 int32 int64 seq set string uint void",
  constant: "true false nil",
  clues: [CAPITAL, CALL, MEMBER],
});

const julia = code({
  syntax: [
    nestedComment("#=", "=#"),
    HASH,
    longString(/[A-Za-z]\w*(?:"""|")/, QUIET_ESCAPE),
    longString(/"""|["`]/, ESCAPE, interpolation("$("), [/\$[A-Za-z_]\w*/, "property"]),
    // After a value, an apostrophe transposes.
    [/'(?<![\w)\]'.]')(?:[^'\\]|\\.[^']{0,9})'/u, "string"],
    [/::\w+/, "type"],
    [/:(?<![\w)\]]:)[A-Za-z_]\w*/, "constant"],
    [/@[\w.]+/, "meta"],
  ],
  name: /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*(?:!(?!=))?/,
  defining: "function macro module struct",
  keyword: `abstract baremodule begin break catch const continue do else elseif end export finally for global if import
    in isa let local mutable primitive quote return try type using where while`,
  constant: "true false nothing missing Inf NaN",
  clues: [CAPITAL, [/[\w!]+\.?\(/y, "function"], MEMBER],
});

export const modes = { python, cython, mojo, starlark, meson, gdscript, nim, julia };
