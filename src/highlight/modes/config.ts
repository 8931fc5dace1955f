/** The general formats of settings and data. */

import { type Context, push, type Rule } from "../line-mode.ts";
import { C_COMMENTS, ESCAPE, HASH, longString, QUOTED, shortString } from "./parts/spans.ts";
import { SECTION, VALUES } from "./parts/values.ts";

const COMMENT: Rule = [/^\s*[#;].*|(?<=\s)#\s.*/, "comment"];
const value: Context = { isOneLine: true, rules: [COMMENT, ...VALUES] };

const ini: Context = {
  rules: [
    COMMENT,
    SECTION,
    [/^export(?= )/, "keyword"],
    [/[^\s=:][^=:]{0,200}?(?=\s*[=:])/, "property"],
    [/[=:]/, "operator", push(value)],
    [/\S+/, null],
  ],
};

/** The many formats whose lines are a name and its values. In sudoers, `#include` is no comment. */
const conf: Context = {
  rules: [
    [/^(?:[#@]includedir|@include|#include(?= \S*sudoers))(?= )/, "meta"],
    COMMENT,
    [/#(?<=[\t ;]#)(?![\da-fA-F]{3,8}\b|\d).*/, "comment"],
    SECTION,
    [/[%@]?[A-Za-z_](?<=^\s*.{1,2})[\w./-]*/, "property"],
    ...VALUES,
  ],
};

const array: Context = {
  get rules() {
    return TOML_VALUES;
  },
};

const TOML_VALUES: readonly Rule[] = [
  HASH,
  [/(?:[\w-]+|"[^"]{0,200}"|'[^']{0,200}')(?=(?:\.[\w"'-]+){0,9}\s*=)/, "property"],
  longString('"""', ESCAPE),
  longString("'''"),
  shortString('"', ESCAPE),
  shortString("'"),
  [/(?:true|false)\b/, "constant"],
  [/[+-]?(?:inf\b|nan\b|\d[\w.:+-]*)/, "number"],
  [/=/, "operator"],
  [/\[/, null, push(array, { closer: "]" })],
  [/[\w-]+/, null],
];

export const toml: Context = { rules: [SECTION, ...TOML_VALUES] };

/** It keeps no account of nesting, so a guess from the middle of a huge document is right. */
const json: Context = {
  rules: [
    [/[ \t{}[\],:]{1,256}/, null],
    [/"(?:[^"\\]|\\.){0,256}"(?= {0,8}:)/, "property"],
    [/"[^"\\]{0,256}"/, "string"],
    [/-?\d[\d.eE+-]*/, "number"],
    [/(?:true|false|null)\b/, "constant"],
    QUOTED,
    [/\w+/, null],
    ...C_COMMENTS,
  ],
};

export const modes = { ini, conf, toml, json, jsonc: json, jsonl: json };
